"""The traced searches behind the player, computed off the page and shown as they grow."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from npp_core.display.player.panels import Panels, pack_decisions, pack_panels
from npp_core.execution.caches import LONG_RUNS, SHORT_RUNS, Cache
from npp_core.execution.estimates import rough_seconds
from npp_core.experiments import acceptance
from npp_core.experiments.cached import cache_key, kk_of, typical_rise
from npp_core.experiments.fitting import swap_rise
from npp_core.experiments.lower_bounds import known_optimum
from npp_core.heuristics.engine import fits_a_word
from npp_core.heuristics.run import Run, needs_compiling
from npp_core.model.instance import Instance
from npp_core.model.recording import Recording
from npp_core.model.result import Result
from npp_core.model.search import Search
from npp_core.model.trace import Trace, head
from pages.common import jobs
from pages.common.jobs import pools

QUICK_SECONDS = 0.3
SECONDS_BETWEEN_SNAPSHOTS = 0.4
LONGEST_SHORT_RUN = 100_000
NO_INSTANCE = Instance((0,))


@dataclass(frozen=True)
class AcceptanceSummary:
    """How often a run accepted uphill moves, and when it was wandering or frozen."""

    phases: acceptance.Phases
    windows: list[acceptance.UphillWindow]


@dataclass(frozen=True)
class Traced:
    """All that a page keeps of its runs. The full traces stay in a cache, or are computed again.

    Attributes:
        rows: How many rows each trace has so far.
        decisions: A bit for each of the first trace's rows, thinned out or not: whether it moved.
        rises: The size of a typical uphill move, by representation.
        results: Of the searches that have ended, or whose best has met a lower bound.
        acceptance_summaries: Of the finished runs that have a temperature, by representation.
    """

    panels: Panels
    rows: tuple[int, ...]
    decisions: bytes
    kk: int
    rises: dict[str, float]
    results: dict[Search, Result]
    ended: bool = False
    acceptance_summaries: dict[str, AcceptanceSummary] = field(default_factory=dict)


def ask_traces(instance: Instance, searches: Sequence[Search]) -> jobs.Status[Traced]:
    """Run searches of one length side by side."""
    seconds = sum(rough_seconds(len(instance), instance.total, search) for search in searches)
    quick = seconds + len(instance) * 1e-5 < QUICK_SECONDS
    return jobs.ask(
        "traces",
        (instance.fingerprint, instance.names, instance.name, instance.unit, tuple(searches)),
        lambda job: _Tracing(instance, searches).work(job),
        pools.QUICK if quick else pools.HEAVY,
        patience=1 if quick and not is_compiling(instance, searches) else QUICK_SECONDS,
    )


def is_compiling(instance: Instance, searches: Sequence[Search]) -> bool:
    return any(needs_compiling(instance, search) for search in searches)


def whole_traces(
    instance: Instance, searches: Sequence[Search], rows: Sequence[int]
) -> Iterator[Trace]:
    """Yield every row that was run, from the cache or else by running the search again."""
    for search, count in zip(searches, rows, strict=True):
        kept = _cache(search).get(cache_key(instance, search))
        if kept is not None and len(kept.trace) >= count:
            yield replace(head(kept.trace, count), unit=instance.unit)
            continue
        yield _trace_of(_run_again(instance, search, count - 1).trace())


def _run_again(
    instance: Instance, search: Search, last: int, give_up: Callable[[], bool] = lambda: False
) -> Run:
    run = Run(instance, search, trace=True)
    while run.done < last and not give_up():
        run.advance(last)
    return run


class _Tracing:
    """The work of one job: runs the searches that no cache has, and reports them as they grow.

    Attributes:
        runs: The searches that are being computed.
        results: Those from the cache, and those of `runs` whose result is settled.
    """

    def __init__(self, instance: Instance, searches: Sequence[Search]) -> None:
        self.instance = instance
        self.searches = searches
        self.iterations = searches[0].iterations
        self.kk = kk_of(instance)
        representations = {search.representation for search in searches}
        self.rises = {each: typical_rise(instance, each) for each in representations}
        self.results: dict[Search, Result] = {}
        self.runs: dict[Search, Run] = {}
        for search in searches:
            cached = _cache(search).get(cache_key(instance, search))
            if cached and not cached.stopped:
                self.results[search] = cached
            else:
                self.runs[search] = Run(instance, search, trace=True)

    def work(self, job: jobs.Job[Traced]) -> None:
        done = self._advance(job) if self.runs else self.iterations
        if job.abandoned:
            return
        for search, run in self.runs.items():
            self._keep(search, run.result())
        if done < self.iterations:
            # It was stopped. A whole run from the cache does not know its split at that iteration.
            for search in self.results.keys() - self.runs.keys():
                run = _run_again(self.instance, search, done, lambda: job.abandoned)
                self.results[search] = run.result()
        small_rise = swap_rise(self.instance)
        acceptance_summaries = {
            each.representation: _summarise_acceptance(self.results[each], small_rise)
            for each in self.searches
            if each.uses_schedule
        }
        whole = self._snapshot(self.iterations + 1, self.searches)
        job.value = replace(whole, ended=True, acceptance_summaries=acceptance_summaries)

    def _advance(self, job: jobs.Job[Traced]) -> int:
        """Run to the end or until stopped, and return the last iteration.

        The runs advance together, so that a stop finds them all at the same iteration.
        """
        next_snapshot = time.monotonic() + SECONDS_BETWEEN_SNAPSHOTS / 2
        while True:
            done = min(run.reach for run in self.runs.values())
            for run in self.runs.values():
                run.advance(done)
            job.progress = done / self.iterations
            if time.monotonic() > next_snapshot:
                job.value = self._snapshot(done + 1, self._settle_optimal_runs())
                next_snapshot = time.monotonic() + SECONDS_BETWEEN_SNAPSHOTS
            if done >= self.iterations or job.is_set():
                return done

    def _settle_optimal_runs(self) -> list[Search]:
        """Return the searches whose best has met a lower bound. Their results need not wait."""
        floor = max(self.instance.bound.value, known_optimum(self.instance) or 0)
        for search, run in self.runs.items():
            if run.best == floor:
                # The cache gets the rows so far, or a download would have to run them again.
                result = self.results.get(search) or run.result()
                self._keep(search, replace(result, trace=run.trace()))
        return [search for search, result in self.results.items() if result.residue == floor]

    def _keep(self, search: Search, result: Result) -> None:
        self.results[search] = result
        # The cache is shared, so the visitor's names stay out of it.
        nameless = replace(result, instance=NO_INSTANCE)
        size = _bytes(self.instance, search)
        _cache(search).put(cache_key(self.instance, search), nameless, size)

    def _snapshot(self, most_rows: int, settled: Sequence[Search]) -> Traced:
        traces = []
        for search in self.searches:
            trace = self.runs[search].trace() if search in self.runs else self.results[search].trace
            traces.append(head(_trace_of(trace), most_rows))
        return Traced(
            panels=pack_panels([Recording.of(trace) for trace in traces], self.iterations),
            rows=tuple(map(len, traces)),
            decisions=pack_decisions(traces[0].accepted),
            kk=self.kk,
            rises=self.rises,
            results={
                search: replace(self.results[search], instance=self.instance, trace=None)
                for search in settled
            },
        )


def _summarise_acceptance(result: Result, small_rise: float | None) -> AcceptanceSummary:
    trace = _trace_of(result.trace)
    return AcceptanceSummary(acceptance.phases(trace, small_rise), acceptance.uphill_windows(trace))


def _trace_of(trace: Trace | None) -> Trace:
    assert trace is not None, "Every run here is traced."
    return trace


def _cache(search: Search) -> Cache:
    return SHORT_RUNS if search.iterations <= LONGEST_SHORT_RUN else LONG_RUNS


def _bytes(instance: Instance, search: Search) -> int:
    """Estimate a result's size. Past 64 bits, each candidate is a Python object of its own."""
    candidate = 0 if fits_a_word(instance) else 32 + instance.total.bit_length() // 7
    return 8 * len(instance) + (33 + candidate) * (search.iterations + 1)
