// The one owner of a page's state. Sliders, keys and Undo change it here, and all else follows it.
// A downloaded page uses it as it is. The dashboard adds its pages, its address and its server.

/** @import { Settings } from "../../types.js" */

const MOST_UNDOS = 100;

/** @type {(one: Settings, other: Partial<Settings>) => string[]} The names of those of `other` that differ. */
export const differences = (one, other) => Object.keys(other).filter((name) => one[name] !== other[name]);

/** @type {(state: Partial<Settings>, names: string[]) => Partial<Settings>} */
export const pick = (state, names) => Object.fromEntries(names.map((name) => [name, state[name]]));

export class Store {
  state = /** @type {Settings} */ ({});
  hasServer = false;
  /** @type {Partial<Settings>[]} The earlier runs, oldest first. */
  past = [];
  /** @type {((isOwn: boolean) => void)[]} `isOwn` is false for a state that came from elsewhere. */
  listeners = [];

  /** @type {(state: Settings) => Partial<Settings>} The part of a state that Undo restores. */
  runOf(state) {
    return state;
  }

  get canUndo() {
    return this.past.length > 0;
  }

  /** @param {Settings} state Starts again, with nothing to undo. */
  reset(state) {
    this.past = [];
    this.publish(state, false);
  }

  /** @type {(values: Partial<Settings>, isOwn?: boolean) => void} */
  change(values, isOwn = true) {
    if (!differences(this.state, values).length) return;
    const state = /** @type {Settings} */ ({ ...this.state, ...values });
    this.remember(state);
    this.publish(state, isOwn);
  }

  undo() {
    if (this.canUndo) this.publish(/** @type {Settings} */ ({ ...this.state, ...this.past.pop() }), true);
  }

  /** @param {Settings} next */
  remember(next) {
    const run = this.runOf(this.state);
    if (differences(next, run).length) this.past = [...this.past, run].slice(-MOST_UNDOS);
  }

  /** @type {(state: Settings, isOwn: boolean) => void} */
  publish(state, isOwn) {
    this.state = state;
    for (const listener of this.listeners) listener(isOwn);
  }
}
