// A game of solitaire on the stage: the hand that plays it, its timeline, its record and any proof.

import { $, plural } from "./dom.js";
import { goalInWords, markTaken, solved } from "./goals.js";
import { Hand } from "./hand.js";
import { layoutOf } from "./layout.js";
import { joined } from "./rules.js";
import { listLines, listMoves } from "./score.js";
import { board, holesOf, status } from "./stage.js";
import * as timeline from "./timeline.js";

export class Table {
  arrows = []; // these two last until the position changes
  verdicts = new Map();
  proof = null;
  mistake = null; // the jumps up to one that is known to have lost
  sand = new Set();
  hand = new Hand(this);

  /** `game()` and `names()` give those of the moment, and `changed()` hears of each new position. */
  constructor({ game, names, quick = () => false, changed = () => {} }) {
    Object.assign(this, { game, names, quick, changed });
  }

  legal(now = this.game().position()) {
    return solved(now) ? [] : now.jumps();
  }

  jump(jump, slid = true) {
    timeline.stop();
    this.game().play(jump);
    this.moved();
    if (slid) board.animate([jump], timeline.JUMP_MILLISECONDS);
  }

  moved() {
    [this.arrows, this.verdicts] = [[], new Map()];
    this.changed();
    this.draw();
  }

  point(arrows) {
    this.arrows = arrows;
    this.hand.chosen = null;
    this.draw();
  }

  draw() {
    const [game, names] = [this.game(), this.names()];
    const now = game.position();
    const marks = this.hand.marks();
    const holes = holesOf(now, (hole) => ({ ...marks(hole), ...this.proof?.marks(hole), sand: this.sand.has(hole) }));
    board.draw({ layout: layoutOf(game.puzzle), names, holes, arrows: this.arrows, verdicts: this.verdicts });
    const counts = [plural(now.pegs.size, "peg"), plural(game.at, "jump"), plural(joined(game.made).length, "move")];
    status(this.#headline(now, names), counts.join(" · "));
    timeline.show(this);
    listMoves(game, names, this.mistake, (at) => timeline.step(at - game.at));
    listLines(game, names, (line) => {
      timeline.stop();
      game.turnTo(line);
      this.moved();
    });
    if (this.proof) this.proof.show(now, game.made.at(-1), names, () => this.draw());
    else $("#proof").replaceChildren();
  }

  #headline(now, names) {
    if (this.hand.landing) return "Choose the peg to jump over";
    if (solved(now)) return "Solved!";
    if (markTaken(now)) return "A marked peg has been taken";
    return now.jumps().length ? goalInWords(now.puzzle, names) : `No jumps left, with ${plural(now.pegs.size, "peg")} on the board`;
  }
}
