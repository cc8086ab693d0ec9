import json
from dataclasses import fields
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.experiments.study import StudySettings
from npp_core.files.links import DEFAULTS, Settings, from_parameters, to_parameters
from npp_core.files.saved_runs import read_saved_run, write_run
from npp_core.model.search import Search
from pages.common.frame.navigation import TITLES
from tests.pages.visitor import Visitor

# A value for every parameter, none of them a default. Links that use these must keep working.
EVERY_PARAMETER = {
    **{"own": "1", "example": "hard", "n": "30", "high": str(2**80), "distribution": "planted"},
    **{"instance_seed": "0", "view": "six", "method": "hc", "representation": "sequence"},
    **{"start": "kk", "iterations": "77", "seed": "0", "schedule": "linear", "t0": "1234567.125"},
    **{"cooling": "0.123", "every": "7", "t_end": "1e-7", "presenter": "1", "seeds": "17"},
    "pins": "sequence_kk_geometric_1e7_0.9_30 prepartition_random_constant_5",
    **{"heat_map": "1", "tune_start": "1", "tune_seconds": "3", "trials": "4", "study_n": "9"},
    **{"study_high": "99", "study_iterations": "11", "study_seed": "2", "study_start": "kk"},
    **{"study_schedule": "custom", "study_tab": "starts", "solver": "ckk", "time_limit": "3"},
    **{"optimum_tab": "transition", "transition_n": "9", "lesson": "dp", "numbers": "3 1 0"},
    **{"lesson_t": "2.25", "step": "3", "evidence": "acceptance", "inside": "1"},
    **{"values": "31 17.5", "history": "5", "runs": "7", "axis": "time", "target": "12"},
    **{"sets": "3", "equal_sizes": "1", "study_low": "90", "points": "0_2.5e10 40_0"},
    **{"lecture": "2", "stop": "3", "answer": "1"},
    "entries": "late_sequence_kk_9 bubble_random threshold_prepartition_kk_linear_5_1",
}
RUN_OF_VERSION_1 = Path(__file__).with_name("version-1.npp.json")


def test_every_setting_survives_a_link():
    found, faults = from_parameters(EVERY_PARAMETER)
    assert not faults and to_parameters(found) == EVERY_PARAMETER
    # `low` cannot go with the planted distribution, so it has tests of its own.
    assert {*EVERY_PARAMETER, "low"} == {each.name for each in fields(Settings)}


@pytest.mark.parametrize("prefix", ["", "study_"])
@pytest.mark.parametrize("order", [list, reversed])
def test_a_links_smallest_value_is_checked_against_its_largest(prefix, order):
    low, high = f"{prefix}low", f"{prefix}high"
    link = {low: str(2**70 + 1), high: str(2**71)}
    found, faults = from_parameters(dict(order(link.items())))
    assert not faults and to_parameters(found) == link
    found, (fault,) = from_parameters(dict(order([(low, "500"), (high, "99")])))
    assert to_parameters(found) == {high: "99"} and f"({low}) is 500" in fault


def test_a_saved_run_keeps_its_smallest_value():
    similar = npp.generate(low=9 * 10**11), Settings(low=9 * 10**11)
    saved = write_run(*similar)
    assert read_saved_run(saved.encode(), "run") == similar
    with pytest.raises(npp.InputError, match=r"run: The smallest value .* planted"):
        read_saved_run(saved.replace("uniform", "planted").encode(), "run")


@pytest.mark.parametrize("page", TITLES)
def test_any_page_opens_any_link_and_keeps_it(page):
    visitor = Visitor(page, **EVERY_PARAMETER)
    assert "uploaded numbers are gone" in visitor.text
    assert to_parameters(visitor.settings) == EVERY_PARAMETER


@pytest.mark.parametrize("page", TITLES)
@pytest.mark.parametrize("size", [{"n": 1, "high": 1}, {"n": 4, "high": 10**250 - 1}])
def test_any_page_takes_extreme_instances(page, size):
    study = {"trials": 1, "study_n": size["n"], "study_high": size["high"], "study_iterations": 1}
    visitor = Visitor(page, iterations=1, t0=0, heat_map=1, **size, **study)
    assert not visitor.app.error and not visitor.app.warning
    subject = "No trace" if page == "replay" else "up to"
    assert subject in (visitor.show["note"] if page == "live" else visitor.text)


@settings(max_examples=500)
@given(
    st.sampled_from(list(EVERY_PARAMETER)),
    st.text("0123456789.e-^_ ,nainf²", max_size=12) | st.text(),
)
def test_any_text_gives_usable_settings_or_a_fault(name, text):
    found, faults = from_parameters({name: text})
    assert found == DEFAULTS if faults else from_parameters(to_parameters(found)) == (found, [])
    assert StudySettings.from_link(found).trials and found.searches


@pytest.mark.parametrize(
    "bad",
    [
        {"iterations": "1e9"},
        {"t0": "nan"},
        {"method": "<b>x"},
        {"colour": "red"},
        {"high": "1e999999999"},
    ],
)
def test_a_bad_parameter_falls_back_with_a_notice(bad):
    visitor = Visitor(seed=5, **bad)
    assert next(iter(bad)) in visitor.app.warning[0].value
    assert to_parameters(visitor.settings) == {"seed": "5"}


def test_too_many_digits_in_all_are_refused():
    found, faults = from_parameters({"n": "1000000", "high": "1e200"})
    assert found.high == DEFAULTS.high and "limit" in faults[0]


def test_settings_and_instance_follow_the_visitor_from_page_to_page():
    visitor = Visitor().change(t0=1e6).upload("mine.txt", "10 8 7 6 5")
    for page in (*list(TITLES)[1:], "live"):
        visitor.go(page)
        assert visitor.settings.t0 == 1e6
        named = "mine.txt" in (visitor.text if page != "live" else visitor.show["note"])
        assert named == (page not in ("replay", "help"))
    assert "mine.txt" not in Visitor("instance").text


def test_a_saved_run_restores_the_same_trace():
    first = Visitor(view="six", t0=77, iterations=90).upload(
        "mine.csv", f"name,value\nZoë,{10**30}\nb,{10**30 + 7}\nc,3"
    )
    saved = first.download("Save run")
    second = Visitor("replay").upload("run.npp.json", saved)
    assert to_parameters(second.settings) == to_parameters(first.settings)
    assert second.show["id"] == first.show["id"]
    assert "Zoë" in second.unfold("The two sets").text


def test_a_saved_run_of_generated_numbers_can_still_be_linked():
    saved = write_run(npp.generate(12), from_parameters({"n": "12"})[0])
    assert to_parameters(Visitor().upload("run.json", saved).settings) == {"n": "12"}
    assert Visitor().upload("run.json", saved.replace('"n": "12"', '"n": "13"')).settings.own


def test_format_version_1_opens():
    instance, found = read_saved_run(RUN_OF_VERSION_1.read_bytes(), "run")
    assert (instance.values, instance.names) == ((10, 8, 7, 6, 2**70), tuple("abcde"))
    assert (found.view, found.seed, found.search.schedule) == ("six", 3, npp.Geometric(50, 0.9, 20))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "version 2"),
        ({"settings": {"t0": "hot"}}, "t0"),
        ({"instance": {"name": "x", "values": ["1", "-2"]}}, "Value 2"),
        ({"instance": {"name": "x", "values": []}}, "no numbers"),
        ({"instance": None}, "'instance' is missing"),
    ],
)
def test_a_damaged_saved_run_changes_nothing(change, message):
    saved = json.dumps(json.loads(RUN_OF_VERSION_1.read_text()) | change)
    visitor = Visitor(seed=4).upload("run.json", saved)
    assert message in visitor.text and to_parameters(visitor.settings) == {"seed": "4"}


def test_a_lost_upload_is_asked_for_until_it_is_back_or_other_numbers_are_chosen():
    def is_asked_for(visitor):
        return "are gone" in visitor.text and bool(visitor.app.main.file_uploader)

    visitor = Visitor(own=1, iterations=50, seed=3)
    assert is_asked_for(visitor.change(t0=5)) and is_asked_for(visitor.go("optimum"))
    assert is_asked_for(visitor.upload("bad.txt", "1\n-2\n")) and "has '-2'" in visitor.text
    assert not is_asked_for(visitor.upload("mine.txt", "10\n8\n7\n"))
    assert (visitor.residue, visitor.settings.seed, visitor.settings.t0) == (5, 3, 5)
    assert not is_asked_for(Visitor(own=1, iterations=50).click("Go on with these numbers"))
    assert not is_asked_for(Visitor(own=1, iterations=50).open_stop("A dozen"))


@pytest.mark.parametrize("numbers", [None, "3 4 5 6"], ids=["generated", "its own"])
def test_a_saved_run_keeps_the_numbers_that_it_displaces(numbers):
    author = Visitor(iterations=60, t0=7)
    saved = (author.upload("theirs.txt", numbers) if numbers else author).download("Save run")
    visitor = Visitor(iterations=50).upload("mine.txt", "10 8 7 6 5").upload("run.json", saved)
    assert visitor.show["id"] == author.show["id"] and "mine.txt is kept" in visitor.text
    assert "mine.txt (5 numbers)" in visitor.click(r"Go back to mine\.txt").show["note"]


def test_a_steered_run_is_saved_from_annealing_whatever_live_traces_shows():
    visitor = Visitor("annealing", method="hc", view="six", iterations=90, evidence="acceptance")
    visitor.change(schedule="piecewise", points="0_1e9+40_1e6")
    instance, saved = read_saved_run(visitor.download("Save run"), "run")
    schedule = npp.Piecewise([(0, 1e9), (40, 1e6)])
    assert saved.searches == (Search(iterations=90, schedule=schedule),)
    trace = npp.solve(instance, "sa", iterations=90, schedule=schedule, trace=True).trace
    assert visitor.download("Trace CSV").decode() == trace.to_csv()
