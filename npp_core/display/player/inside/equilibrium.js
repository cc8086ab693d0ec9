// What theory predicts of annealing's current residue. At a constant T, a long run holds each solution
// with a probability proportional to exp(-residue / T). So weighting the residues of random solutions by
// that factor gives the distribution of the current residue.
//
// Metropolis, Rosenbluth, Rosenbluth, Teller and Teller (1953), "Equation of state calculations by fast
// computing machines", Journal of Chemical Physics 21(6).

import { Runner } from "../tuning/runner.js";
/** @import { Search, Values } from "../../types.js" */

/** @typedef {{residue: number, count: number}} Group Nearly equal residues of the sample, and their mean. */
/** @typedef {{shares: {residue: number, share: number}[], mean: number, effectiveSize: number}} Prediction */

// At a low T, a few residues of the sample get nearly all the weight, and then they show only chance.
const FEWEST_EFFECTIVE_RESIDUES = 30;
// Each group is this share of all those before it, so the lowest residues, which count most, stay single.
const GROUP_SHARE = 0.01;

/**
 * Samples random solutions, by a run that accepts every move. All solutions are equally likely in it.
 * @type {(values: Values, representation: string, size: number) => Promise<Group[]>}
 */
export async function sampleResidues(values, representation, size) {
  /** @type {Search} */
  const walk = { method: "threshold", representation, start: "random", kkSigns: null, keys: { start: "1", moves: "2" }, panel: 0, seeds: {} };
  const schedule = { schedule: "constant", t0: Infinity };
  const runner = new Runner();
  const [run] = await runner.answer({ id: "sample", values, searches: [walk], schedule, total: size - 1, stride: size });
  runner.worker?.terminate();
  return inGroups(Float64Array.from(run.candidate, Number).sort());
}

/** @type {(ascending: Float64Array) => Group[]} A few hundred groups are quick enough to weight in every frame. */
function inGroups(ascending) {
  const groups = [];
  for (let first = 0; first < ascending.length; ) {
    const members = ascending.subarray(first, first + 1 + Math.floor(first * GROUP_SHARE));
    groups.push({ residue: members.reduce((sum, residue) => sum + residue) / members.length, count: members.length });
    first += members.length;
  }
  return groups;
}

/** @type {(sample: Group[], temperature: number) => Prediction | null} Null if the sample cannot support one. */
export function predict(sample, temperature) {
  if (temperature <= 0) return null;
  const lowest = sample[0].residue; // Measuring from it keeps the weights from rounding to 0.
  const weights = sample.map(({ residue }) => Math.exp(-(residue - lowest) / temperature));
  let total = 0;
  let totalOfSquares = 0;
  sample.forEach(({ count }, index) => {
    total += count * weights[index];
    totalOfSquares += count * weights[index] ** 2;
  });
  // Kish's formula: the weighted sample is worth this many unweighted residues.
  const effectiveSize = total ** 2 / totalOfSquares;
  if (effectiveSize < FEWEST_EFFECTIVE_RESIDUES) return null;
  const shares = sample.map(({ residue, count }, index) => ({ residue, share: (count * weights[index]) / total }));
  const mean = shares.reduce((sum, { residue, share }) => sum + residue * share, 0);
  return { shares, mean, effectiveSize };
}
