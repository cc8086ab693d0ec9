from playwright.sync_api import expect

import npp_core as npp
from npp_core.checking.logs import NEEDS_NUMBERS
from npp_core.experiments import published
from tests.browser.harness import run_id, wait_for_new_run, wait_until_jobs_end


def upload(page, name, text):
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    page.locator("input[type=file]").first.set_input_files(file)


def test_a_faulty_log_is_named_on_the_first_screen_and_plays_beside_the_reference(visit):
    def accept_all(current, candidate, iteration, draw):
        return True

    run = npp.solve(
        npp.generate(), accept_all, representation="sequence", iterations=9000, trace=True
    )
    page = visit("replay")
    upload(page, "sa.log", run.trace.to_frame().loc[:, "iteration":"best"].to_csv(index=False))
    expect(page.get_by_text("Every uphill move is taken").first).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("heading", name="The temperature that the program")).to_be_attached()
    alone = run_id(page)
    page.get_by_text("Reference run").click()
    wait_for_new_run(page, alone)
    expect(page.locator(".npp-player")).to_contain_text("Reference: Sequence SA")


def test_a_mended_log_replaces_the_old_one_and_a_removed_one_goes(visit):
    page = visit("replay")
    upload(page, "sa.log", "iteration,best\n0,9\n1,12\n2,7\n")
    expect(page.get_by_text("from 9 to 12")).to_be_attached()
    upload(page, "sa.log", "iteration,best\n0,9\n1,8\n2,7\n")
    expect(page.get_by_text("from 9 to 12")).to_have_count(0)
    expect(page.get_by_test_id("stFileChipName")).to_have_text(["sa.log"])
    expect(page.locator(".npp-note")).to_have_text("sa.log")
    page.get_by_test_id("stFileChipDeleteBtn").get_by_role("button").click()
    expect(page.get_by_text("No trace is open")).to_be_visible()
    expect(page.locator(".npp-player")).to_have_count(0)


def test_a_box_that_is_briefly_drawn_twice_keeps_its_files(visit):
    """That happens as it moves to the sidebar. A copy stands in for the one that is leaving."""
    page = visit("replay")
    upload(page, "sa.log", "iteration,best\n0,9\n1,8\n2,7\n")
    alone = run_id(page)
    box = page.get_by_test_id("stSidebar").get_by_test_id("stFileUploader").first
    expect(box).to_contain_text("sa.log")
    box.evaluate(
        "(box) => { document.body.appendChild(box.cloneNode(true)).style.display = 'none' }"
    )
    page.get_by_text("Reference run").click()
    wait_for_new_run(page, alone)
    wait_until_jobs_end(page)
    expect(box).to_contain_text("sa.log")


def test_a_table_of_results_on_replay_opens_the_study(visit):
    page = visit("replay?trials=10")
    upload(page, "mine.csv", published.residues().to_csv(index=False))
    expect(page.get_by_text("Nothing was found")).to_be_visible()
    assert "/study" in page.url and "study_tab=yours" in page.url


def test_numbers_belong_to_one_log(visit):
    def file(name, text):
        return {"name": name, "mimeType": "text/csv", "buffer": text.encode()}

    theirs, others = npp.generate(seed=7), npp.generate(seed=8)
    settings = {"representation": "sequence", "iterations": 1000, "trace": True}
    log = npp.solve(theirs, "hc", **settings).trace.to_frame().loc[:, "iteration":"best"]
    ours = npp.solve(others, "sa", **settings).trace.to_csv()
    page = visit("replay")
    boxes = page.locator("input[type=file]")
    boxes.first.set_input_files([file("trace.csv", ours), file("hc.log", log.to_csv(index=False))])
    expect(boxes).to_have_count(2)
    boxes.last.set_input_files(file("numbers.txt", "\n".join(map(str, theirs.values))))
    expect(page.get_by_text("hc.log is checked against the 100 numbers")).to_be_visible()
    expect(page.get_by_text("HC: Whether each candidate is one or two flips")).to_be_attached()
    expect(page.get_by_text(f"Sequence SA: {NEEDS_NUMBERS}")).to_be_attached()
    page.get_by_role("combobox", name="They belong to").click()
    page.get_by_role("option", name="trace.csv").click()
    expect(page.get_by_text("trace.csv is checked against the 100 numbers")).to_be_visible()
    expect(page.get_by_text(f"HC: {NEEDS_NUMBERS}")).to_be_attached()
