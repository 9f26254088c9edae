// The whole state as the part of the address after "#". docs/page.md describes the formats.

import { Game } from "./game.js";
import { KINDS, goalOf, kindOf, marksOf, ringsOf } from "./goals.js";
import { WAYS, cellOf, holeName, onGrid } from "./grid.js";
import { NOTATIONS } from "./names.js";
import { Position, readJumps, readMove, writeJumps, writeMove } from "./rules.js";

export const MOST_HOLES = 2500;
export const MOST_SIDE = 100;

const PREFIXES = { play: "", duotaire: "d.", army: "a." };
const VIEWS = ["play", "edit", "duotaire", "army"];
const OPTIONS = ["verdicts", "quick", "names"];

function require(condition, complaint) {
  if (!condition) throw new Error(complaint);
}

const listIn = (text, parting = ",") => (text ? text.split(parting) : []);

function placeIn(text, count, complaint) {
  require(/^\d+$/.test(text) && Number(text) < count, complaint);
  return Number(text);
}

function rowsOf(holes, marked) {
  const rows = [];
  for (const hole of holes) {
    const [x, y] = cellOf(hole);
    (rows[y] ??= [])[x] = marked.has(hole) ? "o" : ".";
  }
  return Array.from(rows, (row) => Array.from(row ?? [], (mark) => mark ?? "_").join("")).join("/");
}

function holesIn(rows, marks) {
  return rows.split("/").flatMap((row, y) =>
    [...row].flatMap((mark, x) => (marks.includes(mark) ? [holeName([x, y])] : [])));
}

/** Holes by their places. A jump that may be made backwards too is `0-1-2`, and another `0:1:2`. */
function jumpsField({ holes, jumps }) {
  const places = new Map(holes.map((hole, k) => [hole, k]));
  const all = new Set(jumps.map(String));
  return jumps.flatMap((jump) => {
    const numbers = jump.map((hole) => places.get(hole));
    if (!all.has(String([...jump].reverse()))) return [numbers.join(":")];
    return numbers[0] < numbers[2] ? [numbers.join("-")] : [];
  }).join(",");
}

function puzzleFields(puzzle) {
  const { grid, holes, goal } = puzzle;
  const pegs = new Set(puzzle.start);
  return {
    grid,
    ...(onGrid(puzzle) ? { board: rowsOf(holes, pegs) } : {
      board: holes.map((hole) => (pegs.has(hole) ? "o" : ".")).join(""),
      holes: holes.join(","),
      jumps: jumpsField(puzzle),
    }),
    goal: [kindOf(goal), ...ringsOf(goal)].join(","),
    marks: marksOf(puzzle).map(({ start, end }) => (end ? `${start}:${end}` : start)).join(","),
    taken: goal.taken,
  };
}

function gridBoardIn(grid, board) {
  require(Object.hasOwn(WAYS, grid), "its grid is not known");
  const rows = board.split("/");
  require(rows.length <= MOST_SIDE && rows.every((row) => row.length <= MOST_SIDE), "its board is too wide");
  return { holes: holesIn(board, "o."), start: holesIn(board, "o") };
}

function customBoardIn(board, names, triples) {
  const holes = listIn(names);
  require(holes.length === board.length && new Set(holes).size === holes.length, "its holes do not fit its board");
  const jumps = listIn(triples).flatMap((text) => {
    const jump = text.split(/[-:]/).map((place) => holes[placeIn(place, holes.length, "a jump is off the board")]);
    require(jump.length === 3 && new Set(jump).size === 3, "a jump is not three holes");
    return text.includes(":") ? [jump] : [jump, [...jump].reverse()];
  });
  return { holes, jumps, start: holes.filter((_, k) => board[k] === "o") };
}

function puzzleIn({ grid, board, holes: names, jumps, goal = "any", marks, taken }) {
  require(/^[o._/]+$/.test(board), "its board has a strange mark");
  const fields = grid === "custom" ? customBoardIn(board, names, jumps) : gridBoardIn(grid, board);
  const { holes, start } = fields;
  require(holes.length && holes.length <= MOST_HOLES, "its board has no holes, or too many");
  const [kind, ...rings] = goal.split(",");
  require(KINDS.includes(kind), "its goal is not known");
  require([...rings, ...listIn(taken)].every((hole) => holes.includes(hole)), "its goal is off the board");
  const marked = listIn(marks).map((mark) => mark.split(":")).map(([from, to = null]) => [from, to]);
  require(marked.every(([from, to]) => start.includes(from) && (to === null || holes.includes(to))), "a mark is on no peg, or off the board");
  return { format: 1, grid, ...fields, goal: goalOf(kind, rings, marked, taken) };
}

/** Each variation is the line that it leaves, the jumps that they share, and the rest. */
function gameFields(game) {
  const { puzzle, lines, line, at, sand = [] } = game;
  const written = (jumps) => writeJumps(puzzle, jumps).join(",");
  const variations = lines.slice(1).map((each) => {
    const { count, parent } = game.fork(each);
    return [lines.indexOf(parent), count, written(each.jumps.slice(count))].join(":");
  });
  return {
    sand: rowsOf(sand, new Set(sand)),
    moves: written(lines[0].jumps),
    lines: variations.join(";"),
    solutions: lines.flatMap(({ solution }, k) => (solution ? [k] : [])).join(","),
    line: line === lines[0] ? "" : String(lines.indexOf(line)),
    at: at === line.jumps.length ? "" : String(at),
  };
}

function gameIn(puzzle, { sand = "", moves, lines: variations, solutions, line: number = "0", at }, notes) {
  const first = listIn(moves).map((move) => readMove(puzzle, move));
  const lines = [{ jumps: first.flat() }];
  const lineIn = (text) => lines[placeIn(text, lines.length, "it names a variation that it does not hold")];
  for (const [parent, count, rest] of listIn(variations, ";").map((text) => text.split(":"))) {
    const { jumps } = lineIn(parent);
    const common = jumps.slice(0, placeIn(count, jumps.length + 1, "a variation starts at no moment of its game"));
    lines.push({ jumps: [...common, ...readJumps(puzzle, listIn(rest))] });
  }
  for (const { jumps } of lines) new Position(puzzle, jumps);
  for (const text of listIn(solutions)) lineIn(text).solution = true;
  const line = lineIn(number);
  // `at` counts the entries of `moves`, where one that was typed may hold several jumps.
  const steps = line === lines[0] ? first : line.jumps.map((jump) => [jump]);
  const made = placeIn(at ?? String(steps.length), steps.length + 1, "it is at no moment of its game");
  const game = new Game(puzzle, { lines, line, at: steps.slice(0, made).flat().length, notes });
  game.sand = onGrid(puzzle) ? holesIn(sand, "o").filter((hole) => puzzle.holes.includes(hole)) : [];
  return game;
}

const duelFields = ({ puzzle, turns }) => ({ moves: turns.map((turn) => writeMove(puzzle, turn)).join(",") });

function duelIn(puzzle, { moves }, notes) {
  const turns = listIn(moves).map((move) => readMove(puzzle, move));
  new Position(puzzle, turns.flat());
  return { puzzle, turns, notes };
}

const FIRST_FORMAT = ["grid", "board", "goal", "sand", "moves", "at"];
const SECOND_FORMAT = ["holes", "jumps", "marks", "taken", "lines", "solutions", "line"];

export function encode(state) {
  const fields = [["view", state.view]];
  let format = 1;
  for (const [name, prefix] of Object.entries(PREFIXES)) {
    const game = state[name];
    if (!game) continue;
    const own = { ...puzzleFields(game.puzzle), ...(name === "duotaire" ? duelFields : gameFields)(game), ...game.notes };
    if (own.goal === "most" || SECOND_FORMAT.some((key) => own[key])) format = 2;
    for (const [key, value] of Object.entries(own)) fields.push([prefix + key, value]);
  }
  const tidy = (value) => encodeURIComponent(value).replace(/%2C|%2F|%3A|%3B/g, decodeURIComponent);
  // The version comes last, so that a link which was cut short is noticed.
  fields.push(...OPTIONS.map((key) => [key, state.options[key]]), ["v", format]);
  return `#${fields.filter(([, value]) => value).map(([key, value]) => `${key}=${tidy(value)}`).join("&")}`;
}

/** Throws, saying why, if the link cannot be read. */
export function decode(hash) {
  const fields = new URLSearchParams(hash.slice(1));
  require(fields.get("v"), "it was cut short");
  require(["1", "2"].includes(fields.get("v")), "it was made by a later pegwise");
  const state = { view: fields.get("view"), options: Object.fromEntries(OPTIONS.map((key) => [key, fields.get(key)])) };
  require(VIEWS.includes(state.view), "its view is not known");
  require(Object.hasOwn(NOTATIONS, state.options.names ?? "letters"), "its notation is not known");
  require(fields.has("board"), "it has no board");
  for (const [name, prefix] of Object.entries(PREFIXES)) {
    if (!fields.has(`${prefix}board`)) continue;
    const pairs = [...fields]
      .filter(([key]) => key.startsWith(prefix) && !["v", "view", ...OPTIONS].includes(key))
      .map(([key, value]) => [key.slice(prefix.length), value])
      .filter(([key]) => /^[a-z]+$/.test(key));
    const own = Object.fromEntries(pairs);
    const notes = Object.fromEntries(pairs.filter(([key]) => ![...FIRST_FORMAT, ...SECOND_FORMAT].includes(key)));
    state[name] = (name === "duotaire" ? duelIn : gameIn)(puzzleIn(own), own, notes);
  }
  return state;
}
