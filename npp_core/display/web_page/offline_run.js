// A run on a page that has no server: the player, the settings in words, a new seed, and the trace as CSV.

import { MARKUP } from "npp:constants";
import { announceFailure } from "../player/announce.js";
import { decodeShow } from "../player/decode.js";
import { createPlayer } from "../player/player.js";
import { setText } from "../player/readouts.js";
import { HandTuning } from "../player/tuning/hand_tuning.js";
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

export class OfflineRun {
  player = createPlayer(MARKUP);
  tuning = new HandTuning(this.player, new Store());
  csvButton = /** @type {HTMLButtonElement} */ (this.player.part("csv"));
  /** @type {string[]} Each panel's method and representation, as the CSV has them. */
  csvNames = [];

  constructor() {
    document.addEventListener("npp-settings", () => this.describe());
    this.csvButton.addEventListener("click", () => this.saveCsv());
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
  load({ payload, csvNames, limit }, adjust) {
    const show = decodeShow(bytesOf(payload));
    adjust?.(show);
    this.tuning.letGo();
    this.tuning.waiting = show;
    this.tuning.store.reset(/** @type {Settings} */ (show.plan?.settings ?? {}));
    this.tuning.followStore();
    this.csvNames = csvNames;
    const canAnneal = this.seeds.length > 0;
    const isReplay = !this.tuning.spec;
    const onlyAnnealing = !isReplay && show.stride > 1 && csvNames.length > this.spec.searches.length;
    this.csvButton.hidden = isReplay || (onlyAnnealing && !canAnneal);
    setText(this.csvButton, onlyAnnealing ? "Trace CSV of SA" : "Trace CSV");
    setText(byId("limit"), limit);
    this.describe();
    byId("new-seed").hidden = !canAnneal;
  }

  describe() {
    // The sliders report their settings just before the first run is shown.
    if (this.player.show) setText(byId("settings"), this.tuning.description);
  }

  async saveCsv() {
    this.csvButton.disabled = true;
    try {
      const url = URL.createObjectURL(await traceCsv(this.tuning, this.csvNames));
      const link = document.createElement("a");
      link.href = url;
      link.download = this.csvNames.length > 1 ? "traces.csv" : "trace.csv";
      link.click();
      setTimeout(() => URL.revokeObjectURL(url), 60_000);
    } catch (error) {
      announceFailure("The trace", error);
    }
    this.csvButton.disabled = false;
  }
}
