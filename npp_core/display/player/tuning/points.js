// The points of a schedule by hand, in the text of npp_core/model/points.py, and where a move adds one.

/** @typedef {{iteration: number, temperature: number}} Point */

// The points get this much of a link, which keeps it under 2,000 characters.
const MOST_CHARACTERS = 1700;
// A point counts for at least this many, so that there are never more than the 200 of points.py.
const FEWEST_CHARACTERS = 9;
// The characters that may be used from the very start of a run. A small change of T is allowed fewer,
// which leaves some for the large changes, whose effect on the dots is plain to see.
const FIRST_ALLOWANCE = { large: 800, small: 400 };
const LARGE_FACTOR = 1.5;

let lastRead = { text: "", points: /** @type {Point[]} */ ([]) };

/** @type {(text: string) => Point[]} Remembers the last text, which is read for every iteration. */
export function readPoints(text) {
  if (text !== lastRead.text) {
    const pairs = text.split("+").map((word) => word.split("_").map(Number));
    lastRead = { text, points: pairs.map(([iteration, temperature]) => ({ iteration, temperature })) };
  }
  return lastRead.points;
}

/** @type {(value: number) => string} An exponent loses its plus sign, since that is what separates points. */
export const numberText = (value) => (value >= 1e6 ? value.toExponential().replace("+", "") : String(value));

/** @type {(point: Point) => string} */
const pointText = ({ iteration, temperature }) => `${iteration}_${numberText(temperature)}`;

/** @type {(points: Point[]) => string} */
export const writePoints = (points) => points.map(pointText).join("+");

/** @type {(points: Point[], iteration: number) => number} The T of the last point at or before an iteration. */
export function temperatureAt(points, iteration) {
  let low = 0;
  let high = points.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (points[middle].iteration <= iteration) low = middle;
    else high = middle - 1;
  }
  return points[low].temperature;
}

/** @type {(one: Point[], other: Point[]) => number} The first iteration whose T differs, or Infinity. */
export function firstDifference(one, other) {
  const changes = [...one, ...other].map(({ iteration }) => iteration);
  return Math.min(...changes.filter((at) => temperatureAt(one, at) !== temperatureAt(other, at)));
}

/**
 * Returns the first iteration at which the link has room for one more point. The allowance of characters
 * grows in a straight line, from its first value at iteration 0 to MOST_CHARACTERS at the end. So the
 * hand cannot use all of them early, and no point ever has to be dropped.
 * @type {(points: Point[], temperature: number, total: number) => number}
 */
function firstIterationWithRoom(points, temperature, total) {
  const before = points[points.length - 1].temperature;
  const isLarge = temperature >= LARGE_FACTOR * before || before >= LARGE_FACTOR * temperature;
  const firstAllowance = isLarge ? FIRST_ALLOWANCE.large : FIRST_ALLOWANCE.small;
  // The new point's iteration is not known yet, but it has no more digits than the last.
  const texts = [...points, { iteration: total, temperature }].map((point) => `+${pointText(point)}`);
  const needed = texts.reduce((sum, text) => sum + Math.max(FEWEST_CHARACTERS, text.length), 0);
  const shareOfRun = (needed - firstAllowance) / (MOST_CHARACTERS - firstAllowance);
  return Math.max(0, Math.ceil(shareOfRun * total));
}

/**
 * Keeps the points up to the playhead, and replaces the rest by one temperature.
 * @param {Point[]} points
 * @param {number} temperature
 * @param {{playhead: number, total: number, gap: number}} run `gap` is the fewest iterations between two points.
 * @returns {Point[]} The new point is at the next iteration, unless it has to wait, or there is no room at all.
 */
export function withMove(points, temperature, { playhead, total, gap }) {
  // Iteration 0 makes no decision, so at the start there is nothing to keep.
  if (playhead === 0) return [{ iteration: 0, temperature }];
  const kept = points.filter(({ iteration }) => iteration <= playhead);
  const last = kept[kept.length - 1];
  if (temperature === last.temperature) return kept;
  const iteration = Math.max(playhead + 1, last.iteration + gap, firstIterationWithRoom(kept, temperature, total));
  return iteration > total ? kept : [...kept, { iteration, temperature }];
}
