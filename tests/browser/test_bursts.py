"""An impatient visitor on a slow server, held to a small model after each burst of actions.

1. The screen, the address and every export describe the state of the last action.
2. A stop opens as it is written.
3. Pins and uploads stay.

NPP_BURSTS=500 runs more bursts, and NPP_BURST_SEED others. NPP_ALL_STOPS=1 tries all stops.
"""

import os
import random
import sys
from dataclasses import replace
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

import npp_core as npp
from npp_core.display.lecture import PAGE_FIELDS
from npp_core.display.lecture.built_in import LECTURES
from npp_core.files.links import (
    DEFAULTS,
    LECTURE_FIELDS,
    from_parameters,
    to_parameters,
    values_of,
)
from npp_core.files.saved_runs import read_saved_run
from npp_core.model.search import Search
from npp_core.model.trace import csv_blocks
from pages.common.frame.navigation import TITLES
from tests.browser.harness import (
    PLAYER,
    expect_place,
    place_selector,
    places_of,
    serve,
    slider,
    value_of,
    wait_until_drawn,
)

STOPS = LECTURES["2"].stops[:5]  # Four on Live traces, and one on Annealing.
FILES = {f"{name}.txt": npp.generate(30, seed=seed).values for seed, name in enumerate("abc")}
LAST_BESTS = f"""{PLAYER}?.tuning.dotsAreOld === false && {PLAYER}.show?.computing === false
  && {PLAYER}.show.panels.map(({{ best, rows }}) => best.exact(rows - 1)).join()"""


@pytest.fixture(scope="module")
def slow_server():
    with serve((sys.executable, "-m", "tests.browser.slow_server")) as server:
        yield server


def read_address(url):
    parts = urlsplit(url)
    parameters = dict(parse_qsl(parts.query, keep_blank_values=True))
    if "lecture" in parameters:
        stop = LECTURES[parameters["lecture"]].stops[int(parameters["stop"]) - 1]
        parameters = to_parameters(stop.settings) | parameters
    settings, faults = from_parameters({name: text for name, text in parameters.items() if text})
    assert not faults
    return parts.path.strip("/") or "live", settings


class Visitor:
    """Each action is done in the browser and in the model, or else returns False."""

    def __init__(self, page, draw):
        self.page, self.draw = page, draw
        self.where, self.settings = read_address(page.url)
        self.file, self.files, self.pins, self.history = None, set(), (), []

    # The model.

    def change(self, **values):
        self.settings = replace(self.settings, **values)

    @property
    def stop(self):
        return STOPS[self.settings.stop - 1] if self.settings.lecture else None

    @property
    def instance(self):
        own = self.settings.own
        return npp.Instance(FILES[self.file]) if own else self.settings.described_instance()

    @property
    def searches(self):
        return self.settings.searches if self.where == "live" else (self.settings.annealing,)

    def solved(self, search):
        names = ("method", "representation", "start", "iterations", "seed", "schedule")
        return npp.solve(self.instance, trace=True, **values_of(search, names))

    def move(self, where, **values):
        if (where, values.get("stop", self.settings.stop)) != (self.where, self.settings.stop) or (
            values.get("lecture", self.settings.lecture) != self.settings.lecture
        ):
            self.history.append((self.where, self.settings.lecture, self.settings.stop, self.file))
        self.where = where
        self.change(**values)

    def open(self, number, answer=False):
        stop = STOPS[number - 1]
        left = values_of(DEFAULTS, PAGE_FIELDS[self.stop.page]) if self.stop else {}
        values = {**left, "pins": self.pins, **values_of(stop.settings, stop.fields)}
        self.move(stop.page, **values, lecture="2", stop=number, answer=answer)

    # The actions.

    def sees_page(self):
        """Nobody can use a widget before it is there. The rest of the page may be far behind."""
        self.page.wait_for_function("""window.npp && ["page", "scene"].every(
          (name) => npp.exchange.adopted.state[name] === npp.store.state[name])""")
        expect(self.page).to_have_title(f"{TITLES[self.where]} · NPP Lab")

    def type_seed(self, then="Enter"):
        if self.where != "live":
            return False
        self.sees_page()
        self.page.wait_for_selector(".st-key-result", state="attached")
        seed, box = self.draw.randrange(1000), self.page.get_by_role("textbox", name="Seed")
        expect(box).to_have_value(str(self.settings.seed))
        box.fill(str(seed))
        if then:
            box.press(then)
        self.change(seed=seed)

    def type_and_export(self):
        return self.type_seed(then=None) is not False and self.export()

    def type_and_leave(self):
        return self.type_seed(then=None) is not False and self.use_menu()

    def pick_start(self):
        if self.where != "live":
            return False
        self.sees_page()
        buttons = self.page.get_by_test_id("stSidebar").get_by_role("radio")
        names = {"random": "Random", "kk": "KK"}
        expect(buttons.filter(has_text=names[self.settings.start])).to_be_checked()
        start = "kk" if self.settings.start == "random" else "random"
        buttons.filter(has_text=names[start]).click()
        self.change(start=start)

    def slide(self):
        if self.where == "instance" or not any(each.uses_schedule for each in self.searches):
            return False
        self.page.wait_for_function(
            f"window.npp && {PLAYER}?.tuning.spec?.settings.scene === npp.store.state.scene"
        )
        place = ".st-key-stage" if self.where == "live" else ".st-key-short-stage"
        self.page.wait_for_selector(f"{place} .st-key-player-{self.where} .npp-player")
        key = self.draw.choice(["ArrowLeft", "ArrowRight", "End"])
        slider(self.page, "Start temperature").press(key)
        self.change(t0=value_of(self.page))

    def slide_and_undo(self):
        self.rest()  # Undo would otherwise take back whichever change came last.
        before = self.settings
        if self.slide() is False:
            return False
        if self.settings != before:
            self.page.get_by_role("button", name="Undo").click()
        self.settings = before

    def use_menu(self):
        where = self.draw.choice(["live", "live", "annealing", "instance"])
        self.page.wait_for_function("window.npp")
        self.page.get_by_test_id("stTopNavLink").filter(has_text=TITLES[where]).click()
        self.move(where)

    def pick_stop(self):
        if self.where != "live" or self.stop:
            return False
        self.sees_page()
        number = self.draw.randint(1, len(STOPS))
        self.page.locator(".npp-invitation .npp-lecture-place").click()
        self.page.get_by_role("button", name=STOPS[number - 1].title, exact=True).click()
        self.open(number)

    def page_down(self):
        is_asking = self.stop and self.stop.ask and not self.settings.answer
        if not self.stop or (self.stop is STOPS[-1] and not is_asking):
            return False
        if is_asking:
            self.rest()  # What is tuned is kept, but only once the server has seen it.
        self.page.wait_for_function("window.npp")
        self.page.keyboard.press("PageDown")
        if is_asking:
            self.move(self.stop.page, answer=True)
        else:
            self.open(self.settings.stop + 1)

    def page_up(self):
        if not self.stop or self.settings.answer or self.stop is STOPS[0]:
            return False
        self.page.wait_for_function("window.npp")
        self.page.keyboard.press("PageUp")
        self.open(self.settings.stop - 1, answer=bool(STOPS[self.settings.stop - 2].ask))

    def leave_lecture(self):
        if not self.stop or self.draw.random() < 0.5:
            return False
        self.sees_page()
        self.page.get_by_label("Leave the lecture").click()
        self.move(self.where, **values_of(DEFAULTS, LECTURE_FIELDS), pins=self.pins)

    def go_back(self):
        if not self.history:
            return False
        self.page.wait_for_function("window.npp")
        self.page.evaluate("""new Promise((done) => {
          npp.store.listeners.push((isOwn) => isOwn && setTimeout(done));
          history.back();
        })""")
        self.where, lecture, stop, file = self.history.pop()
        if (lecture, stop) != (self.settings.lecture, self.settings.stop):
            # Another stop comes back as it was left, which the model does not keep.
            _, self.settings = read_address(self.page.evaluate("location.href"))
            self.file = file
            assert (self.settings.lecture, self.settings.stop) == (lecture, stop)

    def reload(self):
        if self.stop and self.stop.page != self.where:
            return False
        self.rest()
        self.page.reload()

    def upload(self):
        if self.where != "live":
            return False
        self.rest()
        self.file = self.draw.choice([name for name in FILES if name != self.file])
        text = "\n".join(map(str, FILES[self.file]))
        file = {"name": self.file, "mimeType": "text/plain", "buffer": text.encode()}
        before = self.page.evaluate("npp.store.state.restart")
        self.page.get_by_test_id("stSidebar").locator("input[type=file]").set_input_files(file)
        self.page.wait_for_function("(old) => npp.store.state.restart !== old", arg=before)
        self.files.add(self.file)
        self.change(own=True)

    def pin(self):
        search = self.settings.annealing
        pin = Search(
            representation=search.representation, start=search.start, schedule=search.schedule
        )
        if self.where != "annealing" or self.stop or pin in self.pins or len(self.pins) == 4:
            return False
        self.sees_page()
        if self.settings.evidence_view != "spread":
            self.page.get_by_role("radio", name="Spread").click()
            self.change(evidence="spread")
        self.page.get_by_role("button", name="Pin this setting").last.click()
        self.pins = (*self.pins, pin)
        self.change(pins=self.pins)
        self.page.get_by_text(f"Pin {len(self.pins)}:").wait_for()

    def unpin(self):
        if self.where != "annealing" or self.stop or not self.pins:
            return False
        if self.settings.evidence_view != "spread":
            return False
        self.rest()
        self.page.get_by_role("button", name="Remove pin 1").dblclick(
            delay=self.draw.randrange(150)
        )
        self.pins = self.pins[1:]
        self.change(pins=self.pins)
        self.rest()

    def export(self):
        if self.where == "instance":
            return False
        self.sees_page()
        label = "Trace CSV" if self.stop else self.draw.choice(["Trace CSV", "Save run"])
        stage = f"[data-testid=stMain]:has(.st-key-player-{self.where} .npp-player)"
        with self.page.expect_download() as started:
            self.page.locator(stage).get_by_role("button", name=label).last.click()
        data = started.value.path().read_bytes()
        if label == "Trace CSV":
            expected = "".join(csv_blocks(self.solved(each).trace for each in self.searches))
            assert hash(data.decode()) == hash(expected)
        else:
            instance, saved = read_saved_run(data, "run")
            assert (instance.values, saved.searches) == (self.instance.values, self.searches)

    def rest(self):
        self.page.wait_for_timeout(50)  # For a widget to report.
        self.page.wait_for_function("window.npp && !document.querySelector('.npp-handing-back')")
        wait_until_drawn(self.page)
        if self.files:
            copies = "Object.keys(JSON.parse(sessionStorage['npp-files'] ?? '{}')).length"
            self.page.wait_for_function(f"{copies} === {len(self.files)}")

    # The three rules.

    def check(self):
        page, settings = self.page, self.settings
        self.rest()
        where, in_address = read_address(page.evaluate("location.href"))
        assert (where, to_parameters(in_address)) == (self.where, to_parameters(settings))
        expect(page).to_have_title(f"{TITLES[where]} · NPP Lab")
        if self.stop:
            expect(page.locator(".npp-lecture")).to_have_attribute("data-stop", str(settings.stop))
            holds = self.stop.page == where and self.stop.holds_for(settings)
            expect(page.locator(".npp-changed")).to_have_count(0 if holds else 1)
        if where != "annealing":
            others = self.files - ({self.file} if settings.own else set())
            expect(page.get_by_role("button", name="Go back to")).to_have_count(len(others))
        if where != "instance":
            bests = ",".join(str(self.solved(each).residue) for each in self.searches)
            page.wait_for_function(f"(bests) => ({LAST_BESTS}) === bests", arg=bests)
        if where == "live":
            expect(page.get_by_role("textbox", name="Seed")).to_have_value(str(settings.seed))
            result = self.solved(settings.search)
            figures = page.locator(".st-key-figures").first.get_by_test_id("stMetricValue")
            expect(figures).to_have_text([f"{each:,}" for each in (result.residue, *result.sums)])


ACTIONS = [
    *("type_seed", "type_and_export", "type_and_leave", "pick_start", "slide", "slide", "slide"),
    *("slide_and_undo", "use_menu", "use_menu", "pick_stop", "page_down", "page_down", "page_up"),
    *("leave_lecture", "go_back", "go_back", "reload", "upload", "pin", "pin", "unpin", "export"),
]


def test_bursts(visit, slow_server):
    draw = random.Random(int(os.environ.get("NPP_BURST_SEED", 1)))
    page = visit(f"{slow_server.url}/?iterations=2000&evidence=acceptance")
    visitor = Visitor(page, draw)
    for burst in range(int(os.environ.get("NPP_BURSTS", 8))):
        del visitor.history[:-20]  # Chromium keeps fifty entries.
        for _ in range(draw.randint(2, 5)):
            while True:
                action = draw.choice(ACTIONS)
                print(burst, action, end=" ", flush=True)
                if getattr(visitor, action)() is not False:
                    break
            print("->", visitor.where, to_parameters(visitor.settings))
            page.wait_for_timeout(draw.choice([0, 0, 20, 80, 200]))
        visitor.check()


def test_back_and_straight_on_to_another_page(visit, slow_server):
    page = visit(f"{slow_server.url}/instance?iterations=100")
    wait_until_drawn(page)
    page.get_by_test_id("stTopNavLink").filter(has_text="Live traces").click()
    wait_until_drawn(page)
    page.evaluate("""() => {
      addEventListener("popstate", () => npp.store.change({ page: "annealing" }), { once: true });
      history.back();
    }""")
    expect(page.locator(".st-key-player-annealing .npp-player")).to_be_visible()


def test_back_leaves_a_link_to_a_stop_on_another_page(visit, server):
    page = visit(f"{server.url}/?lecture=1&stop=4")
    wait_until_drawn(page)
    page.evaluate("history.back()")
    page.wait_for_url("about:blank")


def pairs_of_presses():
    """Yield each place from which two presses of Page Down reach or pass into another stop."""
    for lecture in LECTURES.values():
        places = list(places_of(lecture))
        for start, end in zip(places, places[2:], strict=False):
            is_wanted = os.environ.get("NPP_ALL_STOPS") or (lecture.id, start[0]) == ("2", 3)
            if start[0] != end[0] and is_wanted:
                yield pytest.param(lecture, start, end, id=f"{lecture.id}-{start}")


@pytest.mark.parametrize(("lecture", "start", "end"), list(pairs_of_presses()))
def test_two_quick_presses_open_a_stop_as_it_is_written(visit, lecture, start, end):
    number, step, asking = start
    stop = lecture.stops[end[0] - 1]
    lesson = f"&step={step}" if lecture.stops[number - 1].page == "steps" else ""
    page = visit(
        f"?lecture={lecture.id}&stop={number}&answer={int(not asking)}{lesson}&presenter=1"
    )
    for gap in (50, 80, 150, 300):
        expect_place(page, *start)
        wait_until_drawn(page)
        page.keyboard.press("PageDown")
        page.wait_for_timeout(gap)
        page.keyboard.press("PageDown")
        page.wait_for_selector(place_selector(*end))
        wait_until_drawn(page)
        where, settings = read_address(page.evaluate("location.href"))
        fields = set(stop.fields) - {"step"}
        assert (where, values_of(settings, fields)) == (stop.page, values_of(stop.settings, fields))
        expect(page.locator(".npp-changed")).to_have_count(0)
        if stop.page == "live":
            page.wait_for_function(LAST_BESTS)
            assert page.evaluate(f"{PLAYER}.show.panels.length") == len(stop.settings.searches)
            expect(page.locator(".npp-undo")).to_be_disabled()
        page.keyboard.press("PageUp")
        page.keyboard.press("PageUp")
