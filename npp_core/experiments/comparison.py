"""`compare`: a few searches, each run many times on one instance and on common seeds."""

import os
import pickle
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import cached_property
from itertools import takewhile
from typing import TYPE_CHECKING, Any, NamedTuple, TextIO

import numpy as np

from npp_core.execution.batch import Outcome
from npp_core.execution.parallel import run_all
from npp_core.execution.time_slices import until_failure
from npp_core.experiments.convergence import best_at, iteration_seconds, log_grid
from npp_core.experiments.ranking import Ranking, rank
from npp_core.experiments.sweep import over_seeds
from npp_core.files.links.entries import MAX_ENTRIES
from npp_core.files.numbers.from_python import Numbers, as_instance
from npp_core.model.control import Cancel, Progress, RunControl
from npp_core.model.errors import InputError, check_choice, check_integer, quoted
from npp_core.model.instance import Instance
from npp_core.model.methods import RULE_PARAMETERS
from npp_core.model.search import CLASSIC_ITERATIONS, Search
from npp_core.model.showing import Summarised, from_above
from npp_core.model.text import csv_text, digits, in_ascii, inert, listed
from npp_core.model.writing import write_file

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure

MAX_RUNS = 100_000
ENTRY_ARGUMENTS = ("method", "representation", "start", "schedule", *RULE_PARAMETERS, "iterations")
CSV_HEADERS = {
    "curves": ("algorithm", "run", "evaluations", "best"),
    # IOHanalyzer's upload form picks its columns by position, in this order.
    "iohanalyzer": ("evaluations", "value", "function", "algorithm", "dimension", "run"),
}


class RunGrid:
    """The runs of a comparison: a column for each entry, and a row for each seed."""

    def __init__(self, entries: Mapping[str, Search], runs: int) -> None:
        self.entries = entries
        self.names = list(entries)
        self.iterations = max(entry.iterations for entry in entries.values())
        columns = (over_seeds(entry.essential(), runs) for entry in entries.values())
        self.rows = list(zip(*columns, strict=True))

    @property
    def searches(self) -> list[Search]:
        """Each distinct run, seed by seed, so that a comparison is fair whenever it is stopped."""
        return list(dict.fromkeys(search for row in self.rows for search in row))

    def finished(self, found: Mapping[Search, Outcome]) -> dict[str, list[Outcome]]:
        """Return each entry's outcomes, up to the first seed that some entry has not finished."""
        rows = list(takewhile(lambda row: all(search in found for search in row), self.rows))
        return {name: [found[row[at]] for row in rows] for at, name in enumerate(self.names)}


class Entry(NamedTuple):
    """One search of a comparison: its settings as `Result` records them, and its finished runs."""

    name: str
    method: str
    settings: Mapping[str, Any]
    outcomes: list[Outcome]


class ComparedRuns(Summarised):
    """What `compare` found. Run k of every entry has the seed `seed + k - 1`.

    Attributes:
        stopped: Whether a cancellation left some runs out.
    """

    def __init__(self, grid: RunGrid, found: Mapping[Search, Outcome], instance: Instance) -> None:
        self._outcomes = grid.finished(found)
        self._evaluations = log_grid(grid.iterations + 1)
        self._runs = len(self._outcomes[grid.names[0]])
        self.instance = instance
        self.entries = [
            Entry(name, search.method, search.describe(), self._outcomes[name])
            for name, search in grid.entries.items()
        ]
        self.stopped = self._runs < len(grid.rows)

    @cached_property
    def residues(self) -> "pd.DataFrame":
        """The final residues: a row for each run, from 1, and a column for each entry."""
        import pandas as pd  # Slow to import, and the pages do not need it here.

        index = pd.RangeIndex(1, self._runs + 1, name="run")
        finals = self._final_residues().items()
        return pd.DataFrame(
            {name: _integer_series(column).set_axis(index) for name, column in finals}
        )

    @cached_property
    def curves(self) -> "pd.DataFrame":
        """`algorithm`, `run`, `evaluations` and `best`. Evaluation 1 is the start."""
        import pandas as pd

        points, entries = len(self._evaluations), len(self._outcomes)
        outcomes = [outcome for column in self._outcomes.values() for outcome in column]
        return pd.DataFrame(
            {
                "algorithm": np.repeat(np.array(list(self._outcomes), object), self._runs * points),
                "run": np.tile(np.repeat(np.arange(1, self._runs + 1), points), entries),
                "evaluations": np.tile(self._evaluations, len(outcomes)),
                "best": _integer_series(best_at(outcomes, self._evaluations - 1).ravel()),
            }
        )

    @cached_property
    def ranked(self) -> Ranking | None:
        """The entries by their final residues, or None if no run has ended."""
        return rank(self._final_residues()) if self._runs else None

    @cached_property
    def ranking(self) -> str:
        """A line for each entry, best first, saying which others it significantly beats."""
        ranking = self.ranked
        if ranking is None:
            return "No run has ended."
        lines = [ranking.headline]
        for each in ranking.standings:
            median = self.instance.unit.brief(each.median)
            line = f"{each.place}. {each.name}: median {median}. {ranking.verdict(each)}"
            lines.append(line.rstrip())
        return "\n".join(lines)

    def to_csv(
        self, path: str | os.PathLike[str] | TextIO | None = None, *, format: str = "curves"
    ) -> str | None:
        """Write `curves` as CSV.

        Args:
            path: A path or an open text file.
            format: "curves" for the columns of `curves`, or "iohanalyzer" for those that
                IOHanalyzer's upload form expects.

        Returns:
            The text if there is no `path`, and otherwise None.

        Raises:
            InputError: The format is unknown, or the file cannot be written.

        >>> runs = compare([10, 8, 7, 6, 5], {"climb": {"method": "hc"}}, 5, iterations=50)
        >>> runs.to_csv().splitlines()[0]
        'algorithm,run,evaluations,best'
        """
        blocks = csv_blocks(self, check_choice("format", format, CSV_HEADERS))
        if path is None:
            return "".join(blocks)
        write_file(path, blocks)
        return None

    def plot(self) -> "Figure":
        """Draw each entry's median best residue, and its share of runs at or below KK's residue.

        Lines mark KK and the optimum. Looking for the optimum may take 4 s, once for each instance.

        Returns:
            A Plotly figure.

        Raises:
            InputError: No run has ended.

        >>> runs = compare([10, 8, 7, 6, 5], {"climb": {"method": "hc"}}, 5, iterations=50)
        >>> runs.plot().layout.yaxis.title.text
        'Best residue'
        """
        return from_above("display.notebook.figures").comparison_figure(self)

    def _final_residues(self) -> dict[str, list[int]]:
        return {name: [run.best for run in column] for name, column in self._outcomes.items()}


def csv_blocks(runs: ComparedRuns, format: str, *, with_seconds: bool = False) -> Iterator[str]:
    """With seconds, a last column has the times by which the Compare page ranks the entries."""
    instance, evaluations = runs.instance, runs._evaluations
    header = [*CSV_HEADERS[format]]
    if instance.unit:
        header.append("unit")
    if with_seconds:
        header.append("seconds")
    yield csv_text([header])
    points = len(evaluations)
    common: dict[str, Sequence[object]] = {
        "evaluations": evaluations.tolist(),
        "function": [inert(in_ascii(instance.name))] * points,
        "dimension": [len(instance)] * points,
        "unit": [str(instance.unit)] * points,
    }
    for name, _, settings, outcomes in runs.entries:
        seconds = []
        if with_seconds:
            pace = iteration_seconds(outcomes, settings["iterations"])
            seconds = [f"{pace * iteration:.6g}" for iteration in evaluations - 1]
        for run, outcome in enumerate(outcomes, 1):
            bests = best_at([outcome], evaluations - 1)[0].tolist()
            columns = {
                **common,
                "algorithm": [inert(name)] * points,
                "run": [run] * points,
                "best": bests,
                "seconds": seconds,
                # Without the point, R reads integers from 2^31 as a type that IOHanalyzer
                # misreads: 939 becomes 4.6e-321.
                "value": [f"{digits(best)}.0" for best in bests],
            }
            yield csv_text(zip(*(columns[heading] for heading in header), strict=True))


def _integer_series(residues: Any) -> "pd.Series[Any]":
    """Hold integers as int64 if they fit, and never as floats."""
    import pandas as pd

    return pd.Series(residues, dtype=np.int64 if max(residues, default=0) < 2**63 else object)


def compare(
    instance: Numbers,
    entries: Mapping[str, Mapping[str, Any]],
    runs: int = 100,
    *,
    iterations: int = CLASSIC_ITERATIONS,
    seed: int = 1,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    cancel: Cancel | None = None,
) -> ComparedRuns:
    """Run each of up to six searches many times, and record each run's convergence curve.

    Args:
        instance: The numbers, as for `solve`.
        entries: A name for each search, and its arguments of `solve`: `method` (default "sa"),
            `representation`, `start`, `schedule`, `history`, or `iterations` of its own. Runs are
            concurrent, so a function among these must keep no state from call to call.
        runs: How many times each search runs.
        iterations: How many candidates each run tries.
        seed: The first run's seed. The others count up from it.
        jobs: How many runs go at once. The default is one for each core.
        executor: Where they run, as in `run_study`.
        progress: Called after each run with the finished share of the work, from 0 to 1.
        cancel: A flag such as `threading.Event`. Once set, the runs that every entry has finished
            are returned.

    Returns:
        A `ComparedRuns`, with the final `residues`, the convergence `curves`, a `ranking` in words,
        `plot`, `to_csv` and `stopped`.

    Raises:
        InputError: The numbers or a setting cannot be used.

    >>> entries = {"annealing": {"method": "sa"}, "from KK": {"method": "hc", "start": "kk"}}
    >>> compare([10, 8, 7, 6, 5], entries, runs=5, iterations=50).residues.shape
    (5, 2)
    """
    instance = as_instance(instance)
    common = Search(iterations=iterations, seed=seed)
    if not isinstance(entries, Mapping):
        example = '{"classic": {"method": "sa"}}'
        raise InputError(f"entries must be a dict such as {example}, not {quoted(entries)}.")
    check_integer("The count of entries", len(entries), 1, MAX_ENTRIES)
    checked = {name: _entry(name, each, common, executor) for name, each in entries.items()}
    grid = RunGrid(checked, check_integer("runs", runs, 1, MAX_RUNS))

    searches = grid.searches
    control = RunControl(None, cancel, progress)
    found = {}
    for search, outcome in until_failure(run_all(instance, searches, control, executor, jobs)):
        found[search] = outcome
        control.report(len(found) / len(searches))
    return ComparedRuns(grid, found, instance)


def _entry(name: object, arguments: object, common: Search, executor: Executor | None) -> Search:
    """Check one entry and make its search. An error names the entry."""
    try:
        if not isinstance(name, str) or not name.strip():
            raise InputError("its name must be some text.")
        if not isinstance(arguments, Mapping):
            raise InputError(
                f'it must be a dict such as {{"method": "sa"}}, not {quoted(arguments)}.'
            )
        for key in arguments:
            if key not in ENTRY_ARGUMENTS:
                raise InputError(f"it may set {listed(ENTRY_ARGUMENTS, 'or')}; not {quoted(key)}.")
        search = Search.of(**{"iterations": common.iterations, "seed": common.seed, **arguments})
        if isinstance(executor, ProcessPoolExecutor):
            _check_can_pickle(search)
    except InputError as error:
        raise InputError(f"Entry {quoted(name)}: {error}") from None
    return search


def _check_can_pickle(search: Search) -> None:
    try:
        pickle.dumps(search)
    except (pickle.PicklingError, AttributeError, TypeError):
        raise InputError(
            "its function cannot be sent to another process. Define it with def, at the top level "
            "of a module."
        ) from None
