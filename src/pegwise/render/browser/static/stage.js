// The one board of a document, and the line above it.

import { Board } from "./board.js";
import { $, add, write } from "./dom.js";
import { marksOf, ringsOf } from "./goals.js";
import { Spots } from "./spots.js";

export const board = new Board($("#board"), new Spots(add($("#board"), "g")));

export function status(headline, counts) {
  write($("#headline"), headline);
  write($("#counts"), counts);
}

/** The holes of a position, as a scene has them. `more(hole)` adds to each. */
export function holesOf({ puzzle, pegs }, more = () => ({})) {
  const [rings, marks] = [new Set(ringsOf(puzzle.goal)), marksOf(puzzle)];
  const [tags, flags] = ["start", "end"].map((side) => new Map(marks.map((mark) => [mark[side], mark.tag])));
  return puzzle.holes.map((hole) => (
    { hole, peg: pegs.has(hole), ring: rings.has(hole), tag: tags.get(pegs.get(hole)), flag: flags.get(hole), ...more(hole) }));
}
