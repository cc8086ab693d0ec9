"""Help: the pages of the manual that a visitor of the dashboard needs."""

import streamlit as st

from pages.common.frame import page
from pages.views.help.manual import PAGES, show_page

page.heading("Help", "For a first look, click New here? on Live traces.")
with st.container(key="manual"):
    for tab, name in zip(st.tabs(list(PAGES.values())), PAGES, strict=True):
        with tab:
            show_page(name)
