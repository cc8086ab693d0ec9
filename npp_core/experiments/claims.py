"""Test the published study's claims, and its open question, on the trials of any study."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from npp_core.experiments.columns import SEARCH_COLUMNS, column_label
from npp_core.experiments.statistics import (
    Comparison,
    compare,
    compare_logs,
    log_residues,
    median,
    share_of,
)
from npp_core.model.methods import METHODS, REPRESENTATIONS, STUDY_SEARCHES
from npp_core.model.text import brief, rounded

ABOUT = 3  # "About x times" means from x / 3 to 3 x.
CANNOT_TELL = "Cannot tell with this many trials"
METHOD = (
    "A ratio's effect is its geometric mean over the trials, with its 95% confidence "
    "interval. Residues count as residue + 1. p is from a paired t-test on the logarithms, against "
    f"a ratio of 1. “About” means within a factor of {ABOUT}. Each test is at the 5% level. "
    "HC is stuck if no neighbour of its last solution is better; that share is tested against half."
)


def claims_table(
    residues: pd.DataFrame,
    runtimes_ms: pd.DataFrame,
    start: str,
    stuck: Mapping[str, Sequence[bool]],
) -> pd.DataFrame:
    """Give each claim its effect size, test and verdict. `stuck` is from `local_minima`."""
    logs = pd.DataFrame({name: log_residues(residues[name]) for name in SEARCH_COLUMNS})
    gain = compare_logs((_mean(logs, "sequence") - _mean(logs, "prepartition")).to_numpy())
    cost = compare_logs(np.log(_mean(runtimes_ms, "prepartition") / _mean(runtimes_ms, "sequence")))
    rows = [
        _row(
            "Prepartition beats sequence about a million-fold", "sequence ÷ prepartition", gain, 1e6
        ),
        _row("It costs about 100 times the time", "prepartition ÷ sequence", cost, 100),
    ]
    for rival in ("hc", "rr"):
        name = METHODS[rival].short_label
        for representation in REPRESENTATIONS:
            found = compare(
                residues[f"{representation}_{rival}"].tolist(),
                residues[f"{representation}_sa"].tolist(),
            )
            rows.append(_row(f"SA beats {name} ({representation})", f"{name} ÷ SA", found))
    claim, ratio = "A random prepartition is worse than plain KK", "start ÷ KK"
    if start == "random":
        found = compare(residues["prepartition_start"].tolist(), residues["kk"].tolist())
        rows.append(_row(claim, ratio, found))
    else:
        rows.append((claim, "Not tested: it needs a random start", ratio, "–", "–"))
    rows += [
        _local_minimum_row(representation, stuck.get(representation, ()))
        for representation in REPRESENTATIONS
    ]
    return pd.DataFrame(rows, columns=["Claim", "Verdict", "Ratio", "Effect (95% CI)", "p"])


def starts_table(from_random: pd.DataFrame, from_kk: pd.DataFrame) -> pd.DataFrame:
    """Compare the two starts on the trials that both studies finished."""
    both = from_random.merge(from_kk, on="trial", suffixes=("", " kk"))
    searches = SEARCH_COLUMNS if len(both) else ()
    rows = []
    for name in searches:
        random, kk = both[name].tolist(), both[f"{name} kk"].tolist()
        found = compare(random, kk)
        verdict = _direction_verdict(found, "The KK start is better", "The random start is better")
        medians = (brief(median(random)), brief(median(kk)))
        rows.append((column_label(name), verdict, *medians, found.effect, found.p_text))
    columns = ["Median, random start", "Median, KK start", "Random ÷ KK (95% CI)", "p"]
    return pd.DataFrame(rows, columns=["Search", "Verdict", *columns])


def _mean(table: pd.DataFrame, representation: str) -> "pd.Series[float]":
    return table[[f"{representation}_{method}" for method in STUDY_SEARCHES]].mean(axis=1)


def _row(claim: str, ratio: str, found: Comparison, size: float | None = None) -> tuple[str, ...]:
    """Judge a claim that a ratio is about `size`, or with no size that it is above 1."""
    if size is None:
        verdict = _direction_verdict(found, "Holds", "No, the reverse")
    else:
        verdict = _size_verdict(found, size)
    return claim, verdict, ratio, found.effect, found.p_text


def _local_minimum_row(representation: str, stuck: Sequence[bool]) -> tuple[str, ...]:
    claim, ratio = f"HC ends in a local minimum ({representation})", "stuck ÷ all"
    if not stuck:
        return claim, "Not tested yet", ratio, "–", "–"
    found = share_of(stuck)
    count = f"{sum(stuck):,} of {len(stuck):,}"
    verdict = CANNOT_TELL
    if found.low > 0.5:
        verdict = f"{'Holds' if all(stuck) else 'Mostly'}: {count}"
    elif found.high < 0.5:
        verdict = f"No: {count}"
    return claim, verdict, ratio, found.effect, found.p_text


def _direction_verdict(found: Comparison, above: str, below: str) -> str:
    if found.low == found.high == 1:
        return "No difference in any trial"
    if found.low > 1:
        return above
    if found.high < 1:
        return below
    return CANNOT_TELL


def _size_verdict(found: Comparison, claimed: float) -> str:
    least, most = claimed / ABOUT, claimed * ABOUT
    if least <= found.low and found.high <= most:
        return "Holds"
    if found.high < 1:
        return "No, the reverse"
    if found.high < least or found.low > most:
        return f"No, about {rounded(found.ratio, 2)} times"
    return CANNOT_TELL
