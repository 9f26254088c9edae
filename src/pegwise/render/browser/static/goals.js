// What counts as winning, for a goal as JSON has it.

import { columnName } from "./grid.js";

export const KINDS = ["any", "finish", "reach", "fewest", "most"];

export function kindOf(goal) {
  if (goal.fewest_pegs || goal.most_pegs) return goal.most_pegs ? "most" : "fewest";
  return "reach" in goal ? "reach" : goal.finish === "any" ? "any" : "finish";
}

/** Whether games are better or worse by the pegs that they leave, rather than won or lost. */
export const scored = (goal) => ["fewest", "most"].includes(kindOf(goal));

export const ringsOf = ({ finish, reach }) => (reach ? [reach] : Array.isArray(finish) ? finish : []);

/** Each marked peg's `start`, its `end` or null, and the `tag` that it wears. */
export function marksOf({ holes, goal }) {
  const ends = new Map(Object.entries(goal.marks ?? {}));
  return holes.filter((hole) => ends.has(hole)).map((start, k) => ({ start, end: ends.get(start), tag: columnName(k).toUpperCase() }));
}

/** `marks` are pairs of a start, and an end or null. `taken` is where a marked peg was lost before the start. */
export function goalOf(kind, rings, marks = [], taken = undefined) {
  const ringed = rings.length > 0 && { finish: { finish: rings }, reach: { reach: rings.at(-1) } }[kind];
  const goal = ringed || { fewest: { fewest_pegs: true }, most: { most_pegs: true } }[kind] || { finish: "any" };
  return marks.length || taken ? { ...goal, marks: Object.fromEntries(marks), taken } : goal;
}

export function markTaken({ puzzle, pegs }) {
  const left = new Set(pegs.values());
  return Boolean(puzzle.goal.taken) || marksOf(puzzle).some(({ start }) => !left.has(start));
}

/** Of a scored goal, only a coach can say that it is met; but one peg is the fewest. */
export function solved(position) {
  const { puzzle, pegs } = position;
  const [rings, marks] = [ringsOf(puzzle.goal), marksOf(puzzle)];
  const counted = { reach: true, most: false }[kindOf(puzzle.goal)] ?? pegs.size === (rings.length || marks.length || 1);
  const home = marks.every(({ start, end }) => !end || pegs.get(end) === start);
  return counted && rings.every((hole) => pegs.has(hole)) && home && !markTaken(position);
}

export function goalInWords(puzzle, names) {
  const [rings, marks] = [ringsOf(puzzle.goal), marksOf(puzzle)];
  const place = (hole) => (names.shown ? names.hole(hole) : "the ring");
  const words = {
    any: "Leave one peg",
    fewest: "Leave as few pegs as you can",
    most: "Get stuck with the most pegs",
    reach: `Get a peg to ${place(rings[0])}`,
    finish: rings.length === 1 ? `Leave one peg, on ${place(rings[0])}` : "Leave pegs in just the rings",
  }[kindOf(puzzle.goal)];
  if (!marks.length) return words;
  const alone = marks.length >= rings.length;
  const each = marks.map(({ tag, end }) => `${tag}${end || rings.length === 1 ? ` on ${place(end ?? rings[0])}` : ""}`);
  const listed = marks.length > 3 ? "the marked pegs" : each.join(" and ");
  if (!alone) return `${words}, with ${listed} among them`;
  return `Leave only ${listed}${rings.length > 1 && marks.some(({ end }) => !end) ? ", in the rings" : ""}`;
}
