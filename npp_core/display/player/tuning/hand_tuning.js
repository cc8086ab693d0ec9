// Keeps the picture in line with the store and the sliders. Where it can, the browser anneals by itself.
// Otherwise the old dots fade until a run arrives that was made for the store's state. This serves every
// schedule. The one that is called By hand, as in `runsByHand`, also needs steering.js.

import { lastAtMost } from "../decode.js";
import { keepAxisIfItFits } from "../fitted_axis.js";
import { describePlot } from "../summary.js";
import { describeRun, subjectOf } from "./description.js";
import { Runner, exactValues, panelOf, temperatureColumn } from "./runner.js";
import { ScheduleControls } from "./sliders.js";
import { Steering } from "./steering.js";
import { differences, pick } from "./store.js";
import { TEMPERATURES } from "./temperatures.js";
/** @import { Keys, PaintableRun, Panel, Player, RunRequest, Search, Settings, Show, TuningSpec, Values } from "../../types.js" */
/** @import { Store } from "./store.js" */

const WITH_READOUTS = true;
const PICTURE_ONLY = false;

/** @type {(show: Show) => string} All that a payload shows, apart from its runs. */
function surroundings({ scene, presenter, lines, inside, fitted }) {
  return JSON.stringify([scene, presenter, lines, Boolean(inside), Boolean(fitted)]);
}

export class HandTuning {
  /** @type {TuningSpec | null} From the payload that was shown last. A replay has none. */
  spec = null;
  /** The store's state, with the value of a slider that is held. */
  settings = /** @type {Settings} */ ({});
  /** The settings of the dots on screen, which may be a moment behind the sliders. */
  drawn = this.settings;
  /** @type {PaintableRun[]} The runs on screen, if the browser has computed them whole. */
  ownRuns = [];
  /** @type {Settings | null} The settings when a slider was pressed. Null when none is held. */
  heldFrom = null;
  /** @type {Show | null} The newest payload, if it cannot be shown yet. */
  waiting = null;
  /** @type {Values} The instance. */
  numbers = [];
  runner = new Runner();

  /**
   * @param {Player} player
   * @param {Store} store
   */
  constructor(player, store) {
    this.player = player;
    this.store = store;
    player.tuning = this;
    this.controls = new ScheduleControls(this);
    this.steering = new Steering(this);
    store.listeners.push(() => player.root.isConnected && this.followStore());
    // A chart elsewhere on the page may set a slider.
    document.addEventListener("npp-choose", (event) => {
      if (player.root.isConnected) this.choose(/** @type {CustomEvent} */ (event).detail);
    });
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
    this.take(/** @type {Settings} */ ({ ...this.settings, ...values }));
  }

  release() {
    const { heldFrom, settings } = this;
    if (!heldFrom) return;
    this.letGo();
    this.store.change(pick(settings, differences(heldFrom, settings)));
    this.followStore();
  }

  /** @param {Partial<Settings>} values */
  choose(values) {
    this.move(values);
    this.release();
  }

  letGo() {
    this.heldFrom = null;
    this.player.root.classList.remove("npp-held");
  }

  // Following the store.

  /** @param {Show} show */
  receive(show) {
    this.waiting = show;
    this.followStore();
  }

  followStore() {
    const { state } = this.store;
    if (this.heldFrom && this.heldFrom.scene === state.scene) return;
    this.letGo();
    this.showIfCurrent();
    if (!this.spec) return;
    this.take(state);
    const isSlowRunDue = this.spec.pace === "released" && this.dotsAreOld && !this.runsByHand;
    if (isSlowRunDue) {
      this.runner.abort();
      this.run();
    }
    this.updateControls();
    this.player.refresh(WITH_READOUTS);
  }

  /** @type {(one: Settings, other: Settings) => string[]} Those differences that bear on the run. */
  runDifferences(one, other) {
    return differences(one, other).filter((name) => this.spec && name in this.spec.settings);
  }

  /** @param {Settings} settings */
  take(settings) {
    const { player, settings: old } = this;
    this.settings = settings;
    if (!this.runDifferences(old, settings).length) return;
    const isFirstMove = !this.heldFrom || !this.runDifferences(this.heldFrom, old).length;
    if (isFirstMove) player.show.before = [...player.show.panels];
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

  /** Shows the newest payload, unless it is for another state, or the picture on screen is more complete. */
  showIfCurrent() {
    const show = this.waiting;
    const spec = show?.plan ?? null; // The payload's name for the tuning spec.
    const { state } = this.store;
    if (!show || (spec && differences(state, spec.settings).length)) return;
    const old = this.player.show;
    const sameSearches = spec && spec.id === this.spec?.id;
    const sameRun = sameSearches && this.runId(state) === this.runId(this.drawn);
    // The server is still computing a run that the browser has already drawn whole.
    if (sameRun && show.computing && this.ownRuns.length) return;
    // A steered run keeps the browser's rows, and takes only the payload's surroundings.
    const goesOnByHand = sameRun && this.runsByHand && !old.computing;
    if (goesOnByHand) Object.assign(show, { panels: old.panels, first: old.first, last: old.last, computing: false });

    // `before` is the previous run, which is drawn faintly for comparison.
    const wasExpected = sameSearches && this.runsWhileHeld; // `take` has kept the run before it.
    if (sameSearches && show.scene === old.scene) show.before = sameRun || wasExpected ? old.before : old.panels;
    if (sameSearches) keepAxisIfItFits(show, old);
    this.runner.cancel();
    this.waiting = null;
    this.ownRuns = [];
    this.spec = spec;
    if (spec) {
      this.settings = this.drawn = state;
      if (!sameSearches) {
        this.numbers = exactValues(spec);
        this.controls.prepare(spec, show.total);
      }
      // A finished run has one id, whether the browser or the server computed it.
      if (spec.searches.length && show.last === show.total) show.id = this.runId(state);
      this.steering.applySettings(show);
      this.updateControls(show.unit);
    }
    // Drawing the same picture again would make a steered run stutter.
    if (goesOnByHand && surroundings(show) === surroundings(old)) return;
    this.player.load(show);
    describePlot(this.player);
  }

  // Annealing in the browser.

  /** Whether the browser has all that the sliders' run needs. Undo may go back to other searches. */
  get canCompute() {
    const { spec, settings } = this;
    if (!spec || !(settings.schedule in TEMPERATURES)) return false;
    const mayDiffer = ["schedule", ...spec.sliders.map(({ name }) => name)];
    if (!this.store.hasServer) mayDiffer.push("seed"); // A downloaded page carries the keys of many seeds.
    return differences(settings, spec.settings).every((name) => mayDiffer.includes(name));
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
      this.noteDrawn(settings, runs);
    });
  }

  // What is on screen.

  get dotsAreOld() {
    return this.runDifferences(this.drawn, this.settings).length > 0;
  }

  /** @type {(settings: Settings, runs?: PaintableRun[]) => void} The browser has just put their run in the panels. */
  noteDrawn(settings, runs = []) {
    const { player } = this;
    this.drawn = settings;
    this.ownRuns = runs;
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

  /** What tells the files of the run on screen from others. */
  get subject() {
    return this.spec ? subjectOf(this.spec, this.drawn, this.player.show) : "";
  }

  updateControls(unit = this.player.show.unit) {
    const { spec, settings } = this;
    if (!spec) return;
    const isAhead = this.store.hasServer && differences(settings, spec.settings).length > 0;
    const dotsAreOld = this.dotsAreOld && !this.runsWhileHeld;
    let message = this.steering.notice;
    if (dotsAreOld) message = this.heldFrom ? "Let go to run this schedule." : "Running…";
    this.controls.show(spec, settings, unit, this.store.canUndo);
    this.controls.say(message);
    this.player.root.classList.toggle("npp-ahead", isAhead);
    this.player.root.classList.toggle("npp-old-dots", dotsAreOld);
    document.dispatchEvent(new CustomEvent("npp-settings", { detail: settings }));
  }
}
