// A run's settings in words, for saved pictures, files' names and the web page's footer.

import { grouped } from "../format.js";
import { temperatureText } from "../units.js";
import { numberText, readPoints } from "./points.js";
/** @import { Settings, Show, TuningSpec } from "../../types.js" */

/** @type {(text: string, show: Show) => string} Names the first and the last temperature that the run reaches, as descriptions.py does. */
function pointsText(text, { unit, last }) {
  const reached = readPoints(text).filter(({ iteration }) => iteration <= last);
  const temperatures = reached.map(({ temperature }) => temperatureText(temperature, unit));
  if (temperatures.length === 1) return `T = ${temperatures[0]}`;
  return `${temperatures.length} points, first T = ${temperatures[0]}, last ${temperatures.at(-1)}`;
}

/**
 * Fills in the schedule's `summary` of model/schedules.py.
 * @type {(spec: TuningSpec, settings: Settings, show: Show) => string}
 */
function scheduleText(spec, settings, show) {
  return spec.kinds[settings.schedule].summary.replace(/\$\{?(\w+)\}?/g, (placeholder, name) => {
    const scale = spec.sliders.find((slider) => slider.name === name)?.scale;
    if (scale === "temperature") return temperatureText(settings[name], show.unit, 6);
    if (scale === "points") return pointsText(settings[name], show);
    if (scale === "count") return grouped(settings[name]);
    return String(settings[name] ?? placeholder);
  });
}

/** @type {(spec: TuningSpec, settings: Settings, show: Show) => string} */
export function describeRun(spec, settings, show) {
  const { panels } = show;
  let seed = `search seed ${settings.seed}`;
  // On a downloaded page, a new seed changes SA only.
  if (settings.seed !== spec.settings.seed && panels.length > spec.searches.length) {
    seed += ` for SA, ${spec.settings.seed} for RR and HC`;
  }
  const parts = [settings.start === "kk" ? "KK start" : "random start", seed, ...spec.ruleTexts];
  if (panels.some((panel) => panel.temperature)) parts.push(scheduleText(spec, settings, show));
  return parts.join(" · ");
}

/** @type {(spec: TuningSpec, settings: Settings, show: Show) => string} As `run_subject` of files/names.py. */
export function subjectOf(spec, settings, show) {
  const parts = [spec.fileName, `seed${settings.seed}`];
  if (show.panels.some((panel) => panel.temperature)) {
    const words = spec.kinds[settings.schedule].parameters.map((name) => {
      if (typeof settings[name] === "number") return numberText(settings[name]);
      // Points are too many to list.
      return [...settings[name]].reduce((sum, letter, at) => sum + (at + 1) * letter.charCodeAt(0), 0);
    });
    parts.push([settings.schedule, ...words].join("-"));
  }
  return parts.join("_");
}
