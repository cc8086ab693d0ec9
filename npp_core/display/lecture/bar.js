// The lecture's bar: Back and Next, the place, the list of stops, and the stop's words. It only asks
// to go somewhere. Its page goes there, and then calls `show`. The page also listens to the keys, and
// passes them to `directionOf` and `walk`.

import { BAR_MARKUP } from "npp:constants";
import { withTerms } from "../glossary/glossary.js";
import { element } from "../player/format.js";
import { setText } from "../player/readouts.js";
import { differences } from "../player/tuning/store.js";
import { firstPlace, isAsking, isLesson, placeAfter, placeBefore } from "./places.js";
/** @import { BarActions, BarState, Outline, Place, Settings } from "../types.js" */

const WITHDRAWN = "The stop has been changed, so its words are withdrawn: they may no longer be true.";
const WAY_IN = "3"; // The built-in lecture New here?
const KEEPS_PAGE_KEYS = "textarea, [aria-expanded=true][role=combobox], [role=dialog], [role=menu]";

/** @type {(event: KeyboardEvent) => number} A clicker sends Page Down (1) and Page Up (−1). Any other key gives 0. */
function clickerDirection({ key, target, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey) return 0;
  if (target instanceof Element && target.closest(KEEPS_PAGE_KEYS)) return 0;
  return { PageDown: 1, PageUp: -1 }[key] ?? 0;
}

/** @type {(event: KeyboardEvent) => number} As `clickerDirection`. A lesson has no player, so there the arrows step too. */
export function lessonDirection(event) {
  const arrowsAreFree = event.target === document.body && !event.altKey && !event.metaKey;
  const arrow = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  return arrowsAreFree && arrow ? arrow : clickerDirection(event);
}

export class LectureBar {
  /** @type {BarState} */
  state = { lectures: [], place: null, words: null, holds: true };
  /** Whether a setting that the stop's words depend on has changed, if only while a slider is held. */
  hasLeftStop = false;
  /** What the words and the list were last drawn from, so that a redraw does not take the focus away. */
  drawn = { words: "", list: "" };

  /** @param {BarActions} actions */
  constructor(actions) {
    this.actions = actions;
    const template = Object.assign(document.createElement("template"), { innerHTML: BAR_MARKUP });
    this.root = /** @type {HTMLElement} */ (document.adoptNode(template.content.children[0]));
    this.part("leave").hidden = !actions.leave;
    this.part("files").hidden = !actions.openFiles;
    this.listen();
  }

  /** @param {string} name */
  part(name) {
    return /** @type {HTMLElement} */ (this.root.querySelector(`.npp-lecture-${name}`));
  }

  listen() {
    const list = this.part("list");
    this.part("back").addEventListener("click", () => this.walk(-1));
    this.part("next").addEventListener("click", () => this.walk(1));
    this.part("place").addEventListener("click", () => this.openList(Boolean(list.hidden)));
    this.part("way-in").addEventListener("click", () => this.go({ lecture: WAY_IN, stop: 1, answer: false, step: 1 }, { afresh: true }));
    this.part("leave").addEventListener("click", () => this.actions.leave?.());
    this.part("files").addEventListener("click", () => this.actions.openFiles?.());
    this.part("restore").addEventListener("click", () => this.state.place && this.go(this.state.place, { afresh: true }));
    document.addEventListener("click", ({ target }) => {
      if (target !== this.part("place")) this.openList(false);
    });
    document.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || list.hidden) return;
      this.openList(false);
      this.part("place").focus();
    });
    // hand_tuning.js sends this at every move of a slider.
    document.addEventListener("npp-settings", (event) => this.checkSettings(/** @type {CustomEvent} */ (event).detail));
  }

  /** @type {(place: Place) => Outline} */
  lectureOf(place) {
    return /** @type {Outline} */ (this.state.lectures.find(({ id }) => id === place.lecture));
  }

  /** @type {(event: KeyboardEvent) => number} 1 for a key that goes on, −1 for one that goes back, and else 0. */
  directionOf(event) {
    const { place } = this.state;
    const isAtLesson = place && isLesson(this.lectureOf(place), place);
    return isAtLesson ? lessonDirection(event) : clickerDirection(event);
  }

  /** @param {number} direction 1 or −1. Outside a lecture, going forward starts the first one. */
  walk(direction) {
    const from = this.actions.place();
    if (!from) {
      if (direction > 0) this.go(firstPlace(this.state.lectures[0], 1), { afresh: true });
      return;
    }
    const to = (direction > 0 ? placeAfter : placeBefore)(this.lectureOf(from), from);
    if (to) this.go(to, { afresh: to.stop !== from.stop });
  }

  /** @type {(place: Place, how: {afresh: boolean}) => void} With `afresh`, the stop's own settings replace the present ones. */
  go(place, { afresh }) {
    this.openList(false);
    this.actions.go(place, afresh);
  }

  /** @type {(state: BarState, settings?: Partial<Settings>) => void} */
  show(state, settings = {}) {
    this.state = state;
    this.drawRow();
    this.drawList();
    this.checkSettings(settings);
  }

  /** @param {Partial<Settings>} settings A downloaded page knows only some of them. */
  checkSettings(settings) {
    if (settings.scene !== this.state.scene) return; // They belong to a place that has yet to be shown.
    const fixed = this.state.words?.fixed ?? {};
    this.hasLeftStop = differences(/** @type {Settings} */ (settings), fixed).some((name) => name in settings);
    this.drawWords();
  }

  drawRow() {
    const { place, lectures } = this.state;
    const { classList, dataset } = this.root;
    classList.toggle("npp-invitation", !place);
    if (!place) {
      for (const name of ["stop", "step", "asking"]) delete dataset[name];
      setText(this.part("next"), `Start the lecture: ${lectures[0].title}`);
      setText(this.part("place"), "All lectures");
      this.part("next").ariaDisabled = "false";
      return;
    }
    const lecture = this.lectureOf(place);
    const asking = isAsking(lecture, place);
    const isLast = !placeAfter(lecture, place);
    Object.assign(dataset, { stop: place.stop, step: place.step, asking });
    setText(this.part("next"), asking ? "Answer" : isLast ? "The end" : "Next");
    setText(this.part("place"), `${place.stop} of ${lecture.stops.length} · ${lecture.stops[place.stop - 1].title}`);
    const [, lastStep] = lecture.stops[place.stop - 1].steps;
    setText(this.part("step"), isLesson(lecture, place) ? `Step ${place.step} of ${lastStep}` : "");
    // Unlike `disabled`, this lets a button keep the focus.
    this.part("next").ariaDisabled = String(isLast);
    this.part("back").ariaDisabled = String(!placeBefore(lecture, place));
    Object.assign(this.root.getElementsByTagName("progress")[0], { max: lecture.stops.length, value: place.stop });
  }

  drawWords() {
    const { place, words, holds } = this.state;
    const asking = Boolean(place && isAsking(this.lectureOf(place), place));
    const isChanged = !holds || this.hasLeftStop;
    const answer = isChanged ? WITHDRAWN : words?.tell;
    const text = (asking ? words?.ask : answer) ?? "";
    this.root.classList.toggle("npp-changed", isChanged);
    this.root.classList.toggle("npp-fills-screen", asking && Boolean(words?.fillsScreen));
    if (text === this.drawn.words) return;
    this.drawn.words = text;
    this.part("words").children[0].replaceChildren(...withTerms(text));
  }

  drawList() {
    const { lectures, place } = this.state;
    const key = `${lectures.map(({ id }) => id)} ${place?.lecture} ${place?.stop}`;
    if (key === this.drawn.list) return;
    this.drawn.list = key;
    this.part("columns").replaceChildren(...lectures.map((lecture) => this.listOf(lecture)));
  }

  /** @type {(lecture: Outline) => HTMLElement} */
  listOf(lecture) {
    const { place } = this.state;
    const list = element("ol");
    lecture.stops.forEach(({ title }, index) => {
      const button = element("button", "", title);
      if (place?.lecture === lecture.id && place.stop === index + 1) button.ariaCurrent = "step";
      button.addEventListener("click", () => this.go(firstPlace(lecture, index + 1), { afresh: true }));
      list.appendChild(element("li")).append(button);
    });
    const section = element("section");
    section.append(element("b", "", lecture.title), list);
    return section;
  }

  /** @param {boolean} isOpen */
  openList(isOpen) {
    this.part("list").hidden = !isOpen;
    this.part("place").ariaExpanded = String(isOpen);
    if (isOpen) this.root.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }
}
