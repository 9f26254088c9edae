// Marks each legal jump as winning, losing or not yet known, as the answers come.

import { verdictName } from "./board.js";
import { longer, sentence } from "./card.js";
import { $, make, write } from "./dom.js";
import { scored } from "./goals.js";
import { readMove, writeJumps } from "./rules.js";
import { post } from "./server.js";
import { board } from "./stage.js";

// Every jump gets a short search before any gets a long one, until the patience has run out.
const GLANCE_SECONDS = 0.5;
const PATIENCE_SECONDS = 20;
const SIGNS = { winning: "✓", losing: "✗", unknown: "?" };

const remembered = new WeakMap(); // for each puzzle, the verdicts by the jumps made
let working = new AbortController();

export function hide(table) {
  working.abort();
  table.verdicts = new Map();
  $("#verdicts").hidden = true;
}

function recall(table) {
  const { puzzle, made } = table.game();
  if (!remembered.has(puzzle)) remembered.set(puzzle, new Map());
  const [known, key] = [remembered.get(puzzle), made.join(";")];
  if (!known.has(key)) known.set(key, new Map(table.legal().map((jump) => [jump, null])));
  return known.get(key);
}

const open = (verdicts) => [...verdicts.keys()].filter((jump) => verdicts.get(jump) === null);

/** `more` ends the summary, and `retry` is for a button that thinks on. */
function list(table, more, retry = null) {
  const { verdicts } = table;
  const names = table.names();
  const count = (verdict) => [...verdicts.values()].filter((each) => each === verdict).length;
  const unknown = count(null) ? ` · ${count(null)} not yet known` : "";
  write($("#verdict-counts"), verdicts.size ? `${count(true)} winning · ${count(false)} losing${unknown}${more}` : "No jump to mark");
  $("#verdict-list").replaceChildren(...[...verdicts].map(([jump, verdict]) => {
    const [kind, words] = [verdictName(verdict), names.move([jump])];
    const ariaLabel = `${words}, ${verdict === null ? "not yet known" : kind}`;
    const button = make("button", [make("b", SIGNS[kind]), ` ${words}`], { className: kind, ariaLabel, onclick: () => table.jump(jump) });
    button.dataset.key = String(jump);
    return button;
  }));
  Object.assign($("#verdict-more"), { hidden: !retry, onclick: retry });
}

/** Gives the seconds for each jump with which to go on, if it stopped for lack of time. */
async function search(table, prepared, first, signal) {
  const { verdicts } = table;
  const { puzzle, made } = table.game();
  const fields = { puzzle, moves: writeJumps(puzzle, made) };
  const learn = (pairs) => {
    for (const [jump, verdict] of pairs) if (verdicts.get(jump) === null) verdicts.set(jump, verdict);
    if (signal.aborted) return;
    list(table, open(verdicts).length ? "…" : "");
    board.judge(verdicts);
  };
  const ask = async (seconds, some) => {
    const { jumps = {} } = await post("judge", { ...fields, seconds, jumps: some && writeJumps(puzzle, some) }, signal);
    learn(Object.entries(jumps).map(([text, verdict]) => [readMove(puzzle, text)[0], verdict]));
  };
  await prepared;
  await ask(GLANCE_SECONDS);
  const deadline = performance.now() + 1000 * Math.max(PATIENCE_SECONDS, first > GLANCE_SECONDS ? first * (open(verdicts).length + 1) : 0);
  for (let seconds = first; seconds && open(verdicts).length; seconds = longer(seconds)) {
    const late = () => performance.now() + (seconds > first ? 1000 * seconds : 0) > deadline;
    if (late()) return seconds;
    // One search of a lost position settles all of its jumps.
    if (![...verdicts.values()].includes(true)) {
      const { winnable, hint, optimal } = await post("advise", { ...fields, seconds }, signal);
      if (winnable === false) learn(open(verdicts).map((jump) => [jump, false]));
      else if (winnable && hint && (optimal || !scored(puzzle.goal))) learn([[readMove(puzzle, hint)[0], true]]);
    }
    for (const jump of open(verdicts)) {
      if (late()) return seconds;
      await ask(seconds, [jump]);
    }
  }
  return null;
}

/** `prepared` settles when the server has found what it can of the puzzle in advance. */
export function judge(table, prepared, seconds = GLANCE_SECONDS) {
  working.abort();
  const { signal } = (working = new AbortController());
  table.verdicts = recall(table);
  $("#verdicts").hidden = false;
  const waiting = () => open(table.verdicts).length > 0;
  list(table, waiting() ? "…" : "");
  if (!waiting()) return;
  search(table, prepared, seconds, signal).then(
    (next) => signal.aborted || list(table, "", waiting() && next && (() => judge(table, prepared, next))),
    (error) => signal.aborted || list(table, `. ${sentence(error.message)}`, () => judge(table, prepared, seconds)),
  );
}
