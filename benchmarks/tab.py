"""A browser tab without the browser. It speaks Streamlit's protocol, and acts as the store does."""

import asyncio
import json
import time
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from urllib.parse import urlencode, urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from pages.common.session.state import FIRST_STATE, REQUEST

FIRST = FIRST_STATE.for_browser()
SECONDS_BETWEEN_POLLS = 0.1
CONNECTIONS_TO_A_HOST = 6  # As in Chromium.


class Tab:
    """One visitor's connection. Of the widgets' values, it sends only those that it has changed.

    Attributes:
        pictured: Set when a whole run has come for the last request.
        drawn: Set when the whole page has.
        follows: Whether the page lets the browser answer a slider by itself.
    """

    def __init__(self, socket: ClientConnection, url: str, page: str, query: str) -> None:
        self.socket, self.url, self.request = socket, url, BackMsg().rerun_script
        self.request.page_name, self.request.query_string = page, query
        self.pictured, self.drawn = asyncio.Event(), asyncio.Event()
        self.follows = False
        self.progress = ""
        self.errors: list[str] = []
        self.received = 0
        self._answer: dict = {}
        self._number, self._seed_box = 0, ""
        self._cached: dict[str, ForwardMsg] = {}
        self._polling: asyncio.Task[None] | None = None

    async def rerun(self) -> None:
        if answer := self._answer:
            self._number += 1
            request = {
                "number": self._number,
                "state": dict(answer["state"].items() - FIRST.items()),
                "visit": answer["visit"],
                "adopted": answer["proposed"],
                "sceneOnScreen": answer["state"]["scene"],
            }
            self.request.query_string = urlencode({REQUEST: json.dumps(request)})
        self.pictured.clear()
        self.drawn.clear()
        message = BackMsg(rerun_script=self.request)
        message.rerun_script.cached_message_hashes.extend(list(self._cached)[-8:])
        await self.socket.send(message.SerializeToString())

    async def release_slider(self, t0: float) -> bool:
        """Return whether the server had to be asked."""
        self._answer["state"]["t0"] = t0
        if self.follows and self.drawn.is_set():
            return False
        await self.rerun()
        return True

    async def type_seed(self, seed: int) -> None:
        del self.request.widget_states.widgets[:]
        self.request.widget_states.widgets.add(id=self._seed_box, string_value=str(seed))
        await self.rerun()

    async def listen(self) -> None:
        try:
            async for data in self.socket:
                self.received += len(data)
                self._take(ForwardMsg.FromString(data))
        finally:
            if self._polling is not None:
                self._polling.cancel()

    async def _poll(self) -> None:
        pause = 0.0
        while True:
            await asyncio.sleep(SECONDS_BETWEEN_POLLS + pause)
            began = time.monotonic()
            news = await fetch(self.url, [f"/npp/{self._answer['visit']}/news"])
            pause = 10 * (time.monotonic() - began)
            if not self.drawn.is_set():
                return
            if news == b"draw":
                return await self.rerun()

    def _take(self, message: ForwardMsg) -> None:
        if message.HasField("ref_hash"):
            message = self._cached[message.ref_hash]
        elif message.metadata.cacheable:
            # More are kept than a request names, since its answer may come after newer messages.
            self._cached.pop(message.hash, None)
            self._cached = dict([*self._cached.items(), (message.hash, message)][-32:])
        element = message.delta.new_element
        component = element.bidi_component
        if element.HasField("progress"):
            self.progress = element.progress.text
        elif element.HasField("exception") or element.alert.format == element.alert.ERROR:
            self.errors.append(str(element))
        elif element.text_input.label == "Seed":
            self._seed_box = element.text_input.id
        elif component.component_name == "npp_answer":
            if (answer := json.loads(component.json))["number"] == self._number:
                self._answer = answer
        elif self._answer.get("number") == self._number:
            self._take_of_last_request(component, element.html.body)

    def _take_of_last_request(self, component, html: str) -> None:
        if component.component_name == "npp_outcome":
            self.follows = json.loads(component.json)["follow"] is not None
        elif b'"computing": false' in component.bytes:
            self.pictured.set()
        elif "data-drawn" in html:
            self.drawn.set()
            if 'data-waits="true"' in html:
                self._polling = asyncio.create_task(self._poll())


@asynccontextmanager
async def open_tab(url: str, page: str = "", query: str = "") -> AsyncIterator[Tab]:
    address = url.replace("http", "ws") + "/_stcore/stream"
    connecting = connect(address, max_size=None, proxy=None, open_timeout=60, ping_interval=None)
    async with asyncio.TaskGroup() as tasks, connecting as socket:
        tab = Tab(socket, url, page, query)
        tasks.create_task(tab.listen())
        await tab.rerun()
        yield tab


async def fetch(url: str, paths: Sequence[str]) -> bytes:
    """Get these files, as a browser with an empty cache does. Return the last one's content."""
    place, waiting, content = urlsplit(url), iter(paths), b""

    async def connection() -> None:
        nonlocal content
        reader, writer = await asyncio.open_connection(place.hostname, place.port, limit=2**22)
        for path in waiting:
            headers = f"Host: {place.netloc}\r\nAccept-Encoding: gzip\r\n"
            writer.write(f"GET {path} HTTP/1.1\r\n{headers}\r\n".encode())
            head = (await reader.readuntil(b"\r\n\r\n")).lower()
            assert head.startswith(b"http/1.1 200"), (path, head)
            if length := head.partition(b"content-length:")[2]:
                content = await reader.readexactly(int(length.split()[0]))
            else:
                while len(await reader.readexactly(int(await reader.readline(), 16) + 2)) > 2:
                    pass
        writer.close()

    await asyncio.gather(*(connection() for _ in paths[:CONNECTIONS_TO_A_HOST]))
    return content
