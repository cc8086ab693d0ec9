"""Habit: Streamlit has no public way to learn or change these things.

This file has every private name of Streamlit's that the pages use. requirements.txt admits only the
versions that have them.
"""

from collections.abc import Callable
from typing import Any

from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.state.safe_session_state import SafeSessionState
from streamlit.runtime.uploaded_file_manager import UploadedFile
from streamlit.util import calc_hash

# Streamlit copies an uploaded file at every rerun, in case a page changes it. None does.
UploadedFile.__deepcopy__ = lambda file, _: file  # type: ignore[attr-defined]

# A newer request stops a script wherever it reads the session, even halfway through a click's
# callback, and that click is lost. Without this check, a script stops only where it draws.
SafeSessionState._yield_callback = property(  # type: ignore[assignment]
    lambda _: lambda: None, lambda _, __: None
)


def page_hash(name: str) -> str:
    """Return the id by which a request names a page."""
    return calc_hash(name)


def leave_if_outdated() -> None:
    """End this run of the script if the browser has sent a newer request."""
    _run_context().yield_check()


def connection_check() -> Callable[[], bool]:
    """Return a test, for any thread, of whether this visitor's tab is still connected."""
    if not runtime.exists():
        return lambda: True
    is_active, session = runtime.get_instance().is_active_session, _run_context().session_id
    return lambda: bool(is_active(session))


def server_is_stopping() -> bool:
    """Whether Ctrl-C has been pressed. Without this, jobs end when their tabs time out."""
    return runtime.exists() and runtime.get_instance().state.name in ("STOPPING", "STOPPED")


def browser_url() -> str:
    """Return the address as the browser gave it, without its parameters.

    `st.context.url` cuts a page's name off its end, even where that is part of the base path.
    """
    known = _run_context().context_info
    return str(known.url) if known else ""


def _run_context() -> Any:
    return get_script_run_ctx()
