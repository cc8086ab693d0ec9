// One search under a schedule by hand. It is run only as far as it is played, and a move of the hand
// takes back only the iterations that the move changes.

import { Annealer, drawMoves } from "./annealer.js";
import { PaintableRows } from "./paintable_rows.js";
import { firstDifference, readPoints } from "./points.js";
import { panelWithTemperature } from "./runner.js";
/** @import { Panel, RunRequest, Schedule, Search } from "../../types.js" */

const ITERATIONS_BETWEEN_CLOCK_CHECKS = 50;

export class SteeredRun {
  /**
   * @param {RunRequest} request
   * @param {Search} search One of the request's searches.
   */
  constructor({ values, schedule, total, stride }, search) {
    this.search = search;
    this.schedule = schedule;
    this.total = total;
    this.annealer = new Annealer(values, search, drawMoves(search, values.length, total));
    this.rows = new PaintableRows(this.annealer, stride);
    this.rows.extendTo(0);
  }

  /** @type {(schedule: Schedule) => number} Takes other points, and returns the last iteration that stays as it was. */
  change(schedule) {
    const changedFrom = firstDifference(readPoints(this.schedule.points), readPoints(schedule.points));
    const lastKept = Math.min(this.annealer.done, Math.max(0, changedFrom - 1));
    this.schedule = schedule;
    this.annealer.rewindTo(lastKept);
    this.rows.rewindTo(lastKept);
    return lastKept;
  }

  /** @type {(iteration: number, deadline: number) => boolean} Runs up to an iteration. Returns false if time ran out first. */
  reach(iteration, deadline) {
    const { annealer } = this;
    const last = Math.min(iteration, this.total);
    while (annealer.done < last) {
      annealer.runTo(Math.min(last, annealer.done + ITERATIONS_BETWEEN_CLOCK_CHECKS), this.schedule);
      if (performance.now() > deadline) break;
    }
    this.rows.extendTo(annealer.done);
    return annealer.done >= last;
  }

  /** @type {(old: Panel) => Panel} The rows so far, as a panel that replaces `old`. */
  panel(old) {
    return { ...panelWithTemperature(old, this.rows.paintable(), this.schedule, this.total), keys: this.search.keys };
  }
}
