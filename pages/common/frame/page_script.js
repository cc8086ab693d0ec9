// What every page of the dashboard starts, once for each tab.

import { startPageHelpers } from "npp_core/display/player/page_helpers.js";
import { LectureExchange } from "../lecture/exchange.js";
import { watchConnection } from "../workarounds/connection.js";
import { superviseDownloads } from "../workarounds/downloads.js";
import { superviseTimers } from "../workarounds/polls.js";
import { forgetOpenedSidebar } from "../workarounds/sidebar.js";
import { takeOverChartPictures } from "./chart_picture.js";
import { listenToClicker } from "./clicker.js";
import "../workarounds/page.js";

if (!window.nppListening) {
  window.nppListening = true;
  startPageHelpers();
  takeOverChartPictures();
  listenToClicker(new LectureExchange().bar);

  superviseTimers();
  watchConnection();
  superviseDownloads();
  forgetOpenedSidebar();
}
