// The trace player: joins the clock, the axes, the painter and the readouts to the controls.

import { Axes } from "./axes.js";
import { Clock, SPEEDS } from "./clock.js";
import { grouped } from "./format.js";
import { Inside } from "./inside/inside.js";
import { Painter } from "./painter.js";
import { drawFigures, drawHover, drawLegend, placeCaptions, setText } from "./readouts.js";
import { savePictureForReport } from "./report_picture.js";

const MS_BETWEEN_READOUTS = 80;
const MS_BETWEEN_THEME_CHECKS = 400;
const COLOURS = ["candidate", "current", "best", "temperature", "kk", "optimum", "text", "page", "grid", "frame", "plus", "minus", "crossed"];

class Player {
  constructor(root) {
    this.root = root;
    this.clock = new Clock();
    this.hidden = new Set();
    this.axes = new Axes(this.part("axes"), (settled) => (settled ? this.redraw() : this.repaint()));
    this.painter = new Painter(this.part("dots"), this.part("lines"), this.axes);
    this.inside = new Inside(this);
    this.listen();
    new ResizeObserver(() => this.redrawIfLookChanged()).observe(this.part("plot"));
    // Streamlit switches theme without telling components, and a window may move to another screen.
    setInterval(() => this.redrawIfLookChanged(), MS_BETWEEN_THEME_CHECKS);
  }

  part(name) {
    return this.root.querySelector(`.npp-${name}`);
  }

  load(show) {
    if (show.scene !== this.show?.scene) this.axes.zoom = { x: null, y: null };
    if (this.axes.zoom.x?.[0] >= show.total) this.axes.zoom.x = null;
    this.show = show;
    this.clock.load(show, matchMedia("(prefers-reduced-motion: reduce)").matches);
    this.root.classList.toggle("npp-large", show.presenter);
    this.root.classList.toggle("npp-grid", show.panels.length > 1);
    this.root.classList.toggle("npp-cold", !show.panels.some((panel) => panel.temperature));
    this.root.classList.toggle("npp-long-note", show.note.length > 40);
    this.inside.load(show);
    this.root.dataset.run = show.id;
    this.root.inert = false;
    setText(this.part("title"), show.title);
    this.part("title").classList.toggle("npp-no-term", !show.titleIsTerm);
    setText(this.part("note"), show.note);
    this.part("csv").hidden = !show.plan;
    Object.assign(this.part("scrub"), { min: show.first, max: show.total });
    this.redraw();
  }

  /** Size, type and colours, as the page has them now. */
  look() {
    const [red, green, blue] = getComputedStyle(this.root).color.match(/[\d.]+/g).map(Number);
    this.root.classList.toggle("npp-dark", red + green + blue > 382);
    const style = getComputedStyle(this.root);
    const plot = this.part("plot");
    return {
      width: plot.clientWidth,
      height: plot.clientHeight,
      ratio: Math.min(window.devicePixelRatio || 1, 2),
      font: parseFloat(style.fontSize),
      family: style.fontFamily,
      mark: this.show.presenter ? 1.5 : 1,
      colours: Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--npp-${name}`).trim()])),
    };
  }

  redrawIfLookChanged() {
    if (!this.show || !this.root.isConnected) return;
    if (JSON.stringify(this.look()) !== JSON.stringify(this.axes.look)) this.redraw();
  }

  redraw() {
    drawLegend(this.part("legend"), this.show, this.hidden);
    if (!this.root.isConnected) return;
    const look = this.look();
    if (look.width < 100 || look.height < 100) return;
    this.axes.draw(this.show, look, this.hidden);
    placeCaptions(this.part("captions"), this.show, this.axes.frames);
    this.root.classList.toggle("npp-stacked", this.axes.stacked);
    this.root.querySelector("[data-do=unzoom]").disabled = !this.axes.zoom.x && !this.axes.zoom.y;
    this.repaint();
  }

  repaint() {
    this.painter.reset();
    this.inside.reset();
    this.update();
  }

  /** Brings the picture and the words up to the playhead, and keeps going while it plays. */
  update(words = true) {
    if (this.axes.show !== this.show) return;
    this.tuning?.steering.keepUp();
    const { rows, iteration, playing, speed } = this.clock;
    this.painter.paint(rows, iteration);
    this.inside.paint(words);
    if (words) {
      drawFigures(this.root, this.show, rows, iteration);
      this.tuning?.steering.showPlayhead();
      this.hover();
      this.part("scrub").value = iteration;
      this.part("speed").value = speed;
      this.root.classList.toggle("npp-playing", playing);
      this.part("play").setAttribute("aria-label", playing ? "Pause" : "Play");
    }
    if (playing) this.request ??= requestAnimationFrame((time) => this.frame(time));
    else this.lastFrame = null;
  }

  refresh(words) {
    this.wordsDue ||= words;
    this.request ??= requestAnimationFrame((time) => this.frame(time));
  }

  frame(time) {
    this.request = null;
    if (!this.root.isConnected) return;
    // A hidden tab gets no frames; it carries on from where it was rather than leaping ahead.
    const { playing } = this.clock;
    if (playing) this.clock.tick(Math.min(0.25, (time - (this.lastFrame ?? time)) / 1000));
    this.lastFrame = time;
    const words = this.wordsDue || (playing && !(this.clock.playing && time - this.lastWords < MS_BETWEEN_READOUTS));
    this.wordsDue = false;
    if (words) this.lastWords = time;
    this.update(words);
  }

  hover() {
    drawHover(this.part("hover"), this.part("ring"), this.pointer, this.axes, this.clock.rows);
  }

  act(action) {
    const { clock } = this;
    const leap = (direction) => clock.seek(clock.iteration + direction * Math.ceil(this.show.total / 50));
    const actions = {
      start: () => clock.seek(-Infinity),
      back: () => clock.step(-1),
      play: () => clock.toggle(),
      forward: () => clock.step(1),
      end: () => clock.seek(Infinity),
      leapBack: () => leap(-1),
      leapForward: () => leap(1),
      slower: () => clock.changeSpeed(-1),
      faster: () => clock.changeSpeed(1),
      save: () => savePictureForReport(this),
      unzoom: () => {
        this.axes.zoom = { x: null, y: null };
        this.redraw();
      },
    };
    actions[action]();
    this.update();
  }

  listen() {
    const plot = this.part("plot");
    this.part("speed").append(...SPEEDS.map((speed) => new Option(`${grouped(speed)} / s`, speed)));
    this.part("speed").addEventListener("change", ({ target }) => (this.clock.chosenSpeed = Number(target.value)));
    this.part("scrub").addEventListener("input", ({ target }) => {
      this.clock.playing = false;
      this.clock.seek(Number(target.value));
      this.update();
    });
    this.root.addEventListener("click", ({ target }) => {
      const { do: action, series } = target.closest("button")?.dataset ?? {};
      if (action) this.act(action);
      if (series) {
        if (!this.hidden.delete(series)) this.hidden.add(series);
        this.redraw();
      }
    });
    // Plotly swallows the press, which would leave the keyboard with the last slider used.
    plot.addEventListener("pointerdown", () => this.root.focus({ preventScroll: true }), true);
    for (const type of ["pointermove", "pointerdown", "pointerleave"]) {
      plot.addEventListener(type, (event) => {
        const { left, top } = plot.getBoundingClientRect();
        const gone = type === "pointerleave" && event.pointerType !== "touch";
        this.pointer = gone ? null : { x: event.clientX - left, y: event.clientY - top };
        this.hover();
      });
    }
    document.addEventListener("keydown", (event) => this.press(event));
  }

  /** Keys work anywhere on the page, unless the focus is on a control with its own use for them. */
  press(event) {
    const { target, key } = event;
    if (!this.show || !this.root.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    const ours = this.root.contains(target) || target.contains(this.root);
    if (!ours || target.matches("select") || (key === " " && target.matches("button"))) return;
    // WCAG 2.1.4: a key that types a character acts only while the player has the focus.
    if (key.length === 1 && key !== " " && !this.root.contains(target)) return;
    const action = {
      " ": "play",
      k: "play",
      ArrowLeft: event.shiftKey ? "leapBack" : "back",
      ArrowRight: event.shiftKey ? "leapForward" : "forward",
      Home: "start",
      End: "end",
      "-": "slower",
      "+": "faster",
      "=": "faster",
    }[key];
    if (!action) return;
    event.preventDefault();
    this.act(action);
  }
}

/** Builds a player from the markup of player.html. */
export function createPlayer(markup) {
  const template = Object.assign(document.createElement("template"), { innerHTML: markup });
  return new Player(document.adoptNode(template.content.firstElementChild));
}
