// Was it luck?, for a page with no server: two schedules on the same seeds, judged as ranking.py does.

import { brief } from "../units.js";
/** @import { Keys, PaintableRun, RunRequest, Schedule, Unit } from "../../types.js" */
/** @import { Runner } from "./runner.js" */

/** @typedef {{yours: bigint[], theirs: bigint[]}} Tally The final residues, seed by seed. */

const SEEDS = 64;
const CRITICAL_T = 1.99834; // Student's t with SEEDS - 1 degrees of freedom passes this 5% of the time.
const SAFE_T = 3.3; // A lead of this size passes CRITICAL_T on nine in ten sets of fresh seeds.
const DIGITS_IN_A_MEDIAN = 10;

/** @type {(run: PaintableRun) => bigint} */
export const bestOf = ({ candidate, bests, iterations }) => BigInt(candidate[bests[iterations.length - 1]]);

/**
 * Runs a request and a rival schedule on other seeds.
 * @param {Runner} runner
 * @param {RunRequest} request
 * @param {Schedule} rival
 * @param {Keys[][]} keysBySeed For each seed, the keys of each search.
 * @param {(words: string) => void} showProgress
 * @returns {Promise<Tally[]>} One for each search.
 */
export async function duel(runner, request, rival, keysBySeed, showProgress) {
  /** @type {Tally[]} */
  const tallies = request.searches.map(() => ({ yours: [], theirs: [] }));
  for (const [done, keys] of keysBySeed.slice(0, SEEDS).entries()) {
    showProgress(`Running both schedules on ${SEEDS} other seeds: ${done} done…`);
    const searches = request.searches.map((search, index) => ({ ...search, keys: keys[index] }));
    const yours = await runner.answer({ ...request, searches });
    const theirs = await runner.answer({ ...request, searches, schedule: rival });
    tallies.forEach((tally, index) => {
      tally.yours.push(bestOf(yours[index]));
      tally.theirs.push(bestOf(theirs[index]));
    });
  }
  return tallies;
}

/** @type {(residues: bigint[]) => bigint} Of an even count, and rounded down. */
function median(residues) {
  const ordered = residues.toSorted((one, other) => Number(one - other));
  return (ordered[ordered.length / 2 - 1] + ordered[ordered.length / 2]) / 2n;
}

/** @type {(tally: Tally) => number} The paired t statistic of ln(residue + 1). It is negative if yours are lower. */
function pairedT({ yours, theirs }) {
  const gaps = yours.map((residue, seed) => Math.log(Number(residue) + 1) - Math.log(Number(theirs[seed]) + 1));
  const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
  const variance = gaps.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / (gaps.length - 1);
  return mean === 0 ? 0 : mean / Math.sqrt(variance / gaps.length);
}

/** @type {(tally: Tally, rival: string, unit: Unit) => string} The one with the higher median is never called better. */
export function duelSentence(tally, rival, unit) {
  const [yours, theirs, t] = [median(tally.yours), median(tally.theirs), pairedT(tally)];
  let verdict = "too close to call";
  if (t < -CRITICAL_T && yours <= theirs) {
    verdict = t < -SAFE_T ? "yours is better" : "yours is better, but so narrowly that marking on fresh seeds may not show it";
  }
  if (t > CRITICAL_T && yours >= theirs) verdict = `${rival} is better`;
  const [yourText, theirText] = [yours, theirs].map((each) => brief(each, unit, DIGITS_IN_A_MEDIAN));
  return `On ${SEEDS} other seeds, your schedule has median ${yourText} and ${rival} has ${theirText}: ${verdict}.`;
}
