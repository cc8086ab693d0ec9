// A page that waits for a job asks the server about it on a timer, and is drawn again as it goes.
// While a slider is held, those timers skip their turns, so that nothing interrupts the drag.
// POLL_MS comes from page.py.

if (!window.nppPollsPause) {
  window.nppPollsPause = true;
  const repeat = window.setInterval.bind(window);
  /** @type {(task: TimerHandler, ms?: number, ...rest: unknown[]) => number} */
  window.setInterval = (task, ms, ...rest) => {
    if (Math.round(ms ?? 0) !== POLL_MS || typeof task !== "function") return repeat(task, ms, ...rest);
    return repeat(() => document.querySelector(".npp-held") || task(...rest), ms);
  };
}
