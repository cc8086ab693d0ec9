// What Look inside says of a paused search: the move, the neighbourhood, and what theory predicts.

import { grouped, percent } from "../format.js";
import { brief, temperatureText } from "../units.js";
import { crossings, residueOf } from "./history.js";
/** @import { Numbers } from "../../types.js" */
/** @import { Prediction } from "./equilibrium.js" */
/** @import { RecentRows } from "./histograms.js" */
/** @import { SearchHistory } from "./history.js" */
/** @import { Neighbourhood } from "./neighbourhood.js" */

const LONGEST_NAME = 18;
const DIGITS_IN_A_SENTENCE = 9;
const NEAR_T = 0.2;
const LARGE_CHANGE_OF_T = 2;
const FROZEN_SHARE = 0.02;

/** @type {(text: string, length: number) => string} Cuts text to `length` characters, the last an ellipsis. */
export function shortened(text, length) {
  const characters = [...text]; // Unlike text.slice, this keeps a surrogate pair whole.
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

/** @type {(numbers: Numbers, value: number | bigint) => string} */
export const valueText = ({ unit }, value) => brief(BigInt(value), unit, DIGITS_IN_A_SENTENCE);

/** @type {(numbers: Numbers, item: number) => string} An item's name, or its value if it has none. */
function nameOf(numbers, item) {
  const name = numbers.names?.[item];
  return name ? shortened(name, LONGEST_NAME) : valueText(numbers, numbers.values[item]);
}

/** @type {(numbers: Numbers, history: SearchHistory, iteration: number) => string} */
function whatWasTried(numbers, history, iteration) {
  const { fresh, representation } = history.search;
  if (representation === "differencing") return "Ran KK with fresh coin flips";
  if (fresh) return `Drew a fresh ${representation}`;
  const before = history.solutionAt(iteration - 1);
  const after = history.candidateAt(iteration);
  const changed = [...before.keys()].filter((item) => before[item] !== after[item]);
  const names = changed.map((item) => nameOf(numbers, item));
  if (representation === "sequence") {
    const swaps = changed.length > 1 && before[changed[0]] !== before[changed[1]];
    return swaps ? `Tried swapping ${names.join(" and ")}` : `Tried sending ${names.join(" and ")} across`;
  }
  if (!changed.length) return "Tried the only grouping there is";
  const newGroup = [...before.keys()].filter((item) => before[item] === after[changed[0]]);
  let where = "on its own";
  if (newGroup.length === 1) where = `with ${nameOf(numbers, newGroup[0])}`;
  else if (newGroup.length > 1) where = `with ${newGroup.length} others`;
  const sends = history.accepted[iteration] ? "sends" : "would send";
  const across = crossings(history.signsOf(before), history.signsOf(after)).length;
  return `Tried putting ${names[0]} ${where}, which ${sends} ${across || "none"} across`;
}

/** @type {(chance: number) => string} */
function chanceText(chance) {
  if (chance >= 0.995) return "over 99%";
  return chance < 0.01 ? "under 1%" : percent(chance);
}

/**
 * Says what the acceptance rule allows. Empty for a fall, and for a rule that is not listed here.
 * @type {(numbers: Numbers, history: SearchHistory, iteration: number, rise: bigint, temperature: number | null) => string}
 */
function ruleSentence(numbers, history, iteration, rise, temperature) {
  const { method, label, fresh } = history.search;
  if (fresh || method === "hc") return rise >= 0 ? `${label} takes only a fall.` : "";
  if (rise <= 0) return "";
  if (method === "late") return lateAcceptanceSentence(numbers, history, iteration);
  if (temperature === null) return "";
  if (method === "sa") {
    const chance = temperature ? chanceText(Math.exp(-Number(rise) / temperature)) : "0";
    return `At this T, the chance is ${chance}.`;
  }
  if (method === "threshold") return `This T allows a rise of ${valueText(numbers, Math.floor(temperature))}.`;
  return "";
}

/** @type {(numbers: Numbers, history: SearchHistory, iteration: number) => string} */
function lateAcceptanceSentence(numbers, history, iteration) {
  const then = Math.max(0, iteration - history.search.lookback);
  const earlier = residueOf(numbers.values, history.signsAt(then));
  const current = residueOf(numbers.values, history.signsAt(iteration - 1));
  const whose = then > 0 ? `Iteration ${grouped(then)}'s` : "The start's";
  const allowed = earlier > current ? `a rise of ${valueText(numbers, earlier - current)}` : "no rise";
  return `${whose} residue allows ${allowed}.`;
}

/**
 * @param {Numbers} numbers
 * @param {SearchHistory} history
 * @param {number} iteration
 * @param {number | null} temperature Null for a search without one, or if it is not known.
 */
export function moveSentence(numbers, history, iteration, temperature) {
  if (iteration === 0) return "This is the start. Step forward to see a move.";
  const { values } = numbers;
  const candidate = residueOf(values, history.signsOf(history.candidateAt(iteration)));
  const current = residueOf(values, history.signsAt(iteration - 1));
  const rise = candidate - current;
  let change = "a tie";
  if (rise > 0) change = `a rise of ${valueText(numbers, rise)}`;
  else if (rise < 0) change = `a fall of ${valueText(numbers, -rise)}`;
  const outcome = history.accepted[iteration] ? "Taken." : "Refused.";
  const rule = ruleSentence(numbers, history, iteration, rise, temperature);
  return [`${whatWasTried(numbers, history, iteration)}: ${change}.`, rule, outcome].filter(Boolean).join(" ");
}

/** @type {(numbers: Numbers, label: string, found: Neighbourhood | null) => string} */
export function neighbourhoodSentence(numbers, label, found) {
  if (!found) return `${label} has no neighbourhood: it draws each candidate afresh.`;
  const { size, tried, better, lowest, finished } = found;
  const all = `${grouped(size)} neighbour${size === 1 ? "" : "s"}`;
  if (!finished) return `Trying all ${all}: ${Math.floor((100 * tried) / size)}% done, ${grouped(better)} better so far…`;
  if (lowest === null) return "A single number has no neighbours.";
  const best = `The best neighbour has residue ${valueText(numbers, lowest)}.`;
  if (!better) return `${found.isPerfect ? "A perfect split" : "A local minimum"}: none of ${all} is better. ${best}`;
  return `${grouped(better)} of ${all} ${better === 1 ? "is" : "are"} better. ${best}`;
}

/** @type {(numbers: Numbers, prediction: Prediction | null, temperature: number, recent: RecentRows) => string} */
export function theorySentence({ unit }, prediction, temperature, { meanCurrent, uphillShare, temperatureRatio }) {
  if (temperature === 0) return "No theory curve: at T = 0 the run never goes uphill, so it has no equilibrium.";
  if (!prediction) return "No theory curve: too few random solutions have the low residues that count at this T.";
  /** @type {(mean: number) => string} Residues are whole numbers, so a tiny mean is written as 0. */
  const meanText = (mean) => temperatureText(mean < 0.01 ? 0 : mean, unit, 2);
  const isAboutT = Math.abs(prediction.mean / temperature - 1) < NEAR_T;
  const theory = `Theory's curve: weights of exp(−residue / T) give a mean of ${meanText(prediction.mean)}${isAboutT ? ", about T" : ""}.`;
  if (temperatureRatio > LARGE_CHANGE_OF_T) return `${theory} T has changed, so the bars lag.`;
  if (uphillShare < FROZEN_SHARE) return `${theory} The run seldom goes uphill, and averages ${meanText(meanCurrent)}.`;
  return `${theory} The red bars average ${meanText(meanCurrent)}.`;
}
