/* A graph's page: one selection, lit in the matrix, the motifs and the table, and kept in the address. */
(() => {
  "use strict";
  const { numbers, makeButton } = reportgen;
  const TARGET_KEYS = ["pattern", "link", "vertex", "cell"];
  const ROWS_AROUND_A_VERTEX = 15;

  class GraphPage {
    constructor(article, remember) {
      this.explorer = article.querySelector(".explorer");
      this.network = new reportgen.Network(JSON.parse(article.querySelector("script[type$=json]").textContent));
      Object.assign(this, { remember, selected: null, pointed: null, matches: null, lit: [] });
      this.grid = reportgen.SettingGrid.of(article, () => this.save());
      const on = { point: (target) => this.point(target), pick: (target) => this.pick(target) };
      this.matrix = new reportgen.MatrixView(article.querySelector("figure.matrix"), this.network, on);
      this.motifs = new reportgen.MotifView(article.querySelector("figure.motifs"), this.network, on);
      this.readout = new reportgen.Readout(this.explorer, this.network, {
        select: (target) => this.select(target),
        search: (text) => this.search(text),
        zoom: () => this.zoomToSelection(),
      });
      this.parts = new Map();
      for (const part of this.explorer.querySelectorAll("[data-pattern]")) {
        const number = Number(part.dataset.pattern);
        this.parts.set(number, [...(this.parts.get(number) ?? []), part]);
        if (part.matches("tr")) this.linkRow(part);
      }
      addEventListener("keydown", (event) => {
        if (event.key === "Escape" && article.matches(".current")) this.select(null);
      });
    }

    linkRow(row) {
      const target = { pattern: row.dataset.pattern };
      const attributes = { "aria-label": `Select pattern ${target.pattern}`, "aria-pressed": false };
      makeButton(row.querySelector(".chip"), () => this.pick(target), attributes);
      for (const type of ["pointerenter", "focusin"]) {
        row.addEventListener(type, (event) => event.pointerType !== "touch" && this.point(target));
      }
      for (const type of ["pointerleave", "focusout"]) row.addEventListener(type, () => this.point(null));
      row.addEventListener("click", (event) => {
        if (!event.target.closest("button, details") && getSelection().isCollapsed) this.pick(target);
      });
    }

    show(state) {
      const given = TARGET_KEYS.filter((key) => key in state).map((key) => [key, state[key]]);
      const target = Object.fromEntries(given);
      this.selected = Object.keys(this.resolve(target)).length ? target : null;
      this.grid?.show(state.setting);
      this.light();
    }

    leave() {
      this.pointed = null;
      this.light({});
      for (const view of [this.matrix, this.motifs]) view.viewport.reset();
    }

    point(target) {
      if (JSON.stringify(target) === JSON.stringify(this.pointed)) return;
      this.pointed = target;
      this.light();
    }

    /** Picking what is already selected lets go of it. */
    pick(target) {
      this.select(JSON.stringify(target) === JSON.stringify(this.selected) ? null : target);
    }

    select(target) {
      this.readout.field.value = "";
      this.change(target, null);
    }

    search(text) {
      const matches = text.trim() ? this.network.search(text) : null;
      this.change(matches?.length ? { vertex: this.network.ids[matches[0]] } : null, matches);
      if (matches?.length) this.matrix.viewport.reveal(this.matrix.pointOf(matches[0] + 0.5, matches[0] + 0.5));
    }

    change(selected, matches) {
      Object.assign(this, { selected, matches, pointed: null });
      this.light();
      this.save();
    }

    save() {
      this.remember({ ...this.selected, ...this.grid?.state });
    }

    /** What a target stands for. Whatever an address names that this graph lacks is left out. */
    resolve(target) {
      const { network } = this;
      const cell = target?.cell && numbers(target.cell);
      const vertex = target && "vertex" in target ? network.ids.indexOf(target.vertex) : -1;
      const pattern = network.patterns[Number(target?.pattern) - 1];
      const parts = target?.link ? this.motifs.linkParts(target.link) : [];
      const ends = parts[0]?.dataset;
      return {
        ...(cell?.length === 2 && cell.every((position) => position in network.names) && { cell }),
        ...(vertex >= 0 && { vertex }),
        ...(pattern && { pattern }),
        ...(ends && { link: { parts, patterns: numbers(ends.patterns), shared: numbers(ends.shared) } }),
      };
    }

    light(focus = this.resolve(this.pointed ?? this.selected)) {
      const patterns = this.patternsOf(focus);
      for (const part of this.lit) part.classList.remove("lit");
      this.lit = [...patterns.flatMap((number) => this.parts.get(number) ?? []), ...this.othersOf(focus)];
      for (const part of this.lit) part.classList.add("lit");
      this.explorer.classList.toggle("dimmed", patterns.length > 0);
      this.matrix.mark(...this.bandsOf(focus));
      this.readout.show(focus, this.selected !== null, this.pointed ? null : this.matches);
      this.pressed?.setAttribute("aria-pressed", false);
      const row = this.parts.get(Number(this.selected?.pattern))?.find((part) => part.matches("tr"));
      this.pressed = row?.querySelector("button");
      this.pressed?.setAttribute("aria-pressed", true);
    }

    patternsOf({ pattern, link, vertex }) {
      if (pattern) return [pattern.number];
      if (link) return link.patterns;
      return vertex === undefined ? [] : this.network.patternsOf(vertex).map(({ number }) => number);
    }

    /** The links and names that light up beside the patterns. */
    othersOf({ pattern, link, vertex }) {
      if (pattern) return this.motifs.root.querySelectorAll(`[data-patterns~="${pattern.number}"]`);
      if (link) return link.parts;
      return vertex === undefined ? [] : this.explorer.querySelectorAll(`text[data-position="${vertex}"]`);
    }

    bandsOf({ cell, link, vertex }) {
      if (link) return [link.shared, link.shared];
      return (cell ?? (vertex === undefined ? [] : [vertex, vertex])).map((position) => [position, position]);
    }

    zoomToSelection() {
      const focus = this.resolve(this.selected);
      const around = ([first, last]) => [first - ROWS_AROUND_A_VERTEX, last + ROWS_AROUND_A_VERTEX];
      const spans = focus.pattern ? [focus.pattern.rows, focus.pattern.columns] : this.bandsOf(focus).map(around);
      if (!spans.length) return;
      this.matrix.zoomTo(...spans);
      this.motifs.zoomTo(this.patternsOf(focus)[0]);
      this.matrix.viewport.frame.scrollIntoView({ block: "nearest" });
    }
  }

  reportgen.pages.graph = (article, remember) => new GraphPage(article, remember);
})();
