"""Keeps a download working while pages are being drawn.

Streamlit gives a download button a new id at every drawing and forgets the old one before the
browser has the new. It also deletes a finished file after any two drawings, whoever's they are.
Either loses a click in a busy room. So here a button keeps one id, and a file stays for a set time.
"""

import secrets
import threading
from collections import Counter
from collections.abc import Callable
from weakref import WeakValueDictionary

import streamlit as st

from pages.common.frame.streamlit_internals import FileStore, answer_for_downloads

SECONDS_TO_FETCH = 30


class Download:
    """What one visitor's button stands for. It lasts as long as their session."""

    name: str
    mime: str
    make: Callable[[], str | bytes]

    def __init__(self) -> None:
        self.id = secrets.token_hex()

    def __call__(self) -> bytes:
        content = self.make()
        return content.encode() if isinstance(content, str) else content


class WaitingFiles:
    """Finished files that wait for a browser. Equal files share one copy."""

    def __init__(self) -> None:
        self._claims: Counter[str] = Counter()
        self._lock = threading.Lock()

    def put(self, download: Download, store: FileStore) -> str:
        """Make the file, and return its address."""
        name, mime, content = download.name, download.mime, download()
        with self._lock:
            file = store.add(content, mime, name)
            self._claims[file] += 1
        timer = threading.Timer(SECONDS_TO_FETCH, self.release, [file, store])
        timer.daemon = True
        timer.start()
        return store.url(file)

    def release(self, file: str, store: FileStore) -> None:
        with self._lock:
            self._claims -= Counter([file])
            if file not in self._claims:
                store.delete(file)


_DOWNLOADS: WeakValueDictionary[str, Download] = WeakValueDictionary()
_WAITING = WaitingFiles()


def register_download(
    button: str, name: str, mime: str, make: Callable[[], str | bytes]
) -> Download:
    """Say what a button gives from now on. The result is the button's `data`."""
    answer_for_downloads(_id_of, _url_of)
    mine: Download = st.session_state.setdefault("downloads", {}).setdefault(button, Download())
    mine.name, mine.mime, mine.make = name, mime, make
    _DOWNLOADS[mine.id] = mine
    return mine


def _id_of(data: object) -> str | None:
    return data.id if isinstance(data, Download) else None


def _url_of(button: str, store: FileStore) -> str | None:
    clicked = _DOWNLOADS.get(button)
    return _WAITING.put(clicked, store) if clicked else None
