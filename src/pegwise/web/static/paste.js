// A pasted board. Where its text can be read in several ways, the user chooses among their pictures.

import { Board } from "./board.js";
import { ask, hush, say, sentence } from "./card.js";
import { $, add, make, plural } from "./dom.js";
import { replace } from "./edit.js";
import { layOut, layoutOf } from "./layout.js";
import { Names } from "./names.js";
import { Position } from "./rules.js";
import { holesOf } from "./stage.js";

function choice({ puzzle, drawing, words }) {
  const onclick = () => {
    replace(puzzle);
    $("#board").scrollIntoView({ block: "nearest" });
  };
  const button = make("button", [], { onclick });
  if (drawing) layOut(puzzle, drawing);
  const svg = add(button, "svg", { "aria-hidden": "true" });
  new Board(svg).draw({ layout: layoutOf(puzzle), names: Names.none(puzzle), holes: holesOf(new Position(puzzle)) });
  button.append(make("b", `${plural(puzzle.holes.length, "hole")}, ${plural(puzzle.start.length, "peg")}`), " ", make("small", words));
  return button;
}

/** `tell(pictures, actions)` fills the card, if there are readings from number `skip` on. */
async function offer(text, tell, skip = 0) {
  const found = await ask("readings", { text, skip }, null);
  if (!found?.readings?.length) return;
  const next = found.more ? { "Show more": () => offer(text, tell, skip + found.readings.length) } : {};
  tell(make("div", found.readings.map(choice), { className: "readings" }), next, found.readings.length + skip);
}

$("#paste").onsubmit = async (event) => {
  event.preventDefault();
  hush();
  const text = $("#picture").value;
  const answer = await ask("read", { text });
  if (answer) {
    const guesses = answer.guesses.map(sentence);
    replace(answer.puzzle);
    if (!guesses.length) return $("#board").scrollIntoView({ block: "nearest" });
    const check = (more, actions) => say("unknown", "Check how it was read", [...guesses, ...more], actions);
    check([]);
    await offer(text, (pictures, actions, count) => count > 1 && check(["It could be any of these:", pictures], actions));
  } else if ($("#answer").dataset.tone === "error") {
    const why = $("#answer p").textContent;
    await offer(text, (pictures, actions, count) => say("unknown", count > 1 ? "Which did you mean?" : "Did you mean this?", [why, pictures], actions));
  }
};
