"""Write the built-in lectures' stops into the manual: `python -m docs.lecture_tables`."""

import re
from pathlib import Path

from npp_core.display.lecture import Lecture
from npp_core.display.lecture.built_in import LECTURES

GUIDE = Path(__file__).with_name("stops.md")
HEADER = "| Stop | Question | What to see |\n|---|---|---|\n"


def table(lecture: Lecture) -> str:
    rows = [HEADER]
    for number, stop in enumerate(lecture.stops, 1):
        address = f"http://localhost:8501/?lecture={lecture.id}&stop={number}&presenter=1"
        rows.append(f"| {number}. [{stop.title}]({address}) | {stop.ask} | {stop.tell} |\n")
    return "".join(rows)


def with_tables(guide: str) -> str:
    """Replace the guide's tables of stops, which are in the order of the lectures."""
    tables = map(table, LECTURES.values())
    return re.sub(re.escape(HEADER) + r"(\|.*\n)*", lambda _: next(tables), guide)


if __name__ == "__main__":
    GUIDE.write_text(with_tables(GUIDE.read_text(encoding="utf-8")), encoding="utf-8")
