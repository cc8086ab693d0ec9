// Thins a run's iterations to rows, as panels.py does, and gets them ready to paint.

import { lastAtMost } from "../decode.js";
/** @import { PaintableRun, Rows } from "../../types.js" */

/**
 * Keeps every `stride`-th iteration, the last, and each improvement of the best. Every residue is some
 * iteration's candidate, so `currents` and `bests` hold iterations, not residues.
 */
export class PaintableRows {
  count = 0;
  /** @type {number[]} The rows that improve on the best. */
  improvements = [];
  /** The first iteration that has not been looked at, and the state just before it. */
  next = { iteration: 0, current: 0, best: 0, uphillTried: 0, uphillTaken: 0 };

  /**
   * @param {Rows} run Its arrays may be filled in later.
   * @param {number} stride
   */
  constructor(run, stride) {
    const { length } = run.candidate;
    this.run = run;
    this.stride = stride;
    this.logs = new Float64Array(length);
    this.iterations = new Uint32Array(length);
    this.currents = new Uint32Array(length);
    this.bests = new Uint32Array(length);
    this.tries = new Uint32Array(length);
    this.moves = new Uint32Array(length);
  }

  /** @param {number} last */
  extendTo(last) {
    const { candidate, accepted } = this.run;
    let { iteration: i, current, best, uphillTried, uphillTaken } = this.next;
    for (; i <= last; i++) {
      this.logs[i] = Math.log10(Number(candidate[i]));
      if (candidate[i] > candidate[current]) {
        uphillTried++;
        uphillTaken += accepted[i];
      }
      if (accepted[i]) current = i;
      if (candidate[current] < candidate[best]) best = i;
      if (best === i) this.improvements.push(this.count);
      else if (i % this.stride !== 0 && i !== candidate.length - 1) continue;
      const row = this.count++;
      this.iterations[row] = i;
      this.currents[row] = current;
      this.bests[row] = best;
      this.tries[row] = uphillTried;
      this.moves[row] = uphillTaken;
    }
    this.next = { iteration: i, current, best, uphillTried, uphillTaken };
  }

  /** @param {number} last The rows after this iteration are dropped. */
  rewindTo(last) {
    const row = lastAtMost(this.iterations.subarray(0, this.count), last);
    this.count = row + 1;
    this.improvements = this.improvements.filter((improvement) => improvement <= row);
    this.next = {
      iteration: this.iterations[row] + 1,
      current: this.currents[row],
      best: this.bests[row],
      uphillTried: this.tries[row],
      uphillTaken: this.moves[row],
    };
  }

  /** @returns {PaintableRun} The rows so far. It shares its arrays with this object and with the run. */
  paintable() {
    const { currents, bests, moves, tries, improvements, logs } = this;
    const { candidate, accepted } = this.run;
    const iterations = this.iterations.subarray(0, this.count);
    return { iterations, currents, bests, moves, tries, improvements, logs, candidate, decisions: accepted };
  }
}
