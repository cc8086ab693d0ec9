// The run's earlier settings, for Undo. The players of all pages share them.

/** @import { Settings } from "../../types.js" */

const MOST_UNDOS = 100;

/** @type {(one: Settings, other: Partial<Settings>) => string[]} The names of those of `other` that differ. */
export const differences = (one, other) => Object.keys(other).filter((name) => one[name] !== other[name]);

export const undoHistory = {
  /** @type {Settings[]} */
  past: [],
  /** @type {Settings | null} */
  present: null,

  /** @param {Settings} settings */
  record(settings) {
    if (this.present && differences(this.present, settings).length) {
      this.past = [...this.past, this.present].slice(-MOST_UNDOS);
    }
    this.present = settings;
  },

  clear() {
    this.past = [];
    this.present = null;
  },

  /** Steps back, and returns the settings to restore, if there are any. */
  undo() {
    const earlier = this.past.pop();
    if (earlier) this.present = earlier;
    return earlier;
  },
};
