// A split as two stacks of blocks, a block for each number, the largest at the bottom.

import { grouped } from "../format.js";
import { amount } from "../units.js";
import { sideSums } from "./history.js";
import { shortened, valueText } from "./sentences.js";
/** @import { Box, Look, Numbers, BlockPlace } from "../../types.js" */

// Up to this many blocks, small ones get labels too, and those of a refused move get an outline.
const FEW_BLOCKS = 30;
const SMALLEST_LABEL_PIXELS = 11;
// Up to this many, a block that crossed is drawn at least 2 pixels thick.
const MOST_BLOCKS_TO_THICKEN = 200;
// A full stack stands for at least this share of the total, so that near-even splits have one scale.
const LEAST_SHARE_OF_THE_TOTAL = 0.56;

export class SplitPicture {
  /** @type {Int32Array | null} */
  signs = null;
  /** @type {BlockPlace[]} */
  from = [];
  /** @type {BlockPlace[]} */
  to = [];
  startedAt = 0;
  milliseconds = 0;

  /** @param {Numbers} numbers */
  constructor(numbers) {
    this.numbers = numbers;
    this.sums = [0n, 0n];
  }

  /** How far the animation is, from 0 to 1. */
  get progress() {
    return this.milliseconds ? Math.min(1, (performance.now() - this.startedAt) / this.milliseconds) : 1;
  }

  /** @type {(signs: Int32Array, milliseconds: number) => void} Starts the blocks moving to a new split. */
  moveTo(signs, milliseconds) {
    if (this.signs?.every((sign, item) => sign === signs[item])) return;
    const { values, order } = this.numbers;
    this.from = this.places();
    this.milliseconds = this.signs ? milliseconds : 0; // The first split has nowhere to move from.
    this.startedAt = performance.now();
    this.signs = signs;
    this.sums = sideSums(values, signs);
    const [plus, minus] = this.sums.map(Number);
    const scale = Math.max(plus, minus, LEAST_SHARE_OF_THE_TOTAL * (plus + minus)) || 1;
    const heights = [0, 0];
    this.to = Array(values.length);
    for (const item of order) {
      const side = signs[item] > 0 ? 0 : 1;
      const size = Number(values[item]) / scale;
      this.to[item] = { side, start: heights[side], size };
      heights[side] += size;
    }
  }

  /** Ends the animation, so that the blocks in a saved picture match the sums under them. */
  finishMoving() {
    this.milliseconds = 0;
  }

  /** @returns {BlockPlace[]} Where each block is at this moment. */
  places() {
    const { progress, from } = this;
    if (progress === 1) return this.to;
    const eased = progress * progress * (3 - 2 * progress); // Smoothstep.
    return this.to.map((place, item) => {
      const between = (/** @type {keyof BlockPlace} */ key) => from[item][key] + eased * (place[key] - from[item][key]);
      return { side: between("side"), start: between("start"), size: between("size") };
    });
  }

  /**
   * Draws the blocks, the marks of the last move, and the two sums.
   * @param {CanvasRenderingContext2D} pen
   * @param {Look} look
   * @param {Box} box
   * @param {{crossed: number[], refused: number[]}} marks
   */
  draw(pen, look, box, { crossed, refused }) {
    const layout = layOutStacks(box, look.font);
    const places = this.places();
    const marked = new Set(crossed);
    for (const item of this.numbers.order) {
      if (!marked.has(item)) this.drawBlock(pen, look, item, layout.boxOf(places[item]), false);
    }
    // These go last, so that they cross in front of the others.
    for (const item of crossed) this.drawBlock(pen, look, item, layout.boxOf(places[item]), true);

    pen.strokeStyle = look.colours.candidate;
    pen.lineWidth = 3;
    if (places.length <= FEW_BLOCKS) {
      for (const item of refused) {
        const { x, y, w, h } = layout.boxOf(places[item]);
        pen.strokeRect(x + 1.5, y + 2, w - 4, Math.max(0, h - 3));
      }
    }
    this.drawSums(pen, look, layout);
  }

  /** @type {(pen: CanvasRenderingContext2D, look: Look, item: number, block: Box, hasCrossed: boolean) => void} */
  drawBlock(pen, look, item, block, hasCrossed) {
    const { colours } = look;
    const isPlus = this.to[item].side === 0;
    const sideColour = isPlus ? colours.plus : colours.minus;
    const gap = Math.min(1, Math.min(block.w, block.h) / 4);
    const least = hasCrossed && this.to.length <= MOST_BLOCKS_TO_THICKEN ? 2 : 0;
    pen.fillStyle = hasCrossed ? colours.crossed : sideColour;
    pen.fillRect(block.x, block.y + gap, Math.max(least, block.w - gap), Math.max(least, block.h - gap));
    const isDark = hasCrossed || isPlus;
    this.drawLabel(pen, look, item, block, isDark ? "#ffffff" : "#1b1f27");
    if (hasCrossed) markAsCrossed(pen, look, block);
  }

  /** @type {(pen: CanvasRenderingContext2D, look: Look, layout: StackLayout) => void} */
  drawSums(pen, look, { isHorizontal, boxOf }) {
    const { font, colours } = look;
    this.sums.forEach((sum, side) => {
      const { x, y, w, h } = boxOf({ side, start: 0, size: 1 });
      setTextStyle(pen, look, 0.95, colours.text, "center", 600);
      let text = amount(sum, this.numbers.unit);
      // A sum that does not fit gives way to a count. If it were rounded, the two sums would look equal.
      if (pen.measureText(text).width > (isHorizontal ? 5.3 * font : w)) {
        const sideSign = side === 0 ? 1 : -1;
        const count = this.signs?.filter((sign) => sign === sideSign).length ?? 0;
        text = `${grouped(count)} number${count === 1 ? "" : "s"}`;
      }
      if (isHorizontal) fillTextWithin(pen, text, x + w + 2.8 * font, y + h / 2, 5.3 * font);
      else fillTextWithin(pen, text, x + w / 2, y + h + 0.8 * font, w);
    });
  }

  /** @type {(pen: CanvasRenderingContext2D, look: Look, item: number, block: Box, colour: string) => void} */
  drawLabel(pen, look, item, { x, y, w, h }, colour) {
    const { names, values } = this.numbers;
    const leastSize = values.length > FEW_BLOCKS ? 1.3 * look.font : SMALLEST_LABEL_PIXELS;
    if (Math.min(w, h) < leastSize) return;
    setTextStyle(pen, look, Math.min(1.1, h / look.font), colour, "center", 600);
    const lines = labelLines(names?.[item], valueText(this.numbers, values[item]), h > 2.5 * look.font);
    lines.forEach((choices, line) => {
      const text = choices.find((each) => pen.measureText(each).width < w - 4);
      const linesBelowCentre = line - (lines.length - 1) / 2;
      if (text) pen.fillText(text, x + w / 2, y + h / 2 + 1 + linesBelowCentre * 1.2 * look.font);
    });
  }
}

/** @typedef {{isHorizontal: boolean, boxOf: (place: BlockPlace) => Box}} StackLayout `boxOf` gives a block's pixels. */

/** @type {(box: Box, font: number) => StackLayout} The stacks stand upright, unless the box is wide. */
function layOutStacks({ x, y, w, h }, font) {
  const isHorizontal = w > 2 * h;
  const length = isHorizontal ? w - 5.5 * font : h - 1.4 * font; // The rest is for the sums.
  const thickness = (isHorizontal ? h : w) / 2.06;
  /** @type {(place: BlockPlace) => Box} */
  const boxOf = ({ side, start, size }) => {
    if (isHorizontal) return { x: x + start * length, y: y + side * (h - thickness), w: size * length, h: thickness };
    return { x: x + side * (w - thickness), y: y + (1 - start - size) * length, w: thickness, h: size * length };
  };
  return { isHorizontal, boxOf };
}

/**
 * For each line of a block's label, the texts to try, the fullest first.
 * @type {(name: string | undefined, value: string, fitsTwoLines: boolean) => string[][]}
 */
function labelLines(name, value, fitsTwoLines) {
  if (!name) return [[value]];
  const nameTexts = [name, shortened(name, 10), shortened(name, 5)];
  if (fitsTwoLines) return [nameTexts, [value]];
  return [[`${name}  ${value}`, ...nameTexts]];
}

/**
 * A notch at each side, for those who cannot tell the block by its colour.
 * @type {(pen: CanvasRenderingContext2D, look: Look, block: Box) => void}
 */
function markAsCrossed(pen, { font, colours }, { x, y, w, h }) {
  const size = Math.min(0.5 * font, w / 4, h / 2);
  pen.fillStyle = colours.page;
  for (const [edge, inward] of [[x, size], [x + w, -size]]) {
    pen.fill(new Path2D(`M${edge} ${y + h / 2 - size} l${inward} ${size} l${-inward} ${size} z`));
  }
}

/** @type {(pen: CanvasRenderingContext2D, look: Look, scale: number, colour: string, align: CanvasTextAlign, weight?: number) => void} */
export function setTextStyle(pen, { font, family }, scale, fillStyle, textAlign, weight = 400) {
  Object.assign(pen, { font: `${weight} ${scale * font}px ${family}`, fillStyle, textAlign, textBaseline: "middle" });
}

/**
 * Writes text in smaller type if it would be wider than `room`. A system's font may be wide.
 * @type {(pen: CanvasRenderingContext2D, text: string, x: number, y: number, room: number) => void}
 */
export function fillTextWithin(pen, text, x, y, room) {
  const { font } = pen;
  const scale = room / pen.measureText(text).width;
  if (scale < 1) pen.font = font.replace(/[\d.]+(?=px)/, (size) => String(scale * Number(size)));
  pen.fillText(text, x, y);
  pen.font = font;
}
