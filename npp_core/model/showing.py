"""The one door from results up to `display`, which knows them all and so cannot be imported here.

It is opened only when a result is printed, plotted or played. Solving never loads it.
"""

from importlib import import_module
from typing import Any


def shown_by(module: str) -> Any:
    return import_module(f"npp_core.display.{module}")


class Summarised:
    """Prints as a short summary: as text in a terminal, and as a table in a notebook.

    A dataclass that inherits this needs `repr=False`, or it would write a `__repr__` of its own.
    """

    def __repr__(self) -> str:
        return str(shown_by("summaries").summary_of(self).as_text())

    def _repr_html_(self) -> str:
        return str(shown_by("summaries").summary_of(self).as_html())
