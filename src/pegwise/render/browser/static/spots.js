// What the pointer, the keyboard and a screen reader meet of a board. A spot outlives a scene, to
// keep the focus.

import { add } from "./dom.js";

const VERDICTS = new Map([[true, " (winning)"], [false, " (losing)"], [null, " (not yet known)"]]);

function described({ hole, peg, ghost, ring, target, chosen, jumps = [], label, tag, flag }, names, verdicts) {
  const ways = jumps.map((jump) => names.hole(jump[2]) + (VERDICTS.get(verdicts.get(jump)) ?? ""));
  return [
    !hole.includes(",") && names.hole(hole), ghost ? "no hole" : peg ? "peg" : "empty",
    tag && `marked ${tag}`, ring && "goal", flag && `goal of ${flag}`, label, chosen && "chosen",
    ways.length && `can jump to ${ways.join(" or ")}`, target && (peg ? "can be jumped over" : "can land here"),
  ].filter(Boolean).join(", ");
}

export class Spots {
  #spots = new Map();

  constructor(layer) {
    this.layer = layer;
    this.holes = [];
  }

  place(holes, layout, names, verdicts) {
    this.holes = holes.map(({ hole }) => hole);
    const wanted = new Set(this.holes);
    for (const [hole, spot] of this.#spots) if (!wanted.has(hole) && this.#spots.delete(hole)) spot.remove();
    for (const each of holes) {
      const { hole, active, target, jumps } = each;
      if (!this.#spots.has(hole)) this.#spots.set(hole, add(this.layer, "circle", { r: 20, role: "button", tabindex: -1, "data-hole": hole }));
      const [cx, cy] = layout.at(hole);
      const attributes = { cx, cy, class: `spot${active || target || jumps?.length ? " active" : ""}`, "aria-label": described(each, names, verdicts) };
      for (const [name, value] of Object.entries(attributes)) this.#spots.get(hole).setAttribute(name, value);
    }
    if (!this.layer.querySelector('[tabindex="0"]')) this.focus(this.holes[holes.length >> 1], false);
  }

  /** Makes a hole the board's one tab stop. */
  focus(hole, now = true) {
    const spot = this.#spots.get(hole);
    if (!spot) return;
    this.layer.querySelector('[tabindex="0"]')?.setAttribute("tabindex", -1);
    spot.setAttribute("tabindex", 0);
    if (now) spot.focus({ preventScroll: true });
  }
}
