// Small helpers for the document. Words always go in as text, never as markup.

export const $ = (selector) => document.querySelector(selector);
export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** `content` is words, or a list of words and elements. */
export function make(tag, content = [], properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...[content].flat());
  return node;
}

/** A row with a button for each of `actions`, which maps words to calls; as a list, empty if there is none. */
export function actionRow(actions) {
  const buttons = Object.entries(actions).map(([words, onclick]) => make("button", words, { onclick }));
  for (const button of buttons) button.dataset.key = button.textContent;
  return buttons.length ? [make("div", buttons, { className: "row" })] : [];
}

export function add(parent, tag, attributes = {}, words = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = words;
  return parent.appendChild(node);
}

/** Only if they differ, since a screen reader speaks each change. */
export function write(node, words) {
  if (node.textContent !== words) node.textContent = words;
}

/** Unlike `disabled`, this leaves the keyboard's focus on a button that has just run out of work. */
export function enable(button, enabled) {
  button.setAttribute("aria-disabled", !enabled);
}

addEventListener("click", (event) => {
  if (!event.target.closest('[aria-disabled="true"]')) return;
  event.preventDefault();
  event.stopPropagation();
}, true);
