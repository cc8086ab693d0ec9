"""Streamlit's server, set up for a room full of visitors."""

import sys
import threading
import webbrowser
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress
from functools import partial
from importlib import import_module
from pathlib import Path

import streamlit as st

from npp_core.cli.terminal import notify, show
from npp_core.heuristics.run import prepare
from npp_core.model.errors import InputError
from npp_core.model.generators import generate
from npp_core.model.search import Search

# A visitor takes up to ten, and many systems allow a process only 256 or 1,024 unless it asks.
OPEN_FILES = 10_240


def serve(script: Path, config: Mapping[str, object], host: str) -> None:
    """Serve until interrupted. Print the address of `host`, and open it if there is a screen."""
    # Streamlit's welcome comes with a promotion that covers the player's readouts.
    config = {"logger.hideWelcomeMessage": True, **config}
    sys.argv = [str(script)]  # Streamlit reads the .streamlit/ folder beside this file.
    sys.path.insert(0, str(script.parent))  # Once installed, `pages` is not on the path.
    parts = import_module(script.stem)
    lifespan = partial(_on_start, host)
    app = st.App(
        parts.page.run, routes=parts.ROUTES, middleware=parts.MIDDLEWARE, lifespan=lifespan
    )
    _allow_more_open_files()
    app.run(config=config)


def _allow_more_open_files() -> None:
    if sys.platform != "win32":
        import resource

        allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = OPEN_FILES if most == resource.RLIM_INFINITY else min(OPEN_FILES, most)
        if 0 <= allowed < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))


@asynccontextmanager
async def _on_start(host: str, _: st.App) -> AsyncIterator[None]:
    addresses = f"NPP Lab is at {_address(host)}"
    if (public := st.get_option("browser.serverAddress")) not in (host, "localhost"):
        addresses += f"\nOn other machines: {_address(public)}"
    try:
        show(addresses)
    except InputError as error:  # A full log is no reason to stop serving.
        notify(f"{error} {addresses}")
    if not st.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=(_address(host),), daemon=True).start()
    # The home page's search gets ready while the browser is still opening.
    threading.Thread(target=prepare, args=(generate(), Search()), daemon=True).start()
    yield


def _address(host: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    name, base = f"[{host}]" if ":" in host else host, st.get_option("server.baseUrlPath")
    return f"{scheme}://{name}:{st.get_option('server.port')}/{base.strip('/')}"
