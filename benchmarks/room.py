"""A full room, on loopback: visitors who open the link at once, and who then move sliders.

The visitors run on the server's own cores. Give a count to try one size of room only.
"""

import asyncio
import random
import sys
import time
from contextlib import suppress
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from benchmarks.tab import Tab, fetch, open_tab
from tests.browser.harness import find_browser, run_id, serve

ROOMS = (150, 300)
MOST_VISITORS = 1000
MOVES = 12
SECONDS_BETWEEN_MOVES = 5
SECONDS_TO_ARRIVE = 5
SECONDS_TO_GIVE_UP = 60


def summary(delays: list[float]) -> str:
    most = quantiles(delays, n=20)[-1]
    return f"median {median(delays):.2f} s, 95% within {most:.2f} s, longest {max(delays):.2f} s"


async def wait_for_picture(tab: Tab, seconds: float = SECONDS_TO_GIVE_UP) -> bool:
    with suppress(TimeoutError):
        await asyncio.wait_for(tab.pictured.wait(), seconds)
    return tab.pictured.is_set()


def open_as_lecturer(url: str) -> list[str]:
    """Show the page in Chromium first, and return the files that it fetched."""
    paths: list[str] = []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=find_browser()).new_page()
        page.on("request", lambda request: paths.append(request.url.removeprefix(url)))
        page.goto(url)
        run_id(page)
        page.wait_for_timeout(5000)
    return [path for path in paths if path.startswith("/")]


async def rush(url: str, visitors: int, files: list[str]) -> None:
    async def arrive(number: int) -> float:
        await asyncio.sleep(random.Random(number).uniform(0, SECONDS_TO_ARRIVE))
        began = time.monotonic()
        await fetch(url, files)
        async with open_tab(url) as tab:
            await wait_for_picture(tab)
            delay = time.monotonic() - began
            await asyncio.sleep(SECONDS_TO_ARRIVE)
        return delay

    delays = await asyncio.gather(*map(arrive, range(visitors)))
    print(f"{visitors} open the link and fetch {len(files)} files each: {summary(delays)}")


class Lesson:
    """Each student has a seed of their own and never repeats a setting, so no run is in a cache.

    A move that the next one replaces counts as answered when that one is.
    """

    def __init__(self, url: str, visitors: int) -> None:
        self.url, self.visitors = url, visitors
        self.seated = asyncio.Barrier(visitors + 1)
        self.ended = asyncio.Barrier(visitors + 1)
        self.delays: list[list[float]] = []
        self.errors: list[str] = []
        self.received = 0

    async def student(self, number: int) -> None:
        draw, delays, unanswered = random.Random(number), [], []
        await asyncio.sleep(draw.uniform(0, SECONDS_TO_ARRIVE))
        async with open_tab(self.url, "", f"seed={number + 2}&t0=3e10") as tab:
            await wait_for_picture(tab)
            await self.seated.wait()
            due, tab.received = time.monotonic() + draw.uniform(0, SECONDS_BETWEEN_MOVES), 0
            for move in range(1, MOVES + 1):
                await asyncio.sleep(due - time.monotonic())
                unanswered.append(due)
                await tab.release_slider(10 ** draw.uniform(0, 12))
                due += SECONDS_BETWEEN_MOVES
                patience = due - time.monotonic() if move < MOVES else SECONDS_TO_GIVE_UP
                if await wait_for_picture(tab, patience) or move == MOVES:
                    delays += [time.monotonic() - moved for moved in unanswered]
                    unanswered = []
            self.delays.append(delays)
            self.errors += tab.errors
            self.received += tab.received
            await self.ended.wait()

    async def researcher(self) -> None:
        await self.seated.wait()
        async with open_tab(self.url, "study", "trials=10000") as tab:
            await self.ended.wait()
            print(f"The study, when the last move is answered: {tab.progress}")
            self.errors += tab.errors
            async with open_tab(self.url, "", "seed=99999") as latecomer:
                began = time.monotonic()
                await wait_for_picture(latecomer)
                print(f"A visitor who comes then waits {time.monotonic() - began:.2f} s.")

    async def give(self) -> None:
        await asyncio.gather(self.researcher(), *map(self.student, range(self.visitors)))
        delays = [delay for each in self.delays for delay in each]
        late = sum(delay > SECONDS_BETWEEN_MOVES for delay in delays)
        medians = sorted(map(median, self.delays))
        print(
            f"{self.visitors} move a slider, {len(delays):,} times: {summary(delays)}\n"
            f"{late} with no answer by the next move, {len(self.errors)} errors, "
            f"{self.received // len(delays) // 1000} kB a move; "
            f"each visitor's own median is from {medians[0]:.2f} to {medians[-1]:.2f} s"
        )
        print(*self.errors[:3], sep="\n", end="")


def main() -> None:
    for visitors in [min(int(count), MOST_VISITORS) for count in sys.argv[1:]] or ROOMS:
        with serve() as server:
            files = open_as_lecturer(server.url)
            asyncio.run(rush(server.url, visitors, []))
            asyncio.run(rush(server.url, visitors, files))
            asyncio.run(Lesson(server.url, visitors).give())


if __name__ == "__main__":
    main()
