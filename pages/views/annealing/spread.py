"""The Annealing page's spread over seeds, and the pins that join it."""

from dataclasses import replace
from functools import partial

import streamlit as st

from npp_core.experiments.statistics import compare, median
from npp_core.experiments.sweep import over_seeds
from npp_core.heuristics.schedules import CLASSIC, describe
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from npp_core.methods import STARTS
from npp_core.text import brief
from pages.common import jobs
from pages.common.jobs import lower_bounds
from pages.common.session import state
from pages.common.session.settings import MAX_PINS
from pages.common.widgets.charts import BLUE, GREY, PURPLE, RED, draw
from pages.common.widgets.schedule_formulas import schedule_text
from pages.common.widgets.strip_plots import Strip, residue_strips
from pages.views.annealing.many_runs import ask_residues

MINE = "This setting"
SECONDS_OF_PATIENCE = 0.6


def show_spread(instance: Instance, search: Search) -> dict[str, list[int]]:
    """Plot the final residues of this setting and its rivals. Return them once all are in."""
    settings = state.settings()
    entrants = {
        MINE: (search, RED),
        "Classic": (replace(search, schedule=CLASSIC), BLUE),
        "HC": (replace(search, method="hc"), GREY),
        "RR": (replace(search, method="rr"), GREY),
        **{
            f"Pin {number}": (replace(pin, iterations=search.iterations, seed=search.seed), PURPLE)
            for number, pin in enumerate(settings.pins, 1)
        },
    }
    rows = {name: over_seeds(entrant, settings.seeds) for name, (entrant, _) in entrants.items()}
    everything = [each for row in rows.values() for each in row]
    found, status = ask_residues("spread", instance, everything, SECONDS_OF_PATIENCE)
    strips = []
    for name, row in rows.items():
        ended = [each for each in row if each in found]
        seeds = [f"Seed {each.seed}" for each in ended]
        strips.append(Strip(name, entrants[name][1], [found[each] for each in ended], seeds))
    title = f"Final residue on the same {settings.seeds} seeds"
    made = residue_strips(strips, lower_bounds.known_bound(instance), title)
    draw(
        made,
        "spread",
        "Final residues of each setting over the seeds",
        210 + 25 * len(settings.pins),
    )
    jobs.show_progress(status, "Running the seeds…")
    return {strip.label: list(strip.values) for strip in strips} if status.complete else {}


def show_comparison(residues: dict[str, list[int]]) -> None:
    rows = []
    for name, values in residues.items():
        found = compare(values, residues[MINE])
        verdict = "Better" if found.low > 1 else "Worse" if found.high < 1 else "Cannot tell"
        verdict = "The same" if values == residues[MINE] else verdict
        against = ("", "") if name == MINE else (found.effect, verdict)
        rows.append((name, brief(median(values)), *against))
    headings = (
        "Setting",
        "Median residue",
        "Its residue ÷ this setting's (95% CI)",
        "This setting is",
    )
    if rows:
        st.table(
            dict(zip(headings, zip(*rows, strict=True), strict=True)),
            hide_index=True,
            border="horizontal",
        )


def show_pins(search: Search) -> None:
    pins = state.settings().pins
    new = Search(representation=search.representation, start=search.start, schedule=search.schedule)
    st.button(
        "Pin this setting",
        icon=":material/push_pin:",
        help=f"Keep up to {MAX_PINS} settings in the comparison.",
        disabled=new in pins or len(pins) == MAX_PINS,
        on_click=partial(state.change, pins=(*pins, new)),
    )
    for number, pin in enumerate(pins, 1):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.text(
                f"Pin {number}: {pin.representation}, {STARTS[pin.start]} start, "
                f"{schedule_text(pin.schedule)}"
            )
            use = partial(
                state.change,
                representation=pin.representation,
                start=pin.start,
                **describe(pin.schedule),
            )
            st.button(f"Use pin {number}", on_click=use)
            others = tuple(other for other in pins if other != pin)
            st.button(f"Remove pin {number}", on_click=partial(state.change, pins=others))
