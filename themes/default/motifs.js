/* The Ring Motifs: pointing at glyphs and links, and stepping through them by keyboard. */
reportgen.MotifView = (() => {
  "use strict";
  const { numbers } = reportgen;
  const DEEPEST_ZOOM = 40;

  /** `on` has point(target) and pick(target); a target is { pattern }, { link } or { vertex }. */
  return class MotifView {
    constructor(figure, network, on) {
      this.root = figure.querySelector(".viewport > svg");
      this.network = network;
      const glyphs = [...this.root.querySelectorAll(".rg-pattern")];
      glyphs.sort((a, b) => a.dataset.pattern - b.dataset.pattern);
      this.stops = [...glyphs, ...this.root.querySelectorAll(".rg-link")];
      this.cursor = -1;
      this.viewport = new reportgen.Viewport(figure, "motifs", DEEPEST_ZOOM, {
        point: (event) => on.point(this.targetOf(event.target)),
        pick: (event) => on.pick(this.targetOf(event.target)),
        arrow: (dx, dy) => on.point(this.moveCursor(dx + dy)),
        enter: () => on.pick(this.moveCursor(this.cursor < 0 ? 1 : 0)),
        leave: () => on.point(null),
      });
    }

    /** A link is named by its two patterns and the first vertex that they share, as two may join the same pair. */
    static linkName(part) {
      return [...numbers(part.dataset.patterns), numbers(part.dataset.shared)[0]].join("-");
    }

    linkParts(name) {
      return [...this.root.querySelectorAll("[data-shared]")].filter((part) => MotifView.linkName(part) === name);
    }

    targetOf(element) {
      const part = element.closest("text[data-position], [data-shared], [data-pattern]");
      if (!part) return null;
      if (part.dataset.position) return { vertex: this.network.ids[part.dataset.position] };
      return part.dataset.shared ? { link: MotifView.linkName(part) } : { pattern: part.dataset.pattern };
    }

    moveCursor(step) {
      if (!this.stops.length) return null;
      this.cursor = (Math.max(this.cursor + step, -1) + this.stops.length) % this.stops.length;
      const { x, y, width, height } = this.boxOf(this.stops[this.cursor]);
      this.viewport.reveal({ x: x + width / 2, y: y + height / 2 });
      return this.targetOf(this.stops[this.cursor]);
    }

    /** In the units of the unzoomed figure. */
    boxOf(part) {
      const { left, top, right, bottom } = part.getBoundingClientRect();
      const corner = (clientX, clientY) => this.viewport.behind(reportgen.pointIn(this.root, { clientX, clientY }));
      const [from, to] = [corner(left, top), corner(right, bottom)];
      return { ...from, width: to.x - from.x, height: to.y - from.y };
    }

    zoomTo(pattern) {
      const glyph = this.stops.find((stop) => Number(stop.dataset.pattern) === pattern);
      if (!glyph) return;
      const { x, y, width, height } = this.boxOf(glyph);
      this.viewport.fit({ x: x - width / 2, y: y - height / 2, width: 2 * width, height: 2 * height });
    }
  };
})();
