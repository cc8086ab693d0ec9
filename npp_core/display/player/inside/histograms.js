// What Look inside draws against the plot's y axis: histograms of the recent candidate and current
// residues, the curve that theory predicts for the current, and a mark at the best neighbour's residue.

import { grouped } from "../format.js";
import { setTextStyle } from "./split.js";
/** @import { Axes, Box, Look, Show } from "../../types.js" */
/** @import { Prediction } from "./equilibrium.js" */

const MOST_RECENT_ROWS = 500;
const FEWEST_RECENT_ROWS = 20;
const PIXELS_PER_BIN = 5;
const FAINTEST_DRAWN = 0.01; // The curve ends where it falls below this share of its peak.

/** @type {(show: Show) => number} How many rows to count. Fewer in a short run, so that its cooling shows too. */
const recentRows = ({ total }) => Math.min(MOST_RECENT_ROWS, Math.max(FEWEST_RECENT_ROWS, Math.round(total / 10)));

/** @type {(show: Show, row: number) => number} */
const firstRecentRow = (show, row) => Math.max(0, row - recentRows(show) + 1);

/**
 * Sums up the rows that the histograms count. `temperatureRatio` is their highest T over their lowest.
 * @typedef {Record<"meanCurrent" | "uphillShare" | "temperatureRatio", number>} RecentRows
 */

/** @type {(show: Show, row: number) => RecentRows} */
export function sumUpRecentRows(show, row) {
  const [{ current, temperature, moves, tries }] = show.panels;
  const first = firstRecentRow(show, row);
  const rows = Array.from({ length: row - first + 1 }, (_, index) => first + index);
  const temperatures = rows.map((at) => temperature?.at(at) ?? 0);
  return {
    meanCurrent: rows.reduce((sum, at) => sum + current.at(at), 0) / rows.length,
    uphillShare: (moves.at(row) - moves.at(first)) / (tries.at(row) - tries.at(first)),
    temperatureRatio: Math.max(...temperatures) / Math.min(...temperatures),
  };
}

/** @type {(pen: CanvasRenderingContext2D, axes: Axes, box: Box, row: number) => void} */
export function drawHistograms(pen, axes, box, row) {
  const { show, look, hidden } = axes;
  const [panel] = show.panels;
  const scales = axes.scales(axes.frames[0]);
  const bins = Math.round(box.h / (PIXELS_PER_BIN * look.mark));
  const first = firstRecentRow(show, row);
  for (const key of /** @type {const} */ (["candidate", "current"])) {
    // RR's and HC's current solution is their best, and has its colour.
    const series = panel.dots.includes(key) ? key : "best";
    if (hidden.has(series)) continue;
    const counts = new Uint32Array(bins);
    const { logs, entries } = panel[key];
    for (let at = first; at <= row; at++) {
      const y = scales.y(logs[entries[at]]);
      counts[Math.floor(((y - box.y) / box.h) * bins)]++;
    }
    // Each histogram has its own scale. A frozen current is one long bar, which would dwarf the other.
    const largestCount = Math.max(...counts);
    const thickness = box.h / bins;
    const inset = key === "current" ? thickness / 5 : 0;
    pen.fillStyle = look.colours[series];
    counts.forEach((count, bin) => {
      if (!count) return;
      const length = Math.max(1, (box.w * count) / largestCount);
      pen.fillRect(box.x, box.y + bin * thickness + inset, length, thickness - 2 * inset);
    });
  }
  const span = panel.iterations[row] - panel.iterations[first] + 1;
  // Thinned rows are unevenly spaced, so an exact count would flicker.
  drawCaption(pen, look, box, show.stride > 1 ? Number(span.toPrecision(2)) : span);
}

/**
 * Draws the predicted histogram of the current residue. Like the bars, it is scaled to its own peak.
 * @type {(pen: CanvasRenderingContext2D, axes: Axes, box: Box, prediction: Prediction) => void}
 */
export function drawPrediction(pen, axes, box, { shares, effectiveSize }) {
  const { look } = axes;
  const scales = axes.scales(axes.frames[0]);
  // Each residue is blurred over half a bar's width, or more if the sample is thin, by Silverman's rule.
  const pixelsPerDecade = scales.y(1) - scales.y(2);
  const blur = Math.max((PIXELS_PER_BIN * look.mark) / 2, 0.5 * pixelsPerDecade * effectiveSize ** -0.2);
  const density = new Float64Array(Math.floor(box.h) + 1);
  for (const { residue, share } of shares) {
    const centre = scales.y(Math.log10(residue)) - box.y;
    const last = Math.min(density.length - 1, centre + 3 * blur);
    for (let y = Math.max(0, Math.ceil(centre - 3 * blur)); y <= last; y++) {
      density[y] += share * Math.exp(-(((y - centre) / blur) ** 2) / 2);
    }
  }
  const peak = Math.max(...density);
  const drawnRows = [...density.keys()].filter((y) => density[y] > FAINTEST_DRAWN * peak);
  if (!drawnRows.length) return;
  pen.beginPath();
  for (let y = drawnRows[0]; y <= drawnRows[drawnRows.length - 1]; y++) {
    pen.lineTo(box.x + ((box.w - 2) * density[y]) / peak, box.y + y);
  }
  Object.assign(pen, { strokeStyle: look.colours.temperature, lineWidth: 1.5 * look.mark, lineJoin: "round" });
  pen.stroke();
}

/** @type {(pen: CanvasRenderingContext2D, look: Look, box: Box, iterations: number) => void} */
function drawCaption(pen, look, box, iterations) {
  setTextStyle(pen, look, 0.8, look.colours.text, "left");
  const words = ["last", grouped(iterations)];
  const oneLine = words.join(" ");
  const lines = pen.measureText(oneLine).width <= box.w ? [oneLine] : words;
  lines.forEach((line, index) => pen.fillText(line, box.x, box.y + box.h + (0.9 + index) * look.font));
}

/** @type {(pen: CanvasRenderingContext2D, axes: Axes, residue: number, iteration: number) => void} */
export function markBestNeighbour(pen, axes, residue, iteration) {
  const { look } = axes;
  const [frame] = axes.frames;
  const { font, colours } = look;
  const scales = axes.scales(frame);
  const y = scales.y(residue > 0 ? Math.max(axes.edge, Math.log10(Number(residue))) : -Infinity);
  if (y < frame.y || y > frame.y + frame.h) return;
  // On the edge that is further from the playhead, so that it hides nothing recent.
  const onRight = scales.x(iteration) < frame.x + frame.w / 2;
  const edge = onRight ? frame.x + frame.w : frame.x;
  const inward = onRight ? -font : font;
  setTextStyle(pen, look, 0.87, colours.text, onRight ? "right" : "left", 600);
  Object.assign(pen, { strokeStyle: colours.page, lineWidth: 0.3 * font, lineJoin: "round" });
  const label = "best neighbour";
  pen.strokeText(label, edge + inward, y); // An outline keeps it legible over the dots.
  pen.fillText(label, edge + inward, y);
  const arrowhead = new Path2D(`M${edge} ${y} l${0.75 * inward} ${-0.4 * font} v${0.8 * font} z`);
  pen.fill(arrowhead);
}
