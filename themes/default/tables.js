/* The tables of a graph's page: their rows point at and pick patterns, regions and parts, and follow the chosen region. */
reportgen.Tables = (() => {
  "use strict";
  const { makeButton } = reportgen;

  /** `on` has point(target) and pick(target). */
  return class Tables {
    constructor(article, network, on) {
      Object.assign(this, { article, on, listing: article.querySelector("table.patterns") });
      this.rows = [...(this.listing?.querySelectorAll("tr[data-pattern]") ?? [])];
      for (const row of this.rows) {
        const { pattern } = row.dataset;
        this.link(row, row.querySelector(".chip"), { pattern }, `Select pattern ${pattern}`);
      }
      for (const row of article.querySelectorAll("tr[data-region]")) {
        const { letter, name } = network.regions[row.dataset.region - 1];
        this.link(row, row.querySelector(".region"), { region: row.dataset.region }, `Look into ${letter} ${name}`);
      }
      for (const item of article.querySelectorAll("li[data-part]")) {
        const { mark, name } = network.parts.find((part) => part.mark === item.dataset.part);
        this.link(item, item.firstElementChild, { part: mark }, `Look into ${mark} ${name}`);
      }
    }

    link(row, handle, target, label) {
      const pick = () => {
        this.on.pick(target);
        // Choosing a region changes the figures, and shortens the table below them.
        if (row.closest(".group, .parts")) this.article.querySelector(".views").scrollIntoView();
      };
      makeButton(handle, pick, { "aria-label": label, "aria-pressed": false });
      for (const type of ["pointerenter", "focusin"]) {
        row.addEventListener(type, (event) => event.pointerType !== "touch" && this.on.point(target));
      }
      for (const type of ["pointerleave", "focusout"]) row.addEventListener(type, () => this.on.point(null));
      row.addEventListener("click", (event) => {
        if (!event.target.closest("button, details, label") && getSelection().isCollapsed) pick();
      });
    }

    press(pattern) {
      this.pressed?.setAttribute("aria-pressed", false);
      this.pressed = this.rows.find((row) => row.dataset.pattern === pattern)?.querySelector("button");
      this.pressed?.setAttribute("aria-pressed", true);
    }

    /** Leaves the region's own patterns in the table, and those that join it to others. */
    showRegion(region, part) {
      for (const button of this.article.querySelectorAll("li[data-part] button")) {
        button.setAttribute("aria-pressed", button.parentNode.dataset.part === part?.mark);
      }
      for (const button of this.article.querySelectorAll("tr[data-region] button")) {
        button.setAttribute("aria-pressed", Number(button.closest("tr").dataset.region) === region?.number);
      }
      if (!this.listing) return;
      this.listing.classList.toggle("of-one-region", region !== null);
      for (const row of this.rows) row.hidden = region !== null && !region.patterns.includes(Number(row.dataset.pattern));
      for (const group of this.listing.tBodies) {
        const isChosen = Number(group.dataset.ofRegion) === region?.number;
        for (const row of group.querySelectorAll(".parts, .unsure-members")) row.hidden = region !== null && !isChosen;
        group.querySelector(".parts details")?.toggleAttribute("open", isChosen);
        group.hidden = region !== null && !isChosen && !group.querySelector("tr[data-pattern]:not([hidden])");
      }
    }
  };
})();
