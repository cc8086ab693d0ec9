// Puts the temperature curve on the page.

import { TemperatureCurve } from "npp_core/display/figures/temperature_curve.js";
import { loadPlotly } from "../../common/player/load_plotly.js";
import { inOrder } from "../../common/workarounds/in_order.js";
/** @import { CurveDrawing } from "npp_core/display/types.js" */

const curve = new TemperatureCurve(loadPlotly);

export default inOrder((/** @type {{data: CurveDrawing, parentElement: HTMLElement}} */ { data, parentElement }) => {
  curve.showFigure(parentElement, data);
});
