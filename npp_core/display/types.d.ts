// The shapes that the type-checked scripts pass around.

import type { Inside } from "./player/inside/inside.js";
import type { HandTuning } from "./player/tuning/hand_tuning.js";

/** Doubles, or past 2^53 BigInts. The annealer treats both alike, so both are typed as numbers. */
export type Values = Float64Array | number[];
/** A schedule's name, as `schedule`, and the value of every parameter. */
export type Schedule = { schedule: string; t0: number; [parameter: string]: any };
/** A state: link parameters, and on the dashboard a few more. Those of the schedule are numbers, and the rest, `points` included, are text. */
export type Settings = Schedule & { seed: string };
/** The keys of a search's two random streams. */
export type Keys = { start: string; moves: string };
/** From a `Parameter` of npp_core/model/parameters.py. */
export type SliderSpec = Record<"name" | "label", string> & Record<"low" | "high", number> &
  { scale: "linear" | "temperature" | "count" | "factor" | "points"; default: number | string };

/**
 * One iteration's random draws. `item` is the number to move. `gap` picks its new label, or a second
 * number, which is flipped too if `coin` is 1. `draw` is uniform in (0, 1], for the acceptance rule.
 */
export type Move = Record<"item" | "gap" | "coin" | "draw", number>;
/** The instance as text, since JSON would round it. `wide` says that it needs BigInts. */
export type SentValues = { values: string[]; wide: boolean };
/** All that fixes a search's start and its draws. */
export type Origin = { method: string; representation: string; start: string; kkSigns: number[] | null; keys: Keys };
export type Search = Origin & { panel: number; seeds: Record<string, Keys> };

/** Made by `inside_header` in inside/__init__.py. A `fresh` search draws each candidate from scratch. */
export type InsideSearch = Origin & { label: string; fresh: boolean; lookback: number };
export type InsideHeader = SentValues & InsideSearch & { names: string[] | null; accepted: string; rows: number; sampleSize: number };
/** `order` has the items from the largest down. */
export type Numbers = { values: Values; order: number[]; names: string[] | null; unit: Unit };
/** Where a block is. `side` is 0 or 1, or between as it crosses. `start` and `size` are shares of a full stack. */
export type BlockPlace = Record<"side" | "start" | "size", number>;
/** The items that the last accepted move sent across, and those that a refused one would have. */
export type Marks = { crossed: number[]; refused: number[]; caption: string };

/** Made by `tuning_spec` in player/tuning/__init__.py. */
export interface TuningSpec extends SentValues {
  id: string;
  settings: Settings;
  pace: "held" | "released" | "never";
  searches: Omit<Search, "keys">[];
  powers: [number, number];
  /** The largest residue there is, which is the total. */
  largest: number;
  sliders: SliderSpec[];
  kinds: Record<string, { label: string; parameters: string[]; summary: string }>;
  ruleTexts: string[];
  classic: Partial<Settings>;
  /** What Was it luck? compares with. Unless it is always offered, it comes only after a steered run. */
  rival: { name: string; schedule: Schedule; isAlwaysOffered: boolean };
  fileName: string;
}

export type RunRequest = { id: string; values: Values; searches: Search[]; schedule: Schedule; total: number; stride: number };
export type NumberedRequest = { number: number; request: RunRequest };
export type Answer = { number: number; runs: PaintableRun[] };
export type Rows = { candidate: Values; accepted: Uint8Array };
/** Made by tuning/paintable_rows.js. `tries` and `moves` count uphill moves: all, and those accepted. */
export type PaintableRun = { candidate: Values; decisions: Uint8Array; logs: Float64Array; improvements: number[] } &
  Record<"iterations" | "currents" | "bests" | "moves" | "tries", Uint32Array>;

export type Readable = { at(row: number): number };
/** A row's residue has the logarithm `logs[entries[row]]`. `changes` lists the rows where it may change. */
export type ResidueColumn = Readable & {
  exact(row: number): bigint;
  logs: Float64Array;
  entries: Uint32Array;
  changes?: Iterable<number>;
};
export type Panel = Record<"candidate" | "current" | "best", ResidueColumn> &
  Record<"accepted" | "moves" | "tries", Readable> & {
    title: string;
    titleIsTerm: boolean;
    dots: string[];
    rate: string;
    rows: number;
    iterations: ArrayLike<number>;
    temperature?: Readable;
    decisions?: Uint8Array;
    keys?: Keys;
  };

/** npp_core's Unit. `name` is what 1 stands for, as files say it; it is empty for plain integers. */
export type Unit = Record<"decimals" | "kilo", number> & Record<"form" | "symbol" | "name", string>;

/** A `PlayerPayload` of player/payload.py, as decode.js returns it. */
export interface Show {
  id: string;
  scene: string;
  presenter: boolean;
  autoplay: boolean;
  waits: boolean;
  /** The ends of the y axis, and if it is fitted the run's extremes, as logarithms. */
  floor: number;
  ceiling: number;
  fitted: { lowest: number; highest: number } | null;
  lines: { key: string; label: string; value: string }[];
  total: number;
  first: number;
  last: number;
  stride: number;
  computing: boolean;
  unit: Unit;
  plan: TuningSpec | null;
  inside: InsideHeader | null;
  panels: Panel[];
  before?: Panel[];
  /** Whether the schedule is By hand, and where its slider stands. tuning/steering.js sets these. */
  steered?: boolean;
  handTemperature?: number;
  bands: { first: number; last: number; label: string; key: string }[];
}

export type Box = Record<"x" | "y" | "w" | "h", number>;
/** `x` takes an iteration to a pixel and `iteration` takes it back. `y` takes a log10 to a pixel. */
export type Scales = Record<"x" | "y" | "iteration", (value: number) => number>;
/** `ratio` is canvas pixels per CSS pixel. `mark` scales the dots and lines. */
export type Look = Record<"width" | "height" | "font" | "ratio" | "mark", number> & { family: string; colours: Record<string, string> };
/** Pixels kept free for Look inside: for the histograms (`cloud`), the strip, and the split beside or below the plot. */
export type Room = Record<"cloud" | "strip" | "beside" | "below", number>;
export type Clock = { rows: number[]; iteration: number; playing: boolean; speed: number } &
  { position: number; chosenSpeed: number | null; seek(position: number): void; restart(show: Show, calm: boolean): void };

export interface Axes {
  show: Show;
  look: Look;
  /** On the y axis, as logarithms: where the log scale ends, and where a residue of 0 is drawn. */
  edge: number;
  zero: number;
  frames: Box[];
  room: Room;
  range: Record<"x" | "y", number[]>;
  hidden: Set<string>;
  scales(frame: Box): Scales;
  draw(show: Show, look: Look, hidden: Set<string>): void;
}

export interface Painter {
  axes: Axes;
  lines: CanvasRenderingContext2D;
  erase(panel: number): void;
  traceBest(panel: Panel, scales: Scales, last: number, now: number): number;
}

export interface Player {
  root: HTMLElement;
  show: Show;
  tuning?: HandTuning;
  painter: Painter;
  axes: Axes;
  clock: Clock;
  inside: Inside;
  redraw(): void;
  repaint(): void;
  part(name: string): HTMLElement;
  load(show: Show): void;
  refresh(words: boolean): void;
  act(action: string): void;
}

/** A place in a lecture. Stops and steps count from 1. */
export type Place = { lecture: string; stop: number; answer: boolean; step: number };
/** Made by lecture/bar.py, as `StopWords` is. `steps` has a stop's first and last step. */
export type Outline = { id: string; title: string; stops: StopOutline[] };
export type StopOutline = { title: string; asks: boolean; steps: [number, number]; page: string; settings: Partial<Settings> };
export type StopWords = { ask: string; tell: string; fillsScreen: boolean; fixed: Partial<Settings> };
/** Outside a lecture there is no place. `holds` is false if the page knows that the stop's words are untrue. */
export type BarState = { lectures: Outline[]; place: Place | null; words: StopWords | null; holds: boolean; scene?: string };
export type BarActions = { place(): Place | null; go(place: Place, afresh: boolean): void; leave?(): void; openFiles?(): void };

/**
 * A figure. In it, the colour "currentColor" stands for that of the page's text. Where that text is
 * larger than `madeForFont` pixels, the traces' markers and labels grow with it.
 */
export type Drawing = {
  key: string;
  /** The end of its picture's name. A web page's charts are not saved. */
  subject?: string;
  traces: Record<string, any>[];
  layout: Record<string, any>;
  paper: Record<string, any>;
  caption: string[];
  height: number;
  madeForFont?: number;
};
export type CurveDrawing = Drawing & { schedule: Schedule; unit: Unit };

/** Made by web_page/runs.py. `payload` is in base 64, and `limit` says why a run has no sliders. `saved` is its saved run. */
export type PackedRun = { payload: string; csvNames: string[]; csvRows: string[]; limit: string; saved: string };
/** Made by web_page/blocks.py. */
export type Block = { html: string } | { chart: Drawing };
export type View = { sentence: string; columns: Block[][] };
/** Made by web_page/lecture.py. It has a view for each of the stop's steps. */
export type Slide = { page: string; words: StopWords; run: PackedRun | null; inside: boolean; views: View[] };

export interface PlotlyLibrary {
  react(node: HTMLElement, data: object[], layout: object, config: object): unknown;
  Icons: Record<string, object>;
  toImage(figure: { data: object[]; layout: object }, options: object): Promise<string>;
}

declare global {
  interface Window {
    Plotly: PlotlyLibrary;
    /** For the tests and the benchmarks. */
    npp?: object;
  }
}
