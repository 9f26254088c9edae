// Solitaire, with a coach. `notes.ask` is the question whose answer is showing.

import { advise, restoreProof } from "./advice.js";
import { hush, say } from "./card.js";
import { $, plural } from "./dom.js";
import { scored, solved } from "./goals.js";
import { namesOf, page, save } from "./page.js";
import { joined } from "./rules.js";
import { post } from "./server.js";
import { Table } from "./table.js";
import * as timeline from "./timeline.js";
import * as verdicts from "./verdicts.js";

const game = () => page.state.play;

const table = new Table({ game, names: () => namesOf(game().puzzle), quick: () => page.state.options.quick, changed });

let preparing = new AbortController();
let prepared = null;

function judge() {
  if (page.state.options.verdicts) verdicts.judge(table, prepared);
  else verdicts.hide(table);
}

function changed() {
  hush();
  delete game().notes.ask;
  save();
  judge();
  const { made, puzzle } = game();
  const now = game().position();
  if (solved(now)) say("yes", "Solved!", [`${plural(made.length, "jump")} in ${plural(joined(made).length, "move")}.`]);
  else if (!now.jumps().length && made.length) {
    const question = scored(puzzle.goal) ? { "Is that the best?": () => consult("win") } : { "Find my mistake": () => consult("mistake") };
    say("note", "No jumps left", [], question);
  }
}

function consult(question, seconds) {
  timeline.stop();
  hush();
  game().notes.ask = question;
  save();
  table.point([]);
  return advise({ table, consult }, question, seconds);
}

export const view = {
  gestures: table.hand,
  keys: { ...timeline.KEYS, h: () => consult("hint"), m: () => $("#verdicts-on").click() },
  enter() {
    const { notes, puzzle } = game();
    timeline.stop();
    preparing.abort();
    preparing = new AbortController();
    // Only a speed-up: a real question reports any failure.
    prepared = post("prepare", { puzzle }, preparing.signal).catch(() => {});
    $("#verdicts-on").checked = Boolean(page.state.options.verdicts);
    table.mistake = null;
    restoreProof(table);
    judge();
    table.point([]);
    if (notes.ask) consult(notes.ask);
  },
  leave() {
    verdicts.hide(table);
  },
  draw() {
    judge();
    table.draw();
  },
  renamed() {
    if (game().notes.ask) consult(game().notes.ask);
  },
};

for (const button of document.querySelectorAll("[data-ask]")) button.onclick = () => consult(button.dataset.ask);
$("#verdicts-on").onchange = ({ target }) => {
  page.state.options.verdicts = target.checked ? "1" : null;
  save();
  view.draw();
};
$("#drop").onclick = () => {
  timeline.stop();
  game().drop();
  save({ milestone: true });
  table.moved();
};
