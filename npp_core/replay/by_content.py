"""Roles for the columns of numbers whose headings do not tell, from how the numbers behave."""

import numpy as np

from npp_core.replay import shapes
from npp_core.replay.column import Column
from npp_core.replay.headings import COST, OTHER, RESIDUES, named_role

FEWEST_ROWS_TO_DOUBT_A_NAME = 30

Roles = dict[str, Column | None]  # None is a role that the user has turned down.


class ByContent:
    """Gives each role that is still open to the column in `free` that behaves most like it."""

    def __init__(self, numeric: list[Column], roles: Roles) -> None:
        self.roles = roles
        self.free = [each for each in numeric if named_role(each.heading) in (None, COST)]
        if not self.free and not self._residues:
            self.free = [each for each in numeric if named_role(each.heading) == OTHER][-1:]

    def assign(self, method: str) -> None:
        counters = [each for each in self._unnamed if shapes.counts_upwards(each.rough)]
        # A counter's steps are even, and a clock's are not.
        self._take("iteration", sorted(counters, key=lambda each: len(set(np.diff(each.rough)))))
        clocks = [each for each in self._unnamed if shapes.grows(each.rough)]
        if self._residues or len(clocks) < len(self.free):
            self.free = [each for each in self.free if each not in clocks]
        self._take("temperature", list(filter(self._cools, self.free)))
        bests = filter(self._could_be_best, self.free)
        self._take("best", sorted(bests, key=self._promise_as_best, reverse=True))
        self._current_and_candidate(method)

    @property
    def _residues(self) -> list[Column]:
        return list(filter(None, map(self.roles.get, RESIDUES)))

    @property
    def _unnamed(self) -> list[Column]:
        return [each for each in self.free if not _is_cost(each)]

    def _take(self, role: str, found: list[Column]) -> None:
        leaves_residues = role in RESIDUES or self._residues or len(self.free) > 1
        if found and role not in self.roles and leaves_residues:
            self.roles[role] = found[0]
            self.free.remove(found[0])

    def _others(self, column: Column) -> list[Column]:
        return [each for each in (*self.free, *self._residues) if each is not column]

    def _meetings(self, column: Column) -> int:
        found = (shapes.meetings(column.rough, each.rough) for each in self._others(column))
        return max(found, default=0)

    def _falls(self, column: Column) -> bool:
        iteration = self.roles.get("iteration")
        within_runs = None if iteration is None else np.diff(iteration.rough) >= 0
        return shapes.never_rises(column.rough, within_runs)

    def _cools(self, column: Column) -> bool:
        if column.heading.lower() == "t":
            return True
        apart = not _is_cost(column) and self._meetings(column) < 2
        return apart and self._falls(column) and shapes.is_schedule(column.rough)

    def _could_be_best(self, column: Column) -> bool:
        if not self._falls(column):
            return False
        if _is_cost(column) or not self._others(column) or self._meetings(column):
            return True
        # In a log of every 100th iteration, the best may never be seen to meet the current.
        above = self._residues or self._others(column)
        below = any(shapes.stays_above(each.rough, column.rough) for each in above)
        improves = bool(np.any(np.diff(column.rough) < 0))
        return improves and (below or not any(map(self._wanders, above)))

    def _wanders(self, column: Column) -> bool:
        return column in self._residues or not self._falls(column)

    def _promise_as_best(self, column: Column) -> tuple[bool, ...]:
        improves = bool(np.any(np.diff(column.rough) < 0))
        return self._meetings(column) > 0, _is_cost(column), improves, shapes.whole(column.rough)

    def _could_be_residue(self, column: Column) -> bool:
        if _is_cost(column):
            return True
        best, plausible = self.roles.get("best"), not self._falls(column)
        if best is None:
            return not self._residues or (plausible and not column.heading)
        sure = shapes.meetings(column.rough, best.rough) or (plausible and not column.heading)
        return bool(sure) and shapes.stays_above(column.rough, best.rough)

    def _current_and_candidate(self, method: str) -> None:
        found = list(filter(self._could_be_residue, self.free))
        found.sort(
            key=lambda each: (not _is_cost(each), not self._meetings(each), self._falls(each))
        )
        if not self._residues and found[1:] and not self._meetings(found[0]):
            del found[1:]  # Nothing shows that the others are residues too.
        open_roles = [role for role in ("current", "candidate") if role not in self.roles]
        if len(open_roles) == 2 and len(found) > 1:
            first, second = (each.rough for each in found[:2])
            if shapes.following(second, first) > shapes.following(first, second):
                found[:2] = found[1::-1]
        elif len(open_roles) == 2 and found and self._is_candidate(found[0], method):
            open_roles.reverse()
        self.roles.update(zip(open_roles, found, strict=False))

    def _is_candidate(self, column: Column, method: str) -> bool:
        """Judge a lone column. Unlike a candidate, the current stays put when a move is refused."""
        best = self.roles.get("best")
        if method in ("rr", "hc") and not column.heading:
            return not self._falls(column)
        if best is None or self.roles.get("temperature") or method == "sa":
            return False
        too_short = column.heading and len(column.rough) < FEWEST_ROWS_TO_DOUBT_A_NAME
        return not too_short and shapes.never_rests(column.rough, best.rough)


def _is_cost(column: Column) -> bool:
    return named_role(column.heading) == COST
