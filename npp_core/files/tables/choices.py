"""What a reader settles for itself, what it leaves out, and what it asks the user."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from npp_core.files.tables.options import as_argument, checked, find_named, name_or_number, spans
from npp_core.files.tables.table import Preview, Table
from npp_core.model.errors import InputError, quoted
from npp_core.model.text import listed

MOST_ANSWERS = 8
MOST_LINES_TO_OFFER = 200  # A file with more faulty lines is better mended than skipped.
# What these rules leave out is shown in the preview, but is not worth a notice.
COMMENT, SETTING, SKIPPED = "a comment", "a setting beside the list", "you asked"
COUNT = "a count or a size"

Spelling = Callable[[str, Any], str]


class Answer(NamedTuple):
    """One way to go on, the options that choose it, and what comes of it, if that is known."""

    label: str
    options: Mapping[str, Any]
    outcome: str = ""


class Choice(NamedTuple):
    """A point that the user or a rule has settled. `why` is the rule's reason."""

    option: str
    picked: Any
    answers: Mapping[Any, str] | range
    why: str


class LeftOut(NamedTuple):
    line: int
    text: str
    rule: str


class Question(InputError):
    """The reading has stopped. Each of the `answers` is a way on, and there may be none."""

    def __init__(self, problem: str, answers: Sequence[Answer] = ()) -> None:
        self.problem, self.answers = problem, tuple(answers[:MOST_ANSWERS])
        super().__init__(self.message(as_argument, ", "))

    def message(self, spell: Spelling, between: str) -> str:
        """`spell` writes an option with its value, as an argument or as a flag."""
        lines = [self.problem]
        if self.answers:
            lines[0] += " Pass one of these:" if self.answers[1:] else " Correct the file, or pass:"
        for label, options, outcome in self.answers:
            spelled = between.join(spell(name, value) for name, value in options.items())
            lines.append(f"  {spelled}  {label}. {outcome}".rstrip())
        return "\n".join(lines)


class Log:
    """Holds the user's options while a file is read, and collects what to tell the user."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self.options = {
            name: checked(name, value) for name, value in options.items() if value is not None
        }
        self.remarks: list[str] = []
        self.choices: dict[str, Choice] = {}
        self.left_out: list[LeftOut] = []
        self.preview: Preview | None = None
        self.unit = "Line"  # What the file's rows are called.
        self.machines: int | None = None

    def choose(
        self, option: str, plausible: Sequence[Any], answers: Mapping[Any, str] | range, why: str
    ) -> Any:
        """Return the user's answer, or the only plausible one. If there are several, ask.

        `why` is the reason for the only plausible answer, or else the question.
        """
        if option not in self.options and len(plausible) > 1:
            assert isinstance(answers, Mapping)
            raise Question(why, [Answer(answers[each], {option: each}) for each in plausible])
        picked = self.options.get(option, plausible[0])
        if len(answers) > 1:
            reason = "" if option in self.options else why
            self.choices[option] = Choice(option, picked, answers, reason)
        return picked

    def choose_named(
        self, option: str, plausible: Sequence[int], names: Mapping[int, str], why: str = ""
    ) -> int:
        """Choose a column or a sheet, which the user may give by name or by number from 1."""
        noun = "sheet" if option == "sheet" else "column"
        if option in self.options:
            self.options[option] = find_named(self.options[option], names, noun)
        elif len(plausible) > 1:
            answers = [take(option, number, names) for number in plausible]
            raise Question("Several parts of the file hold numbers. Which is to be read?", answers)
        return int(self.choose(option, plausible, names, why))

    def lines_to_skip(self, last_line: int) -> list[int]:
        lines: list[int] = self.options.get("skip", [])
        if lines and lines[-1] > last_line:
            name = self.unit.lower()
            raise InputError(
                f"There is no {name} {lines[-1]:,} to skip: the last is {last_line:,}."
            )
        return lines

    def leave_out(self, table: Table, rules: Mapping[int, str]) -> Table:
        """Return the table without some rows. `rules` has the reason for each, by its index."""
        self.left_out += [LeftOut(table.lines[at], table.text(at), rules[at]) for at in rules]
        return table.without(rules)

    def skipping(self, lines: Iterable[int]) -> list[Answer]:
        """Return the answer that leaves out these lines, unless they are too many to list."""
        new = sorted(set(lines))
        if not new or self.unit == "Item" or len(spans(new)) > MOST_LINES_TO_OFFER:
            return []
        every = sorted({*self.options.get("skip", ()), *new})
        return [Answer(f"Leave out {self.named(new).lower()}", {"skip": every})]

    def named(self, lines: Sequence[int]) -> str:
        """Name some lines, as in "Lines 2, 5 to 9 and 40 more"."""
        parts, shown = [], 0
        for span in spans(lines)[:4]:
            parts += [f"{span[0]:,} to {span[-1]:,}"] if span[2:] else [f"{n:,}" for n in span]
            shown += len(span)
        if shown < len(lines):
            parts.append(f"{len(lines) - shown:,} more")
        return f"{self.unit}{'s' if lines[1:] else ''} {listed(parts, 'and')}"

    def left_out_notices(self) -> list[str]:
        """Return a sentence for each rule that has left something out."""
        by_rule: dict[str, list[LeftOut]] = {}
        for each in sorted(set(self.left_out)):
            if each.rule not in (COMMENT, SETTING, SKIPPED, COUNT):
                by_rule.setdefault(each.rule, []).append(each)
        notices = []
        for rule, rows in by_rule.items():
            lines, first = sorted({row.line for row in rows}), quoted(rows[0].text)
            example = f"such as {first}" if lines[1:] else first
            notices.append(f"Left out as {rule}: {self.named(lines).lower()}, {example}.")
        return notices

    def notices(self, spell: Spelling | None = as_argument) -> tuple[str, ...]:
        """Return all that the user should know. `spell` adds the option that changes a choice."""
        reasons = []
        for option, picked, answers, why in self.choices.values():
            if why and spell is None:
                reasons.append(why)
            elif why and spell is not None:
                other = next(answer for answer in answers if answer != picked)
                is_only_other = len(answers) == 2
                advice = "To change that, pass" if is_only_other else "Another reading is"
                reasons.append(f"{why} {advice} {spell(option, other)}.")
        return (*reasons, *self.left_out_notices(), *dict.fromkeys(self.remarks))

    def check_all_used(self) -> None:
        for option in ("instance", "column", "sheet"):
            given = self.options.get(option, 1)
            if option not in self.choices and str(given) != "1":
                raise InputError(
                    f"There is no {option} {quoted(given)} to read: the file has only one."
                )


def take(option: str, number: int, names: Mapping[int, str]) -> Answer:
    """Return the answer that takes a column or a sheet."""
    given = name_or_number(number, names)
    label = f"Take {quoted(given)}" if isinstance(given, str) else f"Take column {number}"
    if names[number] and not isinstance(given, str):
        label = f"Take {quoted(names[number])} ({number})"
    return Answer(label, {option: given})
