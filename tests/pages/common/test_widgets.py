"""tests/browser/test_downloads.py clicks the downloads."""

import subprocess
import sys

from pages.common.frame.streamlit_internals import FileStore
from pages.common.widgets import download_files
from tests.pages.visitor import APP, Visitor


def test_a_file_stays_until_the_last_click_on_it_has_had_its_time(monkeypatch):
    timers, files = [], {}
    monkeypatch.setattr(download_files.threading.Timer, "start", lambda timer: timers.append(timer))
    store = FileStore(
        lambda content, _, name: files.update({name: content}) or name, str, files.pop
    )
    download, waiting = download_files.Download(), download_files.WaitingFiles()
    download.name, download.mime, download.make = "sets.csv", "text/csv", lambda: "né,1\n"
    (file,) = {waiting.put(download, store) for _ in range(2)}
    for timer in timers:
        assert files[file] == "né,1\n".encode()
        timer.function(*timer.args)
    assert len(timers) == 2 and not files


def test_a_button_keeps_its_id_and_gives_the_newest_run_to_its_own_visitor():
    one, other = Visitor(iterations=50), Visitor(iterations=50)
    mine, theirs = (each.app.session_state["downloads"]["Trace CSV"] for each in (one, other))
    assert mine() == theirs() and mine.id != theirs.id
    one.set("Seed", 7)
    assert one.widgets("Trace CSV")[0].proto.deferred_file_id == mine.id
    assert mine() != theirs()


def test_no_figure_is_made_while_plotlys_optional_modules_could_be_half_loaded():
    code = (
        "import sys, pages.common.widgets.charts;"
        "print('pandas' in sys.modules, 'PIL.Image' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", code], cwd=APP.parent, text=True)
    assert output.split() == ["True", "True"]
