// Sets a schedule against its rival, which is the classic one unless a homework has another. At the end of
// a steered run it shows both results. Was it luck? then runs both on many seeds.

import { setText } from "../readouts.js";
import { brief } from "../units.js";
import { bestOf, duel, duelSentence } from "./duel.js";
import { Runner, panelWithTemperature } from "./runner.js";
import { differences } from "./store.js";
/** @import { PaintableRun, Panel, RunRequest, TuningSpec } from "../../types.js" */
/** @import { HandTuning } from "./hand_tuning.js" */

const DIGITS_IN_A_RESULT = 10;

export class AgainstClassic {
  /** The id of the run that the words are about. Empty while there is none. */
  subject = "";
  /** What many seeds have shown of that run, for its saved picture. */
  verdict = "";
  /** @type {Panel[] | undefined} The classic schedule's runs, each at the place of its steered one. */
  classicPanels;
  runner = new Runner();

  /** @param {HandTuning} tuning */
  constructor(tuning) {
    this.tuning = tuning;
    this.words = tuning.player.part("outcome-words");
    this.button = /** @type {HTMLButtonElement} */ (tuning.player.part("luck"));
    this.button.addEventListener("click", () => this.askAboutLuck());
  }

  get rival() {
    return /** @type {TuningSpec} */ (this.tuning.spec).rival;
  }

  /** @param {boolean} hasEnded Whether the playhead is at the end of a steered run. */
  update(hasEnded) {
    const { player, drawn, spec, heldFrom, dotsAreOld } = this.tuning;
    if (!spec) return;
    const steered = Boolean(player.show.steered);
    const isOffered = this.rival.isAlwaysOffered && spec.searches.length > 0;
    player.root.classList.toggle("npp-has-rival", isOffered);
    const isRival = !differences(drawn, this.rival.schedule).some((name) => name === "schedule" || spec.kinds[drawn.schedule].parameters.includes(name));
    const isReady = steered ? hasEnded : isOffered && !heldFrom && !dotsAreOld && !isRival;
    const subject = isReady ? this.tuning.runId(drawn) : "";
    if (subject !== this.subject) {
      this.subject = subject;
      this.verdict = "";
      this.classicPanels = undefined;
      this.runner.abort();
      this.button.disabled = steered || !isReady;
      if (isReady && steered) this.showResult();
      if (isReady && !steered) setText(this.words, `One run may be lucky. Does this beat ${this.rivalText} on many seeds?`);
    }
    if (!isReady) setText(this.words, `${steered ? "Steer T while the run plays" : "Move the sliders"}. Can you beat ${this.rivalText}?`);
    if (steered) player.show.before = this.classicPanels;
  }

  get rivalText() {
    return `${this.rival.name.replace(/^classic/, "the classic")} schedule`;
  }

  /** @returns {RunRequest} */
  get classicRequest() {
    return { ...this.tuning.request, schedule: this.rival.schedule };
  }

  async showResult() {
    const { player, numbers, searches } = this.tuning;
    const { panels, unit } = player.show;
    /** @type {(residue: bigint) => string} */
    const text = (residue) => brief(residue, unit, DIGITS_IN_A_RESULT);
    /** @type {(yours: bigint, classic: bigint) => string} */
    const classicText = (yours, classic) => {
      if (classic === yours) return "the same";
      if (text(classic) === text(yours)) return classic < yours ? "a little less" : "a little more";
      return text(classic);
    };
    const bests = searches.map(({ panel }) => panels[panel].best.exact(panels[panel].rows - 1));
    this.say(bests.map((yours) => `You got ${text(yours)}.`));
    // The browser does not get the numbers if it would take too long over them.
    if (numbers.length) {
      const classic = await this.runner.answer(this.classicRequest);
      const theirs = bests.map((yours, index) => classicText(yours, bestOf(classic[index])));
      const rival = this.rival.name.replace(/^./, (letter) => letter.toUpperCase());
      this.say(bests.map((yours, index) => `You got ${text(yours)}. ${rival} gets ${theirs[index]} on this seed.`));
      this.keepAsFaintLines(classic);
    }
    this.button.disabled = false;
  }

  /** @param {PaintableRun[]} runs */
  keepAsFaintLines(runs) {
    const { player } = this.tuning;
    const { searches, schedule, total } = this.classicRequest;
    this.classicPanels = [];
    for (const [index, { panel }] of searches.entries()) {
      this.classicPanels[panel] = panelWithTemperature(player.show.panels[panel], runs[index], schedule, total);
    }
    player.refresh(true);
  }

  /** The server answers on another page. Without one, the browser runs the seeds itself. */
  async askAboutLuck() {
    const { tuning } = this;
    if (tuning.store.hasServer) {
      tuning.store.change({ asks_about_luck: true });
      return;
    }
    this.button.disabled = true;
    tuning.player.act("end"); // A picture with the verdict should show the whole run.
    const { request, otherSeedsKeys } = tuning;
    const tallies = await duel(this.runner, request, this.rival.schedule, otherSeedsKeys, (words) => setText(this.words, words));
    this.say(tallies.map((tally) => duelSentence(tally, this.rival.name, tuning.player.show.unit)));
    this.verdict = this.words.textContent ?? "";
  }

  /** @param {string[]} sentences One for each search. If there are several, each is named. */
  say(sentences) {
    const { searches, player } = this.tuning;
    const named = sentences.map((sentence, index) => `${player.show.panels[searches[index].panel].title}: ${sentence}`);
    setText(this.words, sentences.length > 1 ? named.join("\n") : sentences[0]);
  }
}
