// Joins the store to the server. Every request carries the whole state and a number. Every answer
// names the request that it was drawn for, and is adopted only if the store has not changed since.

import { FIRST_STATE, REQUEST } from "npp:constants";
import { UNTIL_REPLACED, announce } from "npp_core/display/player/announce.js";
import { differences, pick } from "npp_core/display/player/tuning/store.js";
import { addToEveryRequest } from "../workarounds/requests.js";
/** @import { BarState, Settings } from "npp_core/display/types.js" */
/** @import { TabStore } from "./tab_store.js" */

/**
 * Made by `_answer` in frame/page.py.
 * @typedef {{visit: string, number: number, proposed: number, state: Settings, files: string[], bar: BarState, lastStep: number}} Answer
 */

export const SERVER_AWAY = "The server is not answering, so downloads are off. The page will catch up when it is back.";
const MS_BETWEEN_CHECKS = 100;
const MS_BEFORE_ASKING_AGAIN = 1000;
const PAUSE_PER_WAIT = 10; // Polls then take at most a tenth of a crowded server's time.

export const isConnected = () => Boolean(document.querySelector("[data-test-connection-state=CONNECTED]"));
const isServerIdle = () => Boolean(document.querySelector("[data-test-script-state=notRunning]"));
const isSliderHeld = () => Boolean(document.querySelector(".npp-held"));

export class Exchange {
  /** Counts the store's own changes and the requests together, which puts them in order. */
  number = 0;
  changedAt = 0;
  sentAt = 0;
  /** When to ask again if nothing happens, and how long the next wait is. */
  retry = { at: Infinity, ms: MS_BEFORE_ASKING_AGAIN };
  pollAt = 0;
  isPolling = false;
  wasAway = false;

  /**
   * @param {TabStore} store
   * @param {Answer} answer The first, which was drawn for the address.
   * @param {() => void} rerun Makes Streamlit send a request.
   */
  constructor(store, answer, rerun) {
    this.store = store;
    this.rerun = rerun;
    this.visit = answer.visit;
    /** The answer that was adopted last. */
    this.adopted = answer;
    store.listeners.unshift((isOwn) => {
      if (isOwn) this.changedAt = ++this.number;
    });
    addToEveryRequest(() => this.describeRequest());
    setInterval(() => this.check(), MS_BETWEEN_CHECKS);
  }

  describeRequest() {
    const { state } = this.store;
    this.sentAt = ++this.number;
    this.retry.at = Date.now() + this.retry.ms;
    const request = {
      number: this.number,
      state: pick(state, differences(state, FIRST_STATE)),
      visit: this.adopted.visit,
      adopted: this.adopted.proposed,
      sceneOnScreen: this.adopted.state.scene,
    };
    return { page: state.page, query: `${REQUEST}=${encodeURIComponent(JSON.stringify(request))}` };
  }

  /** @type {(answer: Answer) => boolean} Whether it was adopted. */
  receive(answer) {
    this.visit = answer.visit;
    if (answer.number < this.changedAt) {
      if (this.isUnsent) this.ask(); // The page has just been drawn for an older state.
      return false;
    }
    this.adopted = answer;
    this.store.lectures = answer.bar.lectures;
    this.store.change(answer.state, false);
    return true;
  }

  ask() {
    if (isConnected()) this.rerun();
  }

  /** Whether the store has a change that no request has carried. */
  get isUnsent() {
    return this.changedAt > this.sentAt;
  }

  /** @returns {HTMLElement | null} There when the last request has been answered in full. */
  get endMark() {
    return isServerIdle() ? document.querySelector(`[data-drawn="${this.sentAt}"]`) : null;
  }

  /** Whether the server has drawn the whole page for the store's state. */
  get isInStep() {
    return isConnected() && !this.isUnsent && this.endMark !== null && this.adopted.number === this.sentAt;
  }

  get awaitsJobs() {
    return this.endMark?.dataset.waits === "true";
  }

  /** @param {string} path */
  urlOf(path) {
    return `npp/${this.visit}/${path}`;
  }

  /** Does what no event calls for: notices a lost server, polls for jobs, and repeats a lost request. */
  check() {
    const { retry } = this;
    if (!isConnected()) {
      this.noteAway();
    } else if (this.wasAway) {
      this.wasAway = false;
      announce("");
      this.ask();
    } else if (isSliderHeld()) {
      // Each poll makes the jobs rest for a moment, since they may share the browser's processor.
      if (this.awaitsJobs || !this.endMark) this.poll();
    } else if (this.endMark) {
      retry.ms = MS_BEFORE_ASKING_AGAIN;
      if (this.awaitsJobs && Date.now() >= this.pollAt) this.poll();
    } else if (!isServerIdle()) {
      retry.at = Date.now() + retry.ms;
    } else if (Date.now() > retry.at) {
      // Streamlit can drop a request as it switches pages. The wait doubles, in case the line is only slow.
      retry.ms *= 2;
      this.ask();
    }
  }

  /** The player needs no server, so Streamlit's dialog must not cover it. */
  noteAway() {
    if (!this.wasAway) announce(SERVER_AWAY, UNTIL_REPLACED);
    this.wasAway = true;
    const close = document.querySelector("body:has(.npp-player) [role=dialog] [aria-label=Close]");
    if (close instanceof HTMLElement) close.click();
  }

  /** Asks whether the jobs have more to show. The slower the server answers, the less often. */
  async poll() {
    if (this.isPolling) return;
    this.isPolling = true;
    const began = Date.now();
    const news = await fetch(this.urlOf(isSliderHeld() ? "news?held" : "news")).then((reply) => reply.text(), () => "");
    this.isPolling = false;
    this.pollAt = Date.now() + (isSliderHeld() ? 0 : PAUSE_PER_WAIT * (Date.now() - began));
    if (news === "draw" && this.awaitsJobs && !isSliderHeld()) this.ask();
  }
}
