import io
import re

import pytest

import npp_core as npp
from npp_core.checking.results import check_results, contrasts, differences_text
from npp_core.checking.results.reading import read_results, results_if_any
from npp_core.experiments import published

pytestmark = pytest.mark.quick

ALL = ["kk", *(f"{r}_{m}" for r in ("sequence", "prepartition") for m in ("rr", "hc", "sa"))]
ROWS = "1,11,12,13,14,15,16,17\n2,21,22,23,24,25,26,27\n"


@pytest.mark.parametrize(
    "text",
    [
        f"trial,KK,RR,HC,SA,PP RR,PP HC,PP SA\n{ROWS}",
        f"My results\n\n#,Karmarkar-Karp,Repeated Random,Hill Climbing,Simulated Annealing,"
        f"Prepartitioned Random,prep_hill,PrePartSimAnneal\n{ROWS}Average,1.5,2,3,4,5,6,7.5",
        f"instance,kk,rrs,hcs,sas,rrp,hcp,sap\n{ROWS}".replace(",", ";"),
        f"trial,0,1,2,3,11,12,13\n{ROWS}".replace(",", "\t"),
        f"trial,KK,RR,HC,SA,RR,HC,SA\n{ROWS}".replace(",", " "),
        f"|n|KK|RR|HC|SA|P-RR|P-HC|P-SA|\n{'|--' * 8}|\n"
        "|1|11|12|13|14|15|16|17|\n|2|21|22|23|24|25|26|27|",
        "method,t1,t2\nKK,11,21\nRR,12,22\nHC,13,23\nSA,14,24\nRRP,15,25\nHCP,16,26\nSAP,17,27",
        ROWS,
        "trial,code,residue\n"
        + "".join(
            f"{trial},{code},{10 * trial + at}\n"
            for trial in (1, 2)
            for at, code in enumerate((0, 1, 2, 3, 11, 12, 13), 1)
        ),
    ],
)
def test_each_layout_gives_the_same_residues(text):
    found = read_results(text.encode(), "mine.csv").residues
    expected = {column: [10 + at, 20 + at] for at, column in enumerate(ALL, 1)}
    assert {column: list(by_line.values()) for column, by_line in found.items()} == expected


def test_times_and_gaps_are_left_out():
    results = read_results(b"KK,KK time,SA,SA ms\n5,0.1,7,20.5\n9,0.2,,\n", "mine.csv")
    assert results.residues == {"kk": {2: 5, 3: 9}, "sequence_sa": {2: 7}}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("a,b\n1,2", "No column is headed with a method. Line 1"),
        ("KK,SA\n", "no rows"),
        ("KK,SA\n1,2\n3,4.5", "Line 3 has '4.5'"),
        ("iteration,HC,SA\n0,9,9", "it is a log"),
    ],
)
def test_a_bad_table_is_refused(text, message):
    with pytest.raises(npp.InputError, match=message):
        read_results(text.encode(), "mine.csv")


def test_the_other_columns_show_that_points_separate_thousands():
    results = read_results(b"KK;SA\n34.971;1.234.567\n10.730;89\n", "mine.csv")
    assert results.residues == {"kk": {2: 34971, 3: 10730}, "sequence_sa": {2: 1234567, 3: 89}}


def test_a_table_with_a_bad_cell_is_not_taken_for_a_log():
    with pytest.raises(npp.InputError, match="Line 3 has 'crashed'"):
        npp.check_trace(io.StringIO("trial,KK,RR,SA\n1,5,7,9\n2,6,8,crashed\n"))


def test_a_log_is_not_taken_for_results():
    trace = npp.solve(npp.generate(), "sa", iterations=50, trace=True).trace.to_csv()
    for text in (trace, "hc,sa\n9,9\n7,8\n7,3", ROWS, "best,random\n5,5\n5,9\n4,4\n4,8"):
        assert results_if_any(text.encode(), "log.csv") is None


def test_the_published_rows_pass():
    report = npp.check_trace(io.StringIO(published.residues().to_csv(index=False)))
    assert report.ok and "table of final residues" in report.remarks[0] and not report.remarks[1:]


def report_on(table):
    results = read_results(table.to_csv(index=False).encode(), "mine.csv")
    return check_results(results, contrasts(results, npp.run_study(40)))


def test_a_lost_number_shows_in_the_parity():
    table = published.residues()
    table.loc[4, "prepartition_hc"] += 1
    (finding,) = report_on(table).findings
    assert (finding.name, finding.search, finding.line) == (
        "impossible-residue",
        "Prepartition HC",
        6,
    )


def test_a_method_that_had_other_instances_or_few_iterations_gets_a_remark():
    table = published.residues()
    table["prepartition_rr"] = npp.run_study(50, seed=5, iterations=500).residues["prepartition_rr"]
    report = report_on(table)
    assert report.ok and "unless it ran on other instances" in report.remarks[0]
    assert "fewer iterations" in report.remarks[1]


def test_a_method_that_ends_far_too_low_is_pointed_out():
    table = published.residues()
    table["sequence_rr"] //= 1000
    results = read_results(table.to_csv(index=False).encode(), "mine.csv")
    found = contrasts(results, npp.run_study(40))
    assert re.fullmatch(r".*, Sequence RR is [\d,]+ times lower\.", differences_text(found))
    remark = check_results(results, found).remarks[-1]
    assert "overflow" in remark and "schedule" not in remark


def test_other_instances_get_only_remarks():
    report = report_on(npp.run_study(25, n=30, high=10**16, iterations=500).residues)
    assert report.ok and "other instances" in report.remarks[0]
