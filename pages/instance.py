"""Instance: choose the numbers that every page works on, and see what was read."""

import streamlit as st

from pages.common.frame import page
from pages.common.session import loaded_instance, uploads
from pages.common.widgets import instance_controls, reading_panel
from pages.views.instance import paste_and_examples, summary

page.heading("Instance", uploads.instance_name())
left, right = st.columns([2, 3], gap="large")

with left:
    generate, upload, paste, examples = st.tabs(
        ["Generate", "Upload", "Paste", "Examples"], key="source"
    )
    with generate:
        instance_controls.generator_controls(in_full=True)
    with upload:
        instance_controls.upload_control("A list, CSV, xlsx, JSON or a saved run", "numbers-file")
        st.caption("Up to 1,000,000 values of up to 250 digits. No other visitor sees your file.")
    with paste:
        paste_and_examples.paste_control()
    with examples:
        paste_and_examples.example_controls()

with right:
    with st.container():
        instance_controls.go_back_buttons()
        mine = uploads.upload_state()
        if mine.preview_place != "notices":
            mine.preview_place = None  # It has been seen here, so Live traces need not show it.
            reading_panel.show_panel(can_close=False)
        instance_controls.show_link_note()
    instance = loaded_instance.current_instance()
    if instance:
        summary.show_summary(instance)
