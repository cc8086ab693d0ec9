// Draws temperature_curve.py's figure, with a marker that follows the player's slider. The two
// speak through events on the document, so neither a drag nor a click waits for the server.

/** @typedef {{traces: object[], xaxis: {range: number[]}, yaxis: object, quantity: string, schedule: Schedule}} Figure */

const GRID = "rgba(110, 120, 140, 0.2)";

class TemperatureCurve {
  root = element("div", "npp-curve");
  plot = element("div", "npp-curve-plot");
  marker = element("div", "npp-curve-marker");
  label = element("b");
  margin = { l: 0, r: 0, t: 0, b: 0, autoexpand: false };
  drawn = "";
  /** @type {Schedule | undefined} The player's, which may be ahead of the figure's. */
  hand;

  /** @type {(plotly: PlotlyLibrary, figure: Figure) => void} */
  show(plotly, figure) {
    this.plotly = plotly;
    this.figure = figure;
    if (!document.querySelector(".npp-ahead")) this.hand = figure.schedule;
    this.draw();
  }

  constructor() {
    Object.assign(this.root, { role: "img", ariaLabel: "Median final residue against start temperature" });
    this.marker.append(this.label);
    this.root.append(this.plot, this.marker);
    this.root.addEventListener("click", (event) => this.choose(event), true);
    document.addEventListener("npp-settings", (event) => {
      this.hand = /** @type {CustomEvent} */ (event).detail;
      this.placeMarker();
    });
    // This also catches a change of size or theme, and a figure that came during a drag.
    setInterval(() => this.draw(), 400);
  }

  draw() {
    const { root, figure, plotly } = this;
    if (!figure || !plotly || !root.clientWidth || document.querySelector(".npp-held")) return;
    const { color, fontSize, fontFamily } = getComputedStyle(root);
    const font = parseFloat(fontSize);
    this.margin = { l: 4.4 * font, r: 0.5 * font, t: 1.8 * font, b: 3.2 * font, autoexpand: false };
    /** @type {(text: string) => object} */
    const axis = (text) => ({ title: { text, font: { size: font } }, fixedrange: true, zeroline: false, gridcolor: GRID });
    const layout = {
      width: root.clientWidth,
      height: root.clientHeight,
      margin: this.margin,
      font: { color, size: font, family: fontFamily },
      xaxis: { ...figure.xaxis, ...axis("Start temperature (log scale)") },
      yaxis: { ...figure.yaxis, ...axis(figure.quantity) },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      showlegend: false,
      dragmode: false,
    };
    const whole = JSON.stringify([figure.traces, layout]);
    if (whole !== this.drawn) {
      this.drawn = whole;
      // Plotly writes into what it is given, so it gets a copy.
      const [traces, copy] = JSON.parse(whole);
      plotly.react(this.plot, traces, copy, { displayModeBar: false });
      Object.assign(this.marker.style, { left: `${this.margin.l}px`, bottom: `${this.margin.b}px` });
      this.width = layout.width - this.margin.l - this.margin.r;
    }
    this.placeMarker();
  }

  placeMarker() {
    const { figure, hand, width } = this;
    if (!figure || !hand || !width) return;
    const [low, high] = figure.xaxis.range;
    const share = Math.min(1, Math.max(0, (Math.log10(hand.t0) - low) / (high - low)));
    this.marker.style.transform = `translateX(${share * width}px)`;
    this.label.style.transform = `translateX(${-100 * share}%)`;
    this.label.textContent = `Yours: ${rounded(hand.t0)}`;
    const held = /** @type {Parameter[]} */ (Object.keys(figure.schedule)).filter((name) => name !== "t0");
    this.root.classList.toggle("npp-outdated", held.some((name) => hand[name] !== figure.schedule[name]));
  }

  /** @param {MouseEvent} event */
  choose({ clientX }) {
    if (!this.figure || !this.width) return;
    const share = (clientX - this.root.getBoundingClientRect().left - this.margin.l) / this.width;
    if (share < 0 || share > 1) return;
    const [low, high] = this.figure.xaxis.range;
    const power = Math.min(Math.floor(high), Math.max(Math.ceil(low), low + share * (high - low)));
    document.dispatchEvent(new CustomEvent("npp-choose", { detail: { t0: Number((10 ** power).toPrecision(2)) } }));
  }
}

const curve = new TemperatureCurve();

export default inOrder((/** @type {{data: Figure, parentElement: HTMLElement}} */ { data, parentElement }) => {
  if (curve.root.parentNode !== parentElement) parentElement.append(curve.root);
  // The player says so if plotly.js cannot be loaded.
  loadPlotly().then((plotly) => curve.show(plotly, data), () => {});
});
