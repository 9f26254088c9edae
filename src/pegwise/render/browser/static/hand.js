// Picking a peg up and putting it down, for the views in which the user jumps.

import { toward } from "./input.js";
import { board } from "./stage.js";

export class Hand {
  chosen = null;
  landing = null; // where the chosen peg is going, while it may get there over several pegs
  #held = null; // the peg that is being pressed, and whether it was chosen already

  /** `player` has legal(), the jumps allowed now; jump(jump, slid), draw() and quick(). */
  constructor(player) {
    this.player = player;
  }

  /** For `holesOf`: which pegs can jump and which way, and what the chosen one may do next. */
  marks() {
    const legal = this.player.legal();
    const from = (hole) => legal.filter((jump) => jump[0] === hole);
    const own = from(this.chosen);
    const rivals = own.filter((jump) => jump[2] === this.landing);
    if (!own.length) this.chosen = null;
    if (rivals.length < 2) this.landing = null;
    const targets = this.landing ? rivals.map((jump) => jump[1]) : own.map((jump) => jump[2]);
    return (hole) => ({ jumps: from(hole), chosen: hole === this.chosen, target: targets.includes(hole) });
  }

  press(hole) {
    const own = this.#from(this.chosen);
    const over = own.filter((jump) => jump[1] === hole && jump[2] === this.landing);
    const into = (this.chosen ? own : this.player.legal()).filter((jump) => jump[2] === hole);
    this.#held = null;
    if (this.#take(over) || (into.every(([from]) => from === into[0][0]) && this.#take(into))) return;
    this.#held = { again: hole === this.chosen };
    [this.chosen, this.landing] = [hole, null];
    this.player.draw();
  }

  drag(_, point) {
    if (this.chosen) board.carry(this.chosen, point);
  }

  release(hole, dragged) {
    const own = this.#from(this.chosen);
    if (dragged) return this.#take(own.filter((jump) => jump[2] === hole), false) || this.player.draw();
    if (!this.#held || (own.length === 1 && this.player.quick() && this.#take(own))) return;
    if (this.#held.again) {
      this.chosen = null;
      this.player.draw();
    }
  }

  leap(hole, direction) {
    const own = this.#from(hole);
    const target = toward(hole, direction, own.map((jump) => jump[2]));
    if (this.#take(own.filter((jump) => jump[2] === target))) board.spots.focus(target);
  }

  #from(hole) {
    return this.player.legal().filter(([from]) => from === hole);
  }

  /** Of jumps with the same ends, makes the only one, or asks which. False if there is none. */
  #take(jumps, slid = true) {
    if (!jumps.length) return false;
    const [from, , to] = jumps[0];
    [this.chosen, this.landing] = jumps.length > 1 ? [from, to] : [to, null];
    if (this.landing) this.player.draw();
    else this.player.jump(jumps[0], slid);
    return true;
  }
}
