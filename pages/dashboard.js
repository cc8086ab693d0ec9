// The dashboard's script. It starts with the server's first answer, and joins the store to all that
// follows it: the address, the server, the lecture's bar and the players.

import { PLAYER_STYLE } from "npp:constants";
import { Chart } from "npp_core/display/figures/chart.js";
import { TemperatureCurve } from "npp_core/display/figures/temperature_curve.js";
import { LectureBar } from "npp_core/display/lecture/bar.js";
import { announce } from "npp_core/display/player/announce.js";
import { element } from "npp_core/display/player/format.js";
import { startPageHelpers } from "npp_core/display/player/page_helpers.js";
import { differences } from "npp_core/display/player/tuning/store.js";
import { finishTyping, listenToClicker } from "./common/frame/clicker.js";
import { ignoreDoubleRemoves } from "./common/frame/double_clicks.js";
import { takeOverExports } from "./common/frame/downloads.js";
import { currentPlayer, loadPlotly, showPlayer } from "./common/player/players.js";
import { keepAddress } from "./common/store/address.js";
import { Copies, newestCopy } from "./common/store/copies.js";
import { Exchange } from "./common/store/exchange.js";
import { TabStore } from "./common/store/tab_store.js";
import { forgetOpenedSidebar } from "./common/workarounds/sidebar.js";
import { removeReplacedFiles } from "./common/workarounds/upload_box.js";
import { Outcome } from "./views/live/outcome.js";
/** @import { Drawing } from "npp_core/display/types.js" */
/** @import { HandTuning } from "npp_core/display/player/tuning/hand_tuning.js" */
/** @import { Answer } from "./common/store/exchange.js" */

/** @typedef {{name: string, data: any, parentElement: HTMLElement, setStateValue: (name: string, value: unknown) => void}} Component */

const store = new TabStore();
const outcome = new Outcome();
/** @type {Map<string, Chart>} By their keys. Each outlives its place on the page, and so keeps its zoom. */
const charts = new Map([["curve", new TemperatureCurve(loadPlotly)]]);
const bar = new LectureBar({
  place: () => store.place,
  go: (place, afresh) => {
    finishTyping();
    store.goTo(place, afresh);
  },
  leave: () => store.leaveLecture(),
  openFiles: () => store.change({ shows_lecture_files: true }),
});
/** @type {{exchange: Exchange, copies: Copies} | null} */
let server = null;
/** @type {Component["setStateValue"]} Any new value makes Streamlit send a request. */
let setAnswersValue;

/** @param {Answer} answer */
function start(answer) {
  const beforeReload = history.state?.npp;
  store.lectures = answer.bar.lectures;
  store.reset(answer.state);
  bar.show(answer.bar, answer.state);
  const exchange = new Exchange(store, answer, () => setAnswersValue("asked", exchange.number));
  // An address does not say which file its `own` means.
  if (beforeReload) store.change({ ...beforeReload, scene: "", restart: "" });
  else if (answer.state.own === "1") store.change({ file: newestCopy() });
  store.past = [];
  keepAddress(store);

  // After the player has taken the change in, and again when it has drawn its run.
  store.listeners.push(() => queueMicrotask(() => keepPageTrue(exchange)));
  document.addEventListener("npp-settings", () => queueMicrotask(() => keepPageTrue(exchange)));
  takeOverExports(exchange, currentPlayer, charts);
  listenToClicker(bar, exchange);
  window.npp = { store, exchange, currentPlayer };
  return { exchange, copies: new Copies(exchange) };
}

/** @param {Exchange} exchange What speaks of an older run than the player's fades until it is replaced. */
function keepPageTrue(exchange) {
  const player = currentPlayer();
  const tuning = player?.tuning;
  if (tuning && !tuning.ownRuns.length) outcome.withdraw();
  if (exchange.isUnsent && !tuning?.heldFrom) drawChange(exchange, tuning);
  const { classList } = document.body;
  const isFollowed = classList.contains("npp-followed") && !tuning?.heldFrom;
  classList.toggle("npp-left-behind", Boolean(player?.root.matches(".npp-ahead")) && !isFollowed);
}

/** @type {(exchange: Exchange, tuning?: HandTuning) => void} Asks the server, unless the browser can do all of it. */
function drawChange(exchange, tuning) {
  const isSchedule = (/** @type {string} */ name) => name === "schedule" || tuning?.spec?.sliders.some((each) => each.name === name);
  const isOnlySchedule = differences(store.state, exchange.adopted.state).every(isSchedule);
  const isAnswered = exchange.endMark && exchange.adopted.number === exchange.sentAt;
  if (!(tuning && isOnlySchedule && isAnswered && outcome.follow(tuning))) exchange.ask();
}

/** @param {Answer} answer */
function takeAnswer(answer) {
  server ??= start(answer);
  const { exchange, copies } = server;
  const before = exchange.adopted;
  const awaitsVerdict = store.state.asks_about_luck;
  if (exchange.receive(answer)) {
    bar.show(answer.bar, store.state);
    if (awaitsVerdict || answer.state.scene !== before.state.scene) document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
    if (answer.visit !== before.visit && answer.state.page === "replay") announce("The server was away. If a trace was open, open it again.");
  }
  copies.follow(answer.files);
  removeReplacedFiles();
}

/** @type {(place: HTMLElement, drawing: Drawing) => void} */
function showChart(place, drawing) {
  const chart = charts.get(drawing.key) ?? new Chart(loadPlotly, true);
  charts.set(drawing.key, chart);
  chart.show(place, drawing);
}

/** @param {Component} component What `hand_over` of frame/script.py has put on the page. */
export function receive({ name, data, parentElement: place, setStateValue }) {
  if (name === "npp_answer") {
    setAnswersValue = setStateValue;
    takeAnswer(data);
  } else if (name === "npp_lecture-bar") {
    if (bar.root.parentNode !== place) place.append(bar.root);
  } else if (name === "npp_outcome") outcome.show(place, data);
  else if (name === "npp_chart") showChart(place, data);
  else showPlayer(name, place, data, store);
}

document.body.append(element("style", "", PLAYER_STYLE));
loadPlotly().catch(() => {}); // Nearly every page needs it. Whatever does will report a failure.
startPageHelpers();
forgetOpenedSidebar();
ignoreDoubleRemoves();
// frame/lecture.css takes the bar's height off the player's.
new ResizeObserver(() => {
  if (!bar.root.isConnected || bar.root.matches(".npp-invitation, .npp-fills-screen")) return;
  document.documentElement.style.setProperty("--npp-lecture-height", `${bar.root.offsetHeight}px`);
}).observe(bar.root);
