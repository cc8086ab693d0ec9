"""From names with their numbers, such as "P=14, Q=9", "Ana - 7" or "Ada (1888)", to a table."""

import re

from npp_core.files.tables.measures import join_measures
from npp_core.files.tables.numerals import REMARK, is_number
from npp_core.files.tables.table import DIGIT, Row, Table, counts_up, tidy_rows

# A colon between digits belongs to a time, and a dash without spaces to a name or a sign.
MARK = r"=|(?<!\d):|:(?!\d\d(?!\d))|\s(?:[-–—→]|->)\s"
AT_FIRST_MARK = re.compile(rf"(.+?)(?:{MARK})(.*)")
AT_LAST_MARK = re.compile(rf"(.+)(?:{MARK})(.*)")
IN_BRACKETS = re.compile(r"(.*[^\s,;|])\s*[(\[]([^()\[\]]*)[)\]]")
BETWEEN_PAIRS = re.compile(
    r"[,;|&\t](?!\d)\s*(?:and )?|(?<=[)\]]) +(?:and )?|(?<=\d) +(?=\w+(?: \w+)? ?=|\w+(?: \d+)? ?:)"
)
WITHOUT_MARKS = re.compile(r"(?:[^\W\d][^\d,:]* \d[^\s,]*(?:, |$)){3,}")  # Ana 72, Bo 45, Cy 38
LONGEST_PAIR = 1000


def has_pairs(lines: list[str]) -> bool:
    """Whether most lines with a digit hold a name, a mark such as a colon, and a number."""
    data = list(filter(DIGIT.search, lines))
    if data and all(map(WITHOUT_MARKS.fullmatch, data[:-1] or data)):
        return True
    pieces = _pieces_by_line(data, _has_several_to_a_line(data))
    pairs = [_at_mark(piece) for each in pieces for piece in each]
    names = [pair[0] for pair in pairs if len(pair) == 2 and is_number(pair[1])]
    if 2 * len(names) <= len(pairs):
        return False
    # These are tables: "12,Ada (1888)", "Ana - 31 - 7" and "Ada 12 (3)".
    has_cells = any(re.search(r"[\t;|]|,(?! )", name) for name in names)
    has_two_marks = all(" " in name and is_number(_at_mark(name)[-1]) for name in names)
    endings = [name.rpartition(" ")[2] for name in names]
    is_aside = "(" in data[0] and all(map(is_number, endings)) and not counts_up(endings)
    is_labelled_list = len(pairs) == 1 and pairs[0][1].count(",") > 1  # weights: 419,452,403
    return not (has_cells or has_two_marks or is_aside or is_labelled_list)


def split_pairs(text: str, *, is_one_to_a_line: bool = False) -> Table:
    lines = [line.strip() for line in text.split("\n")]
    has_several = not is_one_to_a_line and _has_several_to_a_line(lines[:200])
    if not has_several:
        rows = (_pair(line.rstrip(",;")) for line in lines)
        return Table(*tidy_rows(rows, range(1, len(lines) + 1)), separator=" ")
    numbered = enumerate(_pieces_by_line(lines, has_several), 1)
    pairs = [(_pair(piece, True), number) for number, pieces in numbered for piece in pieces]
    return Table([row for row, _ in pairs], [number for _, number in pairs], separator=" ")


def _has_several_to_a_line(lines: list[str]) -> bool:
    pieces = _pieces_by_line(lines, has_several=True)
    pairs = ([_at_mark(piece) for piece in each] for each in pieces)
    if any(map(WITHOUT_MARKS.fullmatch, lines)):
        return True
    return any(sum(len(pair) == 2 and is_number(pair[1]) for pair in each) > 1 for each in pairs)


def _pieces_by_line(lines: list[str], has_several: bool) -> list[list[str]]:
    pieces = (BETWEEN_PAIRS.split(line) if has_several else [line] for line in lines)
    return [[piece.strip().rstrip(",;") for piece in each if piece.strip()] for each in pieces]


def _at_mark(piece: str, is_one_of_several: bool = False) -> Row:
    """Return the name and the value, or only the piece if it has no mark."""
    if len(piece) > LONGEST_PAIR:
        return (piece,)
    found = IN_BRACKETS.fullmatch(piece.removesuffix("."))
    if found and (DIGIT.search(found[2]) or not DIGIT.search(piece)):
        # A title may lead the line, as in "Players: Ada (1888), Bo (2136)".
        return found[1].rpartition(": ")[2] if is_one_of_several else found[1], found[2]
    remark = REMARK.search(piece)
    piece, rest = (piece[: remark.start()], remark[0]) if remark else (piece, "")
    # At the first mark, a separator that is missing between two pairs shows up in the value.
    found = (AT_FIRST_MARK if is_one_of_several else AT_LAST_MARK).fullmatch(piece)
    return (found[1], found[2].strip() + rest) if found and found[2] else (piece + rest,)


def _pair(piece: str, is_one_of_several: bool = False) -> Row:
    """Return the name and the value. Without a mark, the value is the last word."""
    name, _, value = piece.partition(": ")
    if value.isdecimal() and name.isalnum():  # The usual case, split quickly.
        return name, value
    pair = _at_mark(piece, is_one_of_several)
    if len(pair) == 1 and DIGIT.search(piece):
        *words, value = join_measures(tuple(piece.split()))
        pair = " ".join(words), value
    return (pair[0].strip(" \t\"'`"), *pair[1:])
