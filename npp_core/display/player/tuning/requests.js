// Answers a request for a run: anneal, thin the rows, and get them ready to paint.

import { Annealer, drawMoves } from "./annealer.js";
import { PaintableRows } from "./paintable_rows.js";
/** @import { Answer, NumberedRequest, PaintableRun, Rows, RunRequest } from "../../types.js" */

/** @type {Map<string, {draws: ReturnType<typeof drawMoves>, rows: Rows}>} The last request's runs, which the next may reuse. */
let lastRuns = new Map();

/**
 * @param {RunRequest} request
 * @returns {PaintableRun[]} One for each search.
 */
export function answerRequest({ id, values, searches, schedule, total, stride }) {
  const known = lastRuns;
  lastRuns = new Map();
  return searches.map((search) => {
    const key = `${id} ${search.keys.moves}`;
    const draws = known.get(key)?.draws ?? drawMoves(search, values.length, total);
    const annealer = new Annealer(values, search, draws);
    annealer.runTo(total, schedule, known.get(key)?.rows);
    lastRuns.set(key, { draws, rows: annealer });
    // The worker transfers the answer's arrays to the page, so those that `lastRuns` keeps are copied.
    const rows = new PaintableRows({ candidate: annealer.candidate.slice(), accepted: annealer.accepted.slice() }, stride);
    rows.extendTo(total);
    return rows.paintable();
  });
}

/**
 * Returns a function that takes requests. Of those that pile up during a run, only the newest is run.
 * @type {(reply: (answer: Answer) => void) => (request: NumberedRequest) => void}
 */
export function newestOnly(reply) {
  /** @type {NumberedRequest | null} */
  let newest = null;
  const run = () => {
    const { number, request } = /** @type {NumberedRequest} */ (newest);
    newest = null;
    reply({ number, runs: answerRequest(request) });
  };
  return (numbered) => {
    if (!newest) setTimeout(run);
    newest = numbered;
  };
}
