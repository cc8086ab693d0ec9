"""A browser tab without the browser: it speaks Streamlit's protocol, polls and cache included."""

import asyncio
import json
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import ConnectionClosed

CONNECTIONS_TO_A_HOST = 6  # As in Chromium.


class Tab:
    """One visitor's connection.

    Attributes:
        pictured: Set when a whole run has come, and has taken in the last edit if there was one.
    """

    def __init__(self, socket: ClientConnection, page: str, query: str) -> None:
        self.socket, self.request = socket, BackMsg().rerun_script
        self.request.page_name, self.request.query_string = page, query
        self.pictured = asyncio.Event()
        self.progress = ""
        self.errors: list[str] = []
        self.received = 0
        self._player, self._answer = "", b""
        self._cached: dict[str, ForwardMsg] = {}
        self._polling: asyncio.Task[None] | None = None

    async def rerun(self, fragment: str = "") -> None:
        message = BackMsg(rerun_script=self.request)
        message.rerun_script.fragment_id = fragment
        message.rerun_script.is_auto_rerun = bool(fragment)
        message.rerun_script.cached_message_hashes.extend(list(self._cached)[-8:])
        await self.socket.send(message.SerializeToString())

    async def release_slider(self, t0: float) -> None:
        edit = {"id": f"to {t0}", "values": {"t0": t0}, "drawn": True}
        self._answer = f'"answered": "{edit["id"]}"'.encode()
        self.pictured.clear()
        del self.request.widget_states.widgets[:]
        self.request.widget_states.widgets.add(
            id=self._player, json_value=json.dumps({"edit": edit})
        )
        await self.rerun()

    async def listen(self) -> None:
        try:
            async for data in self.socket:
                self.received += len(data)
                self._take(ForwardMsg.FromString(data))
        finally:
            self._stop_polling()

    async def _poll(self, fragment: str, seconds: float) -> None:
        while True:
            await asyncio.sleep(seconds)
            with suppress(ConnectionClosed):
                await self.rerun(fragment)

    def _stop_polling(self) -> None:
        if self._polling is not None:
            self._polling.cancel()

    def _take(self, message: ForwardMsg) -> None:
        if message.HasField("ref_hash"):
            message = self._cached[message.ref_hash]
        elif message.metadata.cacheable:
            # More are kept than a request names, since its answer may come after newer messages.
            self._cached.pop(message.hash, None)
            self._cached = dict([*self._cached.items(), (message.hash, message)][-32:])
        kind, element = message.WhichOneof("type"), message.delta.new_element
        if kind == "auto_rerun":
            self._stop_polling()
            timer = message.auto_rerun
            self._polling = asyncio.create_task(self._poll(timer.fragment_id, timer.interval))
        elif kind == "page_config_changed":
            self._stop_polling()  # Each whole run of the page sets its polls anew.
        elif kind == "navigation":
            self.request.page_script_hash = message.navigation.page_script_hash
        elif kind == "page_info_changed":
            self.request.query_string = message.page_info_changed.query_string
        elif element.HasField("progress"):
            self.progress = element.progress.text
        elif element.HasField("exception") or element.alert.format == element.alert.ERROR:
            self.errors.append(str(element))
        elif element.bidi_component.component_name == "npp_code":
            self._player = element.bidi_component.id
        elif (
            b'"computing": false' in (sent := element.bidi_component.bytes) and self._answer in sent
        ):
            self.pictured.set()


@asynccontextmanager
async def open_tab(url: str, page: str = "", query: str = "") -> AsyncIterator[Tab]:
    address = url.replace("http", "ws") + "/_stcore/stream"
    connecting = connect(address, max_size=None, proxy=None, open_timeout=60, ping_interval=None)
    async with asyncio.TaskGroup() as tasks, connecting as socket:
        tab = Tab(socket, page, query)
        tasks.create_task(tab.listen())
        await tab.rerun()
        yield tab


async def fetch(url: str, paths: Sequence[str]) -> None:
    """Get these files, as a browser with an empty cache does."""
    place, waiting = urlsplit(url), iter(paths)

    async def connection() -> None:
        reader, writer = await asyncio.open_connection(place.hostname, place.port, limit=2**22)
        for path in waiting:
            headers = f"Host: {place.netloc}\r\nAccept-Encoding: gzip\r\n"
            writer.write(f"GET {path} HTTP/1.1\r\n{headers}\r\n".encode())
            head = (await reader.readuntil(b"\r\n\r\n")).lower()
            assert head.startswith(b"http/1.1 200"), (path, head)
            if length := head.partition(b"content-length:")[2]:
                await reader.readexactly(int(length.split()[0]))
            else:
                while len(await reader.readexactly(int(await reader.readline(), 16) + 2)) > 2:
                    pass
        writer.close()

    await asyncio.gather(*(connection() for _ in range(CONNECTIONS_TO_A_HOST)))
