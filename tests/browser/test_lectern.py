"""Keys, the clicker, the sidebar and the terms, as a lecturer and a first visitor meet them."""

import re

from playwright.sync_api import expect

import npp_core as npp
from tests.browser.harness import (
    expect_place,
    expect_run,
    figure,
    pause_at,
    run_id,
    slider,
    wait_until_answered,
    wait_until_drawn,
)
from tests.browser.layout import faults_of

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
PAGE_DOWN = """document.body.dispatchEvent(
    new KeyboardEvent("keydown", {key: "PageDown", bubbles: true}))"""


def click(page, target):
    target.click()
    page.wait_for_function("document.activeElement.matches('body, .npp-player')")
    wait_until_drawn(page)


def expect_sidebar(page, state):
    expect(page.get_by_test_id("stSidebar")).to_have_attribute(
        "data-collapsed", str(state == "folded").lower()
    )


def test_after_a_click_the_keys_belong_to_the_plot(visit):
    page = visit()
    run_id(page)
    click(page, page.get_by_text("All lectures"))
    click(page, page.get_by_text("Just right"))
    expect(page.locator(".npp-seed")).to_have_text("search seed 554")
    page.keyboard.press("Space")
    expect(page.get_by_label("Play", exact=True)).to_be_visible()
    for target in (
        page.get_by_label("Step forward"),
        page.locator("[data-series=kk]"),
        page.get_by_test_id("stSlider"),
        page.get_by_text("Generate numbers"),
        page.get_by_text("Presenter"),
    ):
        pause_at(page, 7)
        click(page, target)
        wait_until_answered(page)
        page.keyboard.press("Home")
        page.keyboard.press("ArrowRight")
        expect(figure(page, "iteration")).to_have_text("1")
    page.keyboard.press("Space")
    expect(page.get_by_label("Pause")).to_be_visible()
    expect(page).to_have_url(re.compile("presenter=1"))


def test_a_control_that_the_keyboard_reached_keeps_its_keys(visit):
    page = visit()
    run_id(page)
    wait_until_drawn(page)
    page.get_by_text("All lectures").click()
    page.keyboard.press("Escape")
    for _ in range(50):
        page.keyboard.press("Shift+Tab")
        if page.locator(".st-key-presenter :focus").count():
            break
    page.keyboard.press("Space")
    expect(page).to_have_url(re.compile("presenter=1"))
    expect_sidebar(page, "folded")
    page.keyboard.press("Space")
    expect(page).not_to_have_url(re.compile("presenter=1"))


def test_a_menu_gives_the_keys_back(visit):
    page = visit("instance")
    page.get_by_role("combobox", name="Distribution").click()
    click(page, page.get_by_role("option").last)
    expect(page).to_have_url(re.compile("distribution=planted"))


def test_after_picking_a_lesson_the_keys_step_it(visit):
    page = visit("steps")
    click(page, page.get_by_text("Dynamic programming"))
    expect(page.get_by_text("Step 1 of 13")).to_be_visible()
    for key, step in (("ArrowRight", 2), ("PageDown", 3), ("PageUp", 2), ("Space", 3)):
        page.keyboard.press(key)
        expect(page.get_by_text(f"Step {step} of 13")).to_be_visible()


def click_and_page_down(target):
    """The press follows in the same task, so the server cannot have answered the click."""
    target.evaluate(f"(target) => {{ target.click(); {PAGE_DOWN}; }}")


def test_a_lesson_takes_a_press_before_it_is_drawn_and_ends_at_its_last_step(visit):
    page = visit("steps?step=13")
    wait_until_drawn(page)
    page.get_by_role("link", name="Help").click()
    wait_until_drawn(page)
    click_and_page_down(page.get_by_role("link", name="Step by step"))
    expect(page.get_by_text("Step 14 of 15")).to_be_visible()
    for key in ("PageDown", "PageDown", "PageDown", "PageUp", "PageUp"):
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile(r"/steps\?step=13$"))


def test_a_press_straight_after_picking_a_lesson_keeps_that_lesson(visit):
    page = visit("steps?step=5")
    wait_until_drawn(page)
    # The press comes when the pick has been answered, but before the store has adopted that answer.
    page.evaluate(f"""() => {{
        npp.exchange.receive = (answer) => {{
            delete npp.exchange.receive;
            {PAGE_DOWN};
            return npp.exchange.receive(answer);
        }};
    }}""")
    page.get_by_text("Dynamic programming").click()
    expect(page).to_have_url(re.compile(r"/steps\?lesson=dp&step=6$"))
    expect(page.get_by_text("Step 6 of 13")).to_be_visible()


def test_page_down_starts_the_lecture_and_the_cross_leaves_it(visit):
    page = visit()
    expect(page.get_by_role("button", name="Start the lecture")).to_be_visible()
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile(r"/steps\?lecture=1&stop=1$"))
    click_and_page_down(page.get_by_label("Leave the lecture"))
    expect(page).to_have_url(re.compile(r"/steps\?step=2$"))
    page.get_by_role("link", name="Live traces").click()
    page.get_by_role("button", name="Start the lecture").click()
    expect(page).to_have_url(re.compile(r"/steps\?lecture=1&stop=1$"))


def test_the_browsers_back_returns_to_the_stop_on_the_page_before(visit):
    page = visit("?lecture=1&stop=3&answer=1")
    expect_place(page, 3)
    page.keyboard.press("PageDown")
    expect_place(page, 4, 15)
    page.go_back()
    expect_place(page, 3)
    expect(page.locator(".npp-title")).to_have_text("Sequence HC")
    expect(page.locator(".npp-lecture-words")).to_contain_text("a local minimum")
    expect(page).to_have_url(re.compile("stop=3&answer=1$"))


def test_presenter_folds_a_sidebar_that_was_opened_and_cuts_nothing_beside_it(visit):
    page = visit("?view=six&presenter=1", viewport={"width": 1024, "height": 768})
    page.get_by_test_id("stExpandSidebarButton").click()
    for width in (1024, 1366):
        page.set_viewport_size({"width": width, "height": 768})
        if width == 1366:  # Streamlit folds it again at a new size.
            expect_sidebar(page, "folded")
            page.get_by_test_id("stExpandSidebarButton").click()
        expect_sidebar(page, "open")
        assert faults_of(page, "?presenter") == []
    page.get_by_text("Presenter").click()
    expect(page.get_by_role("heading", name="NPP Lab")).to_be_visible()
    page.get_by_text("Presenter").click()
    expect_sidebar(page, "folded")
    expect(page).to_have_url(re.compile("presenter=1"))
    page.reload()
    expect_sidebar(page, "folded")


def test_on_a_phone(visit):
    page = visit(**PHONE)
    assert faults_of(page, "") == []
    expect(page.get_by_text("KK is Karmarkar-Karp")).to_be_attached()
    for term, meaning in (("Prepartition SA", "simulated annealing"), ("Classic", "2016 study")):
        page.get_by_text(term, exact=True).first.tap(force=True)
        expect(page.get_by_role("tooltip")).to_contain_text(meaning)
        expect(page.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
    for title in ("Step by step", "Optimum"):
        page.get_by_test_id("stExpandSidebarButton").tap()
        page.get_by_test_id("stSidebar").get_by_role("link", name=title).tap()
        expect(page.get_by_role("heading", name=title)).to_be_visible()
        wait_until_drawn(page)
        expect_sidebar(page, "folded")


def test_the_keyboard_reaches_the_meaning_of_every_term(visit):
    page = visit("?view=six")
    page.wait_for_selector("[data-series=optimum]")
    wait_until_drawn(page)
    seen = ""
    for _ in range(70):
        page.keyboard.press("Tab")
        seen += "".join(page.get_by_role("tooltip").all_inner_texts())
    terms = ("RR,", "HC,", "SA,", "KK,", "Residue:", "Prepartition:", "Classic:", "Figure 2:")
    assert [term for term in terms if term not in seen] == []


def test_a_resting_pointer_is_told_and_a_click_is_not(visit):
    page = visit()
    run_id(page)
    all_six = page.get_by_role("radio", name="All six")
    all_six.hover()
    expect(page.get_by_role("tooltip")).to_contain_text("repeated random, hill climbing")
    all_six.click()
    expect(page.locator(".npp-title")).to_have_text("All six searches")
    expect(page.get_by_role("tooltip")).to_be_hidden()


def test_the_readout_counts_uphill_moves_only(visit):
    page = visit("?schedule=constant&t0=1e6")
    page.get_by_label("Jump to end").click()
    trace = expect_run(page, schedule=npp.Constant(1e6))
    uphill = trace.candidate[-500:] > trace.current[-501:-1]
    expect(figure(page, "accepted")).to_have_text(f"{trace.accepted[-500:][uphill].mean():.0%}")
    slider(page, "Start temperature").press("Home")
    expect(figure(page, "accepted")).to_have_text("0%")
