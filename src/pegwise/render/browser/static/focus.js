// Whatever removes, hides or disables the control that has the focus, the focus goes somewhere near.

import { $ } from "./dom.js";

const CONTROLS = 'button, input, select, textarea, summary, [tabindex="0"]';

const usable = (node) => node.isConnected && !node.disabled && node.getClientRects().length > 0;

/** In a region that was drawn anew: the same control, or else the current one, or else the first. */
function heir({ region, key }) {
  const controls = [...(region?.querySelectorAll(CONTROLS) ?? [])].filter(usable);
  return controls.find((each) => key && each.dataset.key === key)
    ?? controls.find((each) => each.hasAttribute("aria-current")) ?? controls[0];
}

export function keepFocus() {
  let held = null;
  let awaited = null; // a region that was emptied, and gets the focus back if it fills again
  addEventListener("focusin", ({ target }) => {
    held = { node: target, region: target.closest("[data-region]"), key: target.dataset.key };
  });
  addEventListener("keydown", () => (awaited = null), true);
  addEventListener("pointerdown", () => (held = awaited = null), true);
  new MutationObserver(() => {
    const lost = held && !usable(held.node);
    if (lost) awaited = held;
    const next = awaited && heir(awaited);
    if (next) awaited = null;
    (next || (lost && $('#board [tabindex="0"]')) || null)?.focus({ preventScroll: true });
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["hidden", "disabled"] });
}
