import numpy as np
import pandas as pd
import pytest
from scipy.stats import ttest_rel

import npp_core as npp
from npp_core.experiments import claims, published, tables
from npp_core.experiments.statistics import compare, median_interval

THEIRS, THEIR_TIMES = published.residues(), published.runtimes_ms()


def test_the_published_tables_follow_from_the_published_rows():
    first, second, third = tables.tables_as_text(THEIRS, THEIR_TIMES, beside_published=True)
    means = [292029, 4255641605057, 252865950, 353262590, 248113800, 9610309, 240, 711, 212]
    assert first["Mean"].tolist() == [f"{mean:,}" for mean in means]
    assert [cell.replace(" ", "") for cell in second["1st / 2nd / 3rd"]] == [
        *("19/14/17", "16/15/19", "15/21/14"),
        *("18/21/11", "8/14/28", "24/15/11"),
    ]
    assert [int(float(cell.replace(",", ""))) for cell in third["Mean ms"]] == [
        37,
        18,
        19,
        1654,
        1551,
        1544,
    ]


def test_tied_searches_share_the_better_place():
    rows = pd.DataFrame([[1, 1, 5, 2, 2, 2]], columns=THEIR_TIMES.columns)
    assert list(tables.places(rows).values()) == [(1, 0, 0), (1, 0, 0), (0, 0, 1), *[(1, 0, 0)] * 3]


@pytest.mark.parametrize(
    ("count", "ranks"), [(5, None), (6, (1, 6)), (20, (6, 15)), (100, (40, 61))]
)
def test_the_medians_interval_has_the_textbook_ranks(count, ranks):
    assert median_interval(range(1, count + 1)) == ranks


def test_the_paired_test_is_scipys():
    a, b = THEIRS["prepartition_hc"], THEIRS["prepartition_sa"]
    ours, theirs = compare(a.tolist(), b.tolist()), ttest_rel(np.log(a + 1), np.log(b + 1))
    assert (ours.p, ours.low, ours.high) == pytest.approx(
        (theirs.pvalue, *np.exp(theirs.confidence_interval()))
    )


def verdicts(residues, times=THEIR_TIMES, start="random"):
    return claims.claims_table(residues, times, start, {})["Verdict"].tolist()[:7]


def test_verdicts_follow_the_data():
    unsure = claims.CANNOT_TELL
    assert verdicts(THEIRS) == ["Holds", "Holds", unsure, "Holds", unsure, unsure, "Holds"]
    assert set(verdicts(THEIRS[:3], THEIR_TIMES[:3])) == {unsure}
    worse = THEIRS.assign(prepartition_sa=THEIRS["prepartition_sa"] * 10**6)
    assert verdicts(worse)[0].startswith("No, about") and verdicts(worse)[3] == "No, the reverse"
    assert verdicts(THEIRS, start="kk")[-1].startswith("Not tested")


@pytest.mark.parametrize("settings", [{"n": 1}, {"high": 1}, {"n": 9, "high": 10**249}])
def test_tables_of_degenerate_and_huge_studies(settings):
    study = npp.run_study(6, iterations=5, **settings)
    three = tables.tables_as_text(study.residues, study.runtimes_ms, beside_published=False)
    text = "".join(
        map(
            str, [*(table.to_csv() for table in three), verdicts(study.residues, study.runtimes_ms)]
        )
    )
    assert "nan" not in text.lower() and "Published" not in text


def test_a_kk_start_helps_hill_climbing():
    random, kk = (npp.run_study(30, start=start).residues for start in ("random", "kk"))
    table = claims.starts_table(random, kk).set_index("Search")
    assert table.loc["Prepartition HC", "Verdict"] == "The KK start is better"
    assert (kk["sequence_hc"] == kk["kk"]).all()
