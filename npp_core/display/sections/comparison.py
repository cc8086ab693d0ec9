"""Compare's entries over many runs: their convergence curves and their ranking."""

from collections.abc import Mapping, Sequence

from npp_core.display.descriptions import runs_text, search_in_full
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.convergence import Series, convergence_figure
from npp_core.display.figures.marks import MARKS
from npp_core.display.figures.styling import Chart
from npp_core.display.sections import Section
from npp_core.display.sections.names import shown_names
from npp_core.display.sections.standings import Standings
from npp_core.execution.batch import Outcome
from npp_core.experiments.comparison import RunGrid
from npp_core.experiments.convergence import iteration_seconds
from npp_core.experiments.lower_bounds import known_bound
from npp_core.files.links import Settings
from npp_core.model.instance import Instance

TITLE = "Median best residue over many runs, and the share of runs at the target"


class Comparison:
    """The runs that the settings ask for, and what to show of their outcomes."""

    def __init__(self, instance: Instance, settings: Settings) -> None:
        self.instance = instance
        self.by_time = settings.axis == "time"
        self.searches = settings.compared
        names = shown_names(self.searches, instance.unit)
        self.entries = dict(zip(names, self.searches, strict=True))
        self.grid = RunGrid(self.entries, settings.runs)

    def series(self, finished: Mapping[str, list[Outcome]]) -> list[Series]:
        """Return a series for each entry. `finished` has at least one outcome of each."""
        all_series = []
        for (name, outcomes), mark in zip(finished.items(), MARKS, strict=False):
            search = self.entries[name]
            ms_per_iteration = None
            if self.by_time:
                ms_per_iteration = 1000 * iteration_seconds(outcomes, search.iterations)
            all_series.append(Series(name, search, mark, outcomes, ms_per_iteration))
        return all_series

    def ranking(self, all_series: Sequence[Series], target: int) -> Standings:
        return Standings(all_series, target, _earliest_end_ms(all_series), self.instance.unit)

    def section(
        self, all_series: Sequence[Series], kk: int, target: int, instance_name: str, verdict: str
    ) -> Section:
        instance, unit = self.instance, self.instance.unit
        in_full = "; ".join(search_in_full(search, unit) for search in self.searches)
        runs = runs_text(self.searches[0], len(all_series[0].outcomes))
        caption = Caption(
            TITLE,
            instance_name,
            f"{in_full}\n{runs}; target {unit.brief(target)}",
            verdict,
        )
        return Section(chart=curves_chart(all_series, instance, kk, target, caption))


def curves_chart(
    all_series: Sequence[Series], instance: Instance, kk: int, target: int, caption: Caption
) -> Chart:
    bound, ranked_at_ms = known_bound(instance), _earliest_end_ms(all_series)
    figure = convergence_figure(all_series, instance, kk, bound, target, ranked_at_ms)
    return Chart("convergence", figure, caption, 520)


def _earliest_end_ms(all_series: Sequence[Series]) -> float | None:
    """Return when the quickest search ends, or None if the comparison is by iterations.

    That is the latest time for which every search has a result.
    """
    ends = [
        series.ms_per_iteration * series.search.iterations
        for series in all_series
        if series.ms_per_iteration
    ]
    return min(ends, default=None)
