// Was it luck?, for a page with no server: two schedules on the same seeds, judged by a sign test.

/** @import { Keys, PaintableRun, RunRequest, Schedule } from "../../types.js" */
/** @import { Runner } from "./runner.js" */

/** @typedef {Record<"won" | "lost" | "done" | "seeds", number>} Tally A tie is neither won nor lost. */

const SEEDS = 64;
const SIGNIFICANCE = 0.05;

/** @type {(run: PaintableRun) => bigint} */
export const bestOf = ({ candidate, bests, iterations }) => BigInt(candidate[bests[iterations.length - 1]]);

/**
 * Runs a request and a rival schedule on other seeds.
 * @param {Runner} runner
 * @param {RunRequest} request
 * @param {Schedule} rival
 * @param {Keys[][]} keysBySeed For each seed, the keys of each search.
 * @param {(tallies: Tally[]) => void} report Called after each seed, with a tally for each search.
 */
export async function duel(runner, request, rival, keysBySeed, report) {
  const chosen = keysBySeed.slice(0, SEEDS);
  const tallies = request.searches.map(() => ({ won: 0, lost: 0, done: 0, seeds: chosen.length }));
  for (const keys of chosen) {
    const searches = request.searches.map((search, index) => ({ ...search, keys: keys[index] }));
    const ours = await runner.answer({ ...request, searches });
    const theirs = await runner.answer({ ...request, searches, schedule: rival });
    tallies.forEach((tally, index) => {
      if (bestOf(ours[index]) < bestOf(theirs[index])) tally.won++;
      if (bestOf(ours[index]) > bestOf(theirs[index])) tally.lost++;
      tally.done++;
    });
    report(tallies);
  }
}

/** @type {(won: number, lost: number) => number} The chance that fair coins fall at least this unevenly. */
export function signTest(won, lost) {
  const tosses = won + lost;
  let chanceOfHeads = 0.5 ** tosses; // Of exactly `heads` heads.
  let tail = 0;
  for (let heads = 0; heads <= Math.min(won, lost); heads++) {
    tail += chanceOfHeads;
    chanceOfHeads *= (tosses - heads) / (heads + 1);
  }
  return Math.min(1, 2 * tail);
}

/** @type {(tally: Tally) => string} */
export function duelSentence({ won, lost, done, seeds }) {
  if (done < seeds) return `Running ${seeds} other seeds. So far you won ${won} and classic ${lost}…`;
  let verdict = "too close to call";
  if (signTest(won, lost) < SIGNIFICANCE) verdict = won > lost ? "yours is better" : "classic is better";
  const ties = won + lost < seeds ? `, with ${seeds - won - lost} tied` : "";
  return `Of ${seeds} other seeds you won ${won} and classic ${lost}${ties}: ${verdict}.`;
}
