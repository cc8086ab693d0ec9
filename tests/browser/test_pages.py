"""Links, moving between pages, and clicks that AppTest cannot make."""

import re

import pandas as pd
import pytest
from playwright.sync_api import expect

import npp_core as npp
from pages.common.frame.navigation import TITLES
from tests.browser.harness import (
    NPP,
    PLAIN_STREAMLIT,
    download,
    figure,
    hold,
    pause_at,
    run_id,
    serve,
    slider,
    wait_for_new_run,
    wait_until_answered,
)

MARKUP = "**b** <img src=x> [l](#x) :red[c] :smile: $x$ www.example.org a@example.org ->"


def menu(page, title):
    return page.get_by_test_id("stTopNavLink").filter(has_text=title)


@pytest.mark.parametrize("command", [NPP, PLAIN_STREAMLIT], ids=["npp", "streamlit"])
def test_a_link_to_a_sub_page_as_a_fresh_servers_first_request(visit, command):
    with serve(command) as fresh:
        page = visit(f"{fresh.url}/annealing?t0=1e7&seed=3")
        residue = npp.solve(npp.generate(), "sa", seed=3, schedule=npp.Geometric(1e7)).residue
        expect(figure(page, "best")).to_have_text(f"{residue:,}")
        expect(page.get_by_test_id("stTopNavLink")).to_have_text(list(TITLES.values()))


def test_the_address_follows_the_settings_through_pages_and_a_reload(visit):
    page = visit()
    first = run_id(page)
    page.wait_for_function("window.npp")
    entry = page.evaluate("navigation.currentEntry.index")
    slider(page, "Cooling factor").press("ArrowRight")
    wait_for_new_run(page, first)
    wait_until_answered(page)
    expect(page).to_have_url(re.compile("cooling"))
    assert page.evaluate("navigation.currentEntry.index") == entry  # Back skips the slider's move.
    changed = run_id(page)
    menu(page, "Annealing").click()
    expect(page).to_have_url(re.compile(r"/annealing\?cooling=0\.802$"))
    page.reload()
    assert run_id(page) == changed
    page.go_back()
    expect(page).to_have_title("Live traces · NPP Lab")


def test_rapid_moves_and_page_changes_end_on_the_right_picture(visit):
    page = visit("?iterations=300000")
    run_id(page)
    for title in ("Study", "Annealing", "Optimum", "Live traces"):
        menu(page, title).click()
    expect(page.locator("[data-testid=stSidebar]")).to_contain_text("All six")
    for _ in range(6):
        slider(page, "Start temperature").press("ArrowLeft", delay=120)
    expect(page).to_have_url(re.compile("t0=7.1e9"))
    trace = npp.solve(
        npp.generate(), "sa", iterations=300_000, schedule=npp.Geometric(7.1e9), trace=True
    ).trace
    page.get_by_label("Jump to end").click()
    expect(figure(page, "current")).to_have_text(f"{trace.current[-1]:,}")


def test_names_stay_text_and_stay_with_their_visitor(visit):
    page, other = visit("instance"), visit("instance")
    page.get_by_role("tab", name="Upload").click()
    for content in (f"name,value\na,1\nb,{MARKUP[:38]}\nc,3\n", f"name,value\n{MARKUP},5\nb,7\n"):
        file = {"name": f"{MARKUP}.csv", "mimeType": "text/csv", "buffer": content.encode()}
        page.locator("input[type=file]").set_input_files(file)
        place = page.locator(".st-key-preview-refused" if "a,1" in content else ".st-key-heading")
        expect(place).to_contain_text(re.compile(r"\*\*b\*\* <img src=x> \[l\]\(#x\)"))
        assert MARKUP in place.inner_text().replace("\u2060", "")
        expect(place.locator("a, img, .katex")).to_have_count(0)
        assert "b" not in place.locator("strong").all_inner_texts()
    other.reload()
    expect(other.locator(".st-key-heading")).to_contain_text("100 numbers")


def test_a_file_of_names_becomes_three_teams_and_a_csv(visit):
    ratings = {"<b>Ana</b>": 9, "Bo": 8, "Cem": 6, "Dagny": 5, "Eli": 4, "Femi": 3, "Gus": 1}
    content = "name,rating\n" + "".join(f"{name},{each}\n" for name, each in ratings.items())
    page = visit("instance?equal_sizes=1")
    file = {"name": "club.csv", "mimeType": "text/csv", "buffer": content.encode()}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.locator(".st-key-heading")).to_contain_text("club.csv")
    menu(page, "Optimum").click()
    page.get_by_role("textbox", name="Sets").fill("3")
    page.keyboard.press("Enter")
    expect(page.locator(".st-key-sets .ytick")).to_have_text([re.compile(r"Set \d12")] * 3)
    expect(page.locator(".st-key-sets")).to_contain_text("<b>Ana</b>")
    expect(page.locator("table")).to_contain_text("Exact")
    teams = pd.read_csv(download(page, "Partition CSV"))
    assert list(teams["name"]) == list(ratings) and "sets=3" in page.url
    assert list(teams.groupby("set")["value"].sum()) == [12, 12, 12]


def test_clicking_the_heat_map_sets_the_sliders(visit):
    page = visit("annealing?heat_map=1&iterations=300")
    expect(page.get_by_role("button", name="Sweep CSV").first).to_be_attached()
    cell = page.locator(".st-key-heat-map .scatterlayer .point").nth(10)
    expect(page.locator(".st-key-heat-map")).to_be_in_viewport(ratio=0.999)
    cell.hover(force=True)
    expect(page.locator(".hovertext")).to_contain_text("From 10⁹ to 10⁸")
    cell.click(force=True)
    expect(page).to_have_url(re.compile("t0=1e9"))
    expect(slider(page, "Start temperature")).to_have_attribute("aria-valuetext", "1e9")


def test_selecting_a_row_opens_that_trial(visit):
    page = visit("study?trials=3&study_tab=trials")
    expect(page.get_by_text("median of 3 trials")).to_be_visible()
    grid = page.get_by_test_id("stDataFrame")
    grid.scroll_into_view_if_needed()
    grid.click(position={"x": 16, "y": grid.bounding_box()["height"] * 5 / 8})
    page.get_by_label("Jump to end").click()
    bests = npp.run_study(3).residues.iloc[1].filter(regex="_(rr|hc|sa)")
    expect(page.locator(".npp-caption strong")).to_have_text(
        [re.compile(f"{best:,}|≈") for best in bests]
    )


def test_a_lesson_plays_by_itself_and_answers_to_keys(visit):
    page = visit("steps")
    expect(page.get_by_text("Step 1 of")).to_be_visible()
    expect(page.locator(".npp-code mark").first).to_contain_text("heap")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_text("The two largest are 10 and 8")).to_be_visible()
    page.get_by_role("button", name="Play").click()
    expect(page.get_by_text("The two largest are 7 and 6")).to_be_visible()


def test_logs_dropped_on_replay_play_side_by_side(visit):
    page = visit("replay")
    logs = {"hcs.csv": b"0,9.5,9.5\n1,9.5,14\n2,4.25,4.25", "mine.log": b"7\n12\n3"}
    files = [{"name": name, "mimeType": "text/csv", "buffer": data} for name, data in logs.items()]
    page.locator("input[type=file]").set_input_files(files)
    pause_at(page, 2)
    expect(page.locator(".npp-caption dfn")).to_have_text(["Sequence HC", "mine.log"])
    expect(page.locator(".npp-caption strong")).to_have_text(["best 4.25", "best 3.00"])


def test_a_search_under_more_goes_to_compare_and_out_as_csv(visit):
    page = visit("?representation=sequence&iterations=900&runs=10")
    page.get_by_role("radio", name="More").click()
    page.get_by_text("Threshold accepting").click()
    expect(page.locator(".npp-player")).to_contain_text("Sequence TA")
    page.get_by_label("Jump to end").click()
    t0 = hold(page, 0.8)
    entry = {"method": "threshold", "representation": "sequence", "schedule": npp.Geometric(t0)}
    last = npp.solve(npp.generate(), **entry, iterations=900, trace=True).trace.current[-1]
    expect(figure(page, "current")).to_have_text(f"{last:,}")
    page.mouse.up()
    wait_until_answered(page)
    page.get_by_role("button", name="Compare this").last.click()
    expect(page).to_have_url(re.compile("/compare.*threshold_sequence_random_geometric"))
    page.get_by_role("combobox", name="Target").fill("1e10")
    page.keyboard.press("Enter")
    runs = npp.compare(npp.generate(), {"it": entry}, runs=10, iterations=900)
    row = page.locator(".npp-ranking li:has(b:has-text('Sequence TA, T ='))")
    expect(page).to_have_url(re.compile("target=10000000000"))
    expect(row).to_contain_text(f"{(runs.residues['it'] <= 1e10).sum()} of 10 at target")
    curves = pd.read_csv(download(page, "Curves CSV"))
    mine = curves[curves["algorithm"].str.startswith("Sequence TA, T =")]
    assert mine["best"].tolist() == runs.curves["best"].tolist()


def test_new_here_leads_to_the_home_pages_plot(visit):
    page = visit()
    home = run_id(page)
    page.get_by_role("button", name="New here?").click()
    expect(page.locator(".npp-note")).to_have_text("5 numbers: 10, 8, 7, 6, 5")
    for _ in range(3):
        page.get_by_role("button", name="Next").click()
    page.get_by_label("Leave the lecture").click()
    expect(page.locator(".npp-player")).to_have_attribute("data-run", home)
    assert "?" not in page.url
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()


def test_code_can_be_copied_but_a_table_has_no_csv_of_its_own(visit):
    page = visit("?iterations=10")
    page.get_by_text("Reproduce this run").click()
    expect(page.get_by_label("Copy to clipboard")).to_have_count(3)
    page = visit("instance")
    page.get_by_test_id("stDataFrame").hover()
    expect(page.get_by_label("Download as CSV")).to_be_attached()
    expect(page.get_by_label("Download as CSV")).to_be_hidden()
