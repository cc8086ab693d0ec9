"""Give each column of a log its role: as the user says, and then by an ordered list of rules."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from npp_core.errors import check_choice
from npp_core.methods import REPRESENTATIONS, SEARCHES
from npp_core.replay import behaviour
from npp_core.replay.column import LogColumn
from npp_core.replay.headings import COST, KEYS, OTHER, RESIDUES, ROLES, named_role, says_cost
from npp_core.tables.choices import find_named
from npp_core.tables.columns import Kind
from npp_core.tables.headings import words_of
from npp_core.tables.rules import Rule

FEWEST_ROWS_TO_DOUBT_A_HEADING = 30


class Assignment:
    """The roles that have been given so far. Each public method is one of the rules.

    Attributes:
        roles: Each role's column, or None if the user says that the log has none.
        ruled_out: Columns of numbers that are neither residues nor temperatures.
        method: The search that the file's name suggests.
    """

    def __init__(
        self, columns: list[LogColumn], roles: dict[str, LogColumn | None], method: str
    ) -> None:
        self.columns, self.roles, self.method = columns, roles, method
        self.ruled_out: list[LogColumn] = []

    @property
    def residues(self) -> list[LogColumn]:
        return list(filter(None, map(self.roles.get, RESIDUES)))

    @property
    def unused(self) -> list[LogColumn]:
        return [each for each in self.columns if each.cells and each not in self.roles.values()]

    @property
    def open(self) -> list[LogColumn]:
        """The columns of numbers whose content may still earn them a role."""
        numeric = [
            each for each in self.unused if each.has_plain_numbers and each not in self.ruled_out
        ]
        found = [each for each in numeric if named_role(each.heading) in (None, COST)]
        if found or self.residues:
            return found
        return [each for each in numeric if named_role(each.heading) == OTHER][-1:]

    @property
    def is_in_doubt(self) -> bool:
        """Whether a column of numbers is unused, while no heading names the residues."""
        return bool(self.open) and not any(named_role(each.heading) for each in self.residues)

    def take_by_heading(self) -> None:
        for role in ROLES:
            named = [each for each in self.unused if named_role(each.heading) == role]
            if role not in self.roles and (fitting := [c for c in named if self._fits(c, role)]):
                self.roles[role] = max(fitting, key=lambda each: _rank_by_heading(each, role))

    def take_labels(self) -> None:
        for column in self.unused:
            texts = {cell.lower() for cell in column.cells}
            if texts <= set(SEARCHES):
                self.roles.setdefault("method", column)
            elif texts <= set(REPRESENTATIONS):
                self.roles.setdefault("representation", column)
            elif (
                not column.heading
                and len(texts) > 1
                and len(self.columns) > 2
                and column.kind == Kind.FLAG
            ):
                self.roles.setdefault("accepted", column)

    def take_iteration(self) -> None:
        if "iteration" not in self.roles and (counters := self._counters()):
            # A counter's steps are even, and a clock's are not.
            first = min(counters, key=lambda each: len(set(np.diff(each.numbers))))
            if self.residues or self.open != [first]:
                self.roles["iteration"] = first

    def rule_out_counters(self) -> None:
        """Counters and dates are never residues, nor are ids and clocks if others are there."""
        unnamed = [
            each
            for each in self.unused
            if each.has_plain_numbers and named_role(each.heading) != COST
        ]
        self.ruled_out += [each for each in unnamed if each.kind in (Kind.COUNTER, Kind.DATE)]
        unlikely = [
            each
            for each in self.open
            if each in unnamed and (each.kind == Kind.ID or behaviour.grows(each.numbers))
        ]
        if self.residues or len(unlikely) < len(self.open):
            self.ruled_out += unlikely

    def take_temperature(self) -> None:
        if "temperature" not in self.roles and (self.residues or len(self.open) > 1):
            found = [each for each in self.open if each.heading.lower() == "t" or self._cools(each)]
            if found:
                self.roles["temperature"] = found[0]

    def take_best(self) -> None:
        if "best" not in self.roles and (found := list(filter(self._could_be_best, self.open))):
            self.roles["best"] = max(found, key=self._rank_as_best)

    def take_current_and_candidate(self) -> None:
        found = list(filter(self._could_be_residue, self.open))
        found.sort(
            key=lambda each: (not _is_cost(each), not self._agreements(each), self._falls(each))
        )
        if not self.residues and found[1:] and not self._agreements(found[0]):
            del found[1:]  # Nothing shows that the others are residues too.
        open_roles = [role for role in ("current", "candidate") if role not in self.roles]
        if len(open_roles) == 2 and len(found) > 1:
            first, second = (each.numbers for each in found[:2])
            if behaviour.rank_as_current(second, first) > behaviour.rank_as_current(first, second):
                found = [found[1], found[0]]
        elif len(open_roles) == 2 and found and self._holds_candidates(found[0]):
            open_roles.reverse()
        self.roles.update(zip(open_roles, found, strict=False))

    def _fits(self, column: LogColumn, role: str) -> bool:
        """Whether a column's content allows the role that its heading suggests."""
        words = words_of(column.heading).split()
        if role == "accepted":
            return column.has_flags
        if role in (*KEYS, "unit"):
            return role != "run" or "iteration" in self.roles or column not in self._counters()
        if not column.has_plain_numbers:
            return False
        if role == "iteration" and not behaviour.counts_upwards(column.numbers):
            # It may be a setting, such as n. If no other column counts, it is a faulty iteration.
            is_faulty = behaviour.grows(column.numbers) or not self._counters()
            return is_faulty and len(column.heading) > 1
        if (
            role == "best"
            and words[0] == "min"
            and len(words) > 1
            and not says_cost(column.heading)
        ):
            return self._falls(column)  # It may be a setting, such as min_samples.
        return True

    def _counters(self) -> list[LogColumn]:
        """Return the columns that could be the iteration, although their headings do not say so."""
        found = []
        for column in self.unused:
            role = named_role(column.heading)
            if role in (None, "run") and column.has_plain_numbers and column.kind != Kind.DATE:
                # A number of the run or the trial that is new in every row numbers the rows.
                is_new = role is None or bool(np.all(np.diff(column.numbers) > 0))
                if is_new and len(column.numbers) > 1 and behaviour.counts_upwards(column.numbers):
                    found.append(column)
        return found

    def _others(self, column: LogColumn) -> list[LogColumn]:
        return [each for each in (*self.open, *self.residues) if each is not column]

    def _agreements(self, column: LogColumn) -> int:
        found = (
            behaviour.agreements(column.numbers, each.numbers) for each in self._others(column)
        )
        return max(found, default=0)

    def _falls(self, column: LogColumn) -> bool:
        iteration = self.roles.get("iteration")
        within_runs = None if iteration is None else np.diff(iteration.numbers) >= 0
        return behaviour.never_rises(column.numbers, within_runs)

    def _cools(self, column: LogColumn) -> bool:
        is_unrelated = not _is_cost(column) and self._agreements(column) < 2
        return is_unrelated and self._falls(column) and behaviour.is_schedule(column.numbers)

    def _could_be_best(self, column: LogColumn) -> bool:
        if not self._falls(column):
            return False
        if _is_cost(column) or not self._others(column) or self._agreements(column):
            return True
        # In a log of every 100th iteration, the best may never be seen to equal the current.
        others = self.residues or self._others(column)
        is_lower = any(behaviour.stays_above(each.numbers, column.numbers) for each in others)
        has_current = bool(self.residues) or not all(map(self._falls, others))
        return behaviour.improves(column.numbers) and (is_lower or not has_current)

    def _rank_as_best(self, column: LogColumn) -> tuple[bool, ...]:
        improves, whole = behaviour.improves(column.numbers), behaviour.whole(column.numbers)
        return self._agreements(column) > 0, _is_cost(column), improves, whole

    def _could_be_residue(self, column: LogColumn) -> bool:
        if _is_cost(column):
            return True
        best = self.roles.get("best")
        is_plausible = not column.heading and not self._falls(column)
        if best is None:
            return not self.residues or is_plausible
        is_related = is_plausible or behaviour.agreements(column.numbers, best.numbers) > 0
        return is_related and behaviour.stays_above(column.numbers, best.numbers)

    def _holds_candidates(self, column: LogColumn) -> bool:
        """Decide whether the only residue column left holds candidates or current residues."""
        best = self.roles.get("best")
        if self.method in ("rr", "hc") and not column.heading:
            return not self._falls(column)
        if best is None or self.roles.get("temperature") or self.method == "sa":
            return False
        is_too_short = column.heading and len(column.numbers) < FEWEST_ROWS_TO_DOUBT_A_HEADING
        return not is_too_short and behaviour.seldom_repeats(column.numbers, best.numbers)


# In each example, the last column gets the role that the rule gives.
ROLE_RULES: tuple[Rule[Callable[[Assignment], None]], ...] = (
    Rule("a heading names the role", Assignment.take_by_heading, "x,best\n9,5\n4,7", "best"),
    Rule("names of searches, or flags", Assignment.take_labels, "9,hc\n4,hc", "method"),
    Rule("the iteration counts up", Assignment.take_iteration, "a,b\n9,100\n4,200", "iteration"),
    Rule("a counter is no residue", Assignment.rule_out_counters, "0,1,9\n1,2,4\n2,3,7", "current"),
    Rule(
        "the temperature falls steadily",
        Assignment.take_temperature,
        "a,b\n7,80\n9,40\n4,20",
        "temperature",
    ),
    Rule("the best never rises", Assignment.take_best, "a,b\n9,9\n12,9\n4,4", "best"),
    Rule("other residues", Assignment.take_current_and_candidate, "9\n12\n4", "current"),
)


def assign_roles(columns: list[LogColumn], given: Mapping[str, Any], method: str) -> Assignment:
    """`given` has the user's columns, by heading or number. `method` is from the file's name."""
    headings = {each.number: each.heading for each in columns}
    roles: dict[str, LogColumn | None] = {}
    for role, wanted in given.items():
        check_choice("A key of columns", role, ROLES)
        roles[role] = (
            None if wanted is None else columns[find_named(wanted, headings, "column") - 1]
        )
    assignment = Assignment(columns, roles, method)
    for rule in ROLE_RULES:
        rule.apply(assignment)
    # A column that should hold residues is taken, so that the refusal names its first cell.
    expected = [each for each in columns if named_role(each.heading) in (*RESIDUES, COST)]
    if expected and not assignment.residues:
        roles.setdefault("best", expected[0])
    return assignment


def _is_cost(column: LogColumn) -> bool:
    return named_role(column.heading) == COST


def _rank_by_heading(column: LogColumn, role: str) -> tuple[bool, bool, bool, bool, int]:
    """Rank "best" above "best_score", and that above "best_config". Of equals, the first wins."""
    words = words_of(column.heading)
    counts = role == "iteration" and behaviour.counts_upwards(column.numbers)
    return words == role, counts, len(words) > 1, says_cost(column.heading), -len(words.split())
