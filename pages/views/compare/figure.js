// Draws the convergence curves that figure.py makes.

import { Chart } from "npp_core/display/figures/chart.js";
import { loadPlotly } from "../../common/player/load_plotly.js";
import { inOrder } from "../../common/workarounds/in_order.js";
/** @import { Drawing } from "npp_core/display/types.js" */

const convergenceChart = new Chart("npp-convergence", loadPlotly);

export default inOrder((/** @type {{data: Drawing, parentElement: HTMLElement}} */ { data, parentElement }) => {
  convergenceChart.show(parentElement, data);
});
