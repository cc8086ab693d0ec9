"""Puts a Plotly figure on the page, and offers to save it as a picture."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

from npp_core.display.figures.base import TOOLBAR, scale_text_and_markers
from npp_core.display.figures.caption import Caption, picture_meta
from pages.common.widgets.screen import chart_scale


def draw(fig: go.Figure, key: str, caption: Caption, height: int = 320, **options: Any) -> None:
    """Show a figure, enlarged if Presenter is on. `options` go to `st.plotly_chart`."""
    text_scale, height_scale = chart_scale()
    scale_text_and_markers(fig, text_scale)
    fig.layout.meta = picture_meta(caption, height)
    height = round(height * height_scale)
    st.plotly_chart(fig, key=key, alt=caption.alt_text, height=height, config=TOOLBAR, **options)


def picture_button(key: str) -> None:
    """Offer to save the chart with this key. frame/downloads.js handles the click."""
    hint = "A picture for a report, with the instance, the settings and the verdict."
    st.button("Save chart", key=f"picture-of-{key}", help=hint, icon=":material/image:")
