"""The one door from results to the higher layers, which know them all and so cannot be imported.

It is opened only when a result is printed, plotted, played or saved. Solving never goes through it.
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
