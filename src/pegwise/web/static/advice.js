// The coach's answers, in words and on the board. `consult(question, seconds)` asks another.

import { FIRST_SECONDS, ask, notKnown, say } from "./card.js";
import { make, plural } from "./dom.js";
import { kindOf, scored } from "./goals.js";
import { page, save } from "./page.js";
import { Proof } from "./proof.js";
import { readJumps, readMove, writeJumps } from "./rules.js";
import { moveAt } from "./score.js";
import { post } from "./server.js";
import * as timeline from "./timeline.js";

export async function advise(coach, question, seconds = FIRST_SECONDS) {
  const { table, consult } = coach;
  const [game, names] = [table.game(), table.names()];
  const { puzzle } = game;
  const fields = { puzzle, moves: writeJumps(puzzle, game.made), seconds };
  const retry = (longer) => consult(question, longer);
  if (question === "mistake") return review(coach, fields, retry);
  const advice = await ask("advise", fields);
  if (!advice) return;
  if (advice.status === "unknown") return notKnown(advice.limit, seconds, retry);
  if (advice.status === "impossible") return prove(coach, fields, advice);
  const rest = readJumps(puzzle, advice.moves);
  const better = kindOf(puzzle.goal) === "most" ? "more" : "fewer";
  const left = plural(game.position().pegs.size - rest.length, "peg");
  const best = scored(puzzle.goal) && `From here ${left} can be left${advice.optimal ? `, and no ${better}` : ""}.`;
  if (question === "hint" && advice.hint) {
    const move = readMove(puzzle, advice.hint);
    table.point([{ move }]);
    say("yes", `Jump ${names.move(move)}`, [best || "The game can be won after it."]);
  } else if (question === "solution" && rest.length) {
    game.solve(rest);
    table.moved();
    const how = "It is one more variation. Step through it with Redo, or watch it.";
    say("yes", "A solution is ready", [best || names.rewrite(advice.reason), how], { "Watch it": timeline.run });
  } else if (advice.winnable) {
    say("yes", rest.length ? "Yes, you can still win" : "You have won", best ? [best] : []);
  } else if (advice.winnable === false) {
    say("no", `No, the start allowed ${better}`, [best], mistake(coach));
  } else notKnown(advice.limit ?? "time", seconds, retry, best ? [best] : []);
}

const mistake = ({ table, consult }) => (table.game().at ? { "Find my mistake": () => consult("mistake") } : {});

function download(name, json) {
  const href = URL.createObjectURL(new Blob([JSON.stringify(json)], { type: "application/json" }));
  make("a", "", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

/** To the library the position reached is a start. */
const fromHere = (words, moves) => (moves.length ? words.replaceAll("the start", "this position") : words);

/** The verdict comes at once; a proof that can be read may take a moment longer. */
async function prove(coach, fields, advice) {
  const { table } = coach;
  // A marked peg's class is as much against it at the start, where the library's letters are the page's.
  if (advice.proof.kind === "peg-class" && fields.moves.length) {
    fields = { ...fields, moves: [] };
    advice = await ask("advise", fields);
    if (advice?.status !== "impossible") return;
  }
  const headline = fields.moves.length ? "No, this game is lost" : "This puzzle is impossible";
  const words = (lines) => lines.map((line) => table.names().rewrite(fromHere(line, fields.moves)));
  if (advice.proof.kind === "exhaustion") {
    say("no", headline, words([advice.reason]), mistake(coach));
    const certified = await ask("advise", { ...fields, certify: true }, null);
    if (certified?.status !== "impossible") return;
    advice = certified;
  }
  const { parts, notes } = advice.shown;
  const lines = words([advice.reason, ...notes]);
  if (parts.length) {
    table.game().notes.proof = fields.moves.join(",") || "start";
    save();
    showProof(table, parts);
    lines.push("Play on: the proof stays on the board.");
  } else if (table.legal().length && !table.proof) lines.push("No colours or weights were found that show it. After a few more jumps there may be some.");
  const keep = advice.proof.kind === "exhaustion" ? {} : { "Save the proof": () => download("proof.json", advice) };
  say("no", headline, lines, { ...(fields.moves.length ? mistake(coach) : {}), ...keep });
}

function showProof(table, parts) {
  const hide = () => {
    table.proof = null;
    delete table.game().notes.proof;
    delete table.game().notes.ask;
    save();
    table.draw();
  };
  table.proof = new Proof(parts, { "Hide the proof": hide });
  table.draw();
}

/** `notes.proof` has the jumps after which the proof on the board was found. */
export async function restoreProof(table) {
  const game = table.game();
  const { proof } = game.notes;
  table.proof = null;
  if (!proof) return;
  const moves = proof === "start" ? [] : proof.split(",");
  // If it fails, the game is whole without it, and a question will say why.
  const advice = await post("advise", { puzzle: game.puzzle, moves, certify: true }).catch(() => null);
  const wanted = page.state.view === "play" && table.game() === game && game.notes.proof === proof && !table.proof;
  if (wanted && advice?.shown?.parts.length) showProof(table, advice.shown.parts);
}

/** The server counts jumps. The user has the list, which counts moves. */
async function review({ table, consult }, fields, retry) {
  const found = await ask("review", fields);
  if (!found) return;
  const { won_after: won, lost_after: lost } = found;
  const [{ puzzle, line: { jumps }, at }, names] = [table.game(), table.names()];
  const place = (count) => {
    const { number, move } = moveAt(jumps, count);
    return { number, whole: names.move(move), jump: move.length > 1 && names.move([jumps[count - 1]]) };
  };
  if (won === at) return say("yes", "Nowhere so far", ["The game can still be won."]);
  if (lost === 0) {
    const why = () => {
      timeline.goTo(0);
      consult("win");
    };
    return say("no", "Nowhere: the puzzle is impossible", [], { "Show why": why });
  }
  if (won === null || lost !== won + 1) {
    const after = (count, { number, whole, jump } = place(count)) => `after ${jump ? `${jump} in move ${number}` : `move ${number}, ${whole}`}`;
    const known = [won !== null && `The game could be won ${won ? after(won) : "at the start"}.`, lost !== null && `It was lost ${after(lost)}.`];
    return notKnown("time", fields.seconds, retry, known.filter(Boolean));
  }
  const goBack = () => {
    timeline.goTo(won);
    const wrong = { move: [jumps[won]], kind: "wrong" };
    table.point([wrong]);
    const reveal = () => {
      const move = readMove(puzzle, found.better);
      table.point([wrong, { move, kind: "better" }]);
      say("yes", `${names.move(move)} would have won`, ["The dotted arrow is the jump that lost."]);
    };
    say("note", "You can still win from here", ["The dotted arrow is the jump that lost."], found.better ? { "Show a better jump": reveal } : {});
  };
  const { number, whole, jump } = place(lost);
  table.mistake = jumps.slice(0, lost);
  table.draw();
  say("no", `Move ${number}, ${whole}, lost the game`, [`Until ${jump ? `its jump ${jump}` : "then"} it could be won.`], { "Go back to it": goBack });
}
