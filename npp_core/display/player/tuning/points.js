// The points of a schedule by hand, in the text of npp_core/points.py, and where a move adds one.

/** @typedef {{iteration: number, temperature: number}} Point */

// The points get this much of a link, which keeps it under 2,000 characters.
const MOST_CHARACTERS = 1700;
// Each point is charged at least this, so that there are never more than points.py allows.
const FEWEST_CHARACTERS = 9;
// This much may be used at once. The rest becomes free bit by bit as the run goes on, so that some is
// always left. Small changes get less at once, which saves room for the ones that the dots will show.
const AT_ONCE_FOR_LARGE_CHANGES = 800;
const AT_ONCE_FOR_SMALL_CHANGES = 400;
const LARGE_CHANGE = 1.5;

let lastRead = { text: "", points: /** @type {Point[]} */ ([]) };

/** @type {(text: string) => Point[]} Remembers the last text, which is read for every iteration. */
export function readPoints(text) {
  if (text !== lastRead.text) {
    const pairs = text.split("+").map((word) => word.split("_").map(Number));
    lastRead = { text, points: pairs.map(([iteration, temperature]) => ({ iteration, temperature })) };
  }
  return lastRead.points;
}

/** @type {(point: Point) => string} */
function pointText({ iteration, temperature }) {
  const text = temperature >= 1e6 ? temperature.toExponential().replace("+", "") : String(temperature);
  return `${iteration}_${text}`;
}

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
 * Keeps the points up to the playhead, and replaces the rest by one temperature.
 * @param {Point[]} points
 * @param {number} temperature
 * @param {{playhead: number, total: number, gap: number}} run `gap` is the fewest iterations between two points.
 * @returns {Point[]} The new point is at the next iteration, unless it has to wait for room in the link.
 */
export function steered(points, temperature, { playhead, total, gap }) {
  // Iteration 0 makes no decision, so at the start there is nothing to keep.
  if (playhead === 0) return [{ iteration: 0, temperature }];
  const kept = points.filter(({ iteration }) => iteration <= playhead);
  const last = kept[kept.length - 1];
  if (temperature === last.temperature) return kept;

  const ratio = Math.max(temperature / last.temperature, last.temperature / temperature);
  const atOnce = ratio >= LARGE_CHANGE ? AT_ONCE_FOR_LARGE_CHANGES : AT_ONCE_FOR_SMALL_CHANGES;
  const lengths = [...kept, { iteration: total, temperature }].map((point) => pointText(point).length + 1);
  const characters = lengths.reduce((sum, length) => sum + Math.max(FEWEST_CHARACTERS, length), 0);
  const hasRoomFrom = Math.ceil((total * (characters - atOnce)) / (MOST_CHARACTERS - atOnce));
  const iteration = Math.max(playhead + 1, last.iteration + gap, hasRoomFrom);
  return iteration > total ? kept : [...kept, { iteration, temperature }];
}
