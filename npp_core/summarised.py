"""How every result prints itself. display/summaries.py has the words."""


class Summarised:
    """Prints as a short summary: as text in a terminal, and as a table in a notebook.

    A dataclass that inherits this needs `repr=False`, or it would write a `__repr__` of its own.
    """

    def __repr__(self) -> str:
        # summaries.py imports every subclass of this class, so an import at the top would loop.
        from npp_core.display.summaries import summary_of

        return summary_of(self).as_text()

    def _repr_html_(self) -> str:
        from npp_core.display.summaries import summary_of

        return summary_of(self).as_html()
