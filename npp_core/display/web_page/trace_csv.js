// A run's trace as a CSV file, made in the browser.

import { Runner, panelWithTemperature } from "../player/tuning/runner.js";
/** @import { HandTuning } from "../player/tuning/hand_tuning.js" */
/** @import { Panel } from "../types.js" */

const CSV_HEADER = "method,representation,iteration,candidate,current,best,temperature,accepted";

/**
 * A float as Python writes it, so that the CSV equals the library's byte for byte.
 * @param {number} value
 */
function pythonFloat(value) {
  const needsExponent = value >= 1e16 || (value > 0 && value < 1e-4);
  if (needsExponent) return value.toExponential().replace(/(?<=e.)\d$/, "0$&"); // 1e-5 becomes 1e-05.
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** @type {(name: string, panel: Panel, lineEnd: string) => string} */
function csvRows(name, { iterations, candidate, current, best, temperature, accepted }, lineEnd) {
  return Array.from(iterations, (iteration, row) => {
    const residues = [candidate, current, best].map((column) => column.exact(row));
    const temperatureCell = temperature ? pythonFloat(temperature.at(row)) : "";
    return `${name},${iteration},${residues.join(",")},${temperatureCell},${accepted.at(row) ? "True" : "False"}${lineEnd}`;
  }).join("");
}

/**
 * Makes the CSV file. The panels may be thinned, so annealing is run again to get all its rows. Those
 * of any other thinned search are `carried` by the page.
 * @type {(tuning: HandTuning, names: string[], carried: (Promise<Blob> | null)[]) => Promise<Blob>}
 */
export async function traceCsv(tuning, names, carried) {
  const { request, player } = tuning;
  const panels = [...player.show.panels];
  const runner = new Runner();
  const runs = await runner.answer({ ...request, stride: 1 });
  runner.worker?.terminate();
  request.searches.forEach(({ panel }, index) => {
    panels[panel] = panelWithTemperature(panels[panel], runs[index], request.schedule, request.total);
  });
  const unit = player.show.unit.name;
  const lineEnd = unit ? `,${unit}\n` : "\n";
  const rows = await Promise.all(panels.map((panel, index) => carried[index] ?? csvRows(names[index], panel, lineEnd)));
  return new Blob([CSV_HEADER, unit ? ",unit\n" : "\n", ...rows], { type: "text/csv" });
}
