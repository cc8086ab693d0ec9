// At the end of a steered run, puts its result beside the classic schedule's, and offers many seeds.

import { setText } from "../readouts.js";
import { brief } from "../units.js";
import { bestOf, duel, duelSentence } from "./duel.js";
import { Runner, panelWithTemperature } from "./runner.js";
/** @import { PaintableRun, Panel, RunRequest, Schedule } from "../../types.js" */
/** @import { HandTuning } from "./hand_tuning.js" */

const CHALLENGE = "Steer T while the run plays. Can you beat the classic schedule?";
const DIGITS_IN_A_RESULT = 10;

export class AgainstClassic {
  /** The id of the ended run that the words are about. Empty while there is none. */
  endedRun = "";
  /** @type {Panel[] | undefined} The classic schedule's runs, each at the place of its steered one. */
  classicPanels;
  runner = new Runner();

  /** @param {HandTuning} tuning */
  constructor(tuning) {
    this.tuning = tuning;
    this.words = tuning.player.part("outcome-words");
    this.button = /** @type {HTMLButtonElement} */ (tuning.player.part("luck"));
    this.button.addEventListener("click", () => this.askAboutLuck());
    setText(this.words, CHALLENGE);
  }

  /** @param {boolean} hasEnded Whether the playhead is at the end of a steered run. */
  update(hasEnded) {
    const { player, drawn } = this.tuning;
    const endedRun = hasEnded ? this.tuning.runId(drawn) : "";
    if (endedRun !== this.endedRun) {
      this.endedRun = endedRun;
      this.classicPanels = undefined;
      this.runner.abort();
      this.button.disabled = true;
      setText(this.words, CHALLENGE);
      if (hasEnded) this.showResult();
    }
    if (player.show.steered) player.show.before = this.classicPanels;
  }

  /** @returns {RunRequest} */
  get classicRequest() {
    const { request, spec } = this.tuning;
    return { ...request, schedule: /** @type {Schedule} */ (spec?.classic) };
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
      this.say(bests.map((yours, index) => `You got ${text(yours)}. Classic gets ${theirs[index]} on this seed.`));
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
  askAboutLuck() {
    const { tuning } = this;
    if (tuning.store.hasServer) {
      tuning.store.change({ asks_about_luck: true });
      return;
    }
    this.button.disabled = true;
    const { request, otherSeedsKeys } = tuning;
    duel(this.runner, request, this.classicRequest.schedule, otherSeedsKeys, (tallies) => this.say(tallies.map(duelSentence)));
  }

  /** @param {string[]} sentences One for each search. If there are several, each is named. */
  say(sentences) {
    const { searches, player } = this.tuning;
    const named = sentences.map((sentence, index) => `${player.show.panels[searches[index].panel].title}: ${sentence}`);
    setText(this.words, sentences.length > 1 ? named.join("\n") : sentences[0]);
  }
}
