"""Record the README's pictures from the real app: `python -m docs.record`."""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from tests.browser.harness import SCREEN, find_browser, run_id, serve, slider, wait_for_new_run

FOLDER = Path(__file__).parent
ITERATIONS_PER_FRAME = 1000
SLIDER_STEPS = 9


def open_run(page: Page, url: str) -> None:
    page.goto(url)
    page.wait_for_selector("[data-series=optimum]")
    page.get_by_label("Jump to end").click()
    page.mouse.move(1000, 20)


def main() -> None:
    with sync_playwright() as playwright, serve() as server:
        page = playwright.chromium.launch(executable_path=find_browser()).new_page(viewport=SCREEN)
        frames, pauses = [], []

        def shoot(milliseconds: int) -> None:
            frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
            pauses.append(milliseconds)

        open_run(page, f"{server.url}/?view=six")
        page.screenshot(path=FOLDER / "six-searches.png")
        open_run(page, server.url)
        for iteration in range(ITERATIONS_PER_FRAME, 25_001, ITERATIONS_PER_FRAME):
            page.get_by_label("Playhead").fill(str(iteration))
            shoot(160 if iteration < 25_000 else 1200)
        for step in range(1, SLIDER_STEPS + 1):
            old = run_id(page)
            slider(page, "Start temperature").press("ArrowLeft")
            wait_for_new_run(page, old)
            page.wait_for_timeout(300)
            shoot(350 if step < SLIDER_STEPS else 1500)

    # One palette for all the frames, so that only what moves is stored.
    palette = frames[-SLIDER_STEPS].quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(FOLDER / "live.gif", save_all=True, append_images=rest, duration=pauses, loop=0)


if __name__ == "__main__":
    main()
