// Saves any chart as a picture for a report: at one size, on white, and under the caption that is
// in its `layout.meta`. Plotly's own picture has the chart's size on screen, and no caption.

import { REPORT, flowText } from "npp_core/display/player/flow_text.js";

/** @typedef {Element & {data: object[], layout: Record<string, any>}} Graph */

const REPORT_INK = "#1b1f27";
const REPORT_GRID = "#e3e6ec";
const LEAST_CHART_HEIGHT = 160;
const TALLER_THAN_ON_SCREEN = 1.3;

/** @type {(graph: Graph) => {data: object[], layout: object}} */
function figureForReport(graph) {
  // Remove the page's theme: drop the template, and replace the text's colour, which may be light.
  const copy = JSON.stringify({ data: graph.data, layout: { ...graph.layout, template: undefined } });
  const { data, layout } = JSON.parse(copy.replaceAll(getComputedStyle(graph).color, REPORT_INK));
  const font = { family: REPORT.family, size: REPORT.font, color: REPORT_INK };
  for (const [name, axis] of Object.entries(layout)) {
    if (!/^[xy]axis/.test(name)) continue;
    const title = { ...axis.title, font, standoff: 12 };
    Object.assign(axis, { title, tickfont: font, ticklabelstandoff: 4, gridcolor: REPORT_GRID, automargin: true });
  }
  const changes = {
    font,
    title: { text: "" },
    legend: { ...layout.legend, font },
    shapes: [...(layout.shapes ?? []), ...(layout.meta.shapes ?? [])],
    margin: { l: REPORT.font, r: 2 * REPORT.font, t: 2 * REPORT.font, b: REPORT.font },
    paper_bgcolor: "white",
    plot_bgcolor: "white",
  };
  return { data, layout: { ...layout, ...changes } };
}

/** @type {(graph: Graph, width: number, height: number) => Promise<HTMLImageElement>} */
async function chartImage(graph, width, height) {
  const image = new Image();
  image.src = await window.Plotly.toImage(figureForReport(graph), { format: "png", width, height, scale: REPORT.ratio });
  await image.decode();
  return image;
}

/** @type {(caption: string[]) => ReturnType<typeof flowText>} The first line is the title, in bold. */
function layOutCaption(caption) {
  const paragraphs = caption.map((line, index) => {
    const weight = index === 0 ? 600 : 400;
    return line.split(" ").map((word) => ({ text: `${word} `, weight }));
  });
  return flowText(paragraphs, REPORT);
}

/** @type {(canvas: HTMLCanvasElement, title: string) => void} */
function downloadPng(canvas, title) {
  const link = document.createElement("a");
  link.href = canvas.toDataURL();
  link.download = `${title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.png`;
  link.click();
}

/** @param {Element} plot */
export async function saveChartPicture(plot) {
  const graph = /** @type {Graph} */ (plot);
  const { width, ratio, font, family } = REPORT;
  /** @type {{caption: string[], height: number}} */
  const { caption, height: usualHeight } = graph.layout.meta;
  const chartWidth = width - font;
  const chartHeight = Math.max(LEAST_CHART_HEIGHT, Math.round(TALLER_THAN_ON_SCREEN * usualHeight));
  const chart = await chartImage(graph, chartWidth, chartHeight);
  const { pieces, top } = layOutCaption(caption);

  const canvas = document.createElement("canvas");
  canvas.width = ratio * width;
  canvas.height = ratio * (top + chartHeight + font);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(ratio, ratio);
  pen.fillStyle = REPORT_INK;
  for (const { text, x, y, weight } of pieces) {
    pen.font = `${weight} ${font}px ${family}`;
    pen.fillText(text, x, y);
  }
  pen.drawImage(chart, font, top, chartWidth, chartHeight);
  const [title] = caption[0].split(",");
  downloadPng(canvas, title);
}
