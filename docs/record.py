"""Record the manual's pictures from the real app: `python -m docs.record`."""

import io
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
from PIL import Image, ImageDraw
from playwright.sync_api import Page, sync_playwright

from npp_core.files.links import to_parameters
from tests.browser.harness import SCREEN, find_browser, pause_at, serve, slider, wait_until_answered
from tests.lectures import STOPS

FOLDER = Path(__file__).parent
ITERATIONS_PER_FRAME = 1250
# The thumb's turning points, as shares of the slider's length, and the frames on the way to each.
DRAG = ((0.97, 7), (0.32, 17), (0.55, 6))
POINTER = np.array([(0, 0), (0, 24), (6, 19), (10, 28), (14, 26), (10, 17), (18, 17)])


def open_run(page: Page, url: str) -> None:
    page.goto(url)
    page.wait_for_selector("[data-series=optimum]")
    page.get_by_label("Jump to end").click()
    page.mouse.move(1000, 20)


def drag_path(page: Page) -> list[tuple[float, float]]:
    thumb = slider(page, "Start temperature")
    box = thumb.bounding_box()
    assert box
    shares = [thumb.evaluate("(thumb) => thumb.value / thumb.max")]
    for share, frames in DRAG:
        shares.extend(np.linspace(shares[-1], share, frames + 1)[1:])
    return [(box["x"] + share * box["width"], box["y"] + box["height"] / 2) for share in shares]


def main() -> None:
    with sync_playwright() as playwright, serve() as server:
        page = playwright.chromium.launch(executable_path=find_browser()).new_page(viewport=SCREEN)
        frames, pauses = [], []

        def shoot(milliseconds: int, pointer: tuple[float, float] | None = None) -> None:
            frame = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            if pointer:  # A screenshot has none.
                ImageDraw.Draw(frame).polygon(
                    (POINTER + pointer).ravel().tolist(), "black", "white"
                )
            frames.append(frame)
            pauses.append(milliseconds)

        open_run(page, f"{server.url}/?view=six")
        page.screenshot(path=FOLDER / "six-searches.png")
        open_run(page, f"{server.url}/?{urlencode(to_parameters(STOPS['A dozen'].settings))}")
        pause_at(page, 30)
        page.locator(".npp-player").focus()
        page.locator(".npp-player").screenshot(path=FOLDER / "inside.png")
        open_run(page, server.url)
        for iteration in range(ITERATIONS_PER_FRAME, 25_001, ITERATIONS_PER_FRAME):
            page.get_by_label("Playhead").fill(str(iteration))
            shoot(120)
        start, *path = drag_path(page)
        page.mouse.move(*start)
        shoot(900, start)
        page.mouse.down()
        for place in path:
            page.mouse.move(*place)
            page.wait_for_timeout(300)
            shoot(120, place)
        page.mouse.up()
        wait_until_answered(page)
        page.wait_for_timeout(500)
        shoot(1800, path[-1])

    # One palette for all the frames, so that only what moves is stored.
    palette = frames[-1].quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(FOLDER / "live.gif", save_all=True, append_images=rest, duration=pauses, loop=0)


if __name__ == "__main__":
    main()
