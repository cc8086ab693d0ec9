"""Instance: choose the numbers that every page works on, and see what was read."""

import streamlit as st

from pages.components import shell, sources, uploads
from pages.components.sections import summary

shell.enter()
shell.heading("Instance", uploads.instance_name())
left, right = st.columns([2, 3], gap="large")

with left:
    generate, upload, paste, examples = st.tabs(
        ["Generate", "Upload", "Paste", "Examples"], key="source"
    )
    with generate:
        sources.generator_controls(in_full=True)
    with upload:
        sources.upload_control("A list, CSV, xlsx, JSON or a saved run", "numbers-file")
        st.caption("Up to 1,000,000 values of up to 250 digits. No other visitor sees your file.")
    with paste:
        sources.paste_control()
    with examples:
        sources.example_controls()

with right:
    with st.container():
        sources.reading_notes()
        sources.show_link_note()
    if instance := sources.current_instance():
        summary.show_summary(instance)
