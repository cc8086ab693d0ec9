"""Rank searches that ran on common seeds, and say where the runs cannot tell two apart."""

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from npp_core.experiments.statistics import (
    CONFIDENCE,
    FEWEST_PAIRS,
    compare_logs,
    holm,
    log_residues,
    median,
)
from npp_core.text import listed


class Standing(NamedTuple):
    """One entry's place.

    Attributes:
        place: 1, and 1 more for each entry that is shown to be better. So places can be shared.
        beats: The entries that it is shown to be better than.
        ties: Those that the runs cannot tell it from, in either direction.
    """

    name: str
    median: int
    place: int
    beats: list[str]
    ties: list[str]


class Ranking(NamedTuple):
    """The entries, from the lowest median up."""

    standings: list[Standing]
    runs: int

    @property
    def headline(self) -> str:
        first, *others = self.standings
        if not others:
            return "One entry has nothing to be ranked against."
        if self.runs < FEWEST_PAIRS:
            return f"It takes {FEWEST_PAIRS} runs to tell any two entries apart."
        if not first.ties:
            return f"The best is {first.name}."
        if not any(each.beats for each in self.standings):
            return f"{self.runs:,} runs cannot tell these apart."
        return (
            f"No clear winner: {self.runs:,} runs cannot tell {first.name} from "
            f"{listed(first.ties, 'or')}."
        )

    def verdict(self, standing: Standing, write: Callable[[str], str] = str) -> str:
        """Say which entries it cannot be told from, and which it beats. `write` styles a name."""
        below = len(self.standings) - 1 - self.standings.index(standing)
        ties, parts = list(map(write, standing.ties)), []
        if ties:
            everyone = len(ties) == len(self.standings) - 1 > 1
            parts.append(f"Cannot be told from {'any other' if everyone else listed(ties, 'or')}.")
        if standing.beats:
            parts.append(
                f"Better than {'all' if len(standing.beats) == below else 'the rest'} below."
            )
        return " ".join(parts) or "Worse than all above." * (len(self.standings) > 1)


def rank(residues: Mapping[str, Sequence[int]]) -> Ranking:
    """Test every pair, with Holm's correction, so that any false "better" has a chance of 5%.

    An entry is never called better than one with a lower median.
    """
    logs = {name: log_residues(column) for name, column in residues.items()}
    medians = {name: median(column) for name, column in residues.items()}
    order = sorted(residues, key=lambda name: (medians[name], logs[name].mean()))
    pairs = list(combinations(order, 2))
    tests = [compare_logs(logs[worse] - logs[better]) for better, worse in pairs]
    shown = {
        pair
        for pair, test, p in zip(pairs, tests, holm([test.p for test in tests]), strict=True)
        if p < 1 - CONFIDENCE and test.ratio > 1
    }
    standings = []
    for name in order:
        beats = [other for other in order if (name, other) in shown]
        loses = [other for other in order if (other, name) in shown]
        ties = [other for other in order if other not in (name, *beats, *loses)]
        standings.append(Standing(name, medians[name], 1 + len(loses), beats, ties))
    return Ranking(standings, len(logs[order[0]]))
