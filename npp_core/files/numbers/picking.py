"""Pick the column of values and the column of names. Where several could be the values, ask."""

import re
from collections.abc import Callable, Sequence

from npp_core.files.numbers.selection import Selection
from npp_core.files.tables.choices import Answer, Log, Question, take
from npp_core.files.tables.columns import HOUR_OF_THE_DAY, Column, Kind, cells_in, preview_of
from npp_core.files.tables.finding import Shape
from npp_core.files.tables.headings import says_names, says_values, words_of
from npp_core.files.tables.numerals import is_number, is_word
from npp_core.files.tables.options import LAYOUTS, find_named
from npp_core.files.tables.table import DIGIT, MOST_TYPED_ROWS, Row, Table, are_padded, sample
from npp_core.model.errors import InputError, quoted

MOST_COLUMNS = 1000
NOT_VALUE_WORDS = re.compile(r"\b(age|rank|place|position|shirt|jersey|bib|room|seat)\b|^number$")
OTHER_UNIT = re.compile(r"[kcm]?[gml]|t|lbs?|oz|ft|in")
NOTE_WORDS = re.compile(r"note|comment|remark|memo|description")
SPLIT_NUMBER = re.compile(r"\W{0,2}(\d{1,3},\d{3}(\.\d+)?|[\d.]+,\d\d)")
QUANTITY_WORDS = re.compile(r"qty|quantity|demand|copies")
NAME_WORDS = re.compile(r"\b(names?|title|track|song|file(name)?|test|student|person)\b")
GROUP_WORDS = re.compile(r"\b(album|artist|team|class|group|folder|suite|user)\b")


def pick_columns(table: Table, log: Log) -> Selection:
    header = table.header or ()
    if len(header) < 2 or (table.separator == " " and len(header) != Shape(table.rows).width):
        header = ()  # It is a title.
    columns = columns_of(table, header)
    if not columns:
        raise InputError("There are no numbers to read.")
    log.preview = preview_of(columns, table.rows, {})
    _check_even(table, len(header) or Shape(table.rows).width, log)
    values = _pick_values(table, columns, log)
    names = _pick_names(columns, values, log)
    roles = {"values": values.number} | ({"names": names.number} if names else {})
    log.preview = preview_of(columns, table.rows, roles)

    cells = cells_in(table.rows, values.number)
    labels = names and [cell.strip().rstrip(":") for cell in cells_in(table.rows, names.number)]
    # Columns of separate instances may differ in length.
    while not labels and "column" in log.options and len(cells) > 1 and not cells[-1].strip():
        cells.pop()
    if len(cells) < len(table.rows):
        last = table.place(len(cells)).lower()
        log.remarks.append(f"The column ends early: from {last} it is empty.")
    for after in (each for each in columns if each.left is values):
        _check_one_unit(after)
        _check_not_split(table, values, after, log)
    column = quoted(values.heading or values.number)
    quantities = _quantities(columns, values, log)
    return Selection(table, cells, range(len(cells)), labels or (), column, quantities)


def columns_of(table: Table, header: Row) -> list[Column]:
    """Return the columns that are not empty."""
    some = sample(table.rows)
    columns: list[Column] = []
    for number in range(1, min(max(map(len, some)), MOST_COLUMNS) + 1):
        if cells := [cell.strip() for cell in cells_in(some, number) if cell.strip()]:
            heading = header[number - 1] if number <= len(header) else ""
            left = columns[-1] if columns else None
            is_sparse = 2 * len(cells) <= len(some)
            columns.append(Column(number, heading, cells, left, is_sparse, number in table.hidden))
    return columns


def _check_even(table: Table, width: int, log: Log) -> None:
    """Stop at a row with extra numbers, which an unquoted 1,234 or 12,50 would make."""
    if max(map(len, table.rows)) <= width or width >= 20:
        return
    long = [at for at, row in enumerate(table.rows) if any(map(is_number, row[width:]))]
    if long and not (table.header is None and "column" in log.options and len(long) > 1):
        raise Question(
            f"{table.place(long[0])} has {quoted(table.text(long[0]))}: {len(table.rows[long[0]])} "
            f"cells, where the table has {width}. A cell with a separator needs quotes.",
            log.skipping(table.lines[at] for at in long if len(long) < len(table.rows)),
        )


def _check_one_unit(after: Column) -> None:
    """Stop if the cells after the values say that some are in kg and others in g, or such."""
    units = list(dict.fromkeys(map(str.lower, after.cells)))
    if len(units) > 1 and all(map(OTHER_UNIT.fullmatch, units)):
        raise InputError(
            f"The values are in several units, such as {quoted(units[0])} and "
            f"{quoted(units[1])}. Write them all in one."
        )


def _check_not_split(table: Table, values: Column, after: Column, log: Log) -> None:
    """Stop if a column of notes has taken in the end of an unquoted 1,200 or 12,50."""
    is_notes = not after.is_numeric or NOTE_WORDS.search(words_of(after.heading))
    if table.separator != "," or table.literal or not is_notes or "column" in log.options:
        return
    for at, row in enumerate(table.rows[:MOST_TYPED_ROWS]):
        joined = ",".join(row[values.number - 1 : values.number + 1])
        if len(row) > values.number and SPLIT_NUMBER.fullmatch(joined):
            problem = f"{table.place(at)} has {quoted(joined)}. If that is one number, quote it."
            raise Question(problem, [take("column", values.number, _headings([values]))])


def _headings(columns: Sequence[Column]) -> dict[int, str]:
    return {each.number: each.heading for each in columns}


def _narrowed(columns: list[Column], *tests: Callable[[Column], object]) -> list[Column]:
    """Keep the columns that pass each test in turn. A test that none passes is ignored."""
    for test in tests:
        columns = list(filter(test, columns)) or columns
    return columns


def _pick_values(table: Table, columns: list[Column], log: Log) -> Column:
    headings = _headings(columns)
    named = find_named(log.options["names"], headings, "column") if "names" in log.options else 0
    plausible = _narrowed(
        columns,
        lambda column: column.number != named,
        _has_figures,
        lambda column: column.kind != Kind.DATE,
        lambda column: column.kind not in (Kind.TIME, Kind.ID) and not column.is_hidden,
    )
    if any(map(_is_headed_as_values, plausible)):
        plausible = [each for each in plausible if says_values(each.heading)]
    else:
        # If all look like labels, a later column of text with digits may be the values.
        texts = [each for each in columns if each.kind == Kind.TEXT and each.number != named]
        rivals = [each for each in texts[1:] if each.share(DIGIT.search) == 1]
        plausible = list(filter(_could_be_amounts, plausible)) or [*plausible, *rivals]
    if not any(map(_has_figures, plausible)):
        plausible = _narrowed(plausible, lambda column: column.share(DIGIT.search))[-1:]
    if log.options.get("layout") == "quantities" and not table.header:
        plausible = plausible[:1]
    if len(plausible) > 1 and "column" not in log.options:
        answers = [take("column", each.number, headings) for each in plausible[:7]]
        if len(plausible) > 2:
            answers.append(Answer(LAYOUTS["rows"], {"layout": "rows"}))
        raise Question("Several columns could be the values. Which is it?", answers)
    others = [each.name for each in columns if each.is_numeric and each is not plausible[0]]
    why = f"The values were taken from {plausible[0].name}, and not from {', '.join(others[:5])}."
    offered = _narrowed(columns, lambda each: "column" in log.options or _has_figures(each))
    number = log.choose_named(
        "column", [plausible[0].number], _headings(offered), why if others else ""
    )
    return next(each for each in columns if each.number == number)


def _is_headed_as_values(column: Column) -> bool:
    """Under the heading Time, 9:15 may be a duration or the hour of the day."""
    may_be_hours = column.heading.lower() == "time" and column.share(HOUR_OF_THE_DAY.fullmatch) == 1
    return says_values(column.heading) and not may_be_hours


def _has_figures(column: Column) -> bool:
    """A column of "12 kg" should be picked and refused, not passed over for another."""
    is_headed = says_values(column.heading) and column.share(DIGIT.search) > 0
    figures = column.share(lambda cell: cell[0].isdecimal() and not is_word(cell))
    is_data = column.is_numeric or (figures >= 0.5 and not says_names(column.heading))
    return is_headed or is_data


def _could_be_amounts(column: Column) -> bool:
    """Rule out row numbers, constants, mostly empty columns, and headings such as Age."""
    cells = column.first_cells
    is_constant = len(set(column.cells)) == 1 and len(cells) > 2
    is_label = column.kind in (Kind.COUNTER, Kind.FLAG) or are_padded(cells) or is_constant
    return not (is_label or column.is_sparse or NOT_VALUE_WORDS.search(words_of(column.heading)))


def _pick_names(columns: list[Column], values: Column, log: Log) -> Column | None:
    """The names change no number, so the best column is taken without asking."""
    texts = [each for each in columns if each is not values and not each.is_numeric]
    offered = columns if "names" in log.options else texts
    if not offered:
        return None
    best = _narrowed(
        offered,
        lambda column: says_names(column.heading),
        lambda column: not column.is_sparse,
        lambda column: column.kind not in (Kind.DATE, Kind.TIME, Kind.FLAG),
        _is_headed_as_names,
        lambda column: len(set(column.cells)) >= 0.9 * len(column.cells),
        lambda column: column.kind == Kind.TEXT,
    )[0]
    number = log.choose_named("names", [best.number], _headings(offered), "")
    return next(each for each in columns if each.number == number)


def _is_headed_as_names(column: Column) -> bool:
    words = words_of(column.heading)
    says_so = NAME_WORDS.search(words) and not GROUP_WORDS.search(words)
    return column.kind == Kind.TEXT and bool(says_so)


def _quantities(columns: list[Column], values: Column, log: Log) -> int | None:
    """Return the column that tells how many items have each value, if the user says so."""
    others = [each for each in columns if each is not values and each.has_plain_numbers]
    headed = [each for each in others if QUANTITY_WORDS.fullmatch(words_of(each.heading))]
    if headed and set(headed[0].cells) != {"1"} and "column" not in log.options:
        answers = {"quantities": f"Count each row as often as {headed[0].name} says"}
        answers["columns"] = "Count each row once"
        why = f"The column {headed[0].name} may say how many items have each value."
        log.choose("layout", list(answers), answers, why)
    if log.options.get("layout") != "quantities":
        return None
    if not others:
        raise InputError("There is no column of quantities beside the values.")
    return (headed or others)[-1].number
