"""One seeded check of each mistake and style. benchmarks/checking.py measures the rates."""

import shlex
import subprocess
from random import Random

import pytest

import npp_core as npp
from npp_core.checking.programs import instances
from tests.checking.students import MISTAKES, STYLES


@pytest.mark.parametrize("option", [each for each in MISTAKES if each != "reseeds"])
def test_a_mistake_is_named(student, option, tmp_path):
    codes, names = MISTAKES[option]
    report = npp.check_program([student, option], codes=codes[:1], folder=tmp_path)
    (finding,) = report.findings
    assert finding.name in names and finding.code == codes[0]
    assert not report.ok and report.status == 1


@pytest.mark.parametrize("code", [2, 3])
def test_reseeding_looks_like_other_mistakes_so_the_evidence_names_it(student, code, tmp_path):
    (finding,) = npp.check_program([student, "reseeds"], codes=[code], folder=tmp_path).findings
    assert "seeded again" in finding.evidence


@pytest.mark.parametrize("option", ["wrong_sign", "divides_outside", "returns_current"])
def test_a_mistake_is_named_on_prepartitions_too(student, option, tmp_path):
    (finding,) = npp.check_program([student, option], codes=[13], folder=tmp_path).findings
    assert finding.name in MISTAKES[option][1]


@pytest.mark.parametrize("options", STYLES, ids=" ".join)
def test_a_right_sequence_search_is_not_accused(student, options):
    assert npp.check_program([student, *options], codes=[2, 3]).ok


def test_a_right_program_is_not_accused_and_not_called_right(student):
    shares = []
    report = npp.check_program([student, "kk_start"], progress=shares.append)
    assert report.ok and report.status == 0 and "does not prove" in str(report)
    assert shares == sorted(shares) and shares[-1] == 1 and len(shares) > 50
    assert any("Check a log" in sentence for sentence in report.unchecked)


def test_the_command_of_a_finding_shows_it_again(student, tmp_path):
    folder = tmp_path / "my findings"
    (finding,) = npp.check_program([student, "never_undoes"], codes=[2], folder=folder).findings
    command = shlex.split(finding.where.removeprefix("To see it again: "))
    assert command[-1] == finding.file and [str(each) for each in folder.iterdir()] == command[-1:]
    assert f"{int(subprocess.check_output(command)):,}" in finding.evidence
    numbers = npp.read_instance(finding.file, count=False)
    assert len(numbers) == 100 and npp.solve(numbers).residue == 0


def test_another_schedule_or_length_gets_a_remark(student):
    (remark,) = npp.check_program([student, "logarithmic"], codes=[3]).remarks
    assert "The suggested schedule ends at 90" in remark
    report = npp.check_program([student, "iterations=500"], codes=[1])
    assert report.ok and "fewer than 25,000 iterations" in report.remarks[0]


@pytest.mark.parametrize("representation", ["sequence", "prepartition"])
def test_only_a_warm_search_leaves_the_local_minima(representation):
    case = instances.local_minima(Random(1), representation)
    optimum = npp.solve(case.numbers)
    assert optimum.proven_optimal and optimum.residue == case.limit

    def share_solved(schedule):
        settings = {"representation": representation, "schedule": schedule}
        runs = [npp.solve(case.numbers, "sa", seed=seed, **settings) for seed in range(40)]
        return sum(run.residue == case.limit for run in runs) / len(runs)

    assert share_solved(npp.Constant(0)) <= 0.2 and share_solved(npp.Geometric()) >= 0.9


@pytest.mark.parametrize(
    ("command", "options", "message"),
    [
        ([], {}, "command must be"),
        ([3], {}, "command must be"),
        ("x", {"codes": [4]}, "codes must be"),
        ("x", {"codes": 3}, "codes must be"),
        ("x", {"timeout": 0}, "timeout must be"),
    ],
)
def test_bad_arguments_are_refused(command, options, message):
    with pytest.raises(npp.InputError, match=message):
        npp.check_program(command, **options)
