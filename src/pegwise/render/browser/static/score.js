// The written record of a game: the moves of its current line, and its variations.

import { $, make, plural } from "./dom.js";
import { shared } from "./game.js";
import { joined } from "./rules.js";

/** The move that holds a line's jump number `count`, and its own number. Both count from 1. */
export function moveAt(jumps, count) {
  const number = joined(jumps.slice(0, count)).length;
  return { number, move: joined(jumps)[number - 1] };
}

/** The list scrolls to its current entry, and the page stays where it is. */
function fill(list, buttons) {
  const { scrollTop } = list;
  const current = buttons.find((button) => button.hasAttribute("aria-current"));
  for (const button of buttons) button.tabIndex = button === (current ?? buttons[0]) ? 0 : -1;
  list.replaceChildren(...buttons.map((button) => make("li", button)));
  list.scrollTop = current ? scrollTop : 0;
  if (!current) return;
  const [outer, inner] = [list, current].map((node) => node.getBoundingClientRect());
  const margin = Math.min(inner.height, (outer.height - inner.height) / 2);
  list.scrollTop += Math.min(inner.top - outer.top - margin, 0) + Math.max(inner.bottom - outer.bottom + margin, 0);
}

function entry(content, key, current, onclick) {
  const button = make("button", content, { onclick });
  button.dataset.key = key;
  if (current) button.setAttribute("aria-current", "step");
  return button;
}

/** `mistake` has the jumps up to one that lost. goTo(at) shows a moment of the line. */
export function listMoves(game, names, mistake, goTo) {
  const { jumps } = game.line;
  const lost = mistake && shared(mistake, jumps) === mistake.length ? mistake.length : 0;
  let made = 0;
  fill($("#moves"), joined(jumps).map((move, k) => {
    const [before, after] = [made, (made += move.length)];
    const holds = (count) => before < count && count <= after;
    const button = entry(`${k + 1}. ${names.move(move)}`, k, holds(game.at), () => goTo(after));
    button.classList.toggle("ahead", before >= game.at);
    if (holds(lost)) Object.assign(button, { title: "This move lost the game" }).classList.add("mistake");
    return button;
  }));
}

export function listLines(game, names, turnTo) {
  $("#variations").hidden = game.lines.length < 2;
  fill($("#lines"), game.lines.map((line, k) => {
    const { jumps, solution } = line;
    // The first line is known by where the next leaves it.
    const count = k ? game.fork(line).count : shared(jumps, game.lines[1]?.jumps ?? []);
    const { number, move } = moveAt(jumps, Math.min(count + 1, jumps.length));
    const title = solution ? "Solution" : k ? "Variation" : "First line";
    const parts = [
      make("b", title), " ", make("span", move ? `${number}. ${names.move(move)}` : ""), " ",
      make("small", plural(joined(jumps).length, "move")),
    ];
    return entry(parts, k, line === game.line, () => line === game.line || turnTo(line));
  }));
}

// A list is one tab stop, and the arrow keys move within it.
for (const list of [$("#moves"), $("#lines")]) {
  list.onkeydown = (event) => {
    const buttons = [...list.querySelectorAll("button")];
    const at = buttons.indexOf(event.target);
    const next = { ArrowLeft: at - 1, ArrowUp: at - 1, ArrowRight: at + 1, ArrowDown: at + 1, Home: 0, End: buttons.length - 1 }[event.key];
    if (next === undefined || event.altKey) return;
    event.preventDefault();
    buttons[next]?.focus();
  };
}
