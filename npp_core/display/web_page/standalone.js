// The downloaded page: the player, a caption that follows it, a new seed, and the trace as CSV.

import { CSV_NAMES, MARKUP, PAYLOAD } from "npp:constants";
import { announceFailure } from "../player/announce.js";
import { startPageHelpers } from "../player/page_helpers.js";
import { createPlayer } from "../player/player.js";
import { usePlotly } from "../player/plotly.js";
import { setText } from "../player/readouts.js";
import { HandTuning } from "../player/tuning/hand_tuning.js";
import { Runner, panelWithTemperature } from "../player/tuning/runner.js";
import { differences } from "../player/tuning/undo.js";
/** @import { Panel, TuningSpec } from "../types.js" */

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
 * Makes the CSV file. The panels may be thinned, so annealing is run again to get all its rows. Any
 * other search is left out unless its panel is complete.
 * @type {(tuning: HandTuning, names: string[]) => Promise<Blob>}
 */
async function traceCsv(tuning, names) {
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
  const rows = panels.map((panel, index) => {
    const isComplete = panel.rows > request.total;
    return isComplete ? csvRows(names[index], panel, lineEnd) : "";
  });
  return new Blob([CSV_HEADER, unit ? ",unit\n" : "\n", ...rows], { type: "text/csv" });
}

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(tuning: HandTuning, spec: TuningSpec) => void} */
function keepCaptionCurrent(tuning, spec) {
  function update() {
    setText(byId("settings"), tuning.description);
    // The hint was written for the schedule that the page came with.
    const scheduleChanged = differences(spec.settings, tuning.settings).some((name) => name !== "seed");
    byId("watch").classList.toggle("outdated", scheduleChanged);
  }
  update();
  document.addEventListener("npp-settings", update);
}

/** @type {(tuning: HandTuning, seeds: string[]) => void} The button cycles through the seeds that the page carries. */
function setUpNewSeedButton(tuning, seeds) {
  const button = byId("new-seed");
  button.hidden = !seeds.length;
  button.addEventListener("click", () => {
    const next = (seeds.indexOf(tuning.settings.seed) + 1) % seeds.length;
    tuning.choose({ seed: seeds[next] });
  });
}

/** @type {(tuning: HandTuning, spec: TuningSpec, names: string[], canAnneal: boolean) => void} */
function setUpCsvButton(tuning, spec, names, canAnneal) {
  const { player } = tuning;
  const button = /** @type {HTMLButtonElement} */ (player.part("csv"));
  const onlyAnnealing = player.show.stride > 1 && names.length > spec.searches.length;
  button.hidden = onlyAnnealing && !canAnneal;
  if (onlyAnnealing) setText(button, "Trace CSV of SA");
  document.addEventListener("npp-trace-csv", async (event) => {
    event.preventDefault();
    button.disabled = true;
    try {
      const url = URL.createObjectURL(await traceCsv(tuning, names));
      const link = document.createElement("a");
      link.href = url;
      link.download = names.length > 1 ? "traces.csv" : "trace.csv";
      link.click();
      setTimeout(() => URL.revokeObjectURL(url), 60_000);
    } catch (error) {
      announceFailure("The trace", error);
    }
    button.disabled = false;
  });
}

/**
 * @param {string} base64 The payload.
 * @param {string[]} names Each panel's method and representation, as the CSV has them.
 */
function startStandalone(base64, names) {
  const player = createPlayer(MARKUP);
  const tuning = new HandTuning(player);
  byId("player").append(player.root);
  tuning.receive(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  const spec = /** @type {TuningSpec} */ (tuning.spec);
  const seeds = Object.keys(spec.searches[0]?.seeds ?? {});
  keepCaptionCurrent(tuning, spec);
  setUpNewSeedButton(tuning, seeds);
  setUpCsvButton(tuning, spec, names, seeds.length > 0);
}

usePlotly(window.Plotly);
startPageHelpers();
startStandalone(PAYLOAD, CSV_NAMES);
