"""One reader for uploads, pasted text, the command line and `read_instance`.

rows of cells (npp_core.files.tables) -> the instance's cells (exported, lists, counts, picking)
                                -> integers and a unit (amounts), less any sums (totals, doubts)
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from npp_core.files.numbers import exported
from npp_core.files.numbers.lists import select
from npp_core.files.numbers.totals import rows_that_are_no_items
from npp_core.files.tables import limits
from npp_core.files.tables.choices import Answer, Log, Question
from npp_core.files.tables.decoding import decode, is_zip
from npp_core.files.tables.delimited import split_text
from npp_core.files.tables.finding import find_table
from npp_core.files.tables.options import QUESTIONS
from npp_core.files.tables.reading import Source, code_or_text, load
from npp_core.files.tables.workbook import split_workbook
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.text import counted

MOST_BYTES_TO_TRY = 10**6  # Trying an answer reads the whole file again.
NUMBERS_TO_SHOW = 3


class Reading(NamedTuple):
    """An instance, or else the question at which the reading stopped. `log` tells the rest."""

    log: Log
    instance: Instance | None = None
    question: Question | None = None

    def certain(self) -> Instance:
        if self.instance is None:
            raise self.question or AssertionError
        return self.instance


def read_instance(
    source: Source,
    *,
    instance: int | None = None,
    column: int | str | None = None,
    names: int | str | None = None,
    sheet: int | str | None = None,
    layout: str | None = None,
    count: bool | None = None,
    ids: bool | None = None,
    header: bool | None = None,
    total: bool | None = None,
    skip: Iterable[int] | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    kilo: int | None = None,
) -> Instance:
    """Read numbers from text, CSV, xlsx, JSON or a Python list, whatever the file's extension.

    An option is needed only where the file can be read in several ways, and the error then names
    it. `Instance.notices` says what was left out.

    Args:
        source: A path or an open file.
        instance: Which row to read, from 1, in a file with an instance in each row.
        column: The column of values, by heading or by number from 1.
        names: The column of names, by heading or by number from 1.
        sheet: A workbook's sheet or a JSON object's member, by name or by number from 1.
        layout: An instance in each of the "rows" or "columns", or one made of "all" the numbers.
            With "quantities", each row has a value and how many items have it.
        count: Whether the file starts with a count of what follows, or with several sizes.
        ids: Whether each row starts with an id.
        header: Whether the first row is a header.
        total: Whether the last row is the sum of the others.
        skip: The numbers of lines to leave out, from 1.
        separator: "comma", "semicolon", "tab", "bar", "space", or "line" for one number to a line.
        decimal: The decimal mark, "point" or "comma". The other one separates thousands.
        encoding: The text encoding, such as "cp1251".
        kilo: What K means in sizes such as 640M: 1000 or 1024.

    Returns:
        An `Instance`, with the names and the unit that the file gives.

    Raises:
        InputError: The file cannot be read, or can be read in several ways. The message names the
            line and the text at fault, or each reading with its option.

    >>> import io
    >>> bill = read_instance(io.StringIO("item,price\\ntea,4.10\\ncake,2.55\\n"))
    >>> bill.values, bill.names
    ((410, 255), ('tea', 'cake'))
    """
    given = locals()
    options = {name: given[name] for name in QUESTIONS}
    return read_bytes(*load(source), options).certain()


def read_bytes(data: bytes, name: str, options: Mapping[str, Any] | None = None) -> Reading:
    """Read a file. If that stops at a question, see what each of its answers would give."""
    reading = _read(data, name, Log(options or {}))
    question = reading.question
    if question is None:
        return reading
    answers = question.answers
    if len(data) * (10 if is_zip(data) else 1) <= MOST_BYTES_TO_TRY:
        given = {**(options or {}), "skip": reading.log.options.get("skip")}
        trials = [_read(data, name, Log({**given, **answer.options})) for answer in answers]
        outcomes = {(each.instance, each.instance and each.instance.unit) for each in trials}
        agree = len(outcomes) == 1 < len(trials) and trials[0].instance is not None
        if agree and not any("skip" in answer.options for answer in answers):
            return trials[0]
        answers = tuple(filter(None, map(_with_outcome, answers, trials)))
    return reading._replace(question=Question(f"{name}: {question.problem}", answers))


def _with_outcome(answer: Answer, trial: Reading) -> Answer | None:
    """Say what an answer leads to. To leave out lines and then stop for good is no way on."""
    if trial.question is not None:
        is_dead_end = "skip" in answer.options and not trial.question.answers
        return None if is_dead_end else answer._replace(outcome=f"Then: {trial.question.problem}")
    instance = trial.certain()
    first = ", ".join(map(instance.unit.write, instance.values[:NUMBERS_TO_SHOW]))
    more = ", …" if len(instance) > NUMBERS_TO_SHOW else "."
    return answer._replace(outcome=f"That gives {counted(len(instance), 'number')}: {first}{more}")


def _read(data: bytes, name: str, log: Log) -> Reading:
    try:
        return Reading(log, _instance(data, name, log))
    except InputError as error:
        return Reading(log, None, error if isinstance(error, Question) else Question(str(error)))


def _instance(data: bytes, name: str, log: Log) -> Instance:
    limits.check_bytes(len(data))
    if is_zip(data):
        table = split_workbook(data, log)
    else:
        text = decode(data, log)
        rows = exported.split_csv(text, log) or code_or_text(text, log)
        table = split_text(rows, log) if isinstance(rows, str) else rows
        del text, rows  # They may be large.
    if found := exported.partition_in(table, log):
        values, unit = found.amounts(log)
        unit = unit or exported.unit_of(found, table.rows[0], values)
    else:
        found = select(find_table(table, log), log)
        log.check_all_used()
        remarks = list(log.remarks)
        values, unit = found.amounts(log)
        if rules := rows_that_are_no_items(found, values, unit, log):
            # Read the rest again, since an average may have more decimals than the items.
            found, log.remarks = found.without(rules, log), remarks
            values, unit = found.amounts(log)
    found.show(log)
    values, names = found.repeated(values, log)
    labels = tuple(names) or None
    return Instance(tuple(values), names=labels, unit=unit, name=name, notices=log.notices())
