"""Replay: play a trace CSV, exported from here or written by a student's own program."""

import streamlit as st

from pages.common.frame import navigation, page
from pages.views.replay import trace_file

GUIDE = """
Open a trace that was exported from Live traces, or one from your own program. It needs a header
and the columns `iteration` and `best`; `candidate`, `current`, `temperature`, `accepted`, `method`
and `representation` are used if they are there. You are told where the trace breaks a rule.

```
iteration,current,best
0,5200,5200
1,830,830
2,1410,830
```
"""

page.enter()
if trace_file.saved_run_opened():
    st.switch_page(navigation.page("live"))

with st.container(key="stage"):
    top = st.container()
    with st.container():
        replay = trace_file.current_replay()
    with top:
        page.heading("Replay", f"Trace: {replay.name}" if replay else "No trace is open")
    if replay is None:
        trace_file.trace_upload()
        st.markdown(GUIDE)
    else:
        with st.sidebar:
            trace_file.trace_upload()
        views = list(replay.views)
        view = st.sidebar.selectbox("Show", views) if len(views) > 1 else views[0]
        trace_file.play(replay, view)
        with st.container():
            trace_file.show_faults(replay)
