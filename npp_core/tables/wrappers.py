"""Remove what a chat, a console or an editor puts around the numbers.

Lines are blanked and not cut, so that their numbers in messages stay true.
"""

import re

from npp_core.errors import quoted
from npp_core.tables.choices import Log

FENCE = re.compile(r"^[ \t]*(?:`{3,}|~{3,})[\w+#. -]{0,30}$", re.M)
INLINE_CODE = re.compile(r"\s*`++([^`]*+)`++\s*")
R_INDEX = re.compile(r"^(?:## |#> )? *\[\d+\](?= +\S)", re.M)
# The line under a Markdown table's header, or a border such as +---+---+.
BORDER = re.compile(r"^(?=.*[|+])(?=.*--)[-|:+ ]+$", re.M)
# Other marks than ** count only around a number or a whole cell, since names such as _a_ have them.
EMPHASIS = (
    re.compile(r"(?<![\w*])(\*{2,3})([^\s*][^*\n]{0,200})\1(?![\d*])"),
    re.compile(r"(?<![^\s|,;(])(\*|_{1,3}|`)(\d[\w.,: ]{0,40}?)\1(?![^\s|,;)])"),
    re.compile(r"(?<=\| )(\*|_|`)([^\s|*_`][^|\n]{0,200}?)\1(?= *\|)"),
)
LONGEST_MARKDOWN = 10**6
NOTE_IN_BRACES = re.compile(r"\s*(\{.*\})[ \t]*\n(?=\s*[\w\[])")


def unwrap(text: str, log: Log) -> str:
    if "```" in text or "~~~" in text:
        text = _fenced(text, log)
    if inline := INLINE_CODE.fullmatch(text):
        text = _only(text, *inline.span(1))
    if (first := R_INDEX.search(text[:1000])) and first[0].endswith("[1]"):
        text = R_INDEX.sub("", text)
        log.options.setdefault("separator", "space")
    if "--" in text[:5000]:
        text = BORDER.sub("", text)
    if len(text) < LONGEST_MARKDOWN and any(mark in text for mark in "*_`"):
        for pattern in EMPHASIS:
            text = pattern.sub(r"\2", text)
    if note := NOTE_IN_BRACES.match(text[:5000]):
        rest = text[note.end() :]
        if note[1].count("{") == note[1].count("}") and len(rest) > len(note[1]) // 10:
            log.remarks.append(f"The first line, {quoted(note[1])}, was read as a comment.")
            text = _only(text, note.end(), len(text))
    return text


def _only(text: str, first: int, stop: int) -> str:
    return "\n" * text.count("\n", 0, first) + text[first:stop]


def _fenced(text: str, log: Log) -> str:
    """Keep the block of code that has the most numbers. A fence without a partner is ignored."""
    fences = list(FENCE.finditer(text))
    if len(fences) < 2:
        return FENCE.sub("", text)
    edges = [*fences, None]
    blocks = [
        (opening.end(), closing.start() if closing else len(text))
        for opening, closing in zip(fences[::2], edges[1::2], strict=False)
    ][:100]
    counts = [len(re.findall(r"\d+", text[first:stop][:100_000])) for first, stop in blocks]
    if not any(counts):  # Rows of tildes may only underline a title.
        return FENCE.sub("", text)
    names = {number: f"Block {number}" for number in range(1, len(blocks) + 1)}
    likely = counts.index(max(counts)) + 1
    why = f"Of {len(blocks)} blocks of code, block {likely} was read, which has the most numbers."
    first, stop = blocks[log.choose_named("sheet", likely, names, why) - 1 if blocks[1:] else 0]
    outside = FENCE.sub("", text[: fences[0].start()] + text[blocks[-1][1] :])
    if figures := re.search(r"^.*\d.*", outside, re.M):
        log.remarks.append(f"The text around the code, such as {quoted(figures[0])}, was left out.")
    return _only(text, first, stop)
