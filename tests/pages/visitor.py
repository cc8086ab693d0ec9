"""One visitor of the dashboard, driven through AppTest. It stands in for the browser's store."""

import json
import re
import time
from concurrent import futures
from pathlib import Path
from unittest.mock import patch

from streamlit.runtime.pages_manager import PagesManager
from streamlit.testing.v1 import AppTest

from npp_core.display.lecture import PAGE_FIELDS
from npp_core.files.links import RUN_FIELDS
from pages.common.session.state import FIRST_STATE, REQUEST
from tests.lectures import place_of

APP = Path(__file__).parents[2] / "app.py"
SECONDS_TO_GIVE_UP = 90
WIDGETS = (
    *("button", "button_group", "file_uploader", "radio"),
    *("select_slider", "selectbox", "text_area", "text_input", "toggle"),
)


class Visitor:
    def __init__(self, page="live", *, wait=True, **parameters):
        self.app = AppTest.from_file(str(APP), default_timeout=SECONDS_TO_GIVE_UP)
        self.app.query_params.update({name: str(value) for name, value in parameters.items()})
        if page != "live":
            self.app.switch_page(f"pages/{page}.py")
        self.answer = self.state = None
        self.run(wait)

    def run(self, wait=True):
        """Draw the page; with `wait`, again and again until its jobs have ended."""
        return self.until(lambda: not (wait and self.awaited), patience=5)

    def until(self, condition, patience=0.05):
        deadline = time.monotonic() + SECONDS_TO_GIVE_UP
        while True:
            self._exchange()
            if condition():
                return self
            assert time.monotonic() < deadline
            # Drawing without a rest would take the processor from the jobs.
            futures.wait([job.future for job in self.awaited], patience)

    def _exchange(self):
        if self.answer:
            request = {
                "number": self.answer["number"] + 1,
                "state": self.state,
                "visit": self.answer["visit"],
                "adopted": self.answer["proposed"],
                "sceneOnScreen": self.answer["state"]["scene"],
            }
            self.app.query_params = {REQUEST: json.dumps(request)}
            self.app.switch_page(f"pages/{self.state['page']}.py")
        # AppTest would skip app.py for a sub-page, because a folder is called pages.
        with patch.object(PagesManager, "is_pages_directory_enabled", False):
            self.app.run()
        assert not self.app.exception, "See the captured log for the traceback."
        self.answer = self.data_of("answer")
        self.state = dict(self.answer["state"])

    def change(self, wait=True, **values):
        """Change the store's state, as a slider's release does."""
        self.state |= values
        return self.run(wait)

    def unfold(self, label):
        self.app.session_state[label] = True
        return self.run()

    def go(self, page):
        return self.change(page=page)

    def widgets(self, label):
        return [each for kind in WIDGETS for each in getattr(self.app, kind) if each.label == label]

    def set(self, label, value, wait=True):
        widget = self.widgets(label)[0]
        widget.set_value(str(value) if widget.type == "text_input" else value)
        return self.run(wait)

    def open_stop(self, title, *, answer=False, afresh=True):
        lecture, number = place_of(title)
        (outline,) = (each for each in self.bar["lectures"] if each["id"] == lecture)
        stop, first = outline["stops"][number - 1], FIRST_STATE.for_browser()
        if afresh:
            self.state |= {name: first[name] for name in (*RUN_FIELDS, *PAGE_FIELDS[stop["page"]])}
            self.state |= stop["settings"]
        place = {"lecture": lecture, "stop": number, "answer": int(answer), "page": stop["page"]}
        return self.change(**place, scene=f"scene {self.answer['number']}")

    def data_of(self, name):
        protos = (each.proto for each in self.app.get("bidi_component"))
        found = next(proto for proto in protos if proto.component_name == f"npp_{name}")
        return json.loads(found.json or "null")

    def click(self, label, wait=True):
        self.widgets(label)[0].click()
        return self.run(wait)

    def upload(self, name, data, which=0):
        data = data.encode() if isinstance(data, str) else data
        self.app.file_uploader[which].set_value((name, data, "application/octet-stream"))
        return self.run()

    @property
    def settings(self):
        return self.app.session_state["visit"].state

    @property
    def jobs(self):
        return self.app.session_state["jobs"].jobs

    @property
    def awaited(self):
        return self.app.session_state["jobs"].awaited

    @property
    def text(self):
        """The page's words, as a reader would see them once the Markdown is drawn."""
        kinds = ("markdown", "caption", "text", "info", "warning", "error", "subheader")
        text = "\n".join(each.value for kind in kinds for each in getattr(self.app, kind))
        return re.sub(r"\\(.)|</?dfn.*?>", r"\1", text).replace("\u2060", "")

    def download(self, label):
        """Return what a click on this download button would give."""
        offer = self.app.session_state["visit"].downloads[re.sub(r"\W", "-", label)]
        assert offer.number == self.answer["number"]
        content = offer.make()
        return content if isinstance(content, bytes) else "".join(content).encode()

    def metric(self, label):
        return next(each.value for each in self.app.metric if each.label == label)

    @property
    def residue(self):
        return int(self.metric("Residue").replace(",", ""))

    @property
    def show(self):
        """The header of what the player was given."""
        payload = b"".join(player.proto.bytes for player in self.app.get("bidi_component"))
        return payload and json.loads(payload[4 : 4 + int.from_bytes(payload[:4], "little")])

    @property
    def bar(self):
        return self.answer["bar"]

    @property
    def figures(self):
        protos = (each.proto for each in self.app.get("bidi_component"))
        return [json.loads(proto.json) for proto in protos if proto.component_name == "npp_chart"]

    @property
    def curve(self):
        return next((each for each in self.figures if each["key"] == "curve"), None)

    @property
    def convergence(self):
        return next((each for each in self.figures if each["key"] == "convergence"), None)
