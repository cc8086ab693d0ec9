import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from pages.common.server import static_files
from pages.common.server.static_files import StaticFiles

pytestmark = pytest.mark.quick


class Files:
    """Stands for Streamlit: each answer names its path, and comes in two parts."""

    def __init__(self):
        self.asked = []

    async def __call__(self, scope, receive, send):
        path = scope["path"]
        self.asked.append(path)
        headers = [(b"cache-control", b"immutable" if ".js" in path else b"no-cache")]
        status = 404 if "missing" in path else 200
        await send({"type": "http.response.start", "status": status, "headers": headers})
        for part in (b"from ", path.encode()):
            await asyncio.sleep(0)
            await send({"type": "http.response.body", "body": part})


def readings(paths, headers=()):
    """Ask for these paths all at once, check each answer, and return what had to be read."""
    files = Files()
    app = StaticFiles(files)

    async def get(path):
        messages = asyncio.Queue()
        await app({"path": path, "method": "GET", "headers": list(headers)}, None, messages.put)
        parts = (messages.get_nowait().get("body", b"") for _ in range(messages.qsize()))
        assert b"".join(parts) == f"from {path}".encode()

    async def all_at_once():
        await asyncio.gather(*map(get, paths))

    with ThreadPoolExecutor(1) as thread:  # Playwright may have a loop running on this one.
        thread.submit(asyncio.run, all_at_once()).result()
    return sorted(files.asked)


def test_a_file_that_never_changes_is_read_once():
    paths = ["/npp/static/plotly.min.js", "/static/a.js", "/static/b.js"]
    assert readings(paths * 3) == paths


def test_nothing_else_is_kept(monkeypatch):
    paths = sorted(["/", "/media/trace.js", "/static/missing.js", "/static/page.html"] * 2)
    assert readings(paths) == paths
    twice = ["/static/a.js"] * 2
    assert readings(twice, [(b"range", b"bytes=0-1")]) == twice
    monkeypatch.setattr(static_files, "MOST_BYTES", 5)
    assert readings(twice) == twice
