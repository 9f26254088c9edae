// Where holes are drawn, and the paths of the wood under them.

import { WAYS, cellOf, columnName, holeName, onGrid } from "./grid.js";

export const STEP = 40;
const FREE_STEP = 62; // off the grids, lines must be seen between the holes

export const apart = ([x, y], [u, v]) => Math.hypot(x - u, y - v);

const dot = (point) => `M${point}h.01`;

/** The four points of a cubic curve, which bows upward or to the left by `bow`. */
function curve(a, b, bow) {
  const [dx, dy] = [0, 1].map((axis) => (b[axis] - a[axis]) / apart(a, b));
  const side = dx - dy > 0 ? bow : -bow;
  const handle = ([x, y], along) => [x + along * dx + side * dy, y + along * dy - side * dx];
  const reach = Math.min(apart(a, b) / 3, 30);
  return [a, handle(a, reach), handle(b, -reach), b];
}

class GridLayout {
  constructor(grid) {
    this.grid = grid;
    this.round = grid === "triangular";
  }

  at(hole) {
    return this.#place(cellOf(hole));
  }

  /** The way of a peg from one hole to the next, as a `curve`. */
  leg(a, b) {
    return curve(this.at(a), this.at(b), 0);
  }

  slab(holes) {
    return this.#joined(holes.map(cellOf), WAYS[this.grid].slice(0, this.round ? 3 : 2));
  }

  guides(holes) {
    return this.grid === "diagonal" ? this.#joined(holes.map(cellOf), WAYS.diagonal) : "";
  }

  /** Holes that belong together, with no gaps between them. */
  patch(holes) {
    const [cells, held] = [holes.map(cellOf), new Set(holes)];
    const blocks = cells.filter(([x, y]) => [[x + 1, y], [x, y + 1], [x + 1, y + 1]].every((cell) => held.has(holeName(cell))));
    return this.slab(holes) + blocks.map(([x, y]) => dot(this.#place([x + 0.5, y + 0.5]))).join("");
  }

  /** Words, each with its point. Columns slant on a triangular grid, so there a row's first hole is named. */
  axes(holes) {
    const cells = holes.map(cellOf);
    const [columns, rows] = [0, 1].map((axis) => [...new Set(cells.map((cell) => cell[axis]))]);
    const first = (y) => Math.min(...cells.filter((cell) => cell[1] === y).map(([x]) => x));
    if (this.round) return rows.map((y) => [holeName([first(y), y]), this.#place([first(y) - 0.95, y])]);
    return [
      ...rows.map((y) => [y + 1, this.#place([Math.min(...columns) - 0.9, y])]),
      ...columns.map((x) => [columnName(x), this.#place([x, Math.min(...rows) - 0.9])]),
    ];
  }

  #place([x, y]) {
    return this.round ? [STEP * (x - y / 2), STEP * y * 0.866] : [STEP * x, STEP * y];
  }

  #joined(cells, ways) {
    const held = new Set(cells.map(String));
    return cells.map(([x, y]) => {
      const others = ways.map(([dx, dy]) => [x + dx, y + dy]).filter((cell) => held.has(String(cell)));
      const start = this.#place([x, y]);
      return dot(start) + others.map((cell) => `M${start}L${this.#place(cell)}`).join("");
    }).join("");
  }
}

class FreeLayout {
  round = true;
  free = true;

  constructor(holes, { points, links }) {
    this.points = new Map(holes.map((hole, k) => [hole, points[k].map((each) => FREE_STEP * each)]));
    this.links = links.map((link) => link.map((k) => holes[k]));
    this.linked = new Set(this.links.flatMap(([a, b]) => [`${a},${b}`, `${b},${a}`]));
  }

  at(hole) {
    return this.points.get(hole);
  }

  /** Where no line is drawn, as round the back of a torus, it bows to clear the holes between. */
  leg(a, b) {
    return curve(this.at(a), this.at(b), this.linked.has(`${a},${b}`) ? 0 : 36);
  }

  slab(holes) {
    return holes.map((hole) => dot(this.at(hole))).join("");
  }

  guides() {
    return this.links.map(([a, b]) => `M${this.at(a)}L${this.at(b)}`).join("");
  }

  patch(holes) {
    return this.slab(holes);
  }

  axes() {
    return [];
  }
}

// By a board's list of jumps, which every puzzle that is made from it shares.
const free = new WeakMap();

/** Off the grids the library says where holes lie: `points`, and `links` as pairs of their places. */
export function layOut(puzzle, drawing) {
  free.set(puzzle.jumps, new FreeLayout(puzzle.holes, drawing));
}

export const layoutOf = (puzzle) => (onGrid(puzzle) ? new GridLayout(puzzle.grid) : free.get(puzzle.jumps));
