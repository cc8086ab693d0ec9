"""From bytes to text with plain line ends and spaces."""

import codecs
import re

from npp_core.errors import InputError, quoted
from npp_core.tables.choices import Log

BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # Before UTF-16's mark, with which it begins.
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file; save it as plain .xlsx or CSV",
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed file; unpack it first",
    b"\xfd7zXZ": "a compressed file; unpack it first",
    b"\x93NUMPY": "a binary NumPy file; write it with numpy.savetxt",
    b"{\\rtf": "rich text; save it as plain text",
    b"SQLite format": "an SQLite database; export a table as CSV",
}
# Text that has numbers in it, but not as a table. Each pattern matches the start of a file.
OTHER_FORMATS = {
    "an HTML page": r"<(?:!doctype html|html|table)\b",
    "an XML file": r"<(?:\?xml|!doctype|!--|[\w:.-]+[\s>](?s:.*)(?:</|/>))",
    "an M3U playlist": r"#EXT(?:M3U|INF)|0?1[ ._-].*\.(?:mp3|m4a|flac|ogg|wav)\n0?2[ ._-]",
    "a PLS playlist": r"\[playlist\]\s+(?:file|number|version)\w*=",
    "a cue sheet": r"(?s:.*)\n *TRACK \d\d AUDIO",
    "an iCalendar file": r"BEGIN:VCALENDAR",
}
CODE_PAGES = {
    "cp1252": "Western (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1255": "Hebrew (Windows)",
    "cp1256": "Arabic (Windows)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp949": "Korean",
    "mac_roman": "Western (Mac)",
    "cp850": "Western (DOS)",
}
CONTROL_CHARACTERS = [chr(code) for code in range(32) if chr(code) not in "\t\n"]
INVISIBLE = "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060"
TYPESET_SPACES = "\u00a0\u2007\u2009\u202f\u3000"


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def decode(data: bytes, log: Log) -> str:
    for start, kind in NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"Line 1 starts with {start!r}: this is {kind}.")
    encoding = _unicode_encoding(data)
    if encoding is None:
        _refuse_binary(data[:4096].decode("latin-1").translate(dict.fromkeys(b"\r\f\x1a")))
        likely = _code_page(data)
        why = f"The file is not Unicode, so its text was read as {CODE_PAGES[likely]}."
        encoding = log.choose("encoding", likely, CODE_PAGES, why)
    encoding = log.options.get("encoding", encoding)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line, bad = data.count(b"\n", 0, error.start) + 1, data[error.start : error.end]
        raise InputError(f"Line {line:,} has {bad!r}, which is not {encoding} text.") from None
    except (LookupError, TypeError, ValueError):
        raise InputError(f"There is no text encoding called {quoted(encoding)}.") from None
    text = _tidy(text)
    _refuse_binary(text)
    for kind, pattern in OTHER_FORMATS.items():
        if re.match(pattern, text[:5000].lstrip(), re.I):
            raise InputError(
                f"This is {kind}, and that format cannot be read. Put its numbers in a list or a "
                "CSV file."
            )
    return text


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 is recognised by the zero byte beside each digit.
    even, odd = data[0:2000:2], data[1:2000:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if 2 * high.count(0) > len(high) and 10 * low.count(0) < len(low):
            return encoding
    try:
        data.isascii() or data.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Guess the code page. Digits are the same in all of them, so only names can come out wrong."""
    from charset_normalizer import from_bytes

    words = re.findall(rb"[^\s,;]+", data[:200_000])
    sample = b" ".join([word for word in words if not word.isascii()][:500])
    # Western text has accents here and there; other scripts have whole words of high bytes.
    if not re.search(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{3}", sample):
        return "cp1252"
    best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best and best.encoding in CODE_PAGES else "cp850"


def _tidy(text: str) -> str:
    text = text.rstrip("\x1a\0")  # DOS ended files with Ctrl-Z.
    if "\x1b" in text:
        text = re.sub(r"\x1b\[[\d;]*m", "", text)  # A terminal's colours.
    for line_end in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029", "\f"):
        if line_end[0] in text:
            text = text.replace(line_end, "\n")
    return plain_spaces(text)


def plain_spaces(text: str) -> str:
    """Drop the invisible characters of typeset text, and make its spaces ordinary."""
    if text.isascii():
        return text
    for character in INVISIBLE:
        text = text.replace(character, "")
    if any(space in text for space in TYPESET_SPACES):
        # Between groups of digits they are thousands separators, which must not split a number.
        text = re.sub(f"[{TYPESET_SPACES}](?<=[0-9].)(?=[0-9]{{3}}(?![0-9]))", "_", text)
        text = re.sub(f"[{TYPESET_SPACES}]", " ", text)
    return text.replace("，", ",").replace("；", ";")


def _refuse_binary(text: str) -> None:
    found = [at for character in CONTROL_CHARACTERS if (at := text.find(character)) >= 0]
    if found:
        at = min(found)
        line, near = text.count("\n", 0, at) + 1, text[max(0, at - 8) : at + 8]
        raise InputError(
            f"Line {line:,} has {near!a}: this is a binary file, not text or an xlsx workbook."
        )
