// The card on which the page answers, and the one question that it may be waiting for.

import { $, actionRow, make } from "./dom.js";
import { page } from "./page.js";
import { post } from "./server.js";

export const FIRST_SECONDS = 4;

/**
 * `tone` is yes, no, unknown, thinking, error or note. `lines` are words or elements, and `actions`
 * maps buttons' words to calls.
 */
export function say(tone, headline, lines = [], actions = {}) {
  $("#answer").dataset.tone = tone;
  $("#answer").replaceChildren(
    make("strong", headline),
    ...lines.map((line) => (typeof line === "string" ? make("p", line) : line)),
    ...actionRow(actions),
  );
  // On a phone the card may lie below the screen.
  if (page.state.view !== "army" && tone !== "note") $("#answer strong").scrollIntoView({ block: "nearest" });
}

export const sentence = (words) => words[0].toUpperCase() + words.slice(1).replace(/[^.?]$/, "$&.");

let pending = new AbortController();

/** Withdraws the question under way, which stops the server's work on it, and clears the card. */
export function hush() {
  pending.abort();
  pending = new AbortController();
  delete $("#answer").dataset.tone;
  $("#answer").replaceChildren();
}

/** The answer; or null if it was withdrawn, or failed and the card says why. */
export async function ask(question, fields, waiting = "Thinking…") {
  const { signal } = pending;
  const slow = waiting && setTimeout(() => signal.aborted || say("thinking", waiting, [], { Stop: hush }), 200);
  try {
    const answer = await post(question, fields, signal);
    if (signal.aborted) return null;
    if ($("#answer").dataset.tone === "thinking") $("#answer").replaceChildren();
    return answer;
  } catch (error) {
    if (!signal.aborted) say("error", "That did not work", [sentence(error.message)]);
    return null;
  } finally {
    clearTimeout(slow);
  }
}

/** The next time limit to offer after one that was not enough; null if the server allows no more. */
export function longer(seconds) {
  const most = page.mostSeconds ?? Infinity;
  return seconds < most ? Math.min(4 * seconds, most) : null;
}

/** Says that there is no answer yet, and offers `retry(seconds)` with more time if that may help. */
export function notKnown(limit, seconds, retry, lines = []) {
  const next = limit === "time" && longer(seconds);
  const more = next ? { [`Think for up to ${next} seconds`]: () => retry(next) } : {};
  say("unknown", "Not known yet", [...lines, `The search met its ${limit} limit, which proves nothing either way.`], more);
}
