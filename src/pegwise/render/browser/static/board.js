// Draws a scene. It keeps no state of the game; input.js turns gestures on it into calls.

import { add } from "./dom.js";
import { STEP, apart } from "./layout.js";

const LEAST_SPAN = 6 * STEP; // so that a tiny board does not get huge pegs
const MOST_NAMED = 20;
const MOST_LETTERS = 4; // of a name that is written on its hole
const SIGNS = { winning: "M-3.4.2l2.4 2.5 4.4-5.2", losing: "M-2.8-2.8l5.6 5.6m0-5.6l-5.6 5.6" };

export const verdictName = (verdict) => (verdict === null ? "unknown" : verdict ? "winning" : "losing");

const bearing = ([x, y], [u, v]) => (Math.atan2(v - y, u - x) * 180) / Math.PI;

export class Board {
  /** With no `spots` it is only a picture. */
  constructor(svg, spots = null) {
    Object.assign(this, { svg, spots });
    this.picture = add(svg, "g", { "aria-hidden": "true" });
    this.signs = add(svg, "g", { "aria-hidden": "true" });
    svg.prepend(this.picture, this.signs);
    svg.classList.add("board");
  }

  at(hole) {
    return this.layout.at(hole);
  }

  /**
   * A scene has a `layout`, `names`, and `holes`, each {hole, peg, ring, ...}. One that is a `ghost`
   * is not on the board yet. `arrows` are {move, kind}.
   */
  draw({ layout, names, holes, arrows = [], verdicts = new Map() }) {
    Object.assign(this, { layout, names, holes });
    this.picture.replaceChildren();
    this.svg.classList.toggle("free", Boolean(layout.free));
    const those = (test) => holes.filter(test).map(({ hole }) => hole);
    this.#ground(those(({ ghost }) => !ghost), those(({ sand }) => sand));
    const worded = holes.map((each) => ({ ...each, name: names.onHoles && !each.ghost && names.hole(each.hole) }));
    for (const each of worded) this.#mark(each);
    this.pegs = new Map(worded.filter(({ peg }) => peg).map((each) => [each.hole, this.#peg(each)]));
    for (const each of worded) if (each.flag) this.#tag(this.#group("flag", each.hole), each.flag, -13);
    for (const arrow of arrows) this.#arrow(arrow);
    this.#frame(those(() => true), names.shown && !names.onHoles);
    this.judge(verdicts);
  }

  /** `verdicts` maps jumps to true, false or null. They come late, so a sliding or carried peg is left alone. */
  judge(verdicts) {
    this.signs.replaceChildren();
    this.#verdicts(verdicts);
    this.spots?.place(this.holes, this.layout, this.names, verdicts);
  }

  /** Shows the move that led to the scene just drawn. */
  animate(move, milliseconds) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const timing = { duration: milliseconds * move.length, easing: "ease-in-out" };
    move.forEach(([, over], k) => {
      const taken = this.#peg({ hole: over });
      taken.animate({ opacity: [1, 1, 0] }, { ...timing, duration: milliseconds * (k + 1.3) })
        .onfinish = () => taken.remove();
    });
    const peg = this.picture.appendChild(this.pegs.get(move.at(-1)[2]));
    const route = [move[0][0], ...move.flatMap(([, over, to]) => [over, to])];
    peg.animate({ transform: route.map((hole) => `translate(${this.at(hole).join("px,")}px)`) }, timing);
  }

  /** Lets a peg follow the pointer. */
  carry(hole, point) {
    this.picture.appendChild(this.pegs.get(hole)).setAttribute("transform", `translate(${point})`);
  }

  #path(kind, d, parent = this.picture) {
    if (d) add(parent, "path", { class: kind, d });
  }

  #group(kind, hole) {
    return add(this.picture, "g", { class: kind, transform: `translate(${this.at(hole)})` });
  }

  #ground(holes, sand) {
    const { layout } = this;
    const [slab, guides] = [layout.slab(holes), layout.guides(holes)];
    if (layout.free) this.#path("link", guides);
    this.#path("edge", slab);
    this.#path("slab", slab);
    this.#path("sand", layout.patch(sand));
    if (!layout.free) this.#path("guide", guides);
    this.#path("pit", holes.map((hole) => `M${this.at(hole)}h.01`).join(""));
  }

  #mark({ hole, peg, ghost, ring, target, tint, label, name }) {
    const tiled = label || tint !== undefined;
    if (!(tiled || ghost || ring || target || name)) return;
    const group = this.#group("hole", hole);
    if (tiled) add(group, "rect", { class: `tile tint-${tint ?? "none"}`, x: -19, y: -19, width: 38, height: 38, rx: this.layout.round ? 19 : 9 });
    else if (name && !peg) add(group, "circle", { class: "plate", r: 10.5 });
    if (ghost) add(group, "circle", { class: "ghost", r: 7 });
    if (ring) add(group, "circle", { class: "ring", r: 18 });
    if (target) add(group, "circle", { class: "target", r: peg ? 18 : 12.5 });
    if (!peg) this.#words(group, label, name);
  }

  #peg({ hole, chosen, jumps = [], label, name, tag }) {
    const peg = this.#group(`peg${chosen ? " chosen" : ""}${tag ? " marked" : ""}`, hole);
    if (tag) add(peg, "rect", { class: "body", x: -13, y: -13, width: 26, height: 26, rx: 5 });
    else add(peg, "circle", { class: "body", r: 14 });
    const worded = label || name || tag;
    if (!worded && !jumps.length) add(peg, "circle", { class: "shine", cx: -4.5, cy: -4.5, r: 3.5 });
    for (const over of new Set(jumps.map((jump) => jump[1]))) {
      const d = worded ? "M9.8-2.2l2.2 2.2-2.2 2.2" : "M5.5-3.5l3.5 3.5-3.5 3.5";
      add(peg, "path", { class: `cue${worded ? " small" : ""}`, d, transform: `rotate(${bearing(...this.layout.leg(hole, over))})` });
    }
    this.#words(peg, label || (!name && tag), name);
    if (tag && (label || name)) this.#tag(add(peg, "g", { class: "tag" }), tag, 13);
    return peg;
  }

  /** A proof's label, or else the hole's name. */
  #words(group, label, name) {
    const letters = [...(label || name || "")];
    const words = !label && letters.length > MOST_LETTERS ? [...letters.slice(0, MOST_LETTERS - 1), "…"] : letters;
    if (!words.length) return;
    const size = Math.min(label ? 14 : 11, 34 / words.length);
    add(group, "text", { class: label ? "label" : "number", "font-size": size }, words.join(""));
  }

  /** A marked peg's letter: at the hole that it must end in, and beside the peg if that has other words. */
  #tag(group, letter, x) {
    add(group, "rect", { x: x - 6, y: -18.5, width: 12, height: 12, rx: 3 });
    add(group, "text", { x, y: -12.5 }, letter);
  }

  #arrow({ move, kind = "" }) {
    const legs = move.flatMap(([from, over, to]) => [this.layout.leg(from, over), this.layout.leg(over, to)]);
    const [[a, b], [x, y]] = legs.at(-1).slice(-2);
    const [dx, dy] = [x - a, y - b].map((side) => side / Math.hypot(x - a, y - b));
    const neck = [x - 10 * dx, y - 10 * dy];
    const shaft = `M${legs[0][0]}C${[...legs.flatMap((leg) => leg.slice(1)).slice(0, -1), neck].join(" ")}`;
    const tip = `M${[x + 6 * dx, y + 6 * dy]} ${[neck[0] - 9 * dy, neck[1] + 9 * dx]} ${[neck[0] + 9 * dy, neck[1] - 9 * dx]}z`;
    const stops = [move[0][0], ...move.map((jump) => jump[2])];
    const group = add(this.picture, "g", { class: `arrow ${kind}`, "data-move": stops.join("-") });
    this.#path("halo", shaft, group);
    this.#path("shaft", shaft, group);
    this.#path("tip", tip, group);
  }

  /**
   * A sign for each jump, on its way into the hole where it lands. Off the grids many pegs may come in
   * by one way, so there the signs queue as they leave their pegs; and a chosen peg shows just its own.
   */
  #verdicts(verdicts) {
    const { layout } = this;
    const chosen = layout.free && this.holes.find((each) => each.chosen)?.hole;
    const leaving = layout.free && !chosen;
    const queues = new Map();
    for (const [[from, over, to], verdict] of verdicts) {
      if (chosen && from !== chosen) continue;
      const ahead = queues.get(`${from},${over}`) ?? 0;
      queues.set(`${from},${over}`, ahead + 1);
      if (leaving) this.#sign(verdict, from, bearing(...layout.leg(from, over)), 20 + 13 * ahead);
      else this.#sign(verdict, to, bearing(...layout.leg(over, to).slice(2)), -Math.min(apart(this.at(over), this.at(to)) / 2 - 3, 24));
    }
  }

  /** It points by `turn`, and stands so far `along` that way from a hole. */
  #sign(verdict, hole, turn, along) {
    const kind = verdictName(verdict);
    const transform = `translate(${this.at(hole)}) rotate(${turn}) translate(${along})`;
    const group = add(this.signs, "g", { class: `verdict ${kind}`, transform });
    this.#path("drop", "M11.5 0L4.6 5.9a7.5 7.5 0 1 1 0-11.8z", group);
    const upright = { class: "sign", transform: `rotate(${-turn})` };
    if (kind === "unknown") add(group, "text", upright, "?");
    else add(group, "path", { ...upright, d: SIGNS[kind] });
  }

  #frame(holes, named) {
    const points = holes.map((hole) => this.at(hole));
    const box = [0, 1].map((axis) => {
      const along = points.map((point) => point[axis]);
      return [Math.min(...along), Math.max(...along)];
    });
    named &&= box.every(([low, high]) => high - low < MOST_NAMED * STEP);
    const margin = named ? 44 : 30;
    const [[left, right], [top, bottom]] = box;
    const width = Math.max(right - left + 2 * margin, LEAST_SPAN);
    const view = [(left + right - width) / 2, top - margin, width, bottom - top + margin + 32];
    this.svg.setAttribute("viewBox", view.join(" "));
    for (const [words, [x, y]] of named ? this.layout.axes(holes) : []) add(this.picture, "text", { class: "name", x, y }, words);
  }
}
