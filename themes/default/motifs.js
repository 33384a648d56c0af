/* The Ring Motifs: pointing at glyphs and links, stepping through them by keyboard, and opening a region. */
reportgen.MotifView = (() => {
  "use strict";
  const { html, button, numbers } = reportgen;
  const DEEPEST_ZOOM = 40;
  const NAMES_FROM_ZOOM = 1.3;
  // In em: the least distance between two names, and that from their glyph.
  const [LINE, GAP] = [1.15, 0.6];

  const polar = ({ x, y }, radius, angle) => ({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) });

  /** Where each member's name starts, on the sides that have room for all. See Shape in motifs/glyphs.py. */
  function slotsOf(pattern, glyph, size) {
    const sides = pattern.isClique ? [pattern.rows] : [pattern.rows, pattern.columns];
    const reach = GAP * size + glyph.rim;
    return sides.flatMap(([first, last], side) => {
      const count = last - first + 1;
      const length = pattern.isClique ? 2 * Math.PI * (glyph.radius + reach) : Math.SQRT2 * glyph.radius;
      if (count > 1 && length / count < LINE * size) return [];
      return Array.from({ length: count }, (_, k) => {
        const share = (k + 0.5) / count;
        const angle = glyph.rotation + (pattern.isClique ? 2 * Math.PI * share : side * Math.PI - Math.PI / 4);
        const foot = pattern.isClique
          ? polar(glyph, glyph.radius + reach, angle)
          : polar(polar(glyph, length / 2 + reach, angle), length * (0.5 - share), angle + Math.PI / 2);
        return { vertex: first + k, spots: [{ ...foot, angle }] };
      });
    });
  }

  /** `on` has point(target), pick(target), choose(region) and redrawn(). A target is a pattern, link, vertex or region. */
  return class MotifView {
    constructor(figure, network, on) {
      Object.assign(this, { figure, network, on, region: null, cursor: -1 });
      this.drawings = new Map([["first", figure.querySelector(".viewport > svg")]]);
      this.names = new reportgen.NameWriter(network, (size) => this.wantedNames(size));
      this.viewport = new reportgen.Viewport(figure, "motifs", DEEPEST_ZOOM, {
        point: (event) => on.point(this.targetOf(event.target)),
        pick: (event) => on.pick(this.targetOf(event.target)),
        arrow: (dx, dy) => on.point(this.moveCursor(dx + dy)),
        enter: () => on.pick(this.moveCursor(this.cursor < 0 ? 1 : 0)),
        leave: () => on.point(null),
        change: () => this.names.refresh(this.viewport),
      });
      this.addControls();
    }

    get root() {
      return this.viewport.root;
    }

    addControls() {
      this.asInPaper = html("input", { type: "checkbox", change: () => this.showRegion(this.region) });
      this.back = button("← All regions", () => this.leaveRegion(), { hidden: "" });
      const choice = this.templateOf("paper")
        ? html("label", {}, this.asInPaper, " Place the shapes as in the matrix")
        : "";
      this.viewport.frame.after(html("div", { class: "motif-controls" }, this.back, choice));
    }

    leaveRegion() {
      this.viewport.frame.focus({ preventScroll: true });
      if (this.region) this.on.choose(null);
      else this.showRegion(null);
    }

    templateOf(name) {
      return this.figure.querySelector(`template[data-opens="${name}"]`);
    }

    /** Shows "first", "paper" or the drawing of a region by its number. */
    open(name) {
      if (!this.drawings.has(name))
        this.drawings.set(name, document.importNode(this.templateOf(name).content.firstElementChild, true));
      const isOther = this.drawings.get(name) !== this.root;
      this.viewport.show(this.drawings.get(name));
      if (isOther) {
        this.cursor = -1;
        this.on.redrawn?.();
      }
      const kind = typeof name === "number" ? "opened" : name;
      for (const words of this.figure.querySelectorAll("[data-of]")) words.hidden = words.dataset.of !== kind;
      this.back.hidden = !this.region && kind !== "opened";
    }

    showRegion(region) {
      this.region = region;
      const opens = !this.asInPaper.checked && this.templateOf(region?.number);
      this.open(this.asInPaper.checked ? "paper" : opens ? region.number : "first");
      if (!region || opens) return;
      const box = this.root.querySelector(`:is(.rg-box, .rg-square)[data-region="${region.number}"]`);
      this.fit(box ? [box] : region.patterns.map((number) => this.glyphOf(number)).filter(Boolean), box ? -0.06 : 0);
    }

    /** Opens the pattern's region, if that is where its glyph is. */
    zoomToFocus({ pattern, link, vertex, cell }) {
      const holders = cell ? [this.network.patternAt(...cell)] : this.network.patternsOf(vertex);
      const number = pattern?.number ?? link?.patterns[0] ?? holders[0]?.number;
      if (!this.glyphOf(number) && !this.asInPaper.checked) {
        const region = this.regionsOf(number).find((holder) => this.templateOf(holder.number));
        if (region) this.open(region.number);
      }
      if (this.glyphOf(number)) this.fit([this.glyphOf(number)], 0.5);
    }

    regionsOf(number) {
      return this.network.regions.filter(({ patterns }) => patterns.includes(number));
    }

    /** Among the regions, a pattern lights those that hold it. */
    light({ pattern }) {
      const holders = this.regionsOf(pattern?.number).map(({ number }) => String(number));
      for (const square of this.root.querySelectorAll(".rg-square")) {
        square.classList.toggle("holding", holders.includes(square.dataset.region));
      }
    }

    glyphOf(number) {
      return this.root.querySelector(`.rg-pattern[data-pattern="${number}"]`);
    }

    /** A link is named by its two patterns and the first vertex that they share, as two may join the same pair. */
    static linkName(part) {
      return [...numbers(part.dataset.patterns), numbers(part.dataset.shared)[0]].join("-");
    }

    linkElements(name) {
      return [...this.root.querySelectorAll("[data-shared]")].filter((part) => MotifView.linkName(part) === name);
    }

    targetOf(element) {
      const part = element.closest(
        "text[data-position], [data-shared], [data-pattern], :is(.rg-caption, .rg-square)[data-region]",
      );
      if (!part) return null;
      const { position, shared, pattern, region } = part.dataset;
      if (position) return { vertex: this.network.ids[position] };
      return shared ? { link: MotifView.linkName(part) } : pattern ? { pattern } : { region };
    }

    moveCursor(step) {
      const kinds = [".rg-pattern", ".rg-link", ".rg-overlap", ".rg-square"];
      const stops = kinds.flatMap((kind) => [...this.root.querySelectorAll(kind)]);
      if (!stops.length) return null;
      this.cursor = (Math.max(this.cursor + step, -1) + stops.length) % stops.length;
      const { x, y, width, height } = this.boxOf(stops[this.cursor]);
      this.viewport.reveal({ x: x + width / 2, y: y + height / 2 });
      return this.targetOf(stops[this.cursor]);
    }

    /** In the units of the unzoomed figure. It is read from attributes, since a hidden tab has no layout. */
    boxOf(part) {
      const rect = part.matches("rect") ? part : part.querySelector(".rg-box");
      if (rect)
        return Object.fromEntries(["x", "y", "width", "height"].map((name) => [name, Number(rect.getAttribute(name))]));
      const ends = part.dataset.place ? [part] : numbers(part.dataset.patterns).map((number) => this.glyphOf(number));
      const discs = ends.map((glyph) => this.discOf(glyph));
      return this.around(
        discs.map(({ x, y, radius }) => ({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius })),
      );
    }

    discOf(glyph) {
      const [x, y, radius, rotation] = glyph.dataset.place.split(" ").map(Number);
      return { x, y: y - (this.root.dataset.top ?? 0), radius, rotation };
    }

    around(boxes) {
      const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
      const [right, bottom] = [
        Math.max(...boxes.map((box) => box.x + box.width)),
        Math.max(...boxes.map((box) => box.y + box.height)),
      ];
      return { x, y, width: right - x, height: bottom - y };
    }

    /** `margin` is a share of the parts' size, on each side. */
    fit(parts, margin) {
      if (!parts.length) return;
      const { x, y, width, height } = this.around(parts.map((part) => this.boxOf(part)));
      const grown = 1 + 2 * margin;
      this.viewport.fit({
        x: x - margin * width,
        y: y - margin * height,
        width: grown * width,
        height: grown * height,
      });
    }

    /** The members of the glyphs in sight, but for those that the drawing already names there. */
    wantedNames(size) {
      const { zoom, detail, tx, ty, width, height } = this.viewport;
      if (detail < NAMES_FROM_ZOOM) return null;
      const [names, obstacles] = [[], []];
      for (const part of this.root.querySelectorAll(".rg-pattern")) {
        const { x, y, radius, rotation } = this.discOf(part);
        const glyph = {
          x: tx + zoom * x,
          y: ty + zoom * y,
          radius: zoom * radius,
          rotation,
          rim: zoom * Math.min(radius / 7, 2.6),
        };
        if (
          Math.abs(glyph.x - width / 2) > width / 2 + glyph.radius ||
          Math.abs(glyph.y - height / 2) > height / 2 + glyph.radius
        )
          continue;
        const pattern = this.network.patterns[part.dataset.pattern - 1];
        const half = glyph.radius / Math.SQRT2;
        obstacles.push(
          pattern.isClique
            ? glyph
            : { x: glyph.x, y: glyph.y, along: half, across: half, angle: rotation + Math.PI / 4 },
        );
        const written = this.root.querySelectorAll(`.rg-names[data-pattern="${pattern.number}"] [data-position]`);
        const told = new Set([...written].map((text) => Number(text.dataset.position)));
        names.push(...slotsOf(pattern, glyph, size).filter(({ vertex }) => !told.has(vertex)));
      }
      return { names, obstacles };
    }
  };
})();
