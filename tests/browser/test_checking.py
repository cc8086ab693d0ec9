from playwright.sync_api import expect

import npp_core as npp
from npp_core.experiments import published
from tests.browser.harness import run_id, wait_for_new_run


def upload(page, name, text):
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    page.locator("input[type=file]").first.set_input_files(file)


def test_a_faulty_log_is_named_on_the_first_screen_and_plays_beside_the_reference(visit):
    def accept_all(current, candidate, iteration, draw):
        return True

    run = npp.solve(
        npp.generate(), accept_all, representation="sequence", iterations=2000, trace=True
    )
    page = visit("replay")
    upload(page, "sa.log", run.trace.to_frame().loc[:, "iteration":"best"].to_csv(index=False))
    expect(page.get_by_text("probably always 1 or more").first).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("heading", name="The temperature that the program")).to_be_attached()
    alone = run_id(page)
    page.get_by_text("Reference run").click()
    wait_for_new_run(page, alone)
    expect(page.locator(".npp-player")).to_contain_text("Reference: Sequence SA")


def test_a_table_of_results_on_replay_opens_the_study(visit):
    page = visit("replay?trials=10")
    upload(page, "mine.csv", published.residues().to_csv(index=False))
    expect(page.get_by_text("Nothing was found")).to_be_visible()
    assert "/study" in page.url and "study_tab=yours" in page.url
