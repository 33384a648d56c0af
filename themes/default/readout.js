/* The bar above the figures: the search field, and words for whatever is pointed at or selected. */
reportgen.Readout = (() => {
  "use strict";
  const { html, button, written, counted } = reportgen;
  const MOST_NAMES = 400;
  const MOST_BUTTONS = 12;
  const HINT =
    "Point at a block, shape, link or cell to see who is in it; click or tap to keep it. " +
    "Zoom by pinching, double-clicking or Ctrl and the wheel.";

  const span = ([first, last]) => Array.from({ length: last - first + 1 }, (_, k) => first + k);

  /** `on` has select(target), zoom() and search(text). */
  return class Readout {
    constructor(explorer, network, on) {
      Object.assign(this, { explorer, network, on });
      this.field = html("input", {
        type: "search",
        placeholder: "Find a vertex",
        "aria-label": "Find a vertex",
        autocomplete: "off",
        spellcheck: "false",
        input: () => on.search(this.field.value),
        keydown: (event) => event.key === "Enter" && on.zoom(),
      });
      this.text = html("div", { class: "readout", role: "status", tabindex: 0 });
      this.actions = [button("Zoom to it", on.zoom), button("Clear", () => on.select(null))];
      const controls = html("div", { class: "controls" }, this.field, ...this.actions);
      this.bar = html("div", { class: "toolbar" }, controls, this.text);
      explorer.prepend(this.bar);
    }

    /** `matches` are the results of the search, if there is one. */
    show({ cell, pattern, link, vertex }, selected, matches) {
      const lines = [
        cell && this.ofCell(...cell),
        pattern && this.ofPattern(pattern),
        link && this.ofLink(link),
        vertex !== undefined && this.ofVertex(vertex),
        matches && this.ofMatches(matches, vertex),
      ].filter((line) => line && line.length);
      const paragraphs = lines.map((line) => html("p", {}, ...line));
      this.text.replaceChildren(...(lines.length ? paragraphs : [html("p", { class: "hint" }, HINT)]));
      this.bar.classList.toggle("selected", selected);
      for (const action of this.actions) action.disabled = !selected;
    }

    names(positions) {
      const shown = positions.slice(0, MOST_NAMES).map((position) => this.network.names[position]);
      const more = positions.length - shown.length;
      return shown.join(this.network.separator) + (more ? ` and ${written(more)} more` : "");
    }

    name(position) {
      return html("b", {}, html("bdi", {}, this.network.names[position]));
    }

    ofCell(row, column) {
      if (row === column) return [this.name(row), ", on the diagonal: no vertex is tied to itself."];
      const known = this.network.knowsEdges;
      const relation = known ? ` are ${this.network.joined(row, column) ? "" : "not "}joined.` : ".";
      return [this.name(row), " and ", this.name(column), relation];
    }

    ofPattern({ number, rows, columns, isClique, edges }) {
      const row = this.explorer.querySelector(`tr[data-pattern="${number}"]`);
      const sides = (isClique ? [rows] : [rows, columns]).map(span).sort((a, b) => a.length - b.length);
      const cells = isClique ? (sides[0].length * (sides[0].length - 1)) / 2 : sides[0].length * sides[1].length;
      const words = row?.querySelector(".words p").textContent ?? `${written(edges)} of ${written(cells)} pairs tied`;
      const heading = `Pattern ${number}${row?.classList.contains("weak") ? " (weak)" : ""}:`;
      const [few, many] = sides.map((side) => this.names(side));
      const members = [html("i", {}, "Members: "), few, ...(many ? [html("i", {}, " with "), many] : [])];
      return [html("b", {}, heading), ` ${words}. `, ...members];
    }

    ofLink({ patterns, shared }) {
      const heading = html("b", {}, `Patterns ${patterns[0]} and ${patterns[1]}`);
      return [heading, ` share ${counted(span(shared).length, "vertex", "vertices")}: ${this.names(span(shared))}`];
    }

    ofVertex(vertex) {
      const patterns = this.network.patternsOf(vertex).map(({ number }) => String(number));
      const choices = this.choices(patterns, (number) => [number, { pattern: number }]);
      const within = patterns.length ? [`in pattern${patterns.length > 1 ? "s" : ""} `, ...choices] : ["in no pattern"];
      const neighbours = this.network.knowsEdges ? this.network.neighbours(vertex) : [];
      const ties = neighbours.length ? ` Its ${counted(neighbours.length, "tie")}: ${this.names(neighbours)}` : "";
      return [this.name(vertex), ` is at position ${written(vertex)}, `, ...within, `.${ties}`];
    }

    ofMatches(matches, shown) {
      if (!matches.length) return ["No vertex has that name."];
      const { names, ids } = this.network;
      const others = matches.filter((vertex) => vertex !== shown);
      return others.length ? ["Also found: ", ...this.choices(others, (v) => [names[v], { vertex: ids[v] }])] : [];
    }

    choices(items, describe) {
      const buttons = items.slice(0, MOST_BUTTONS).map((item) => {
        const [text, target] = describe(item);
        const choose = () => {
          this.on.select(target);
          this.text.focus();
        };
        return button(text, choose, { class: "choice" });
      });
      const spaced = buttons.flatMap((choice, k) => (k ? [" ", choice] : [choice]));
      const more = items.length - buttons.length;
      return more ? [...spaced, ` and ${written(more)} more`] : spaced;
    }
  };
})();
