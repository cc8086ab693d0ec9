"""From a log's columns and their roles to a recording of each search in it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from npp_core.files.logs.column import LogColumn, times_ten
from npp_core.files.logs.headings import KEYS, RESIDUES
from npp_core.files.logs.rows import RUN_TITLE
from npp_core.files.tables.choices import Log, Question
from npp_core.files.tables.finding import HEADER_AGAIN
from npp_core.files.tables.headings import words_of
from npp_core.model.errors import InputError
from npp_core.model.methods import METHODS, REPRESENTATIONS, SEARCHES, search_label
from npp_core.model.recording import Recording
from npp_core.model.text import from_inert
from npp_core.model.units import PLAIN, read_unit

MAX_SEARCHES = 10_000
MAX_ITERATION = 2**53
UNTITLED = "Trace"

Rows = NDArray[np.intp]


class Name(NamedTuple):
    representation: str = ""
    method: str = ""
    run: str = ""

    @property
    def title(self) -> str:
        representation, method = self.representation.lower(), self.method.lower()
        known = METHODS[method] if method in SEARCHES else None
        search = f"{self.representation} {known.short_label if known else self.method}"
        if representation in REPRESENTATIONS or (known and known.own_representation):
            search = search_label(representation, method if known else self.method)
        search, run = search.strip()[:60], self.run[:30]
        if not search:
            return run.capitalize()
        return f"{search}, {run}" if run else search


class Searches:
    """Reads each column for its role. One that turns out to have none is taken out of `roles`."""

    def __init__(self, roles: dict[str, LogColumn], lines: NDArray[np.int32], log: Log) -> None:
        self.roles, self.lines, self.log = roles, lines, log
        self.titles = [each.line for each in log.left_out if each.rule in (HEADER_AGAIN, RUN_TITLE)]
        # The first residue column may have no gaps. Any other is optional.
        self.main = next(role for role in RESIDUES if role in roles)
        self.residues = {role: roles[role].exact() for role in RESIDUES if role in roles}
        self.iteration = self._iterations(roles["iteration"]) if "iteration" in roles else None
        self.temperature = roles["temperature"].temperatures() if "temperature" in roles else None
        self.accepted = roles["accepted"].flags() if "accepted" in roles else None
        unit = read_unit(" ".join(roles["unit"].labels[1][:2])) if "unit" in roles else PLAIN
        self.decimals = max(each.decimals for each in self.residues.values())
        self.unit = replace(unit, decimals=unit.decimals + self.decimals)
        self._join_inner_loops()

    def recordings(self, default: Name) -> list[Recording]:
        """`default` names the search where the columns do not."""
        found: list[Recording] = []
        for name, rows in self._groups(default):
            runs = self._runs(rows)
            if len(found) + len(runs) > MAX_SEARCHES:
                raise InputError(f"The file has more than {MAX_SEARCHES:,} searches.")
            for number, run in enumerate(runs, 1):
                numbered = name._replace(run=f"{name.run or 'run'} {number}") if runs[1:] else name
                found.append(self._recording(numbered, run))
        return found

    def _iterations(self, column: LogColumn) -> NDArray[np.int64]:
        values, decimals, gaps = column.exact()
        if gaps.any():
            raise column.gap_at(int(np.argmax(gaps)))
        if decimals or values.max() > MAX_ITERATION:
            raise InputError(f"The values of {column.name} are not whole numbers below 2^53.")
        return values.astype(np.int64, copy=False)

    def _join_inner_loops(self) -> None:
        """Number the rows instead, if the iteration starts again at each temperature of one run."""
        if self.iteration is None or self.temperature is None or self.roles.keys() & KEYS:
            return
        restarts = self.iteration[1:] < self.iteration[:-1]
        before, after = self.temperature[:-1], self.temperature[1:]
        cools = restarts & (after < before)
        if not cools.any() or np.any((after != before) & ~restarts):
            return
        # Separate runs at fixed temperatures look the same, but each begins at a high residue.
        residues = self.residues[self.main].values
        if 2 * np.count_nonzero(cools & (residues[1:] > residues[:-1])) > np.count_nonzero(cools):
            return
        rows = np.arange(len(self.lines))
        first_rows = np.where(np.append(True, restarts & ~cools), rows, 0)
        self.iteration = rows - np.maximum.accumulate(first_rows)
        column = self.roles.pop("iteration")
        self._remark(f"The count in {column.name} starts again at each temperature of a run.")

    def _groups(self, default: Name) -> Iterator[tuple[Name, Rows]]:
        """Group the rows by the columns that name a search, in the order of their first rows."""
        for role in [role for role in KEYS if role in self.roles and not self._names_runs(role)]:
            del self.roles[role]
        keys = {role: self.roles[role] for role in KEYS if role in self.roles}
        combinations = math.prod(len(column.labels[1]) for column in keys.values())
        code = np.zeros(len(self.lines), np.min_scalar_type(combinations))
        for column in keys.values():
            code = code * len(column.labels[1]) + column.labels[0]
        order = np.argsort(code, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(code[order])) + 1)
        for rows in sorted(groups, key=lambda rows: int(rows[0])):
            texts = {
                role: from_inert(each.labels[1][each.labels[0][rows[0]]])
                for role, each in keys.items()
            }
            if texts.get("run", "").isdecimal():
                texts["run"] = f"{words_of(keys['run'].heading) or 'run'} {texts['run']}"
            yield (Name() if "method" in keys else default)._replace(**texts), rows

    def _names_runs(self, role: str) -> bool:
        """A column of each row's move or trial number does not divide the log into searches."""
        column = self.roles[role]
        count = len(column.labels[1])
        if count == 1:
            return role != "run"
        if count > MAX_SEARCHES or words_of(column.heading) == role != "run":
            return count <= MAX_SEARCHES
        if self.iteration is None:
            return 2 * count <= len(self.lines)
        return bool(np.any(np.diff(self.iteration) <= 0))

    def _runs(self, rows: Rows) -> list[Rows]:
        """A run ends at a header, or where the iteration goes back to its start."""
        starts = np.searchsorted(self.lines[rows], self.titles)
        starts = starts[(starts > 0) & (starts < len(rows))]
        if self.iteration is None:
            return np.split(rows, np.unique(starts))
        iteration, residues = self.iteration[rows], self.residues[self.main].values
        # Some programs print the header on every screenful of one run.
        goes_on = iteration[starts] > iteration[starts - 1]
        goes_on &= (self.main != "best") | (residues[rows[starts]] <= residues[rows[starts - 1]])
        backs = np.flatnonzero(iteration[1:] < iteration[:-1]) + 1
        for at in np.setdiff1d(backs[iteration[backs] > max(iteration[0], 1)], starts):
            line = int(self.lines[rows[at]])
            problem = f"Line {line:,} has iteration {iteration[at]:,} after {iteration[at - 1]:,}."
            advice = "Iterations must rise, or start again for a new run."
            raise Question(f"{problem} {advice}", self.log.skipping([line]))
        return np.split(rows, np.union1d(backs, starts[~goes_on]))

    def _recording(self, name: Name, rows: Rows) -> Recording:
        rows, iteration = self._numbered(rows)
        gaps = self.residues[self.main].gaps[rows]
        first = int(np.argmin(gaps))  # A program may log its best as infinite before it starts.
        missing = rows[first:][gaps[first:]]
        if len(missing):
            raise self.roles[self.main].gap_at(missing[0])
        if first:
            self._remark(f"Line {self.lines[rows[0]]:,} has no {self.main} yet, and was left out.")
        rows, iteration = rows[first:], iteration[first:]
        residues = {role: self._residues(role, rows) for role in self.residues}
        if self.main != "best":
            residues["best"] = np.minimum.accumulate(residues[self.main])
        temperature = None
        if self.temperature is not None and not np.isnan(_take(self.temperature, rows)).all():
            temperature = times_ten(_take(self.temperature, rows), self.decimals)
        representation, method = (
            text.lower() if text.lower() in (*REPRESENTATIONS, *SEARCHES) else text
            for text in name[:2]
        )
        return Recording(
            title=name.title or UNTITLED,
            method=method,
            representation=representation,
            iteration=iteration,
            line=_take(self.lines, rows),
            temperature=temperature,
            accepted=None if self.accepted is None else _take(self.accepted, rows),
            unit=self.unit,
            best_is_derived=self.main != "best",
            iteration_is_derived=self.iteration is None,
            **residues,
        )

    def _numbered(self, rows: Rows) -> tuple[Rows, NDArray[np.int64]]:
        if self.iteration is None:
            return rows, np.arange(len(rows))
        iteration = _take(self.iteration, rows)
        repeats = np.flatnonzero(iteration[1:] == iteration[:-1])
        if not len(repeats):
            return rows, iteration
        at = repeats[0] + 1
        fault = f"Line {self.lines[rows[at]]:,} repeats iteration {iteration[at]:,}"
        if 3 * len(repeats) >= len(rows):  # The column counts an outer loop.
            self._remark(f"{fault}, so the rows were counted instead.")
            return rows, np.arange(len(rows))
        self._remark(f"{fault}. Of such rows, the last was kept.")
        return np.delete(rows, repeats), np.delete(iteration, repeats)

    def _residues(self, role: str, rows: Rows) -> Any:
        values, decimals, gaps = self.residues[role]
        values = times_ten(_take(values, rows), self.decimals - decimals)
        missing = rows[gaps[rows]]
        if len(missing) == 1 < len(rows) and missing[0] == rows[0]:
            # The start has no candidate in some programs' traces; ours repeat the start there.
            return np.concatenate((self._residues(self.main, rows[:1]), values[1:]))
        if 0 < len(missing) < len(rows):
            fault = f"Line {self.lines[missing[0]]:,} has no {role}."
            self._remark(f"{fault} So that column was not used for its search.")
        return None if len(missing) else values

    def _remark(self, text: str) -> None:
        if len(self.log.remarks) < 10:  # Each run of a log is likely to have the same fault.
            self.log.remarks.append(text)


def _take(column: NDArray[Any], rows: Rows) -> NDArray[Any]:
    """Return these rows, which are in order. If none between is missing, they need no copy."""
    if rows[-1] - rows[0] + 1 == len(rows):
        return column[rows[0] : rows[-1] + 1]
    return column[rows]
