// The types of what the checked scripts use from picture.js.

import type { Axes, Painter } from "../types.js";

export function savePicture(
  axes: Axes,
  painter: Painter,
  rows: number[],
  iteration: number,
  description: string | undefined,
  inside: HTMLCanvasElement,
  verdict: string,
  subject: string | undefined,
): Promise<void>;
