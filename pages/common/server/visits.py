"""The routes that belong to one visit. Each address has the visit's id, which is a secret."""

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response, StreamingResponse
from starlette.types import ASGIApp

from npp_core.model.errors import InputError
from pages.common.jobs import polling
from pages.common.session import copies, state


def _visit_of(request: Request) -> state.Visit:
    visit = state.VISITS.get(request.path_params["visit"])
    if visit is None:
        raise HTTPException(410, "the server no longer knows this tab")
    return visit


async def send_news(request: Request) -> Response:
    """Say whether a page that waits for its jobs has more to show. That needs no script's run."""
    mine = _visit_of(request).jobs
    if "held" in request.query_params:
        mine.rest()
    return PlainTextResponse("draw" if polling.is_due(mine) else "wait")


def send_download(request: Request) -> ASGIApp:
    """Send a file as the page offered it in answer to the request `number`, or to a later one."""
    offer = _visit_of(request).downloads.get(request.path_params["name"])
    number = request.query_params.get("number", "")
    if offer is None or not number.isdecimal() or offer.number < int(number):
        return Response(status_code=204)  # What is on screen has no such file, or not yet.
    try:
        content = offer.make()
    except InputError as error:
        raise HTTPException(422, str(error)) from None
    headers = {"Content-Disposition": f'attachment; filename="{offer.name}"'}
    pieces = [content] if isinstance(content, str | bytes) else content
    # Streamlit's own, stronger compression would take minutes over the longest trace.
    return GZipMiddleware(StreamingResponse(pieces, headers=headers), compresslevel=1)


def send_copy(request: Request) -> Response:
    opened = _visit_of(request).files.get(request.path_params["name"])
    if opened is None:
        raise HTTPException(404)
    return PlainTextResponse(copies.write_copy(opened.upload))


async def take_copy_back(request: Request) -> Response:
    visit, copy = _visit_of(request), b""
    async for piece in request.stream():
        copy += piece
        if len(copy) > copies.LONGEST_COPY:
            raise HTTPException(413)
    try:
        await run_in_threadpool(copies.restore, visit, copy)
    except InputError as error:
        raise HTTPException(422, str(error)) from None
    return Response(status_code=204)
