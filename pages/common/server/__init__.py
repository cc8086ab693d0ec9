"""What the server answers beside Streamlit's pages: scripts, downloads, and a visit's news."""

from starlette.middleware import Middleware
from starlette.routing import Route

from pages.common.server import static_files, visits
from pages.common.server.hosts import host_check

_PREFIX = "/{base_path:path}npp"  # The base path is not known until the server starts.

ROUTES = [
    Route(f"{_PREFIX}/static/{{name}}", static_files.send_script),
    Route(f"{_PREFIX}/{{visit}}/news", visits.send_news),
    Route(f"{_PREFIX}/{{visit}}/downloads/{{name}}", visits.send_download),
    Route(f"{_PREFIX}/{{visit}}/files/{{name}}", visits.send_copy),
    Route(f"{_PREFIX}/{{visit}}/files", visits.take_copy_back, methods=["POST"]),
]
MIDDLEWARE = [Middleware(host_check), Middleware(static_files.StaticFiles)]
