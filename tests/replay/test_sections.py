"""A long log that is decoded in sections reads as it does when decoded whole."""

import io

import pytest

import npp_core as npp
from npp_core.methods import SIX_SEARCHES
from npp_core.tables import blocks
from npp_core.trace import csv_blocks

EXPORT = "".join(
    csv_blocks(
        npp.solve([4.1, 2.55, 1.5, 9.99], m, representation=form, iterations=900, trace=True).trace
        for form, m in SIX_SEARCHES
    )
)
SENTENCES = "".join(f"Step {step}: best = {9000 - step}\n" for step in range(9000))
TAKING_TURNS = "method,iteration,best\n" + "".join(
    f"{method},{step},{9000 - step}\n" for step in range(4000) for method in ("hc", "sa")
)
LOGS = {
    "export": (EXPORT, True),
    "Windows": (EXPORT.replace("\n", "\r\n"), True),
    "old Mac": (EXPORT.replace("\n", "\r"), False),
    "sentences": (SENTENCES, True),
    "searches that take turns": (TAKING_TURNS, True),
    "a late comment": (SENTENCES + "# done\n", False),
    "an R vector": ("c(" + ",\n".join(map(str, range(20_000, 0, -1))) + ")", False),
}


def read(text):
    found = npp.read_traces(io.BytesIO(text.encode()))
    return [(each.to_frame().to_csv(), each.line.tolist(), each.notices) for each in found]


@pytest.mark.parametrize(("text", "in_sections"), LOGS.values(), ids=LOGS)
def test_sections_change_nothing(monkeypatch, text, in_sections):
    whole = read(text)
    monkeypatch.setattr(blocks, "SECTION_BYTES", 50_000)
    assert blocks.is_long_and_plain(text.encode()) == in_sections
    assert read(text) == whole


def test_a_fault_in_a_late_section_is_placed_on_its_line(monkeypatch):
    monkeypatch.setattr(blocks, "SECTION_BYTES", 50_000)
    with pytest.raises(npp.InputError, match=r"Line 7,002, .*'55OO'"):
        read(TAKING_TURNS.replace("hc,3500,5500", "hc,3500,55OO"))
