/* The grid of settings: choosing a cell draws its patterns on a full-size copy of the matrix. */
reportgen.SettingGrid = (() => {
  "use strict";
  const { html, makeButton } = reportgen;

  return class SettingGrid {
    static of(article, changed) {
      return article.querySelector(".chooser") && new SettingGrid(article, changed);
    }

    constructor(article, changed) {
      this.matrix = article.querySelector("figure.matrix svg").cloneNode(true);
      this.caption = html("figcaption", { role: "status" });
      this.preview = html("figure", { class: "preview" }, this.caption, this.matrix);
      article.querySelector(".chooser").append(this.preview);
      this.cells = [...article.querySelectorAll(".grid > li")].map((item) => {
        const flags = item.querySelector("code").textContent;
        const [sigma, tau] = flags.match(/[\d.]+/g);
        const cell = { item, flags, key: `${sigma}-${tau}`, name: `σ = ${sigma}, τ = ${tau}` };
        const choose = () => {
          this.show(cell.key);
          this.preview.scrollIntoView({ block: "nearest" });
          changed();
        };
        cell.button = makeButton(item.querySelector("svg"), choose, { "aria-label": `Show ${cell.name} at full size` });
        return cell;
      });
      this.chosen = this.cells.find(({ item }) => item.classList.contains("chosen")) ?? this.cells[0];
    }

    get state() {
      return this.shown === this.chosen ? {} : { setting: this.shown.key };
    }

    show(key) {
      this.shown = this.cells.find((cell) => cell.key === key) ?? this.chosen;
      const { item, name, flags } = this.shown;
      const other = this.shown !== this.chosen;
      for (const cell of this.cells) cell.button.setAttribute("aria-pressed", cell === this.shown);
      const overlay = other ? [item.querySelector(".rg-setting").cloneNode(true)] : [];
      this.matrix.querySelector(".rg-overlay").replaceChildren(...overlay);
      this.preview.classList.toggle("other", other);
      const count = item.querySelector("p").lastChild.textContent.trim();
      const heading = `${name}${other ? "" : " (chosen)"}: ${count}`;
      this.caption.replaceChildren(html("b", {}, heading), " ", html("code", {}, flags));
    }
  };
})();
