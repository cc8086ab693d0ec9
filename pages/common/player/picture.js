// Saves what is on screen as a PNG. Plotly's own export would leave out the dots.

async function savePicture(axes, painter, rows, iteration) {
  const { look, show, frames, hidden } = axes;
  const { width, height, font, colours } = look;
  const scale = 2;
  const top = 3.6 * font;
  const canvas = Object.assign(document.createElement("canvas"), { width: scale * width, height: scale * (height + top) });
  const pen = canvas.getContext("2d");
  pen.scale(scale, scale);
  pen.fillStyle = colours.page;
  pen.fillRect(0, 0, width, height + top);
  for (const layer of [painter.dotsCanvas, painter.linesCanvas]) pen.drawImage(layer, 0, top, width, height);

  const write = (text, x, y, colour = colours.text, weight = 400) => {
    Object.assign(pen, { font: `${weight} ${font}px ${look.family}`, fillStyle: colour }).fillText(text, x, y);
    return x + pen.measureText(text).width;
  };
  const best = (index) => `best ${figuresAt(show.panels[index], rows[index], 15).best}`;
  const single = frames.length === 1 ? `, ${best(0)}` : "";
  write(`${show.title}: iteration ${grouped(iteration)}${single}`, frames[0].x, 1.4 * font, colours.text, 600);
  let x = frames[0].x;
  for (const [key, label, swatch] of legendItems(show).filter(([key]) => !hidden.has(key))) {
    x = write({ dot: "● ", solid: "━ ", dashed: "╍ ", dotted: "┅ " }[swatch], x, 3 * font, colours[key]);
    x = write(label, x, 3 * font) + font;
  }
  if (frames.length > 1) {
    frames.forEach(({ x, y }, index) => write(`${show.panels[index].title}, ${best(index)}`, x, top + y - 0.5 * font));
  }

  const plot = new Image();
  plot.src = await Plotly.toImage(axes.node, { format: "png", width, height, scale });
  await plot.decode();
  pen.drawImage(plot, 0, top, width, height);
  Object.assign(document.createElement("a"), { href: canvas.toDataURL(), download: "trace.png" }).click();
}
