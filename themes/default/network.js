/* The graph behind a page. Vertices are matrix positions, and patterns count from 1. */
reportgen.Network = (() => {
  "use strict";

  const within = (position, [first, last]) => first <= position && position <= last;
  const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

  /** The inverse of packed_edges in site/payload.py. */
  function unpack(packed, size) {
    const bytes = atob(packed);
    const starts = new Uint32Array(size + 1);
    const columns = new Uint32Array(bytes.length);
    let [row, column, count, step, shift] = [0, 0, 0, 0, 0];
    for (let k = 0; k < bytes.length; k++) {
      const byte = bytes.charCodeAt(k);
      step |= (byte & 127) << shift;
      shift += 7;
      if (byte > 127) continue;
      if (step) {
        column += step;
        columns[count++] = column;
      } else {
        column = ++row;
        starts[row] = count;
      }
      step = shift = 0;
    }
    return { starts, columns };
  }

  return class Network {
    constructor({ names, ids, separator, edges, patterns }) {
      Object.assign(this, { names, ids: ids ?? names, separator, size: names.length, packed: edges });
      this.knowsEdges = edges !== null;
      this.patterns = patterns.map(([top, bottom, left, right, count], k) => ({
        number: k + 1,
        rows: [top, bottom],
        columns: [left, right],
        isClique: top === left,
        edges: count,
      }));
    }

    /** The neighbours that come after a vertex, rising. */
    later(vertex) {
      this.adjacency ??= unpack(this.packed, this.size);
      return this.adjacency.columns.subarray(this.adjacency.starts[vertex], this.adjacency.starts[vertex + 1]);
    }

    joined(a, b) {
      return this.later(Math.min(a, b)).includes(Math.max(a, b));
    }

    neighbours(vertex) {
      const earlier = [];
      for (let other = 0; other < vertex; other++) if (this.joined(other, vertex)) earlier.push(other);
      return [...earlier, ...this.later(vertex)];
    }

    patternAt(a, b) {
      return this.patterns.find((p) => within(Math.min(a, b), p.rows) && within(Math.max(a, b), p.columns));
    }

    patternsOf(vertex) {
      return this.patterns.filter((p) => within(vertex, p.rows) || within(vertex, p.columns));
    }

    /** Exact matches of a name or id first, then those that start with the text, then those that hold it. */
    search(text) {
      const wanted = folded(text.trim());
      if (!wanted) return [];
      this.keys ??= this.names.map((name, vertex) => [folded(name), folded(this.ids[vertex])]);
      const ranks = [[], [], [], []];
      this.keys.forEach(([name, id], vertex) => {
        const rank = [name === wanted, id === wanted, name.startsWith(wanted), name.includes(wanted)].indexOf(true);
        ranks[rank]?.push(vertex);
      });
      return ranks.flat();
    }
  };
})();
