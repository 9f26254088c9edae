// The editor. During a stroke the puzzle is a map of places: its holes, and on a grid a `ghost` at
// each cell beside them, which may lie left of or above a1.

import { MOST_HOLES, MOST_SIDE } from "./address.js";
import { hush, say } from "./card.js";
import { $, enable, plural } from "./dom.js";
import { Game } from "./game.js";
import { goalInWords, goalOf, kindOf, marksOf } from "./goals.js";
import { cellOf, holeName, onGrid } from "./grid.js";
import { layoutOf } from "./layout.js";
import { Names } from "./names.js";
import { namesOf, page, save } from "./page.js";
import { Position } from "./rules.js";
import { board, holesOf, status } from "./stage.js";

const puzzle = () => page.state.play.puzzle;
const tool = () => $("#tools :checked").value;

const earlier = [];
let places = new Map();
let marks = new Map(); // from each marked peg to its end, or null
let stroke = null; // `on` is what its first place became, which the rest copy
let marking = null; // the marked peg whose end is to be chosen next

function ghostsRound({ grid, holes }) {
  const steps = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy])).filter(([dx, dy]) => grid !== "triangular" || dx * dy >= 0);
  return holes.map(cellOf).flatMap(([x, y]) => steps.map(([dx, dy]) => holeName([x + dx, y + dy])));
}

function load() {
  const { holes, start, goal, grid } = puzzle();
  const gridded = onGrid(puzzle());
  places = new Map(holesOf(new Position(puzzle())).map((each) => [each.hole, each]));
  for (const hole of gridded ? ghostsRound(puzzle()) : []) if (!places.has(hole)) places.set(hole, { hole, ghost: true });
  marks = new Map(marksOf(puzzle()).map((mark) => [mark.start, mark.end]));
  $("#goal-kind").value = kindOf(goal);
  $("#goal-any").textContent = marks.size ? "Only the marked pegs" : "One peg anywhere";
  $("#grid").value = grid;
  $("#grid").disabled = $('#tools [value="holes"]').disabled = !gridded;
  if (!gridded && tool() === "holes") $('#tools [value="pegs"]').checked = true;
  enable($("#unedit"), earlier.length > 0);
  status(goalInWords(puzzle(), namesOf(puzzle())), `${plural(holes.length, "hole")} · ${plural(start.length, "peg")}`);
  draw();
}

function draw() {
  const names = namesOf(puzzle());
  const holes = [...places.values()].map((each) => ({ ...each, active: true, chosen: each.hole === marking }));
  board.draw({ layout: layoutOf(puzzle()), names: names.onHoles ? names : Names.none(puzzle()), holes });
}

/** A game that has moves stays in the history. */
function exchange(game) {
  const milestone = page.state.play.begun;
  page.state.play = game;
  save({ milestone });
}

export function replace(next) {
  hush();
  marking = null;
  const key = ({ grid, holes, jumps, start, goal }) => JSON.stringify([grid, holes, jumps, start, goal]);
  if (key(next) !== key(puzzle())) {
    earlier.push(page.state.play);
    exchange(new Game(next));
  }
  load();
}

/** The holes in reading order, and their names once the board is moved up to a1; null if it does not fit. */
function settled(holes) {
  if (!onGrid(puzzle())) return { holes, name: String };
  const [xs, ys] = [0, 1].map((axis) => holes.map(({ hole }) => cellOf(hole)[axis]));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  if (!holes.length || holes.length > MOST_HOLES || Math.max(Math.max(...xs) - left, Math.max(...ys) - top) >= MOST_SIDE) return null;
  const order = holes.map((_, k) => k).sort((a, b) => ys[a] - ys[b] || xs[a] - xs[b]);
  return { holes: order.map((k) => holes[k]), name: (hole) => holeName([cellOf(hole)[0] - left, cellOf(hole)[1] - top]) };
}

/** A goal that the library will take, and what had to give way. Marks go only with a finish that has room for them. */
function reconciled(kind, rings, pairs) {
  const fitting = kind === "any" || (kind === "finish" && pairs.length <= rings.length && pairs.every(([, end]) => !end || rings.includes(end)));
  if (pairs.length && !fitting) return [goalOf("any", [], pairs), ["It did not fit the marks, so it is now to leave only the marked pegs."]];
  const goal = goalOf(kind, rings, pairs);
  return [goal, kindOf(goal) === kind ? [] : ["No ring is left, so the last peg may now end anywhere."]];
}

/** Gives each hole's new name. Whatever else an edit does to the goal, it says. */
function commit(kind = $("#goal-kind").value) {
  const made = settled([...places.values()].filter(({ ghost }) => !ghost));
  if (!made) {
    load();
    say("error", "That is not a board for this page", [`It needs 1 to ${MOST_HOLES} holes, within ${MOST_SIDE} rows and columns.`]);
    return String;
  }
  const { holes, name } = made;
  const names = (test) => holes.filter(test).map(({ hole }) => name(hole));
  const kept = [...marks].filter(([start, end]) => places.get(start).peg && !places.get(end)?.ghost);
  const [goal, told] = reconciled(kind, names(({ ring }) => ring), kept.map((pair) => pair.map((hole) => hole && name(hole))));
  if (kept.length < marks.size) told.push("A mark has gone with its peg or its hole.");
  const grid = onGrid(puzzle()) ? $("#grid").value : "custom";
  replace({ ...puzzle(), grid, holes: names(() => true), start: names(({ peg }) => peg), goal });
  if (told.length) say("note", "The goal has changed", told);
  return name;
}

function paint(place) {
  if (tool() === "holes") return Object.assign(place, stroke.on ? { ghost: false } : { ghost: true, peg: false, ring: false });
  if (tool() === "goal" && $("#goal-kind").value === "reach") for (const other of places.values()) other.ring = false;
  return Object.assign(place, { ghost: false, [tool() === "pegs" ? "peg" : "ring"]: stroke.on });
}

/** The first press marks a peg, and the second says where it must end. */
function mark(place) {
  const start = marking;
  const end = place && !place.ghost ? place.hole : null;
  if (start) {
    for (const [other, its] of marks) if (its === end) marks.set(other, null);
    marks.set(start, end);
  } else if (!place?.peg) return;
  else if (!marks.delete(place.hole)) marks.set(place.hole, null);
  const name = commit();
  if (start || !marks.has(name(place.hole))) return;
  const told = [...$("#answer").querySelectorAll("p")].map((line) => `The goal has changed. ${line.textContent}`);
  marking = name(place.hole);
  draw();
  say("note", "This peg must survive", [...told, "Now choose the hole in which it must end."], { "It may end anywhere": () => mark(null) });
}

// Only the Holes tool adds holes as it goes. With another, it takes a tap on the very place.
const brush = {
  press(hole) {
    const place = places.get(hole);
    if (tool() === "marks") return mark(place);
    stroke = place && { on: Boolean({ pegs: !place.peg, holes: place.ghost, goal: !place.ring }[tool()]), last: hole };
    brush.drag(hole);
  },
  drag(hole) {
    const place = places.get(hole);
    if (!stroke || !place || (place.ghost && tool() !== "holes")) return;
    stroke.last = paint(place).hole;
    draw();
  },
  release(_, dragged) {
    if (!stroke) return;
    const { last } = stroke;
    if (!dragged && places.get(last).ghost && tool() !== "holes") paint(places.get(last));
    stroke = null;
    const rings = [...places.values()].some(({ ring }) => ring);
    const name = commit(tool() === "goal" && rings && $("#goal-kind").value !== "reach" ? "finish" : undefined);
    board.spots.focus(name(last), board.svg.contains(document.activeElement));
  },
};

export const view = {
  gestures: brush,
  keys: { u: () => $("#unedit").click() },
  draw: load,
  enter() {
    marking = null;
    load();
  },
};

for (const [id, pegged] of [["#fill", () => true], ["#clear", () => false], ["#invert", (peg) => !peg]]) {
  $(id).onclick = () => {
    for (const each of places.values()) each.peg = !each.ghost && pegged(each.peg);
    commit();
  };
}
$("#unedit").onclick = () => {
  hush();
  exchange(earlier.pop());
  view.enter();
};
$("#tools").onchange = () => {
  if (marking) replace(puzzle());
  if (tool() === "marks") say("note", "Choose a peg that must survive", ["To take a mark off, choose its peg again."]);
};
$("#grid").onchange = () => commit();
$("#goal-kind").onchange = ({ target }) => {
  const holes = [...places.values()].filter(({ ghost }) => !ghost);
  if (["finish", "reach"].includes(target.value)) {
    if (!holes.some(({ ring }) => ring)) holes[holes.length >> 1].ring = true;
    $('#tools [value="goal"]').checked = true;
  }
  const unmarked = marks.size > 0 && !["any", "finish"].includes(target.value);
  if (unmarked) marks.clear();
  commit();
  if (unmarked) say("note", "The marks have gone", ["This goal cannot have marked pegs."]);
};
