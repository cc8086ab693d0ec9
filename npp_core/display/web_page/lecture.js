// The web page of a lecture, or of one run. It goes where the bar asks, and keeps the address in step.

import { OUTLINE } from "npp:constants";
import { LectureBar } from "../lecture/bar.js";
import { isAsking, placeIn } from "../lecture/places.js";
import { UNTIL_REPLACED, announce } from "../player/announce.js";
import { startPageHelpers } from "../player/page_helpers.js";
import { differences } from "../player/tuning/store.js";
import { readAddress, tuningIn, writeAddress } from "./address.js";
import { OfflineRun, byId, unpack } from "./offline_run.js";
import { Views } from "./views.js";
/** @import { InsideHeader, Place, Slide } from "../types.js" */

const DOWNLOAD_BUTTONS = "#save-run, .npp-csv, [data-do=save]";
const MS_TO_COPY_AN_ADDRESS = 60_000;

/** A viewer's sandbox hides the frame from its page. */
const isInNotebook = () => Boolean(window.frameElement?.matches(".npp-fits-page"));

/** @type {(id: string) => Promise<string>} */
const textIn = (id) => unpack(byId(id).textContent ?? "").text();

async function startPlotly() {
  document.head.append(Object.assign(document.createElement("script"), { textContent: await textIn("plotly") }));
  return window.Plotly;
}

const checkbox = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

class LecturePage {
  bar = new LectureBar({ place: () => this.place, go: (place, afresh) => this.go(place, afresh) });
  run = new OfflineRun();
  plotly = startPlotly();
  views = new Views(() => this.plotly);
  /** @type {Place | null} The place that was asked for last. */
  place = null;
  /** @type {{place: Place, slide: Slide} | null} What is on screen. */
  shown = null;
  /** @type {InsideHeader | null} What Look inside works from, kept here while it is switched off. */
  inside = null;
  /** Counts the requests to go somewhere, so that only the newest is shown. */
  requests = 0;
  /** The end of the address that leads to what is on screen. */
  hash = "#";

  constructor() {
    document.body.prepend(this.bar.root);
    addEventListener("hashchange", () => this.followAddress());
    document.addEventListener("npp-settings", () => this.noteTuning());
    for (const id of ["inside", "presenter"]) checkbox(id).addEventListener("change", () => this.applySwitches());
    document.addEventListener("click", ({ target }) => {
      if (target instanceof Element && target.closest(DOWNLOAD_BUTTONS)) this.adviseInFrame();
    });
    document.addEventListener("keydown", (event) => {
      const direction = this.bar.directionOf(event);
      if (!direction) return;
      event.preventDefault();
      event.stopPropagation();
      this.bar.walk(direction);
    }, true);
  }

  /** A course site's frame may drop a download, and the page is never told. */
  adviseInFrame() {
    if (window.top === window || isInNotebook()) return;
    const settings = this.hash === "#" ? "" : ` To get your settings back there, add this to its address: ${this.hash}`;
    announce(`If no file arrives, this site blocks downloads. Download this page itself, and open it in your browser.${settings}`, MS_TO_COPY_AN_ADDRESS);
  }

  followAddress() {
    const address = readAddress();
    checkbox("presenter").checked = address.get("presenter") === "1";
    document.body.classList.toggle("npp-presenter", checkbox("presenter").checked);
    return this.go(placeIn(address, OUTLINE), true, address);
  }

  /** @type {(place: Place, afresh: boolean, address?: URLSearchParams) => Promise<void>} */
  async go(place, afresh, address = new URLSearchParams()) {
    const request = ++this.requests;
    this.place = place;
    const before = this.shown;
    const isNewSlide = afresh || before?.place.stop !== place.stop;
    /** @type {Slide} */
    const slide = before && !isNewSlide ? before.slide : JSON.parse(await textIn(`slide-${place.stop}`));
    if (request !== this.requests) return;

    this.shown = null; // Until the run is loaded, its sliders are the last stop's.
    const asking = isAsking(OUTLINE, place);
    this.bar.show({ lectures: [OUTLINE], place, words: slide.words, holds: true });
    await this.plotly; // It is slow to start, and the words need not wait for it.
    if (request !== this.requests) return;

    this.layOut(place, slide, asking);
    if (slide.run && isNewSlide) this.loadRun(slide, address);
    if (slide.run) this.playFromStart(asking);
    this.shown = { place, slide };
    this.noteTuning();
    scrollTo(0, 0);
  }

  /** @type {(place: Place, slide: Slide, asking: boolean) => void} */
  layOut(place, slide, asking) {
    const { classList } = document.body;
    classList.toggle("npp-has-run", Boolean(slide.run));
    classList.toggle("npp-asking", asking);
    byId("columns").dataset.page = slide.page;
    const [firstStep] = OUTLINE.stops[place.stop - 1].steps;
    const view = asking && slide.words.fillsScreen ? { sentence: "", columns: [] } : slide.views[place.step - firstStep];
    this.views.show(view, slide.run && this.run.player.root);
  }

  /** @type {(slide: Slide, address: URLSearchParams) => void} */
  loadRun(slide, address) {
    const { run } = this;
    checkbox("inside").checked = address.has("inside") ? address.get("inside") === "1" : slide.inside;
    run.load(/** @type {NonNullable<Slide["run"]>} */ (slide.run), (show) => {
      this.inside = show.inside;
      Object.assign(show, this.switches, { scene: String(this.requests) });
    });
    checkbox("inside").parentElement?.toggleAttribute("hidden", !this.inside);
    if (!run.tuning.spec) return; // It is only played back.
    const { values, refused } = tuningIn(address, run.spec, run.seeds);
    run.tuning.choose(values);
    if (refused.length) announce(`This stop cannot use the address's ${refused.join(" and ")}, so it keeps its own.`);
  }

  /** @param {boolean} waits While a question is open, the run stays at its start. */
  playFromStart(waits) {
    const { player, tuning } = this.run;
    player.show.waits = waits;
    player.clock.restart(player.show, matchMedia("(prefers-reduced-motion: reduce)").matches);
    if (tuning.spec) tuning.noteDrawn(tuning.drawn);
    else player.refresh(true);
  }

  get switches() {
    return { presenter: checkbox("presenter").checked, inside: checkbox("inside").checked ? this.inside : null };
  }

  applySwitches() {
    const { player } = this.run;
    document.body.classList.toggle("npp-presenter", checkbox("presenter").checked);
    if (this.shown?.slide.run) player.load(Object.assign(player.show, this.switches));
    this.noteTuning();
  }

  /** Brings the address, and the charts' claim to be current, in line with the sliders. */
  noteTuning() {
    if (!this.shown) return;
    const { place, slide } = this.shown;
    const { settings, heldFrom, spec } = this.run.tuning;
    const changed = slide.run && spec ? differences(spec.settings, settings) : [];
    const hasCurve = slide.views[0].columns.flat().some((block) => "chart" in block && block.chart.key === "curve");
    const isOutdated = changed.some((name) => !(hasCurve && name === "t0"));
    document.body.classList.toggle("npp-outdated-charts", isOutdated);
    if (heldFrom) return; // Browsers limit how often an address may change.
    const [firstStep] = OUTLINE.stops[place.stop - 1].steps;
    const looksInside = checkbox("inside").checked;
    this.hash = writeAddress({
      stop: OUTLINE.stops.length > 1 && place.stop,
      answer: place.answer,
      step: place.step !== firstStep && place.step,
      presenter: checkbox("presenter").checked,
      inside: Boolean(slide.run) && looksInside !== slide.inside && Number(looksInside),
      ...Object.fromEntries(changed.map((name) => [name, settings[name]])),
    });
  }
}

/** In a narrow notebook the controls take more rows, and a frame of fixed height would scroll. */
function fitNotebookFrame() {
  if (!isInNotebook()) return;
  const frame = /** @type {HTMLElement} */ (window.frameElement);
  const { body } = document;
  // By itself the page is as tall as its window, so it would never let the frame shrink again.
  body.style.minHeight = frame.style.minHeight;
  new ResizeObserver(() => {
    const { height } = body.getBoundingClientRect();
    if (height) frame.style.height = `${Math.ceil(height)}px`; // It is 0 while the cell is hidden.
  }).observe(body);
}

fitNotebookFrame();
startPageHelpers();
new LecturePage().followAddress().catch((error) => {
  announce(`The page could not be opened (${error.message}). Try a newer browser.`, UNTIL_REPLACED);
});
