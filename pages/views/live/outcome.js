// The hint under the plot and the result's figures. They are all that a slider changes on Live traces
// besides the player, so if the browser works them out too, a release costs the server nothing.

import { withTerms } from "npp_core/display/glossary/glossary.js";
import { element } from "npp_core/display/player/format.js";
import { SearchHistory } from "npp_core/display/player/inside/history.js";
import { differences } from "npp_core/display/player/tuning/store.js";
import { amount } from "npp_core/display/player/units.js";
import { mainPhase } from "./phases.js";
/** @import { HandTuning } from "npp_core/display/player/tuning/hand_tuning.js" */
/** @import { PaintableRun, Settings } from "npp_core/display/types.js" */
/** @import { Rules } from "./phases.js" */

/**
 * Made by outcome.py.
 * @typedef {{resultPanel: number, phasePanel: number, floor: string, smallRise: number | null, stops: Partial<Settings>[]}} Follow
 * @typedef {{phase: [string, number] | null, rules: Rules, follow: Follow | null}} OutcomeData
 */

/** @type {(tuning: HandTuning, index: number) => bigint[]} The best residue of a search, and its two sums. */
function figuresOf({ numbers, searches, ownRuns }, index) {
  const { decisions, bests, iterations } = ownRuns[index];
  const history = new SearchHistory(numbers, { ...searches[index], label: "", fresh: false, lookback: 0 }, decisions);
  const signs = history.signsAt(bests[iterations.length - 1]);
  const sums = [0, 0];
  signs.forEach((sign, item) => (sums[sign > 0 ? 0 : 1] += numbers[item]));
  return [Math.abs(sums[0] - sums[1]), ...sums].map(BigInt);
}

export class Outcome {
  hint = element("p", "npp-phase");
  /** @type {OutcomeData | null} */
  data = null;
  /** @type {PaintableRun[] | null} The browser's runs that the words are about. Null if they are the server's. */
  runs = null;
  /** @type {HTMLElement | null} Stands before the server's figures, which page.css then hides. */
  ownFigures = null;

  /** @type {(place: HTMLElement, data: OutcomeData) => void} */
  show(place, data) {
    if (this.hint.parentNode !== place) place.append(this.hint);
    this.data = data;
    if (!this.runs) this.say(data.phase);
  }

  /** @param {[string, number] | null} phase */
  say(phase) {
    this.hint.replaceChildren();
    if (!phase) return;
    const [name, percentage] = phase;
    const strong = element("strong");
    strong.append(...withTerms(name));
    const share = percentage === 100 ? "throughout" : `for ${percentage}% of its iterations`;
    this.hint.append("This run is ", strong, ...withTerms(` ${share}. The Annealing page shows whether that does harm.`));
  }

  /** Goes back to the server's words. */
  withdraw() {
    if (!this.runs) return;
    this.runs = null;
    this.ownFigures?.remove();
    document.body.classList.remove("npp-followed");
    this.say(this.data?.phase ?? null);
  }

  /**
   * Brings the words in line with the player's run, or will once that has been computed.
   * @param {HandTuning} tuning
   * @returns {boolean} False if that takes the server.
   */
  follow(tuning) {
    const { data } = this;
    const { settings, searches, ownRuns, player } = tuning;
    if (!data?.follow || !this.hint.isConnected || !tuning.runsWhileHeld || player.show.steered) return false;
    const { resultPanel, phasePanel, floor, smallRise, stops } = data.follow;
    if (stops.some((fixed) => !differences(settings, fixed).length)) return false;
    if (tuning.dotsAreOld || ownRuns === this.runs) return true;
    if (!ownRuns.length) return false;

    const indexOf = (/** @type {number} */ panel) => searches.findIndex((search) => search.panel === panel);
    if (indexOf(resultPanel) >= 0) {
      const figures = figuresOf(tuning, indexOf(resultPanel));
      const texts = figures.map((value) => amount(value, player.show.unit));
      if (figures[0] <= BigInt(floor) || !this.replaceFigures(texts)) return false;
    }
    this.runs = ownRuns;
    this.say(mainPhase(ownRuns[indexOf(phasePanel)], smallRise, data.rules));
    document.body.classList.add("npp-followed");
    return true;
  }

  /** @type {(texts: string[]) => boolean} React owns the server's figures, so these go in a copy of them. */
  replaceFigures(texts) {
    this.ownFigures?.remove();
    const servers = document.querySelector(".st-key-figures");
    const copy = /** @type {HTMLElement | undefined} */ (servers?.cloneNode(true));
    const values = copy?.querySelectorAll("[data-testid=stMetricValue] p") ?? [];
    if (!copy || values.length !== texts.length) return false; // Streamlit has yet to draw them.
    values.forEach((value, index) => (value.textContent = texts[index]));
    servers?.before(copy);
    this.ownFigures = copy;
    return true;
  }
}
