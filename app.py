"""NPP Lab. Start it with `streamlit run app.py`, or with `npp`."""

import streamlit as st

from pages.common.frame import page
from pages.common.server import MIDDLEWARE, ROUTES

if __name__ == "__main__":  # Streamlit's AppTest runs this file as a page's script.
    page.run()
else:
    app = st.App(page.run, routes=ROUTES, middleware=MIDDLEWARE)
