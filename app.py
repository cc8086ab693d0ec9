"""NPP Lab. Start it with `streamlit run app.py`, or with `npp`."""

import streamlit as st

from pages.common.frame import navigation, page

st.set_page_config(page_icon=navigation.ICON, layout="wide")
page.run(navigation.menu())
