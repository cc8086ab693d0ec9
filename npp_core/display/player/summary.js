// The plot in words: for a screen reader, and as the verdict on a saved picture.

import { grouped } from "./format.js";
import { foundAt } from "./inside/inside.js";
import { setText } from "./readouts.js";
import { brief, temperatureText } from "./units.js";
/** @import { Panel, Player, ResidueColumn, Show, Unit } from "../types.js" */

const DIGITS_IN_A_SUMMARY = 15;

/**
 * Compares a residue with KK's and with the optimum. Empty for a replay, which has neither.
 * @type {(show: Show, residue: bigint) => string}
 */
function comparedWithLines({ lines, unit }, residue) {
  const comparisons = lines.map(({ key, label, value }) => {
    const other = BigInt(value);
    const name = key === "kk" ? "KK's residue" : `the ${label.toLowerCase()}`;
    const reference = `${name} (${brief(other, unit, DIGITS_IN_A_SUMMARY)})`;
    if (residue === other) return `equal to ${reference}`;
    return `${residue < other ? "below" : "above"} ${reference}`;
  });
  return comparisons.length ? `It is ${comparisons.join(" and ")}.` : "";
}

/**
 * Says which residue is the best so far and when it was found. `rows` has each panel's playhead row.
 * @type {(show: Show, rows: number[]) => string}
 */
export function verdictAt(show, rows) {
  const begun = show.panels.map((panel, index) => ({ panel, row: rows[index] })).filter(({ row }) => row >= 0);
  const bests = begun.map(({ panel, row }) => panel.best.exact(row));
  const best = bests.reduce((one, other) => (other < one ? other : one));
  const { panel, row } = begun[bests.indexOf(best)];
  const finder = show.panels.length > 1 ? `by ${panel.title} ` : "";
  const found = `found ${finder}at iteration ${grouped(foundAt(panel, row))}`;
  return `The best residue is ${brief(best, show.unit, DIGITS_IN_A_SUMMARY)}, ${found}. ${comparedWithLines(show, best)}`.trim();
}

/** @type {(panel: Panel, lastRow: number, unit: Unit) => string} */
function panelSummary({ title, best, current, temperature, dots }, lastRow, unit) {
  const ends = [0, lastRow];
  /** @type {(column: ResidueColumn) => string} */
  const endsOf = (column) => ends.map((row) => brief(column.exact(row), unit, DIGITS_IN_A_SUMMARY)).join(" to ");
  const parts = [`the best goes from ${endsOf(best)}`];
  if (dots.includes("current")) parts.push(`the current from ${endsOf(current)}`);
  if (temperature) {
    const temperatures = ends.map((row) => temperatureText(temperature.at(row), unit));
    parts.push(`T from ${temperatures.join(" to ")}`);
  }
  return `${title}: ${parts.join("; ")}.`;
}

/**
 * Updates the plot's text alternative, and the seed in its heading.
 * @param {Player} player
 */
export function describePlot(player) {
  const { show, tuning, clock } = player;
  // Of a steered run, or one that waits for an answer, no more is told than is shown.
  const hidesEnd = show.steered || show.waits;
  const lastRows = hidesEnd ? clock.rows : show.panels.map((panel) => panel.rows - 1);
  const last = hidesEnd ? clock.iteration : show.last;
  player.part("dots").ariaLabel = [
    `Residue against iteration, on a log scale, up to iteration ${grouped(last)}.`,
    ...show.panels.map((panel, index) => panelSummary(panel, lastRows[index], show.unit)),
    verdictAt(show, lastRows),
  ].join(" ");
  setText(player.part("seed"), tuning?.spec ? `search seed ${tuning.drawn.seed}` : "");
}
