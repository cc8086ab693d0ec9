// The strip under the plot: a row for each number, coloured by its side at each iteration. It looks
// like noise while the search is hot, and turns to stripes as it freezes.

import { packed } from "../painter.js";
import { oriented } from "./history.js";
import { fillTextWithin, setTextStyle } from "./split.js";
/** @import { Axes, Box, Numbers } from "../../types.js" */
/** @import { SearchHistory } from "./history.js" */

// While a slider is held, each run is on screen for one frame, so its strip gets fewer columns.
const PIXELS_PER_COLUMN = { fine: 2, rough: 8 };
const MS_FOR_COLUMNS_IN_A_FRAME = 25;
const OPAQUE = 0xff000000;

export class FreezingStrip {
  /** @type {Int32Array[]} The signs in each column so far, each oriented like the one before. */
  columns = [];

  /**
   * @param {Numbers} numbers
   * @param {SearchHistory} history
   * @param {Axes} axes
   * @param {"fine" | "rough"} grain
   */
  constructor(numbers, history, axes, grain) {
    this.grain = grain;
    this.order = numbers.order;
    this.history = history;
    this.axes = axes;
    const [frame] = axes.frames;
    const [low, high] = axes.range.x;
    // Column k, of `count`, shows iteration first + k * step.
    this.first = Math.max(0, Math.floor(low));
    this.step = Math.ceil(((high - low) * PIXELS_PER_COLUMN[grain]) / frame.w);
    this.count = Math.max(0, Math.ceil((high - this.first) / this.step)) + 1;
    const size = { width: Math.round(frame.w * axes.look.ratio), height: this.order.length };
    this.canvas = Object.assign(document.createElement("canvas"), size);
    this.image = new ImageData(size.width, size.height);
  }

  /** @type {(iteration: number) => number} */
  columnOf(iteration) {
    return Math.min(this.count - 1, Math.floor((iteration - this.first) / this.step));
  }

  /** @type {(column: number) => number} Its left edge, in the image's pixels. */
  edge(column) {
    const [low, high] = this.axes.range.x;
    const share = (this.first + (column - 0.5) * this.step - low) / (high - low);
    return Math.round(Math.min(1, Math.max(0, share)) * this.image.width);
  }

  /** @type {(iteration: number) => boolean} Adds columns up to an iteration. Returns false if time ran out first. */
  reach(iteration) {
    const { columns, image, order } = this;
    const { width, height } = image;
    const { colours } = this.axes.look;
    const firstNew = columns.length;
    const deadline = performance.now() + MS_FOR_COLUMNS_IN_A_FRAME;
    const pixels = new Uint32Array(image.data.buffer);
    const plus = OPAQUE | packed(colours.plus);
    const minus = OPAQUE | packed(colours.minus);
    while (columns.length <= this.columnOf(iteration) && performance.now() < deadline) {
      const column = this.nextColumn();
      const left = this.edge(columns.length);
      const right = this.edge(columns.length + 1);
      columns.push(column);
      for (let row = 0; row < order.length; row++) {
        for (let x = left; x < right; x++) pixels[row * width + x] = column[order[row]] > 0 ? plus : minus;
      }
    }
    const left = this.edge(firstNew);
    const right = this.edge(columns.length);
    if (right > left) this.canvas.getContext("2d")?.putImageData(image, 0, 0, left, 0, right - left, height);
    return columns.length > this.columnOf(iteration);
  }

  /** @param {number} iteration The columns after this one's are made again. */
  forgetAfter(iteration) {
    this.columns.splice(Math.max(0, this.columnOf(iteration) + 1));
  }

  /** The signs of the first column that is still missing. */
  nextColumn() {
    const { columns, history, order } = this;
    const iteration = this.first + columns.length * this.step;
    const previous = columns.at(-1);
    if (!previous) {
      // The largest number starts on the plus side.
      const signs = history.signsAt(iteration);
      return signs.map((sign) => sign * signs[order[0]]);
    }
    const hasMoved = history.lastMove(iteration) > iteration - this.step;
    return hasMoved ? oriented(history.signsAt(iteration), previous) : previous;
  }

  /** @type {(pen: CanvasRenderingContext2D, box: Box, iteration: number) => void} */
  draw(pen, { x, y, w, h }, iteration) {
    const { look } = this.axes;
    const { width, height } = this.image;
    const shown = this.edge(this.columnOf(iteration) + 1);
    pen.imageSmoothingEnabled = height > h * look.ratio;
    if (shown > 0) pen.drawImage(this.canvas, 0, 0, shown, height, x, y, (w * shown) / width, h);
    Object.assign(pen, { strokeStyle: look.colours.frame, lineWidth: 1 });
    pen.strokeRect(x, y, w, h);
    setTextStyle(pen, look, 0.8, look.colours.text, "right");
    pen.fillText("largest", x - 4, y + 0.7 * look.font);
    fillTextWithin(pen, "smallest", x - 4, y + h - 0.5 * look.font, x - 4);
  }
}
