// An army, found by the server and marched on the timeline. `notes.desert` names its desert.

import { ask, hush, notKnown, say } from "./card.js";
import { $, enable, plural } from "./dom.js";
import { Game } from "./game.js";
import { solved } from "./goals.js";
import { layoutOf } from "./layout.js";
import { Names } from "./names.js";
import { page, save } from "./page.js";
import { readJumps } from "./rules.js";
import { board, holesOf, status } from "./stage.js";
import * as timeline from "./timeline.js";

const SECONDS = 15;
const ANY_ARMY = 1e6; // jumps that are enough

const game = () => page.state.army;

function draw() {
  timeline.show(view);
  enable($("#smaller"), Boolean(game()?.begun));
  if (!game()) return;
  const { puzzle, line: { jumps }, at, sand } = game();
  const [now, sandy] = [game().position(), new Set(sand)];
  board.draw({ layout: layoutOf(puzzle), names: Names.none(puzzle), holes: holesOf(now, (hole) => ({ sand: sandy.has(hole) })) });
  const army = jumps.length ? `An army of ${plural(puzzle.start.length, "peg")}` : "No army";
  status(solved(now) ? "A peg has reached the target" : army, jumps.length ? `${at} of ${plural(jumps.length, "jump")}` : "");
}

/** It is a `milestone` if the user asked for it. */
async function find(desert, grid, { enough = ANY_ARMY, seconds = SECONDS, milestone = true } = {}) {
  timeline.stop();
  hush();
  const found = await ask("army", { desert, grid, enough, seconds }, "Looking for an army…");
  if (!found) return;
  const jumps = found.status === "unknown" ? null : readJumps(found.puzzle, found.moves);
  if (!jumps || (jumps.length > enough && !found.optimal)) {
    return notKnown(found.limit, seconds, (longer) => find(desert, grid, { enough, seconds: longer }));
  }
  const replaces = Boolean(game());
  page.state.army = Object.assign(new Game(found.puzzle, { lines: [{ jumps }], notes: { desert } }), { sand: found.sand });
  save({ milestone: milestone && replaces });
  draw();
  if (found.status === "impossible") return say("no", "Impossible", [found.reason]);
  say("yes", found.optimal ? "The smallest army" : "An army", [found.reason]);
  timeline.run();
}

export const view = {
  game,
  draw,
  keys: timeline.KEYS,
  moved() {
    save();
    draw();
  },
  enter() {
    $("#desert").value = game()?.notes.desert ?? "level:4";
    $("#army-grid").value = game()?.puzzle.grid ?? "square";
    draw();
    if (!game()?.begun) find($("#desert").value, $("#army-grid").value, { milestone: false });
  },
};

$("#army-form").onsubmit = (event) => {
  event.preventDefault();
  find($("#desert").value, $("#army-grid").value);
};
$("#smaller").onclick = () => find(game().notes.desert, game().puzzle.grid, { enough: game().line.jumps.length - 1 });
