"""The pages and their addresses. Links on slides depend on these."""

from pathlib import Path

import streamlit as st

FOLDER = Path(__file__).resolve().parents[2]
ICON = str(Path(__file__).with_name("icon.svg"))
TITLES = {
    "live": "Live traces",
    "steps": "Step by step",
    "annealing": "Annealing",
    "help": "Help",
    "instance": "Instance",
    "compare": "Compare",
    "optimum": "Optimum",
    "study": "Study",
    "replay": "Replay",
}


def page(name: str) -> st.Page:
    return st.Page(FOLDER / f"{name}.py", title=TITLES[name], default=name == "live")


def menu() -> st.Page:
    """Show the menu, and return the page that the address asks for."""
    return st.navigation([page(name) for name in TITLES], position="top")
