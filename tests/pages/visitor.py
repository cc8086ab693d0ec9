"""One visitor of the dashboard, driven through AppTest."""

import json
import re
import time
import uuid
from concurrent import futures
from pathlib import Path

from streamlit.testing.v1 import AppTest

from tests.lectures import STOPS, place_of

APP = Path(__file__).parents[2] / "app.py"
SECONDS_TO_GIVE_UP = 90
WIDGETS = (
    *("button", "button_group", "download_button", "file_uploader", "number_input", "radio"),
    *("select_slider", "selectbox", "text_area", "text_input", "toggle"),
)


class Visitor:
    def __init__(self, page="live", *, wait=True, **parameters):
        self.app = AppTest.from_file(str(APP), default_timeout=SECONDS_TO_GIVE_UP)
        self.app.query_params.update({name: str(value) for name, value in parameters.items()})
        if page != "live":
            self.app.switch_page(f"pages/{page}.py")
        self.run(wait)

    def run(self, wait=True):
        """Draw the page; with `wait`, again and again until its jobs have ended."""
        return self.until(lambda: not (wait and self.awaited), patience=5)

    def until(self, condition, patience=0.05):
        deadline = time.monotonic() + SECONDS_TO_GIVE_UP
        while True:
            self.app.run()
            assert not self.app.exception, "See the captured log for the traceback."
            if condition():
                return self
            assert time.monotonic() < deadline
            # Drawing without a rest would take the processor from the jobs.
            futures.wait([job.future for job in self.awaited], patience)

    def unfold(self, label):
        self.app.session_state[label] = True
        return self.run()

    def go(self, page):
        self.app.switch_page(f"pages/{page}.py")
        return self.run()

    def widgets(self, label):
        return [each for kind in WIDGETS for each in getattr(self.app, kind) if each.label == label]

    def set(self, label, value, wait=True):
        self.widgets(label)[0].set_value(value)
        return self.run(wait)

    def drag(self, wait=True, **values):
        """Send what the player does when a slider is let go. AppTest has no such widget."""
        edit = {"id": uuid.uuid4().hex, "values": values}
        return self._send("npp_code", {"edit": edit}, wait)

    def ask_bar(self, action, **details):
        """Send a request of the lecture's bar."""
        bar = self.bar
        request = {
            "number": bar["answered"] + 1,
            "visit": bar["visit"],
            "action": action,
            **details,
        }
        return self._send("npp_lecture", {"request": request}, wait=True)

    def open_stop(self, title, *, answer=False, afresh=True):
        lecture, stop = place_of(title)
        place = {"lecture": lecture, "stop": stop, "answer": answer}
        return self.ask_bar("go", place={**place, "step": STOPS[title].steps[0]}, afresh=afresh)

    def _send(self, component, value, wait):
        states = self.app._tree.get_widget_states()
        states.widgets.add(id=self._component(component).id, json_value=json.dumps(value))
        self.app._run(states)
        return self._follow_switch().run(wait)

    def _follow_switch(self):
        """A browser stays on the page that the app has switched to, but AppTest does not."""
        page = self.app.session_state["visit"].page
        self.app.switch_page(f"pages/{page}.py")
        return self

    def _component(self, name):
        protos = (each.proto for each in self.app.get("bidi_component"))
        return next(proto for proto in protos if name in proto.component_name)

    def click(self, label, wait=True):
        self.widgets(label)[0].click()
        return self.run(wait)

    def upload(self, name, data, which=0):
        data = data.encode() if isinstance(data, str) else data
        self.app.file_uploader[which].set_value((name, data, "application/octet-stream"))
        return self.run()

    @property
    def settings(self):
        return self.app.session_state["visit"].settings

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
        assert self.widgets(label)
        return self.app.session_state["downloads"][label]()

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
        return json.loads(self._component("npp_lecture").json)

    @property
    def curve(self):
        return json.loads(self._component("curve").json)

    @property
    def convergence(self):
        return json.loads(self._component("convergence").json or "null")

    @property
    def figures(self):
        return [json.loads(chart.proto.spec) for chart in self.app.get("plotly_chart")]
