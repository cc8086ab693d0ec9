"""Steering by hand in headless Chromium: frames a second, and how soon the dots answer the hand."""

import math
from collections.abc import Callable
from statistics import median, quantiles

from playwright.sync_api import Page

from benchmarks import dragging
from benchmarks.browser import open_page
from tests.browser.harness import PLAYER, slider, wait_until_answered

ADDRESSES = {
    "Prepartition": "/?",
    "Sequence": "/?representation=sequence",
    "Prepartition, with Look inside": "/?inside=1",
}
# A move is answered once a frame is painted whose last row has its T, or a later move's.
WATCH = f"""() => {{
  const player = {PLAYER}, range = player.root.querySelector("[aria-label=Temperature]");
  const watch = (window.watch = {{ frames: 0, started: performance.now(), delays: [] }});
  let moves = [];
  range.addEventListener("input", ({{ timeStamp }}) => {{
    if (player.clock.playing) moves.push({{ timeStamp, T: player.tuning.steering.temperature }});
  }});
  const afterPaint = () => {{
    const T = player.show.panels[0].temperature.at(player.painter.painted[0]);
    const answered = moves.splice(0, moves.findLastIndex((move) => move.T === T) + 1);
    watch.delays.push(...answered.map((move) => performance.now() - move.timeStamp));
  }};
  const frame = () => {{
    watch.frames++;
    watch.seconds = (performance.now() - watch.started) / 1000;
    setTimeout(afterPaint);
    if (player.clock.playing) requestAnimationFrame(frame);
  }};
  requestAnimationFrame(frame);
}}"""

MoveTo = Callable[[float], None]


def is_playing(page: Page) -> bool:
    return bool(page.evaluate(f"{PLAYER}.clock.playing"))


def strokes(page: Page, move_to: MoveTo) -> None:
    """A quarter of a second's drag every second and a half, with a release after each."""
    share, stroke = 0.7, 0
    while is_playing(page):
        move_to(share)
        page.mouse.down()
        for _ in range(8):
            share += 0.02 if stroke % 2 else -0.025
            move_to(share)
            page.wait_for_timeout(15)
        page.mouse.up()
        page.wait_for_timeout(1250)
        stroke += 1


def never_resting(page: Page, move_to: MoveTo) -> None:
    """Back and forth over half of the slider, for the whole run."""
    step = 0
    move_to(0.6)
    page.mouse.down()
    while is_playing(page):
        move_to(0.6 + 0.25 * math.sin(step / 12))
        step += 1
    page.mouse.up()


def measure(page: Page, name: str, hand: Callable[[Page, MoveTo], None]) -> None:
    page.wait_for_selector("[data-series=optimum]")
    page.get_by_label("Schedule", exact=True).select_option(label="By hand")
    wait_until_answered(page)
    page.wait_for_timeout(1000)
    box = slider(page, "Temperature").bounding_box()
    page.evaluate(WATCH)
    hand(page, lambda share: page.mouse.move(box["x"] + share * box["width"], box["y"] + 10))
    wait_until_answered(page)
    watch = page.evaluate("watch")
    delays = watch["delays"]
    print(
        f"{name}, {hand.__name__}: {watch['frames'] / watch['seconds']:.0f} frames a second; "
        f"{len(delays)} moves answered in a median of {median(delays):.0f} ms, 95% within "
        f"{quantiles(delays, n=20)[-1]:.0f}; a link of {len(page.url):,} characters"
    )
    page.close()


def main() -> None:
    with dragging.session() as (browser, _, url):
        for name, address in ADDRESSES.items():
            for hand in (strokes, never_resting):
                measure(open_page(browser, url + address), name, hand)


if __name__ == "__main__":
    main()
