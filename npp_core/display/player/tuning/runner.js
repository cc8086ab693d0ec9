// Runs the annealer off the page's thread, and turns its answers into the player's panels.

import { WORKER_SOURCE } from "npp:constants";
import { newestOnly } from "./requests.js";
import { TEMPERATURES } from "./temperatures.js";
/** @import { Answer, NumberedRequest, PaintableRun, Panel, Readable, ResidueColumn, RunRequest, Schedule, SentValues, Values } from "../../types.js" */

export class Runner {
  /** @type {Worker | null | undefined} Undefined until needed. Null if workers are forbidden: the page then anneals. */
  worker;
  /** @type {(NumberedRequest & {done: (runs: PaintableRun[]) => void})[]} The unanswered requests, oldest first. */
  open = [];
  lastNumber = 0;
  runOnPageThread = newestOnly((answer) => this.finish(answer));

  /**
   * `done` is not called if a newer request comes before this one has started.
   * @type {(request: RunRequest, done: (runs: PaintableRun[]) => void) => void}
   */
  run(request, done) {
    this.lastNumber++;
    const numbered = { number: this.lastNumber, request };
    this.open.push({ ...numbered, done });
    if (this.worker === undefined) this.worker = this.newWorker();
    if (this.worker) this.worker.postMessage(numbered);
    else this.runOnPageThread(numbered);
  }

  /** @type {(request: RunRequest) => Promise<PaintableRun[]>} For one request at a time. It never ends if that is cancelled. */
  answer(request) {
    return new Promise((done) => this.run(request, done));
  }

  /** No earlier request will be answered. */
  cancel() {
    this.open = [];
  }

  /** Cancels, and also stops a busy worker. The next run then has no earlier one to reuse. */
  abort() {
    if (this.open.length && this.worker) {
      this.worker.terminate();
      this.worker = undefined;
    }
    this.cancel();
  }

  /** @param {Answer} answer */
  finish({ number, runs }) {
    const answered = this.open.find((each) => each.number === number);
    this.open = this.open.filter((each) => each.number > number);
    answered?.done(runs);
  }

  newWorker() {
    try {
      const worker = new Worker(URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" })));
      worker.onmessage = ({ data }) => this.finish(data);
      worker.onerror = (event) => {
        event.preventDefault();
        this.worker = null;
        this.open.forEach(this.runOnPageThread);
      };
      return worker;
    } catch {
      return null;
    }
  }
}

/** @type {(sent: SentValues) => Values} Parses the numbers: as BigInts if `wide`, and else as doubles. */
export function exactValues({ values, wide }) {
  return /** @type {Values} */ (wide ? values.map(BigInt) : Float64Array.from(values, Number));
}

/** @type {(iterations: ArrayLike<number>, schedule: Schedule, total: number) => Readable} Computes each row's T on demand. */
export const temperatureColumn = (iterations, schedule, total) => ({
  at: (row) => TEMPERATURES[schedule.schedule](schedule, iterations[row], total),
});

/**
 * Turns a run that the browser computed into a panel like those of decode.js.
 * @param {Panel} old The panel that it replaces.
 * @param {PaintableRun} run
 * @returns {Panel}
 */
export function panelOf(old, { candidate, decisions, logs, iterations, currents, bests, moves, tries, improvements }) {
  /** @type {(entries: Uint32Array) => ResidueColumn} */
  const column = (entries) => ({
    at: (row) => Number(candidate[entries[row]]),
    exact: (row) => BigInt(candidate[entries[row]]),
    logs,
    entries,
  });
  return {
    title: old.title,
    titleIsTerm: old.titleIsTerm,
    dots: old.dots,
    rate: old.rate,
    rows: iterations.length,
    iterations,
    decisions,
    candidate: column(iterations),
    current: column(currents),
    best: { ...column(bests), changes: improvements },
    accepted: { at: (row) => (currents[row] === iterations[row] ? 1 : 0) },
    moves: { at: (row) => moves[row] },
    tries: { at: (row) => tries[row] },
  };
}

/** @type {(old: Panel, run: PaintableRun, schedule: Schedule, total: number) => Panel} As `panelOf`, with the schedule's T. */
export function panelWithTemperature(old, run, schedule, total) {
  return { ...panelOf(old, run), temperature: temperatureColumn(run.iterations, schedule, total) };
}
