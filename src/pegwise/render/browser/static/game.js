// A game with variations. Each line holds its jumps from the start, and no jump is ever overwritten.

import { Position } from "./rules.js";

/** How many jumps two lists begin with in common. */
export function shared(a, b) {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count += 1;
  return count;
}

export class Game {
  /** A line is {jumps, solution}. The board shows the first `at` jumps of the one that is `line`. */
  constructor(puzzle, { lines = [{ jumps: [] }], line = lines[0], at = 0, notes = {} } = {}) {
    Object.assign(this, { puzzle, lines, line, at, notes });
  }

  get made() {
    return this.line.jumps.slice(0, this.at);
  }

  /** Whether it holds anything but its puzzle. */
  get begun() {
    return this.lines.some(({ jumps }) => jumps.length);
  }

  position() {
    return new Position(this.puzzle, this.made);
  }

  /** Along a line that has the jump, or at the end of the player's own; or else as a new variation. */
  play(jump) {
    const jumps = [...this.made, jump];
    const own = this.lines.filter((line) => !line.solution);
    this.line = [this.line, ...own].find((line) => shared(line.jumps, jumps) === jumps.length)
      ?? own.find((line) => line.jumps.length === this.at && shared(line.jumps, jumps) === this.at)
      ?? this.#add({ jumps });
    if (this.line.jumps.length === this.at) this.line.jumps.push(jump);
    this.at += 1;
  }

  /** Turns to the solution that goes on from here with `rest`; or to one that is known already. */
  solve(rest) {
    const { made } = this;
    const passes = (line) => line.solution && shared(line.jumps, made) === made.length;
    this.line = [this.line, ...this.lines].find((line) => passes(line) && line.jumps.length === made.length + rest.length)
      ?? this.#add({ jumps: [...made, ...rest], solution: true });
  }

  /** The jumps before a line parts from every earlier one, and the line that it parts from. */
  fork(line) {
    const counts = this.lines.slice(0, this.lines.indexOf(line)).map((other) => shared(other.jumps, line.jumps));
    const count = Math.max(0, ...counts);
    return { count, parent: this.lines[counts.indexOf(count)] };
  }

  /** To the first jump in which a line differs from this one. A solution waits just before that. */
  turnTo(line) {
    const count = shared(line.jumps, this.line.jumps);
    this.line = line;
    this.at = Math.min(line.jumps.length, count + (line.solution ? 0 : 1));
  }

  /** Forgets this line, for the one that is most like it. */
  drop() {
    const { jumps } = this.line;
    this.lines = this.lines.filter((line) => line !== this.line);
    this.line = this.lines.reduce((a, b) => (shared(b.jumps, jumps) > shared(a.jumps, jumps) ? b : a));
    this.at = Math.min(this.at, shared(this.line.jumps, jumps));
  }

  #add(line) {
    this.lines.push(line);
    return line;
  }
}
