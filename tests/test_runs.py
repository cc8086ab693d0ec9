"""One run in any form: a link, a saved run or a web page."""

import io
import threading
from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.files.links import from_parameters
from npp_core.files.names import page_subject
from npp_core.model.methods import REPRESENTATIONS, SEARCHES, SIX_SEARCHES, STARTS
from tests.released.record import digest_of_trace_csv, promised
from tests.strategies import number_lists, schedules

pytestmark = pytest.mark.quick


def rows(result):
    return result.trace.to_csv()


@settings(max_examples=40)
@given(
    values=number_lists(12, (0, 5, 10**12, 2**70)),
    method=st.sampled_from(SEARCHES),
    representation=st.sampled_from(REPRESENTATIONS),
    start=st.sampled_from(list(STARTS)),
    seed=st.integers(0, 2**53 - 1),
    schedule=schedules.filter(lambda each: getattr(each, "cooling", 1) >= 0.001),  # As links ask.
)
def test_a_link_and_a_saved_run_give_the_run_back(values, **search):
    result = npp.solve(values, **search, iterations=30, history=7, trace=True)
    result.save(file := io.StringIO())
    assert rows(npp.read_run(io.StringIO(file.getvalue()))) == rows(result)
    assert rows(npp.read_run(result.link())) == rows(result)


@pytest.mark.parametrize(("link", "digest"), promised("runs"))
def test_a_link_gives_the_trace_that_the_dashboard_exported(link, digest):
    recordings = npp.read_traces(f"http://localhost:8501/{link.lstrip('/')}")
    lines = [
        f",,,{c},{k}"
        for each in recordings
        for c, k in zip(each.candidate, each.current, strict=True)
    ]
    assert digest_of_trace_csv("\n".join(["header", *lines]).encode()) == digest


def test_names_and_units_travel(tmp_path):
    bill = npp.solve({"tea": 4.1, "</script>": 2.55, "soup": 1.5}, "sa", iterations=9, trace=True)
    assert "values=4.10+2.55+1.50" in bill.link()
    bill.save(tmp_path / "run.json")
    bill.play().to_html(tmp_path / "run.html")
    for name in ("run.json", "run.html"):
        again = npp.read_run(tmp_path / name)
        assert (rows(again), again.instance.names) == (rows(bill), bill.instance.names)
        assert npp.read_traces(tmp_path / name)[0].best.tolist() == bill.trace.best.tolist()


def test_generated_numbers_are_named_and_not_listed():
    result = npp.solve(npp.generate(500, seed=3, low=9), "hc", iterations=5)
    assert result.link().endswith("/?n=500&low=9&instance_seed=3&method=hc&iterations=5")
    with pytest.raises(npp.InputError, match="2,000 characters"):
        npp.solve(result.instance.values, "hc", iterations=5).link()


def test_six_searches_the_annealing_page_and_a_lectures_stop():
    link = "/?view=six&method=hc&representation=sequence&iterations=20"
    assert [(each.representation, each.method) for each in npp.read_traces(link)] == [*SIX_SEARCHES]
    assert npp.read_run(link).link().endswith("?method=hc&representation=sequence&iterations=20")
    assert npp.read_run(f"https://host/cs124/annealing{link[1:]}").method == "sa"
    at_stop = npp.read_run("/?lecture=1&stop=5&iterations=9").settings
    assert (at_stop["t0"], at_stop["seed"], at_stop["iterations"]) == (1000, 554, 9)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("/?own=1", "own=1, and no numbers"),
        ("/?t0=hot", "t0"),
        ("/?values=3+x", "Number 2 of values"),
        ("/?values=1,500+3", "point for decimals"),
        ("/?values=" + "1+" * 2001, "4,000"),
        ("/compare?runs=5", "no single run"),
        ("/?lecture=0123456789ab", "uploaded lecture"),
        ("https://host/homework.html#t0=5", "web page"),
        (io.StringIO("3\n5\n"), "neither a saved run"),
        (io.StringIO('<span>NPP Lab <script id="slide-1">cut'), "holds no run"),
    ],
    ids=lambda each: str(each)[:12],
)
def test_what_is_no_run_says_why(source, cause):
    with pytest.raises(npp.InputError, match=cause):
        npp.read_run(source)


def test_what_cannot_be_saved_says_why(tmp_path):
    (cancel := threading.Event()).set()
    for arguments, cause in (
        ({"method": "kk"}, "Only a search"),
        ({"method": "sa", "schedule": lambda iteration: 1.0}, "your own"),
        ({"method": "sa", "seed": 2**60}, "seed"),
        ({"method": "sa", "iterations": 10**6, "cancel": cancel}, "stopped"),
    ):
        with pytest.raises(npp.InputError, match=cause):
            npp.solve(npp.generate(30), **{"iterations": 5, **arguments}).save(
                tmp_path / "run.json"
            )
    assert not list(tmp_path.iterdir())


def test_neighbouring_runs_have_different_names():
    queries = (
        "method=hc start=kk seed=2 instance_seed=2 n=99 high=1e9 low=5 t0=1e9 cooling=0.9 every=30 "
        "representation=sequence view=six iterations=9 schedule=constant example=easy values=1+2 "
        "values=1+3 method=late method=late&history=5 schedule=piecewise distribution=planted "
        "schedule=piecewise&points=0_5+9_1 schedule=piecewise&points=0_1+9_5 seed=1"
    )
    all_settings = [
        from_parameters(dict(parse_qsl(urlsplit(f"?{q}").query)))[0] for q in queries.split()
    ]
    assert len({page_subject("live", each, None) for each in all_settings}) == len(all_settings)
