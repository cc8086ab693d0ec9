// A chart that fills its box, drawn with the player's plotly.js. Streamlit's own charts load a second
// copy of that library, which takes most of a second.

import { element } from "../player/format.js";
import { setText } from "../player/readouts.js";
/** @import { Drawing, PlotlyLibrary } from "../types.js" */

const GRID = "rgba(110, 120, 140, 0.2)";
const SMALL_MARGIN = 10; // A figure asks for more at the top only to hold a heading or a legend.
const CLEAR = "rgba(0,0,0,0)";

/** @type {(trace: Record<string, any>, factor: number) => object} As `scale_text_and_markers` of base.py. */
function enlarged(trace, factor) {
  const copy = { ...trace };
  for (const part of ["textfont", "marker"]) {
    if (typeof trace[part]?.size === "number") copy[part] = { ...trace[part], size: factor * trace[part].size };
  }
  return copy;
}

export class Chart {
  plot = element("div", "npp-chart-plot");
  /** What Plotly was last given, to skip a drawing that would change nothing. */
  drawnJson = "";
  /** @type {Drawing | undefined} */
  drawing;

  /**
   * @param {string} className
   * @param {() => Promise<PlotlyLibrary>} loadPlotly
   */
  constructor(className, loadPlotly) {
    this.loadPlotly = loadPlotly;
    // The role is "figure" because an "img" may not contain the toolbar's buttons.
    this.root = Object.assign(element("div", `npp-chart ${className}`), { role: "figure" });
    this.root.append(this.plot);
    // Polling catches a change of size or theme, and a figure that arrived during a drag.
    setInterval(() => this.draw(), 400);
  }

  /** @type {(parent: HTMLElement, drawing: Drawing) => void} */
  show(parent, drawing) {
    if (this.root.parentNode !== parent) parent.append(this.root);
    this.drawing = drawing;
    this.root.ariaLabel = drawing?.layout.meta.caption.join("\n") ?? null;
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
    const axes = Object.entries(drawing.layout)
      .filter(([name]) => name.includes("axis"))
      .map(([name, axis]) => {
        const title = { text: axis.title?.text ?? axis.title, font: { size }, standoff: size };
        return [name, { ...axis, title, zeroline: false, gridcolor: GRID }];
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
    const factor = drawing.madeForFont ? Math.max(1, parseFloat(style.fontSize) / drawing.madeForFont) : 1;
    const sizedTraces = drawing.traces.map((trace) => enlarged(trace, factor));
    const json = JSON.stringify([sizedTraces, layout]).replaceAll("currentColor", style.color);
    if (json === this.drawnJson) return;
    this.drawnJson = json;
    // Plotly writes into what it is given, so it gets a copy.
    const [traces, layoutCopy] = JSON.parse(json);
    plotly.react(this.plot, traces, layoutCopy, drawing.config ?? { displayModeBar: false });
  }
}
