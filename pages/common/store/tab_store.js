// The dashboard's store: it adds the page and the place in a lecture to the settings.

import { FIRST_STATE, PAGE_FIELDS, RUN_FIELDS } from "npp:constants";
import { Store, differences, pick } from "npp_core/display/player/tuning/store.js";
/** @import { Outline, Place, Settings, StopOutline } from "npp_core/display/types.js" */

const PLACE_FIELDS = ["lecture", "stop", "answer"];
/** A stop that has its own pins or entries puts the visitor's aside, and they come back after it. */
const MADE_BY_VISITOR = ["pins", "entries"];

const newScene = () => Math.random().toString(36).slice(2);

/** @type {(one: Settings, other: Settings) => boolean} */
export const isSameStop = (one, other) => one.lecture === other.lecture && one.stop === other.stop;

export class TabStore extends Store {
  hasServer = true;
  /** @type {Outline[]} */
  lectures = [];
  /** @type {Partial<Settings>[]} Undo stays within a stop. These runs are from before the lecture. */
  pastBeforeLecture = [];

  /** @param {Settings} state */
  runOf(state) {
    return pick(state, [...RUN_FIELDS, "file"]);
  }

  /** @param {Settings} next */
  remember(next) {
    super.remember(next);
    if (isSameStop(this.state, next)) return;
    if (!this.state.lecture) this.pastBeforeLecture = this.past;
    this.past = next.lecture ? [] : [...this.pastBeforeLecture, ...this.past];
    // A lecture may end on the run that it began from, and undoing to that would change nothing.
    if (this.canUndo && !differences(next, this.past[this.past.length - 1]).length) this.past = this.past.slice(0, -1);
  }

  /** @type {(place: Partial<Settings> | Place) => StopOutline | undefined} */
  stopAt({ lecture, stop }) {
    return this.lectures.find(({ id }) => id === lecture)?.stops[Number(stop) - 1];
  }

  /** @returns {Place | null} */
  get place() {
    const { lecture, stop, answer, step } = this.state;
    const outline = this.stopAt(this.state);
    if (!outline) return null;
    return { lecture, stop: Number(stop), answer: outline.asks && answer === "1", step: Math.min(Number(step), outline.steps[1]) };
  }

  /** @type {(place: Place, afresh: boolean) => void} Without `afresh`, what has been tuned at the stop is kept. */
  goTo(place, afresh) {
    const stop = /** @type {StopOutline} */ (this.stopAt(place));
    const written = { ...pick(FIRST_STATE, [...RUN_FIELDS, ...PAGE_FIELDS[stop.page]]), ...stop.settings };
    this.change({
      ...(afresh && { ...this.withoutStop(), ...written }),
      ...(stop.page === "steps" && { step: String(place.step) }),
      lecture: place.lecture,
      stop: String(place.stop),
      answer: place.answer ? "1" : "0",
      page: stop.page,
      scene: newScene(),
      shows_lecture_files: false,
    });
  }

  /** The stop's run stays on screen. */
  leaveLecture() {
    const withoutStop = this.withoutStop();
    const made = MADE_BY_VISITOR.filter((name) => name in withoutStop && withoutStop[name] !== FIRST_STATE[name]);
    this.change({ ...pick(FIRST_STATE, PLACE_FIELDS), ...pick(withoutStop, made) });
  }

  /** @param {Settings} entry Of the browser's history. Between pages, the settings stay as they are now. */
  returnTo(entry) {
    if (isSameStop(entry, this.state)) {
      this.change({ page: entry.page });
      return;
    }
    const stop = this.stopAt(entry);
    const ofPage = stop ? PAGE_FIELDS[stop.page] : PAGE_FIELDS[entry.page].filter((name) => !MADE_BY_VISITOR.includes(name));
    this.change({ ...this.withoutStop(), ...this.runOf(entry), ...pick(entry, [...PLACE_FIELDS, ...ofPage, "page"]), scene: newScene() });
  }

  /** The values that take back what the present stop has set on its own page. `aside` is for the next stop. */
  withoutStop() {
    const { state } = this;
    const stop = this.stopAt(state);
    const values = stop ? pick(FIRST_STATE, PAGE_FIELDS[stop.page]) : {};
    for (const name of MADE_BY_VISITOR.filter((each) => each in values)) {
      const own = state.aside?.[name] ?? FIRST_STATE[name];
      const wasMadeHere = state[name] !== (stop?.settings[name] ?? FIRST_STATE[name]);
      // If there are both, those that were made at the stop stay in its entry of the history.
      values[name] = wasMadeHere && own === FIRST_STATE[name] ? state[name] : own;
    }
    values.aside = pick({ ...state, ...values }, MADE_BY_VISITOR);
    return values;
  }
}
