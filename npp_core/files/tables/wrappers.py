"""Remove what a chat, a console or an editor puts around the numbers.

Lines are blanked and not cut, so that their numbers in messages stay true.
"""

import re

from npp_core.files.tables.choices import COMMENT, SETTING, SKIPPED, LeftOut, Log
from npp_core.files.tables.options import SEPARATORS
from npp_core.files.tables.table import DIGIT

FENCE = re.compile(r"^[ \t]*(?:`{3,}|~{3,})[\w+#. -]{0,30}$", re.M)
INLINE_CODE = re.compile(r"(\s*)`++([^`]*+)`++\s*")
# A bullet, a number in a list, or the mark that a notebook puts before each line of output.
LINE_MARK = re.compile(r"^ *(?:#>|##|>|[-+*•–]|\d{1,4}[.)]) +(?=\S)", re.M)
R_INDEX = re.compile(r"^ *\[\d+\](?= +\S)", re.M)
# A line that is drawn under a header or around a table, such as ----- or +--+--+.
BORDER = re.compile(r"^(?=.*(?:[-=_~*─═]{3}|[|+] ?:?-))[-=_~*─═|:+,;\t ]++$", re.M)
# Other marks than ** count only around a number or a whole cell, since names such as _a_ have them.
EMPHASIS = (
    re.compile(r"(?<![\w*])(\*{2,3})([^\s*][^*\n]{0,200})\1(?![\d*])"),
    re.compile(r"(?<![^\s|,;(])(\*|_{1,3}|`)(\d[\w.,: ]{0,40}?)\1(?![^\s|,;)])"),
    re.compile(r"(?<=\| )(\*|_|`)([^\s|*_`][^|\n]{0,200}?)\1(?= *\|)"),
)
LONGEST_TYPED = 10**6  # A longer file was written by a program, and has no such decoration.
NOTE_IN_BRACES = re.compile(r"\A\s*(\{[^{}\n]*\})(?=[ \t]*\n\s*[\w\[])")
NAMED_LIST = re.compile(r"^[\w .:\[\]]{1,60}(?:=|<-) *(?:[\w.]{1,30}\(|[\[({])", re.M)
NAMED_NUMBER = re.compile(
    r"(?:^|(?<=[\])}])[,;]) *((?:\w+ ){0,3}\w+ *(?:=|<-) *[\d.e]+;?) *$", re.M
)
# Each of these begins with # and is data: a cell too narrow to show its number, a spreadsheet's
# error, a column headed #, and an item called #1.
NO_COMMENT = r"#{4,}+(?!.*####|\n *#)|#N/A|#[A-Z/0]+[!?]|#+ *[,;\t|]|#\d+ +\w|#[^\s,;=]+[,;\t].*\d"
COMMENT_TEXT = rf"(?<!#)(?!{NO_COMMENT})(?:#|//).*"
COMMENTS = re.compile(rf"^(?:[-+.,;\d\t ]*\d[,;]?[ \t])?[ \t]*({COMMENT_TEXT}(?:\n#+$)?)", re.M)


def unwrap(text: str, log: Log) -> str:
    if "skip" in log.options:
        lines = text.rstrip("\n").split("\n")
        for line in log.lines_to_skip(len(lines)):
            log.left_out.append(LeftOut(line, lines[line - 1].strip(), SKIPPED))
            lines[line - 1] = ""
        text = "\n".join(lines)
    if declared := re.match(r'"?sep=(.)"?(?=\n)', text):  # Excel's way to name the separator.
        for name in (name for name, mark in SEPARATORS.items() if mark == declared[1]):
            log.options.setdefault("separator", name)
        text = text[declared.end() :]
    if "```" in text or "~~~" in text:
        text = _fenced(text, log)
    if inline := INLINE_CODE.fullmatch(text):
        text = inline[1] + inline[2]
    numbered = list(filter(DIGIT.search, text[:5000].split("\n")))
    if 2 * len(list(filter(LINE_MARK.match, numbered))) > len(numbered):
        text = LINE_MARK.sub("", text)
    if (first := R_INDEX.search(text[:1000])) and first[0].endswith("[1]"):
        text = R_INDEX.sub("", text)
        log.options.setdefault("separator", "space")
        log.options.setdefault("layout", "all")
    if BORDER.search(text[:5000]) or BORDER.search(text[-5000:]):
        text = BORDER.sub("", text)
    if len(text) < LONGEST_TYPED:
        for pattern in EMPHASIS if any(mark in text for mark in "*_`") else ():
            text = pattern.sub(r"\2", text)
        if "=" in text or "<-" in text:
            text = cut_out(NAMED_NUMBER, text, SETTING, log) if NAMED_LIST.search(text) else text
    return cut_out(NOTE_IN_BRACES, text, COMMENT, log) if "{" in text[:100] else text


def without_comments(text: str, log: Log) -> str:
    return cut_out(COMMENTS, text, COMMENT, log) if "#" in text or "//" in text else text


def cut_out(pattern: re.Pattern[str], text: str, rule: str, log: Log) -> str:
    """Remove what the pattern's first group matches, and record it as left out by `rule`."""
    pieces, line, end = [], 1, 0
    for found in pattern.finditer(text):
        if found[1]:
            line += text.count("\n", end, found.start(1))
            log.left_out.append(LeftOut(line, found[1].strip(), rule))
            pieces += [text[end : found.start(1)], "\n" * found[1].count("\n")]
            line, end = line + found[1].count("\n"), found.end(1)
    return "".join([*pieces, text[end:]])


def _fenced(text: str, log: Log) -> str:
    """Keep the block of code that has the numbers. A fence without a partner is ignored."""
    parts = FENCE.split(text)  # Every second part is a block.
    plausible = [number for number, block in enumerate(parts[1::2], 1) if DIGIT.search(block)]
    if len(parts) < 3 or not plausible:  # Rows of tildes may only underline a title.
        return "".join(parts)
    names = {number: f"Block {number}" for number in range(1, len(parts) // 2 + 1)}
    chosen = 2 * log.choose_named("sheet", plausible, names) - 1
    first_line = 1
    for at, part in enumerate(parts):
        if at != chosen:
            lines = enumerate(part.split("\n"), first_line)
            log.left_out += [LeftOut(*each, "text around the code") for each in lines if each[1]]
        first_line += part.count("\n")
    return "\n" * "".join(parts[:chosen]).count("\n") + parts[chosen]
