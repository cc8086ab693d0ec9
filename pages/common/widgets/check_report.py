"""Shows the report of a check. Its sentences may quote a user's text."""

import streamlit as st

from npp_core.checking.report import Report, sections
from pages.common.widgets.safe_text import plain

MOST_FINDINGS = 12
MOST_SENTENCES = 20


def show_findings(report: Report) -> None:
    for finding in report.findings[:MOST_FINDINGS]:
        text = f"**{plain(finding.headline)}**  \n{plain(finding.evidence)} {plain(finding.where)}"
        st.warning(text, icon=":material/warning:")
    more = len(report.findings) - MOST_FINDINGS
    if more > 0:
        st.caption(f"And {more:,} more. Open fewer traces at a time to see them.")


def show_details(report: Report) -> None:
    """Show the remarks, and what was and was not checked."""
    filled = sections(report)
    for column, (heading, sentences) in zip(st.columns(len(filled)), filled.items(), strict=True):
        items = [f"- {plain(sentence)}" for sentence in sentences[:MOST_SENTENCES]]
        column.caption("\n".join([f"**{heading}**", *items]))
