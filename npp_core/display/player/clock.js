// The playhead: where it is, and how it moves. It knows nothing of the page.

import { lastAtMost } from "./decode.js";

export const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 2000, 5000, 10000, 30000, 100000, 300000];
const SECONDS_PER_RUN = 13;
const SECONDS_PER_STEERED_RUN = 30;

export class Clock {
  position = 0;
  playing = false;
  /** Resting at the end. It stays there when a new run is longer. */
  ended = false;
  chosenSpeed = null;

  /** Takes a new run. Only a new scene, such as another instance, moves the playhead. */
  load(show, calm) {
    if (show.scene !== this.show?.scene) this.restart(show, calm);
    this.show = show;
    if (this.ended) this.position = show.total;
  }

  restart(show, calm) {
    this.playing = show.autoplay && !calm && !show.waits;
    // A run to steer waits for Play, since at its end there is nothing left to do.
    this.ended = !this.playing && !show.waits && !(show.steered && show.autoplay);
    this.position = this.ended ? show.total : show.first;
    this.chosenSpeed = null;
  }

  /** Iterations per second. */
  get speed() {
    const seconds = this.show.steered ? SECONDS_PER_STEERED_RUN : SECONDS_PER_RUN;
    const distance = (speed) => Math.abs(Math.log((speed * seconds) / (this.show.total || 1)));
    return this.chosenSpeed ?? SPEEDS.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  }

  changeSpeed(notches) {
    this.chosenSpeed = SPEEDS[SPEEDS.indexOf(this.speed) + notches] ?? this.speed;
  }

  /** For each panel, the last row that the playhead has reached. */
  get rows() {
    return this.show.panels.map((panel) => lastAtMost(panel.iterations, this.position));
  }

  /** The iteration on display. Long runs are thinned, so not every iteration has a row. */
  get iteration() {
    const reached = this.rows.map((row, index) => this.show.panels[index].iterations[row] ?? 0);
    return Math.max(this.show.first, ...reached);
  }

  tick(seconds) {
    const { last, computing } = this.show;
    // While the server is still computing, the playhead waits for it.
    if (this.position < last) this.position = Math.min(last, this.position + this.speed * seconds);
    if (this.position >= last && !computing) this.seek(Infinity);
  }

  toggle() {
    if (!this.playing && this.position >= this.show.last && !this.show.computing) this.seek(-Infinity);
    this.playing = !this.playing;
    this.ended = false;
  }

  seek(position) {
    const { first, last, total, computing } = this.show;
    const end = computing ? total : last;
    this.position = Math.max(first, Math.min(end, position));
    this.ended = this.position === end;
    if (this.ended) this.playing = false;
  }

  /** Pauses on the next or the previous row. */
  step(direction) {
    const now = this.iteration;
    const neighbours = this.show.panels
      .map(({ iterations }) => iterations[direction > 0 ? lastAtMost(iterations, now) + 1 : lastAtMost(iterations, now - 1)])
      .filter((iteration) => iteration !== undefined);
    this.playing = false;
    if (neighbours.length) this.seek(direction > 0 ? Math.min(...neighbours) : Math.max(...neighbours));
  }
}
