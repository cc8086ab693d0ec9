"""NPP Lab. Start it with `streamlit run app.py`, or with `npp`."""

import streamlit as st

from pages.components import navigation, shell

st.set_page_config(page_icon=navigation.ICON, layout="wide")
shell.run(navigation.menu())
