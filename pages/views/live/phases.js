// Whether a run was mostly wandering or frozen. experiments/acceptance.py explains the method, and
// tests/browser/test_releases.py holds the two to the same answers.

/** @import { PaintableRun } from "npp_core/display/types.js" */

/** @typedef {Record<"hotRate" | "frozenRate" | "fewestMoves" | "mainShare" | "noise", number>} Rules */

/** @type {(events: number[], rate: number, rules: Rules) => number} As `_leading_run`. */
function leadingRun(events, rate, { noise, fewestMoves }) {
  let surplus = 0;
  let highest = 0;
  let peak = 0;
  events.forEach((event, index) => {
    surplus += event - rate;
    if (surplus > highest) [highest, peak] = [surplus, index + 1];
  });
  if (highest < Math.min(noise, ((1 - rate) * events.length) / 2) || peak < fewestMoves) return 0;
  return highest - surplus < noise ? events.length : peak;
}

/** @type {(run: PaintableRun) => {iteration: number, rise: number, taken: number}[]} */
function uphillMoves({ candidate, decisions }) {
  const moves = [];
  let current = candidate[0];
  for (let iteration = 1; iteration < candidate.length; iteration++) {
    const rise = candidate[iteration] - current;
    if (rise > 0) moves.push({ iteration, rise, taken: decisions[iteration] });
    if (decisions[iteration]) current = candidate[iteration];
  }
  return moves;
}

/** @type {(run: PaintableRun, smallRise: number | null, rules: Rules) => [string, number] | null} The phase, and its percentage. */
export function mainPhase(run, smallRise, rules) {
  const last = run.candidate.length - 1;
  const uphill = uphillMoves(run);
  const hotMoves = leadingRun(uphill.map(({ taken }) => taken), rules.hotRate, rules);
  let hotUntil = 0;
  if (hotMoves) hotUntil = hotMoves === uphill.length ? last : uphill[hotMoves - 1].iteration;

  const small = uphill.filter(({ rise }) => rise <= (smallRise ?? Infinity));
  const judged = small.length >= rules.fewestMoves ? small : uphill;
  const refusals = judged.filter(({ iteration }) => iteration > hotUntil).map(({ taken }) => 1 - taken);
  const frozenMoves = leadingRun(refusals.reverse(), 1 - rules.frozenRate, rules);
  let frozenFrom = last;
  if (frozenMoves) frozenFrom = frozenMoves === judged.length ? 0 : judged[judged.length - frozenMoves].iteration;

  for (const [name, length] of Object.entries({ wandering: hotUntil, frozen: last - frozenFrom })) {
    if (length > rules.mainShare * last) return [name, Math.floor((100 * length) / last)];
  }
  return null;
}
