"""The study: KK and all six searches on many random instances."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from npp_core.execution.batch import LOCKSTEP_LANES, Batch
from npp_core.execution.estimates import rough_shared_seconds
from npp_core.execution.parallel import count_jobs, run_batches
from npp_core.execution.time_slices import until_failure
from npp_core.experiments.columns import RESIDUE_COLUMNS, SEARCH_COLUMNS
from npp_core.files.links import Settings
from npp_core.heuristics.direct import solve_directly
from npp_core.model.control import Cancel, Progress, RunControl
from npp_core.model.errors import InputError, check_integer
from npp_core.model.generators import check_low, check_size, generate
from npp_core.model.instance import Instance
from npp_core.model.methods import SIX_SEARCHES, STUDY_SEARCHES
from npp_core.model.own import ScheduleFunction, as_schedule
from npp_core.model.schedule_base import Schedule
from npp_core.model.schedules import CLASSIC
from npp_core.model.search import CLASSIC_ITERATIONS, Search
from npp_core.model.showing import Summarised, from_above
from npp_core.model.streams import Stream
from npp_core.model.text import value_range

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure

MAX_TRIALS = 10_000_000
TRIALS_PER_GROUP = LOCKSTEP_LANES // 2  # A trial needs two lanes: prepartition HC and SA.
MAX_WORK_TO_GROUP = 10**7  # n times iterations. Longer trials run alone, to report sooner.


@dataclass(frozen=True, kw_only=True)
class StudySettings:
    """Checked settings for a study. The defaults are those of the published one."""

    trials: int = 50
    seed: int = 1
    n: int = 100
    low: int = 1
    high: int = 10**12
    iterations: int = CLASSIC_ITERATIONS
    start: str = "random"
    schedule: Schedule = CLASSIC

    def __post_init__(self) -> None:
        search = Search(
            iterations=self.iterations, seed=self.seed, start=self.start, schedule=self.schedule
        )
        trials = check_integer("trials", self.trials, 1, MAX_TRIALS)
        n, high = check_size(self.n, self.high)
        # Keep the checked values, which are Python integers. A frozen class needs __setattr__.
        object.__setattr__(self, "trials", trials)
        object.__setattr__(self, "seed", search.seed)
        object.__setattr__(self, "n", n)
        object.__setattr__(self, "high", high)
        object.__setattr__(self, "low", check_low(self.low, high))
        object.__setattr__(self, "iterations", search.iterations)

    @classmethod
    def from_link(cls, link: Settings) -> "StudySettings":
        return cls(
            trials=link.trials,
            seed=link.study_seed,
            n=link.study_n,
            low=link.study_low,
            high=link.study_high,
            iterations=link.study_iterations,
            start=link.study_start,
            schedule=CLASSIC if link.study_schedule == "classic" else link.search.schedule,
        )

    @property
    def is_as_published(self) -> bool:
        """Whether these are the published settings, apart from the seed and the count of trials."""
        return self == StudySettings(trials=self.trials, seed=self.seed)

    @property
    def trials_text(self) -> str:
        noun = "trials" if self.trials > 1 else "trial"
        return f"{self.trials:,} {noun} of {self.numbers_text}, {self.iterations:,} iterations"

    @property
    def numbers_text(self) -> str:
        """Each trial's instance in words, such as "100 numbers up to 10¹²"."""
        noun = "numbers" if self.n > 1 else "number"
        return f"{self.n:,} {noun} {value_range(self.low, self.high)}"

    @property
    def rough_trial_seconds(self) -> float:
        expected_total = self.n * (self.low + self.high) // 2
        return rough_shared_seconds(self.n, expected_total, self.searches(1))

    def trial_seed(self, trial: int) -> int:
        """Return the seed of a trial's instance and searches: 48 bits, so a browser can hold it."""
        return Stream.of(self.seed, "trials").word(trial) >> 16

    def instance(self, trial: int) -> Instance:
        return generate(self.n, self.high, self.trial_seed(trial), low=self.low)

    def searches(self, trial: int) -> tuple[Search, ...]:
        seed = self.trial_seed(trial)
        return Search(
            iterations=self.iterations, seed=seed, start=self.start, schedule=self.schedule
        ).all_six()


class Trial(NamedTuple):
    """One row of a study, in the order of RESIDUE_COLUMNS and of SEARCH_COLUMNS."""

    number: int
    residues: tuple[int, ...]
    milliseconds: tuple[float, ...]


class Origin(NamedTuple):
    """How a study was made. It holds no function of the user's, so it can always be pickled.

    Attributes:
        instances: The study's settings, but with the classic schedule.
        annealing: SA's settings, with the real schedule, as `Search.describe` gives them.
    """

    instances: StudySettings
    annealing: Mapping[str, object]
    is_as_published: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Study(Summarised):
    """The finished trials of a study, in order.

    Attributes:
        residues: A row for each trial: `trial`, `kk`, then each representation's `_start`, `_rr`,
            `_hc` and `_sa`. Values are int64, or Python integers where they need more bits.
        runtimes_ms: The same trials' milliseconds, with a column for each of the six searches.
        stopped: Whether a cancellation or a failed executor left some trials out.
        origin: How the study was made. It is None for one that a user built from tables.
    """

    residues: "pd.DataFrame"
    runtimes_ms: "pd.DataFrame"
    stopped: bool
    origin: Origin | None = field(default=None, kw_only=True)

    @property
    def tables(self) -> dict[str, "pd.DataFrame"]:
        """Tables 1 to 3, as "residues", "places" and "runtimes_ms", with a row for each method.

        If the study has the published settings, the published figures stand beside its own.

        >>> run_study(3, n=12, iterations=100).tables["places"].columns.tolist()
        ['1st', '2nd', '3rd']
        """
        from npp_core.experiments.tables import study_tables  # It loads pandas.

        if self.residues.empty:
            raise InputError("The study has no finished trial, so it has no tables.")
        beside_published = self.origin is not None and self.origin.is_as_published
        return study_tables(self.residues, self.runtimes_ms, beside_published)

    def plot(self) -> "Figure":
        """Draw Figure 1: a dot for each trial's residue, in a row for each method.

        A line marks the median optimum of the first trials, which takes up to 3 s to find.

        Returns:
            A Plotly figure.

        Raises:
            InputError: No trial has ended.

        >>> run_study(3, n=12, iterations=100).plot().layout.title.text
        'Residue of each trial, by method'
        """
        return from_above("display.notebook.figures").study_figure(self)


def run_study(
    trials: int = 50,
    seed: int = 1,
    *,
    n: int = 100,
    high: int = 10**12,
    low: int = 1,
    iterations: int = CLASSIC_ITERATIONS,
    start: str = "random",
    schedule: Schedule | ScheduleFunction = CLASSIC,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    cancel: Cancel | None = None,
) -> Study:
    """Run KK and the six searches on `trials` instances of `n` numbers, uniform on low..high.

    A trial's residues depend only on the settings and its number, not on where it runs.

    Args:
        trials: How many instances.
        seed: Fixes every instance and every search.
        n: How many numbers each instance has.
        high: The largest value that a number may have.
        low: The smallest value that a number may have.
        iterations: How many candidates each search tries.
        start: Where the searches begin: "random" or "kk".
        schedule: Annealing's temperatures.
        jobs: How many trials run at once. The default is one for each core.
        executor: Where they run, such as a process pool or a Dask client's `get_executor()`. The
            default is threads. If it fails, the finished trials are returned with a warning.
        progress: Called after each trial with the finished share of the work, from 0 to 1.
        cancel: A flag such as `threading.Event`. Once set, the finished trials are returned.

    Returns:
        A `Study`, with a row of residues and a row of run times for each finished trial.

    Raises:
        InputError: A setting cannot be used.

    >>> study = run_study(3, n=12, iterations=100)
    >>> study.residues.shape, study.runtimes_ms.shape
    ((3, 10), (3, 6))
    """
    settings = StudySettings(
        trials=trials,
        seed=seed,
        n=n,
        low=low,
        high=high,
        iterations=iterations,
        start=start,
        schedule=as_schedule(schedule),
    )
    control = RunControl(None, cancel, progress)
    return collect(settings, until_failure(run_trials(settings, control, executor, jobs)))


def run_trials(
    settings: StudySettings,
    control: RunControl,
    executor: Executor | None = None,
    jobs: int | None = None,
    numbers: Sequence[int] | None = None,
) -> Iterator[Trial]:
    """Yield all the trials, or those with these numbers, in the order in which they end."""
    numbers = range(1, settings.trials + 1) if numbers is None else numbers
    size = 1
    if settings.n * settings.iterations <= MAX_WORK_TO_GROUP:
        size = max(1, min(TRIALS_PER_GROUP, len(numbers) // count_jobs(jobs)))
    groups = (_TrialGroup(settings, numbers[at : at + size]) for at in range(0, len(numbers), size))
    ended = (
        trial for _, group in run_batches(groups, control, executor, jobs) for trial in group.rows
    )
    for done, trial in enumerate(ended, 1):
        yield trial
        control.report(done / len(numbers))


class _TrialGroup:
    """A few trials whose prepartition searches run in lockstep.

    The worker generates the instances, so that they need not be sent to it.
    """

    def __init__(self, settings: StudySettings, numbers: Sequence[int]) -> None:
        self.settings, self.numbers = settings, numbers
        self.rows: list[Trial] = []
        self._batch: Batch | None = None

    @property
    def finished(self) -> bool:
        return bool(self.rows)

    def advance(self, seconds: float) -> None:
        if self._batch is None:
            tasks = []
            for number in self.numbers:
                instance = self.settings.instance(number)
                tasks += [(instance, search) for search in self.settings.searches(number)]
            self._batch = Batch(tasks)
        self._batch.advance(seconds)
        if self._batch.finished:
            self.rows = [self._row(self._batch, at) for at in range(len(self.numbers))]
            self._batch = None

    def _row(self, batch: Batch, position: int) -> Trial:
        places = range(position * len(SIX_SEARCHES), (position + 1) * len(SIX_SEARCHES))
        outcomes = [batch.outcomes[place] for place in places]
        instance, _ = batch.tasks[places[0]]
        residues = [solve_directly(instance, "kk").residue]
        for (_, method), outcome in zip(SIX_SEARCHES, outcomes, strict=True):
            if method == STUDY_SEARCHES[0]:  # A representation's searches share one start.
                residues.append(outcome.start)
            residues.append(outcome.best)
        milliseconds = tuple(1000 * outcome.seconds for outcome in outcomes)
        return Trial(self.numbers[position], tuple(residues), milliseconds)


def collect(settings: StudySettings, trials: Iterable[Trial]) -> Study:
    """Sort the trials by number, and make the study's tables from them."""
    ordered = sorted(trials)
    import pandas as pd  # Slow to import, so the trials run first.

    rows = [(trial.number, *trial.residues) for trial in ordered]
    residues = pd.DataFrame(rows, columns=["trial", *RESIDUE_COLUMNS], dtype=object)
    fit_int64 = [name for name in residues if max(residues[name], default=0) < 2**63]
    times = [trial.milliseconds for trial in ordered]
    annealing = Search(
        iterations=settings.iterations, start=settings.start, schedule=settings.schedule
    )
    return Study(
        residues=residues.astype(dict.fromkeys(fit_int64, "int64")),
        runtimes_ms=pd.DataFrame(times, columns=list(SEARCH_COLUMNS), dtype=float),
        stopped=len(ordered) < settings.trials,
        origin=Origin(
            replace(settings, schedule=CLASSIC), annealing.describe(), settings.is_as_published
        ),
    )


def table_csv(table: "pd.DataFrame") -> str:
    return table.to_csv(index=False, lineterminator="\n")
