"""A slider's release on Live traces needs no server, and leaves the whole page true."""

import json
import re

import pytest
from playwright.sync_api import expect

import npp_core as npp
from npp_core.experiments.acceptance import phases
from npp_core.experiments.fitting import swap_rise
from npp_core.files.exports import partition_csv
from npp_core.model.text import shortest
from tests.browser.harness import (
    download,
    expect_run,
    hold,
    pause_at,
    run_id,
    type_in,
    wait_until_answered,
    wait_until_jobs_end,
)


def at_rest(visit, address=""):
    """Open Live traces. Return the page, and a list of the requests that it makes from then on."""
    sent = []

    def listen(socket):
        socket.on("framesent", lambda data: b"_request" in data and sent.append(data))

    page = visit(address, lambda page: page.on("websocket", listen))
    run_id(page)
    wait_until_jobs_end(page)
    # Streamlit loads the code for these figures late. Until then, a release does need the server.
    expect(page.locator(".st-key-figures [data-testid=stMetricValue] p")).to_have_count(3)
    sent.clear()
    return page, sent


def release(page, share):
    t0 = hold(page, share)
    page.mouse.up()
    wait_until_answered(page)
    return t0


def expect_figures(page, result):
    figures = [
        result.instance.unit.write(each, grouped=True) for each in (result.residue, *result.sums)
    ]
    expect(page.get_by_test_id("stMetricValue").filter(visible=True)).to_have_text(figures)


def test_the_server_hears_of_a_release_only_when_it_is_needed(visit):
    page, sent = at_rest(visit)
    pause_at(page, 25_000)
    t0 = release(page, 0.6)
    result = npp.solve(npp.generate(), "sa", schedule=npp.Geometric(t0), trace=True)
    expect_run(page, schedule=npp.Geometric(t0))
    expect_figures(page, result)
    assert float(page.url.partition("t0=")[2]) == t0 and not sent
    assert download(page, "Trace CSV").read_text() == result.trace.to_csv()
    assert download(page, "Partition CSV").read_bytes().decode() == partition_csv(result)
    assert float(json.loads(download(page, "Save run").read_text())["settings"]["t0"]) == t0
    expect_figures(page, result)
    assert len(sent) == 1


@pytest.mark.parametrize(
    ("address", "instance", "search"),
    [
        (
            "representation=sequence&start=kk",
            npp.generate(),
            {"representation": "sequence", "start": "kk"},
        ),
        ("view=six", npp.generate(), {}),
        (
            "n=99&low=9e11&method=threshold",
            npp.generate(99, low=9 * 10**11),
            {"method": "threshold"},
        ),
    ],
    ids=["sequence", "six", "similar"],
)
def test_the_browsers_figures_and_hint_are_the_librarys(visit, address, instance, search):
    page, sent = at_rest(visit, f"?iterations=4000&{address}")
    seen = set()
    for t0 in (0, 1e5, 1e7, 3e9, 1e11, 3e12, 1e13, 1e15):
        type_in(page, "Start temperature", str(t0))
        settings = {"method": "sa", "iterations": 4000, "schedule": npp.Geometric(t0), **search}
        result = npp.solve(instance, trace=True, **settings)
        wait_until_answered(page)
        expect_figures(page, result)
        name, share = phases(result.trace, swap_rise(instance)).main_phase() or ("", 0)
        words = f"is {name} {'throughout' if share == 100 else f'for {share}%'}" if name else "^$"
        expect(page.locator(".npp-phase")).to_have_text(re.compile(words))
        seen.add(name)
    assert not sent and seen >= {"frozen", "wandering"}


def test_a_run_that_reaches_the_optimum_gets_its_verdict(visit):
    page, _ = at_rest(visit, "?n=12&high=999&representation=sequence&schedule=constant&t0=0")
    expect(page.get_by_text("Not optimal")).to_be_attached()
    type_in(page, "Start temperature", "300")
    expect(page.get_by_text("Proven optimal")).to_be_attached()
    type_in(page, "Start temperature", "0")
    expect(page.get_by_text("Not optimal")).to_be_attached()


def test_the_hint_follows_and_its_button_works(visit):
    page, _ = at_rest(visit)
    pause_at(page, 25_000)
    release(page, 0.02)
    expect(page.locator(".st-key-hint")).to_contain_text("frozen")
    page.get_by_role("button", name="Fit to this instance").last.click()
    expect(page.locator(".st-key-hint")).not_to_contain_text("frozen")
    fitted = npp.fit_schedule(npp.generate())
    expect_run(page, schedule=fitted)
    assert float(re.search("t0=([^&]+)", page.url)[1]) == fitted.t0


def test_an_open_fold_is_drawn_again(visit):
    page, _ = at_rest(visit)
    page.get_by_text("Reproduce this run").click()
    page.get_by_test_id("stCode").first.wait_for()
    page.locator(".npp-schedule").scroll_into_view_if_needed()
    t0 = release(page, 0.5)
    expect(page.get_by_test_id("stCode").first).to_contain_text(f"t0={shortest(t0)}")


def test_a_plain_link_to_a_stops_run_has_its_words_while_the_slider_is_there(visit):
    page, _ = at_rest(visit, "?method=sa&representation=sequence&schedule=constant&seed=554&t0=1e3")
    hint = page.locator(".st-key-hint")
    expect(hint).to_contain_text("No uphill move is taken")
    type_in(page, "Start temperature", "5000")
    expect(hint).to_contain_text("This run is frozen")
    type_in(page, "Start temperature", "1000")
    expect(hint).to_contain_text("No uphill move is taken")
