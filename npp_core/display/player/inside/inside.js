// Look inside: keeps the split, the strip, the histograms and the sentences at the player's playhead.

import { grouped } from "../format.js";
import { setText } from "../readouts.js";
import { exactValues } from "../tuning/runner.js";
import { amount } from "../units.js";
import { predict, sampleResidues } from "./equilibrium.js";
import { drawHistograms, drawPrediction, markBestNeighbour, sumUpRecentRows } from "./histograms.js";
import { SearchHistory, crossings, oriented } from "./history.js";
import { Neighbourhood } from "./neighbourhood.js";
import { moveSentence, neighbourhoodSentence, theorySentence } from "./sentences.js";
import { SplitPicture, fillTextWithin, setTextStyle } from "./split.js";
import { FreezingStrip } from "./strip.js";
/** @import { InsideHeader, Look, Marks, Numbers, Panel, Player, Room, Show, Values } from "../../types.js" */
/** @import { Group } from "./equilibrium.js" */

const BUTTON_WIDTH_IN_EM = 8.6;
const MS_TO_CROSS = 450;
// If the playhead moves further than this at once, the split changes without an animation.
const MOST_ROWS_IN_A_STEP = 3;
const WHILE_PLAYING = [
  "Under the plot: which side each number is on. Beside it: the shape of the recent dots.",
  "Pause, or step with ← →, to read each move and try every neighbour.",
];
const THEORY_WHILE_PLAYING = "The curve on the bars is where theory expects the current residue, while T is high enough to tell.";

/**
 * Returns the pixels that the plot must leave free. On a phone the split goes below it.
 * @type {(show: Show, look: Look) => Room}
 */
export function roomForInside(show, { width, height, font }) {
  if (!show.inside) return { cloud: 0, strip: 0, beside: 0, below: 0 };
  const narrow = width < 620;
  const below = narrow ? 6.2 * font : 0;
  const strip = Math.round(Math.min(0.22 * (height - below), Math.max(100, 6 * font)));
  const histograms = (narrow ? 2.2 : 4.2) * font;
  const beside = narrow ? 0 : Math.min(14 * font, 0.24 * width);
  return { cloud: histograms, strip, beside, below };
}

/** @typedef {{numbers: Numbers, search: InsideHeader, accepted: Uint8Array, split: SplitPicture}} Source */

export class Inside {
  /** @type {Source | null} Made from the server's payload. Null while Look inside is off. */
  source = null;
  /** @type {SearchHistory | null} */
  history = null;
  /** @type {FreezingStrip | null} */
  strip = null;
  /** @type {{key: string, found: Neighbourhood} | null} */
  neighbours = null;
  /** @type {{key: string, groups?: Group[]} | null} Random solutions' residues, for annealing. They come a moment later. */
  sample = null;
  showsBest = false;
  lastRow = -Infinity;
  /** Whether the split's two colours agree with the strip's. */
  aligned = false;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.canvas = /** @type {HTMLCanvasElement} */ (player.part("inside"));
    player.part("which-split").addEventListener("click", () => this.choose(!this.showsBest));
  }

  /** @param {Show} show */
  load({ inside, unit, scene }) {
    this.player.root.classList.toggle("npp-looks-inside", Boolean(inside));
    const old = scene === this.scene ? this.source : null;
    this.scene = scene;
    this.source = null;
    this.history = null;
    if (!old) this.neighbours = null;
    this.player.root.classList.toggle("npp-has-theory", Boolean(inside?.sampleSize));
    if (!inside) return;
    const values = exactValues(inside);
    this.requestSample(values, inside, scene);
    const order = [...values.keys()].sort((one, other) => Number(values[other] - values[one]));
    const numbers = { values, order, unit, names: inside.names };
    const accepted = unpackBits(inside.accepted, inside.rows);
    // Within a scene the picture is kept, so that its blocks move on from where they are.
    const split = old?.split ?? new SplitPicture(numbers);
    split.numbers = numbers;
    this.source = { numbers, search: inside, accepted, split };
    if (!old) this.choose(false);
  }

  /** @type {(values: Values, search: InsideHeader, scene: string) => Promise<void>} */
  async requestSample(values, { representation, sampleSize }, scene) {
    const key = `${scene} ${representation}`;
    if (!sampleSize) this.sample = null;
    if (!sampleSize || key === this.sample?.key) return;
    /** @type {{key: string, groups?: Group[]}} */
    const sample = { key };
    this.sample = sample;
    sample.groups = await sampleResidues(values, representation, sampleSize);
    this.player.refresh(true);
  }

  /** What theory predicts at the playhead's T. Null if there is no sample. */
  get theory() {
    const { clock, show } = this.player;
    const temperature = show.panels[0].temperature?.at(clock.rows[0]);
    if (!this.sample?.groups || temperature === undefined) return null;
    return { temperature, prediction: predict(this.sample.groups, temperature) };
  }

  /** @param {number} iteration A steered run has taken back the decisions after this one. */
  forgetAfter(iteration) {
    this.history?.forgetAfter(iteration);
    this.strip?.forgetAfter(iteration);
  }

  /** @param {boolean} best Whether to show the best split, or else the current one. */
  choose(best) {
    this.showsBest = best;
    setText(this.player.part("which-split"), `Show the ${best ? "current" : "best"} split`);
    if (!best) this.aligned = false;
    this.player.refresh(true);
  }

  /** Starts from a blank picture, after the data, the zoom, the size or the colours changed. */
  reset() {
    this.strip = null;
    const { width, height, ratio } = this.source ? this.player.axes.look : { width: 0, height: 0, ratio: 1 };
    Object.assign(this.canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  }

  /** @type {(words: boolean) => boolean} With `words`, updates the sentences too. Returns whether the strip is complete. */
  paint(words) {
    const { source, player } = this;
    const pen = this.canvas.getContext("2d");
    if (!source || !pen) return true;
    const { axes } = player;
    const { iteration, playing, rows } = player.clock;
    const history = this.currentHistory(source);
    const strip = this.currentStrip(source.numbers, history);
    const caughtUp = strip.reach(iteration);
    const marks = this.followPlayhead(source.split, history, strip);
    if (words) this.writeSentences(source.numbers, history);

    const { look, room } = axes;
    const [frame] = axes.frames;
    pen.setTransform(look.ratio, 0, 0, look.ratio, 0, 0);
    pen.clearRect(0, 0, look.width, look.height);
    strip.draw(pen, { ...frame, y: frame.y + frame.h + 3, h: room.strip - 3 }, iteration);
    const histogramBox = { ...frame, x: frame.x + frame.w + 3, w: room.cloud - 3 };
    drawHistograms(pen, axes, histogramBox, rows[0]);
    const prediction = this.theory?.prediction;
    if (prediction && !axes.hidden.has("temperature")) drawPrediction(pen, axes, histogramBox, prediction);
    const found = playing ? undefined : this.neighbours?.found;
    if (found?.finished && found.lowest !== null) markBestNeighbour(pen, axes, found.lowest, iteration);
    this.drawSplit(pen, source.split, marks, room);
    if (!caughtUp || source.split.progress < 1) player.refresh(false);
    return caughtUp;
  }

  /** @type {(source: Source) => SearchHistory} The history of the run on screen, made anew if the run has changed. */
  currentHistory({ numbers, search, accepted }) {
    // A run that the browser computed has its own decisions and keys.
    const { decisions = accepted, keys = search.keys } = this.player.show.panels[0];
    if (this.history?.accepted !== decisions) {
      this.history = new SearchHistory(numbers.values, { ...search, keys }, decisions);
      this.strip = null;
    }
    return this.history;
  }

  /** @type {(numbers: Numbers, history: SearchHistory) => FreezingStrip} A rough strip is replaced once the slider is released. */
  currentStrip(numbers, history) {
    const held = this.player.tuning?.heldFrom;
    if (!held && this.strip?.grain === "rough") this.strip = null;
    if (!this.strip) {
      this.strip = new FreezingStrip(numbers, history, this.player.axes, held ? "rough" : "fine");
      this.aligned = false;
    }
    return this.strip;
  }

  /**
   * Moves the split to the playhead, and returns what to mark on it.
   * @type {(split: SplitPicture, history: SearchHistory, strip: FreezingStrip) => Marks}
   */
  followPlayhead(split, history, strip) {
    const { iteration, rows } = this.player.clock;
    const shownIteration = this.showsBest ? foundAt(this.player.show.panels[0], rows[0]) : iteration;
    const lastMove = history.lastMove(shownIteration);
    const signs = history.signsAt(lastMove);
    this.moveSplit(split, signs, strip);

    if (this.showsBest) return { crossed: [], refused: [], caption: `Best, from iteration ${grouped(lastMove)}` };
    const refused = this.refused(history, signs);
    if (lastMove === 0) return { crossed: [], refused, caption: "The start" };
    const crossed = crossings(history.signsAt(lastMove - 1), signs);
    const count = ["none", "one"][crossed.length] ?? crossed.length; // "1 crossed" reads as the number 1.
    return { crossed, refused, caption: `Last move taken: ${count} crossed` };
  }

  /**
   * Either side of a split may be drawn as the plus side. After a step, the choice follows the split on
   * screen, so that only the moved blocks cross. After a jump, it follows the strip's colours.
   * @type {(split: SplitPicture, signs: Int32Array, strip: FreezingStrip) => void}
   */
  moveSplit(split, signs, strip) {
    const { iteration, playing, speed, rows } = this.player.clock;
    const isStep = Math.abs(rows[0] - this.lastRow) <= MOST_ROWS_IN_A_STEP;
    this.lastRow = rows[0];
    if (!isStep) this.aligned = false;

    const column = this.showsBest ? undefined : strip.columns[strip.columnOf(iteration)];
    const isRealigning = column !== undefined && !this.aligned;
    const reference = isRealigning ? column : split.signs;
    if (isRealigning) this.aligned = true;

    const prefersNoMotion = matchMedia("(prefers-reduced-motion: reduce)").matches;
    // Realigning may swap the two stacks, which must not look like a move.
    const isInstant = !isStep || isRealigning || this.player.tuning?.heldFrom || prefersNoMotion;
    // During playback, a crossing ends just before the next iteration.
    const milliseconds = playing ? Math.min(MS_TO_CROSS, 900 / speed) : MS_TO_CROSS;
    split.moveTo(oriented(signs, reference ?? signs), isInstant ? 0 : milliseconds);
  }

  /** @type {(history: SearchHistory, signs: Int32Array) => number[]} The items that a refused move would have sent across. */
  refused(history, signs) {
    const { iteration, playing, speed } = this.player.clock;
    const isTooFastToSee = playing && speed > MOST_ROWS_IN_A_STEP;
    if (history.accepted[iteration] || history.search.fresh || isTooFastToSee) return [];
    return crossings(signs, history.signsOf(history.candidateAt(iteration)));
  }

  /** @type {(pen: CanvasRenderingContext2D, split: SplitPicture, marks: Marks, room: Room) => void} */
  drawSplit(pen, split, marks, { beside, below }) {
    const { look } = this.player.axes;
    const { width, height, font, colours } = look;
    const box = beside
      ? { x: width - beside, y: 1.4 * font, w: beside, h: height - 3.1 * font }
      : { x: 0, y: height - below + 2.2 * font, w: width, h: below - 2.2 * font };
    split.draw(pen, look, box, marks);
    setTextStyle(pen, look, 0.95, colours.text, beside ? "center" : "left", 600);
    // Under the plot, the caption shares its line with a button.
    const room = beside || width - BUTTON_WIDTH_IN_EM * font;
    fillTextWithin(pen, marks.caption, box.x + beside / 2, box.y - (beside ? 0.8 : 1.1) * font, room);
    this.player.root.style.setProperty("--npp-split-width", beside ? `${beside}px` : "auto");
  }

  /** @type {(numbers: Numbers, history: SearchHistory) => void} */
  writeSentences(numbers, history) {
    const { clock, tuning } = this.player;
    const { iteration, playing } = clock;
    let sentences = [...WHILE_PLAYING, THEORY_WHILE_PLAYING];
    if (playing || tuning?.heldFrom) this.neighbours = null;
    if (!playing && tuning) {
      const temperature = tuning.temperatureOfDots(iteration);
      let neighbourhood = "";
      if (!tuning.heldFrom) {
        const found = this.exploreNeighbours(history, iteration);
        neighbourhood = neighbourhoodSentence(numbers, history.search.label, found);
      }
      const { theory } = this;
      const recent = sumUpRecentRows(this.player.show, clock.rows[0]);
      const ofTheory = theory ? theorySentence(numbers, theory.prediction, theory.temperature, recent) : "";
      sentences = [moveSentence(numbers, history, iteration, temperature), neighbourhood, ofTheory];
    }
    [...this.player.part("sentences").children].forEach((line, at) => setText(line, sentences[at]));
    const sums = this.source?.split.sums.map((sum) => amount(sum, numbers.unit)) ?? [];
    this.canvas.ariaLabel = `The ${this.showsBest ? "best" : "current"} split has the sums ${sums.join(" and ")}`;
  }

  /**
   * Tries more of the current solution's neighbours. Returns null if the search has no neighbourhood.
   * @type {(history: SearchHistory, iteration: number) => Neighbourhood | null}
   */
  exploreNeighbours(history, iteration) {
    const { fresh, representation } = history.search;
    if (fresh) {
      this.neighbours = null;
      return null;
    }
    const solution = history.solutionAt(iteration);
    const key = `${representation} ${solution}`;
    if (key !== this.neighbours?.key) {
      this.neighbours = { key, found: Neighbourhood.of(history.values, representation, solution) };
    }
    const { found } = this.neighbours;
    found.advance();
    if (!found.finished) this.player.refresh(true);
    return found;
  }
}

/** @type {(base64: string, count: number) => Uint8Array} A 0 or 1 for each bit, from each byte's lowest up. */
function unpackBits(base64, count) {
  const bytes = atob(base64);
  return new Uint8Array(count).map((_, i) => (bytes.charCodeAt(i >> 3) >> (i & 7)) & 1);
}

/** @type {(panel: Panel, row: number) => number} The iteration that found a row's best, by binary search. */
export function foundAt({ best, iterations }, row) {
  let low = 0;
  let high = row;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (best.exact(middle) > best.exact(row)) low = middle + 1;
    else high = middle;
  }
  return iterations[low];
}
