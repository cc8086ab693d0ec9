// The order of a lecture's places. A stop has a place for its question, if it asks one, and then one
// for each of its steps. Only a lesson has more than one step.

/** @import { Outline, Place } from "../types.js" */

/** @type {(lecture: Outline, stop: number) => Place} */
export function firstPlace({ id, stops }, stop) {
  return { lecture: id, stop, answer: false, step: stops[stop - 1].steps[0] };
}

/** @type {(lecture: Outline, stop: number) => Place} */
function lastPlace({ id, stops }, stop) {
  const { asks, steps } = stops[stop - 1];
  return { lecture: id, stop, answer: asks, step: steps[1] };
}

/** @type {(lecture: Outline, place: Place) => boolean} */
export const isAsking = ({ stops }, { stop, answer }) => stops[stop - 1].asks && !answer;

/** @type {(lecture: Outline, place: Place) => boolean} */
export function isLesson({ stops }, { stop }) {
  const [, lastStep] = stops[stop - 1].steps;
  return lastStep > 1;
}

/** @type {(lecture: Outline, place: Place) => Place | null} Null at the end of the lecture. */
export function placeAfter(lecture, place) {
  const [, lastStep] = lecture.stops[place.stop - 1].steps;
  if (isAsking(lecture, place)) return { ...place, answer: true };
  if (place.step < lastStep) return { ...place, step: place.step + 1 };
  return place.stop < lecture.stops.length ? firstPlace(lecture, place.stop + 1) : null;
}

/** @type {(lecture: Outline, place: Place) => Place | null} Null at the start of the lecture. */
export function placeBefore(lecture, place) {
  const [firstStep] = lecture.stops[place.stop - 1].steps;
  if (place.step > firstStep) return { ...place, step: place.step - 1 };
  if (place.answer) return { ...place, answer: false };
  return place.stop > 1 ? lastPlace(lecture, place.stop - 1) : null;
}

/** @type {(text: string | null, low: number, high: number) => number} */
const wholeNumberWithin = (text, low, high) => Math.min(high, Math.max(low, Math.trunc(Number(text)) || low));

/** @type {(address: URLSearchParams, lecture: Outline) => Place} The nearest place that there is. */
export function placeIn(address, lecture) {
  const stop = wholeNumberWithin(address.get("stop"), 1, lecture.stops.length);
  const { asks, steps } = lecture.stops[stop - 1];
  const step = wholeNumberWithin(address.get("step"), ...steps);
  return { ...firstPlace(lecture, stop), step, answer: asks && address.get("answer") === "1" };
}
