// A run on a page that has no server: the player, the settings in words, a new seed, and its files.

import { MARKUP } from "npp:constants";
import { announceFailure } from "../player/announce.js";
import { decodeShow } from "../player/decode.js";
import { downloadFile } from "../player/download.js";
import { createPlayer } from "../player/player.js";
import { setText } from "../player/readouts.js";
import { subjectOf } from "../player/tuning/description.js";
import { HandTuning } from "../player/tuning/hand_tuning.js";
import { exactText } from "../player/tuning/sliders.js";
import { Store } from "../player/tuning/store.js";
import { traceCsv } from "./trace_csv.js";
/** @import { PackedRun, Settings, Show, TuningSpec } from "../types.js" */

export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(base64: string) => Uint8Array<ArrayBuffer>} */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** @type {(packed: string) => Response} What `packed` of runs.py has compressed. */
export const unpack = (packed) => new Response(new Blob([bytesOf(packed)]).stream().pipeThrough(new DecompressionStream("gzip")));

export class OfflineRun {
  player = createPlayer(MARKUP);
  tuning = new HandTuning(this.player, new Store());
  csvButton = /** @type {HTMLButtonElement} */ (this.player.part("csv"));
  /** @type {string[]} Each panel's method and representation, as the CSV has them. */
  csvNames = [];
  /** @type {string[]} For each thinned panel that the browser cannot run again, all its rows, packed. */
  csvRows = [];
  /** The saved run that the page was written with. */
  saved = "";

  constructor() {
    document.addEventListener("npp-settings", () => this.describe());
    this.csvButton.addEventListener("click", () => this.saveCsv());
    byId("save-run").addEventListener("click", () => this.saveRun());
    byId("new-seed").addEventListener("click", () => {
      const { seeds, tuning } = this;
      tuning.choose({ seed: seeds[(seeds.indexOf(tuning.settings.seed) + 1) % seeds.length] });
    });
  }

  get spec() {
    return /** @type {TuningSpec} */ (this.tuning.spec);
  }

  /** The seeds that the page carries. There are none if the browser cannot repeat the run. */
  get seeds() {
    return Object.keys(this.tuning.spec?.searches[0]?.seeds ?? {});
  }

  /** @type {(run: PackedRun, adjust?: (show: Show) => void) => void} `adjust` may change the run before it is shown. */
  load({ payload, csvNames, csvRows, limit, saved }, adjust) {
    const show = decodeShow(bytesOf(payload));
    adjust?.(show);
    this.tuning.letGo();
    this.tuning.waiting = show;
    this.tuning.store.reset(/** @type {Settings} */ (show.plan?.settings ?? {}));
    this.tuning.followStore();
    this.csvNames = csvNames;
    this.csvRows = csvRows;
    this.saved = saved;
    byId("save-run").hidden = !saved;
    this.csvButton.hidden = !this.tuning.spec; // It is only played back.
    setText(byId("limit"), limit);
    this.describe();
    byId("new-seed").hidden = !this.seeds.length;
  }

  describe() {
    // The sliders report their settings just before the first run is shown.
    if (this.player.show) setText(byId("settings"), this.tuning.description);
  }

  /** The format is that of files/saved_runs.py. Only the schedule and the seed can have changed. */
  saveRun() {
    const { settings } = this.tuning;
    const run = JSON.parse(this.saved);
    for (const name of ["schedule", "seed", ...this.spec.kinds[settings.schedule].parameters]) {
      run.settings[name] = typeof settings[name] === "number" ? exactText(settings[name]) : settings[name];
    }
    const subject = subjectOf(this.spec, settings, this.player.show);
    downloadFile(new Blob([`${JSON.stringify(run, null, 1)}\n`], { type: "application/json" }), `run_${subject}.npp.json`);
  }

  async saveCsv() {
    this.csvButton.disabled = true;
    try {
      const subject = subjectOf(this.spec, this.tuning.settings, this.player.show);
      const carried = this.csvRows.map((rows) => (rows ? unpack(rows).blob() : null));
      downloadFile(await traceCsv(this.tuning, this.csvNames, carried), `trace_${subject}.csv`);
    } catch (error) {
      announceFailure("The trace", error);
    }
    this.csvButton.disabled = false;
  }
}
