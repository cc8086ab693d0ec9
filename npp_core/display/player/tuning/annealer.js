// Simulated annealing and threshold accepting in the browser. Each iteration tries a random move, and
// accepts it if the residue rises by no more than the temperature allows. The trace equals that of
// heuristics/plain.py, row for row, which tests/browser/test_annealer.py checks.
//
// Kirkpatrick, Gelatt and Vecchi (1983), "Optimization by simulated annealing", Science 220.
// Dueck and Scheuer (1990), "Threshold accepting", Journal of Computational Physics 90.
//
// Doubles are exact while the total is below 2^53. Past that the values are BigInts, and the same
// code runs more slowly. A BigInt cannot be added to a double, so no arithmetic here mixes a value
// with a literal.

import { Stream, drawMove, startOf } from "./draws.js";
import { TEMPERATURES } from "./temperatures.js";
/** @import { Rows, Schedule, Search, Values } from "../../types.js" */

/**
 * Draws the start and every iteration's move. They depend only on the seed, so one set serves a whole drag.
 * @param {Search} search
 * @param {number} n
 * @param {number} total The number of iterations.
 */
export function drawMoves(search, n, total) {
  const stream = new Stream(search.keys.moves);
  const items = new Int32Array(total + 1);
  const gaps = new Int32Array(total + 1);
  const coins = new Uint8Array(total + 1);
  // A rise is accepted if it is at most T times its iteration's allowance. For a uniform draw u,
  // rise <= T * -ln(u) has the probability exp(-rise / T), which is annealing's rule.
  const allowances = new Float64Array(total + 1);
  for (let i = 0; i <= total; i++) {
    const { item, gap, coin, draw } = drawMove(stream, i, n);
    items[i] = item;
    gaps[i] = gap;
    coins[i] = coin;
    allowances[i] = search.method === "threshold" ? 1 : -Math.log(draw);
  }
  return { start: startOf(search, n), items, gaps, coins, allowances };
}

// Both representations work alike: `tryMove` makes a candidate, `residue` evaluates it, and
// `keepMove` makes it the current solution. Before any move, the candidate is the start.

/** A sign for each number, kept as the signed numbers and their sum. */
export class SignSequence {
  /**
   * @param {Values} values
   * @param {Int32Array} signs
   */
  constructor(values, signs) {
    this.signed = values.map((value, i) => (signs[i] > 0 ? value : -value));
    this.sum = [...this.signed].reduce((sum, term) => sum + term);
    this.candidateSum = this.sum;
    // The items that the candidate flips. They are equal if it flips only one.
    this.first = 0;
    this.second = 0;
  }

  residue() {
    return this.candidateSum < 0 ? -this.candidateSum : this.candidateSum;
  }

  /** @type {(item: number, gap: number, coin: number) => boolean} Whether the residue may change. */
  tryMove(item, gap, coin) {
    const { signed } = this;
    this.first = item;
    this.second = coin ? (item + 1 + gap) % signed.length : item;
    // One term at a time, so that no intermediate result passes 2^53.
    this.candidateSum = this.sum - signed[item] - signed[item];
    if (this.second !== item) this.candidateSum = this.candidateSum - signed[this.second] - signed[this.second];
    return true;
  }

  keepMove() {
    const { signed, first, second } = this;
    signed[first] = -signed[first];
    if (second !== first) signed[second] = -signed[second];
    this.sum = this.candidateSum;
  }

  /** @type {(item: number, gap: number, coin: number) => void} Flipping the same signs again takes a move back. */
  undoMove(item, gap, coin) {
    this.tryMove(item, gap, coin);
    this.keepMove();
  }
}

/**
 * A label for each number. Numbers with the same label stay on the same side, and Karmarkar-Karp
 * splits the groups' sums. Those are kept in descending order, so that no move needs a sort.
 */
export class Prepartition {
  /**
   * @param {Values} values
   * @param {Int32Array} labels
   */
  constructor(values, labels) {
    this.values = values;
    this.zero = values[0] - values[0]; // 0 or 0n.
    this.labels = labels.slice();
    this.sums = groupSums(values, labels);
    this.sorted = this.sums.slice().sort((a, b) => Number(b - a));
    this.candidateSorted = this.sorted.slice();
    this.queue = zerosLike(values, 2 * values.length);
    // The candidate gives this item this label.
    this.item = 0;
    this.label = 0;
  }

  /**
   * Karmarkar-Karp: replaces the two largest numbers by their difference until one is left. They are
   * in `queue`, descending from `head` to `tail`. Differences are small, so they are inserted from the tail.
   */
  residue() {
    const { candidateSorted, queue } = this;
    let head = 0;
    let tail = 0;
    for (; tail < candidateSorted.length && candidateSorted[tail] > 0; tail++) queue[tail] = candidateSorted[tail];
    while (tail - head > 1) {
      const difference = queue[head] - queue[head + 1];
      queue[head + 1] = queue[head]; // A sentinel: no difference is larger, so the insertion stops here.
      head += 2;
      let place = tail++;
      let above = queue[place - 1];
      while (above < difference) {
        queue[place] = above;
        place--;
        above = queue[place - 1];
      }
      queue[place] = difference;
    }
    return tail ? queue[head] : this.zero;
  }

  /** @type {(item: number, gap: number) => boolean} Whether the residue may change. */
  tryMove(item, gap) {
    const { values, sums, sorted, candidateSorted } = this;
    const from = this.labels[item];
    const to = (from + 1 + gap) % values.length;
    this.item = item;
    this.label = to;
    for (let place = 0; place < sorted.length; place++) candidateSorted[place] = sorted[place];
    // About one move in eight leaves the same sums under other labels, and so needs no KK.
    if (from === to || sums[from] - values[item] === sums[to]) return false;
    replaceInOrder(candidateSorted, sums[from], sums[from] - values[item]);
    replaceInOrder(candidateSorted, sums[to], sums[to] + values[item]);
    return true;
  }

  keepMove() {
    const { values, sums, labels, item, label, sorted } = this;
    sums[labels[item]] -= values[item];
    sums[label] += values[item];
    labels[item] = label;
    this.sorted = this.candidateSorted;
    this.candidateSorted = sorted; // Reuses the old array.
  }

  /** @type {(item: number, gap: number) => void} Goes on round the labels to the one that the item had. */
  undoMove(item, gap) {
    this.tryMove(item, this.values.length - 2 - gap);
    this.keepMove();
  }
}

/** @type {(values: Values, labels: Int32Array) => Values} The sum of each label's numbers. */
export function groupSums(values, labels) {
  const sums = zerosLike(values, values.length);
  for (let item = 0; item < labels.length; item++) sums[labels[item]] += values[item];
  return sums;
}

/** @type {(descending: Values, old: number, value: number) => void} Replaces `old` by `value`, and keeps the order. */
function replaceInOrder(descending, old, value) {
  let place = 0;
  while (descending[place] > old) place++;
  for (; place > 0 && descending[place - 1] < value; place--) descending[place] = descending[place - 1];
  for (; place + 1 < descending.length && descending[place + 1] > value; place++) descending[place] = descending[place + 1];
  descending[place] = value;
}

/** @type {(like: Values, length: number) => Values} Zeros of the same type as `like`. */
const zerosLike = (like, length) => (Array.isArray(like) ? Array(length).fill(0n) : new Float64Array(length));

/** One run, which can be taken forward and back. The current and the best residue follow from its two arrays. */
export class Annealer {
  /**
   * @param {Values} values
   * @param {Search} search
   * @param {ReturnType<typeof drawMoves>} draws
   */
  constructor(values, search, draws) {
    const { start, items } = draws;
    this.draws = draws;
    this.solution = search.representation === "sequence" ? new SignSequence(values, start) : new Prepartition(values, start);
    /** Each iteration's candidate residue. */
    this.candidate = zerosLike(values, items.length);
    /** A 1 for each iteration whose candidate was accepted. */
    this.accepted = new Uint8Array(items.length);
    /** The last iteration that has been run. */
    this.done = 0;
    this.candidate[0] = this.solution.residue();
    this.accepted[0] = 1;
    this.current = this.candidate[0];
  }

  /**
   * @param {number} last
   * @param {Schedule} schedule
   * @param {Rows} [earlier] The same search under another schedule. Its candidates are the same up to
   *   the first decision that differs, so their residues are reused until then.
   */
  runTo(last, schedule, earlier) {
    const { solution, candidate, accepted } = this;
    const { items, gaps, coins, allowances } = this.draws;
    const total = items.length - 1;
    const temperature = TEMPERATURES[schedule.schedule];
    let { current } = this;
    for (let i = this.done + 1; i <= last; i++) {
      const residueMayChange = solution.tryMove(items[i], gaps[i], coins[i]);
      if (!residueMayChange) candidate[i] = current;
      else if (earlier) candidate[i] = earlier.candidate[i];
      else candidate[i] = solution.residue();
      const rise = candidate[i] - current;
      if (rise <= 0 || rise <= temperature(schedule, i, total) * allowances[i]) {
        solution.keepMove();
        current = candidate[i];
        accepted[i] = 1;
      }
      if (earlier && earlier.accepted[i] !== accepted[i]) earlier = undefined;
    }
    this.current = current;
    this.done = last;
  }

  /** @param {number} last The iterations after this one are taken back. */
  rewindTo(last) {
    const { items, gaps, coins } = this.draws;
    for (let i = this.done; i > last; i--) {
      if (this.accepted[i]) this.solution.undoMove(items[i], gaps[i], coins[i]);
      this.accepted[i] = 0;
    }
    this.done = last;
    this.current = this.candidate[this.accepted.lastIndexOf(1, last)];
  }
}
