"""From bytes to text with plain line ends and spaces."""

import re

from npp_core.files.tables.choices import Log
from npp_core.model.errors import InputError, quoted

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
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
CONTROL_CHARACTERS = [chr(code) for code in range(32) if chr(code) not in "\t\n"]
INVISIBLE = "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060"
TYPESET_SPACES = "\u00a0\u2007\u2009\u202f\u3000"


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def decode(data: bytes, log: Log) -> str:
    import chardet  # Slow to import, and generated numbers never need it.

    for start, kind in NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"Line 1 starts with {start!r}: this is {kind}.")
    # chardet takes control codes for a binary file. `tidy` drops some, and names the others.
    found = chardet.detect(
        data, max_bytes=len(data) + 1, include_encodings=[*UNICODE, *CODE_PAGES], compat_names=False
    )
    encoding = log.options.get("encoding", found["encoding"] or "utf-8")
    if found["encoding"] in CODE_PAGES:
        why = f"The file is not Unicode, so its text was read as {CODE_PAGES[found['encoding']]}."
        log.choose("encoding", [encoding], CODE_PAGES, why)
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line, bad = data.count(b"\n", 0, error.start) + 1, data[error.start : error.end]
        cause = f"which is not {encoding} text" if found["encoding"] else "so this is a binary file"
        raise InputError(f"Line {line:,} has {bad!r}, {cause}.") from None
    except (LookupError, TypeError, ValueError):
        raise InputError(f"There is no text encoding called {quoted(encoding)}.") from None


def tidy(text: str) -> str:
    """Make line ends and spaces plain. Refuse what is no text, or is of a format that we lack."""
    text = text.rstrip("\x1a\0")  # DOS ended files with Ctrl-Z.
    if "\x1b" in text:
        text = re.sub(r"\x1b\[[\d;]*m", "", text)  # A terminal's colours.
    for line_end in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029", "\f"):
        if line_end[0] in text:
            text = text.replace(line_end, "\n")
    if found := [at for character in CONTROL_CHARACTERS if (at := text.find(character)) >= 0]:
        at = min(found)
        line, near = text.count("\n", 0, at) + 1, text[max(0, at - 8) : at + 8]
        raise InputError(
            f"Line {line:,} has {near!a}: this is a binary file, not text or an xlsx workbook."
        )
    for kind, pattern in OTHER_FORMATS.items():
        if re.match(pattern, text[:5000].lstrip(), re.I):
            raise InputError(
                f"This is {kind}, and that format cannot be read. Put its numbers in a list or a "
                "CSV file."
            )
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
    return text.replace("，", ",").replace("；", ";").replace("：", ":")
