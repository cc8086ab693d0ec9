"""Limits for tests that must not depend on the machine's speed."""

import math
import threading
from itertools import count


def chunk_limit(chunks):
    """Options that stop `solve` or `split` after so many chunks of work, and not by the clock."""
    cancel, reports = threading.Event(), count(1)

    def progress(_):
        if next(reports) >= chunks:
            cancel.set()

    return {"time_limit": math.inf, "cancel": cancel, "progress": progress}
