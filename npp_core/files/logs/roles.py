"""Give each column of a log its role: as the user says, by its heading, or by its numbers.

The order of the steps is the only order that matters. Each step has weaker evidence than the one
before, so it looks only at the columns that are still unused, and fills only the roles still open.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from npp_core.files.logs import behaviour
from npp_core.files.logs.column import LogColumn
from npp_core.files.logs.headings import COST, KEYS, OTHER, RESIDUES, ROLES, named_role, says_cost
from npp_core.files.tables.choices import Answer, Question
from npp_core.files.tables.columns import FLAGS, Kind
from npp_core.files.tables.headings import words_of
from npp_core.files.tables.options import find_named, name_or_number
from npp_core.model.errors import InputError, check_choice
from npp_core.model.methods import REPRESENTATIONS, SEARCHES

FEWEST_ROWS_TO_DOUBT_A_HEADING = 30  # In fewer rows, a hot annealer may well never stay put.


class Assignment:
    """`roles` has each role's column, or None if the user says that the log has none."""

    def __init__(self, columns: list[LogColumn], given: Mapping[str, Any], method: str) -> None:
        """`given` has the user's columns, by heading or number. `method` is the file name's."""
        self.columns, self.method = columns, method
        self.headings = {each.number: each.heading for each in columns}
        self.roles: dict[str, LogColumn | None] = {}
        for role, wanted in given.items():
            number = None if wanted is None else find_named(wanted, self.headings, "column")
            self.roles[check_choice("A key of columns", role, ROLES)] = (
                None if number is None else columns[number - 1]
            )
        self._check_one_row_each()
        self._take_iteration()
        for role in ROLES:
            self._take(role, self._headed_as(role))
        self._take_by_words()
        self._take_by_numbers()
        # A column that should hold the residues is taken anyway, so that its fault is named.
        if not self.residues:
            headed = (*RESIDUES, COST)
            self._take(
                "best", [each for each in self._unused() if named_role(each.heading) in headed]
            )

    @property
    def residues(self) -> list[LogColumn]:
        return list(filter(None, map(self.roles.get, RESIDUES)))

    def _unused(self) -> list[LogColumn]:
        return [each for each in self.columns if each.cells and each not in self.roles.values()]

    def _take(self, role: str, columns: list[LogColumn]) -> None:
        """Give the role to the first of these columns, if it is still open."""
        if columns:
            self.roles.setdefault(role, columns[0])

    def _check_one_row_each(self) -> None:
        labels = set(map(named_role, self.columns[0].cells))
        if len(self.columns) == 2 and "iteration" in labels and labels & {COST, *RESIDUES}:
            raise InputError("Each iteration takes several lines. Print its numbers in one line.")

    def _take_iteration(self) -> None:
        """Take the column that counts best. One that is only headed so will show its fault."""
        numeric = [each for each in self._unused() if each.has_plain_numbers]
        headed = [each for each in numeric if named_role(each.heading) == "iteration"]
        may_count = [
            each for each in numeric if named_role(each.heading) in (None, "iteration", "run")
        ]
        if len(numeric) == 1:  # The only column must be the residues.
            may_count = []
        counting = [each for each in may_count if behaviour.counts_upwards(each.numbers)]

        def unlike_a_counter(column: LogColumn) -> tuple[bool, int, float]:
            """A counter has even steps and starts low, unlike a clock."""
            return column not in headed, len(set(np.diff(column.numbers))), column.numbers[0]

        # A heading of one letter, such as i, is too little to go by alone.
        clearly_headed = [each for each in headed if len(each.heading) > 1]
        self._take("iteration", sorted(counting, key=unlike_a_counter) or clearly_headed)

    def _headed_as(self, role: str) -> list[LogColumn]:
        """Return the columns whose heading and contents both suit a role, the likeliest first."""
        named = [each for each in self._unused() if named_role(each.heading) == role]
        if role == "iteration":
            return []  # `_take_iteration` has judged these.
        if role == "accepted":
            named = [each for each in named if each.share(lambda cell: cell.lower() in FLAGS) == 1]
        elif role not in (*KEYS, "unit"):
            named = [each for each in named if each.has_plain_numbers]
        if role == "best":  # It may be the best of one round, or a setting such as min_size.
            says_best = [each for each in named if "best" in each.heading.lower()]
            named = list(filter(self._falls, named)) or says_best
        return sorted(named, key=lambda each: _rank_by_heading(each, role))

    def _take_by_words(self) -> None:
        for column in self._unused():
            texts = {cell.lower() for cell in column.cells}
            is_flag = column.kind == Kind.FLAG and len(texts) > 1 and len(self.columns) > 2
            if texts <= set(SEARCHES):
                self._take("method", [column])
            elif texts <= set(REPRESENTATIONS):
                self._take("representation", [column])
            elif is_flag and not column.heading:
                self._take("accepted", [column])

    def _take_by_numbers(self) -> None:
        found = self._may_hold_residues()
        if self.residues or len(found) > 1:  # A log is never only its temperature.
            self._take("temperature", [each for each in found if self._cools(each, found)])
            found = [each for each in found if each is not self.roles.get("temperature")]
        related = self._related_residues(found)
        best = [] if self.roles.get("best") else list(filter(self._falls, related))[:1]
        self._take("best", best)
        self._take_current_and_candidate([each for each in related if each not in best])

    def _related_residues(self, found: list[LogColumn]) -> list[LogColumn]:
        """Residues agree with each other in some rows, or are headed as costs, or stand alone."""
        agreeing = [each for each in found if self._agreements(each, found)]
        costs = [each for each in found if _is_cost(each) and each not in agreeing]
        if not self.residues and not agreeing:
            return self._only_one(costs or found)
        return sorted(agreeing, key=_is_cost, reverse=True) + costs

    def _may_hold_residues(self) -> list[LogColumn]:
        """A column that only rises is a clock or a count. A mean will do, for want of another."""
        numeric = [each for each in self._unused() if each.has_plain_numbers]
        not_growing = [each for each in numeric if not behaviour.grows(each.numbers)]
        found = [
            each for each in not_growing if named_role(each.heading) in (None, COST, "iteration")
        ]
        if found or self.residues:
            return found
        statistics = [each for each in not_growing if named_role(each.heading) == OTHER]
        return list(filter(_is_cost, numeric)) or statistics

    def _only_one(self, columns: list[LogColumn]) -> list[LogColumn]:
        answers = []
        for each in columns:
            role = "best" if self._falls(each) else "current"
            chosen = {role: name_or_number(each.number, self.headings)}
            answers.append(Answer(f"Take {each.name}", {"columns": chosen}))
        if len(answers) > 1:
            raise Question("Several columns could be the residues. Which is it?", answers)
        return columns

    def _take_current_and_candidate(self, found: list[LogColumn]) -> None:
        open_roles = [role for role in ("current", "candidate") if role not in self.roles]
        if len(open_roles) == 2 and len(found) > 1:
            first, second = (each.numbers for each in found[:2])
            if behaviour.rank_as_current(second, first) > behaviour.rank_as_current(first, second):
                open_roles.reverse()
        elif len(open_roles) == 2 and found and self._holds_candidates(found[0]):
            open_roles.reverse()
        self.roles.update(zip(open_roles, found, strict=False))

    def _agreements(self, column: LogColumn, among: list[LogColumn]) -> int:
        others = (each for each in (*among, *self.residues) if each is not column)
        return sum(behaviour.agreements(column.numbers, each.numbers) for each in others)

    def _falls(self, column: LogColumn) -> bool:
        iteration = self.roles.get("iteration")
        counted = np.arange(len(column.numbers)) if iteration is None else iteration.numbers
        return behaviour.never_rises(column.numbers, np.diff(counted) >= 0)

    def _cools(self, column: LogColumn, among: list[LogColumn]) -> bool:
        # Residue columns share values. A temperature may equal one of them once, by chance.
        is_unrelated = not _is_cost(column) and self._agreements(column, among) < 2
        is_schedule = is_unrelated and self._falls(column) and behaviour.is_schedule(column.numbers)
        return is_schedule or column.heading.lower() == "t"

    def _holds_candidates(self, column: LogColumn) -> bool:
        """Decide whether the only residue column left holds candidates or current residues."""
        best = self.roles.get("best")
        if self.method in ("rr", "hc") and not column.heading:  # Their current never rises.
            return not self._falls(column)
        # A hot annealer's current seldom repeats either, so there the test below tells nothing.
        if best is None or self.roles.get("temperature") or self.method == "sa":
            return False
        is_too_short = column.heading and len(column.numbers) < FEWEST_ROWS_TO_DOUBT_A_HEADING
        return not is_too_short and behaviour.seldom_repeats(column.numbers, best.numbers)


def _is_cost(column: LogColumn) -> bool:
    return named_role(column.heading) == COST


def _rank_by_heading(column: LogColumn, role: str) -> tuple[bool, bool, int]:
    """Put "best" before "best_score", and that before "best_config"."""
    words = words_of(column.heading)
    return words != role, not says_cost(column.heading), len(words.split())
