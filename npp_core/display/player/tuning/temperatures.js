// The formulas of model/schedules.py. SCHEDULES_IN_BROWSER, in __init__.py, lists them. Any other
// schedule still has sliders, but they act on release.

import { readPoints, temperatureAt } from "./points.js";
/** @import { Schedule } from "../../types.js" */

/** @type {Record<string, (schedule: Schedule, i: number, total: number) => number>} */
export const TEMPERATURES = {
  geometric: ({ t0, cooling, every }, i) => t0 * cooling ** Math.floor(i / every),
  linear: ({ t0, t_end }, i, total) => t0 * (1 - i / total) + t_end * (i / total),
  logarithmic: ({ t0 }, i) => t0 / Math.log2(i + 2),
  constant: ({ t0 }) => t0,
  piecewise: ({ points }, i) => temperatureAt(readPoints(points), i),
};
