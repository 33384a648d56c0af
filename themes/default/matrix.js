/* The ordered matrix: pointing at cells, marking rows, and the names and exact cells that zooming makes room for. */
reportgen.MatrixView = (() => {
  "use strict";
  const { svg, clamp, numbers, pointIn } = reportgen;
  const FEWEST_CELLS = 8;
  const MOST_EXACT_CELLS = 420;
  const [SMALLEST_TEXT, LARGEST_TEXT] = [6, 11];
  const MOST_ROOM_FOR_NAMES = 130;

  /** `on` has point(target) and pick(target); a target is { cell, pattern }, either of which may be absent. */
  return class MatrixView {
    constructor(figure, network, on) {
      this.root = figure.querySelector(".viewport > svg");
      Object.assign(this, { network, cell: Number(this.root.dataset.cell), cursor: null });
      this.viewBox = numbers(this.root.getAttribute("viewBox"));
      this.marks = this.root.querySelector(".rg-plane").appendChild(svg("g", { class: "marks" }));
      this.names = this.root.appendChild(svg("g", { class: "zoom-names", fill: "currentColor" }));
      this.viewport = new reportgen.Viewport(figure, "matrix", Math.max(network.size / FEWEST_CELLS, 2), {
        point: (event) => on.point(this.targetOf(event)),
        pick: (event) => on.pick(this.targetOf(event)),
        arrow: (dx, dy) => on.point(this.moveCursor(dx, dy)),
        enter: () => on.pick(this.moveCursor(0, 0)),
        leave: () => on.point(null),
        change: () => this.redraw(),
      });
    }

    targetOf(event) {
      const badge = event.target.closest(".rg-badge");
      if (badge) return { pattern: badge.dataset.pattern };
      const at = pointIn(this.root, event);
      const { x, y, width, height } = this.viewport;
      const inside = x <= at.x && at.x < x + width && y <= at.y && at.y < y + height;
      if (inside) return this.cellTarget((this.cursor = this.cellAt(at)));
      const name = event.target.closest("text[data-position]");
      return name && { vertex: this.network.ids[name.dataset.position] };
    }

    cellAt(point) {
      const { x, y } = this.viewport.behind(point);
      const offsets = [y - this.viewport.y, x - this.viewport.x];
      return offsets.map((offset) => clamp(Math.floor(offset / this.cell), 0, this.network.size - 1));
    }

    cellTarget([row, column]) {
      const pattern = this.network.patternAt(row, column);
      return { ...(pattern && { pattern: String(pattern.number) }), cell: `${row}-${column}` };
    }

    moveCursor(dx, dy) {
      const [row, column] = this.cursor ?? this.cellAt(this.viewport);
      this.cursor = [row + dy, column + dx].map((position) => clamp(position, 0, this.network.size - 1));
      this.viewport.reveal(this.pointOf(this.cursor[0] + 0.5, this.cursor[1] + 0.5));
      return this.cellTarget(this.cursor);
    }

    pointOf(row, column) {
      return { x: this.viewport.x + column * this.cell, y: this.viewport.y + row * this.cell };
    }

    zoomTo([top, bottom], [left, right]) {
      const size = { width: (right - left + 1) * this.cell, height: (bottom - top + 1) * this.cell };
      this.viewport.fit({ ...this.pointOf(top, left), ...size });
    }

    /** Draws a band over a span of rows and over a span of columns, or clears them. */
    mark(rows, columns) {
      const size = this.network.size;
      if (!rows) return this.marks.replaceChildren();
      this.marks.replaceChildren(
        svg("rect", { x: 0, y: rows[0], width: size, height: rows[1] - rows[0] + 1 }),
        svg("rect", { x: columns[0], y: 0, width: columns[1] - columns[0] + 1, height: size }),
      );
    }

    redraw() {
      const { x, y, width, height, zoom } = this.viewport;
      const [[top, left], [bottom, right]] = [this.cellAt({ x, y }), this.cellAt({ x: x + width, y: y + height })];
      this.writeNames(zoom > 1, [top, bottom], [left, right]);
      this.drawExactCells([top, bottom], [left, right]);
      this.trueFrames(zoom > 1);
    }

    /** The whole figure enlarges blocks that would be too small to see. Zoomed in, each covers just its own cells. */
    trueFrames(zoomed) {
      if (zoomed === Boolean(this.drawnFrames)) return;
      const frames = [...this.root.querySelectorAll(".rg-frame")];
      const block = ([top, bottom], [left, right]) => `M${left} ${top}H${right + 1}V${bottom + 1}H${left}z`;
      const exact = (frame) => {
        const { rows, columns, isClique } = this.network.patterns[frame.parentNode.dataset.pattern - 1];
        return block(rows, columns) + (isClique ? "" : block(columns, rows));
      };
      const outlines = this.drawnFrames ?? frames.map(exact);
      this.drawnFrames = zoomed ? frames.map((frame) => frame.getAttribute("d")) : null;
      frames.forEach((frame, k) => frame.setAttribute("d", outlines[k]));
    }

    writeNames(zoomed, rows, columns) {
      const { x, y, width, height, zoom, tx, ty } = this.viewport;
      const [labelX, labelY] = [Number(this.root.dataset.labelX), Number(this.root.dataset.labelY)];
      const pitch = this.cell * zoom;
      const named = pitch >= SMALLEST_TEXT;
      const size = named ? Math.min(pitch * 0.95, LARGEST_TEXT) : 9;
      const room = zoomed ? Math.max(this.roomForNames, labelX, labelY) : 0;
      this.widen(Math.max(room - Math.min(labelX, labelY), 0));
      this.names.replaceChildren();
      this.names.setAttribute("font-size", size);
      if (!zoomed) return;
      const stride = named ? 1 : roundStride(40 / pitch);
      const write = ([first, last], start, offset, length, place) => {
        for (let position = Math.ceil(first / stride) * stride; position <= last; position += stride) {
          const middle = offset + zoom * (start + (position + 0.5) * this.cell);
          if (middle < start || middle > start + length) continue;
          const text = named ? this.shortened(this.network.names[position], (room - 2) / size) : String(position);
          this.names.append(svg("text", { "data-position": position, ...place(middle + 0.35 * size) }, text));
        }
      };
      write(rows, y, ty, height, (at) => ({ x: labelX, y: at, "text-anchor": "end" }));
      write(columns, x, tx, width, (at) => ({ transform: `translate(${at} ${labelY}) rotate(-90)` }));
    }

    /** A figure drawn without names has no margin for them, so zooming in adds one. */
    widen(extra) {
      const [x, y, width, height] = this.viewBox;
      this.root.setAttribute("viewBox", [x - extra, y - extra, width + extra, height + extra].join(" "));
    }

    get roomForNames() {
      const longest = (a, b) => (b.length > a.length ? b : a);
      this.room ??= this.ems(this.network.names.reduce(longest, String(this.network.size))) * LARGEST_TEXT + 4;
      return Math.min(this.room, MOST_ROOM_FOR_NAMES);
    }

    ems(text) {
      if (!this.ruler) {
        this.ruler = document.createElement("canvas").getContext("2d");
        this.ruler.font = `100px ${getComputedStyle(this.root).fontFamily}`;
      }
      return this.ruler.measureText(text).width / 100;
    }

    shortened(name, ems) {
      if (this.ems(name) <= ems) return name;
      const letters = [...name].slice(0, Math.ceil(ems * 4));
      while (letters.length > 1 && this.ems(`${letters.join("")}…`) > ems) letters.pop();
      return `${letters.join("")}…`;
    }

    /** A large matrix is a picture with many cells to a dot. Close up, the true cells take its place. */
    drawExactCells(rows, columns) {
      const picture = this.root.querySelector(".rg-picture");
      if (!picture || !this.network.knowsEdges) return;
      const close = rows[1] - rows[0] < MOST_EXACT_CELLS;
      this.root.classList.toggle("exact", close);
      if (!this.exact) {
        this.exact = svg("path", { class: "exact-cells", stroke: "currentColor" });
        this.root.querySelector(".rg-plane").prepend(this.exact);
      }
      const cells = [];
      const collect = ([first, last], [low, high], draw) => {
        for (let a = first; a <= last; a++) {
          for (const b of this.network.later(a)) if (low <= b && b <= high) cells.push(draw(a, b));
        }
      };
      // Measured from the window's corner, since browsers draw paths in single precision.
      const cellPath = (row, column) => `M${column - columns[0]} ${row - rows[0]}.5h1`;
      if (close) {
        collect(rows, columns, cellPath);
        collect(columns, rows, (a, b) => cellPath(b, a));
      }
      this.exact.setAttribute("transform", `translate(${columns[0]} ${rows[0]})`);
      this.exact.setAttribute("d", cells.join(""));
    }
  };

  function roundStride(atLeast) {
    const power = 10 ** Math.floor(Math.log10(atLeast));
    return [1, 2, 5, 10].map((factor) => factor * power).find((stride) => stride >= atLeast);
  }
})();
