"""The reading options, and a record of each choice that a reader makes for itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, TypeVar

from npp_core.errors import InputError, check_choice, check_integer, quoted
from npp_core.tables.table import Preview

Answer = TypeVar("Answer")

QUESTIONS = {
    "instance": "Which instance",
    "column": "Which column",
    "names": "Which column has the names",
    "sheet": "Which sheet",
    "layout": "How the numbers are laid out",
    "count": "Whether the first number is a count",
    "ids": "Whether each row starts with an id",
    "header": "Whether the first row is a header",
    "separator": "What separates the numbers",
    "decimal": "The decimal mark",
    "encoding": "The text encoding",
    "kilo": "What K means in a size",
}
KILOS = {1000: "1000", 1024: "1024"}
LAYOUTS = {
    "rows": "One instance in each row",
    "columns": "One instance in each column",
    "all": "All the numbers are one instance",
}
SEPARATORS = {
    "comma": ",",
    "semicolon": ";",
    "tab": "\t",
    "bar": "|",
    "space": " ",
    "line": "\n",
}
MOST_ANSWERS_TO_TRY = 6
MOST_BYTES_TO_TRY = 10**6


@dataclass(frozen=True)
class Choice:
    """One point on which a file can be read in several ways.

    Attributes:
        option: The argument that decides it.
        answers: The option's values, with their labels.
        why: The reason for the reader's pick. It is empty if the user picked, or there is no doubt.
        other: Another answer with which the file can be read, if one is known.
        was_tried: Whether the other answers were tried.
    """

    option: str
    picked: Any
    answers: Mapping[Any, str] | range
    why: str
    other: Any = None
    was_tried: bool = False

    def notice(self, write: Callable[[str, Any], str]) -> str:
        """`write` spells an option with its value, as an argument or as a flag."""
        if self.other is not None:
            change = "change that"
            is_one_of_several = self.option in ("column", "names") and len(self.answers) > 2
            if is_one_of_several and not isinstance(self.answers, range):
                change = f"take {quoted(self.answers[self.other])}"
            return f"{self.why} To {change}, pass {write(self.option, self.other)}."
        if self.was_tried:
            return self.why
        return f"{self.why} The file is large, so no other value of {self.option} was tried."


class Log:
    """Holds the user's options while a file is read, and collects what to tell the user."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self.options = {name: value for name, value in options.items() if value is not None}
        self.remarks: list[str] = []
        self.choices: list[Choice] = []
        self.preview: Preview | None = None
        self.machines: int | None = None
        self._unused = {"instance", "column", "names", "sheet"} & set(self.options)
        for name, value in self.options.items():
            _check_option(name, value)

    def choose(
        self, option: str, likely: Answer, answers: Mapping[Answer, str] | range, why: str
    ) -> Answer:
        """Return the user's answer, or without one the likely answer, which `why` explains."""
        self._unused.discard(option)
        picked: Answer = self.options.get(option, likely)
        if len(answers) > 1:
            self.choices = [choice for choice in self.choices if choice.option != option]
            self.choices.append(
                Choice(option, picked, answers, "" if option in self.options else why)
            )
        return picked

    def choose_named(self, option: str, likely: int, names: Mapping[int, str], why: str) -> int:
        """Choose a column or a sheet, which the user may give by name or by number from 1."""
        if option in self.options:
            noun = "sheet" if option == "sheet" else "column"
            self.options[option] = find_named(self.options[option], names, noun)
        return self.choose(option, likely, names, why)

    def try_other_answers(self, size: int, can_read: Callable[[str, Any], bool]) -> None:
        """Find an answer that works for each choice, so that no notice suggests a refused one."""
        if size > MOST_BYTES_TO_TRY:  # Each try reads the whole file again.
            return
        for index, choice in enumerate(self.choices):
            if choice.why:
                self.choices[index] = _with_other_answer(choice, can_read)

    def notices(self) -> tuple[str, ...]:
        """Return the reasons for the choices and the remarks, for a caller of the library."""
        reasons = [choice.notice("{}={!r}".format) for choice in self.choices if choice.why]
        return (*reasons, *self.remarks)

    def check_all_used(self) -> None:
        for option in sorted(self._unused):
            given = quoted(self.options[option])
            if option == "names":
                raise InputError(f"There is no column {given} of names: the numbers are a list.")
            if str(self.options[option]) != "1":
                raise InputError(f"There is no {option} {given} to read: the file has only one.")


def find_named(given: object, names: Mapping[int, str], noun: str) -> int:
    """Return the number of the column or sheet that the user gave by name or by number."""
    wanted = str(given).strip().casefold()
    by_name = [number for number, name in names.items() if name.casefold() == wanted]
    by_number = [number for number in names if str(number) == wanted]
    found = by_name + by_number if isinstance(given, str) else by_number
    if not found:
        known = ", ".join(f"{number} ({quoted(names[number])})" for number in list(names)[:10])
        raise InputError(f"There is no {noun} {quoted(given)} to read. There are: {known}.")
    return found[0]


def _with_other_answer(choice: Choice, can_read: Callable[[str, Any], bool]) -> Choice:
    """Try the answers until one works, and stop offering those that do not."""
    answers = choice.answers
    others = (answer for answer in choice.answers if answer != choice.picked)
    for other in islice(others, MOST_ANSWERS_TO_TRY):
        if can_read(choice.option, other):
            return replace(choice, answers=answers, other=other, was_tried=True)
        if not isinstance(answers, range):
            answers = {answer: label for answer, label in answers.items() if answer != other}
    return replace(choice, answers=answers, was_tried=True)


def _check_option(name: str, value: object) -> None:
    check_choice("A reading option", name, QUESTIONS)
    if name == "instance" or (name in ("column", "names", "sheet") and not isinstance(value, str)):
        check_integer(name, value, 1)
    elif name in ("count", "ids", "header") and not isinstance(value, bool):
        raise InputError(f"{name} must be True or False, not {quoted(value)}.")
    elif name == "layout":
        check_choice(name, value, LAYOUTS)
    elif name == "separator":
        check_choice(name, value, SEPARATORS)
    elif name == "decimal":
        check_choice(name, value, ("point", "comma"))
    elif name == "kilo" and value not in list(KILOS):
        raise InputError(f"kilo must be 1000 or 1024, not {quoted(value)}.")
