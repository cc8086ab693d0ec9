// Residues in the user's own unit, written as npp_core/model/units.py writes them.

import { grouped, rounded } from "./format.js";
/** @import { Unit } from "../types.js" */

const PREFIXES = ["", "K", "M", "G", "T", "P"];

/** @type {(value: bigint, length: number) => string} */
const padded = (value, length) => String(value).padStart(length, "0");

/**
 * Writes a size with the largest prefix at which two decimals are exact, as in 1.5G. Undefined if
 * no prefix larger than the unit's own will do.
 * @type {(value: bigint, unit: Unit) => string | undefined}
 */
function withLargerPrefix(value, { decimals, form, kilo }) {
  const letters = form.trim();
  const space = form.startsWith(" ") ? " " : "";
  const ownPrefix = Math.max(0, PREFIXES.indexOf(letters.slice(0, 1).toUpperCase()));
  let suffix = letters; // What follows the prefix, such as "B" or "iB".
  if (ownPrefix > 0) suffix = letters.slice(1);
  else if (letters && kilo === 1024) suffix = `i${letters}`;

  for (let steps = PREFIXES.length - ownPrefix - 1; steps > 0; steps--) {
    const size = BigInt(kilo) ** BigInt(steps) * 10n ** BigInt(decimals);
    if (value < size || (100n * value) % size !== 0n) continue;
    const hundredths = ((100n * value) / size) % 100n;
    const fraction = `.${padded(hundredths, 2)}`.replace(/\.?0*$/, ""); // No trailing zeros.
    return `${value / size}${fraction}${space}${PREFIXES[ownPrefix + steps]}${suffix}`;
  }
}

/** @type {(value: bigint, unit: Unit) => string} Writes a value exactly, in its unit. */
export function amount(value, unit) {
  const larger = unit.kilo && withLargerPrefix(value, unit);
  if (larger) return larger;
  const scale = 10n ** BigInt(unit.decimals);
  const whole = value / scale;
  const fraction = unit.decimals ? `.${padded(value % scale, unit.decimals)}` : "";
  const hours = whole / 3600n;
  const minutes = whole / 60n;
  const seconds = whole % 60n;
  if (unit.form === "m:ss") return `${minutes}:${padded(seconds, 2)}${fraction}`;
  if (unit.form === "h:mm:ss") return `${hours}:${padded(minutes % 60n, 2)}:${padded(seconds, 2)}${fraction}`;
  if (unit.form === "s" && minutes) {
    const parts = [`${hours}h`, `${minutes % 60n}m`, `${seconds}${fraction}s`];
    return parts.filter((part) => parseFloat(part) > 0).join(" ");
  }
  return grouped(whole) + fraction + unit.form;
}

/** @type {(steps: number, unit: Unit) => number} A step is the unit's last decimal place, such as a cent. */
export const inUnit = (steps, unit) => steps / 10 ** unit.decimals;

/**
 * Writes a value exactly if it has at most `digits` digits, and otherwise rounded, after a "≈".
 * @type {(value: bigint, unit: Unit, digits: number) => string}
 */
export function brief(value, unit, digits) {
  if (value < 10n ** BigInt(digits)) return amount(value, unit);
  return `≈${rounded(inUnit(Number(value), unit))} ${unit.symbol}`.trim();
}

/**
 * Multiplies by a power of ten, with no rounding error: 0.07 * 100 would give 7.000000000000001.
 * @type {(value: number, places: number) => number}
 */
export function movedPoint(value, places) {
  const [mantissa, exponent] = value.toExponential().split("e");
  return Number(`${mantissa}e${Number(exponent) + places}`);
}

/**
 * The solvers count T in steps. On screen it has the residues' unit, so that rise / T can be worked out.
 * @type {(steps: number, unit: Unit, figures?: number) => string}
 */
export const temperatureText = (steps, unit, figures = 3) => `${rounded(inUnit(steps, unit), figures)} ${unit.symbol}`.trim();
