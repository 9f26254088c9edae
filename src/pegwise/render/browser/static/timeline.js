// Back and forth along the line of a game. The jumps past `at` wait to be redone.

import { $, enable } from "./dom.js";
import { board } from "./stage.js";

export const JUMP_MILLISECONDS = 180;

let view = null;
let timer = null;

export function stop() {
  clearTimeout(timer);
  timer = null;
  $("#run").textContent = "Watch";
}

export function goTo(at, milliseconds = JUMP_MILLISECONDS) {
  const game = view.game();
  if (!game || at < 0 || at > game.line.jumps.length || at === game.at) return;
  const forward = at === game.at + 1;
  game.at = at;
  view.moved();
  if (forward) board.animate([game.line.jumps[at - 1]], milliseconds);
}

export function step(by) {
  stop();
  goTo(view.game()?.at + by);
}

export function run() {
  stop();
  const game = view.game();
  const { length } = game.line.jumps;
  if (game.at === length) goTo(0);
  const pace = Math.max(130, Math.min(650, 25000 / length));
  const tick = () => {
    goTo(game.at + 1, 0.6 * pace);
    if (game.at < length) timer = setTimeout(tick, pace);
    else stop();
  };
  $("#run").textContent = "Pause";
  timer = setTimeout(tick, pace);
}

export const KEYS = { u: () => step(-1), r: () => step(1) };

/** `owner` has game(), and moved() for when `at` has changed. */
export function show(owner) {
  view = owner;
  const [at, length] = view.game() ? [view.game().at, view.game().line.jumps.length] : [0, 0];
  Object.assign($("#moment"), { max: length, disabled: !length }).value = at;
  enable($("#restart"), at > 0);
  enable($("#undo"), at > 0);
  enable($("#redo"), at < length);
  enable($("#run"), length > 0);
}

$("#restart").onclick = () => step(-view.game().at);
$("#undo").onclick = KEYS.u;
$("#redo").onclick = KEYS.r;
$("#moment").oninput = ({ target }) => step(target.value - view.game().at);
$("#run").onclick = () => (timer ? stop() : run());
