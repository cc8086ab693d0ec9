// Paints what moves, on two canvases under Plotly's axes. Redrawing every dot through Plotly
// manages a few frames a second; adding only the new dots to a pixel buffer manages sixty.

import { drawOffScaleMarks } from "./fitted_axis.js";
import { drawBands, drawBestBefore, drawTemperature } from "./overlays.js";

export class Painter {
  constructor(dotsCanvas, linesCanvas, axes) {
    Object.assign(this, { dotsCanvas, linesCanvas, axes });
    this.dots = dotsCanvas.getContext("2d");
    this.lines = linesCanvas.getContext("2d");
  }

  /** Starts from a blank picture, after the data, the zoom, the size or the colours changed. */
  reset() {
    const { look, show } = this.axes;
    this.ratio = look.ratio;
    const width = Math.round(look.width * this.ratio);
    const height = Math.round(look.height * this.ratio);
    if (this.image?.width !== width || this.image?.height !== height) {
      for (const canvas of [this.dotsCanvas, this.linesCanvas]) Object.assign(canvas, { width, height });
      this.image = this.dots.createImageData(width, height);
      this.pixels = new Uint32Array(this.image.data.buffer);
    }
    this.pixels.fill(0);
    this.dots.clearRect(0, 0, width, height);
    this.painted = show.panels.map(() => -1);
    this.erased = new Set();
    this.stamp = roundStamp(this.radius() * this.ratio, width);
  }

  erase(index) {
    if (this.painted?.[index] >= 0) this.erased.add(index);
  }

  wipe(index, box) {
    const pad = this.stamp.reach + 1;
    const { width } = this.image;
    for (let y = Math.max(0, box.y - pad); y < box.y + box.h + pad; y++) {
      this.pixels.fill(0, y * width + box.x - pad, y * width + box.x + box.w + pad);
    }
    this.dots.clearRect(box.x - pad, box.y - pad, box.w + 2 * pad, box.h + 2 * pad);
    this.painted[index] = -1;
  }

  /** Dots grow as they get fewer, so that a zoomed-in iteration can be seen from the back row. */
  radius() {
    const { look, show, range, frames } = this.axes;
    const { iterations } = show.panels[0];
    const spacing = (iterations.at(-1) - iterations[0]) / (iterations.length - 1) || 1;
    const dotsPerPixel = (range.x[1] - range.x[0]) / spacing / frames[0].w;
    return look.mark * Math.min(4, Math.max(0.9, 2.9 - 0.5 * Math.log(dotsPerPixel)));
  }

  /** Shows each panel up to its row in `rows`. */
  paint(rows, iteration) {
    if (rows.some((row, index) => row < this.painted[index] && !this.erased.has(index))) this.reset();
    this.lines.clearRect(0, 0, this.image.width, this.image.height);
    this.axes.show.panels.forEach((panel, index) => {
      const frame = this.axes.frames[index];
      const scales = this.axes.scales(frame, this.ratio);
      const [x, y, w, h] = [frame.x, frame.y, frame.w, frame.h].map((v) => Math.round(v * this.ratio));
      const box = { x, y, w, h };
      if (this.erased.delete(index)) this.wipe(index, box);
      if (rows[index] > this.painted[index]) this.addDots(panel, box, scales, this.painted[index] + 1, rows[index]);
      this.painted[index] = rows[index];
      if (rows[index] >= 0) this.drawLines(panel, box, scales, rows[index], iteration, index);
    });
  }

  addDots(panel, box, scales, first, last) {
    const { look, hidden, zero } = this.axes;
    const { width } = this.image;
    const over = packed(look.colours.current);
    const [x0, y0] = [scales.x(0), scales.y(0)];
    const [xStep, yStep] = [(scales.x(1e6) - x0) / 1e6, scales.y(1) - y0];
    for (const key of ["candidate", "current"]) {
      if (!panel.dots.includes(key) || hidden.has(key)) continue;
      const { logs, entries } = panel[key];
      const colour = packed(look.colours[key]);
      const { iterations } = panel;
      for (let row = first; row <= last; row++) {
        const log = logs[entries[row]];
        const x = Math.floor(x0 + xStep * iterations[row] + 0.5);
        const y = Math.floor(y0 + yStep * (log === -Infinity ? zero : log) + 0.5);
        if (x < box.x || x > box.x + box.w || y < box.y || y > box.y + box.h) continue;
        this.addDot((y * width + x) | 0, colour, over);
      }
    }
    const pad = this.stamp.reach + 1;
    const left = Math.max(box.x, Math.floor(scales.x(panel.iterations[first]))) - pad;
    const right = Math.min(box.x + box.w, Math.ceil(scales.x(panel.iterations[last]))) + pad;
    if (right > left) this.dots.putImageData(this.image, 0, 0, left, box.y - pad, right - left, box.h + 2 * pad);
  }

  /** Overlaps deepen a colour, and `over` always wins, so the order of painting does not show. */
  addDot(centre, colour, over) {
    const { pixels } = this;
    const { offsets, alphas } = this.stamp;
    for (let i = 0; i < offsets.length; i++) {
      const at = centre + offsets[i];
      const there = pixels[at] & 0xffffff;
      if (there === over && colour !== over) continue;
      const alpha = there === colour ? pixels[at] >>> 24 : 0;
      pixels[at] = (Math.min(255, alpha + alphas[i]) << 24) | colour;
    }
  }

  drawLines(panel, box, scales, last, iteration, index) {
    const { look, hidden, show } = this.axes;
    const pen = this.lines;
    const unit = this.ratio * look.mark;
    const now = scales.x(Math.min(iteration, panel.iterations.at(-1)));
    pen.save();
    pen.beginPath();
    pen.rect(box.x, box.y, box.w, box.h);
    pen.clip();
    drawBands(pen, this.axes, box, scales);
    if (iteration < show.total) {
      pen.fillStyle = look.colours.frame;
      pen.fillRect(now - unit / 2, box.y, unit, box.h);
    }
    const before = !hidden.has("best") && show.before?.[index];
    const drawLabel = before ? drawBestBefore(this, box, scales, before, panel, iteration) : undefined;
    if (!hidden.has("best")) {
      const y = this.traceBest(panel, scales, last, now);
      // A rim in the page's colour keeps the line clear of the dots, whatever one's colour vision.
      for (const [colour, width] of [[look.colours.page, 5], [look.colours.best, 3]]) {
        Object.assign(pen, { strokeStyle: colour, lineWidth: width * unit, lineJoin: "round" }).stroke();
      }
      pen.beginPath();
      pen.arc(now, y, 4 * unit, 0, 2 * Math.PI);
      pen.fillStyle = look.colours.best;
      pen.fill();
    }
    if (!hidden.has("temperature")) drawTemperature(pen, this.axes, box, scales, panel, now);
    drawLabel?.();
    drawOffScaleMarks(pen, this.axes, box, panel, last);
    pen.restore();
  }

  traceBest(panel, scales, last, now) {
    const pen = this.lines;
    const { logs, entries, changes } = panel.best;
    let [x, y] = [-Infinity, scales.y(logs[0])];
    pen.beginPath();
    for (const row of changes) {
      if (row > last) break;
      const next = Math.round(scales.x(panel.iterations[row]));
      if (next > x) pen.lineTo(x, y), pen.lineTo(next, y);
      [x, y] = [next, scales.y(logs[entries[row]])];
    }
    pen.lineTo(x, y);
    pen.lineTo(now, y);
    return y;
  }
}

/** The pixels of a soft-edged disc, as offsets into a picture of the given width. */
function roundStamp(radius, width) {
  const reach = Math.ceil(radius);
  const [offsets, alphas] = [[], []];
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      const cover = Math.min(1, radius + 0.5 - Math.hypot(dx, dy));
      if (cover < 0.3) continue;
      offsets.push(dy * width + dx);
      alphas.push(Math.round(cover * 255));
    }
  }
  return { reach, offsets: Int32Array.from(offsets), alphas: Uint8Array.from(alphas) };
}

/** "#rrggbb" in the byte order of canvas pixels. */
export function packed(hex) {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return (blue << 16) | (green << 8) | red;
}
