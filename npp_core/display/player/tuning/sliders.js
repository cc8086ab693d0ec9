// The schedule's controls under the plot. They report each move to HandTuning, which sets them.

import { lastAtMost } from "../decode.js";
import { element } from "../format.js";
import { setText } from "../readouts.js";
import { movedPoint } from "../units.js";
/** @import { Settings, SliderSpec, TuningSpec, Unit } from "../../types.js" */
/** @import { HandTuning } from "./hand_tuning.js" */

const STOPS_PER_DECADE = 40;
// Steps by hand are larger, so that each press of an arrow key shows in the dots.
const STOPS_PER_DECADE_BY_HAND = 10;
const LINEAR_STEPS = 200;
const SLIDER_KEYS = /^(Arrow|Page|Home|End)/;

/**
 * Two-figure numbers, evenly spaced on a log scale.
 * @type {(lowPower: number, highPower: number, perDecade?: number) => number[]}
 */
function logStops(lowPower, highPower, perDecade = STOPS_PER_DECADE) {
  const length = (highPower - lowPower) * perDecade + 1;
  return Array.from({ length }, (_, i) => Number((10 ** (lowPower + i / perDecade)).toPrecision(2)));
}

/** @type {(from: number, to: number, step: number) => number[]} */
function evenStops(from, to, step) {
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => Number((from + i * step).toPrecision(6)));
}

/** The factor is raised to a high power, so its steps get finer towards 1. */
const FACTOR_STOPS = [
  ...evenStops(0.1, 0.5, 0.01),
  ...evenStops(0.5, 0.7, 0.005),
  ...evenStops(0.7, 0.9, 0.002),
  ...evenStops(0.9, 0.99, 0.001),
  ...evenStops(0.99, 1, 0.0002),
];

/**
 * The values that a slider passes through. Any other can be typed.
 * @type {(slider: SliderSpec, spec: TuningSpec, iterations: number) => number[]}
 */
function stopsOf({ scale, low, high }, spec, iterations) {
  let stops = FACTOR_STOPS;
  if (scale === "linear") stops = evenStops(low, high, (high - low) / LINEAR_STEPS);
  if (scale === "temperature") stops = [0, ...logStops(...spec.powers)];
  if (scale === "points") {
    // A hotter T would lie above the plot, and the axis must hold still.
    stops = [0, ...logStops(...spec.powers, STOPS_PER_DECADE_BY_HAND).filter((stop) => stop <= 2 * spec.largest)];
  }
  if (scale === "count") {
    const highPower = Math.max(3, Math.floor(Math.log10(iterations)), Math.ceil(Math.log10(low)) + 1);
    stops = [0, ...logStops(0, highPower).map(Math.round)];
  }
  return [...new Set(stops)].filter((stop) => stop >= low && stop <= high);
}

/**
 * Every digit of a number, in the form that a link has it.
 * @param {number} value
 */
export function exactText(value) {
  return value >= 1e5 && value.toExponential().length - 1 <= String(value).length
    ? value.toExponential().replace("+", "")
    : String(value);
}

/**
 * Reads 0.8, 0,8, 25,000, 1e10, 10^10, 2^40 or 2.5×10⁷, as `parse_real` does. Anything else is NaN.
 * @param {string} typed
 */
function readNumber(typed) {
  const withCarets = typed.replace(/[⁻⁰¹²³⁴-⁹]+/, (raised) => `^${raised.normalize("NFKC").replace("−", "-")}`).replace("**", "^");
  const text = withCarets.replace(/\s/g, "").replace(/^10\^/, "1e").replace(/[×x*]10\^/, "e");
  const power = /^(\d{1,3})\^(\d{1,3})$/.exec(text);
  if (power) return Number(BigInt(power[1]) ** BigInt(power[2]));
  const plain = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text) ? text.replaceAll(",", "") : text.replace(",", ".");
  return /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

/** One parameter: a label, a box for its exact value, and a slider. A temperature is shown in the user's unit. */
class Slider {
  /** @type {number[]} */
  stops = [];
  unit = { decimals: 0, symbol: "" };
  text = "";

  /**
   * @param {SliderSpec} spec
   * @param {HandTuning} tuning
   */
  constructor(spec, tuning) {
    this.spec = spec;
    this.range = Object.assign(document.createElement("input"), { type: "range", ariaLabel: spec.label });
    this.box = Object.assign(document.createElement("input"), { ariaLabel: `${spec.label}, typed`, spellcheck: false });
    this.node = element("div", `npp-slider npp-slider-${spec.name} npp-scale-${spec.scale}`);
    this.label = element("dfn");
    this.node.append(this.label, this.box, this.range);

    const { range, box } = this;
    range.addEventListener("pointerdown", () => tuning.hold());
    range.addEventListener("input", () => tuning.move(this.settingsFor(this.stops[range.valueAsNumber], tuning)));
    // A held key changes the value many times, and the store is told once, when it comes up.
    let keyIsDown = false;
    range.addEventListener("keydown", (event) => {
      if (!SLIDER_KEYS.test(event.key)) return;
      event.stopPropagation();
      keyIsDown = true;
    });
    range.addEventListener("change", () => keyIsDown || tuning.release());
    for (const type of ["pointerup", "touchend", "touchcancel", "keyup", "blur"]) {
      range.addEventListener(type, () => {
        // These two only end a move by keyboard. A blur also comes when another slider is pressed.
        if ((type === "blur" || type === "keyup") && !keyIsDown) return;
        keyIsDown = false;
        tuning.release();
      });
    }
    box.addEventListener("focus", () => box.select());
    box.addEventListener("keydown", (event) => event.stopPropagation());
    box.addEventListener("change", () => this.takeTyped(tuning));
  }

  /** @type {(value: number, tuning: HandTuning) => Partial<Settings>} */
  settingsFor(value, tuning) {
    return this.spec.scale === "points" ? tuning.steering.settingsFor(value) : { [this.spec.name]: value };
  }

  /** @type {(value: number) => string} */
  write(value) {
    return exactText(movedPoint(value, -this.unit.decimals));
  }

  /** @param {HandTuning} tuning */
  takeTyped(tuning) {
    const { label, low, high, scale } = this.spec;
    const whole = scale === "count";
    const { decimals, symbol } = this.unit;
    const typed = this.box.value.trim();
    const number = symbol && typed.endsWith(symbol) ? typed.slice(0, -symbol.length) : typed;
    const value = movedPoint(readNumber(number), decimals);
    if (value >= low && value <= high && (!whole || Number.isInteger(value))) {
      tuning.choose(this.settingsFor(value, tuning));
    } else {
      const wanted = `a ${whole ? "whole " : ""}number from ${this.write(low)} to ${this.write(high)}`;
      tuning.controls.say(`${label} must be ${wanted}, not “${typed.slice(0, 40)}”. It stays as it was.`);
    }
    this.box.value = this.text;
  }

  /** @type {(value: number, unit: Unit) => void} */
  show(value, unit) {
    const { range, stops, spec } = this;
    if (spec.scale === "temperature" || spec.scale === "points") this.unit = unit;
    setText(this.label, this.unit.symbol ? `${spec.label} in ${this.unit.symbol}` : spec.label);
    if (Number(range.max) !== stops.length - 1) range.max = String(stops.length - 1);
    const stop = Math.max(0, lastAtMost(stops, value));
    if (range.valueAsNumber !== stop) range.valueAsNumber = stop;
    const text = this.write(value);
    // Write only a changed value, so that an answer from the server does not wipe what is being typed.
    if (text !== this.text) this.box.value = range.ariaValueText = this.text = text;
    this.box.style.minWidth = `${text.length + 1.5}ch`;
  }
}

/** The row of sliders, with the menu of schedules, Classic and Undo. */
export class ScheduleControls {
  /** @type {Slider[]} */
  sliders = [];

  /** @param {HandTuning} tuning */
  constructor(tuning) {
    this.tuning = tuning;
    this.node = tuning.player.part("schedule");
    this.message = tuning.player.part("message");
    this.menu = /** @type {HTMLSelectElement} */ (tuning.player.part("kind"));
    this.classic = /** @type {HTMLButtonElement} */ (tuning.player.part("classic"));
    this.undo = /** @type {HTMLButtonElement} */ (tuning.player.part("undo"));
    let menuWasClicked = false;
    this.menu.addEventListener("pointerdown", () => (menuWasClicked = true));
    this.menu.addEventListener("blur", () => setTimeout(() => (menuWasClicked = false)));
    this.menu.addEventListener("change", () => this.pick(this.menu.value, menuWasClicked));
    this.classic.addEventListener("click", () => tuning.spec && tuning.choose(tuning.spec.classic));
    this.undo.addEventListener("click", () => tuning.store.undo());
  }

  /** @type {(schedule: string, withPointer: boolean) => void} */
  pick(schedule, withPointer) {
    const { tuning } = this;
    if (!tuning.steering.isByHand(schedule)) {
      tuning.choose({ schedule });
      return;
    }
    tuning.steering.begin(schedule);
    // The arrow keys then steer at once. Someone who is keying through the menu stays in it.
    if (withPointer) this.handSlider?.range.focus({ preventScroll: true });
  }

  get handSlider() {
    return this.sliders.find(({ spec }) => spec.scale === "points");
  }

  /** @type {(temperature: number, unit: Unit) => void} */
  showHand(temperature, unit) {
    this.handSlider?.show(temperature, unit);
  }

  /** @type {(spec: TuningSpec, total: number) => void} */
  prepare(spec, total) {
    if (!this.sliders.length) {
      this.sliders = spec.sliders.map((each) => new Slider(each, this.tuning));
      this.node.prepend(...this.sliders.map(({ node }) => node));
      this.menu.append(...Object.entries(spec.kinds).map(([kind, { label }]) => new Option(label, kind)));
    }
    for (const slider of this.sliders) slider.stops = stopsOf(slider.spec, spec, total);
  }

  /** @type {(spec: TuningSpec, settings: Settings, unit: Unit, canUndo: boolean) => void} */
  show(spec, settings, unit, canUndo) {
    const anneals = spec.searches.length > 0;
    this.node.hidden = !anneals && !canUndo;
    for (const slider of this.sliders) {
      slider.node.hidden = !anneals || !spec.kinds[settings.schedule].parameters.includes(slider.spec.name);
      if (slider !== this.handSlider) slider.show(settings[slider.spec.name], unit);
    }
    this.menu.hidden = this.classic.hidden = !anneals;
    if (this.menu.value !== settings.schedule) this.menu.value = settings.schedule;
    // Unlike `disabled`, this keeps the button focusable, so that its glossary card still opens.
    this.classic.ariaDisabled = String(Object.entries(spec.classic).every(([name, value]) => settings[name] === value));
    this.undo.disabled = !canUndo;
  }

  /** @param {string} text */
  say(text) {
    setText(this.message, text);
  }
}
