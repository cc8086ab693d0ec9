"""Runs to start a lecture from, each with what to watch.

test_demos.py holds each caption to the run shown, and to the median of many seeds.
"""

from dataclasses import replace
from typing import Any, NamedTuple

import streamlit as st

from npp_core.display.settings import DEFAULTS, RUN_FIELDS, Settings, values_of
from npp_core.methods import RULE_PARAMETERS
from pages.common.session import state, uploads
from pages.common.widgets import controls


class Demo(NamedTuple):
    """`free` names the settings that may change while the caption stays true."""

    settings: Settings
    hint: str
    free: tuple[str, ...]

    def covers(self, settings: Settings) -> bool:
        fixed = [name for name in RUN_FIELDS if name not in (*self.free, *RULE_PARAMETERS)]
        same_run = values_of(settings, fixed) == values_of(self.settings, fixed)
        return same_run and (settings.inside or not self.settings.inside)


def _demo(hint: str, free: tuple[str, ...] = (), **settings: Any) -> Demo:
    return Demo(replace(DEFAULTS, **settings), hint, free)


# With this seed, each of the three runs ends close to its median.
SEQUENCE: dict[str, Any] = {"representation": "sequence", "schedule": "constant", "seed": 554}
# An odd count of numbers of similar size. With 100 of them, KK does well.
SIMILAR: dict[str, Any] = {"n": 99, "low": 9 * 10**11}

DEMOS = {
    "Figure 2": _demo(
        "All six searches, as in Figure 2 of George Zhang's 2016 study. At the bottom right, watch "
        "the current residue (red) sink with T.",
        view="six",
    ),
    "Why prepartition wins": _demo(
        "Compare the bands of candidates (blue): a typical random prepartition beats the best that "
        "a sequence search finds in the whole run.",
        view="six",
        iterations=1000,
    ),
    "Too cold": _demo(
        "No uphill move is taken, so the current (red) hides under the best (green): hill "
        "climbing. A typical run ends near 3×10⁸.",
        **SEQUENCE,
        t0=1000.0,
    ),
    "Just right": _demo(
        "About a fifth of uphill moves are taken: the current (red) keeps moving, and keeps low. A "
        "typical run ends near 5×10⁷, the best of the three.",
        **SEQUENCE,
        t0=3e11,
    ),
    "Too hot": _demo(
        "Nearly every uphill move is taken, so the current (red) covers the candidates (blue): a "
        "random walk. A typical run ends near 2×10⁸.",
        **SEQUENCE,
        t0=1e14,
    ),
    "Any T will do": _demo(
        "A prepartition's neighbour is nearly a fresh draw, so T hardly matters. Drag it: at any "
        "T, a typical run ends between 100 and 300.",
        ("t0", "seed"),
        schedule="constant",
        seed=171,
        t0=1e6,
    ),
    "The KK start": _demo(
        "The best (green) begins on KK's dashed line and drops at once. A typical run ends over "
        "ten times lower than from a random start.",
        method="hc",
        start="kk",
    ),
    "A dozen": _demo(
        "Watch the marked blocks cross. Early moves often tip the stacks further; as T falls, the "
        "sides level out. Step with ← → to read each move.",
        representation="sequence",
        n=12,
        high=99,
        instance_seed=340,
        seed=254,
        iterations=60,
        t0=100.0,
        cooling=0.95,
        every=1,
        inside=True,
    ),
    "Stuck": _demo(
        "The strip freezes almost at once. At the end no neighbour is better: a local minimum, "
        "far above KK's dashed line.",
        representation="sequence",
        method="hc",
        inside=True,
    ),
    "KK fails": _demo(
        "KK pairs off 99 similar numbers, and is left with one: its dashed line is near 9×10¹¹. "
        "From there, a typical hill climb on signs ends near 3×10⁷.",
        **SIMILAR,
        representation="sequence",
        method="hc",
        start="kk",
    ),
    "Heat hurts": _demo(
        "On 99 similar numbers, a typical run at T = 10¹¹ ends near 10¹¹. Drag T to 10¹⁰ or below, "
        "and it ends under 10,000: even at T = 0, which never goes uphill.",
        ("t0",),
        **SIMILAR,
        schedule="constant",
        seed=130,
        t0=1e11,
    ),
    "Signs win": _demo(
        "On 99 very similar numbers the study's ranking turns over: typically, HC and SA on signs "
        "end below 10⁸, and prepartitions above 10¹¹.",
        view="six",
        n=99,
        low=95 * 10**10,
        seed=3,
    ),
}


def current_demo() -> str | None:
    settings = state.settings()
    return next((name for name, demo in DEMOS.items() if demo.covers(settings)), None)


def demo_buttons() -> None:
    shown = current_demo()

    def start(name: str | None) -> None:
        # A click on the chosen demo gives None, and starts that demo again.
        demo = DEMOS[name or shown or "Figure 2"]
        # Look inside stays on if it was the visitor who switched it on.
        on_for_demo = shown is not None and DEMOS[shown].settings.inside
        on_by_choice = state.settings().inside and not on_for_demo
        run = values_of(demo.settings, RUN_FIELDS)
        uploads.show_other_numbers("A demo", **run, inside=demo.settings.inside or on_by_choice)

    tie = controls.bound("demo", shown, start)
    with st.container(horizontal=True, vertical_alignment="center", key="demos"):
        st.caption("Demos", width="content")
        look: dict[str, Any] = {"label_visibility": "collapsed", "width": "stretch", "wrap": True}
        st.pills("Demos", list(DEMOS), default=shown, **look, **tie)
