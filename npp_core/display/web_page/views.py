"""Works out what each page of the dashboard shows, for a web page that cannot compute it later."""

from collections.abc import Iterable, Sequence
from concurrent.futures import CancelledError, Executor
from dataclasses import replace
from typing import NamedTuple, TypeVar

from npp_core.display.figures.caption import Caption
from npp_core.display.figures.styling import Chart
from npp_core.display.lessons.catalogue import steps_of
from npp_core.display.lessons.step import source_html
from npp_core.display.sections import Section, acceptance, optimum, spread, study, transition
from npp_core.display.sections.comparison import Comparison
from npp_core.display.sections.curve import CurveExperiment
from npp_core.display.sections.instance import histogram_section
from npp_core.display.sections.sweep import Sweep
from npp_core.execution.batch import Outcome
from npp_core.experiments import cached
from npp_core.experiments.acceptance import phases, uphill_windows
from npp_core.experiments.fitting import swap_rise
from npp_core.experiments.lower_bounds import find_bound, median_bound
from npp_core.experiments.study import Study, StudySettings, collect
from npp_core.files.links import Settings
from npp_core.heuristics.run import Run
from npp_core.model.control import Cancel, RunControl
from npp_core.model.methods import STARTS
from npp_core.model.search import Search
from npp_core.model.status import status_of
from npp_core.solver import solve

Item = TypeVar("Item")
Columns = Sequence[Sequence[Section]]


class View(NamedTuple):
    """What is on screen at one step: a sentence, and under it columns of sections."""

    columns: Columns = ()
    sentence: str = ""


class PageViews:
    """The views of one stop's settings. If `cancel` is set, its methods raise a CancelledError."""

    def __init__(self, settings: Settings, cancel: Cancel, executor: Executor | None) -> None:
        self.settings = settings
        self.instance = settings.described_instance()
        self.unit = self.instance.unit
        self.cancel = cancel
        self.control = RunControl(None, cancel)
        self.executor = executor

    def of_page(self, page: str) -> list[View]:
        """Return a view for each step. Only a lesson has more than one."""
        return self._lesson() if page == "steps" else [View(self._columns(page))]

    def _columns(self, page: str) -> Columns:
        settings = self.settings
        match page:
            case "annealing":
                return [[self._evidence()]]
            case "compare":
                return self._comparison()
            case "study":
                return self._study()
            case "optimum" if settings.optimum_tab == "transition":
                n, seed = settings.transition_n, settings.seed
                samples = self._all_of(cached.transition(n, seed, self.control))
                return [[section] for section in transition.sections(n, seed, samples)]
            case "optimum":
                return [self._two_sets() if settings.is_two_way else self._many_sets()]
            case "instance":
                return [[replace(histogram_section(self.instance), lead=self.instance.name)]]
            case "help":
                return [[Section(lead="The manual is under Help on the dashboard.")]]
            case "replay":
                return [
                    [Section(lead="Replay plays files that you upload, so it needs the dashboard.")]
                ]
        return []

    def _all_of(self, results: Iterable[Item]) -> list[Item]:
        finished = list(results)
        if self.cancel.is_set():
            raise CancelledError
        return finished

    def _outcomes(self, searches: Sequence[Search]) -> dict[Search, Outcome]:
        runs = cached.outcomes(self.instance, searches, self.control, self.executor)
        return dict(self._all_of(runs))

    def _lesson(self) -> list[View]:
        views = []
        for step in steps_of(self.settings):
            picture = Chart("lesson-picture", step.picture(), Caption(step.sentence, "", "", ""))
            code = [Section(notes=[step.source_file]), Section(table=source_html(step))]
            views.append(View([[Section(chart=picture)], code], step.sentence))
        return views

    def _evidence(self) -> Section:
        instance, search, name = self.instance, self.settings.annealing, self.instance.name
        rise = cached.typical_rise(instance, search.representation)
        match self.settings.evidence_view:
            case "curve" if not search.schedule.is_steered:
                experiment = CurveExperiment(instance, search, cached.kk_of(instance), rise)
                *_, last = self._all_of(experiment.curves(self.control, self.executor))
                return experiment.section(last, name, ended=True)
            case "heat_map":
                sweep = Sweep(search, rise)
                return sweep.section(sweep.medians(self._outcomes(sweep.all_runs)), self.unit, name)
            case "acceptance":
                trace = Run(instance, search, trace=True).finish(self.control).trace
                assert trace is not None
                found = phases(trace, swap_rise(instance))
                return acceptance.section(search, uphill_windows(trace), found, self.unit, name)
        rows, seeds = spread.rows_of(search, self.settings.pins), self.settings.seeds
        find_bound(instance, self.cancel)  # The section takes it from the cache.
        outcomes = self._outcomes(spread.all_runs(rows, seeds))
        return spread.section(instance, name, rows, seeds, outcomes)

    def _comparison(self) -> Columns:
        instance = self.instance
        comparison = Comparison(instance, self.settings)
        outcomes = self._outcomes(comparison.grid.searches)
        all_series = comparison.series(comparison.grid.finished(outcomes))
        kk, bound = cached.kk_of(instance), find_bound(instance, self.cancel)
        target = self.settings.target
        if isinstance(target, str):
            target = bound.value if bound and target == "optimum" else kk
        ranking = comparison.ranking(all_series, target)
        curves = comparison.section(all_series, kk, target, instance.name, ranking.as_text())
        return [[curves], [ranking.section()]]

    def _run_study(self, settings: StudySettings) -> Study:
        known = cached.known_trials(settings)
        others = self._all_of(cached.other_trials(settings, known, self.control, self.executor))
        return collect(settings, [*known, *others])

    def _study(self) -> Columns:
        settings = StudySettings.from_link(self.settings)
        found = self._run_study(settings)
        trials = found.residues["trial"].tolist()
        subject = Section(notes=[settings.trials_text])
        match self.settings.study_tab:
            case "claims":
                stuck = cached.stuck_climbs(settings, trials, self.control, self.executor)
                return [[subject, study.tested_claims(settings, found, stuck)]]
            case "starts":
                studies = {each: self._run_study(replace(settings, start=each)) for each in STARTS}
                return [[subject, *study.both_starts(studies)]]
        residues = study.residues(settings, found, median_bound(settings, trials, self.cancel))
        first_table, *other_tables = study.three_tables(settings, found)
        return [[subject, residues, first_table], [study.times(found), *other_tables]]

    def _two_sets(self) -> list[Section]:
        instance, settings, cancel = self.instance, self.settings, self.cancel
        solved = solve(instance, settings.solver, time_limit=settings.time_limit, cancel=cancel)
        *_, attempts = self._all_of(optimum.attempts(instance, settings, solved, cancel))
        lead = f"**Residue {self.unit.brief(solved.residue)}.** {optimum.verdict(solved)}"
        sets = replace(optimum.two_sets(solved, settings, instance.name), lead=lead)
        return [sets, optimum.race(attempts, solved, settings, instance.name)]

    def _many_sets(self) -> list[Section]:
        splits = self._all_of(optimum.splits(self.instance, self.settings, self.cancel))[::-1]
        best = min(splits, key=lambda each: each.largest_sum)
        section = optimum.many_sets(best, splits, self.instance.name)
        return [replace(section, lead=status_of(best).markdown)]
