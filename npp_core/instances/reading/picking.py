"""Pick the column of values and the column of names, each by an ordered list of rules."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from npp_core.errors import InputError, quoted
from npp_core.tables.choices import Log, find_named
from npp_core.tables.columns import PREVIEW_ROWS, Column, Kind, cells_in, preview_of
from npp_core.tables.headings import NAME_HEADINGS, says_values, words_of
from npp_core.tables.numerals import is_number, is_word
from npp_core.tables.rules import Rule
from npp_core.tables.table import Preview, Row, Table, are_padded, counts_up, sample

MOST_COLUMNS = 1000
AMOUNTS = (Kind.NUMBER, Kind.DURATION, Kind.SIZE)
DATES = (Kind.DATE, Kind.TIME)
NOT_AMOUNTS = {Kind.ID: "ids", Kind.COUNTER: "ids", Kind.DATE: "dates", Kind.TIME: "times of day"}
NAME_WORDS = re.compile(r"\b(names?|title|track|song|file(name)?|test|student|person)\b")
GROUP_WORDS = re.compile(r"\b(album|artist|team|class|group|folder|suite|user)\b")

Preference = Rule[Callable[[Column], bool]]


@dataclass(frozen=True)
class Selection:
    """The cells that make the instance. `place` says where the cell at an index came from."""

    cells: Sequence[str]
    place: Callable[[int], str]
    names: Sequence[str] | None = None
    last_row: Row = ()


def _has_figures(column: Column) -> bool:
    """A column of "12 kg" should be picked and refused, not passed over for the row numbers."""
    return column.share(is_number) >= 0.5 or column.share(lambda cell: cell[0].isdecimal()) >= 0.5


def _is_serial(column: Column) -> bool:
    """Whether cells are padded, or come first and go up by one as 101, 102 and 103 do."""
    cells = column.first_cells
    whole = len(cells) > 2 and all(cell.isdecimal() and len(cell) < 20 for cell in cells)
    by_one = whole and all(int(after) - int(before) == 1 for before, after in pairwise(cells))
    return are_padded(cells) or (column.left is None and by_one)


def _is_measured(column: Column) -> bool:
    """Among columns that are all headed as values, as Size and Price are, a unit means little."""
    return column.has_measures and not says_values(column.heading)


def _is_headed_as_names(column: Column) -> bool:
    words = words_of(column.heading)
    return column.kind == Kind.TEXT and bool(
        NAME_WORDS.search(words) and not GROUP_WORDS.search(words)
    )


def _is_varied(column: Column) -> bool:
    return 2 * len(set(column.cells)) > len(column.cells)


# Each rule keeps the columns that it applies to, if there are any. Of those that are left at the
# end, the leftmost is taken. In each example, the last column is taken.
VALUE_RULES: tuple[Preference, ...] = (
    Rule("has figures", _has_figures, "weight,kg\nheavy,30\nlight,4"),
    Rule("is no date or id", lambda c: c.kind not in (Kind.DATE, Kind.ID), "id,kg\n512,30\n340,4"),
    Rule("is no counter", lambda c: c.kind != Kind.COUNTER, "number,kg\n1,30\n2,4"),
    Rule("is not hidden", lambda c: not c.is_hidden, "hidden,kg\n31,30\n5,4"),
    Rule("is headed as values", lambda c: says_values(c.heading), "age,weight\n41,30\n25,4"),
    Rule("is no time of day", lambda c: c.kind != Kind.TIME, "start,kg\n9:30,30\n8:15,4"),
    Rule("can be read", lambda c: c.is_numeric, "seat,kg\n12C,30\n14F,4"),
    Rule("has a unit", _is_measured, "room,length\n214,4:12\n108,3:07"),
    Rule("is no serial number", lambda c: not _is_serial(c), "bib,kg\n007,30\n250,4"),
    Rule("is no flag", lambda c: c.kind != Kind.FLAG, "paid,kg\n1,30\n0,4\n1,7"),
)
NAME_RULES: tuple[Preference, ...] = (
    Rule(
        "has a usual heading for names",
        lambda c: c.heading.casefold() in NAME_HEADINGS,
        "x,y,item\n7,a,P\n9,b,Q",
    ),
    Rule("is mostly filled", lambda c: not c.is_sparse, "7,late,P\n9,,Q"),
    Rule("is no date", lambda c: c.kind not in DATES, "7,2025-03-21,P\n9,2025-03-24,P"),
    Rule(
        "has a word such as name or title in its heading",
        _is_headed_as_names,
        "x,Artist name,Track name\n7,a,P\n9,b,Q",
    ),
    Rule("tells the rows apart", _is_varied, "7,red,P\n9,red,Q"),
    Rule("is no id or flag", lambda c: c.kind == Kind.TEXT, "7,S1001,P\n9,S1002,Q"),
)


def pick_columns(table: Table, log: Log) -> Selection:
    columns = columns_of(table)
    if not columns:
        raise InputError("There are no numbers to read.")
    values, rivals = _pick_values(columns, log)
    names = _pick_names(columns, values, log)
    roles = {"values": values.number} | ({"names": names.number} if names else {})
    has_rival = any(each.kind in (*AMOUNTS, Kind.TEXT) for each in rivals)
    in_doubt = has_rival or (bool(rivals) and values.kind not in AMOUNTS)
    log.preview = preview_of(columns, table.rows, roles, in_doubt)

    cells = cells_in(table.rows, values.number)
    labels = list(map(_name, cells_in(table.rows, names.number))) if names else None
    stop = len(cells)
    while not labels and stop > 1 and not cells[stop - 1].strip():
        stop -= 1  # Columns of separate instances may differ in length.
    if stop < len(cells):
        log.remarks.append(f"The column ends early: from {table.place(stop).lower()} it is empty.")

    def place(index: int) -> str:
        return f"{table.place(index)}, column {quoted(values.heading or values.number)},"

    if not all(cells[:stop]):
        index = cells.index("")
        raise InputError(f"{place(index)} is empty, beside {quoted(' '.join(table.rows[index]))}.")
    return Selection(cells[:stop], place, labels, table.rows[stop - 1])


def preview_of_list(found: Selection) -> Preview:
    """Show a list or a row as one column, however the file lays it out."""
    cells = [cell.strip() for cell in found.cells[:PREVIEW_ROWS]]
    return preview_of(
        [Column(1, "First numbers", cells)], list(zip(cells)), {"values": 1}, in_doubt=False
    )


def columns_of(table: Table) -> list[Column]:
    """Return the columns that are not empty."""
    width = max(map(len, table.rows))
    some = sample(table.rows)
    columns: list[Column] = []
    for number, heading in enumerate(_headings(table, width)[: min(width, MOST_COLUMNS)], 1):
        if cells := [cell.strip() for cell in cells_in(some, number) if cell.strip()]:
            left = columns[-1] if columns else None
            is_sparse = 2 * len(cells) <= len(some)
            columns.append(Column(number, heading, cells, left, is_sparse, number in table.hidden))
    return columns


def _preferred(columns: list[Column], rules: Sequence[Preference]) -> list[Column]:
    for rule in rules:
        if len(columns) > 1:
            columns = list(filter(rule.apply, columns)) or columns
    return columns


def _labels(columns: Sequence[Column]) -> dict[int, str]:
    return {each.number: each.heading or f"Column {each.number}" for each in columns}


def _pick_values(columns: list[Column], log: Log) -> tuple[Column, list[Column]]:
    """Return the column of values, and every other that might be the data. A notice names those."""
    candidates = columns
    if "names" in log.options:
        named = find_named(log.options["names"], _labels(columns), "column")
        others = [each for each in columns if each.number != named]
        candidates = others if any(each.is_numeric for each in others) else columns
    likely = _preferred(candidates, VALUE_RULES)[0]
    rivals = _rivals_of(likely, candidates)
    if likely.kind in NOT_AMOUNTS and likely.is_numeric and "column" not in log.options:
        looks = NOT_AMOUNTS[likely.kind]
        log.remarks.append(
            f"The values, from {likely.name}, look like {looks}, but nothing else fits."
        )

    why = f"The values were taken from {likely.name}, and not from {_some(rivals)}."
    for each in [each for each in rivals if each.share(is_number) < 0.5][:2]:
        odd = next(cell for cell in each.cells if not is_number(cell))
        why += f" In {each.name}, {quoted(odd)} is not a number."
    offered = columns if "column" in log.options else [likely, *rivals]
    number = log.choose_named("column", likely.number, _labels(offered), why)
    return next(each for each in columns if each.number == number), rivals


def _rivals_of(likely: Column, columns: list[Column]) -> list[Column]:
    """Return the other columns that might be the data, with the amounts first."""
    # Names such as "item 12" have figures too. They count as data only if nothing else does.
    name_columns = []
    if likely.kind not in NOT_AMOUNTS:
        texts = [each for each in columns if not each.is_numeric]
        name_columns = _preferred(texts, NAME_RULES)[:1]
    others = [each for each in columns if each is not likely]
    rivals = [each for each in others if _might_be_data(each, gives_names=each in name_columns)]
    return sorted(rivals, key=lambda each: each.kind not in AMOUNTS)


def _pick_names(columns: list[Column], values: Column, log: Log) -> Column | None:
    texts = [each for each in columns if each is not values and not each.is_numeric]
    offered = columns if "names" in log.options else _preferred(texts, NAME_RULES)
    if not offered:
        return None
    why = f"The names were taken from {offered[0].name}, and not from {_some(offered[1:])}."
    number = log.choose_named("names", offered[0].number, _labels(offered), why)
    return next(each for each in columns if each.number == number)


def _some(columns: Sequence[Column]) -> str:
    names = ", ".join(each.name for each in columns[:5])
    return f"{names}, …" if len(columns) > 5 else names


def _might_be_data(column: Column, gives_names: bool) -> bool:
    """Besides numbers, that may be text with figures in it, such as "12 kg" or a mistyped value."""
    if column.share(is_number) >= 0.5 or says_values(column.heading):
        return True
    is_constant = len(set(column.cells)) == 1 < len(column.cells)
    if column.kind != Kind.TEXT or is_constant or (gives_names and column.share(is_word) > 0.5):
        return False
    return column.share(is_number) > 0 or column.share(re.compile(r"\d").search) >= 0.5


def _name(cell: str) -> str:
    """Drop the mark that stands between a name and its number."""
    return cell.strip().rstrip(" :=").removesuffix(" -")


def _headings(table: Table, width: int) -> Sequence[str]:
    header = table.header or ()
    narrowest = min(map(len, table.rows))
    if len(header) + 1 == narrowest == width and counts_up(row[0] for row in table.rows[:50]):
        return ("", *header)  # R and printed DataFrames give the row numbers no heading.
    if len(header) < 2:
        _check_even(table, width if narrowest == width else len(table.rows[0]), "the first row")
        return [""] * width
    _check_even(table, len(header), "the header")
    return header


def _check_even(table: Table, width: int, model: str) -> None:
    """Refuse a row with extra numbers, which an unquoted 1,234 or 12,50 would make."""
    for index, row in enumerate(table.rows):
        if len(row) > width and any(map(is_number, row[width:])):
            raise InputError(
                f"{table.place(index)} has {quoted(' | '.join(row))}: {len(row)} cells, where "
                f"{model} has {width}. Put quotes around any cell that holds the separator."
            )
