// The way to the server.

import { layOut, layoutOf } from "./layout.js";

/** Throws, in words that are fit for the user, if there is no answer. */
export async function post(question, fields, signal) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, signal };
  const response = await fetch(`api/${question}`, { ...request, body: JSON.stringify(fields) }).catch(() => {
    throw new Error("the server does not answer. Is pegwise play still running?");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  if (answer.puzzle && answer.drawing) layOut(answer.puzzle, answer.drawing);
  return answer;
}

/** For a puzzle that came without its drawing, as from a link. */
export async function fetchLayout(puzzle) {
  if (!layoutOf(puzzle)) layOut(puzzle, (await post("layout", { puzzle })).drawing);
}
