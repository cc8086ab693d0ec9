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
from npp_core.model.text import listed


class Standing(NamedTuple):
    """One entry's place.

    Attributes:
        place: 1 plus the number of entries that are significantly better. Places can be shared.
        beats: The entries that it is significantly better than.
        ties: The entries that are neither significantly better nor worse.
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
        others = len(self.standings) - 1
        below = others - self.standings.index(standing)
        sentences = []
        if standing.ties:
            if others > 1 and len(standing.ties) == others:
                tied = "any other"
            else:
                tied = listed([write(name) for name in standing.ties], "or")
            sentences.append(f"Cannot be told from {tied}.")
        if standing.beats:
            beaten = "all" if len(standing.beats) == below else "the rest"
            sentences.append(f"Better than {beaten} below.")
        if others and not sentences:
            sentences.append("Worse than all above.")
        return " ".join(sentences)


def rank(residues: Mapping[str, Sequence[int]]) -> Ranking:
    """Test every pair, with Holm's correction, so the chance of any false "better" is at most 5%.

    An entry is never called better than one with a lower median.
    """
    logs = {name: log_residues(column) for name, column in residues.items()}
    medians = {name: median(column) for name, column in residues.items()}
    order = sorted(residues, key=lambda name: (medians[name], logs[name].mean()))
    pairs = list(combinations(order, 2))
    tests = [compare_logs(logs[worse] - logs[better]) for better, worse in pairs]
    significant = {
        pair
        for pair, test, p in zip(pairs, tests, holm([test.p for test in tests]), strict=True)
        if p < 1 - CONFIDENCE and test.ratio > 1
    }
    standings = []
    for name in order:
        beats = [other for other in order if (name, other) in significant]
        beaten_by = [other for other in order if (other, name) in significant]
        ties = [other for other in order if other not in (name, *beats, *beaten_by)]
        standings.append(Standing(name, medians[name], 1 + len(beaten_by), beats, ties))
    return Ranking(standings, len(logs[order[0]]))
