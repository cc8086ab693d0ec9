// Keeps the place and the tuning after the # of the address, which works on disk and on any host.

import { readPoints } from "../player/tuning/points.js";
/** @import { Settings, SliderSpec, TuningSpec } from "../types.js" */

/** A link that was written for the dashboard has a ? instead. */
export const readAddress = () => new URLSearchParams(location.hash.slice(1) || location.search);

/** @type {(parameters: Record<string, unknown>) => string} Those that are false or undefined are left out. */
export function writeAddress(parameters) {
  const pairs = Object.entries(parameters).filter(([, value]) => value !== false && value !== undefined);
  const texts = pairs.map(([name, value]) => {
    // A plus sign is read back as a space. That suits the points, but not a number's exponent.
    return `${name}=${typeof value === "string" ? value : String(Number(value)).replace("+", "")}`;
  });
  const hash = `#${texts.join("&")}`;
  try {
    history.replaceState(null, "", hash);
  } catch {
    // Some frames may not change their address. The lecture works all the same.
  }
  return hash;
}

/** @type {(text: string, slider: SliderSpec) => number | string | null} Null if the slider cannot take it. */
function valueFor(text, { scale, low, high }) {
  const isInRange = (/** @type {number} */ value) => value >= low && value <= high;
  if (scale !== "points") {
    const value = text ? Number(text) : NaN;
    return isInRange(value) && (scale !== "count" || Number.isInteger(value)) ? value : null;
  }
  const written = text.replaceAll(" ", "+");
  const points = readPoints(written);
  const areValid = points.every(({ iteration, temperature }, index) => {
    const isInOrder = index === 0 ? iteration === 0 : iteration > points[index - 1].iteration;
    return isInOrder && Number.isInteger(iteration) && isInRange(temperature);
  });
  return areValid ? written : null;
}

/** @type {(address: URLSearchParams, spec: TuningSpec, seeds: string[]) => {values: Partial<Settings>, refused: string[]}} */
export function tuningIn(address, spec, seeds) {
  /** @type {Partial<Settings>} */
  const values = {};
  const refused = [];
  for (const [name, text] of address) {
    const slider = spec.sliders.find((each) => each.name === name);
    const choices = { schedule: Object.keys(spec.kinds), seed: seeds }[name];
    let value = null;
    if (slider) value = valueFor(text, slider);
    else if (!Array.isArray(choices)) continue;
    else if (choices.includes(text)) value = text;
    // With no seeds, the browser cannot repeat the run.
    if (value === null || !seeds.length) refused.push(name);
    else values[name] = value;
  }
  return { values, refused };
}
