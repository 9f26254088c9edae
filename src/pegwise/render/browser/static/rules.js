// The rules, so that a jump needs no round trip. A puzzle is the JSON that pegwise prints. A jump is
// [from, over, to], and a puzzle has one array for each, so `===` compares them. A move is a list
// of jumps by one peg.

import { WAYS, cellOf, holeName, onGrid } from "./grid.js";

const tables = new WeakMap();

function gridJumps({ grid, holes }) {
  const held = new Set(holes);
  const steps = WAYS[grid].flatMap(([dx, dy]) => [[dx, dy], [-dx, -dy]]);
  return holes.flatMap((hole) => {
    const [x, y] = cellOf(hole);
    const lines = steps.map(([dx, dy]) => [0, 1, 2].map((k) => holeName([x + k * dx, y + k * dy])));
    return lines.filter((line) => line.every((each) => held.has(each)));
  });
}

/** Those that some position allows. */
function jumpsFrom(puzzle, hole) {
  if (!tables.has(puzzle)) {
    const table = new Map(puzzle.holes.map((each) => [each, []]));
    for (const jump of onGrid(puzzle) ? gridJumps(puzzle) : puzzle.jumps) table.get(jump[0]).push(jump);
    tables.set(puzzle, table);
  }
  return tables.get(puzzle).get(hole) ?? [];
}

const between = (puzzle, from, to) => jumpsFrom(puzzle, from).filter((jump) => jump[2] === to);

/** As `a-c-e`; or as `a/b-c`, where the ends of a jump do not fix the hole that it passes over. */
export function writeMove(puzzle, move, name = String) {
  const rest = move.map(([from, over, to]) => `${between(puzzle, from, to).length > 1 ? `/${name(over)}` : ""}-${name(to)}`);
  return name(move[0][0]) + rest.join("");
}

/** Throws if the board has no such move. */
export function readMove(puzzle, text) {
  const stops = text.split("-").map((stop) => stop.split("/"));
  if (stops.length < 2) throw new Error("a move has only one hole");
  return stops.slice(1).map(([to], k) => {
    const [from, over] = stops[k];
    const fitting = between(puzzle, from, to).filter((jump) => over === undefined || jump[1] === over);
    if (fitting.length !== 1) throw new Error(`${stops[k].join("/")}-${to} is not a legal jump`);
    return fitting[0];
  });
}

export const readJumps = (puzzle, texts) => texts.flatMap((text) => readMove(puzzle, text));
export const writeJumps = (puzzle, jumps) => jumps.map((jump) => writeMove(puzzle, [jump]));

/** Jumps in a row by one peg, as one move each. */
export function joined(jumps) {
  const moves = [];
  for (const jump of jumps) {
    if (moves.at(-1)?.at(-1)[2] === jump[0]) moves.at(-1).push(jump);
    else moves.push([jump]);
  }
  return moves;
}

export class Position {
  /** Throws if a jump is not legal. `pegs` maps each peg's hole to the one that it started in. */
  constructor(puzzle, jumps = []) {
    this.puzzle = puzzle;
    this.pegs = new Map(puzzle.start.map((hole) => [hole, hole]));
    for (const jump of jumps) {
      if (!this.allows(jump)) throw new Error(`${writeMove(puzzle, [jump])} is not a legal jump`);
      const [from, over, to] = jump;
      this.pegs.set(to, this.pegs.get(from));
      this.pegs.delete(from);
      this.pegs.delete(over);
    }
  }

  allows([from, over, to]) {
    return this.pegs.has(from) && this.pegs.has(over) && !this.pegs.has(to);
  }

  jumps() {
    return this.puzzle.holes.flatMap((hole) => jumpsFrom(this.puzzle, hole).filter((jump) => this.allows(jump)));
  }

  /** With the plainest goal, since the puzzle's own may speak of pegs that have moved. */
  asPuzzle() {
    return { ...this.puzzle, start: [...this.pegs.keys()], goal: { finish: "any" } };
  }
}
