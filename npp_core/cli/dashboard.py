"""`npp app`: open the dashboard."""

import argparse
import socket
from pathlib import Path

from npp_core.cli.terminal import Commands, notify
from npp_core.model.errors import InputError, check_integer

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
    from npp_core.cli.server import serve  # Loads Streamlit.

    config: dict[str, object] = {"server.address": options.host}
    if options.port is not None:
        config["server.port"] = check_integer("--port", options.port, 1, 65535)
    _check_can_listen(options.host, options.port or 0)
    if options.host not in LOCAL_HOSTS:
        notify("Anyone who can reach this address can use the dashboard; there is no login.")
    if options.host in EVERY_ADDRESS:
        # The name that `serve` prints for other machines.
        config["browser.serverAddress"] = socket.gethostname()
    serve(app_script(), config, "localhost" if options.host in EVERY_ADDRESS else options.host)


def _check_can_listen(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        place = f"{host}, port {port}" if port else host
        raise InputError(f"Cannot listen on {place}: {error.strerror}.") from None
