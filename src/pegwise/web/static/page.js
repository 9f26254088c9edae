// The state that the views share, which the address mirrors.

import { encode } from "./address.js";
import { namesIn } from "./names.js";

export const page = { state: null, mostSeconds: null };

export const namesOf = (puzzle) => namesIn(page.state.options.names ?? "letters", puzzle);

/**
 * A `milestone` gets its own entry in the history, so that Back returns to what it replaced. Only
 * what the user does may be one: were opening an address to add an entry, Back would be trapped.
 */
export function save({ milestone = false } = {}) {
  const address = encode(page.state);
  try {
    history[milestone && address !== location.hash ? "pushState" : "replaceState"](null, "", address);
  } catch {
    // Some browsers refuse many changes in a row; the last one is what matters.
    clearTimeout(save.later);
    save.later = setTimeout(save, 1000);
  }
}
