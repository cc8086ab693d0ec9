// The schedule By hand. One slider sets T from the playhead on, and nothing beyond the playhead is shown.

import { grouped } from "../format.js";
import { describePlot } from "../summary.js";
import { AgainstClassic } from "./against_classic.js";
import { readPoints, steered, temperatureAt, writePoints } from "./points.js";
import { SteeredRun } from "./steered_run.js";
/** @import { Settings, Show } from "../../types.js" */
/** @import { HandTuning } from "./hand_tuning.js" */

/**
 * The hand's last move: its T, the playhead then, the iteration at which the T starts, and the points that it made.
 * @typedef {{temperature: number, playhead: number, startsAt: number, points: string}} Hand
 */

const SECONDS_BETWEEN_POINTS = 0.05;
const NOTICEABLE_SECONDS = 1;
const MS_TO_ANNEAL_IN_A_FRAME = 30; // Only a jump, or a very long list, needs more than a millisecond.
const MS_TO_SHOW_A_NOTICE = 4000;

export class Steering {
  /** @type {SteeredRun[]} One for each search. None if the server has to run them. */
  runs = [];
  /** What `runs` were made for, apart from the points. */
  runsKey = "";
  /** @type {Hand | null} */
  hand = null;
  notice = "";
  noticeTimer = 0;

  /** @param {HandTuning} tuning */
  constructor(tuning) {
    this.tuning = tuning;
    this.player = tuning.player;
    this.againstClassic = new AgainstClassic(tuning);
  }

  /** @type {(schedule: string) => boolean} Whether a schedule of the menu is one that is steered. */
  steers(schedule) {
    const { spec } = this.tuning;
    return Boolean(spec?.searches.length && spec.kinds[schedule].parameters.includes("points"));
  }

  get isOn() {
    return this.steers(this.tuning.settings.schedule);
  }

  /** Where the slider stands: at the next iteration's T, so that it repeats the hand when the run is replayed. */
  get temperature() {
    const { hand } = this;
    const { settings, heldFrom } = this.tuning;
    const { iteration } = this.player.clock;
    if (hand && hand.points === settings.points) {
      const isWaiting = hand.playhead <= iteration && iteration < hand.startsAt;
      if (isWaiting && (heldFrom || hand.startsAt < Infinity)) return hand.temperature;
    }
    return temperatureAt(readPoints(settings.points), iteration + 1);
  }

  /** @param {string} schedule One that is steered. It plays from the start, with the last steering or else the present T. */
  begin(schedule) {
    const { tuning, player } = this;
    const { spec, settings } = tuning;
    let { points } = settings;
    if (spec && points === spec.sliders.find(({ name }) => name === "points")?.default) {
      const hottest = Number(spec.largest.toPrecision(1));
      points = writePoints([{ iteration: 0, temperature: Math.min(settings.t0, hottest) }]);
    }
    player.clock.seek(-Infinity);
    player.clock.chosenSpeed = null;
    player.clock.playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    tuning.choose({ schedule, points });
  }

  /** @type {(temperature: number) => Partial<Settings>} The settings for a move of the slider. */
  settingsFor(temperature) {
    const { clock, show } = this.player;
    const playhead = clock.iteration;
    if (playhead >= show.total) {
      this.say("The run has ended. To steer again, seek back or press Play.");
      return {};
    }
    // The server runs this one, and the rows ahead are wrong until it answers.
    if (!this.runs.length) clock.playing = false;
    // After a jump, the rows may not have caught up with the playhead yet.
    if (clock.position > playhead + show.stride) clock.seek(playhead);

    const gap = clock.playing ? Math.floor(clock.speed * SECONDS_BETWEEN_POINTS) : 0;
    const points = steered(readPoints(this.tuning.settings.points), temperature, { playhead, total: show.total, gap });
    const last = points[points.length - 1];
    const startsAt = last.temperature === temperature ? last.iteration : Infinity;
    this.hand = { temperature, playhead, startsAt, points: writePoints(points) };
    const noticeableWait = clock.playing ? clock.speed * NOTICEABLE_SECONDS : 1;
    if (startsAt - playhead <= noticeableWait) this.say("");
    else if (startsAt < Infinity) this.say(`This T starts at iteration ${grouped(startsAt)}, because a link holds only so many changes.`);
    else if (!clock.playing) this.say("The link has no room for another change. Seek back to replace some.");
    return { points: this.hand.points };
  }

  /** @param {string} notice */
  say(notice) {
    if (notice === this.notice) return;
    this.notice = notice;
    this.tuning.updateControls();
    clearTimeout(this.noticeTimer);
    this.noticeTimer = setTimeout(() => this.say(""), MS_TO_SHOW_A_NOTICE);
  }

  /**
   * Brings the runs in line with the settings, and puts their panels in `show`.
   * @type {(show: Show) => boolean} Whether the browser is running the searches by hand.
   */
  follow(show) {
    const { tuning, player } = this;
    const { settings, numbers, canCompute } = tuning;
    show.steered = this.isOn;
    player.root.classList.toggle("npp-steered", show.steered);
    if (!show.steered || !canCompute || !numbers.length) {
      this.runs = [];
      return false;
    }

    const key = `${tuning.spec?.id} ${settings.seed}`;
    const isNew = key !== this.runsKey || !this.runs.length;
    if (isNew) {
      const request = tuning.requestFor(show);
      this.runs = request.searches.map((search) => new SteeredRun(request, search));
      this.runsKey = key;
    }
    const lastShown = isNew ? Infinity : player.clock.iteration;
    for (const run of this.runs) {
      const { panel } = run.search;
      const lastKept = run.change(settings);
      show.panels[panel] = run.panel(show.panels[panel]);
      player.inside.forgetAfter(lastKept);
      // A move of the hand changes no dot on screen, but Undo may.
      if (lastKept < lastShown) player.painter.erase(panel);
    }
    return true;
  }

  /** Runs the rows that the playhead has reached, and one more to step to. The player calls this before it paints. */
  keepUp() {
    const { clock, show } = this.player;
    const deadline = performance.now() + MS_TO_ANNEAL_IN_A_FRAME;
    let haveCaughtUp = true;
    for (const run of this.runs) {
      if (!run.reach(Math.floor(clock.position) + show.stride, deadline)) haveCaughtUp = false;
      show.panels[run.search.panel] = run.panel(show.panels[run.search.panel]);
    }
    if (!haveCaughtUp) this.player.refresh(true);
    show.handTemperature = show.steered ? this.temperature : undefined;
    this.againstClassic.update(Boolean(show.steered) && haveCaughtUp && clock.iteration >= show.total);
  }

  /** Updates the slider and the words. The player calls this a few times a second, and whenever it stops. */
  showPlayhead() {
    const { clock, show, root } = this.player;
    root.classList.toggle("npp-unfinished", Boolean(show.steered) && clock.iteration < show.total);
    if (!show.steered) return;
    this.tuning.controls.showHand(this.temperature, show.unit);
    if (!clock.playing) describePlot(this.player);
  }
}
