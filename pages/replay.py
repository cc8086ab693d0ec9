"""Replay: play a trace CSV, exported from here or written by a student's own program."""

import streamlit as st

from pages.components import navigation, shell
from pages.components.sections import replays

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

shell.enter()
if replays.saved_run_opened():
    st.switch_page(navigation.page("live"))

with st.container(key="stage"):
    shell.heading("Replay")
    with st.container():
        replay = replays.current_replay()
    if replay is None:
        replays.trace_upload()
        st.markdown(GUIDE)
    else:
        with st.sidebar:
            replays.trace_upload()
        views = list(replay.views)
        view = st.sidebar.selectbox("Show", views) if len(views) > 1 else views[0]
        replays.play(replay, view)
        with st.container():
            replays.show_faults(replay)
