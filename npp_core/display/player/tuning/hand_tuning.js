// Joins the sliders to the picture. While a slider is held, the browser anneals by itself. On release
// it sends the server one settings patch, and ignores server results from before that patch.

import { decodeShow, lastAtMost } from "../decode.js";
import { keepAxisIfItFits } from "../fitted_axis.js";
import { describePlot } from "../summary.js";
import { describeRun } from "./description.js";
import { readPoints, writePoints } from "./points.js";
import { Runner, exactValues, panelOf, temperatureColumn } from "./runner.js";
import { ScheduleControls } from "./sliders.js";
import { Steering } from "./steering.js";
import { TEMPERATURES } from "./temperatures.js";
import { differences, undoHistory } from "./undo.js";
/** @import { Keys, Panel, Player, RunRequest, Search, Settings, SettingsPatch, Show, TuningSpec, Values } from "../../types.js" */

const MS_BEFORE_RESENDING = 2000;
const WITH_READOUTS = true;
const PICTURE_ONLY = false;

/**
 * The player keeps its playhead and zoom for as long as `scene` stays the same. The server's `scene`
 * names the instance, and its `restart` changes to ask for playback from the start, so this joins them.
 * @type {(old: Show | undefined, show: Show) => string}
 */
function sceneAfter(old, { scene, restart }) {
  // An empty `restart` asks for nothing. That is what comes after the server was down.
  if (!restart && old?.scene.startsWith(scene)) return old.scene;
  return `${scene}-${restart}`;
}

/** @type {(show: Show) => string} All that a payload shows, apart from its runs. */
function surroundings({ scene, presenter, lines, inside, fitted }) {
  return JSON.stringify([scene, presenter, lines, Boolean(inside), Boolean(fitted)]);
}

export class HandTuning {
  /** @type {((patch: SettingsPatch) => void) | null} How to reach the server. A downloaded page has none. */
  send = null;
  /** @type {TuningSpec | null} From the server's run that was shown last. A replay has none. */
  spec = null;
  /** The settings as the sliders have them. */
  settings = /** @type {Settings} */ ({});
  /** The settings of the dots on screen, which may be a moment behind the sliders. */
  drawn = this.settings;
  /** @type {Settings | null} The settings when a slider was pressed. Null when none is held. */
  heldFrom = null;
  /** @type {SettingsPatch | null} What the server has been sent and has not yet answered. */
  patch = null;
  /** @type {Show | null} The newest payload from the server, if it cannot be shown yet. */
  serverRun = null;
  /** @type {Values} The instance. */
  numbers = [];
  runner = new Runner();

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    player.tuning = this;
    this.controls = new ScheduleControls(this);
    this.steering = new Steering(this);
    // A chart elsewhere on the page may set a slider.
    document.addEventListener("npp-choose", (event) => {
      if (player.root.isConnected) this.choose(/** @type {CustomEvent} */ (event).detail);
    });
    document.addEventListener("npp-reconnected", () => this.resend());
  }

  // What the sliders call.

  hold() {
    if (this.heldFrom) return;
    this.heldFrom = this.settings;
    this.player.root.classList.add("npp-held");
  }

  /** @param {Partial<Settings>} values */
  move(values) {
    this.hold();
    const settings = /** @type {Settings} */ ({ ...this.settings, ...values });
    if (!differences(this.settings, settings).length) return;
    const { player } = this;
    const isFirstMove = this.settings === this.heldFrom;
    if (isFirstMove) player.show.before = [...player.show.panels];
    this.settings = settings;
    if (this.canCompute) player.show.bands = [];
    this.steering.applySettings(player.show);
    if (this.runsByHand) {
      this.runner.cancel();
      this.noteDrawn(settings);
      return;
    }
    if (this.canCompute) {
      for (const { panel } of this.searches) this.setPanel(panel, player.show.panels[panel], this.drawn);
    }
    const { runsWhileHeld } = this;
    if (runsWhileHeld) this.run();
    this.updateControls();
    // If a run is under way, its end updates the readouts, and only the T line moves now. With Look
    // inside even that waits, because each frame would take time from the annealer.
    if (!runsWhileHeld) player.refresh(WITH_READOUTS);
    else if (!player.show.inside) player.refresh(PICTURE_ONLY);
  }

  release() {
    const { heldFrom, settings } = this;
    if (!heldFrom) return;
    this.heldFrom = null;
    this.player.root.classList.remove("npp-held");
    const changed = differences(heldFrom, settings);
    if (changed.length) {
      undoHistory.record(settings);
      if (this.send) {
        // Streamlit may pass on only the last of several quick patches, so each repeats the unanswered one.
        const values = { ...this.patch?.values };
        for (const name of changed) values[name] = settings[name];
        this.sendPatch(values, (this.runsWhileHeld || this.runsByHand) && !this.player.show.computing);
      } else if (this.spec?.pace === "released" && !this.runsByHand) {
        this.runner.abort();
        this.run();
      }
    }
    this.updateControls();
    this.applyServerRun();
    this.player.refresh(WITH_READOUTS);
  }

  /** @param {Partial<Settings>} values */
  choose(values) {
    this.move(values);
    this.release();
  }

  undo() {
    const earlier = undoHistory.undo();
    if (earlier) this.choose(earlier);
  }

  // The exchange with the server.

  get busy() {
    return Boolean(this.heldFrom || this.patch);
  }

  /** @type {(values: Partial<Settings>, browserHasRun: boolean, asksAboutLuck?: boolean) => void} */
  sendPatch(values, browserHasRun, asksAboutLuck = false) {
    const id = Math.random().toString(36).slice(2);
    this.patch = { id, sent: Date.now(), values, drawn: browserHasRun, asksAboutLuck };
    this.send?.(this.patch);
  }

  /** The question goes in a patch, so that the server has the last move before it answers. */
  askServerAboutLuck() {
    this.sendPatch({ ...this.patch?.values }, false, true);
  }

  /** A broken connection loses messages. The server applies a patch once, however often it comes. */
  resend() {
    if (!this.patch || this.heldFrom || !this.player.root.isConnected) return;
    this.patch.sent = Date.now();
    this.send?.(this.patch);
  }

  /** @param {Uint8Array} payload */
  receive(payload) {
    this.receiveDecoded(decodeShow(payload));
  }

  /** @param {Show} show */
  receiveDecoded(show) {
    this.serverRun = show;
    const settings = show.plan?.settings;
    // Python writes a few numbers differently, which must not look like a change.
    if (settings) settings.points = writePoints(readPoints(settings.points));
    const { patch } = this;
    if (patch && this.ignoresPatch(show) && Date.now() - patch.sent > MS_BEFORE_RESENDING) this.resend();
    this.applyServerRun();
  }

  /** @type {(show: Show) => boolean} Whether the server made this before it had the newest patch. */
  ignoresPatch(show) {
    return this.patch !== null && show.plan?.answered !== this.patch.id;
  }

  /** Shows what the server sent last, unless the picture on screen is newer or more complete. */
  applyServerRun() {
    const show = this.serverRun;
    if (!show || this.heldFrom || this.ignoresPatch(show)) return;
    const spec = show.plan; // The payload's name for the tuning spec.
    const sameSearches = spec && spec.id === this.spec?.id;
    const sameRun = sameSearches && this.runId(spec.settings) === this.runId(this.settings);
    // The browser has drawn this run whole, and the server has only its beginning so far.
    if (sameRun && this.patch && this.runsWhileHeld && show.computing) return;
    const old = this.player.show;
    const goesOnByHand = sameRun && this.runsByHand && !old.computing;
    if (goesOnByHand) Object.assign(show, { panels: old.panels, first: old.first, last: old.last, computing: false });
    else if (show.ends && !this.fillInOwnPanels(show)) return;

    show.scene = sceneAfter(old, show);
    if (sameSearches && show.scene === old.scene) show.before = sameRun ? old.before : old.panels;
    if (sameSearches) keepAxisIfItFits(show, old);
    this.runner.cancel();
    this.serverRun = this.patch = null;
    this.spec = spec;
    if (spec) {
      this.settings = this.drawn = spec.settings;
      undoHistory.record(spec.settings);
      if (!sameSearches) {
        this.numbers = exactValues(spec);
        this.controls.prepare(spec, show.total);
      }
      // A finished run has one id, whether the browser or the server computed it.
      if (spec.searches.length && show.last === show.total) show.id = this.runId(spec.settings);
      this.steering.applySettings(show);
      this.updateControls(show.unit);
    }
    // Drawing the same picture again would make a steered run stutter.
    if (goesOnByHand && surroundings(show) === surroundings(old)) return;
    this.player.load(show);
    describePlot(this.player);
  }

  /**
   * The server leaves out the panels of a run that the browser has computed. This fills them in, and
   * returns whether it could. If the two runs end differently, it asks the server for the whole run.
   * @param {Show} show
   */
  fillInOwnPanels(show) {
    if (this.runner.open.length) return false; // `run` tries again when it has finished.
    const spec = show.plan;
    const own = this.player.show;
    if (spec && spec.id === this.spec?.id && own.id === this.runId(spec.settings)) {
      const { panels, first, last } = own;
      const ends = panels.flatMap(({ best, candidate, rows }) => [best.exact(rows - 1), candidate.exact(rows - 1)]);
      if (String(ends) === String(show.ends)) {
        Object.assign(show, { panels, first, last });
        return true;
      }
      console.warn("The browser's run differs from the server's. Does temperatures.js match schedules.py?");
    }
    this.serverRun = null;
    this.sendPatch({}, false); // No change, and the browser lacks the run: the answer has every row.
    return false;
  }

  /** Drops all that is pending, when the visitor comes back to a page that they had left. */
  forget() {
    this.heldFrom = this.patch = this.serverRun = null;
    this.runner.cancel();
    this.player.root.classList.remove("npp-held");
  }

  // Annealing in the browser.

  /** Whether the browser has all that the sliders' run needs. Undo may go back to other searches. */
  get canCompute() {
    const { spec, settings } = this;
    if (!spec || !(settings.schedule in TEMPERATURES)) return false;
    const mayDiffer = ["schedule", ...spec.sliders.map(({ name }) => name)];
    if (!this.send) mayDiffer.push("seed"); // A downloaded page carries the keys of many seeds.
    return differences(spec.settings, settings).every((name) => mayDiffer.includes(name));
  }

  get runsWhileHeld() {
    return this.spec?.pace === "held" && this.canCompute;
  }

  /** Whether the browser runs the searches row by row, for the schedule By hand. */
  get runsByHand() {
    return this.steering.runs.length > 0;
  }

  /** @returns {Search[]} Each with the random streams' keys for the current seed. */
  get searches() {
    return this.spec?.searches.map((search) => ({ ...search, keys: search.seeds[this.settings.seed] })) ?? [];
  }

  /** @returns {Keys[][]} For each other seed that a downloaded page carries, the keys of each search. */
  get otherSeedsKeys() {
    const { searches } = this;
    const seeds = Object.keys(searches[0].seeds).filter((seed) => seed !== this.settings.seed);
    return seeds.map((seed) => searches.map((search) => search.seeds[seed]));
  }

  /** @type {(settings: Settings) => string} */
  runId(settings) {
    const values = this.spec?.kinds[settings.schedule].parameters.map((name) => settings[name]) ?? [];
    return [this.spec?.id, settings.seed, settings.schedule, ...values].join("_");
  }

  get request() {
    return this.requestFor(this.player.show);
  }

  /** @type {(show: Show) => RunRequest} */
  requestFor({ total, stride }) {
    // The worker needs no other seed's keys, and copying a thousand of them to it would be slow.
    const searches = this.searches.map((search) => ({ ...search, seeds: {} }));
    return { id: this.spec?.id ?? "", values: this.numbers, searches, schedule: this.settings, total, stride };
  }

  run() {
    const { settings, request, player } = this;
    this.runner.run(request, (runs) => {
      request.searches.forEach(({ panel, keys }, index) => {
        this.setPanel(panel, { ...panelOf(player.show.panels[panel], runs[index]), keys }, settings);
        player.painter.erase(panel);
      });
      this.noteDrawn(settings);
      this.applyServerRun();
    });
  }

  // What is on screen.

  /** @param {Settings} settings The browser has just put their run in the panels. */
  noteDrawn(settings) {
    const { player } = this;
    this.drawn = settings;
    player.show.last = player.show.total;
    player.root.dataset.run = player.show.id = this.runId(settings);
    this.updateControls();
    describePlot(player);
    player.refresh(WITH_READOUTS);
  }

  /**
   * Puts a panel on screen. Its T line follows the sliders, which may be ahead of `madeWith`, its run's settings.
   * @type {(index: number, panel: Panel, madeWith: Settings) => void}
   */
  setPanel(index, panel, madeWith) {
    const { panels, total } = this.player.show;
    const schedule = this.settings.schedule in TEMPERATURES ? this.settings : madeWith; // Another may just have been picked.
    panels[index] = { ...panel, temperature: temperatureColumn(panel.iterations, schedule, total) };
  }

  /**
   * The T line may be a moment ahead of the dots, so this gives the T that the dots were made with.
   * @type {(iteration: number) => number | null}
   */
  temperatureOfDots(iteration) {
    const { drawn, player } = this;
    const { temperature, iterations } = player.show.panels[0];
    if (!temperature) return null;
    if (drawn.schedule in TEMPERATURES) return TEMPERATURES[drawn.schedule](drawn, iteration, player.show.total);
    const row = lastAtMost(iterations, iteration);
    return iterations[row] === iteration ? temperature.at(row) : null; // That row may be thinned out.
  }

  /** The start, seed and schedule of the dots on screen. */
  get description() {
    return this.spec ? describeRun(this.spec, this.drawn, this.player.show) : "";
  }

  updateControls(unit = this.player.show.unit) {
    const { spec, settings } = this;
    if (!spec) return;
    const serverIsBehind = Boolean(this.send) && (Boolean(this.patch) || differences(spec.settings, settings).length > 0);
    const dotsAreOld = !this.runsWhileHeld && differences(this.drawn, settings).length > 0;
    let message = this.steering.notice;
    if (dotsAreOld) message = this.heldFrom ? "Let go to run this schedule." : "Running…";
    this.controls.show(spec, settings, unit, undoHistory.past.length > 0);
    this.controls.say(message);
    this.player.root.classList.toggle("npp-ahead", serverIsBehind);
    this.player.root.classList.toggle("npp-old-dots", dotsAreOld);
    document.dispatchEvent(new CustomEvent("npp-settings", { detail: settings }));
  }
}
