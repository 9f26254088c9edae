// A proof's colours or weights, and what they add up to as the game goes on. They hold for every
// position of the board, so they may stay on it through any jump, undo or variation.

import { $, actionRow, make } from "./dom.js";

const LETTERS = "ABC";

/** The colour whose count differs from both others in being odd or even; -1 if none does. */
const oddOneOut = (counts) => counts.findIndex((count) => counts.filter((other) => (other - count) % 2).length === 2);

function table(head, rows) {
  const row = ([name, ...cells]) => make("tr", [make("th", name, { scope: "row" }), ...cells.map((cell) => make("td", cell))]);
  return make("table", [make("tr", head.map((cell) => make("th", cell, { scope: "col" }))), ...rows.map(row)]);
}

function colourCounts({ colours, quantity }, pegs) {
  const counts = [0, 1, 2].map((colour) => pegs.filter((hole) => colours.get(hole) === colour).length);
  const cells = (some) => [...some.map((count) => [`${count} `, make("small", count % 2 ? "odd" : "even")]), make("b", LETTERS[oddOneOut(some)] ?? "none")];
  const swatches = [...LETTERS].map((letter, k) => make("span", letter, { className: `swatch tint-${k}` }));
  const odd = LETTERS[oddOneOut(counts)];
  const last = odd ? `So a last peg would stand on ${odd}.` : "But a last peg would make its own colour the odd one out.";
  return [
    table(["Pegs on", ...swatches, "Odd one out"], [["Now", ...cells(counts)], ...(quantity.goal ? [["Goal", ...cells(quantity.goal)]] : [])]),
    make("p", `Each jump turns all three from odd to even or back, so the odd one out never changes. ${quantity.goal ? "" : last}`),
  ];
}

function weightSum({ labels, quantity: { kind, modulus, goal } }, pegs, jump) {
  const weight = (hole) => Number(labels.get(hole));
  const sum = pegs.reduce((total, hole) => total + weight(hole), 0);
  if (kind === "lattice") {
    const row = modulus ? [`Modulo ${modulus}`, String(((sum % modulus) + modulus) % modulus), goal.join(" or ")] : null;
    return [
      table(["", "Now", "Goal"], [["Weight", String(sum), row ? "" : goal.join(" or ")], ...(row ? [row] : [])]),
      make("p", `No jump changes the pegs' weight${modulus ? ` modulo ${modulus}` : ""}.`),
    ];
  }
  const cost = jump && weight(jump[0]) + weight(jump[1]) - weight(jump[2]);
  const gap = sum < goal[0] ? `${goal[0] - sum} short` : `${sum - goal[0]} to spare`;
  return [
    table(["", "Now", "Goal needs", ""], [["Weight", make("b", String(sum)), String(goal[0]), make("b", gap)]]),
    make("p", `No jump can add to the pegs' weight.${jump ? ` The last one cost ${cost || "nothing"}.` : ""}`),
  ];
}

export class Proof {
  #shown = 0;

  /** `parts` are as render/browser/fields.py makes them. `actions` maps buttons' words to calls. */
  constructor(parts, actions = {}) {
    const map = (object) => new Map(Object.entries(object));
    this.parts = parts.map((part) => ({ ...part, labels: map(part.labels), colours: map(part.colours) }));
    this.actions = actions;
  }

  /** For `holesOf`. */
  marks(hole) {
    const { labels, colours } = this.parts[this.#shown];
    return { label: labels.get(hole), tint: colours.get(hole) };
  }

  /** `jump` led to the position. */
  show(position, jump, names, redraw) {
    const part = this.parts[this.#shown];
    const reading = part.quantity?.kind === "colours" ? colourCounts : part.quantity ? weightSum : () => [];
    const next = () => {
      this.#shown = (this.#shown + 1) % this.parts.length;
      redraw();
    };
    const several = this.parts.length > 1;
    $("#proof").replaceChildren(
      make("strong", names.rewrite(part.title) + (several ? ` (${this.#shown + 1} of ${this.parts.length})` : "")),
      ...reading(part, [...position.pegs.keys()], jump),
      ...part.notes.map((note) => make("p", names.rewrite(note))),
      ...actionRow({ ...(several ? { "Next part": next } : {}), ...this.actions }),
    );
  }
}
