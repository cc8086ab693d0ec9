/** @typedef {{text: string, weight: number, key?: string}} Piece */

/**
 * Places pieces of text for a canvas. Each paragraph begins a line, and goes on in the next if need be.
 * @param {Piece[][]} paragraphs
 * @param {Look & {width: number}} look
 * @returns {{pieces: (Piece & {x: number, y: number})[], top: number}} `top` is where the room below begins.
 */
function flowText(paragraphs, { font, family, width }) {
  const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  const pieces = [];
  let y = 0;
  for (const paragraph of paragraphs) {
    let x = Infinity;
    for (const piece of paragraph) {
      pen.font = `${piece.weight} ${font}px ${family}`;
      const length = pen.measureText(piece.text).width;
      if (x + length > width) [x, y] = [font, y + 1.4 * font];
      pieces.push({ ...piece, x, y });
      x += length;
    }
  }
  return { pieces, top: y + 0.6 * font };
}
