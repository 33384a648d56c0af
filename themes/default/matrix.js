/* The ordered matrix: pointing at cells, marking rows, zooming to regions and parts, and the exact cells that zooming shows. */
reportgen.MatrixView = (() => {
  "use strict";
  const { svg, clamp, pointIn, overlap, contains } = reportgen;
  const FEWEST_CELLS = 8;
  const MOST_EXACT_CELLS = 420;

  const within = (position, [first, last]) => first <= position && position <= last;

  /** `on` has point(target) and pick(target); a target is { cell, pattern }, either of which may be absent. */
  return class MatrixView {
    constructor(figure, network, on) {
      this.root = figure.querySelector(".viewport > svg");
      // In the rectangle of a two-mode graph, the positions before `split` are the rows and the others the columns.
      const split = Number(this.root.dataset.firstColumn);
      Object.assign(this, { network, split, rows: [0, (split || network.size) - 1], columns: [split, network.size - 1] });
      this.cursor = null;
      this.negativeColour = this.root.querySelector(".rg-shades rect[fill]")?.getAttribute("fill");
      this.marks = this.root.querySelector(".rg-cells").appendChild(svg("g", { class: "marks" }));
      this.names = new reportgen.MatrixNames(this.root, network);
      this.partLabels = new reportgen.PartLabels(this.root, this.names);
      this.viewport = new reportgen.Viewport(figure, "matrix", Math.max(network.size / FEWEST_CELLS, 2), {
        point: (event) => on.point(this.targetOf(event)),
        pick: (event) => on.pick(this.targetOf(event)),
        arrow: (dx, dy) => on.point(this.moveCursor(dx, dy)),
        enter: () => on.pick(this.moveCursor(0, 0)),
        leave: () => on.point(null),
        change: () => this.redraw(),
      });
      this.cell = { width: this.viewport.width / (network.size - split), height: this.viewport.height / (this.rows[1] + 1) };
    }

    targetOf(event) {
      const { pattern, region, part } = event.target.closest(".rg-badge, .rg-region-label, .rg-part-label, .part-label")?.dataset ?? {};
      if (pattern || region || part) return pattern ? { pattern } : part ? { part } : { region };
      const at = pointIn(this.root, event);
      const { x, y, width, height } = this.viewport;
      const inside = x <= at.x && at.x < x + width && y <= at.y && at.y < y + height;
      if (inside) return this.cellTarget((this.cursor = this.cellAt(at)));
      const name = event.target.closest("text[data-position]");
      return name && { vertex: this.network.ids[name.dataset.position] };
    }

    cellAt(point) {
      const { x, y } = this.viewport.behind(point);
      const [down, across] = [(y - this.viewport.y) / this.cell.height, (x - this.viewport.x) / this.cell.width];
      return this.nearestCell(Math.floor(down), this.split + Math.floor(across));
    }

    nearestCell(row, column) {
      return [clamp(row, ...this.rows), clamp(column, ...this.columns)];
    }

    cellTarget([row, column]) {
      const pattern = this.network.patternAt(row, column);
      return { ...(pattern && { pattern: String(pattern.number) }), cell: `${row}-${column}` };
    }

    moveCursor(dx, dy) {
      const [row, column] = this.cursor ?? this.cellAt(this.viewport);
      this.cursor = this.nearestCell(row + dy, column + dx);
      this.viewport.reveal(this.pointOf(this.cursor[0] + 0.5, this.cursor[1] + 0.5));
      return this.cellTarget(this.cursor);
    }

    /** A position that is on one axis only, as in a rectangle, lies at the near end of the other. */
    pointOf(row, column) {
      const [down, across] = [Math.min(row, this.rows[1] + 1), Math.max(column - this.split, 0)];
      return { x: this.viewport.x + across * this.cell.width, y: this.viewport.y + down * this.cell.height };
    }

    zoomTo(rows, columns) {
      const pattern = this.network.patternAt(rows[0], columns[0]);
      const frame = pattern?.rows === rows && this.root.querySelector(`[data-pattern="${pattern.number}"] > .rg-frame`);
      // A pattern whose arcs all run backward has its only block below the diagonal.
      const below = frame && !this.split && (frame.dataset.exact ?? frame.getAttribute("d")).startsWith(`M${rows[0]} `);
      const [[top, bottom], [left, right]] = below ? [columns, rows] : [rows, columns];
      const [start, end] = [this.pointOf(top, left), this.pointOf(bottom + 1, right + 1)];
      const [width, height] = [Math.max(end.x - start.x, this.cell.width), Math.max(end.y - start.y, this.cell.height)];
      this.viewport.fit({ ...start, width, height });
    }

    showRegion(region, part) {
      this.region = region;
      if (region) this.zoomTo(...this.blockOf(part ?? region));
      else this.viewport.reset();
    }

    /** The rows and the columns of a region or a part. */
    blockOf({ spans }) {
      return [this.rows, this.columns].map((axis) => spans.find(([first]) => within(first, axis)) ?? axis);
    }

    /** Draws a band over a span of rows and over a span of columns, or clears them. */
    mark(rows, columns) {
      const [height, width] = [this.rows[1] + 1, this.network.size - this.split];
      const length = ([first, last]) => last - first + 1;
      const bands = rows && [
        within(rows[0], this.rows) && svg("rect", { x: 0, y: rows[0], width, height: length(rows) }),
        within(columns[0], this.columns) && svg("rect", { x: columns[0] - this.split, y: 0, width: length(columns), height }),
      ];
      this.marks.replaceChildren(...(bands ?? []).filter(Boolean));
    }

    redraw() {
      const { x, y, width, height, zoom, tx, ty, scale } = this.viewport;
      const [[top, left], [bottom, right]] = [this.cellAt({ x, y }), this.cellAt({ x: x + width, y: y + height })];
      const down = (row) => ty + zoom * this.pointOf(row + 0.5, 0).y;
      const across = (column) => tx + zoom * this.pointOf(0, column + 0.5).x;
      this.names.write(
        { first: top, last: bottom, start: y, end: y + height, pitch: zoom * this.cell.height, middle: down },
        { first: left, last: right, start: x, end: x + width, pitch: zoom * this.cell.width, middle: across },
        zoom > 1,
        scale,
      );
      this.drawExactCells([top, bottom], [left, right]);
      this.trueFrames(zoom > 1);
      // The labels take their new size once this returns.
      queueMicrotask(() => this.arrangeLabels());
    }

    /** Zoomed in, the parts are named, and a label that the window's edge or such a name would cut is hidden. */
    arrangeLabels() {
      const { x, y, width, height, zoom, tx, ty, detail } = this.viewport;
      const unit = zoom / detail;
      const labels = [...this.root.querySelectorAll(".rg-region-label, .rg-badge")].map((label) => {
        const anchor = label.transform.baseVal.getItem(0).matrix;
        const side = (name) => label.querySelector("rect").getAttribute(name) * unit;
        const box = { x: tx + zoom * anchor.e + side("x"), y: ty + zoom * anchor.f + side("y"), width: side("width"), height: side("height") };
        const isWhole = contains({ x: x - 2, y: y - 2, width: width + 4, height: height + 4 }, box);
        return { label, box, isWhole, shows: isWhole && label.getAttribute("visibility") !== "hidden" };
      });
      const boxesOf = (kind) => labels.filter(({ label, shows }) => shows && label.matches(kind)).map(({ box }) => box);
      const isClose = zoom > 1 || Boolean(this.region);
      const parts = (isClose ? this.network.parts : []).filter(({ spans }) => !this.split || spans.length === 2);
      const blocks = parts.map((part) => ({ part, box: this.boxOf(part), isChosen: part.region === this.region }));
      const names = this.partLabels.write(blocks, { x, y, width, height }, unit, boxesOf(".rg-region-label"), boxesOf(".rg-badge"));
      this.root.classList.toggle("parts-named", isClose);
      for (const { label, box, isWhole } of labels) {
        label.classList.toggle("cut-off", (zoom > 1 && !isWhole) || names.some((name) => overlap(name, box)));
      }
    }

    /** Where a region or a part now shows. */
    boxOf(group) {
      const { zoom, tx, ty } = this.viewport;
      const [[top, bottom], [left, right]] = this.blockOf(group);
      const [start, end] = [this.pointOf(top, left), this.pointOf(bottom + 1, right + 1)];
      return { x: tx + zoom * start.x, y: ty + zoom * start.y, width: zoom * (end.x - start.x), height: zoom * (end.y - start.y) };
    }

    /** The whole figure enlarges blocks that would be too small to see. Zoomed in, each covers just its own cells. */
    trueFrames(zoomed) {
      if (zoomed === Boolean(this.framesAreTrue)) return;
      this.framesAreTrue = zoomed;
      for (const frame of this.root.querySelectorAll(".rg-frame[data-exact]")) {
        frame.dataset.enlarged ??= frame.getAttribute("d");
        frame.setAttribute("d", zoomed ? frame.dataset.exact : frame.dataset.enlarged);
      }
    }

    /** A large matrix is a picture with many cells to a dot. Close up, the true cells take its place. */
    drawExactCells(rows, columns) {
      const { network } = this;
      const picture = this.root.querySelector(".rg-cut .rg-picture");
      if (!picture || !network.knowsEdges) return;
      const close = Math.max(rows[1] - rows[0], columns[1] - columns[0]) < MOST_EXACT_CELLS;
      this.root.classList.toggle("exact", close);
      this.exact ??= picture.closest(".rg-cut").appendChild(svg("g", { class: "exact-cells" }));
      const paths = new Map();
      // Measured from the window's corner, since browsers draw paths in single precision.
      const fill = (from, to, isNegative) => {
        const weight = network.weight(from, to);
        const style = `${isNegative ? this.negativeColour : "currentColor"} ${this.opacityOf(isNegative && weight ? -weight : weight)}`;
        // Where a cell's place does not tell its direction, the pair fills both of its cells.
        for (const [row, column] of network.directions && !this.split ? [[from, to]] : [[from, to], [to, from]]) {
          if (!within(row, rows) || !within(column, columns)) continue;
          paths.set(style, `${paths.get(style) ?? ""}M${column - columns[0]} ${row - rows[0]}.5h1`);
        }
      };
      const inSight = (vertex) => within(vertex, rows) || within(vertex, columns);
      for (let a = 0; close && a < network.size; a++) {
        if (!inSight(a)) continue;
        for (const b of network.negativeTo(a)) if (inSight(b)) fill(a, b, true);
        for (const b of network.later(a).filter(inSight)) {
          for (const arc of network.directions ? [[a, b], [b, a]] : [[a, b]]) {
            if ((!network.directions || network.runs(...arc)) && !network.isNegative(...arc)) fill(...arc, false);
          }
        }
      }
      this.exact.setAttribute("transform", `translate(${columns[0] - this.split} ${rows[0]})`);
      const drawn = [...paths].map(([style, d]) => [...style.split(" "), d]);
      this.exact.replaceChildren(...drawn.map(([stroke, opacity, d]) => svg("path", { d, stroke, "stroke-opacity": opacity })));
    }

    /** By the swatches of the key, which run from weak to strong. */
    opacityOf(weight) {
      this.shades ??= [...this.root.querySelectorAll(".rg-shades [data-from]")].map((swatch) => ({
        from: Number(swatch.dataset.from),
        opacity: swatch.getAttribute("fill-opacity"),
      }));
      if (!this.shades.length) return (this.onlyShade ??= this.root.querySelector(".rg-shades rect")?.getAttribute("fill-opacity") ?? 1);
      if (weight === undefined) return 1;
      const sign = Math.sign(this.shades[1].from - this.shades[0].from);
      return (this.shades.findLast(({ from }) => sign * (weight - from) >= 0) ?? this.shades[0]).opacity;
    }
  };
})();
