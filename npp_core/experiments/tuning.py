"""Look for a better schedule by racing many, then check the winner on fresh seeds.

The race is successive halving. Each round runs the remaining configurations on the same seeds, for
an equal share of the time, and drops the worse half.

Karnin, Koren and Somekh (2013), "Almost optimal exploration in multi-armed bandits", ICML.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace

from npp_core.execution.parallel import run_all
from npp_core.experiments.fitting import measure_rise
from npp_core.experiments.statistics import FEWEST_PAIRS, compare, log_residues, median
from npp_core.files.numbers.from_python import Numbers, as_instance
from npp_core.model.control import Cancel, Progress, RunControl
from npp_core.model.errors import check_real
from npp_core.model.instance import Instance
from npp_core.model.methods import STARTS
from npp_core.model.own import ScheduleFunction
from npp_core.model.schedule_base import Schedule, two_figures
from npp_core.model.schedules import CLASSIC, Constant, geometric_between
from npp_core.model.search import CLASSIC_ITERATIONS, Search
from npp_core.model.showing import Summarised
from npp_core.model.streams import Stream

DEFAULT_BUDGET = 5.0
MAX_BUDGET = 86_400.0
RACE_SHARE = 0.75  # Of the time. The rest is for checking the winner.
MOST_SEEDS_A_ROUND = 500

# The start temperatures to try, as multiples of the typical uphill move. A cooling schedule ends at
# a tenth of its start.
CONSTANT_MULTIPLES = (3, 1, 0.3, 0.15, 0.07, 0.02, 3e-3, 3e-4, 1e-5)
COOLING_MULTIPLES = (3, 0.5, 0.02)


@dataclass(frozen=True, kw_only=True, repr=False)
class Tuning(Summarised):
    """What `tune` recommends. Without a gain, that is the schedule and start that it was given.

    Attributes:
        schedule, start: Pass them to `solve`.
        gain: How many times lower the residue is on fresh seeds, as a geometric mean of
            (given + 1) / (tuned + 1); None unless a paired test confirms it at the 5% level.
        summary: The evidence, in a sentence or two.
    """

    schedule: Schedule
    start: str
    gain: float | None
    summary: str


def tune(
    instance: Numbers,
    *,
    representation: str = "prepartition",
    iterations: int = CLASSIC_ITERATIONS,
    seed: int = 1,
    start: str = "random",
    schedule: Schedule | ScheduleFunction = CLASSIC,
    free_start: bool = False,
    time_limit: float = DEFAULT_BUDGET,
    jobs: int | None = None,
    progress: Progress | None = None,
    cancel: Cancel | None = None,
) -> Tuning:
    """Search for annealing settings that beat `schedule` and `start` on this instance.

    How many runs fit in the time limit depends on the machine, and so may the answer.

    Args:
        instance: The numbers, in any form that `solve` takes.
        representation: "prepartition" or "sequence".
        iterations: How many iterations each run has.
        seed: Fixes the seeds of all the runs.
        start: The start to beat: "random" or "kk".
        schedule: The schedule to beat.
        free_start: Whether to try both starts, and not only `start`.
        time_limit: Seconds to spend.
        jobs: How many runs go at once. The default is one for each core.
        progress: Called after each run with the used share of the time limit, from 0 to 1.
        cancel: A flag such as `threading.Event`. Once set, no more runs are made.

    Returns:
        A `Tuning`, with the recommended schedule and start, the gain, and the evidence in words.

    Raises:
        InputError: The numbers or a setting cannot be used.

    >>> import npp_core as npp
    >>> numbers = npp.generate(30)
    >>> found = tune(numbers, iterations=500, time_limit=0.1)
    >>> run = npp.solve(numbers, "sa", iterations=500, schedule=found.schedule, start=found.start)
    >>> run.settings["start"]
    'random'
    """
    given = Search.of(
        representation=representation,
        iterations=iterations,
        seed=seed,
        start=start,
        schedule=schedule,
    )
    control = RunControl(check_real("time_limit", time_limit, 0, MAX_BUDGET), cancel, progress)
    return Tuner(as_instance(instance), given, control, jobs=jobs).run(free_start)


@dataclass
class Tuner:
    """One tuning of the search `given`. The last two fields then describe the final check."""

    instance: Instance
    given: Search
    control: RunControl
    executor: Executor | None = None
    jobs: int | None = None
    seeds_a_round: int | None = None  # None leaves it to the time, up to MOST_SEEDS_A_ROUND.
    seeds_to_check: int | None = None
    seeds_checked: int = 0
    medians_checked: tuple[int, ...] = ()

    def run(self, free_start: bool) -> Tuning:
        rise = measure_rise(self.instance, self.given.representation, self.control)
        self.control.restart()  # The budget is for searching, not compiling.
        schedules: list[Schedule] = [
            Constant(two_figures(multiple * rise)) for multiple in CONSTANT_MULTIPLES
        ]
        schedules += [
            geometric_between(multiple * rise, multiple * rise / 10, self.given.iterations)
            for multiple in COOLING_MULTIPLES
        ]
        starts = STARTS if free_start else [self.given.start]
        configurations = [
            replace(self.given, start=start, schedule=each)
            for start in starts
            for each in schedules
        ]
        tuning = self._check(self._race(configurations))
        self.control.report(1)
        return tuning

    def _race(self, configurations: list[Search]) -> Search:
        residues: dict[Search, list[int]] = defaultdict(list)
        rounds = math.ceil(math.log2(len(configurations)))
        for number in range(1, rounds + 1):
            until = RACE_SHARE * number / rounds
            found = self._sample(configurations, f"round {number}", self.seeds_a_round, until)
            for configuration in configurations:
                residues[configuration] += found[configuration]
            if residues[configurations[0]]:  # Empty if the time ran out before any seed finished.
                configurations.sort(
                    key=lambda configuration: log_residues(residues[configuration]).mean()
                )
                del configurations[(len(configurations) + 1) // 2 :]
        return configurations[0]

    def _check(self, winner: Search) -> Tuning:
        """Compare on fresh seeds, since the winner may only have been lucky in the race."""
        found = self._sample([self.given, winner], "check", self.seeds_to_check, 1)
        before, after = found[self.given], found[winner]
        self.seeds_checked = len(before)
        self.medians_checked = (median(before), median(after)) if before else ()
        if len(before) < FEWEST_PAIRS:
            summary = (
                "No gain shown: too few runs ended to tell. Allow more time or fewer iterations."
            )
        elif max(before) == self.instance.bound.value:
            summary = "No gain is possible: every run with the given settings reached the optimum."
        else:
            gain = compare(before, after)
            brief = self.instance.unit.brief
            evidence = (
                f"On {gain.pairs:,} fresh seeds the median residue went from "
                f"{brief(median(before))} to {brief(median(after))}. The gain as a geometric "
                f"mean, with its 95% confidence interval: {gain.effect} times."
            )
            if gain.low > 1:
                return Tuning(
                    schedule=winner.schedule, start=winner.start, gain=gain.ratio, summary=evidence
                )
            summary = f"No gain: the best schedule found is not clearly better. {evidence}"
        return Tuning(
            schedule=self.given.schedule, start=self.given.start, gain=None, summary=summary
        )

    def _sample(
        self, configurations: Sequence[Search], purpose: str, most_seeds: int | None, until: float
    ) -> dict[Search, list[int]]:
        """Run the configurations seed by seed until a share of the budget is spent.

        Returns their residues on the seeds that all of them finished.
        """
        stream = Stream.of(self.given.seed, f"tuning {purpose}")
        seeds = map(stream.word, range(most_seeds or MOST_SEEDS_A_ROUND))
        searches = (
            replace(configuration, seed=seed) for seed in seeds for configuration in configurations
        )
        rows: dict[int, dict[Search, int]] = defaultdict(dict)
        distinct = len(set(configurations))  # The winner may be the setting that was given.
        complete: list[dict[Search, int]] = []
        for search, outcome in run_all(
            self.instance, searches, self.control, self.executor, self.jobs
        ):
            row = rows[search.seed]
            row[replace(search, seed=self.given.seed)] = outcome.best
            if len(row) == distinct:
                complete.append(rows.pop(search.seed))
            spent = self.control.seconds / self.control.time_limit
            self.control.report(spent)
            if complete and spent >= until:
                break
        return {
            configuration: [row[configuration] for row in complete]
            for configuration in configurations
        }
