// A page that waits for a job asks the server about it on Streamlit's timer. While a slider is held,
// that timer skips its turns, so that nothing interrupts the drag. POLL_MS comes from page.py.

const MS_UNTIL_A_TIMER_IS_LOST = 1000;

function superviseTimers() {
  const repeat = window.setInterval.bind(window);
  let lastTurn = Date.now();
  const isHeld = () => document.querySelector(".npp-held");

  /** @type {(task: TimerHandler, ms?: number, ...rest: unknown[]) => number} */
  window.setInterval = (task, ms, ...rest) => {
    if (Math.round(ms ?? 0) !== POLL_MS || typeof task !== "function") return repeat(task, ms, ...rest);
    return repeat(() => {
      lastTurn = Date.now();
      if (!isHeld()) task(...rest);
    }, ms);
  };

  // If a poll reaches Streamlit just as a drawing ends, it drops the drawing's last messages, and
  // with them the next timer. The page would then wait for ever.
  repeat(() => {
    const redraw = document.querySelector("[data-test-script-state=notRunning] .st-key-redraw button");
    if (!(redraw instanceof HTMLElement) || isHeld()) lastTurn = Date.now();
    else if (Date.now() - lastTurn > MS_UNTIL_A_TIMER_IS_LOST) {
      lastTurn = Date.now();
      redraw.click();
    }
  }, POLL_MS);
}
