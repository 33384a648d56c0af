/* A graph's page: one chosen region or part and one selection, shown in every figure and table, and kept in the address. */
(() => {
  "use strict";
  const { numbers } = reportgen;
  const TARGET_KEYS = ["pattern", "link", "vertex", "cell"];
  const ROWS_AROUND_A_VERTEX = 15;
  const VIEWS = { matrix: "MatrixView", motifs: "MotifView" };

  class GraphPage {
    constructor(article, remember) {
      const data = JSON.parse(article.querySelector("script[type$=json]").textContent);
      this.explorer = article.querySelector(".explorer");
      const parts = data.regions.flatMap((region) => region.parts.map((part) => Object.assign(part, { region })));
      this.network = Object.assign(new reportgen.Network(data), { regions: data.regions, parts });
      Object.assign(this, { article, remember, region: null, part: null, selected: null, pointed: null, matches: null, lit: [] });
      this.grid = reportgen.SettingGrid.of(article, () => this.save());
      const on = {
        point: (target) => this.point(target),
        pick: (target) => this.pick(target),
        choose: (region) => this.choose(region),
        redrawn: () => this.readout && this.light(),
      };
      this.addViews(on);
      this.tables = new reportgen.Tables(article, this.network, on);
      this.colouring = new reportgen.Colouring(article, this.network, data.attributes, this.views, () => this.save());
      this.readout = new reportgen.Readout(this.explorer, this.network, {
        select: (target) => this.select(target),
        search: (text) => this.search(text),
        zoom: () => this.zoomToSelection(),
        choose: (region, part) => this.choose(region, part),
      });
      this.panels = [...article.querySelectorAll(".panel")].map((panel) => new reportgen.Panel(panel, this.readout.bar));
      addEventListener("keydown", (event) => event.key === "Escape" && article.matches(".current") && this.stepBack());
    }

    addViews(on) {
      const figures = this.article.querySelectorAll("figure[data-view], figure.matrix, figure.motifs");
      this.views = [...figures].map((figure) => {
        const name = figure.dataset.view ?? VIEWS[figure.className];
        return new reportgen[name](figure, this.network, on);
      });
      this.matrix = this.views.find((view) => view instanceof reportgen.MatrixView);
      this.motifs = this.views.find((view) => view instanceof reportgen.MotifView);
    }

    show(state) {
      const given = TARGET_KEYS.filter((key) => key in state).map((key) => [key, state[key]]);
      const target = Object.fromEntries(given);
      const { region, part } = this.resolve({ region: state.region, part: state.part });
      this.showRegion(part?.region ?? region ?? null, part);
      this.selected = Object.keys(this.resolve(target)).length ? target : null;
      this.grid?.show(state.setting);
      if (state.setting) this.article.querySelector(".other-settings")?.setAttribute("open", "");
      this.colouring.show(state.color);
      this.light();
    }

    leave() {
      this.pointed = null;
      this.showRegion(null);
      this.light({});
      for (const panel of this.panels) panel.fill(false);
      for (const view of this.views) view.viewport?.reset();
    }

    /** Undoes one thing: the selection, else the filled window, else the choice of a part, else that of a region. */
    stepBack() {
      const filling = this.panels.find((panel) => panel.fills);
      if (this.selected || this.matches) this.select(null);
      else if (filling) filling.fill(false);
      else this.choose(this.part ? this.region : null);
    }

    point(target) {
      if (JSON.stringify(target) === JSON.stringify(this.pointed)) return;
      this.pointed = target;
      this.light();
    }

    /** Picking what is already selected, or chosen, lets go of it. */
    pick(target) {
      if (target?.part) {
        const { part } = this.resolve(target);
        this.choose(part.region, part === this.part ? null : part);
      } else if (target?.region && Object.keys(target).length === 1) {
        const { region } = this.resolve(target);
        this.choose(region === this.region && !this.part ? null : region);
      } else this.select(JSON.stringify(target) === JSON.stringify(this.selected) ? null : target);
    }

    choose(region, part) {
      this.showRegion(region, part);
      this.select(null);
    }

    showRegion(region, part = null) {
      if (region === this.region && part === this.part) return;
      Object.assign(this, { region, part });
      for (const view of [this.tables, this.readout, ...this.views]) view.showRegion?.(region, part);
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
      const { region: _, ...selected } = this.selected ?? {};
      const chosen = this.region && { region: this.region.number, ...(this.part && { part: this.part.mark }) };
      this.remember({ ...chosen, ...selected, ...this.colouring.state, ...this.grid?.state });
    }

    /** What a target stands for. Whatever an address names that this graph lacks is left out. */
    resolve(target) {
      const { network } = this;
      const cell = target?.cell && numbers(target.cell);
      const vertex = target && "vertex" in target ? network.ids.indexOf(target.vertex) : -1;
      const pattern = network.patterns[Number(target?.pattern) - 1];
      const region = network.regions[Number(target?.region) - 1];
      const part = network.parts.find(({ mark }) => mark === target?.part);
      const elements = target?.link ? this.motifs.linkElements(target.link) : [];
      const ends = elements[0]?.dataset;
      return {
        ...(cell?.length === 2 && cell.every((position) => position in network.names) && { cell }),
        ...(vertex >= 0 && { vertex }),
        ...(pattern && { pattern }),
        ...(region && { region }),
        ...(part && { part }),
        ...(ends && { link: { elements, patterns: numbers(ends.patterns), shared: numbers(ends.shared) } }),
      };
    }

    light(focus = this.resolve(this.pointed ?? this.selected)) {
      const patterns = this.patternsOf(focus);
      const regions = [focus.region, this.region].filter(Boolean);
      for (const element of this.lit) element.classList.remove("lit");
      this.lit = [
        ...this.elementsBy("pattern", patterns),
        ...this.elementsBy("region", regions.map(({ number }) => number)),
        ...this.elementsBy("part", [focus.part, this.part].filter(Boolean).map(({ mark }) => mark)),
        ...this.othersOf(focus),
      ];
      for (const element of this.lit) element.classList.add("lit");
      this.explorer.classList.toggle("dimmed", patterns.length > 0);
      this.matrix.mark(...this.bandsOf(focus));
      for (const view of this.views) view.light?.(focus);
      this.readout.show(focus, this.selected !== null, this.pointed ? null : this.matches);
      this.tables.press(this.selected?.pattern);
    }

    /** Found anew each time, as a view may have changed its drawing. The grid's preview has patterns of its own. */
    elementsBy(key, wanted) {
      if (!wanted.length) return [];
      const elements = this.article.querySelectorAll(wanted.map((number) => `[data-${key}="${number}"]`).join());
      return [...elements].filter((element) => !element.closest(".preview"));
    }

    patternsOf({ pattern, link, vertex }) {
      if (pattern) return [pattern.number];
      if (link) return link.patterns;
      return vertex === undefined ? [] : this.network.patternsOf(vertex).map(({ number }) => number);
    }

    /** The links and names that light up beside the patterns. */
    othersOf({ pattern, link, vertex }) {
      if (pattern) return this.explorer.querySelectorAll(`[data-patterns~="${pattern.number}"]`);
      if (link) return link.elements;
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
      for (const view of this.views) {
        if (view.zoomToFocus) view.zoomToFocus(focus);
        else if (view === this.matrix) view.zoomTo(...spans);
        else view.zoomTo?.(this.patternsOf(focus)[0]);
      }
      this.explorer.querySelector(".views").scrollIntoView({ block: "nearest" });
    }
  }

  reportgen.pages.graph = (article, remember) => new GraphPage(article, remember);
})();
