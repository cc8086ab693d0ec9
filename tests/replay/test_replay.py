import io
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.files.logs import rows
from npp_core.model.methods import SIX_SEARCHES
from npp_core.model.recording import Recording
from npp_core.model.trace import csv_blocks
from tests.instances.files import answers, said, workbook

pytestmark = pytest.mark.quick

BEST, CURRENT = [640, 640, 410, 410], [640, 705, 410, 455]


def read(data, encoding="utf-8", name="mine.csv", **options):
    file = io.BytesIO(data.encode(encoding) if isinstance(data, str) else data)
    file.name = name
    return npp.read_traces(file, **options)


def log(line, header=""):
    """Write the run of BEST and CURRENT, with `line` as the format of each row."""
    numbered = enumerate(zip(BEST, CURRENT, strict=True))
    lines = (line.format(i=i, b=b, c=c, t=50 * 0.9**i) for i, (b, c) in numbered)
    return header + "\n".join(lines) + "\n"


@pytest.mark.parametrize(
    "instance",
    [*(npp.generate(30, high) for high in (10**12, 2**63, 10**249)), [12.5, 0.25, 7.75, 3]],
    ids=["narrow", "wide", "widest", "decimals"],
)
def test_an_export_opens_whole(monkeypatch, instance):
    monkeypatch.setattr(rows, "BLOCK_CHARACTERS", 5000)
    traces = [
        npp.solve(instance, method, representation=form, iterations=300, trace=True).trace
        for form, method in SIX_SEARCHES
    ]
    for found, trace in zip(read("".join(csv_blocks(traces))), traces, strict=True):
        assert found.title == Recording.of(trace).title and npp.check_trace(found).ok
        assert found.unit == trace.unit and len(found.notices) == bool(trace.unit)
        pd.testing.assert_frame_equal(found.to_frame(), trace.to_frame(), check_dtype=False)
        assert found.best.tolist() == trace.best.tolist()


@settings(max_examples=60)
@given(st.sampled_from(SIX_SEARCHES), st.integers(0, 99), st.randoms(use_true_random=False))
def test_real_runs_need_no_header_and_no_order(search, seed, random):
    form, method = search
    numbers = npp.generate(40, 10**9)
    schedule = npp.Geometric(10**8 if form == "sequence" else 10**5, 0.9, 10)
    run = {"representation": form, "iterations": 400, "seed": seed, "schedule": schedule}
    frame = npp.solve(numbers, method, trace=True, **run).trace.to_frame()
    names = ["iteration", "best", "candidate", *["current", "temperature"] * (method == "sa")]
    random.shuffle(names)
    (found,) = read(frame[names].to_csv(header=False, index=False))
    for name in names:
        assert np.array_equal(getattr(found, name), frame[name]), name


@pytest.mark.parametrize(
    "data",
    [
        log("{i},{t},{c},{b}", "Iteration,Temperature,CurrentCost,BestCost\n"),
        log("{i},{b},{c},{t}", "gen,best_fitness,curr_fitness,T\n"),
        log(
            "{i},AB,{c},AA,{b},{i}7", "step,cur_cfg,cur_score,best_cfg,best_score,accepted_count\n"
        ),
        log("{b};{i};{c};note", "Best residue;Iteration;Residue;Note\r\n").encode("utf-16"),
        log("{i},{i},{b}.0,{c}e0", "My run\n,iter,best_so_far,now\n").encode("utf-8-sig"),
        log("{i}  {b}  {c}", "Iteration  Best cost  Current cost\n"),
        log("{i} {b} {c}", "# made by anneal.c\n# iter best current\n"),
        log("{i},{b},{c}", "n,100\nseed,7\niter,best,current\n") + "Done in 3 s\n",
        log("{i}\t{t:.2f}\t{c}\t{b}"),
        log("{i};{c};{b}", "Schritt;Kosten;Rekord\n"),
        log("{i},{t},{c}", "iter,temperature,fitness\n"),
        log("{i},{b},{c}", "iter,best,current\n-,(kg),(kg)\n"),
        log("{c}"),
        log("{t:9.3f} {c:9.2f}  6{i}.0%  3{i}.5%", "Temperature  Energy  Accept  Improve\n"),
        str(CURRENT),
        log('{{"it": {i}, "best": {b}, "cur": {c}}}'),
        log("it={i} best={b} cur={c}"),
        log("[INFO] Step {i}/100: energy {c}, best {b}, T = {t:.1f}"),
        workbook(Sheet=[["step", "best", "current"], *zip(range(4), BEST, CURRENT, strict=True)]),
    ],
    ids=range(19),
)
def test_the_logs_that_programs_write(data):
    (found,) = read(data)
    assert found.iteration.tolist() == [0, 1, 2, 3]
    assert (found.best.tolist(), found.current.tolist()) == (BEST, CURRENT)
    assert found.candidate is None and found.accepted is None and found.notices


@pytest.mark.parametrize(
    "text",
    [
        "100,640\n200,410",
        "iteration  best\n100  640\n200  410",
        "iter,best\n0,inf\n100,640\n200,410",
    ],
)
def test_a_short_log_with_gaps(text):
    (found,) = read(text)
    assert (found.iteration.tolist(), found.best.tolist()) == ([100, 200], [640, 410])


def test_a_gap_is_named_in_whichever_block_it_is(monkeypatch):
    monkeypatch.setattr(rows, "BLOCK_CHARACTERS", 100)
    text = "iter,best,current\n" + "".join(f"{i},{900 - i},{950 + i % 7}\n" for i in range(99))
    assert answers(text.replace(",820,", ",nan,"), read) == [{"skip": [82]}]
    (found,) = read(text.replace(",820,953", ",820,"))
    assert found.current is None and "Line 82 has no current" in said(found)


def test_the_start_may_lack_a_candidate():
    (found,) = read("iteration, candidate, best\n1, , 50\n5, 20, 20\n")
    assert found.candidate.tolist() == [50, 20]


@pytest.mark.parametrize(
    "text", ["iter,best,temp\n0,6.25,2\n1,0.5,1", "i;best;T\n0;6,25;2\n1;0,5;1"]
)
def test_decimals_are_exact_and_the_temperature_keeps_their_scale(text):
    (found,) = read(text)
    assert (found.best.tolist(), found.temperature.tolist()) == ([625, 50], [200, 100])
    assert found.unit.write(found.best[0]) == "6.25"


def test_a_temperature_with_an_exponent_has_no_thousands():
    (found,) = read("i;best;T\n0;1.258.999;6.4e+09\n1;74.677;5,12E+09")
    assert found.best.tolist() == [1258999, 74677]
    assert found.temperature.tolist() == [6.4e9, 5.12e9]


@pytest.mark.parametrize(
    ("text", "name", "titles"),
    [
        ("method,iteration,best\nSA,0,9\nsa,1,8\nSa,2,8", "mine.csv", ["SA"]),
        ("algo,iter,cost\nmine,0,9\nhc,0,7\nmine,1,8\nhc,1,3", "mine.csv", ["mine", "HC"]),
        ("seed,iter,cost\n4,0,9\n4,1,8\n7,0,7\n7,1,3", "mine.csv", ["Seed 4", "Seed 7"]),
        ("iter,best\n0,9\n1,8\niter,best\n0,7\n1,3", "anneal.log", ["SA, run 1", "SA, run 2"]),
        ("0,9,9\n1,9,14\n2,4,4", "hcp.csv", ["Prepartition HC"]),
    ],
)
def test_searches_are_told_apart_and_named(text, name, titles):
    assert [each.title for each in read(text, name=name)] == titles


def test_the_columns_are_said_and_can_be_changed():
    text = log("{i},{b},{c},x")
    expected = "column 1 as iteration, column 2 as best, column 3 as candidate. Not used: column 4."
    assert expected in said(read(text)[0])
    (found,) = read(text, columns={"current": 3, "iteration": None, "best": None})
    assert (found.current.tolist(), found.best.tolist(), found.candidate) == (CURRENT, BEST, None)
    with pytest.raises(npp.InputError, match="no column 'f'"):
        read(text, columns={"best": "f"})


@pytest.mark.parametrize("name", ["temperature", "current", "candidate", "iteration"])
def test_a_typo_in_any_column_that_is_used_stops_the_reading(name):
    text = f"best,{name}\n9,11\n8,12\n8,l3\n7,14\n"
    with pytest.raises(npp.InputError, match=rf"(?s)Line 4, column '{name}', has 'l3'.*skip=\[4\]"):
        read(text)
    assert read(text, skip=[4])[0].best.tolist() == [9, 8, 7]
    assert read(text, columns={name: None})[0].best.tolist() == [9, 8, 8, 7]


@pytest.mark.parametrize(
    "line",
    ["{i},{b}", "{i} {b}", "{b}", "Step {i}: best = {b}", "best={b} it={i}", "[+] New best {b}"],
)
@pytest.mark.parametrize("typo", ["8l0", "l800", "800?", "80O"])
@pytest.mark.parametrize("at", [0, 4, 8])
def test_no_typo_in_a_log_is_silent(line, typo, at):
    cells = [typo if i == at else 9000 - 7 * i * i for i in range(9)]
    with pytest.raises(npp.InputError, match=rf"Line {at + 1}\b.*'{re.escape(typo)}'"):
        read("\n".join(line.format(i=i, b=cell) for i, cell in enumerate(cells)))


def test_columns_that_could_each_be_the_residue_are_a_question():
    text = "0;90;3\n1;40;7\n2;55;2"
    assert answers(text, read) == [{"columns": {"current": 2}}, {"columns": {"current": 3}}]
    assert read(text, columns={"current": 2})[0].best.tolist() == [90, 40, 40]


def test_a_total_under_an_exported_trace_is_no_search():
    trace = npp.solve(npp.generate(), "sa", iterations=20, trace=True).trace
    (found,) = read(trace.to_csv() + f"Total,,210,{trace.candidate.sum()},7,5,,\n")
    assert found.best.tolist() == trace.best.tolist() and "as a summary: line 23" in said(found)


@pytest.mark.parametrize(
    ("text", "bests"),
    [
        (
            "evaluations raw_y iter\n1 90 0\n4 70 3\n9 20 8\n"
            "evaluations raw_y iter\n1 80 500\n3 60 2\n7 50 6\n",
            [[90, 70, 20], [80, 60, 50]],
        ),
        ("Run 1\n90\n40\nRun 2\n80\n70\n", [[90, 40], [80, 70]]),
        ("best\n9\n4\nbest\n8\n7\n", [[9, 4], [8, 7]]),
        ("iter,best\n0,9\n3,4\niter,best\n5,8\n6,7\n", [[9, 4], [8, 7]]),
        ("iter,best\n0,9\n1,8\niter,best\n2,8\n3,7\n", [[9, 8, 8, 7]]),
    ],
)
def test_a_header_that_repeats_begins_a_run_unless_the_run_plainly_goes_on(text, bests):
    assert [each.best.tolist() for each in read(text)] == bests


@pytest.mark.parametrize(
    "text",
    [
        "KK residue: 4\n" + "".join(f"SA residue: {best}\n" for best in BEST),
        log("{b}") + "Elapsed ms:\n37\n",
        log("{i}\t{c}\t{b}").replace("410\t410", "410\t410 *"),
    ],
)
def test_what_stands_beside_the_residues_is_none_of_them(text):
    assert read(text)[0].best.tolist() == BEST


def test_an_iteration_in_several_lines_is_refused():
    with pytest.raises(npp.InputError, match="several lines"):
        read(log("Iteration {i}\n  current: {c}\n  best: {b}"))


def test_the_limit_on_columns_is_exact():
    def wide(columns):
        return log("{i},{b}" + ",x" * (columns - 2), "iter,best" + ",note" * (columns - 2) + "\n")

    assert read(wide(50))[0].best.tolist() == BEST
    with pytest.raises(npp.InputError, match="51 columns; the limit is 50"):
        read(wide(51))


def test_a_named_best_is_checked_and_not_reassigned():
    (found,) = read("method,iteration,current,best\nhc,0,9,9\nhc,1,4,9\nhc,2,12,10\nhc,3,12,11\n")
    assert [(each.name, each.line) for each in npp.check_trace(found).findings] == [
        ("loses-best", 4)
    ]
    (swapped,) = read(log("{i},{c},{b}", "iter,best,x\n"))
    assert swapped.best.tolist() == CURRENT and npp.check_trace(swapped).findings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("iteration,best\n", "no rows"),
        ("a,b\nc,d\n", "no rows of numbers"),
        ("iteration,best\n0,5\n1,x\n", "Line 3, column 'best', has 'x'"),
        ("iteration,best\n0,5\n1\n2,4", "Line 3, column 'best', is empty"),
        ("iteration,best\n0,5\n1,nan\n2,4", "Line 3, column 'best', has 'nan'"),
        ("iteration,best\n0,-5\n", "Line 2.*negative"),
        ("iteration,best\n0,5\n7,4\n3,4\n", "Line 4.*must rise"),
    ],
)
def test_faults_are_placed(text, message):
    with pytest.raises(npp.InputError, match=f"mine.csv: .*{message}"):
        read(text)


PIECES = [*'0123456789,,,,\n\n\n."e- x;=#[]', "inf", "best", "iter", "1e400", "true", "sa"]


@settings(max_examples=600)
@given(
    st.sampled_from(["", "iteration,best,candidate,current,temperature,method\n", "T cost\n"]),
    st.lists(st.sampled_from(PIECES), max_size=40).map("".join),
)
def test_any_rows_give_a_trace_or_the_documented_error(header, text):
    try:
        for each in read(header + text):
            assert len(each.to_frame()) == len(each.iteration) > 0
            assert np.all(np.diff(each.iteration) > 0) and min(each.best) >= 0
    except npp.InputError as error:
        assert str(error).startswith("mine.csv: ")
