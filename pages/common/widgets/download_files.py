"""Keeps a download working while pages are being drawn.

Streamlit gives a download button a new id at every drawing and forgets the old one before the
browser has the new. It also deletes a finished file after any two drawings, whoever's they are.
Either loses a click in a busy room. So here a button keeps one id, and a file stays for a set time.
"""

import secrets
import threading
from collections import Counter
from collections.abc import Callable
from typing import Any
from weakref import WeakValueDictionary

import streamlit as st
from streamlit import runtime
from streamlit.runtime.media_file_storage import MediaFileKind, MediaFileStorage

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

    def __init__(self, storage: MediaFileStorage) -> None:
        self._storage = storage
        self._claims: Counter[str] = Counter()
        self._lock = threading.Lock()

    def put(self, offer: Download) -> str:
        """Make the file, and return its address."""
        name, mime, content = offer.name, offer.mime, offer()
        with self._lock:
            file = self._storage.load_and_get_id(content, mime, MediaFileKind.DOWNLOADABLE, name)
            self._claims[file] += 1
        timer = threading.Timer(SECONDS_TO_FETCH, self.release, [file])
        timer.daemon = True
        timer.start()
        return self._storage.get_url(file)

    def release(self, file: str) -> None:
        with self._lock:
            self._claims -= Counter([file])
            if file not in self._claims:
                self._storage.delete_file(file)


_DOWNLOADS: WeakValueDictionary[str, Download] = WeakValueDictionary()


def register_download(
    button: str, name: str, mime: str, make: Callable[[], str | bytes]
) -> Download:
    """Say what a button gives from now on. The result is the button's `data`."""
    if runtime.exists():
        _take_over(runtime.get_instance().media_file_mgr)
    offer: Download = st.session_state.setdefault("offers", {}).setdefault(button, Download())
    offer.name, offer.mime, offer.make = name, mime, make
    _DOWNLOADS[offer.id] = offer
    return offer


def _take_over(files: Any) -> None:
    """Answer for offers in the place of Streamlit's file manager.

    These names are Streamlit's internals. Without them an offer is an ordinary callable.
    """
    known = all(hasattr(files, name) for name in ("add_deferred", "execute_deferred", "_storage"))
    if not known or "add_deferred" in vars(files):
        return
    add, execute, shelf = files.add_deferred, files.execute_deferred, WaitingFiles(files._storage)

    def add_deferred(make: object, *args: object, **kwargs: object) -> Any:
        return make.id if isinstance(make, Download) else add(make, *args, **kwargs)

    def execute_deferred(file_id: str) -> Any:
        offer = _DOWNLOADS.get(file_id)
        return shelf.put(offer) if offer else execute(file_id)

    files.execute_deferred = execute_deferred
    files.add_deferred = add_deferred
