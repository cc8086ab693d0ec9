// Every export waits until the page has been drawn for the visitor's last action, even for a value
// that was typed without Enter. So a file never holds another state than the screen does.

import { UNTIL_REPLACED, announce, announceFailure } from "npp_core/display/player/announce.js";
import { downloadFile } from "npp_core/display/player/download.js";
import { SERVER_AWAY, isConnected } from "../store/exchange.js";
import { finishTyping } from "./clicker.js";
/** @import { Chart } from "npp_core/display/figures/chart.js" */
/** @import { Player } from "npp_core/display/types.js" */
/** @import { Exchange } from "../store/exchange.js" */

const MS_FOR_A_WIDGET_TO_REPORT = 300; // Streamlit's sliders wait 200 ms.
const MS_FOR_A_CHART_TO_FOLLOW = 200;
const MS_BETWEEN_TRIES = 50;
const MS_BEFORE_A_FILE_IS_SLOW = 700;

/** @type {(ms: number) => Promise<void>} */
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @type {(target: Element, prefix: string) => string | undefined} The rest of a Streamlit button's key. */
function keyAfter(target, prefix) {
  const box = target.closest("button")?.closest(`[class*=st-key-${prefix}]`);
  return box?.className.split(`st-key-${prefix}`)[1].split(" ")[0];
}

class Exports {
  widgetUsedAt = 0;
  /** @type {Set<string>} A second click on an export that is under way does nothing. */
  underWay = new Set();

  /**
   * @param {Exchange} exchange
   * @param {() => Player | undefined} currentPlayer
   * @param {Map<string, Chart>} charts
   */
  constructor(exchange, currentPlayer, charts) {
    this.charts = charts;
    this.exchange = exchange;
    this.currentPlayer = currentPlayer;
  }

  /** @param {MouseEvent} event */
  takeClick(event) {
    const { target } = event;
    if (!(target instanceof Element)) return;
    const file = target.closest(".npp-csv") ? "Trace-CSV" : keyAfter(target, "download-");
    const toolbarsChart = target.closest(".modebar-btn[data-title^=Download]")?.closest(".npp-chart");
    const chart = toolbarsChart?.getAttribute("data-chart") ?? keyAfter(target, "picture-of-");
    if (file) this.start(file, true, () => this.tryFile(file));
    else if (chart) this.start(chart, false, () => this.tryChart(chart, !toolbarsChart));
    else if (target.closest("[data-do=save]")) this.start("plot", false, () => this.tryPlot());
    else return;
    event.stopPropagation();
  }

  /** @type {(name: string, needsServer: boolean, attempt: () => Promise<boolean>) => Promise<void>} */
  async start(name, needsServer, attempt) {
    if (this.underWay.has(name)) return;
    this.underWay.add(name);
    const slowTimer = setTimeout(() => announce("Making the file…", UNTIL_REPLACED), MS_BEFORE_A_FILE_IS_SLOW);
    try {
      const obstacle = await this.whenInStep(needsServer, attempt);
      const isPartial = name === "Trace-CSV" && this.currentPlayer()?.show.computing;
      if (obstacle) announce(`Nothing was downloaded. ${obstacle}`);
      else if (isConnected()) announce(isPartial ? "The run goes on, so the file has only its rows so far." : "");
    } catch (error) {
      announceFailure("The file", error);
    }
    clearTimeout(slowTimer);
    this.underWay.delete(name);
  }

  /** @type {(needsServer: boolean, attempt: () => Promise<boolean>) => Promise<string>} Empty, or why it failed. */
  async whenInStep(needsServer, attempt) {
    const { exchange } = this;
    const { page, scene } = exchange.store.state;
    finishTyping();
    await sleep(Math.max(0, this.widgetUsedAt + MS_FOR_A_WIDGET_TO_REPORT - Date.now()));
    for (let triedFor = -1; ; await sleep(MS_BETWEEN_TRIES)) {
      const { state } = exchange.store;
      if (state.page !== page || state.scene !== scene) return "The page was left before its file was ready.";
      if (!isConnected()) return !needsServer && (await attempt()) ? "" : SERVER_AWAY;
      if (document.querySelector(".npp-held")) continue;
      if (exchange.isUnsent) exchange.ask();
      if (!exchange.isInStep || exchange.sentAt === triedFor) continue;
      triedFor = exchange.sentAt;
      if (await attempt()) return "";
      if (exchange.isInStep && !exchange.awaitsJobs && exchange.sentAt === triedFor) return "The page no longer offers that file.";
    }
  }

  /** @param {string} key */
  async tryFile(key) {
    const reply = await fetch(this.exchange.urlOf(`downloads/${key}?number=${this.exchange.sentAt}`));
    if (reply.status === 204) return false;
    if (!reply.ok) throw new Error(await reply.text());
    downloadFile(await reply.blob(), reply.headers.get("Content-Disposition")?.split('"')[1]);
    return true;
  }

  /** @type {(key: string, needsButton: boolean) => Promise<boolean>} Save chart is there only once the runs have ended. */
  async tryChart(key, needsButton) {
    await sleep(MS_FOR_A_CHART_TO_FOLLOW);
    const chart = this.charts.get(key);
    if (!chart?.root.isConnected || (needsButton && !document.querySelector(`.st-key-picture-of-${key}`))) return false;
    await chart.savePicture();
    return true;
  }

  async tryPlot() {
    await sleep(MS_FOR_A_CHART_TO_FOLLOW);
    const player = this.currentPlayer();
    player?.act("save");
    return Boolean(player);
  }
}

/** @type {(exchange: Exchange, currentPlayer: () => Player | undefined, charts: Map<string, Chart>) => void} */
export function takeOverExports(exchange, currentPlayer, charts) {
  const exports = new Exports(exchange, currentPlayer, charts);
  document.addEventListener("click", (event) => exports.takeClick(event), true);
  for (const type of ["input", "focusout", "keyup", "pointerup"]) {
    document.addEventListener(type, ({ target }) => {
      if (target instanceof Element && !target.closest(".npp-player, .stButton")) exports.widgetUsedAt = Date.now();
    }, true);
  }
}
