"""Which column of a log is which: by the user's word, then by its heading, then by its content."""

from collections.abc import Mapping
from typing import Any

from npp_core.errors import InputError, check_choice, quoted
from npp_core.methods import REPRESENTATIONS, SEARCHES
from npp_core.replay import shapes
from npp_core.replay.by_content import ByContent, Roles
from npp_core.replay.column import Column
from npp_core.replay.headings import COST, KEYS, RESIDUES, ROLES, named_role, says_cost, words_of


def assign_roles(columns: list[Column], given: Mapping[str, Any], method: str) -> dict[str, Column]:
    """`given` has the user's columns, by heading or number. `method` is from the file's name."""
    roles: Roles = {
        check_choice("A key of columns", role, ROLES): _find(wanted, columns)
        for role, wanted in given.items()
    }
    for role in ROLES:
        named = [each for each in _free(columns, roles) if named_role(each.heading) == role]
        if role not in roles and (fitting := [each for each in named if _fits(each, role)]):
            roles[role] = max(fitting, key=lambda each: _plainness(each, role))
    _labels_by_content(columns, roles)
    ByContent([each for each in _free(columns, roles) if each.is_numeric], roles).assign(method)
    if not any(map(roles.get, RESIDUES)):
        # A column that should hold residues is taken, so that the refusal names its first cell.
        should = [each for each in columns if named_role(each.heading) in (*RESIDUES, COST)]
        if should and "best" not in roles:
            roles["best"] = should[0]
    return {role: column for role in ROLES if (column := roles.get(role))}


def _find(wanted: object, columns: list[Column]) -> Column | None:
    if wanted is None:
        return None
    by_name = [each for each in columns if each.heading.casefold() == str(wanted).casefold()]
    by_number = [each for each in columns if str(each.number) == str(wanted)]
    for found in by_name + by_number if isinstance(wanted, str) else by_number:
        return found
    known = ", ".join(each.name for each in columns[:10])
    raise InputError(f"There is no column {quoted(wanted)}. There are: {known}.")


def _free(columns: list[Column], roles: Roles) -> list[Column]:
    return [each for each in columns if each.some and each not in roles.values()]


def _fits(column: Column, role: str) -> bool:
    if role == "accepted":
        return column.is_flags
    if role == "iteration" and len(column.heading) == 1:  # n may be the count of the numbers.
        return shapes.counts_upwards(column.rough)
    return column.is_numeric or role in (*KEYS, "unit")


def _plainness(column: Column, role: str) -> tuple[bool, bool, bool, int]:
    """Rank "best" above "best_score", and that above "best_config". Of equals, the first wins."""
    words = words_of(column.heading)
    counts = role == "iteration" and shapes.counts_upwards(column.rough)
    return words == role, counts, says_cost(column.heading), -len(words.split())


def _labels_by_content(columns: list[Column], roles: Roles) -> None:
    for column in _free(columns, roles):
        texts = {cell.lower() for cell in column.some}
        if texts <= set(SEARCHES):
            roles.setdefault("method", column)
        elif texts <= set(REPRESENTATIONS):
            roles.setdefault("representation", column)
        elif column.is_flags and len(texts) > 1 and not column.heading and len(columns) > 2:
            roles.setdefault("accepted", column)
