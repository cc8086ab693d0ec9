// The pages' players. Each outlives its place on the page, so that playhead and zoom survive any rerun.

import { MARKUP, PLOTLY_URL } from "npp:constants";
import { decodeShow } from "npp_core/display/player/decode.js";
import { createPlayer } from "npp_core/display/player/player.js";
import { setText } from "npp_core/display/player/readouts.js";
import { HandTuning } from "npp_core/display/player/tuning/hand_tuning.js";
/** @import { Store } from "npp_core/display/player/tuning/store.js" */
/** @import { Player, PlotlyLibrary } from "npp_core/display/types.js" */

/** @type {Promise<PlotlyLibrary> | null} */
let plotly = null;
/** @type {Map<string, HandTuning>} By the name of their component. */
const tunings = new Map();

export function loadPlotly() {
  plotly ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: PLOTLY_URL });
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      plotly = null; // The next call tries again.
      reject(new Error("The plot could not be loaded from the server. Reload the page to try again."));
    };
    document.head.append(script);
  });
  return plotly;
}

/** @returns {Player | undefined} */
export function currentPlayer() {
  return [...tunings.values()].map(({ player }) => player).find(({ root }) => root.isConnected);
}

/** @type {(name: string, place: HTMLElement, payload: Uint8Array | null, store: Store) => void} */
export function showPlayer(name, place, payload, store) {
  const tuning = tunings.get(name) ?? new HandTuning(createPlayer(MARKUP), store);
  tunings.set(name, tuning);
  const { player } = tuning;
  // While the server has no rows yet, the picture stays if it differs only in what the sliders set.
  if (!payload && !(player.root.isConnected && tuning.canCompute)) player.root.remove();
  else if (player.root.parentNode !== place) place.append(player.root);
  loadPlotly().then(
    () => payload && tuning.receive(decodeShow(payload)),
    (error) => setText(player.part("title"), error.message),
  );
}
