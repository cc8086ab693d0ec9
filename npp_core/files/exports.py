"""Instances and splits as files."""

import csv
import io
from collections.abc import Iterable

from npp_core.files.numbers import read_bytes
from npp_core.files.xlsx import Column, as_amounts, as_integers, as_text, workbook
from npp_core.model.instance import Instance
from npp_core.model.result import Result
from npp_core.model.split import Split
from npp_core.model.text import digits, inert


def course_text(instance: Instance) -> str:
    """Write one number to a line."""
    lines = list(map(digits, instance.values))
    # A plus sign tells the reader that a number is neither a count nor a total. Other programs are
    # not affected: scanf and int() accept the sign.
    if _may_start_with_count(instance):
        lines[0] = "+" + lines[0]
    if len(lines) > 3 and 2 * instance.values[-1] == instance.total:
        lines[-1] = "+" + lines[-1]
    return "\n".join(lines) + "\n"


def _may_start_with_count(instance: Instance) -> bool:
    """Whether the reader would take the first numbers for counts, or ask about them."""
    if min(instance.values[:2]) > 2 * len(instance):
        return False
    reading = read_bytes("\n".join(map(digits, instance.values)).encode(), "", {"total": False})
    return reading.instance != instance or bool(reading.log.notices())


def partition_csv(found: Result | Split) -> str:
    """Write a row for each number, in input order: its place, name, value and set.

    `value` is the integer. If it stands for something else, `amount` is what the user wrote.
    """
    instance = found.instance
    columns: dict[str, Iterable[object]] = {"item": range(1, len(instance) + 1)}
    if instance.names:
        columns["name"] = map(inert, instance.names)
    columns["value"] = map(digits, instance.values)
    if isinstance(found, Result):
        columns["sign"] = found.signs
        columns["set"] = _set_letters(found)
    else:
        columns["set"] = _set_numbers(found)
    if instance.unit:
        columns["amount"] = map(instance.unit.write, instance.values)

    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\r\n")
    writer.writerow(columns)
    writer.writerows(zip(*columns.values(), strict=True))
    return file.getvalue()


def partition_xlsx(found: Result | Split) -> bytes:
    """Write the columns of `partition_csv` as a workbook, with the sums on a second sheet."""
    instance = found.instance
    columns: dict[str, Column] = {"item": as_integers(range(1, len(instance) + 1))}
    if instance.names:
        columns["name"] = as_text(instance.names)
    columns["value"] = as_integers(instance.values)
    if isinstance(found, Result):
        columns["sign"] = as_integers(found.signs)
        columns["set"] = as_text(_set_letters(found))
    else:
        columns["set"] = as_integers(_set_numbers(found))
    if instance.unit:
        columns["amount"] = as_amounts(instance.values, instance.unit)
    facts = _summary(found)
    summary = {"quantity": as_text(list(facts)), "result": as_text(list(facts.values()))}
    return workbook({"Partition": columns, "Summary": summary})


def _summary(found: Result | Split) -> dict[str, str]:
    """Return the rows of the Summary sheet, with amounts in the user's unit."""
    write = found.instance.unit.write
    facts = {"Instance": found.instance.name, "Method": found.method}
    if isinstance(found, Result):
        facts["Residue"] = write(found.residue)
        set_names = ["A", "B"]
    else:
        facts["Largest sum"] = write(found.largest_sum)
        set_names = [str(number) for number in range(1, found.k + 1)]
    facts["Lower bound"] = write(found.lower_bound)
    for name, total in zip(set_names, found.sums, strict=True):
        facts[f"Sum of set {name}"] = write(total)
    return facts


def _set_letters(result: Result) -> list[str]:
    return ["A" if sign > 0 else "B" for sign in result.signs]


def _set_numbers(split: Split) -> list[int]:
    return [index + 1 for index in split.assignment]
