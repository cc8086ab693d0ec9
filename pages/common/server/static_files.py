"""The files that every new browser asks for: our scripts, and Streamlit's.

They are answered from memory. Reading and compressing plotly.js anew takes a tenth of a second,
so with a plain route a room of 300 would wait half a minute for that file alone.
"""

import asyncio
from collections.abc import Hashable

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from npp_core.display.player.assets import PLOTLY_FILE
from pages.common.frame.script import SCRIPT

# Safe because each script's address has its version.
KEEP_FOR_A_YEAR = {"Cache-Control": "public, max-age=31536000, immutable"}
MOST_BYTES = 32 * 2**20
FOR_ONE_VISITOR = ("set-cookie", "access-control-allow-origin")
PERSONAL = ("range", "if-none-match", "if-modified-since")


def send_script(request: Request) -> Response:
    read = {"dashboard.js": SCRIPT.encode, "plotly.min.js": PLOTLY_FILE.read_bytes}
    name = request.path_params["name"]
    if name not in read:
        return Response(status_code=404)
    return Response(read[name](), headers=KEEP_FOR_A_YEAR, media_type="text/javascript")


class StaticFiles:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._answers: dict[Hashable, tuple[Message, bytes]] = {}
        self._reading = asyncio.Lock()  # Those who ask together wait for one reading.

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        if "/static/" not in path or scope.get("method") != "GET":
            return await self._app(scope, receive, send)
        asked = Headers(scope=scope)
        if any(name in asked for name in PERSONAL):
            return await self._app(scope, receive, send)
        key = path, "gzip" in asked.get("accept-encoding", "")
        if (answer := self._answers.get(key)) is None:
            async with self._reading:
                answer = self._answers.get(key) or await self._read(key, scope)
        await send(answer[0])
        await send({"type": "http.response.body", "body": answer[1]})

    async def _read(self, key: Hashable, scope: Scope) -> tuple[Message, bytes]:
        messages: list[Message] = []

        async def collect(message: Message) -> None:
            messages.append(message)

        # This never hears of a disconnection, so one visitor's leaving cannot cut a file short.
        await self._app(scope, asyncio.Queue[Message]().get, collect)
        head, body = messages[0], b"".join(each.get("body", b"") for each in messages)
        headers = MutableHeaders(scope=head)
        if head["status"] == 200 and not any(name in headers for name in FOR_ONE_VISITOR):
            room = MOST_BYTES - sum(len(kept) for _, kept in self._answers.values())
            if "immutable" in headers.get("Cache-Control", "") and len(body) <= room:
                self._answers[key] = head, body
        return head, body
