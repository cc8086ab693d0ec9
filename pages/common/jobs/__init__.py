"""Work that a page asks for and does not wait for.

Each time that it renders, a page asks for the jobs that it wants. A job starts the first time. It
ends early if the page wants another in its slot, no longer asks for it, or loses its visitor.
"""

from pages.common.jobs.asking import ask, forget, redraw_at, run_unwatched
from pages.common.jobs.job import Job, Status, page_jobs
from pages.common.jobs.progress import show_progress

__all__ = [
    "Job",
    "Status",
    "ask",
    "forget",
    "page_jobs",
    "redraw_at",
    "run_unwatched",
    "show_progress",
]
