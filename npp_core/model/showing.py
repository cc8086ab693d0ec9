"""Lets a result call the higher layers, which import the results and so cannot be imported here.

They are loaded only when a result is printed, plotted, played or saved, and never to solve.
"""

from importlib import import_module
from typing import Any


def from_above(module: str) -> Any:
    return import_module(f"npp_core.{module}")


class Summarised:
    """Prints as a short summary: as text in a terminal, and as a table in a notebook.

    A dataclass that inherits this needs `repr=False`, or it would write a `__repr__` of its own.
    """

    def __repr__(self) -> str:
        return str(from_above("display.summaries").summary_of(self).as_text())

    def _repr_html_(self) -> str:
        return str(from_above("display.summaries").summary_of(self).as_html())
