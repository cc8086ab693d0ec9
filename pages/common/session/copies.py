"""A copy of an uploaded file, which its tab keeps to bring it back after a reload or a restart."""

import base64
import json

from npp_core.model.errors import InputError
from pages.common.session import state, uploads
from pages.common.session.opened import Upload

MOST_BYTES = 2**20  # A tab's storage holds about three such copies.
LONGEST_COPY = 2 * MOST_BYTES  # Base 64 adds a third.


def ids_to_copy(visit: state.Visit) -> list[str]:
    return [key for key, each in visit.files.items() if len(each.upload.data) <= MOST_BYTES]


def write_copy(upload: Upload) -> str:
    data = base64.b64encode(upload.data).decode()
    return json.dumps({"name": upload.name, "options": upload.options, "data": data})


def restore(visit: state.Visit, text: bytes) -> None:
    try:
        copy = json.loads(text)
        upload = Upload(base64.b64decode(copy["data"]), copy["name"], copy["options"])
        opened = uploads.read(upload)
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError("This is no copy of a file of numbers.") from None
    if opened.instance is not None:
        uploads.keep(visit, opened)
