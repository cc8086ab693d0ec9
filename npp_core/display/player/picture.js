// Saves what is on screen as a PNG. Plotly's own export would leave out the dots.

import { downloadUrl } from "./download.js";
import { flowText } from "./flow_text.js";
import { grouped } from "./format.js";
import { figuresAt, legendItems } from "./readouts.js";

export async function savePicture(axes, painter, rows, iteration, description, inside, verdict, subject) {
  const { look, show, frames, hidden } = axes;
  const { width, height, font, colours } = look;
  const scale = 2;
  const legend = legendItems(show).filter(([key]) => !hidden.has(key));
  const best = (index) => `best ${figuresAt(show, show.panels[index], rows[index], frames.length === 1 ? 15 : 9).best}`;
  const single = frames.length === 1 ? `, ${best(0)}` : "";
  const words = (text, weight) => text.split(" ").map((word) => ({ text: `${word} `, weight }));
  const swatches = { dot: "● ", solid: "━ ", dashed: "╍ ", dotted: "┅ " };
  const { pieces, top } = flowText(
    [
      words(`${show.title}: iteration ${grouped(iteration)}${single}`, 600),
      words([show.note, description].filter(Boolean).join(" · "), 400),
      words(verdict, 400),
      legend.map(([key, label, swatch]) => ({ text: `${swatches[swatch]}${label}    `, weight: 400, key })),
    ],
    look,
  );
  const canvas = Object.assign(document.createElement("canvas"), { width: scale * width, height: scale * (height + top) });
  const pen = canvas.getContext("2d");
  pen.scale(scale, scale);
  pen.fillStyle = colours.page;
  pen.fillRect(0, 0, width, height + top);
  for (const layer of [painter.dotsCanvas, painter.linesCanvas]) pen.drawImage(layer, 0, top, width, height);
  if (show.inside) pen.drawImage(inside, 0, top, width, height);

  const write = (text, x, y, colour = colours.text, weight = 400) => {
    Object.assign(pen, { font: `${weight} ${font}px ${look.family}`, fillStyle: colour }).fillText(text, x, y);
    return x + pen.measureText(text).width;
  };
  for (const { text, x, y, weight, key } of pieces) {
    if (key) write(text.slice(2), write(text.slice(0, 2), x, y, colours[key]), y);
    else write(text, x, y, colours.text, weight);
  }
  if (frames.length > 1) {
    frames.forEach(({ x, y }, index) => {
      const { title } = show.panels[index];
      const lines = axes.stacked ? [best(index), title] : [`${title}, ${best(index)}`];
      lines.forEach((line, up) => write(line, x, top + y - (0.3 + up) * font));
    });
  }

  const plot = new Image();
  plot.src = await Plotly.toImage(axes.node, { format: "png", width, height, scale });
  await plot.decode();
  pen.drawImage(plot, 0, top, width, height);
  const download = `plot_${subject || show.title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.png`;
  downloadUrl(canvas.toDataURL(), download);
}
