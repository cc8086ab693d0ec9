"""The entries' ranking: beside the figure, and as text for its saved picture."""

import html
from collections.abc import Sequence

from npp_core.display.figures.convergence import Series
from npp_core.display.glossary import explained
from npp_core.display.sections import Section
from npp_core.experiments.convergence import best_at
from npp_core.experiments.ranking import Standing, rank
from npp_core.model.text import rounded
from npp_core.model.units import Unit

METHOD = (
    "A line is the median, and its band the middle half of the runs. “Better” needs a paired test "
    "at the 5% level, corrected for the number of pairs."
)
TIMING = "Time is iterations times each entry's usual time for one, on the machine that ran them."


class Standings:
    """The entries, ranked at the time `ranked_at_ms`, or at their last iteration if it is None."""

    def __init__(
        self, all_series: Sequence[Series], target: int, ranked_at_ms: float | None, unit: Unit
    ) -> None:
        self.target = target
        self.unit = unit
        self.marks = {series.name: series.mark for series in all_series}
        self.residues = {series.name: _best_residues(series, ranked_at_ms) for series in all_series}
        self.ranking = rank(self.residues)
        if ranked_at_ms:
            self.when = f"{rounded(ranked_at_ms, 2)} ms"
            self.method = f"{METHOD} {TIMING}"
        else:
            self.when = f"{all_series[0].search.iterations:,} iterations"
            self.method = METHOD

    def section(self) -> Section:
        rows = "".join(self._row_html(standing) for standing in self.ranking.standings)
        return Section(
            lead=f"After {self.when}:  \n**{self.ranking.headline}**",
            table=f'<ul class="npp-ranking">{rows}</ul>',
            notes=[self.method],
        )

    def as_text(self) -> str:
        rows = (
            f"{each.place}. {each.name}: {self._summary(each)}. {self.ranking.verdict(each)}"
            for each in self.ranking.standings
        )
        return "\n".join([f"After {self.when}: {self.ranking.headline}", *rows, self.method])

    def _summary(self, standing: Standing) -> str:
        at_target = sum(residue <= self.target for residue in self.residues[standing.name])
        median = self.unit.brief(standing.median)
        return f"median {median} · {at_target:,} of {self.ranking.runs:,} at target"

    def _row_html(self, standing: Standing) -> str:
        mark = self._mark_html(standing.name)
        name = explained(html.escape(standing.name))
        verdict = self.ranking.verdict(standing, self._marked_name_html)
        return f"<li>{mark} <b>{name}</b> <span>{self._summary(standing)}</span><br>{verdict}</li>"

    def _mark_html(self, name: str) -> str:
        mark = self.marks[name]
        return f'<i style="color: {mark.colour}" aria-hidden="true">{mark.character}</i>'

    def _marked_name_html(self, name: str) -> str:
        return f"{self._mark_html(name)}&nbsp;{html.escape(name)}"


def _best_residues(series: Series, ranked_at_ms: float | None) -> list[int]:
    """Return each run's best residue at the point where the entries are ranked."""
    iteration = series.search.iterations
    if ranked_at_ms and series.ms_per_iteration:
        iteration = round(ranked_at_ms / series.ms_per_iteration)
    residues: list[int] = best_at(series.outcomes, [iteration])[:, 0].tolist()
    return residues
