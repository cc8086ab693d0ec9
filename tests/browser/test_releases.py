"""What the server sends when a slider is let go: as little as leaves the whole page true."""

import json
import re

from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import npp_core as npp
from npp_core.exports import partition_csv
from npp_core.text import shortest
from tests.browser.harness import (
    PLAYER,
    download,
    expect_run,
    hold,
    pause_at,
    type_in,
    wait_until_answered,
    wait_until_drawn,
)


def at_rest(visit, address=""):
    """Open Live traces. Return the page, and a list of what it is sent from then on."""
    received = []

    def listen(socket):
        socket.on("framereceived", lambda data: received.append(ForwardMsg.FromString(data)))

    page = visit(address, lambda page: page.on("websocket", listen))
    page.wait_for_selector("[data-series=optimum]")
    pause_at(page, 25_000)
    rest(page)
    received.clear()
    return page, received


def rest(page):
    wait_until_answered(page)
    wait_until_drawn(page)
    expect(page.locator(".st-key-redraw")).to_have_count(0)
    page.wait_for_timeout(700)  # No partial rerun is made within SECONDS_TO_SEND.


def release(page, share):
    t0 = hold(page, share)
    page.mouse.up()
    wait_until_answered(page)
    wait_until_drawn(page)
    return npp.solve(npp.generate(), "sa", schedule=npp.Geometric(t0), trace=True), t0


def kinds(received):
    return {message.delta.new_element.WhichOneof("type") for message in received}


def test_a_release_is_answered_in_a_few_kilobytes_and_all_is_up_to_date(visit):
    page, received = at_rest(visit)
    result, t0 = release(page, 0.6)
    assert sum(message.ByteSize() for message in received) < 15_000
    assert "download_button" not in kinds(received)
    expect_run(page, schedule=npp.Geometric(t0))
    figures = [f"{each:,}" for each in (result.residue, *result.sums)]
    expect(page.get_by_test_id("stMetricValue")).to_have_text(figures)
    expect(page.locator("[data-stale=true]")).to_have_count(0)
    assert float(page.url.partition("t0=")[2]) == t0
    assert download(page, "Trace CSV").read_text() == result.trace.to_csv()
    assert download(page, "Partition CSV").read_bytes().decode() == partition_csv(result)
    assert float(json.loads(download(page, "Save run").read_text())["settings"]["t0"]) == t0


def test_the_hint_follows_and_its_button_works(visit):
    page, _ = at_rest(visit)
    release(page, 0.02)
    expect(page.locator(".st-key-hint")).to_contain_text("frozen")
    page.get_by_role("button", name="Fit to this instance").last.click()
    expect(page.locator(".st-key-hint")).not_to_contain_text("frozen")
    fitted = npp.fit_schedule(npp.generate())
    expect_run(page, schedule=fitted)
    expect(page).to_have_url(re.compile(re.escape(f"t0={shortest(fitted.t0)}")))


def test_an_open_fold_is_drawn_again(visit):
    page, _ = at_rest(visit)
    page.get_by_text("Reproduce this run").click()
    page.get_by_test_id("stCode").first.wait_for()
    rest(page)
    page.locator(".npp-schedule").scroll_into_view_if_needed()
    _, t0 = release(page, 0.5)
    expect(page.get_by_test_id("stCode").first).to_contain_text(f"t0={shortest(t0)}")


def test_a_plain_link_to_a_stops_run_has_its_words_until_a_slider_moves(visit):
    page, _ = at_rest(visit, "?method=sa&representation=sequence&schedule=constant&seed=554&t0=1e3")
    hint = page.locator(".st-key-hint")
    expect(hint).to_contain_text("No uphill move is taken")
    type_in(page, "Start temperature", "5000")
    expect(hint).to_contain_text("This run is frozen")


def test_if_the_browsers_run_is_not_the_servers_it_asks_for_that(visit):
    page, received = at_rest(visit)
    t0 = hold(page, 0.6)
    expect_run(page, schedule=npp.Geometric(t0))
    page.evaluate(f"{PLAYER}.show.panels[0].best.exact = () => 12345n")
    page.mouse.up()
    wait_until_answered(page)
    expect_run(page, schedule=npp.Geometric(t0))
    assert sum(message.ByteSize() for message in received) > 100_000
