"""From the cells of an instance to integers, and the unit that those count."""

import re
from collections.abc import Sequence

from npp_core.files.tables.choices import Log
from npp_core.files.tables.limits import LONGEST_CELL
from npp_core.files.tables.measures import MILLISECONDS, Measure, Term, read_measure
from npp_core.files.tables.numerals import BadCell, Place, integers, is_number
from npp_core.files.tables.options import KILOS
from npp_core.files.tables.table import sample
from npp_core.model.errors import quoted
from npp_core.model.instance import MAX_DIGITS
from npp_core.model.units import CLOCKS, PREFIXES, Unit


def amounts(
    cells: Sequence[str], place: Place, log: Log, separator: str = ""
) -> tuple[list[int], Unit]:
    """Read numbers, durations or sizes. A lone 7M among plain numbers is a typo, not a size."""
    some = [cell.strip()[:LONGEST_CELL] for cell in sample(cells) if cell.strip() != "0"]
    found = [(cell, measure) for cell in some if (measure := read_measure(cell))]
    if found and 2 * len(found) >= len(some):
        sizes = [cell for cell, measure in found if measure.form == "size"]
        are_sizes = 2 * len(sizes) > len(found)
        values, unit = _measured(cells, are_sizes, place, log)
        what = f"{'sizes' if are_sizes else 'durations'}, such as {quoted(found[0][0])}"
        log.remarks.append(f"The values were read as {what}. {_steps(unit)}")
        return values, unit
    values, decimals = integers(cells, place, log, separator)
    if decimals:
        factor = f"{10**decimals:,}" if decimals < 7 else f"10^{decimals}"
        log.remarks.append(
            f"The values have decimals, so they were scaled: multiplied exactly by {factor} to "
            f"make them whole. {_steps(Unit(decimals))}"
        )
    return values, Unit(decimals)


def _steps(unit: Unit) -> str:
    return f"The solvers count in steps of {unit.write(1)}."


def _measured(
    cells: Sequence[str], are_sizes: bool, place: Place, log: Log
) -> tuple[list[int], Unit]:
    def refusal(index: int, cause: object) -> BadCell:
        return BadCell(cells, index, place, cause)

    forms: set[str] = set()
    terms: list[Term] = []
    cell_of_term: list[int] = []
    for index, cell in enumerate(cells):
        measure = _measure(cell.strip()[:LONGEST_CELL], are_sizes)
        if measure is None:
            if re.match(r"\s*[-−–]\d", cell):
                raise refusal(index, "but numbers must not be negative")
            raise refusal(index, f"but the others are {'sizes' if are_sizes else 'durations'}")
        forms.add(measure.form)
        terms += measure.terms
        cell_of_term += [index] * len(measure.terms)

    clock = next((form for form in reversed(CLOCKS) if form in forms), None)
    try:
        numbers, decimals = integers(
            [term.number for term in terms],
            lambda at: place(cell_of_term[at]),
            Log({"decimal": "point"}) if clock else log,
            measured=True,
        )
    except BadCell as error:
        raise refusal(cell_of_term[error.index], error.cause) from None
    suffixes = list(dict.fromkeys(term.suffix for term in terms))
    factors, unit = _size_factors(suffixes, log) if are_sizes else _time_factors(suffixes, clock)
    values = [0] * len(cells)
    for index, number, term in zip(cell_of_term, numbers, terms, strict=True):
        values[index] += number * factors[term.suffix]
    decimals += unit.decimals
    while decimals and not any(value % 10 for value in values):
        values, decimals = [value // 10 for value in values], decimals - 1
    if max(values) >= 10**MAX_DIGITS:
        raise refusal(values.index(max(values)), f"which is past the limit of {MAX_DIGITS} digits")
    return values, Unit(decimals, unit.form, unit.kilo)


def _measure(cell: str, is_size: bool) -> Measure | None:
    if cell == "0":
        return Measure("", [])
    if measure := read_measure(cell):
        return measure if (measure.form == "size") == is_size else None
    # `ls -lh` gives small files in bytes, with no letter.
    return Measure("size", [Term(cell, "")]) if is_size and is_number(cell) else None


def _time_factors(suffixes: list[str], clock: str | None) -> tuple[dict[str, int], Unit]:
    """Count in the file's unit if it has only one, and otherwise in seconds."""
    lengths = {suffix: MILLISECONDS[suffix.strip().lower()] for suffix in suffixes}
    if len(set(lengths.values())) == 1:
        return dict.fromkeys(suffixes, 1), Unit(0, suffixes[0])
    return lengths, Unit(3, clock or "s")


def _size_factors(suffixes: list[str], log: Log) -> tuple[dict[str, int], Unit]:
    """Count in the file's smallest unit."""
    first_letters = {suffix: suffix.strip()[:1].upper().replace("B", "") for suffix in suffixes}
    powers = {suffix: PREFIXES.index(letter) for suffix, letter in first_letters.items()}
    binary = {suffix for suffix in suffixes if "i" in suffix}
    if len({(powers[suffix], suffix in binary) for suffix in suffixes}) == 1:
        return dict.fromkeys(suffixes, 1), Unit(0, suffixes[0])

    kilo = 1024
    if ambiguous := [
        suffix.strip() for suffix in suffixes if powers[suffix] and suffix not in binary
    ]:
        like_du = all(len(suffix) == 1 and suffix.isupper() for suffix in ambiguous)
        likely, reason = (1024, "du -h means") if like_du else (1000, "the SI prefixes mean")
        why = f"K was taken as {likely}, and so on upwards, which is what {reason}."
        kilo = log.choose("kilo", [likely], KILOS, why)
    kilos = {suffix: 1024 if suffix in binary else kilo for suffix in suffixes}
    sizes = {suffix: kilos[suffix] ** powers[suffix] for suffix in suffixes}
    least = min(suffixes, key=sizes.__getitem__)
    if any(size % sizes[least] for size in sizes.values()):  # Such as MB beside GiB.
        return sizes, Unit(0, " B", kilo)
    factors = {suffix: size // sizes[least] for suffix, size in sizes.items()}
    form = " B" if "byte" in least.lower() else least
    return factors, Unit(0, form, kilos[least] if powers[least] else kilo)
