// Draws a chart of styling.py in a box of the page, with the player's plotly.js. Streamlit's own charts
// would load a second copy of that library, which takes most of a second.

import { downloadUrl } from "../player/download.js";
import { element } from "../player/format.js";
import { setText } from "../player/readouts.js";
/** @import { Drawing, PlotlyLibrary } from "../types.js" */

const SMALL_MARGIN = 10; // A figure asks for more at the top only to hold a heading or a legend.
const CLEAR = "rgba(0,0,0,0)";
const LARGE_FONT = 15;
const LETTERS_ACROSS_A_NARROW_CHART = 26;
const CRAMPED_FONT_SCALE = 0.82;
const PICTURE = { format: "png", width: 800, scale: 2.5 }; // 2,000 pixels wide, as the player's pictures are.

/** @type {(trace: Record<string, any>, factor: number) => object} Text and markers grow with the font. */
function enlarged(trace, factor) {
  const copy = { ...trace };
  for (const part of ["textfont", "marker"]) {
    if (typeof trace[part]?.size === "number") copy[part] = { ...trace[part], size: factor * trace[part].size };
  }
  return copy;
}

export class Chart {
  /** The role is "figure" because an "img" may not contain the toolbar's buttons. */
  root = Object.assign(element("div", "npp-chart"), { role: "figure" });
  /** @type {HTMLElement & Record<string, any>} Plotly adds its `data`, its `layout` and its events. */
  plot = element("div", "npp-chart-plot");
  /** What Plotly was last given, to skip a drawing that would change nothing. */
  drawnJson = "";
  /** @type {Drawing | undefined} */
  drawing;

  /**
   * @param {() => Promise<PlotlyLibrary>} loadPlotly
   * @param {boolean} [hasToolbar]
   */
  constructor(loadPlotly, hasToolbar = false) {
    this.loadPlotly = loadPlotly;
    this.hasToolbar = hasToolbar;
    this.root.append(this.plot);
    // Polling catches a change of size or theme, and a figure that arrived during a drag.
    setInterval(() => this.draw(), 400);
  }

  /** @type {(parent: HTMLElement, drawing: Drawing) => void} */
  show(parent, drawing) {
    if (this.root.parentNode !== parent) parent.append(this.root);
    this.drawing = drawing;
    this.root.dataset.chart = drawing.key;
    this.root.ariaLabel = drawing.caption.join("\n");
    this.root.style.setProperty("--npp-height", String(drawing.height));
    const draw = (/** @type {PlotlyLibrary} */ plotly) => {
      if (!this.plotly) this.plot.replaceChildren(); // It may hold the error of an earlier try.
      this.plotly = plotly;
      this.draw();
    };
    this.loadPlotly().then(draw, (error) => setText(this.plot, error.message));
  }

  /** @type {(font: number) => object} In pixels. Plotly widens a margin that an axis or the legend needs. */
  margins(font) {
    const hasHeading = Boolean(this.drawing?.layout.title?.text || this.drawing?.layout.margin?.t > SMALL_MARGIN);
    return { l: 0, r: 0.5 * font, t: hasHeading ? 2.3 * font : 0, b: 0 };
  }

  /** @type {(drawing: Drawing, style: CSSStyleDeclaration) => object} The drawing's layout, in the box's size and font. */
  styledLayout(drawing, style) {
    const { root } = this;
    const { color, fontSize, fontFamily } = style;
    const size = parseFloat(fontSize);
    const isCramped = size >= LARGE_FONT && root.clientWidth < LETTERS_ACROSS_A_NARROW_CHART * size;
    const axes = Object.entries(drawing.layout)
      .filter(([name]) => name.includes("axis"))
      .map(([name, axis]) => {
        const title = { text: axis.title?.text ?? axis.title, font: { size }, standoff: size };
        // Smaller labels for the rows leave room for the dots.
        const tickfont = isCramped && name.startsWith("y") ? { size: CRAMPED_FONT_SCALE * size } : axis.tickfont;
        return [name, { ...axis, title, tickfont }];
      });
    return {
      ...drawing.layout,
      ...Object.fromEntries(axes),
      ...(drawing.layout.title && { title: { ...drawing.layout.title, font: { size } } }),
      width: root.clientWidth,
      height: root.clientHeight,
      margin: this.margins(size),
      font: { color, size, family: fontFamily },
      modebar: { bgcolor: CLEAR, color: "#87909f", activecolor: color, orientation: "v" },
      paper_bgcolor: CLEAR,
      plot_bgcolor: CLEAR,
    };
  }

  draw() {
    const { root, drawing, plotly } = this;
    if (!drawing || !plotly || !root.clientWidth) return;
    if (document.querySelector(".npp-held")) return; // Plotly would slow a slider's drag.
    const style = getComputedStyle(root);
    const layout = this.styledLayout(drawing, style);
    const withFont = drawing.madeForFont ? Math.max(1, parseFloat(style.fontSize) / drawing.madeForFont) : 1;
    const factor = Math.min(withFont, root.clientWidth / (drawing.layout.meta?.leastWidth ?? 1));
    const sizedTraces = drawing.traces.map((trace) => enlarged(trace, factor));
    const json = JSON.stringify([sizedTraces, layout]).replaceAll("currentColor", style.color);
    if (json === this.drawnJson) return;
    this.drawnJson = json;
    // Plotly writes into what it is given, so it gets a copy.
    const [traces, layoutCopy] = JSON.parse(json);
    const isFirstDrawing = !this.plot.on;
    plotly.react(this.plot, traces, layoutCopy, this.toolbar(plotly));
    if (isFirstDrawing) this.plot.on("plotly_click", chooseSchedule);
  }

  /** @param {PlotlyLibrary} plotly */
  toolbar(plotly) {
    if (!this.hasToolbar) return { displayModeBar: false };
    const click = () => (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen());
    const fullScreen = { name: "Full screen", icon: plotly.Icons.autoscale, click };
    return { displaylogo: false, modeBarButtons: [["toImage", "resetScale2d", fullScreen]] };
  }

  /** Saves the chart as it is zoomed, but at one size, on white, and under its caption. */
  async savePicture() {
    const { drawing, plot } = this;
    if (!drawing) return;
    const onPaper = JSON.stringify([drawing.traces, { ...drawing.layout, ...drawing.paper }]);
    const [data, layout] = JSON.parse(onPaper.replaceAll("currentColor", drawing.paper.font.color));
    for (const name in layout) {
      if (name.includes("axis") && !plot.layout[name].autorange) layout[name].range = plot.layout[name].range;
    }
    for (const index in data) data[index].visible = plot.data[index].visible;
    const href = await (await this.loadPlotly()).toImage({ data, layout }, { ...PICTURE, height: layout.height });
    downloadUrl(href, `${drawing.key}_${drawing.subject}.png`);
  }
}

/** @param {{points: {customdata?: object}[]}} click A point may stand for a schedule, which the sliders then take. */
function chooseSchedule({ points: [{ customdata }] }) {
  if (customdata) document.dispatchEvent(new CustomEvent("npp-choose", { detail: customdata }));
}
