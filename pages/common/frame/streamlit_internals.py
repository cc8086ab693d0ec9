"""Every private Streamlit name that the pages use. Each function also works without its names."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import streamlit as st

MISSING = (AttributeError, ImportError)


class FileStore(NamedTuple):
    """Where the server holds files for browsers to fetch."""

    add: Callable[[bytes, str, str], str]  # From content, MIME type and name to an id.
    url: Callable[[str], str]
    delete: Callable[[str], None]


def connection_check() -> Callable[[], bool]:
    """Return a test, for any thread, of whether this visitor's tab is still connected.

    Without one, a tab always counts as connected, and the jobs of a closed tab run to their end.
    """
    with suppress(*MISSING):
        if (server := _server()) is not None:
            is_active, session = server.is_active_session, _run_context().session_id
            return lambda: bool(is_active(session))
    return lambda: True


def server_is_stopping() -> bool:
    """Whether Ctrl-C has been pressed. Without this, jobs end only for the loss of their tabs."""
    with suppress(*MISSING):
        return _server().state.name in ("STOPPING", "STOPPED")
    return False


def asks_for_home_page() -> bool:
    """Whether the request under way is surely for Live traces. A callback cannot otherwise tell."""
    with suppress(*MISSING, KeyError):
        manager = _run_context().pages_manager
        return bool(manager.get_pages()[manager.intended_page_script_hash]["url_pathname"] == "")
    return False


def browser_url() -> str:
    """Return the address as the browser gave it, without its parameters.

    `st.context.url` cuts a page's name off its end, even where that is part of the base path.
    """
    with suppress(*MISSING):
        return str(_run_context().context_info.url or "")
    return st.context.url or ""


def answer_for_downloads(
    id_of: Callable[[object], str | None], url_of: Callable[[str, FileStore], str | None]
) -> None:
    """Stand in front of Streamlit's file manager, or else leave downloads as they ordinarily are.

    `id_of` is given a download button's data, and `url_of` the id of a button that was clicked.
    Where they return None, Streamlit answers.
    """
    try:
        from streamlit.runtime.media_file_storage import MediaFileKind

        files, kind = _server().media_file_mgr, MediaFileKind.DOWNLOADABLE
        register, execute, storage = files.add_deferred, files.execute_deferred, files._storage
        load = storage.load_and_get_id
        store = FileStore(
            lambda content, mime, name: load(content, mime, kind, name),
            storage.get_url,
            storage.delete_file,
        )
    except MISSING:
        return
    if "add_deferred" not in vars(files):
        files.execute_deferred = lambda button: url_of(button, store) or execute(button)
        files.add_deferred = lambda data, *rest, **more: (
            id_of(data) or register(data, *rest, **more)
        )


def _server() -> Any:
    from streamlit import runtime

    return runtime.get_instance() if runtime.exists() else None


def _run_context() -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx()
