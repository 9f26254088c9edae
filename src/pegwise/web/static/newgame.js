// The form that starts a game. Where it cannot give what was asked for, it says what it gave.

import { ask, hush, notKnown, say } from "./card.js";
import { $ } from "./dom.js";
import { Game } from "./game.js";
import { goalOf } from "./goals.js";
import { layoutOf } from "./layout.js";
import { namesOf, page, save } from "./page.js";
import { view } from "./play.js";

const GENERATING_SECONDS = 15;
const VACANCY_SECONDS = 0.5; // enough for the classic boards, and there may be many to try
const PATIENCE_SECONDS = 15;

function begin(puzzle) {
  hush();
  page.state.play = new Game(puzzle);
  save({ milestone: true });
  view.enter();
  $("#stage").scrollIntoView({ block: "nearest" }); // on a phone the form lies far below it
}

const vacated = (puzzle, hole, goal) => ({ ...puzzle, start: puzzle.holes.filter((other) => other !== hole), goal });

function centralGame(puzzle) {
  const points = puzzle.holes.map((hole) => layoutOf(puzzle).at(hole));
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const distances = points.map(([u, v]) => Math.round(Math.hypot(u - x, v - y)));
  const centre = puzzle.holes[distances.indexOf(Math.min(...distances))];
  return vacated(puzzle, centre, goalOf("finish", [centre]));
}

/** Where the usual game is impossible, the first vacancy from which one peg can be left serves. */
async function beginFull(usual) {
  const advise = (puzzle) => ask("advise", { puzzle, seconds: VACANCY_SECONDS }, "Setting up…");
  const verdict = await advise(usual);
  if (!verdict) return;
  if (verdict.status !== "impossible") return begin(usual);
  const names = namesOf(usual);
  const vacancy = usual.holes.find((hole) => !usual.start.includes(hole));
  const anyway = `With ${names.hole(vacancy)} empty, ${usual.goal.finish === "any" ? "one peg cannot be left" : "the last peg cannot end there"}.`;
  const deadline = performance.now() + 1000 * PATIENCE_SECONDS;
  for (const hole of new Set([vacancy, ...usual.holes])) {
    const puzzle = vacated(usual, hole, goalOf("any", []));
    const advice = await advise(puzzle);
    if (!advice) return;
    if (advice.winnable) {
      begin(puzzle);
      const instead = `So this game ${hole === vacancy ? "lets" : `starts with ${names.hole(hole)} empty, and lets`} the last peg end anywhere.`;
      return say("unknown", "The usual game is impossible on this board", [`${anyway} ${instead}`], { "Play the usual one anyway": () => begin(usual) });
    }
    if (performance.now() > deadline) break;
  }
  begin(usual);
  say("unknown", "This game is impossible", [`${anyway} No other start that can be won turned up.`]);
}

/** On the board of `puzzle`, or on a random one. */
async function generated(puzzle, difficulty, seconds) {
  const made = await ask("generate", { puzzle, difficulty, seconds }, "Making a puzzle…");
  if (made?.limit === "size") say("note", "No such puzzle turned up", ["This board may be too small for it. Try an easier one."]);
  else if (made?.limit) notKnown(made.limit, seconds, start);
  return made?.puzzle && made;
}

async function usualGame(name, seconds) {
  if (name === "this") return centralGame(page.state.play.puzzle);
  const puzzle = (await (name === "random" ? generated(null, "easy", seconds) : ask("read", { text: name })))?.puzzle;
  return puzzle && name === "random" ? centralGame(puzzle) : puzzle;
}

async function start(seconds = GENERATING_SECONDS) {
  const [name, kind] = [$("#new-board").value, $("#new-kind").value];
  const full = ["classic", "fool"].includes(kind);
  hush();
  const usual = name === "random" && !full ? null : await usualGame(name, seconds);
  if (usual === undefined) return;
  if (full) return kind === "fool" ? begin({ ...usual, goal: goalOf("most", []) }) : beginFull(usual);
  const made = await generated(usual, kind, seconds);
  if (!made) return;
  begin(made.puzzle);
  say("note", "A new puzzle", [made.reason]);
}

$("#new-game").onsubmit = (event) => {
  event.preventDefault();
  start();
};
