"""`npp app`: open the dashboard."""

import argparse
import socket
import threading
from pathlib import Path

from npp_core.cli.terminal import Commands, notify
from npp_core.errors import InputError, check_integer
from npp_core.heuristics.run import prepare
from npp_core.heuristics.search import Search

PACKAGE = Path(__file__).resolve().parents[1]
LOCAL_HOSTS = ("localhost", "127.0.0.1", "::1")
EVERY_ADDRESS = ("0.0.0.0", "::", "")


def register(commands: Commands) -> None:
    parser = commands.add_parser("app", help="open the dashboard")
    parser.add_argument(
        "--host", default="localhost", help="address to listen on; 0.0.0.0 serves a whole class"
    )
    parser.add_argument("--port", type=int, help="default: 8501, or the next free one")
    parser.set_defaults(run=run)


def app_script() -> Path:
    """Find app.py: inside the package when installed from a wheel, beside it in a checkout."""
    installed = PACKAGE / "dashboard" / "app.py"
    return installed if installed.exists() else PACKAGE.parent / "app.py"


def run(options: argparse.Namespace) -> None:
    from streamlit.web.cli import main as streamlit

    flags = ["--server.address", options.host]
    if options.port is not None:
        flags += ["--server.port", str(check_integer("--port", options.port, 1, 65535))]
    _check_can_listen(options.host, options.port or 0)
    if options.host not in LOCAL_HOSTS:
        notify("Anyone who can reach this address can use the dashboard; there is no login.")
    if options.host in EVERY_ADDRESS:
        # Told no name to print, Streamlit would ask an outside service for this machine's address.
        flags += ["--browser.serverAddress", socket.gethostname()]
    # The home page's search gets ready while the browser is still opening.
    threading.Thread(target=prepare, args=(Search(),), daemon=True).start()
    # Streamlit reads the .streamlit/ folder beside the script, wherever it is started from.
    streamlit(["run", str(app_script()), *flags], prog_name="streamlit")


def _check_can_listen(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        place = f"{host}, port {port}" if port else host
        raise InputError(f"Cannot listen on {place}: {error.strerror}.") from None
