// Draws the temperature line, the phases' bands, and the best line from before a drag. They follow a
// slider, so they go on a canvas: Plotly would take several frames to redraw them.

import { lastAtMost } from "./decode.js";
import { brief } from "./units.js";
/** @import { Axes, Box, Painter, Panel, Scales } from "../types.js" */

/** @type {(pen: CanvasRenderingContext2D, axes: Axes, box: Box, scales: Scales) => void} */
export function drawBands(pen, { show, look }, box, scales) {
  if (!show.bands.length) return;
  const font = look.font * look.ratio;
  Object.assign(pen, { font: `${font}px ${look.family}`, textAlign: "center", textBaseline: "top" });
  for (const { first, last, label, key } of show.bands) {
    const left = Math.max(box.x, scales.x(first));
    const right = Math.min(box.x + box.w, scales.x(last));
    if (left >= right) continue;
    pen.fillStyle = look.colours[key];
    pen.globalAlpha = 0.09;
    pen.fillRect(left, box.y, right - left, box.h);
    pen.fillStyle = look.colours.text;
    pen.globalAlpha = 1;
    if (pen.measureText(label).width < right - left) pen.fillText(label, (left + right) / 2, box.y + font / 4);
  }
}

/**
 * Draws T over the whole run, or if it is steered only up to the playhead, with a ring for the hand.
 * @type {(pen: CanvasRenderingContext2D, axes: Axes, box: Box, scales: Scales, panel: Panel, playheadX: number) => void}
 */
export function drawTemperature(pen, { show, look, edge }, box, scales, { temperature, iterations, rows }, playheadX) {
  if (!temperature) return;
  // In a cooling schedule, 0 is only where a tiny T has been rounded off.
  const isZeroMeant = show.steered || (temperature.at(0) === 0 && temperature.at(rows - 1) === 0);
  const left = Math.max(box.x, scales.x(iterations[0]));
  const right = Math.min(box.x + box.w, show.steered ? playheadX : scales.x(iterations[rows - 1]));
  // The line stops at the bottom of the log scale, so that a small T is not mistaken for 0.
  const bottom = scales.y(edge);
  /** @type {(value: number) => number} */
  const yOf = (value) => (value === 0 && isZeroMeant ? scales.y(-Infinity) : Math.min(bottom, scales.y(Math.log10(value))));
  /** @type {(x: number) => number} */
  const yAt = (x) => yOf(temperature.at(Math.max(0, lastAtMost(iterations, scales.iteration(x) + 1e-6))));
  /** @type {(x: number, y: number, isVisible: boolean) => void} */
  const extendPath = (x, y, isVisible) => (isVisible ? pen.lineTo(x, y) : pen.moveTo(x, y));

  // T is sampled once for each CSS pixel. A flat stretch becomes a single segment.
  let flatFrom = left;
  let y = yAt(left);
  pen.beginPath();
  pen.moveTo(left, y);
  for (let x = left; x < right; ) {
    const previousX = x;
    x = Math.min(right, x + look.ratio);
    const nextY = yAt(x);
    if (nextY === y && x < right) continue;
    if (previousX > flatFrom) extendPath(previousX, y, y !== bottom);
    extendPath(x, nextY, y !== bottom || nextY !== bottom);
    flatFrom = x;
    y = nextY;
  }
  const lineWidth = 2 * look.mark * look.ratio;
  Object.assign(pen, { strokeStyle: look.colours.temperature, lineWidth, lineJoin: "bevel" });
  pen.stroke();
  if (show.handTemperature === undefined) return;
  pen.beginPath();
  pen.arc(playheadX, yOf(show.handTemperature), 2.5 * lineWidth, 0, 2 * Math.PI);
  pen.fillStyle = look.colours.page;
  pen.fill();
  pen.stroke();
}

/**
 * Draws the earlier run's best line faintly, or after a steered run the classic schedule's. Returns a
 * function that draws its label, to be called after the other lines so that none covers it.
 * @type {(painter: Painter, box: Box, scales: Scales, before: Panel, panel: Panel, iteration: number) => (() => void) | undefined}
 */
export function drawBestBefore(painter, box, scales, before, panel, iteration) {
  const last = lastAtMost(before.iterations, iteration);
  if (!before.temperature || last < 0) return;
  const pen = painter.lines;
  const { look, show, range } = painter.axes;
  const playheadX = scales.x(Math.min(iteration, before.iterations[before.rows - 1]));
  const y = painter.traceBest(before, scales, last, playheadX);
  const lineWidth = 3 * look.mark * look.ratio;
  Object.assign(pen, { strokeStyle: look.colours.best, lineWidth, globalAlpha: 0.3 });
  pen.stroke();
  pen.globalAlpha = 1;

  return () => {
    // The label goes on the side that is away from the new best line.
    const newRow = Math.max(0, lastAtMost(panel.iterations, iteration));
    const font = 0.87 * look.font * look.ratio;
    const hasRoomBelow = y + 1.6 * font <= box.y + box.h;
    const isAbove = !hasRoomBelow || before.best.at(last) > panel.best.at(newRow);
    Object.assign(pen, { font: `${font}px ${look.family}`, textAlign: "right", textBaseline: "middle" });
    const label = `${show.steered ? "classic" : "previous run"}: ${brief(before.best.exact(last), show.unit, 9)}`;
    const width = pen.measureText(label).width + font / 2;
    const right = Math.max(playheadX - font / 2, scales.x(range.x[0]) + width + font);
    const middle = y + (isAbove ? -0.9 : 1) * font;
    Object.assign(pen, { fillStyle: look.colours.page, globalAlpha: 0.85 });
    pen.fillRect(right + font / 4 - width, middle - 0.6 * font, width, 1.2 * font);
    Object.assign(pen, { fillStyle: look.colours.best, globalAlpha: 1 });
    pen.fillText(label, right, middle);
  };
}
