"""The example notebooks, run by a real kernel and opened as HTML with no network."""

import nbformat
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from playwright.sync_api import expect

import npp_core as npp
from tests.browser.harness import ROOT, expect_run, run_id, slider, value_of, wait_for_new_run

FIGURE = "application/vnd.plotly.v1+json"


def both_examples():
    """Join the two, which starts only one kernel and puts two players on one page."""
    first, second = (
        nbformat.read(ROOT / "docs" / "notebooks" / f"{name}.ipynb", 4)
        for name in ("write_up", "own_rule")
    )
    for cell in second.cells:
        cell.id += "-second"
    first.cells += second.cells
    return first


# Without plotly.js in the page, the export leaves the figures out and warns of it.
@pytest.mark.filterwarnings("ignore:Your element with mimetype")
def test_a_slider_moves_in_a_rendered_notebook(visit, tmp_path):
    notebook = NotebookClient(both_examples(), resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.output_type == "stream"] == []
    plots = sum(".plot(" in cell.source for cell in notebook.cells)
    assert sum(FIGURE in output.data for output in outputs) == plots > 0

    text, _ = HTMLExporter(require_js_url="", mathjax_url="").from_notebook_node(notebook)
    (tmp_path / "notebook.html").write_text(text, encoding="utf-8")
    page = visit((tmp_path / "notebook.html").as_uri(), offline=True, reduced_motion="reduce")
    expect(page.get_by_text("Karmarkar-Karp: residue 292,559")).to_be_visible()
    _, annealing, own_rule = page.frames

    old, other = run_id(annealing), run_id(own_rule)
    expect_run(annealing, representation="sequence")
    slider(annealing, "Start temperature").click(position={"x": 150, "y": 8})
    wait_for_new_run(annealing, old)
    schedule = npp.Geometric(value_of(annealing))
    expect_run(annealing, representation="sequence", schedule=schedule)

    assert run_id(own_rule) == other
    expect(own_rule.get_by_role("slider")).to_have_count(1)  # The playhead.
    expect(own_rule.locator("footer")).to_contain_text("so it has no sliders")

    page.set_viewport_size({"width": 420, "height": 720})
    annealing.wait_for_function("innerHeight > 600 && document.body.scrollHeight <= innerHeight")
