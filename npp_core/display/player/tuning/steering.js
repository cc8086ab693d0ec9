// The schedule By hand. One slider sets T from the playhead on, and nothing beyond the playhead is shown.

import { grouped } from "../format.js";
import { describePlot } from "../summary.js";
import { AgainstClassic } from "./against_classic.js";
import { readPoints, temperatureAt, withMove, writePoints } from "./points.js";
import { SteeredRun } from "./steered_run.js";
/** @import { Settings, Show } from "../../types.js" */
/** @import { HandTuning } from "./hand_tuning.js" */

/**
 * The hand's last move: its T, the playhead then, and the points that it made. `startsAt` is the
 * iteration at which that T starts, or null if the link had no room for it.
 * @typedef {{temperature: number, playhead: number, startsAt: number | null, points: string}} Hand
 */

const SECONDS_BETWEEN_POINTS = 0.05;
const NOTICEABLE_SECONDS = 1;
const MS_TO_ANNEAL_IN_A_FRAME = 30; // Only a jump, or a very long list, needs more than a millisecond.
const MS_TO_SHOW_A_NOTICE = 4000;
const WITH_READOUTS = true;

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

  /** @type {(schedule: string) => boolean} Whether a schedule of the menu has points, and the run a temperature. */
  isByHand(schedule) {
    const { spec } = this.tuning;
    return Boolean(spec?.searches.length && spec.kinds[schedule].parameters.includes("points"));
  }

  /** The last iteration that has been played. The clock's position moves smoothly between iterations. */
  get playhead() {
    return Math.floor(this.player.clock.position);
  }

  /** Where the slider stands: at the next iteration's T, so that it repeats the hand when the run is replayed. */
  get temperature() {
    const { hand, playhead, tuning } = this;
    if (hand && hand.points === tuning.settings.points && hand.playhead <= playhead) {
      // The thumb stays with the hand while its T waits to start, or is refused but still held.
      const isSliderHeld = tuning.heldFrom !== null;
      if (hand.startsAt === null ? isSliderHeld : playhead < hand.startsAt) return hand.temperature;
    }
    return temperatureAt(readPoints(tuning.settings.points), playhead + 1);
  }

  /** @param {string} schedule By hand. It plays from the start, with the last steering or else the present T. */
  begin(schedule) {
    const { tuning, player } = this;
    const { clock, show } = player;
    const slider = tuning.controls.handSlider;
    let { points } = tuning.settings;
    if (slider && points === slider.spec.default) {
      const onThePlot = slider.stops.filter((stop) => stop >= 10 ** show.floor);
      const temperature = Math.min(Math.max(tuning.settings.t0, onThePlot[0]), onThePlot[onThePlot.length - 1]);
      points = writePoints([{ iteration: 0, temperature }]);
    }
    clock.seek(0);
    clock.chosenSpeed = null;
    clock.playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    tuning.choose({ schedule, points });
  }

  /** @type {(temperature: number) => Partial<Settings>} The settings for a move of the slider. */
  settingsFor(temperature) {
    const { playhead, tuning } = this;
    const { clock, show } = this.player;
    if (playhead >= show.total) {
      this.say("The run has ended. To steer again, seek back or press Play.");
      return {};
    }
    const gap = clock.playing ? Math.floor(clock.speed * SECONDS_BETWEEN_POINTS) : 0;
    const points = withMove(readPoints(tuning.settings.points), temperature, { playhead, total: show.total, gap });
    const last = points[points.length - 1];
    const startsAt = last.temperature === temperature ? last.iteration : null;
    this.hand = { temperature, playhead, startsAt, points: writePoints(points) };

    if (this.runs.length) {
      this.say(this.whyItWaits(this.hand));
    } else {
      // The rows ahead are wrong until the server has answered.
      clock.playing = false;
      this.say("This run is too long for a browser, so a move pauses it. Press Play to go on.");
    }
    return { points: this.hand.points };
  }

  /** @type {(hand: Hand) => string} Empty if the wait is too short to notice. While paused, any wait is noticed. */
  whyItWaits({ playhead, startsAt }) {
    const { playing, speed } = this.player.clock;
    const unnoticed = playing ? speed * NOTICEABLE_SECONDS : 1;
    if ((startsAt ?? this.player.show.total + 1) - playhead <= unnoticed) return "";
    if (startsAt === null) return "The link has no room for another change. Seek back to replace some.";
    return `This T starts at iteration ${grouped(startsAt)}, because a link holds only so many changes.`;
  }

  /** @param {string} notice */
  say(notice) {
    if (notice === this.notice) return;
    this.notice = notice;
    this.tuning.updateControls();
    clearTimeout(this.noticeTimer);
    this.noticeTimer = setTimeout(() => this.say(""), MS_TO_SHOW_A_NOTICE);
  }

  /** @param {Show} show The runs are brought in line with the settings, and their panels are put in this. */
  applySettings(show) {
    const { tuning, player } = this;
    const { settings, numbers, canCompute } = tuning;
    show.steered = this.isByHand(settings.schedule);
    player.root.classList.toggle("npp-steered", show.steered);
    if (!show.steered || !canCompute || !numbers.length) {
      this.runs = [];
      return;
    }

    const key = `${tuning.spec?.id} ${settings.seed}`;
    const isNew = key !== this.runsKey || !this.runs.length;
    if (isNew) {
      const request = tuning.requestFor(show);
      this.runs = request.searches.map((search) => new SteeredRun(request, search));
      this.runsKey = key;
    }
    for (const run of this.runs) {
      const { panel } = run.search;
      const lastKept = run.change(settings);
      show.panels[panel] = run.panel(show.panels[panel]);
      player.inside.forgetAfter(lastKept);
      // A move of the hand changes no dot on screen, but Undo may.
      if (isNew || lastKept < this.playhead) player.painter.erase(panel);
    }
  }

  /** Runs the rows that the playhead has reached, and one more to step to. The player calls this before it paints. */
  keepUp() {
    const { clock, show } = this.player;
    const deadline = performance.now() + MS_TO_ANNEAL_IN_A_FRAME;
    let haveCaughtUp = true;
    for (const run of this.runs) {
      if (!run.reach(this.playhead + show.stride, deadline)) haveCaughtUp = false;
      show.panels[run.search.panel] = run.panel(show.panels[run.search.panel]);
    }
    if (!haveCaughtUp) this.player.refresh(WITH_READOUTS);
    show.handTemperature = show.steered ? this.temperature : undefined;
    const isOnScreen = Boolean(show.steered) && haveCaughtUp && !this.tuning.dotsAreOld;
    this.againstClassic.update(isOnScreen && clock.iteration >= show.total);
  }

  /** Updates the slider and the words. The player calls this a few times a second, and whenever it stops. */
  showPlayhead() {
    const { clock, show } = this.player;
    // The class is on the body, because the page hides its own results by it too.
    document.body.classList.toggle("npp-unfinished", Boolean(show.steered) && clock.iteration < show.total);
    if (!show.steered) return;
    this.tuning.controls.showHand(this.temperature, show.unit);
    if (!clock.playing) describePlot(this.player);
  }
}
