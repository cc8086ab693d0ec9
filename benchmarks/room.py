"""A full room on loopback: 30 visitors move a slider every 5 s while one more runs a long study.

Each visitor speaks Streamlit's own protocol, as a browser tab does, polls included.
"""

import asyncio
import json
import random
import time
from statistics import median, quantiles

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from tests.browser.harness import serve

VISITORS = 30
SECONDS = 120
SECONDS_BETWEEN_MOVES = 5


class Tab:
    def __init__(self, socket: ClientConnection, page: str, query: str) -> None:
        self.socket, self.request = socket, BackMsg().rerun_script
        self.request.page_name, self.request.query_string = page, query
        self.player = ""
        self.poll: tuple[str, float] | None = None
        self.awaited = b""
        self.pictured_at = 0.0
        self.progress = ""
        self.errors: list[str] = []

    async def rerun(self, fragment: str = "") -> None:
        message = BackMsg(rerun_script=self.request)
        message.rerun_script.fragment_id = fragment
        message.rerun_script.is_auto_rerun = bool(fragment)
        await self.socket.send(message.SerializeToString())

    async def listen(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            try:
                data = await asyncio.wait_for(
                    self.socket.recv(), min(left, self.poll[1] if self.poll else left)
                )
                self._take(ForwardMsg.FromString(data))
            except TimeoutError:
                if self.poll and time.monotonic() < end:
                    await self.rerun(self.poll[0])

    def _take(self, message: ForwardMsg) -> None:
        element = message.delta.new_element
        if message.HasField("auto_rerun"):
            self.poll = message.auto_rerun.fragment_id, message.auto_rerun.interval
        elif message.HasField("navigation"):
            self.poll = None  # Each whole run of the page sets its polls anew.
            self.request.page_script_hash = message.navigation.page_script_hash
        elif message.HasField("page_info_changed"):
            self.request.query_string = message.page_info_changed.query_string
        elif element.HasField("progress"):
            self.progress = element.progress.text
        elif element.HasField("exception") or element.alert.format == element.alert.ERROR:
            self.errors.append(str(element))
        elif b'"computing": false' in (payload := element.bidi_component.bytes):
            self.player = element.bidi_component.id
            if self.awaited and self.awaited in payload:
                self.awaited, self.pictured_at = b"", time.monotonic()

    async def release_slider(self, t0: float) -> None:
        edit = {"id": f"to {t0}", "values": {"t0": t0}}
        self.awaited = f'"answered": "{edit["id"]}"'.encode()
        del self.request.widget_states.widgets[:]
        self.request.widget_states.widgets.add(
            id=self.player, json_value=json.dumps({"edit": edit})
        )
        await self.rerun()


async def student(address: str, number: int, delays: list[float]) -> list[str]:
    """Each has a seed of their own, and never repeats a setting, so no run is in a cache."""
    draw = random.Random(number)
    await asyncio.sleep(draw.uniform(0, SECONDS_BETWEEN_MOVES))
    async with connect(address, max_size=None, proxy=None) as socket:
        tab = Tab(socket, "", f"seed={number + 2}&t0=3e10")
        await tab.rerun()
        await tab.listen(2 * SECONDS_BETWEEN_MOVES)
        for _ in range(SECONDS // SECONDS_BETWEEN_MOVES):
            moved_at = time.monotonic()
            await tab.release_slider(10 ** draw.uniform(0, 12))
            await tab.listen(SECONDS_BETWEEN_MOVES)
            delays.append(tab.pictured_at - moved_at if tab.pictured_at > moved_at else SECONDS)
        return tab.errors


async def researcher(address: str) -> list[str]:
    await asyncio.sleep(2 * SECONDS_BETWEEN_MOVES)
    async with connect(address, max_size=None, proxy=None) as socket:
        tab = Tab(socket, "study", "trials=10000")
        await tab.rerun()
        await tab.listen(SECONDS + SECONDS_BETWEEN_MOVES)
        print(f"The study at the end: {tab.progress}")
        return tab.errors


async def fill_room(address: str) -> None:
    delays: list[float] = []
    students = (student(address, number, delays) for number in range(VISITORS))
    errors = [
        error for found in await asyncio.gather(researcher(address), *students) for error in found
    ]
    print(
        f"{len(delays)} updates, {len(errors)} errors; median {median(delays):.3f} s, "
        f"95% within {quantiles(delays, n=20)[-1]:.3f} s, longest {max(delays):.3f} s"
    )
    print(*errors[:3], sep="\n", end="")


def main() -> None:
    with serve() as server:
        asyncio.run(fill_room(server.url.replace("http", "ws") + "/_stcore/stream"))


if __name__ == "__main__":
    main()
