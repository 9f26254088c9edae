// Duotaire against the engine. Each turn is one move. In the notes, `hops` allows several jumps in
// a turn, `first` lets the engine start, and `open` says that the user's last turn may go on.

import { FIRST_SECONDS, ask, hush, notKnown, say } from "./card.js";
import { $, enable, plural } from "./dom.js";
import { holeName } from "./grid.js";
import { Hand } from "./hand.js";
import { layoutOf } from "./layout.js";
import { namesOf, page, save } from "./page.js";
import { Position, readMove } from "./rules.js";
import { board, holesOf, status } from "./stage.js";
import { JUMP_MILLISECONDS } from "./timeline.js";

const PAUSE_MILLISECONDS = 450; // so that the user's own move is seen first
const LINE_CELLS = 13;

const game = () => page.state.duotaire;
const position = () => new Position(game().puzzle, game().turns.flat());
const yours = () => Boolean(game().notes.open) || (game().turns.length % 2 === 0) === !game().notes.first;
const written = (move) => namesOf(game().puzzle).move(move);

function legal() {
  if (!game() || !yours()) return [];
  const jumps = position().jumps();
  return game().notes.open ? jumps.filter(([from]) => from === game().turns.at(-1)?.at(-1)[2]) : jumps;
}

const hand = new Hand({ legal, jump, draw, quick: () => page.state.options.quick });

function draw(arrows = []) {
  if (!game()) return;
  const { puzzle, turns, notes } = game();
  const now = position();
  board.draw({ layout: layoutOf(puzzle), names: namesOf(puzzle), holes: holesOf(now, hand.marks()), arrows });
  let headline = notes.open ? "Jump again, or end your turn" : yours() ? "Your turn" : "The engine's turn";
  if (!now.jumps().length) headline = yours() ? "You cannot jump: the engine wins" : "The engine cannot jump: you win!";
  status(hand.landing ? "Choose the peg to jump over" : headline, `${plural(now.pegs.size, "peg")} · ${plural(turns.length, "turn")}`);
  $("#duel-end").hidden = !notes.open;
  enable($("#duel-hint"), legal().length > 0 && !notes.open);
  enable($("#duel-undo"), turns.length > (notes.first ? 1 : 0));
}

function changed() {
  hush();
  save();
  draw();
  if (!yours() && position().jumps().length) reply();
}

function jump(made, slid) {
  const { turns, notes } = game();
  if (notes.open) turns.at(-1).push(made);
  else turns.push([made]);
  notes.open = notes.hops && position().jumps().some(([from]) => from === made[2]) ? "1" : "";
  changed();
  if (slid) board.animate([made], JUMP_MILLISECONDS);
}

const judge = (seconds) => ask("duotaire", { puzzle: position().asPuzzle(), multihop: Boolean(game().notes.hops), seconds });

async function reply() {
  const [asked, turns] = [game(), String(game().turns)];
  await new Promise((done) => setTimeout(done, PAUSE_MILLISECONDS));
  const current = () => page.state.view === "duotaire" && game() === asked && String(asked.turns) === turns;
  const found = current() && await judge(FIRST_SECONDS);
  if (!current()) return;
  if (!found) {
    if ($("#answer").dataset.tone !== "error") say("note", "The engine has stopped", [], { "Let it play": changed });
    return;
  }
  const move = readMove(asked.puzzle, found.move);
  asked.turns.push(move);
  changed();
  board.animate(move, 1.5 * JUMP_MILLISECONDS);
  say("note", `The engine played ${written(move)}`, found.limit ? [`It is a guess: the search met its ${found.limit} limit.`] : []);
}

async function hint(seconds = FIRST_SECONDS) {
  hush();
  const found = await judge(seconds);
  if (!found) return;
  if (found.limit) return notKnown(found.limit, seconds, hint);
  if (!found.nim_value) return say("no", "Against best play you lose", ["The nim-value is 0: every turn has a winning reply."]);
  const move = readMove(game().puzzle, found.move);
  draw([{ move }]);
  say("yes", `Play ${written(move)}`, [`The nim-value is ${found.nim_value}, and that brings it to 0.`]);
}

function randomLine() {
  const holes = Array.from({ length: LINE_CELLS }, (_, x) => holeName([x, 0]));
  const puzzle = { format: 1, grid: "square", holes, start: holes.filter(() => Math.random() < 0.68), goal: { finish: "any" } };
  return new Position(puzzle).jumps().length >= 4 ? puzzle : randomLine();
}

async function start() {
  hush();
  const name = $("#duel-board").value;
  let puzzle = name === "line" ? randomLine() : page.state.play.position().asPuzzle();
  if (!["line", "this"].includes(name)) puzzle = (await ask("read", { text: name }))?.puzzle;
  if (!puzzle) return;
  const flag = (id) => ($(id).checked ? "1" : "");
  const milestone = Boolean(game());
  page.state.duotaire = { puzzle: new Position(puzzle).asPuzzle(), turns: [], notes: { hops: flag("#multihop"), first: flag("#engine-first") } };
  save({ milestone });
  changed();
}

export const view = {
  gestures: hand,
  draw,
  keys: { u: () => $("#duel-undo").click(), h: () => $("#duel-hint").click() },
  enter() {
    if (!game()) return start();
    $("#multihop").checked = Boolean(game().notes.hops);
    $("#engine-first").checked = Boolean(game().notes.first);
    changed();
  },
};

$("#duel-hint").onclick = () => hint();
$("#duel-end").onclick = () => {
  game().notes.open = "";
  changed();
};
$("#duel-undo").onclick = () => {
  game().notes.open = "";
  do game().turns.pop();
  while (game().turns.length && !yours());
  changed();
};
$("#duel-form").onsubmit = (event) => {
  event.preventDefault();
  start();
};
