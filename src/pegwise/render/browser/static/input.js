// Pointer and keyboard. The `gestures` of a view get press(hole), drag(hole, point),
// release(hole, dragged) and leap(hole, direction); a hole is null off the board.

import { apart } from "./layout.js";
import { board } from "./stage.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const PAGES = { PageUp: -1, PageDown: 1 }; // off the grids, the arrows may miss a hole
const REACH = 28; // of a hole, for a pointer
const DRAG_FROM = 8;

/** Of some holes, the nearest that lies roughly in a direction from another. */
export function toward(from, [dx, dy], holes) {
  const [x, y] = board.at(from);
  let [best, least] = [null, Infinity];
  for (const hole of holes) {
    const [u, v] = board.at(hole);
    const [ahead, aside] = [(u - x) * dx + (v - y) * dy, Math.abs((u - x) * dy - (v - y) * dx)];
    if (ahead > 1 && ahead + 3 * aside < least) [best, least] = [hole, ahead + 3 * aside];
  }
  return best;
}

function locate(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(board.svg.getScreenCTM().inverse());
  let [nearest, least] = [null, REACH];
  for (const hole of board.spots.holes) {
    const away = apart(board.at(hole), [x, y]);
    if (away <= least) [nearest, least] = [hole, away];
  }
  return [nearest, [x, y]];
}

export function listen(gestures) {
  const { svg, spots } = board;
  let stroke = null;

  svg.addEventListener("pointerdown", (event) => {
    if (event.button || !event.isPrimary || !spots.holes.length) return;
    const [hole, point] = locate(event);
    stroke = { point, dragged: false };
    svg.setPointerCapture(event.pointerId);
    spots.focus(hole, false);
    gestures().press?.(hole);
  });
  svg.addEventListener("pointermove", (event) => {
    if (!stroke || !event.isPrimary) return;
    const [hole, point] = locate(event);
    stroke.dragged ||= apart(point, stroke.point) > DRAG_FROM;
    if (stroke.dragged) gestures().drag?.(hole, point);
  });
  for (const type of ["pointerup", "pointercancel"]) {
    svg.addEventListener(type, (event) => {
      if (!stroke || !event.isPrimary) return;
      const cancelled = type === "pointercancel";
      const dragged = stroke.dragged || cancelled;
      stroke = null;
      gestures().release?.(dragged && !cancelled ? locate(event)[0] : null, dragged);
    });
  }

  svg.addEventListener("keydown", (event) => {
    const { hole } = event.target.dataset;
    const [direction, page] = [ARROWS[event.key], PAGES[event.key]];
    if (!hole || event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction && event.shiftKey) gestures().leap?.(hole, direction);
    else if (direction) spots.focus(toward(hole, direction, spots.holes));
    else if (page) spots.focus(spots.holes.at((spots.holes.indexOf(hole) + page) % spots.holes.length));
    else if (["Enter", " ", "Escape"].includes(event.key)) {
      gestures().press?.(event.key === "Escape" ? null : hole);
      gestures().release?.(null, false);
    } else return;
    event.preventDefault();
  });
}

/** `keys(event)` maps keys, in lower case, to calls. Ctrl-Z and Ctrl-Y stand for U and R. */
export function listenForKeys(keys) {
  addEventListener("keydown", (event) => {
    if (event.altKey || event.target.matches("textarea, select")) return;
    const key = event.key.toLowerCase();
    const command = { z: event.shiftKey ? "r" : "u", y: "r" }[key];
    const action = keys(event)[event.ctrlKey || event.metaKey ? command : key];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
