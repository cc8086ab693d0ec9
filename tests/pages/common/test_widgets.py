import subprocess
import sys

import streamlit as st

from pages.common.widgets import controls
from tests.pages.visitor import APP


def test_no_figure_is_made_while_plotlys_optional_modules_could_be_half_loaded():
    code = (
        "import sys, pages.common.widgets.sections;"
        "print('pandas' in sys.modules, 'PIL.Image' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", code], cwd=APP.parent, text=True)
    assert output.split() == ["True", "True"]


def test_a_replaced_widget_that_reports_its_old_value_changes_nothing():
    changes = []
    old = controls.bound("late", 1, changes.append)
    assert controls.bound("late", 5, changes.append)["key"] != old["key"]
    old["on_change"]()
    for value in (1, 2, 2):
        st.session_state[old["key"]] = value
        old["on_change"]()
    del st.session_state[old["key"]]
    assert changes == [2]
