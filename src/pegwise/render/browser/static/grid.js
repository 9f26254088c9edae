// The grids, and the names of their cells.

const STRAIGHT = [[1, 0], [0, 1]];
export const WAYS = {
  square: STRAIGHT,
  diagonal: [...STRAIGHT, [1, 1], [1, -1]],
  triangular: [...STRAIGHT, [1, 1]],
};

export const onGrid = (puzzle) => puzzle.grid !== "custom";

export function columnName(x) {
  return (x >= 26 ? columnName(Math.floor(x / 26) - 1) : "") + String.fromCharCode(97 + (x % 26));
}

/** A cell left of or above a1, as the editor has them, is called by its two numbers. */
export const holeName = ([x, y]) => (x < 0 || y < 0 ? `${x},${y}` : columnName(x) + (y + 1));

export function cellOf(hole) {
  if (hole.includes(",")) return hole.split(",").map(Number);
  const [, letters, row] = hole.match(/^([a-z]+)(\d+)$/);
  return [[...letters].reduce((x, letter) => 26 * x + letter.charCodeAt(0) - 96, 0) - 1, row - 1];
}
