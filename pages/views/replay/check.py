"""The Replay page's check of a log: its verdict, its findings and the temperature that it used."""

import streamlit as st

from npp_core.checking.report import Report
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.estimated_temperature import estimated_temperature
from npp_core.display.figures.styling import Chart
from pages.common.widgets import check_report
from pages.common.widgets.safe_text import plain
from pages.common.widgets.sections import draw
from pages.views.replay.replay import Replay

TEMPERATURE_TITLE = "The temperature that the program seems to use"
ASSUMES_A_RIGHT_TEST = (
    "This assumes a right acceptance test. A wrong one looks like another T, so mend it first."
)


def show_verdict(report: Report) -> None:
    """One line above the player, so that nobody has to scroll to learn that something is wrong."""
    if not report.findings:
        why = [] if report.checked else report.unchecked[:1]
        st.caption(plain(" ".join([report.verdict, *why])))
        return
    more = len(report.findings) - 1
    below = f"The evidence and {more:,} more are" if more else "The evidence is"
    headline = plain(report.findings[0].headline)
    st.markdown(f":orange[:material/warning:] **{headline}** {below} under the plot.")


def show_check(replay: Replay, title: str) -> None:
    check_report.show_findings(replay.report)
    view = replay.views[title]
    if view.estimates:
        st.subheader(TEMPERATURE_TITLE, anchor=False)
        meaning = (
            "The log has no T, so it was estimated from the uphill moves, with 95% intervals. A "
            "triangle is only a bound, where moves were nearly all taken or all refused."
        )
        if replay.report.findings:
            st.caption(ASSUMES_A_RIGHT_TEST)
        figure = estimated_temperature(view.estimates, view.last_iteration, view.unit)
        draw(
            Chart("temperature", figure, Caption(TEMPERATURE_TITLE, replay.name, "", meaning), 300)
        )
        st.caption(meaning)
    check_report.show_details(replay.report)
