// Reads the address, and shows the view that it names.

import { decode } from "./address.js";
import { view as army } from "./army.js";
import { hush, say } from "./card.js";
import { $, make } from "./dom.js";
import { view as duotaire } from "./duotaire.js";
import { view as edit } from "./edit.js";
import { keepFocus } from "./focus.js";
import { Game } from "./game.js";
import { WAYS } from "./grid.js";
import { listen, listenForKeys } from "./input.js";
import "./newgame.js";
import { page, save } from "./page.js";
import "./paste.js";
import { view as play } from "./play.js";
import { fetchLayout } from "./server.js";
import * as timeline from "./timeline.js";

const VIEWS = { play, edit, duotaire, army };
const all = (selector) => document.querySelectorAll(selector);

let view = null;

function show() {
  const name = page.state.view;
  hush();
  timeline.stop();
  view?.leave?.();
  for (const part of all("[data-for]")) part.hidden = !part.dataset.for.split(" ").includes(name);
  for (const tab of all("nav button")) {
    if (tab.dataset.view === name) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
  }
  $("#quick").checked = Boolean(page.state.options.quick);
  $("#names").value = page.state.options.names ?? "letters";
  $("main").hidden = false;
  view = VIEWS[name];
  view.enter();
}

async function open(start) {
  const { hash } = location;
  const fresh = { view: "play", play: new Game(start.puzzle), options: { names: start.notation } };
  let [state, fault] = [fresh, null];
  try {
    if (hash) state = decode(hash);
    for (const game of [state.play, state.duotaire, state.army]) if (game) await fetchLayout(game.puzzle);
  } catch (error) {
    [state, fault] = [fresh, error.message];
  }
  if (hash !== location.hash) return;
  page.state = state;
  // A link that cannot be read stays in the address bar, so that it can be mended.
  if (!fault) save();
  show();
  if (fault) say("error", "This link cannot be read", [`The cause: ${fault}. Here is a fresh game instead.`]);
}

function choose(option, value) {
  page.state.options[option] = value;
  save();
  view.draw();
}

for (const select of all("[data-grids]")) {
  select.append(...Object.keys(WAYS).map((value) => make("option", value[0].toUpperCase() + value.slice(1), { value })));
}
for (const button of all("[data-view]")) {
  button.onclick = () => {
    page.state.view = button.dataset.view;
    save({ milestone: true });
    show();
  };
}
$("#quick").onchange = ({ target }) => choose("quick", target.checked ? "1" : null);
$("#names").onchange = ({ target }) => {
  hush(); // the card has the old names
  choose("names", target.value === "letters" ? null : target.value);
  view.renamed?.();
};
$("#share").onclick = async ({ target }) => {
  try {
    await navigator.clipboard.writeText(location.href);
    target.textContent = "Copied";
    setTimeout(() => (target.textContent = "Copy link"), 1500);
  } catch {
    say("note", "Copy the address from the address bar", ["It holds everything on this page."]);
  }
};

const start = await (await fetch("api/start")).json();
await fetchLayout(start.puzzle);
page.mostSeconds = start.seconds;
keepFocus();
listen(() => view?.gestures ?? {});
listenForKeys(() => view?.keys ?? {});
addEventListener("popstate", () => open(start));
open(start);
