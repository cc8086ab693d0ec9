"""Numbers at the top of a list that say how much follows, and are not values.

Such a *head* has up to three numbers, and one of them equals how many follow. That alone may be
chance, so it is taken for a count only if it also stands apart, by its own line or by its size.
"""

import re
from collections.abc import Sequence
from statistics import median

from npp_core.files.tables.choices import Log
from npp_core.files.tables.numerals import is_word, whole
from npp_core.files.tables.table import Row, Table, sample
from npp_core.model.errors import quoted
from npp_core.model.instance import MAX_VALUES

COUNT_ANSWERS = {True: "It is a count", False: "It is one of the numbers"}
LONGEST_HEAD = 3  # A count, a capacity and the best known result.
SMALL = 20  # Among numbers up to this, it is no surprise if one equals their count or their sum.
FAR = 10  # A count is set apart if the values are typically this many times as large.
NEAR = 3  # A value up to this many times a count is of the same size as it.


def agreeing_head(table: Table, cells: Sequence[str]) -> list[int]:
    """Return the shortest head that counts all the cells after it, or nothing."""
    for length in range(1, min(LONGEST_HEAD, len(cells) - 2) + 1):
        head = [whole(cell) or 0 for cell in cells[:length]]
        count = len(cells) - length
        if count not in head or not all(head):
            continue
        if _has_own_lines(table, length) or _is_usual_head(table, head, count):
            return head
    return []


def _is_usual_head(table: Table, head: list[int], count: int) -> bool:
    """A scheduling file also gives its machines, and a bin-packing file its bins' capacity.

    Machines are fewer than the numbers, and a capacity is round.
    """
    if len(head) > 2 or not all(number <= count or number % 10 == 0 for number in head):
        return False
    is_in_first_line = len(table.rows[0]) >= len(head)
    is_one_to_a_line = len(table.rows[1:]) > 0 and len(table.rows[1]) == 1
    return is_in_first_line or is_one_to_a_line


def leading_counts(table: Table, cells: Sequence[str], log: Log) -> int:
    """Return how many of a list's first numbers are no values."""
    head = agreeing_head(table, cells)
    if not head:
        return _wrong_count(table, cells, log)
    count, sizes = len(cells) - len(head), _sizes(cells[len(head) :])
    machines = _machines(head, count, sizes)
    meaning = "their count"
    if len(head) > 1:
        meaning += " and a number of machines" if machines else " and a capacity"

    start = f"The file starts with {' and '.join(map(str, head))}, and {count:,} numbers follow."
    # With one plausible answer, `choose` takes it and says so. With two, it asks the user.
    if _has_own_lines(table, len(head)) or (_is_unlike(count, sizes) and table.header is None):
        plausible, why = [True], f"{start} That was read as {meaning}."
    elif _agrees_by_chance(head, count, sizes):
        plausible, why = [False], f"{start} All are small, so it was read as a value, not a count."
    else:
        plausible, why = [True, False], f"{start} Is that {meaning}?"
    if not log.choose("count", plausible, COUNT_ANSWERS, why):
        return 0
    log.machines = machines
    return len(head)


def _machines(head: list[int], count: int, sizes: list[int]) -> int | None:
    """Return the smaller number of a head of two, unless it is a capacity that holds any value."""
    is_capacity = head[0] == count and head[-1] >= max(sizes)
    return min(head) if len(head) == 2 and min(head) < count and not is_capacity else None


def _agrees_by_chance(head: list[int], count: int, sizes: list[int]) -> bool:
    if max(sizes + head) > SMALL:
        return False
    return len(head) > 1 or min(sizes) <= count <= max(sizes)


def _wrong_count(table: Table, cells: Sequence[str], log: Log) -> int:
    """Ask about a first number that stands apart as a count would, but does not agree."""
    first, count = whole(cells[0]) or 0, len(cells) - 1
    # Someone who edits a list by hand seldom adds or drops more than a quarter of it.
    is_near = count > 2 and abs(first - count) <= max(count // 4, 1)
    is_apart = _has_own_lines(table, 1) or (is_near and _is_unlike(first, _sizes(cells[1:])))
    if not (first and is_apart) and not log.options.get("count"):
        return 0
    problem = f"{table.place(0)} has {quoted(cells[0].strip())}, like a count, but {count:,} "
    return int(log.choose("count", [True, False], COUNT_ANSWERS, problem + "numbers follow."))


def _sizes(cells: Sequence[str]) -> list[int]:
    """Return the leading digits of some of the cells, which is enough to tell their size."""
    found = (re.search(r"\d{1,20}", cell) for cell in sample(cells))
    return [int(digits[0]) for digits in found if digits] or [0]


def _is_unlike(count: int, sizes: list[int]) -> bool:
    """Whether a count is far below nine values in ten, or far above them all."""
    near = sum(size <= NEAR * count for size in sizes)
    is_far_below = median(sizes) >= FAR * count and near <= len(sizes) / 10
    return is_far_below or count > max(NEAR * max(sizes), SMALL)


def _has_own_lines(table: Table, length: int) -> bool:
    """Whether the first numbers fill whole lines, none as long as the line after them."""
    widths: list[int] = []
    for row in table.rows[: length + 1]:
        if sum(widths) == length:
            return len(row) not in widths
        widths.append(len(row))
    return False


def counted_blocks(table: Table, log: Log) -> list[range]:
    """Return each instance's rows, if each has a line with its count above its numbers.

    A line with its name may come first, and the file may start with the number of instances.
    """
    for starts_with_total in (True, False):
        for place in range(LONGEST_HEAD):
            blocks = _blocks(table.rows, int(starts_with_total), place)
            is_whole = table.text(0) == str(len(blocks)) if starts_with_total else len(blocks) > 1
            if blocks and is_whole:
                why = "Each instance has a line with its count, which is none of its numbers."
                return blocks if log.choose("count", [True], COUNT_ANSWERS, why) else []
    return []


def _blocks(rows: Sequence[Row], at: int, place: int) -> list[range]:
    """Return each instance's rows, from row `at` on. `place` is the count's place in its line."""
    blocks: list[range] = []
    while at < len(rows):
        if is_word(rows[at][0]) and at + 1 < len(rows):  # The instance's name.
            at += 1
        head = " ".join(rows[at][: LONGEST_HEAD + 1]).split()
        count = whole(head[place]) if place < len(head) <= LONGEST_HEAD else None
        block = _rows_holding(count, rows, at + 1) if count and count <= MAX_VALUES else None
        if count is None or block is None:
            return []
        # The first head must stand apart: by its width, or else by its size below another line.
        if not blocks and len(head) == len(rows[block.start]):
            sizes = _sizes([rows[index][0] for index in block])
            if at == 0 or not _is_unlike(count, sizes):
                return []
        blocks.append(block)
        at = block.stop
    return blocks


def _rows_holding(count: int, rows: Sequence[Row], first: int) -> range | None:
    """Return the rows from `first` on that hold exactly this many cells, if there are such."""
    stop, filled = first, 0
    while filled < count and stop < len(rows):
        filled += len(rows[stop])
        stop += 1
    return range(first, stop) if filled == count else None
