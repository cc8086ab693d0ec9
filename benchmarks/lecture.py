"""The lectures in headless Chromium: how soon each click is answered, and each file's start."""

import tempfile
import time
from itertools import pairwise
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks import dragging
from benchmarks.browser import open_page
from npp_core.cli import main as npp
from npp_core.display.lecture import Lecture, Stop
from npp_core.display.lecture.built_in import LECTURES
from npp_core.display.lessons.catalogue import steps_of
from tests.browser.harness import place_selector, places_of

# Far quicker than anyone lectures, so the server has little time to work ahead.
MS_AT_A_STOP = 3000
MS_AT_A_STEP = 300
# Presses Page Down, and gives the milliseconds until the place and its picture are on screen.
TIME_A_CLICK = """async ({ place, picture, sentence, hasRun }) => {
  const run = () => document.querySelector(".npp-player")?.dataset.run;
  const started = performance.now(), oldRun = run();
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown", bubbles: true }));
  const UNFINISHED = "[class*=st-key-stop-], [data-stale=true] .main-svg";
  const isShown = (node) => node.checkVisibility({ visibilityProperty: true });
  const isThere = () => document.querySelector(place)
    && [...document.querySelectorAll(picture)].some(isShown)
    && document.body.textContent.includes(sentence)
    && ![...document.querySelectorAll(UNFINISHED)].some(isShown)
    && (!hasRun || (run() && run() !== oldRun));
  do await new Promise(requestAnimationFrame); while (!isThere());
  return performance.now() - started;
}"""


def picture_of(stop: Stop, asking: bool) -> str:
    """Return a selector for what the room waits for."""
    if stop.page == "live" or (stop.page == "annealing" and asking):
        return ".npp-axes text"
    if asking and stop.page != "steps":
        return ".npp-fills-screen"
    return "td" if stop.page == "study" else ".npp-chart .main-svg text"


def walk(page: Page, lecture: Lecture, name: str) -> None:
    page.wait_for_selector("[data-stop] ~ * .main-svg text, .stMain .main-svg text")
    times = []
    places = list(places_of(lecture))
    for (last_number, last_step, _), (number, step, asking) in pairwise(places):
        stop = lecture.stops[number - 1]
        is_step = number == last_number and step != last_step
        page.wait_for_timeout(MS_AT_A_STEP if is_step else MS_AT_A_STOP)
        awaited = {
            "place": place_selector(number, step, asking),
            "picture": picture_of(stop, asking),
            "sentence": steps_of(stop.settings)[step - 1].sentence if stop.page == "steps" else "",
            "hasRun": number != last_number and stop.page in ("live", "annealing"),
        }
        times.append((page.evaluate(TIME_A_CLICK, awaited), stop.title))
    slowest = ", ".join(f"{ms:.0f} ms at {title}" for ms, title in sorted(times)[:-4:-1])
    typical = median(ms for ms, _ in times)
    print(f"{name}: {len(times)} clicks, a median of {typical:.0f} ms; the slowest {slowest}")
    page.close()


def first_picture_ms(browser: Browser, file: Path) -> float:
    with open_page(browser, file.as_uri()) as page:
        shown = "document.querySelector('.main-svg text') && performance.now()"
        return float(page.wait_for_function(shown).json_value())


def main() -> None:
    with dragging.session() as (browser, _, url), tempfile.TemporaryDirectory() as folder:
        for lecture in LECTURES.values():
            page = open_page(browser, f"{url}/?lecture={lecture.id}&presenter=1")
            walk(page, lecture, f"Lecture {lecture.id} on the dashboard")
        for lecture in LECTURES.values():
            file = Path(folder, "lecture.html")
            started = time.perf_counter()
            npp(["lecture", lecture.id, "-o", str(file)])
            seconds = time.perf_counter() - started
            first_picture = median(first_picture_ms(browser, file) for _ in range(5))
            print(
                f"Its file: {file.stat().st_size / 1e6:.1f} MB, written in {seconds:.1f} s, with a "
                f"first picture after {first_picture:.0f} ms"
            )
            walk(open_page(browser, file.as_uri()), lecture, f"Lecture {lecture.id} in its file")


if __name__ == "__main__":
    main()
