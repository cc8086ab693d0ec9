"""Replay: play trace files, exported from here or written by a student's own program."""

import streamlit as st

from pages.common.frame import page
from pages.views.replay import check, check_controls, trace_files
from pages.views.replay.column_controls import show_column_controls, show_questions
from pages.views.replay.playback import play, show_notes

GUIDE = """
Open a trace that was exported from Live traces, or the log of your own program. A list of residues
is enough, with or without a header; the iteration, best, current, candidate and temperature are
told apart if they are there. Several files play side by side.

A log is also checked for the usual mistakes. That finds the most if it has a row for every
iteration, with these columns:

```
iteration,candidate,current,best
0,5200,5200,5200
1,830,830,830
2,1410,1410,830
3,9020,1410,830
```
"""

with st.container(key="stage"):
    top = st.container()
    with st.container():
        opened, replay = trace_files.read_files()
        show_questions(opened)
    with st.container():
        show_column_controls(opened)
    with top:
        row = page.heading("Replay", f"Trace: {replay.name}" if replay else "No trace is open")
        if replay is not None:
            with row:
                check_controls.reference_switch()
            check.show_verdict(replay.report)
    if not trace_files.request().files:
        trace_files.trace_upload()
        trace_files.example_button()
        st.markdown(GUIDE)
    else:
        with st.sidebar:
            with st.container():
                views = list(replay.views) if replay else [""]
                view = st.selectbox("Show", views) if len(views) > 1 else views[0]
            trace_files.trace_upload()
            check_controls.numbers_upload(opened)
        if replay is not None:
            play(replay, view)
if replay is not None:
    with st.container():
        check.show_check(replay, view)
        show_notes(replay)
