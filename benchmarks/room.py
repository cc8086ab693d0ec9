"""A full room, on loopback: visitors who open the link at once, and who then move sliders.

The visitors run on the server's own cores. Give a count to try one size of room only.
"""

import asyncio
import os
import random
import sys
import time
from contextlib import suppress
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from benchmarks.tab import Tab, fetch, open_tab
from tests.browser.harness import (
    Server,
    find_browser,
    run_id,
    serve,
    slider,
    wait_for_new_run,
    wait_until_answered,
    wait_until_jobs_end,
)

ROOMS = (300, 1000)
MOST_VISITORS = 1000
MOVES = 12
CHANGES_TO_TIME = 30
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


def processor_seconds(server: Server) -> float:
    user, system = Path(f"/proc/{server.process.pid}/stat").read_text().split()[13:15]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def open_as_lecturer(server: Server) -> list[str]:
    """Show the page in Chromium first, time two kinds of change, and return the files fetched."""
    paths: list[str] = []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=find_browser()).new_page()
        page.on("request", lambda request: paths.append(request.url.removeprefix(server.url)))
        page.goto(server.url)
        wait_until_jobs_end(page)
        page.get_by_label("Jump to end").click()
        page.wait_for_timeout(15_000)  # The server compiles the other searches meanwhile.
        files = [path for path in paths if path.startswith("/") and not path.endswith("/news")]
        seed = page.get_by_role("textbox", name="Seed")
        changes = {
            "A slider's release": lambda _: slider(page, "Start temperature").press("ArrowLeft"),
            "A change of seed": lambda count: (seed.fill(str(5000 + count)), seed.press("Enter")),
        }
        for name, change in changes.items():
            began = processor_seconds(server)
            for count in range(CHANGES_TO_TIME):
                before = run_id(page)
                change(count)
                wait_for_new_run(page, before)
                wait_until_answered(page)
            cost = (processor_seconds(server) - began) / CHANGES_TO_TIME
            print(f"{name} costs the server {1000 * cost:.1f} ms of processor time.")
    return files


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

    Each lets go of a slider every few seconds, and types a new seed once in the minute. Only what
    reaches the server is timed.
    """

    def __init__(self, url: str, visitors: int) -> None:
        self.url, self.visitors = url, visitors
        self.seated = asyncio.Barrier(visitors + 1)
        self.ended = asyncio.Barrier(visitors + 1)
        self.delays: list[float] = []
        self.errors: list[str] = []
        self.received = 0

    async def student(self, number: int) -> None:
        draw = random.Random(number)
        await asyncio.sleep(draw.uniform(0, SECONDS_TO_ARRIVE))
        async with open_tab(self.url, "", f"seed={number + 2}&t0=3e10") as tab:
            await tab.drawn.wait()
            await self.seated.wait()
            began, tab.received = time.monotonic() + draw.uniform(0, SECONDS_BETWEEN_MOVES), 0
            move_of_seed = draw.randrange(MOVES)
            for move in range(MOVES):
                await asyncio.sleep(began + move * SECONDS_BETWEEN_MOVES - time.monotonic())
                if await tab.release_slider(10 ** draw.uniform(0, 12)):
                    await self.time_answer(tab)
                if move == move_of_seed:
                    await tab.type_seed(MOST_VISITORS + number + 2)
                    await self.time_answer(tab)
            self.errors += tab.errors
            self.received += tab.received
            await self.ended.wait()

    async def time_answer(self, tab: Tab) -> None:
        asked = time.monotonic()
        await wait_for_picture(tab)
        await tab.drawn.wait()
        self.delays.append(time.monotonic() - asked)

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
        asked = len(self.delays)
        print(
            f"{self.visitors} move a slider {self.visitors * MOVES:,} times, and change the seed. "
            f"{asked:,} requests reach the server: {summary(self.delays)}\n"
            f"{len(self.errors)} errors, {self.received // asked // 1000} kB a request"
        )
        print(*self.errors[:3], sep="\n", end="")


def main() -> None:
    for visitors in [min(int(count), MOST_VISITORS) for count in sys.argv[1:]] or ROOMS:
        with serve() as server:
            files = open_as_lecturer(server)
            asyncio.run(rush(server.url, visitors, []))
            asyncio.run(rush(server.url, visitors, files))
            asyncio.run(Lesson(server.url, visitors).give())


if __name__ == "__main__":
    main()
