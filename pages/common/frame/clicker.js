// A presenter's clicker sends Page Down and Page Up. They walk through the lecture, or else through a
// lesson. On the home page, Page Down starts the lecture.

import { lessonDirection } from "npp_core/display/lecture/bar.js";
/** @import { LectureBar } from "npp_core/display/lecture/bar.js" */
/** @import { Exchange } from "../store/exchange.js" */

/** A box reports what was typed in it when it loses the focus. */
export function finishTyping() {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused.matches("input:not([type]), [type=text], textarea")) focused.blur();
}

/** @type {(direction: number, exchange: Exchange) => void} */
function stepLesson(direction, { store, adopted }) {
  // Only the server counts the steps, and a new scene may have brought another lesson.
  const last = adopted.state.scene === store.state.scene ? adopted.lastStep : Infinity;
  const next = Math.min(Number(store.state.step), last) + direction;
  store.change({ step: String(Math.max(1, Math.min(next, last))) });
}

/** @type {(event: KeyboardEvent, bar: LectureBar, exchange: Exchange) => (() => void) | null} Null if the key is meant for something else. */
function actionFor(event, bar, exchange) {
  const { store } = exchange;
  const { page } = store.state;
  const direction = page === "steps" ? lessonDirection(event) : bar.directionOf(event);
  const startsLecture = page === "live" && direction > 0;
  if (startsLecture || (store.place && direction)) return () => bar.walk(direction);
  if (page !== "steps") return null;
  if (direction) return () => stepLesson(direction, exchange);
  const isSpace = event.key === " " && event.target === document.body && !(event.ctrlKey || event.metaKey || event.altKey);
  const play = document.querySelector(".st-key-play-step button");
  return isSpace && play instanceof HTMLElement ? () => play.click() : null;
}

/** @type {(bar: LectureBar, exchange: Exchange) => void} */
export function listenToClicker(bar, exchange) {
  document.addEventListener("keydown", (event) => {
    const action = actionFor(event, bar, exchange);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }, true);
}
