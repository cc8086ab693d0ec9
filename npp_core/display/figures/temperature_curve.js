// Draws temperature_curve.py's figure, with a marker that follows the player's slider. The two
// communicate through events on the document, so neither a drag nor a click waits for the server.

import { element } from "../player/format.js";
import { temperatureText } from "../player/units.js";
import { Chart } from "./chart.js";
/** @import { CurveDrawing, Drawing, PlotlyLibrary, Schedule } from "../types.js" */

export class TemperatureCurve extends Chart {
  marker = element("div", "npp-curve-marker");
  label = element("b");
  margin = { l: 0, r: 0, t: 0, b: 0, autoexpand: false };
  /** @type {Schedule | undefined} The sliders' values, which may be newer than the figure's. */
  sliderValues;

  /** @param {() => Promise<PlotlyLibrary>} loadPlotly */
  constructor(loadPlotly) {
    super(loadPlotly);
    this.marker.append(this.label);
    this.root.append(this.marker);
    this.root.addEventListener("click", (event) => this.choose(event), true);
    document.addEventListener("npp-settings", (event) => {
      this.sliderValues = /** @type {CustomEvent} */ (event).detail;
      this.placeMarker();
    });
  }

  /** @type {(parent: HTMLElement, drawing: Drawing) => void} */
  show(parent, drawing) {
    this.figure = /** @type {CurveDrawing} */ (drawing);
    this.sliderValues ??= this.figure.schedule;
    super.show(parent, drawing);
  }

  /** @type {(font: number) => object} Fixed, so that the marker's place is known. */
  margins(font) {
    this.margin = { l: 4.4 * font, r: 0.5 * font, t: 1.8 * font, b: 3.2 * font, autoexpand: false };
    const { l, r, b } = this.margin;
    Object.assign(this.marker.style, { left: `${l}px`, bottom: `${b}px` });
    this.width = this.root.clientWidth - l - r;
    this.placeMarker();
    return this.margin;
  }

  placeMarker() {
    const { figure, sliderValues, width } = this;
    if (!figure || !sliderValues || !width) return;
    const [low, high] = figure.layout.xaxis.range;
    const share = Math.min(1, Math.max(0, (Math.log10(sliderValues.t0) - low) / (high - low)));
    this.marker.style.transform = `translateX(${share * width}px)`;
    this.label.style.transform = `translateX(${-100 * share}%)`;
    this.label.textContent = `Yours: ${temperatureText(sliderValues.t0, figure.unit)}`;
    // The curve varies only t0, so a change in any other parameter makes it out of date.
    const fixedParameters = Object.keys(figure.schedule).filter((name) => name !== "t0");
    const isOutdated = fixedParameters.some((name) => sliderValues[name] !== figure.schedule[name]);
    this.root.classList.toggle("npp-outdated", isOutdated);
  }

  /** @type {(event: MouseEvent) => void} Sets the slider to the start temperature that was clicked. */
  choose({ clientX }) {
    if (!this.figure || !this.width) return;
    const share = (clientX - this.root.getBoundingClientRect().left - this.margin.l) / this.width;
    if (share < 0 || share > 1) return;
    const [low, high] = this.figure.layout.xaxis.range;
    const power = Math.min(Math.floor(high), Math.max(Math.ceil(low), low + share * (high - low)));
    const t0 = Number((10 ** power).toPrecision(2));
    document.dispatchEvent(new CustomEvent("npp-choose", { detail: { t0 } }));
  }
}
