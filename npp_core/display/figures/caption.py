"""The words that go with a figure when it is saved as a picture or read aloud."""

from typing import NamedTuple

UNFINISHED = "Not every run had ended, so there is no verdict yet."


class Caption(NamedTuple):
    """The text above a saved picture. `settings` and `verdict` may have any number of lines."""

    title: str
    instance: str
    settings: str
    verdict: str

    @property
    def lines(self) -> list[str]:
        subject = [f"Instance: {self.instance}"] if self.instance else []
        return [self.title, *subject, *self.settings.splitlines(), *self.verdict.splitlines()]
