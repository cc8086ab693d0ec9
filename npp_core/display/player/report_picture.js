// Save picture: the plot at a size and in colours that suit a report, whatever the window's are.

import { announceFailure } from "./announce.js";
import { REPORT } from "./flow_text.js";
import { savePicture } from "./picture.js";
import { verdictAt } from "./summary.js";
/** @import { Look, Player } from "../types.js" */

const TALL_REPORT_HEIGHT = 620; // For several panels, or Look inside.

/** @type {(player: Player) => Look} The light theme, at the report's size. */
function reportLook({ root, show, axes }) {
  root.classList.remove("npp-dark"); // The player's next drawing puts it back.
  const style = getComputedStyle(root);
  const names = Object.keys(axes.look.colours);
  const colours = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--npp-${name}`).trim()]));
  const height = show.panels.length > 1 || show.inside ? TALL_REPORT_HEIGHT : REPORT.height;
  return { ...REPORT, height, colours, mark: 1 };
}

/** @param {Player} player */
async function drawAndSave(player) {
  const { show, axes, clock, painter, inside, tuning } = player;
  axes.draw(show, reportLook(player), axes.hidden);
  player.repaint();
  // Look inside paints its strip a part at a time.
  let isComplete = false;
  while (!isComplete) {
    inside.source?.split.finishMoving();
    isComplete = inside.paint(false);
  }
  const verdict = [verdictAt(show, clock.rows), tuning?.steering.againstClassic.verdict].join(" ").replaceAll("\n", " ").trim();
  await savePicture(axes, painter, clock.rows, clock.iteration, tuning?.description, inside.canvas, verdict, tuning?.subject);
}

/**
 * Draws the player in the report's style, saves it, and restores it. `savePicture` copies the canvases
 * before its first `await`, so all this happens within one frame and never shows on screen.
 * @param {Player} player
 */
export function savePictureForReport(player) {
  const { show } = player;
  player.show = { ...show, presenter: false };
  drawAndSave(player).catch((error) => announceFailure("The picture", error));
  player.show = show;
  player.redraw();
}
