"""Works out what each page of the dashboard shows, for a web page that cannot compute it later."""

from collections.abc import Iterable, Sequence
from concurrent.futures import CancelledError, Executor
from dataclasses import replace
from typing import TypeVar

import pandas as pd

from npp_core.control import Cancel, RunControl
from npp_core.display.evidence import curve, optimum, spread
from npp_core.display.evidence.comparison import Comparison
from npp_core.display.evidence.sweep import Sweep
from npp_core.display.figures import set_bars, study, transition
from npp_core.display.figures.acceptance import acceptance_curve
from npp_core.display.figures.histogram import histogram
from npp_core.display.figures.residue_against_time import residue_against_time
from npp_core.display.figures.strip_plots import residue_strips, time_strips
from npp_core.display.lessons.catalogue import steps_of
from npp_core.display.lessons.step import source_html
from npp_core.display.settings import Settings
from npp_core.display.web_page.blocks import Block, View, chart, note, paragraph, table
from npp_core.execution.batch import Outcome
from npp_core.experiments import acceptance, cached, claims, published, tables
from npp_core.experiments.fitting import swap_rise
from npp_core.experiments.lower_bounds import find_bound, median_bound
from npp_core.experiments.study import Study, StudySettings, collect
from npp_core.experiments.transition import threshold_bits
from npp_core.heuristics.run import Run
from npp_core.heuristics.search import Search
from npp_core.methods import STARTS
from npp_core.result import Result
from npp_core.solver import solve

Item = TypeVar("Item")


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
        settings = self.settings
        match page:
            case "steps":
                return self._lesson()
            case "annealing":
                columns = [self._evidence()]
            case "compare":
                columns = self._comparison()
            case "study":
                columns = self._study()
            case "optimum" if settings.optimum_tab == "transition":
                columns = self._transition()
            case "optimum":
                columns = [self._two_sets() if settings.is_two_way else self._many_sets()]
            case "instance":
                figure = histogram(self.instance.values, self.unit)
                columns = [[note(self.instance.name), chart(figure, "Histogram of the values")]]
            case "replay":
                columns = [[note("Replay plays files that you upload, so it needs the dashboard.")]]
            case _:
                columns = []
        return [View(columns)]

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
            code = [note(step.source_file), {"html": source_html(step)}]
            views.append(View([[chart(step.picture(), step.sentence)], code], step.sentence))
        return views

    # Annealing.

    def _evidence(self) -> list[Block]:
        search = self.settings.annealing
        rise = cached.typical_rise(self.instance, search.representation)
        match self.settings.evidence_view:
            case "curve" if not search.schedule.is_steered:
                return self._curve(search, rise)
            case "heat_map":
                sweep = Sweep(search, rise)
                medians = sweep.medians(self._outcomes(sweep.all_runs))
                shown = sweep.heat_map(medians, self.unit, self.instance.name)
                return [note(shown.explanation), chart(shown.figure, shown.caption.alt_text)]
            case "acceptance":
                return self._acceptance(search)
            case _:
                return self._spread(search)

    def _curve(self, search: Search, rise: float) -> list[Block]:
        experiment = curve.CurveExperiment(self.instance, search, cached.kk_of(self.instance), rise)
        last = self._all_of(experiment.curves(self.control, self.executor))[-1]
        drawing = experiment.drawing(last, self.instance.name, ended=True)
        sentence = last.sentence(self.unit)
        return [{"curve": drawing}, paragraph(sentence), note(curve.method_text(last))]

    def _acceptance(self, search: Search) -> list[Block]:
        trace = Run(self.instance, search, trace=True).finish(self.control).trace
        assert trace is not None
        sentence = acceptance.phases(trace, swap_rise(self.instance)).sentence
        figure = acceptance_curve(acceptance.uphill_windows(trace), search.iterations)
        return [chart(figure, "Share of uphill moves accepted"), paragraph(sentence)]

    def _spread(self, search: Search) -> list[Block]:
        seeds = self.settings.seeds
        rows = spread.rows_of(search, self.settings.pins)
        strips = spread.strips_of(rows, seeds, self._outcomes(spread.all_runs(rows, seeds)))
        figure = residue_strips(strips, find_bound(self.instance, self.cancel), self.unit, fit=True)
        return [
            chart(figure, "Final residue of each setting, with a dot for each seed"),
            table(spread.comparison_table(strips, self.unit)),
            note(spread.method_text(seeds)),
        ]

    # Compare.

    def _comparison(self) -> list[list[Block]]:
        instance = self.instance
        comparison = Comparison(instance, self.settings)
        outcomes = self._outcomes(comparison.grid.searches)
        all_series = comparison.series(comparison.grid.finished(outcomes))
        kk, bound = cached.kk_of(instance), find_bound(instance, self.cancel)
        target = self.settings.target
        if isinstance(target, str):
            target = bound.value if bound and target == "optimum" else kk
        standings = comparison.standings(all_series, target)
        drawing = comparison.drawing(all_series, kk, target, instance.name, standings.as_text())
        ranking = [paragraph(standings.headline()), {"html": standings.as_html()}]
        return [[{"chart": drawing, "height": None}], [*ranking, note(standings.method)]]

    # Study.

    def _run_study(self, settings: StudySettings) -> Study:
        known = cached.known_trials(settings)
        others = self._all_of(cached.other_trials(settings, known, self.control, self.executor))
        return collect(settings, [*known, *others])

    def _study(self) -> list[list[Block]]:
        settings = self.settings.study
        found = self._run_study(settings)
        trials = found.residues["trial"].tolist()
        subject = note(settings.trials_text)
        match self.settings.study_tab:
            case "claims":
                stuck = cached.stuck_climbs(settings, trials, self.control, self.executor)
                rows = claims.claims_table(found.residues, found.runtimes_ms, settings.start, stuck)
                caveat = paragraph(published.claims_caveat(settings) or "")
                return [[subject, caveat, table(rows), note(claims.METHOD)]]
            case "starts":
                return [[subject, *self._starts(settings)]]
            case _:
                bound = median_bound(settings, trials, self.cancel)
                residues = residue_strips(study.residue_rows(found), bound)
                times = time_strips(study.time_rows(found))
                comparable = published.is_comparable(settings)
                medians, *_ = tables.study_tables(found.residues, found.runtimes_ms, comparable)
                return [
                    [subject, chart(residues, "Residue of each trial"), table(medians)],
                    [chart(times, "Run time of each trial")],
                ]

    def _starts(self, settings: StudySettings) -> list[Block]:
        residues: dict[str, pd.DataFrame] = {
            start: self._run_study(replace(settings, start=start)).residues for start in STARTS
        }
        figure = residue_strips(study.start_rows(residues), None)
        rows = claims.starts_table(residues["random"], residues["kk"])
        return [table(rows), chart(figure, "Residues from each start, by search")]

    # Optimum.

    def _transition(self) -> list[list[Block]]:
        n = self.settings.transition_n
        samples = self._all_of(cached.transition(n, self.settings.seed, self.control))
        shares = transition.perfect_share_figure(n, samples)
        nodes = transition.ckk_nodes_figure(n, samples)
        lists = f"{cached.INSTANCES_PER_POINT} random lists of {n} numbers for each point."
        threshold = f"The threshold is {threshold_bits(n):.1f} bits."
        return [
            [chart(shares, "Share of instances with a perfect split"), note(lists)],
            [chart(nodes, "Nodes that CKK visits"), note(threshold)],
        ]

    def _two_sets(self) -> list[Block]:
        instance, settings, cancel = self.instance, self.settings, self.cancel
        solved = solve(instance, settings.solver, time_limit=settings.time_limit, cancel=cancel)
        attempts = self._all_of(optimum.attempts(instance, settings, solved, cancel))[-1]
        results = {label: each for label, each in attempts.items() if isinstance(each, Result)}
        residue = self.unit.brief(solved.residue)
        return [
            paragraph(f"The residue is {residue}. {optimum.verdict(solved)}"),
            chart(set_bars.two_sets(solved), "The two sets as stacked bars", height=5.5),
            chart(residue_against_time(results, self.unit), "Each method's residue against time"),
            note(optimum.attempts_note(settings)),
        ]

    def _many_sets(self) -> list[Block]:
        splits = self._all_of(optimum.splits(self.instance, self.settings, self.cancel))[::-1]
        best = min(splits, key=lambda each: each.largest_sum)
        figure, _ = set_bars.many_sets(self.instance, optimum.heaviest_sets(best))
        return [
            paragraph(optimum.split_verdict(best, searching=False)),
            chart(figure, "The sets as stacked bars"),
            table([optimum.split_row(each, best) for each in splits]),
        ]
