// An HTML file's whole program: its answer, as render/browser/document.py wrote it, on the table.

import { $ } from "./dom.js";
import { keepFocus } from "./focus.js";
import { Game } from "./game.js";
import { listen, listenForKeys } from "./input.js";
import { layOut } from "./layout.js";
import { Names } from "./names.js";
import { Proof } from "./proof.js";
import { readJumps } from "./rules.js";
import { Table } from "./table.js";
import * as timeline from "./timeline.js";

const { puzzle, drawing, moves, sand, labels, parts, animate } = JSON.parse($("#answer").textContent);
const game = new Game(puzzle, { lines: [{ jumps: readJumps(puzzle, moves), solution: moves.length > 0 }] });
const names = labels ? new Names(puzzle, new Map(labels)) : Names.none(puzzle);
const table = new Table({ game: () => game, names: () => names, changed });

/** A solution shows its next jump, for whoever follows it on a board of their own. */
function changed() {
  const next = game.line.solution && game.line.jumps[game.at];
  table.arrows = next ? [{ move: [next] }] : [];
}

if (drawing) layOut(puzzle, drawing);
if (parts.length) table.proof = new Proof(parts);
table.sand = new Set(sand);
$("#record").hidden = !labels;
$("main").hidden = false;
keepFocus();
listen(() => table.hand);
// On the board, in a list and on the slider, the arrows have other work.
listenForKeys(({ target }) => (target.closest("#board, ol, input") ? timeline.KEYS : { ...timeline.KEYS, arrowleft: timeline.KEYS.u, arrowright: timeline.KEYS.r }));
table.moved();
if (animate && moves.length) timeline.run();
