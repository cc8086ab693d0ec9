"""Streamlit's server, with one change: the browser may keep plotly.js.

A browser that keeps a script also keeps its compiled form, which saves over a second on each load.
"""

import sys
import threading
import webbrowser
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path

import streamlit as st
from click import BadParameter
from starlette.datastructures import MutableHeaders
from starlette.middleware import Middleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from streamlit.web.cli import main_run

from npp_core.errors import InputError
from npp_core.heuristics.run import prepare
from npp_core.heuristics.search import Search

# Safe because the player puts Plotly's version in the address.
KEEP_FOR_A_YEAR = "public, max-age=31536000, immutable"


def serve(script: Path, config: Mapping[str, object], host: str) -> None:
    """Serve until interrupted. If there is a screen, open a browser at `host`."""
    config = {**_from_environment(), **config}
    sys.argv = [str(script)]  # Streamlit reads the .streamlit/ folder beside this file.
    app = st.App(script, middleware=[Middleware(_keep_plotly)], lifespan=partial(_on_start, host))
    app.run(config=config)


def _from_environment() -> dict[str, object]:
    """Read the STREAMLIT_ variables, which only Streamlit's own command line looks at."""
    try:
        flags = main_run.make_context("run", []).params
    except BadParameter as error:
        raise InputError(error.format_message()) from None
    return {name.replace("_", "."): value for name, value in flags.items() if "_" in name}


def _keep_plotly(app: ASGIApp) -> ASGIApp:
    async def send_to_keep(send: Send, message: Message) -> None:
        if message["type"] == "http.response.start" and message["status"] == 200:
            MutableHeaders(scope=message)["Cache-Control"] = KEEP_FOR_A_YEAR
        await send(message)

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        is_plotly = scope.get("path", "").endswith("/plotly.min.js")
        await app(scope, receive, partial(send_to_keep, send) if is_plotly else send)

    return answer


@asynccontextmanager
async def _on_start(host: str, _: st.App) -> AsyncIterator[None]:
    if not st.get_option("server.headless"):
        name = f"[{host}]" if ":" in host else host
        url = f"http://{name}:{st.get_option('server.port')}/{st.get_option('server.baseUrlPath')}"
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    # The home page's search gets ready while the browser is still opening.
    threading.Thread(target=prepare, args=(Search(),), daemon=True).start()
    yield
