"""What surrounds every page: the state, the style, a lecture, files being read, and notices."""

from typing import Any

import streamlit as st

from npp_core.display.lecture.bar import PAGES_SHOWN_WHILE_ASKING
from npp_core.display.lessons.catalogue import steps_of
from pages.common.frame import navigation, script
from pages.common.frame.page_assets import (
    HIDE_PAGE,
    HIDE_RESULTS,
    LECTURE_STYLE,
    PRESENTER_STYLE,
    STYLE,
)
from pages.common.jobs import precompile
from pages.common.jobs.rendering import rendering
from pages.common.lecture import bar as lecture_bar
from pages.common.lecture import files as lecture_files
from pages.common.lecture import prefetch
from pages.common.session import copies, lectures, links, state, uploads
from pages.common.widgets import controls, instance_controls, reading_panel
from pages.common.widgets.safe_text import plain, say


def run() -> None:
    """Answer one request from the browser."""
    chosen = navigation.menu()
    visit = state.visit()
    visit.ignores_widgets = False  # Their callbacks have run.
    links.follow_address(chosen.url_path or "live")
    with rendering():
        _draw(chosen)
    precompile.start_once()


def _draw(chosen: st.Page) -> None:
    lectures.resume_if_uploaded_again()
    _tidy_after_last_scene()
    uploads.settle()
    visit = state.visit()
    if visit.state.page != (chosen.url_path or "live"):
        # Before the store has started, a reload would have only the address to go by.
        parameters = None if visit.request.number else st.query_params.to_dict()
        st.switch_page(navigation.page(visit.state.page), query_params=parameters)
    st.set_page_config(
        page_title=f"{chosen.title} · NPP Lab",
        page_icon=navigation.ICON,
        layout="wide",
        initial_sidebar_state="collapsed" if visit.state.presenter else "auto",
    )
    st.html(f"<style>{_style()}</style>")
    with st.container(key="unseen"):
        script.hand_over("answer", _answer(visit))
        end_mark = st.empty()
    with st.container(key="presenter"):
        controls.switch("Presenter", "presenter")
    lecture = lectures.current_lecture()
    lecture_area = st.container(key="lecture")
    with lecture_area:
        if lecture:
            lecture_bar.show()
        lecture_files.show_panel()
    try:
        chosen.run()
    except Exception:
        _mark_end(end_mark, visit)  # Or else the browser would ask again and again.
        raise
    if lecture:
        with lecture_area:
            lecture_bar.warn_of_wait()
        prefetch.start(lecture)
    _mark_end(end_mark, visit)


def _tidy_after_last_scene() -> None:
    visit = state.visit()
    before, visit.drawn = visit.drawn, visit.state
    if before is not None and before.scene != visit.state.scene:
        uploads.close_preview()
        uploads.say_if_displaced(before, "A lecture" if visit.state.lecture else "This run")


def _answer(visit: state.Visit) -> dict[str, object]:
    """Say what this page is drawn for. store/exchange.js takes it from here."""
    return {
        "visit": visit.id,
        "number": visit.request.number,
        "proposed": visit.proposed,
        "state": visit.state.for_browser(),
        "files": copies.ids_to_copy(visit),
        "bar": lecture_bar.bar_state(),
        # On every page, because a key may be pressed before Step by step has been drawn.
        "lastStep": len(steps_of(visit.state)),
    }


def _mark_end(place: Any, visit: state.Visit) -> None:
    """Tell the browser that the whole page is there, and whether more is to come."""
    waits = str(visit.jobs.is_waiting).lower()
    place.html(f'<span data-drawn="{visit.request.number}" data-waits="{waits}"></span>')


def _style() -> str:
    styles = [STYLE]
    if state.settings().presenter:
        styles.append(PRESENTER_STYLE)
    if lectures.current_lecture():
        styles.append(LECTURE_STYLE)
    if lectures.is_asking():
        styles.append(
            HIDE_RESULTS if state.settings().page in PAGES_SHOWN_WHILE_ASKING else HIDE_PAGE
        )
    return "".join(styles)


def heading(title: str, subject: str | None = None) -> Any:
    """Show the page's title, what it works on, and any notices. Return the title's row."""
    row = st.container(horizontal=True, vertical_alignment="center", key="heading")
    with row:
        st.title(title, anchor=False, width="content")
        st.caption(plain(subject or f"Instance: {uploads.instance_name()}"))
    notices()
    return row


def notices() -> None:
    with st.container(key="notices"):
        for kind, text in state.visit().notices:
            say(kind, text)
        if uploads.upload_state().preview_place == "notices":
            reading_panel.show_panel(can_close=True)
        instance_controls.ask_for_missing_upload()
        uploads.show_progress()
