/* The node-link view: pointing at vertices, showing whom they are tied to, and naming more of them under zoom. */
reportgen.NodeLinkView = (() => {
  "use strict";
  const { svg, pointIn } = reportgen;
  const DEEPEST_ZOOM = 40;
  const REACH_PIXELS = 9;
  const NAMES_FROM_ZOOM = 1.3;
  const MOST_TRIED = 600;
  // As in motifs.css: dots stop growing at this zoom.
  const STEADY_FROM = 1.5;

  const positions = (...spans) =>
    spans.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, k) => first + k));

  function dotOf(mark, vertex) {
    const read = (name) => Number(mark.getAttribute(name));
    const half = read("width") / 2;
    const [x, y] = half ? [read("x") + half, read("y") + half] : [read("cx"), read("cy")];
    return { mark, vertex, x, y, radius: half || read("r"), fill: mark.getAttribute("fill") };
  }

  return class NodeLinkView {
    constructor(figure, network, on) {
      this.root = figure.querySelector(".viewport > svg");
      this.network = network;
      this.dots = [...this.root.querySelector(".rg-dots").children].map(dotOf);
      this.largestFirst = [...this.dots].sort((a, b) => b.radius - a.radius);
      this.spotlight = svg("g", { class: "spotlight" });
      this.root.querySelector(".rg-dots").before(this.spotlight);
      this.cursor = -1;
      this.names = new reportgen.NameWriter(network, () => this.wantedNames());
      this.viewport = new reportgen.Viewport(figure, "network", DEEPEST_ZOOM, {
        point: (event) => on.point(this.targetOf(event)),
        pick: (event) => on.pick(this.targetOf(event)),
        arrow: (dx, dy) => on.point(this.moveCursor(dx + dy)),
        enter: () => on.pick(this.moveCursor(this.cursor < 0 ? 1 : 0)),
        leave: () => on.point(null),
        change: () => this.names.refresh(this.viewport),
      });
    }

    targetOf(event) {
      const name = event.target.closest("text[data-position]");
      if (name) return { vertex: this.network.ids[name.dataset.position] };
      const heading = event.target.closest(".rg-caption[data-region]");
      if (heading) return { region: heading.dataset.region };
      const { x, y } = this.viewport.behind(pointIn(this.root, event));
      const away = (dot) => Math.hypot(dot.x - x, dot.y - y);
      const nearest = this.dots.reduce((best, dot) => (away(dot) < away(best) ? dot : best));
      const pixels = (away(nearest) * this.viewport.zoom - nearest.radius) * this.viewport.scale;
      if (pixels < REACH_PIXELS) return { vertex: this.network.ids[nearest.vertex] };
      const pattern = event.target.closest("[data-pattern]")?.dataset.pattern;
      return pattern ? { pattern } : null;
    }

    /** From the best-tied vertex down. */
    moveCursor(step) {
      this.cursor = (Math.max(this.cursor + step, -1) + this.dots.length) % this.dots.length;
      const dot = this.largestFirst[this.cursor];
      this.viewport.reveal(dot);
      return { vertex: this.network.ids[dot.vertex] };
    }

    /** Rings a vertex and draws its edges, or rings the two ends of a cell. */
    light({ vertex, cell }) {
      const ringed = (cell ?? (vertex === undefined ? [] : [vertex])).map((position) => this.dots[position]);
      const tied = !ringed.length || !this.network.knowsEdges ? [] : this.network.neighbours(ringed[0].vertex);
      const ends = tied.filter((other) => !cell || other === cell[1]).map((other) => this.dots[other]);
      const d = ends.map(({ x, y }) => `M${ringed[0].x} ${ringed[0].y} ${x} ${y}`).join("");
      const rings = ringed.map(({ x, y, radius }) => svg("circle", { cx: x, cy: y, r: (radius + 3) * this.shrinkage }));
      this.spotlight.replaceChildren(...rings, ...(d ? [svg("path", { d, opacity: 0.7 })] : []));
    }

    get shrinkage() {
      return Math.min(1, STEADY_FROM / (this.viewport.detail ?? 1));
    }

    colourBy(attribute) {
      for (const { mark, vertex, fill } of this.dots) {
        mark.setAttribute("fill", attribute ? attribute.colours[attribute.classes[vertex]] : fill);
      }
    }

    showRegion(region, part) {
      if (region) this.fit(positions(...(part ?? region).spans));
      else this.viewport.reset();
    }

    zoomToFocus({ pattern, link, cell, vertex }) {
      if (pattern) this.fit(positions(pattern.rows, pattern.columns));
      else if (link) this.fit(positions(link.shared));
      else this.fit(cell ?? [vertex, ...(this.network.knowsEdges ? this.network.neighbours(vertex) : [])]);
    }

    fit(vertices) {
      const [xs, ys] = ["x", "y"].map((axis) => vertices.map((vertex) => this.dots[vertex][axis]));
      const [x, y] = [Math.min(...xs) - 12, Math.min(...ys) - 12];
      this.viewport.fit({ x, y, width: Math.max(...xs) + 12 - x, height: Math.max(...ys) + 12 - y });
    }

    wantedNames() {
      const { zoom, detail, tx, ty, width, height } = this.viewport;
      if (detail < NAMES_FROM_ZOOM) return null;
      const named = new Set(
        [...this.root.querySelectorAll("text[data-position]")].map((text) => Number(text.dataset.position)),
      );
      const seen = this.largestFirst
        .map(({ vertex, x, y, radius }) => ({
          vertex,
          x: tx + zoom * x,
          y: ty + zoom * y,
          radius: radius * zoom * this.shrinkage,
        }))
        .filter(({ x, y }) => x >= 0 && x <= width && y >= 0 && y <= height)
        .slice(0, MOST_TRIED);
      const spotsOf = ({ x, y, radius }) =>
        [0, Math.PI].map((angle) => ({ x: x + (radius + 1.5) * Math.cos(angle), y, angle }));
      const names = seen
        .filter(({ vertex }) => !named.has(vertex))
        .map((dot) => ({ vertex: dot.vertex, spots: spotsOf(dot) }));
      return { names, obstacles: seen };
    }
  };
})();
