"""Take a long file in blocks of whole lines, so that its cells are never all in memory."""

from collections.abc import Iterable, Iterator
from string import ascii_letters, digits

from npp_core.tables.literals import OPENING

SECTION_BYTES = 2**22  # So much is decoded at once.
BLOCK_CHARACTERS = 40_000  # So much is split at once. More would keep the garbage collector busy.
# None of these can begin a comment, a quoted cell or a block of code, which may span sections.
PLAIN_BYTES = (ascii_letters + digits + " \t\r\n,;:=._+-()").encode()


def is_long_and_plain(data: bytes) -> bool:
    """Whether a file has several sections, each of which reads the same without the others."""
    if len(data) <= SECTION_BYTES:
        return False
    for start in range(0, len(data), SECTION_BYTES):
        if data[start : start + SECTION_BYTES].translate(None, delete=PLAIN_BYTES):
            return False
    has_usual_line_ends = data.count(b"\r") == data.count(b"\r\n")
    return has_usual_line_ends and OPENING.match(data[:SECTION_BYTES].decode()) is None


def plain_sections(data: bytes) -> Iterator[str]:
    """Yield the text of such a file, in sections of whole lines."""
    start = 0
    while start < len(data):
        stop = data.find(b"\n", start + SECTION_BYTES) + 1 or len(data)
        yield data[start:stop].decode().replace("\r\n", "\n")
        start = stop


def blocks_of(sections: Iterable[str]) -> Iterator[str]:
    for text in sections:
        start = 0
        while start < len(text):
            stop = _end_of_block(text, start)
            yield text[start:stop]
            start = stop


def _end_of_block(text: str, start: int) -> int:
    if len(text) - start < 1.5 * BLOCK_CHARACTERS:
        return len(text)  # A summary at the end stays in one block with the rows above it.
    stop = text.find("\n", start + BLOCK_CHARACTERS) + 1 or len(text)
    if text.count('"', start, stop) % 2 and (closing := text.find('"', stop)) >= 0:
        return text.find("\n", closing) + 1 or len(text)  # A quoted cell may hold line ends.
    return stop
