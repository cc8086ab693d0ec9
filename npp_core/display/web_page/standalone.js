// The downloaded page of one run.

import { RUN } from "npp:constants";
import { startPageHelpers } from "../player/page_helpers.js";
import { usePlotly } from "../player/plotly.js";
import { differences } from "../player/tuning/store.js";
import { OfflineRun, byId } from "./offline_run.js";

usePlotly(window.Plotly);
startPageHelpers();

const run = new OfflineRun();
byId("player").append(run.player.root);
run.load(RUN);

// The hint was written for the schedule that the page came with.
document.addEventListener("npp-settings", () => {
  const scheduleChanged = differences(run.spec.settings, run.tuning.settings).some((name) => name !== "seed");
  byId("watch").classList.toggle("outdated", scheduleChanged);
});
