"""Lets a dashboard that listens on a loopback address answer only to loopback names.

A web page can point its own name at 127.0.0.1 (DNS rebinding), and the browser then lets it talk to
the dashboard. Only the Host header gives that away. The names are not in .streamlit/config.toml,
where they would also shut out a class, and override the user's own server.allowedHosts.
"""

import re

import streamlit as st
from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose
from streamlit import config

OPTION = "server.allowedHosts"
LOOPBACK = re.compile(r"localhost|127(\.\d+){3}|::1", re.IGNORECASE)
REFUSAL = (
    "NPP Lab answers only at localhost. To serve it under this name, add the name to Streamlit's "
    f"setting {OPTION}, as docs/serving.md explains."
)


def refuses(host: str) -> bool:
    """Whether to turn away this Host header. A user's own list is left to Streamlit to enforce."""
    address = st.get_option("server.address") or ""
    names = sorted({"localhost", "127.0.0.1", "::1", address.lower()})
    if not LOOPBACK.fullmatch(address) or list(st.get_option(OPTION)) not in ([], names):
        return False
    # From now on Streamlit itself opens no session for another name. This call is private.
    config.set_option(OPTION, names)
    return re.sub(r":\d+$", "", host).strip("[]").rstrip(".").lower() not in names


def host_check(app: ASGIApp) -> ASGIApp:
    """Check every request."""

    async def checked(scope: Scope, receive: Receive, send: Send) -> None:
        answer = app
        if scope["type"] != "lifespan" and refuses(Headers(scope=scope).get("host", "")):
            is_http = scope["type"] == "http"
            answer = PlainTextResponse(REFUSAL, 403) if is_http else WebSocketClose()
        await answer(scope, receive, send)

    return checked
