// Rebuilds a search's solution at any iteration. The seed fixes every move, so it is enough to know
// which moves were accepted, and to replay those from the nearest checkpoint.

import { lastAtMost } from "../decode.js";
import { groupSums } from "../tuning/annealer.js";
import { Stream, drawMove, drawSolution, startOf } from "../tuning/draws.js";
/** @import { InsideSearch, Values } from "../../types.js" */

const MOST_CHECKPOINTS = 200;
const FEWEST_MOVES_BETWEEN_CHECKPOINTS = 64;

export class SearchHistory {
  /**
   * @param {Values} values
   * @param {InsideSearch} search
   * @param {Uint8Array} accepted A 1 for each iteration that moved, and for the start.
   */
  constructor(values, search, accepted) {
    this.values = values;
    this.search = search;
    this.accepted = accepted;
    this.stream = new Stream(search.keys.moves);
    /** @type {number[]} The iterations before `listed` that moved. A steered run has yet to make its later decisions. */
    this.moves = [];
    this.listed = 0;
    const moveCount = accepted.reduce((sum, flag) => sum + flag, 0);
    this.stride = Math.max(FEWEST_MOVES_BETWEEN_CHECKPOINTS, Math.ceil(moveCount / MOST_CHECKPOINTS));
    /** The solution after every `stride`-th move, as far as the run has been replayed. */
    this.checkpoints = [startOf(search, values.length)];
  }

  /** @type {(iteration: number) => number} The index in `moves` of the last move up to an iteration. */
  lastMoveIndex(iteration) {
    for (; this.listed <= iteration; this.listed++) {
      if (this.accepted[this.listed]) this.moves.push(this.listed);
    }
    return lastAtMost(this.moves, iteration);
  }

  /** @param {number} iteration The decisions after this one have been taken back. */
  forgetAfter(iteration) {
    const last = lastAtMost(this.moves, iteration);
    this.listed = Math.min(this.listed, iteration + 1);
    this.moves.splice(last + 1);
    this.checkpoints.splice(Math.max(1, Math.floor(last / this.stride) + 1));
  }

  /** @type {(iteration: number) => number} The iteration whose candidate is the current solution. */
  lastMove(iteration) {
    return this.moves[this.lastMoveIndex(iteration)];
  }

  /** @type {(iteration: number) => Int32Array} The signs or labels after an iteration's decision. */
  solutionAt(iteration) {
    const { checkpoints, moves, stride } = this;
    const last = this.lastMoveIndex(iteration);
    if (this.search.fresh && last > 0) return this.candidateAt(moves[last]);
    const from = Math.min(checkpoints.length - 1, Math.floor(last / stride));
    const solution = checkpoints[from].slice();
    for (let move = from * stride + 1; move <= last; move++) {
      this.applyMove(solution, moves[move]);
      if (move === checkpoints.length * stride) checkpoints.push(solution.slice());
    }
    return solution;
  }

  /** @type {(iteration: number) => Int32Array} An iteration's candidate, whether or not it was accepted. */
  candidateAt(iteration) {
    const { fresh, representation } = this.search;
    if (fresh) return drawSolution(representation, this.stream, iteration, this.values.length);
    const solution = this.solutionAt(iteration - 1);
    this.applyMove(solution, iteration);
    return solution;
  }

  /** @type {(solution: Int32Array, iteration: number) => void} */
  applyMove(solution, iteration) {
    const n = solution.length;
    const { item, gap, coin } = drawMove(this.stream, iteration, n);
    if (this.search.representation !== "sequence") {
      solution[item] = (solution[item] + 1 + gap) % n;
      return;
    }
    solution[item] *= -1;
    if (coin && n > 1) solution[(item + 1 + gap) % n] *= -1;
  }

  /** @type {(solution: Int32Array) => Int32Array} The split that a solution stands for: +1 or -1 for each number. */
  signsOf(solution) {
    if (this.search.representation === "sequence") return solution;
    if (this.search.representation === "differencing") return kkSigns(this.values.slice(), solution);
    const labelSigns = kkSigns(groupSums(this.values, solution));
    return solution.map((label) => labelSigns[label]);
  }

  /** @type {(iteration: number) => Int32Array} */
  signsAt(iteration) {
    return this.signsOf(this.solutionAt(iteration));
  }
}

/**
 * Returns the signs that Karmarkar-Karp gives, with ties broken as in differencing.py. Each step replaces
 * the two largest numbers by their difference, which puts them on opposite sides.
 *
 * Karmarkar and Karp (1982), "The differencing method of set partitioning".
 * @param {Values} sums These are overwritten.
 * @param {ArrayLike<number>} tails For BubbleSearch, how many numbers each pick passes over.
 */
function kkSigns(sums, tails = []) {
  /** @type {(one: number, other: number) => number} Negative if `one` counts as the smaller. */
  const compare = (one, other) => Number(sums[one] - sums[other]) || other - one;
  // The items that are left, from the smallest up to the largest at `top`.
  const ascending = Int32Array.from(sums.keys()).sort(compare);
  const steps = [];
  for (let top = sums.length - 1; top > 0; top--) {
    const flip = 2 * steps.length;
    if (flip < tails.length) {
      // Bring BubbleSearch's two picks to the top, with the larger one last.
      const rank = tails[flip] % (top + 1);
      lift(ascending, top, rank);
      lift(ascending, top - 1, (rank + tails[flip + 1]) % top);
      if (compare(ascending[top], ascending[top - 1]) < 0) lift(ascending, top, 1);
    }
    const larger = ascending[top];
    const smaller = ascending[top - 1];
    steps.push([larger, smaller]);
    sums[larger] -= sums[smaller];
    // The difference takes the larger one's name. A binary search finds its place.
    let low = 0;
    let high = top - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(ascending[middle], larger) < 0) low = middle + 1;
      else high = middle;
    }
    ascending.copyWithin(low + 1, low, top - 1);
    ascending[low] = larger;
  }
  // Going backwards, each step's larger item already has its sign.
  const signs = new Int32Array(sums.length).fill(1);
  for (const [larger, smaller] of steps.reverse()) signs[smaller] = -signs[larger];
  return signs;
}

/** @type {(items: Int32Array, top: number, rank: number) => void} Moves the entry `rank` places below `top` up to it. */
function lift(items, top, rank) {
  const lifted = items[top - rank];
  items.copyWithin(top - rank, top - rank + 1, top + 1);
  items[top] = lifted;
}

/**
 * Returns the signs or their negation, whichever is closer to `like`. Both stand for the same split.
 * @type {(signs: Int32Array, like: Int32Array) => Int32Array}
 */
export function oriented(signs, like) {
  const agreement = signs.reduce((sum, sign, item) => sum + sign * like[item], 0);
  return agreement < 0 ? signs.map((sign) => -sign) : signs;
}

/** @type {(before: Int32Array, after: Int32Array) => number[]} The numbers that change sides. */
export function crossings(before, after) {
  const alike = oriented(after, before);
  return [...before.keys()].filter((item) => before[item] !== alike[item]);
}

/** @type {(values: Values, signs: Int32Array) => bigint[]} The sums of the plus side and the minus side. */
export function sideSums(values, signs) {
  const sums = [0n, 0n];
  signs.forEach((sign, item) => {
    sums[sign > 0 ? 0 : 1] += BigInt(values[item]);
  });
  return sums;
}

/** @type {(values: Values, signs: Int32Array) => bigint} */
export function residueOf(values, signs) {
  const [plus, minus] = sideSums(values, signs);
  return plus > minus ? plus - minus : minus - plus;
}
