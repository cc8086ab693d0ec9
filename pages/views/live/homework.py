"""The run on screen as a web page, and as a homework with the lecturer's words above it."""

from dataclasses import replace

import streamlit as st

from npp_core.display.lecture.built_in import stop_showing
from npp_core.display.web_page import web_page
from npp_core.display.web_page.task import LONGEST_TASK, LONGEST_TITLE, NO_TASK, Task, check_task
from npp_core.experiments import prospects
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.search import Search
from pages.common import jobs
from pages.common.jobs import pools
from pages.common.player.search_player import Playing
from pages.common.widgets.downloads import download
from pages.common.widgets.safe_text import say

FOLD = "Set as homework"
USUAL_TASK = (
    "Find a schedule that beats the one that this page opens with. Check it with Was it luck?, and "
    "hand in the file from Save run."
)


def page_of(playing: Playing, task: Task = NO_TASK) -> str:
    kept = playing.as_far_as_run()
    stop = None if task.ask else stop_showing(kept)
    payload = replace(playing.payload, total=kept.iterations, computing=False)
    return web_page(payload, playing.instance, kept, stop.tell if stop else "", task)


def show_form(playing: Playing) -> None:
    title = st.text_input("Title", "Homework", LONGEST_TITLE, "title", persist_state="session")
    ask = st.text_area("Task", USUAL_TASK, None, LONGEST_TASK, "task", persist_state="session")
    task, settings = Task(title.strip(), ask.strip() or USUAL_TASK), playing.as_far_as_run()
    try:
        check_task(task, playing.instance, settings)
    except InputError as error:
        say("info", str(error))
        return
    download("Homework page", "homework.html", lambda: page_of(playing, task))
    st.caption("Students tune the schedule on that page. `npp mark` marks what they hand in.")
    _say_whether_it_can_be_won(playing.instance, settings.search)


def _say_whether_it_can_be_won(instance: Instance, search: Search) -> None:
    def work(job: jobs.Job[tuple[str, str]]) -> None:
        if prospects.gain_from_tuning(instance, search, job, pools.WORKERS):
            job.value = "info", "It can be won: a short tuning beat this schedule."
        else:
            found = prospects.gains_elsewhere(instance, search, job, pools.WORKERS)
            job.value = "warning", prospects.homework_warning(list(found))

    status = jobs.ask("homework", (instance.fingerprint, search), work, pools.COORDINATORS)
    jobs.show_progress(status, "Trying whether this schedule can be beaten…")
    if status.complete and status.value:
        say(*status.value)
