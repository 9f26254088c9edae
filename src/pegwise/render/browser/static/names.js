// What holes are called before the user. In the program, and in links, they keep their own names.

import { cellOf, onGrid } from "./grid.js";
import { writeMove } from "./rules.js";

export class Names {
  /** `labels` maps holes to their numbers, if they have any. Unless `shown`, the board has no names. */
  constructor(puzzle, labels = new Map(), shown = true) {
    Object.assign(this, { puzzle, labels, shown });
    this.onHoles = shown && (labels.size > 0 || !onGrid(puzzle));
  }

  /** For a board whose holes are never spoken of. */
  static none(puzzle) {
    return new Names(puzzle, new Map(), false);
  }

  hole(hole) {
    return this.labels.get(hole) ?? hole;
  }

  move(move) {
    return writeMove(this.puzzle, move, (hole) => this.hole(hole));
  }

  /** For the library's prose. Off the grids a name may be any word, so there it stays. */
  rewrite(text) {
    return onGrid(this.puzzle) ? text.replace(/\b[a-z]+\d+\b/g, (word) => this.hole(word)) : text;
  }
}

/** Column and row from the bottom left, if each is one digit. */
function bergholt(puzzle) {
  if (!onGrid(puzzle)) return [];
  const cells = puzzle.holes.map(cellOf);
  const [left, bottom] = [Math.min(...cells.map(([x]) => x)), Math.max(...cells.map(([, y]) => y))];
  const labels = cells.map(([x, y], k) => [puzzle.holes[k], `${x - left + 1}${bottom - y + 1}`]);
  return labels.every(([, label]) => label.length === 2) ? labels : [];
}

export const NOTATIONS = {
  letters: () => [],
  numbers: ({ holes }) => holes.map((hole, k) => [hole, String(k + 1)]),
  numbers0: ({ holes }) => holes.map((hole, k) => [hole, String(k)]),
  bergholt,
};

export const namesIn = (notation, puzzle) => new Names(puzzle, new Map(NOTATIONS[notation](puzzle)));
