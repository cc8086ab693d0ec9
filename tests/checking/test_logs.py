"""One seeded log of each mistake and style. benchmarks/checking.py measures the rates."""

import io
import json
import math

import pytest

import npp_core as npp
from npp_core.checking.logs import examine
from npp_core.checking.logs.subject import Subject
from npp_core.cli import main
from npp_core.model.methods import SEARCHES
from npp_core.model.recording import Recording
from tests.checking.students import (
    LOOKALIKES,
    MISTAKES,
    RIGHT_PROGRAMS,
    STYLES,
    WITHOUT_A_LOG,
    is_true,
    write_log,
    write_own_log,
)

NUMBERS = npp.generate(seed=3)
WITHOUT_T = ("iteration", "candidate", "current", "best")
ONLY_IN_A_PROGRAM = (
    "narrow_numbers",
    "never_moves",
    "fresh_neighbour",
    "no_absolute_value",
    "kk_ignores_right_child",
    "skips_last_number",
)


def names(report):
    return {finding.name for finding in report.findings}


def are_true(report, causes):
    return bool(report.findings) and all(is_true(each, causes) for each in report.findings)


def frame_of(method="sa", instance=NUMBERS, **settings):
    return npp.solve(instance, method, trace=True, **settings).trace.to_frame()


def check(frame, columns=WITHOUT_T, **options):
    return npp.check_trace(io.StringIO(frame[list(columns)].to_csv(index=False)), **options)


@pytest.mark.parametrize("option", [each for each in MISTAKES if each not in ONLY_IN_A_PROGRAM])
def test_a_mistake_is_caught_with_no_false_cause(student, option, tmp_path):
    codes, causes = MISTAKES[option]
    path = write_log(student, [option], codes[-1], NUMBERS, tmp_path)
    assert are_true(npp.check_trace(path, NUMBERS), causes)


@pytest.mark.parametrize(
    ("option", "code"),
    [
        ("wrong_sign", 3),
        ("inverted", 13),
        ("never_undoes", 3),
        ("reseeds", 2),
        ("narrow_residue", 1),
        ("narrow_rise", 3),
        ("integer_division", 13),
        ("adds_residues", 13),
    ],
)
def test_a_mistake_is_caught_without_t_or_numbers(student, option, code, tmp_path):
    path = write_log(student, [option], code, NUMBERS, tmp_path, WITHOUT_T)
    assert are_true(npp.check_trace(path), MISTAKES[option][1])


@pytest.mark.parametrize("mistake", LOOKALIKES)
def test_a_mistake_is_not_taken_for_its_lookalike(student, mistake, tmp_path):
    for code in (3, 13):
        path = write_log(student, mistake.split(), code, NUMBERS, tmp_path, WITHOUT_T)
        assert all(is_true(each, LOOKALIKES[mistake][1]) for each in npp.check_trace(path).findings)


def test_an_inverted_test_that_is_cold_takes_every_move():
    def inverted(current, candidate, iteration, draw):
        return candidate <= current or draw > math.exp((current - candidate) / 1e3)

    run = npp.solve(npp.generate(), inverted, representation="sequence", trace=True)
    (finding,) = npp.check_trace(run.trace, method="sa").findings
    assert finding.name == "accepts-everything" and "inverted-test" in finding.candidates


def test_a_wrong_rule_that_the_check_does_not_know_gets_no_name():
    def lenient(current, candidate, iteration, draw):
        return candidate < current or draw < max(0.15, math.exp((current - candidate) / 1e6))

    frame = frame_of(lenient, iterations=5000).assign(temperature=1e6)
    (finding,) = check(frame, (*WITHOUT_T, "temperature"), method="sa").findings
    assert finding.name == "wrong-acceptance"


@pytest.mark.parametrize("name", [each for each in RIGHT_PROGRAMS if each not in WITHOUT_A_LOG])
def test_a_log_that_was_written_without_the_check_is_not_accused(build, name, tmp_path):
    command = build(RIGHT_PROGRAMS[name])
    for code, is_named in ((1, True), (2, False), (13, True)):
        path = write_own_log(command, code, NUMBERS, tmp_path, is_named)
        assert npp.check_trace(path, NUMBERS).ok


def test_a_column_that_counts_evaluations_is_no_candidate():
    frame = frame_of(iterations=2000).assign(cost_count=range(1, 2002))
    assert check(frame, ("iteration", "cost_count", "current", "best"), method="sa").ok


@pytest.mark.parametrize("columns", [WITHOUT_T, WITHOUT_T[:3], ("iteration", "best")])
@pytest.mark.parametrize("method", ["hc", "sa"])
def test_a_search_that_maximises_cannot_be_checked(method, columns):
    frame = frame_of(method, iterations=2000, representation="sequence")
    frame[list(WITHOUT_T[1:])] = NUMBERS.total - frame[list(WITHOUT_T[1:])]
    report = check(frame, columns, method=method)
    assert (report.status, report.findings) == (2, []) and "maximises" in report.unchecked[0]


def test_other_numbers_than_the_logs_get_a_remark():
    frame = frame_of(representation="sequence", iterations=2000)
    other_parity = [NUMBERS.values[0] + 1, *NUMBERS.values[1:]]
    same_parity = [each + 2 for each in NUMBERS.values]
    for numbers in (other_parity, same_parity):
        report = check(frame, instance=numbers, method="sa")
        assert report.ok and "numbers" in report.remarks[0]


@pytest.mark.parametrize("options", STYLES, ids=" ".join)
def test_a_right_style_is_not_accused(student, options, tmp_path):
    assert npp.check_trace(write_log(student, options, 3, NUMBERS, tmp_path), NUMBERS).ok
    assert npp.check_trace(write_log(student, options, 13, NUMBERS, tmp_path, WITHOUT_T)).ok


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize("representation", ["sequence", "prepartition"])
@pytest.mark.parametrize(
    "instance",
    [npp.generate(30, 100), npp.generate(20, 10**40), [5], [0, 0], [1.25, 3.5, 0.75, 8]],
    ids=["small", "wide", "one", "zeros", "decimals"],
)
def test_our_own_searches_are_not_accused(method, representation, instance):
    run = npp.solve(instance, method, representation=representation, iterations=1500, trace=True)
    assert npp.check_trace(run.trace, instance).findings == []


@pytest.mark.parametrize("schedule", [npp.Constant(), npp.Piecewise([(0, 1e3), (9000, 1e12)])])
def test_a_schedule_that_was_chosen_here_is_no_mistake(schedule):
    run = npp.solve(NUMBERS, "sa", schedule=schedule, trace=True)
    report = npp.check_trace(io.StringIO(run.trace.to_csv()))
    assert report.ok and "not the suggested schedule" in report.remarks[0]


def test_a_given_schedule_is_held_to():
    frame = frame_of(schedule=npp.Geometric(t0=1e8))
    for columns in (WITHOUT_T, (*WITHOUT_T, "temperature")):
        assert check(frame, columns).ok
        assert check(frame, columns, schedule=npp.Geometric(t0=1e8)).ok
        assert are_true(check(frame, columns, schedule=npp.Geometric()), {"other-temperature"})


@pytest.mark.parametrize(
    ("column", "change", "name"),
    [
        ("best", 2, "loses-best"),
        ("candidate", 1, "impossible-residue"),
    ],
)
def test_one_wrong_row_is_found_by_its_line(column, change, name):
    frame = frame_of(representation="sequence")
    frame.loc[20_000, column] += change
    (finding,) = check(frame, instance=NUMBERS).findings
    assert (finding.name, finding.line) == (name, 20_002) and "iteration 20,000" in finding.where


def test_restarts_get_a_remark_and_frequent_jumps_a_finding(student, tmp_path):
    report = npp.check_trace(write_log(student, ["restarts"], 2, NUMBERS, tmp_path))
    assert report.ok and "restarts" in report.remarks[-1]
    frame = frame_of(iterations=1000)
    frame.loc[::7, "current"] += 2
    assert names(check(frame)) == {"changes-current"}


def test_a_t_that_overflows_is_refused_with_its_cause(student, tmp_path, capsys):
    arguments = ["check", "--log", str(write_log(student, ["narrow_t"], 3, NUMBERS, tmp_path))]
    assert main(arguments) == 2
    message = capsys.readouterr().err
    assert "overflows an int" in message and "--columns temperature= " in message
    assert main([*arguments, "--columns", "temperature="]) == 0


def test_a_thinned_or_rounded_log_says_what_it_cannot_show():
    frame = frame_of(representation="sequence")
    report = check(frame[::100], instance=NUMBERS)
    assert report.ok and "needs a row for every iteration" in " ".join(report.unchecked)
    assert check(frame[::10], (*WITHOUT_T[1:], "temperature")).ok
    taken = frame_of().query("accepted")
    assert check(taken).ok and check(taken, WITHOUT_T[1:]).ok
    text = frame.astype(dict.fromkeys(WITHOUT_T[1:], float)).to_csv(index=False, float_format="%g")
    report = npp.check_trace(io.StringIO(text), NUMBERS)
    assert report.ok and "rounded" in " ".join(report.unchecked)


def test_a_list_of_residues_cannot_be_checked():
    report = npp.check_trace(io.StringIO("9\n12\n4\n"))
    assert not report.ok and report.status == 2 and report.findings == []


def test_no_uphill_move_is_a_mistake_only_in_annealing_whose_t_is_known():
    frame = frame_of("hc")
    assert check(frame).ok and "If this is annealing" in check(frame).remarks[-1]
    colder = check(frame, method="sa")
    assert colder.status == 0 and "Either T is too low" in colder.remarks[0]
    assert names(check(frame, method="sa", schedule=npp.Geometric())) == {"never-uphill"}


def test_a_log_with_few_uphill_moves_says_that_it_hides_small_errors():
    def unchecked(representation):
        return " ".join(check(frame_of(representation=representation), method="sa").unchecked)

    assert "Small errors" in unchecked("sequence")
    assert "Small errors" not in unchecked("prepartition")


@pytest.mark.parametrize(
    "instance",
    [npp.generate(100, 50), [10**12, *range(10**6, 10**6 + 99)], npp.generate(100, 2**31)],
    ids=["easy", "dominated", "31 bits"],
)
@pytest.mark.parametrize("representation", ["sequence", "prepartition"])
def test_residues_that_recur_by_nature_are_no_mistake(instance, representation):
    frame = frame_of("hc", instance, representation=representation, iterations=5000)
    assert check(frame, method="hc").findings == []


def test_the_numbers_show_that_a_candidate_recurs_by_nature():
    dominated = [10**12, *range(10**6, 10**6 + 999)]
    frame = frame_of("hc", dominated, iterations=5000)
    assert check(frame, method="hc", instance=dominated).findings == []


@pytest.mark.parametrize("candidates", [True, False])
def test_the_estimated_temperature_is_the_one_that_was_used(candidates):
    schedule = npp.Geometric(t0=1e6, cooling=0.9, every=1000)
    trace = npp.solve(NUMBERS, "sa", schedule=schedule, trace=True).trace
    known = Recording.of(trace)
    hidden = {"temperature": None, "candidate": known.candidate if candidates else None}
    _, estimates = examine(Subject(Recording(**vars(known) | hidden), "sa"))
    ratios = [
        each.temperature / trace.temperature[each.iteration] for each in estimates if each.is_sharp
    ]
    assert len(ratios) > 12 and all(0.4 < ratio < 2 for ratio in ratios)


def test_the_command_prints_the_report_and_exits_with_its_status(student, tmp_path, capsys):
    path = write_log(student, ["one_flip"], 3, NUMBERS, tmp_path)
    arguments = ["check", "--log", str(path), "--numbers", str(tmp_path / "numbers.txt")]
    assert main(arguments) == 1 and "flips only one sign" in capsys.readouterr().out
    write_log(student, [], 3, NUMBERS, tmp_path)
    assert main([*arguments, "--json"]) == 0 and json.loads(capsys.readouterr().out)["ok"]


def test_a_run_given_for_its_trace_says_what_to_pass():
    with pytest.raises(npp.InputError, match=r"run\.trace"):
        npp.check_trace(npp.solve([3, 2], "sa", iterations=5, trace=True))
