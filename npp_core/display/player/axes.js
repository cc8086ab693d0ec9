// Plotly draws what stands still: axes and reference lines. It also does zooming.
// The y axis is linear in log10(residue), which lets 0 have a place of its own below the rest.

import { grouped, rounded } from "./format.js";
import { roomForInside } from "./inside/inside.js";
import { inUnit } from "./units.js";

export class Axes {
  constructor(node, onChange) {
    this.node = node;
    this.onChange = onChange;
    this.zoom = { x: null, y: null };
    this.frames = [];
  }

  /** Height on the y axis of a value given as its log10. */
  height(log) {
    return log === -Infinity ? this.zero : log;
  }

  draw(show, look, hidden) {
    Object.assign(this, { show, look, hidden });
    this.placeFrames();
    // In a low panel the gap grows, so that the labels 0 and 1 do not touch.
    const hasZero = !show.fitted || show.floor === 0;
    const gap = hasZero ? Math.max(0.075, (1.3 * look.font) / this.frames[0].h) * (show.ceiling - show.floor) : 0;
    this.zero = show.floor - (gap || 1);
    this.edge = show.floor - gap / 2;
    const margin = 0.006 * (show.total - show.first) || 0.5;
    this.whole = { x: [show.first - margin, show.total + margin], y: [show.floor - 1.5 * gap, show.ceiling] };
    this.range = { x: this.zoom.x ?? this.whole.x, y: this.zoom.y ?? this.whole.y };

    const config = { displayModeBar: false, doubleClick: "autosize", showTips: false };
    const traces = this.frames.flatMap((_, index) => this.traces(index));
    const drawn = Plotly.react(this.node, traces, this.layout(), config);
    if (!this.listening) {
      this.listening = true;
      this.node.on("plotly_relayout", () => this.zoomed());
      this.node.on("plotly_relayouting", (change) => this.panning(change));
    }
    return drawn;
  }

  placeFrames() {
    const { width, height, font } = this.look;
    const count = this.show.panels.length;
    const narrow = width < 620;
    const columns = Math.min(count, narrow ? 2 : 3);
    const rows = Math.ceil(count / columns);
    // The presenter's large type leaves room for fewer words.
    const [bottom, lines] = this.show.presenter || this.show.inside ? [1.6, 1.55] : [3.1, 2.75];
    const { cloud, strip, beside, below } = (this.room = roomForInside(this.show, this.look));
    this.margin = { l: (narrow ? 3.5 : 5) * font, r: 0.9 * font + cloud + beside, t: 0, b: bottom * font + strip + below, autoexpand: false };
    const gutter = 0.9 * font;
    const w = (width - this.margin.l - this.margin.r - gutter * (columns - 1)) / columns;
    // A panel too narrow for its title and its best side by side has one above the other.
    this.stacked = w < 16.5 * font;
    const caption = (count === 1 ? 0.5 : this.stacked ? (narrow ? 2.2 : 2.6) : lines) * font;
    const h = (height - this.margin.b) / rows - caption;
    this.frames = this.show.panels.map((_, index) => {
      // On a phone the grid is turned, so that each representation still keeps together.
      const row = narrow ? index % rows : Math.floor(index / columns);
      const column = narrow ? Math.floor(index / rows) : index % columns;
      const x = this.margin.l + column * (w + gutter);
      return { x, y: row * (h + caption) + caption, w, h, left: column === 0, bottom: row === rows - 1 };
    });
  }

  /** Functions from iteration and from log10(residue) to pixels in a frame. */
  scales(frame, ratio = 1) {
    const [x0, x1] = this.range.x;
    const [y0, y1] = this.range.y;
    return {
      x: (iteration) => ratio * (frame.x + ((iteration - x0) / (x1 - x0)) * frame.w),
      y: (log) => ratio * (frame.y + ((y1 - this.height(log)) / (y1 - y0)) * frame.h),
      iteration: (pixel) => x0 + ((pixel / ratio - frame.x) / frame.w) * (x1 - x0),
    };
  }

  traces(index) {
    const { colours, mark } = this.look;
    const suffix = index ? index + 1 : "";
    const line = (x, y, style) => {
      return { x, y, line: style, mode: "lines", hoverinfo: "skip", xaxis: `x${suffix}`, yaxis: `y${suffix}` };
    };
    // An unseen diagonal makes "autorange", which a double click asks for, mean the whole run.
    const traces = [line(this.whole.x, this.whole.y, { width: 0 })];
    for (const { key, value } of this.show.lines) {
      const log = Math.log10(Number(value));
      if (this.hidden.has(key) || (Number(value) > 0 && log < this.edge)) continue;
      const style = { color: colours[key], width: 2 * mark, dash: key === "kk" ? "dash" : "dot" };
      traces.push(line(this.whole.x, [this.height(log), this.height(log)], style));
    }
    return traces;
  }

  layout() {
    const { width, height, font, family, colours } = this.look;
    const inner = { w: width - this.margin.l - this.margin.r, h: height - this.margin.b };
    const clamp = (share) => Math.min(1, Math.max(0, share));
    const layout = {
      width,
      height,
      margin: this.margin,
      showlegend: false,
      hovermode: false,
      // A finger has to be able to scroll past the plot.
      dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      font: { family, size: font, color: colours.text },
      shapes: [],
      annotations: [],
    };
    const title = (text, place) => ({ text, showarrow: false, xref: "paper", yref: "paper", ...place });
    if (!this.show.presenter && !this.show.inside) {
      layout.annotations.push(title("Iteration", { x: 0.5, y: 0, yanchor: "top", yshift: -1.5 * font }));
    }
    if (width >= 620) {
      const place = { x: 0, y: 0.5, xanchor: "center", xshift: -4.3 * font, textangle: -90 };
      const { symbol } = this.show.unit;
      layout.annotations.push(title(`Residue${symbol && ` in ${symbol}`} (log scale)`, place));
    }

    this.frames.forEach((frame, index) => {
      const suffix = index ? index + 1 : "";
      const axis = (name) => ({
        range: [...this.range[name]],
        autorange: false,
        autorangeoptions: { minallowed: this.whole[name][0], maxallowed: this.whole[name][1] },
        matches: index ? name : undefined,
        zeroline: false,
        showline: true,
        mirror: true,
        linecolor: colours.frame,
        gridcolor: colours.grid,
        automargin: false,
      });
      const left = frame.x - this.margin.l;
      layout[`xaxis${suffix}`] = {
        ...axis("x"),
        anchor: `y${suffix}`,
        domain: [left / inner.w, (left + frame.w) / inner.w].map(clamp),
        showticklabels: frame.bottom,
        ticklabelstandoff: this.room.strip,
        ...this.iterationTicks(frame),
      };
      layout[`yaxis${suffix}`] = {
        ...axis("y"),
        anchor: `x${suffix}`,
        domain: [1 - (frame.y + frame.h) / inner.h, 1 - frame.y / inner.h].map(clamp),
        showticklabels: frame.left,
        ticklabelstandoff: 4,
        ...this.residueTicks(frame),
      };
      const shade = { type: "rect", line: { width: 0 }, fillcolor: colours.grid };
      const across = { xref: `x${suffix} domain`, x0: 0, x1: 1 };
      layout.shapes.push({ ...shade, ...across, yref: `y${suffix}`, y0: this.whole.y[0], y1: this.edge });
    });
    return layout;
  }

  iterationTicks(frame) {
    const [low, high] = this.range.x;
    const short = frame.w < 30 * this.look.font && high - low >= 5000;
    const room = Math.max(2.1, frame.w / (this.look.font * (short ? 3 : 6)));
    const tickvals = roundSteps(low, high, Math.max(1, niceStep((high - low) / room)));
    const label = (value) => (short && value ? `${grouped(value / 1000)}k` : grouped(value));
    // Neighbouring panels' labels would collide at the shared edge.
    const crowded = (value) => this.frames.length > 1 && value > high - 0.04 * (high - low);
    return { tickvals, ticktext: tickvals.map((value) => (crowded(value) ? "" : label(value))), tickangle: 0 };
  }

  residueTicks(frame) {
    const [low, high] = [Math.max(this.range.y[0], this.show.floor), Math.min(this.range.y[1], 300)];
    const room = frame.h / (1.9 * this.look.font);
    const span = this.range.y[1] - this.range.y[0];
    let values;
    if (span < 1) {
      const step = Math.max(1, niceStep((10 ** high - 10 ** low) / Math.min(room, 6)));
      values = roundSteps(10 ** low, 10 ** high, step);
    } else {
      const multiples = room / span > 3 ? [1, 2, 5] : [1];
      const powers = roundSteps(Math.floor(low), high, Math.ceil(span / room));
      values = powers.flatMap((power) => multiples.map((multiple) => multiple * 10 ** power));
    }
    const labels = values.map((value) => rounded(inUnit(value, this.show.unit)));
    return { tickvals: [this.zero, ...values.map(Math.log10)], ticktext: ["0", ...labels] };
  }

  zoomed() {
    for (const name of ["x", "y"]) {
      const { autorange, range } = this.node.layout[`${name}axis`];
      const whole = autorange || range.every((end, i) => Math.abs(end - this.whole[name][i]) < 1e-9);
      this.zoom[name] = whole ? null : [...range];
    }
    this.onChange(true);
  }

  panning(change) {
    for (const [key, value] of Object.entries(change)) {
      const [, name, end] = key.match(/^([xy])axis\d*\.range\[([01])\]$/) ?? [];
      if (name) this.range[name] = Object.assign([...this.range[name]], { [end]: value });
    }
    this.onChange(false);
  }
}

/** The first of 1, 2, 5, 10, 20, ... that is at least `least`. */
function niceStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((multiple) => multiple * power >= least);
}

/** The multiples of `step` from `low` to `high`. */
function roundSteps(low, high, step) {
  const first = Math.ceil(low / step);
  const length = Math.min(100, Math.max(0, Math.floor(high / step) - first + 1));
  return Array.from({ length }, (_, i) => (first + i) * step + 0);
}
