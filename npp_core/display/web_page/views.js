// Lays out what views.py has worked out: columns of charts and text, and the player if there is a run.

import { Chart } from "../figures/chart.js";
import { TemperatureCurve } from "../figures/temperature_curve.js";
import { element } from "../player/format.js";
import { setText } from "../player/readouts.js";
import { byId } from "./offline_run.js";
/** @import { Block, PlotlyLibrary, View } from "../types.js" */

export class Views {
  /** @type {Chart[]} Each has a timer of its own, so they are used again from view to view. */
  charts = [];
  chartsInUse = 0;

  /** @param {() => Promise<PlotlyLibrary>} loadPlotly */
  constructor(loadPlotly) {
    this.loadPlotly = loadPlotly;
    this.curve = new TemperatureCurve(loadPlotly);
  }

  /** @type {(view: View, player: HTMLElement | null) => void} The player has the first column. */
  show({ sentence, columns }, player) {
    setText(byId("sentence"), sentence);
    const row = byId("columns");
    row.replaceChildren();
    this.chartsInUse = 0;
    const addColumn = () => row.appendChild(element("div", "npp-column"));
    if (player) addColumn().append(player);
    for (const blocks of columns) {
      const column = addColumn();
      for (const block of blocks) this.add(block, column);
    }
  }

  /** @type {(block: Block, column: HTMLElement) => void} */
  add(block, column) {
    if ("html" in block) {
      // Python has escaped it, and none of it is the lecturer's text.
      column.append(Object.assign(element("div"), { innerHTML: block.html }));
    } else if (block.chart.key === "curve") {
      this.curve.show(column, block.chart);
    } else {
      const chart = (this.charts[this.chartsInUse] ??= new Chart(this.loadPlotly));
      this.chartsInUse += 1;
      chart.show(column, block.chart);
    }
  }
}
