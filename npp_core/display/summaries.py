"""The short summary that each kind of result prints. It needs neither Plotly nor pandas."""

import html
import textwrap
from collections.abc import Sequence
from functools import singledispatch
from typing import NamedTuple

from npp_core.display.descriptions import instance_text
from npp_core.display.recorded import method_label, run_text, settings_text, temperature_warning
from npp_core.experiments.columns import SEARCH_COLUMNS
from npp_core.experiments.comparison import ComparedRuns
from npp_core.experiments.statistics import median
from npp_core.experiments.study import Study
from npp_core.experiments.tuning import Tuning
from npp_core.model.instance import Instance
from npp_core.model.methods import SIX_SEARCHES, SPLIT_METHODS, search_label
from npp_core.model.own import OwnSchedule, name_of
from npp_core.model.parameters import write_value
from npp_core.model.recorded import is_search
from npp_core.model.recording import Recording
from npp_core.model.result import Result, members
from npp_core.model.search import CLASSIC_ITERATIONS
from npp_core.model.split import Split
from npp_core.model.status import status_of
from npp_core.model.text import brief, counted, in_ascii, one_line
from npp_core.model.trace import Trace
from npp_core.model.units import PLAIN

LINE_WIDTH = 96
LETTERS_OF_A_NAME = 40
LETTERS_OF_A_LIST = 36  # A list of numbers is cut short once it is this long.
MOST_SETS_LISTED = 8
CELL_STYLE = "text-align: left; vertical-align: top"  # Notebooks align cells to the right.

Row = tuple[str, str]


class Summary(NamedTuple):
    """A heading, and under it rows that each have a label and a text."""

    heading: str
    rows: Sequence[Row] = ()

    def as_text(self) -> str:
        """Powers are written in ASCII, since some Windows encodings have no raised digits."""
        labels = [in_ascii(one_line(label)) for label, _ in self.rows]
        label_width = max(map(len, labels), default=0)
        lines = [in_ascii(one_line(self.heading))]
        for label, (_, text) in zip(labels, self.rows, strict=True):
            start = f"  {label:<{label_width}}  "
            width = max(LINE_WIDTH, 2 * len(start))  # A long label must leave room for its text.
            lines += textwrap.wrap(
                in_ascii(one_line(text)),
                width,
                initial_indent=start,
                subsequent_indent=" " * len(start),
                break_long_words=False,
            )
        return "\n".join(lines)

    def as_html(self) -> str:
        rows = "".join(
            f'<tr><th scope="row" style="{CELL_STYLE}">{_as_html(label)}</th>'
            f'<td style="{CELL_STYLE}">{_as_html(text)}</td></tr>'
            for label, text in self.rows
        )
        table = f'<table style="margin-left: 0">{rows}</table>' if rows else ""
        return f"<div><b>{_as_html(self.heading)}</b>{table}</div>"


def _as_html(text: str) -> str:
    """Each $ gets its own tag, or a notebook would read "$5 and $6" as a formula."""
    return html.escape(text).replace("$", "<span>$</span>")


@singledispatch
def summary_of(result: object) -> Summary:
    """`singledispatch` calls whichever function below is annotated with the type of `result`."""
    raise TypeError(f"There is no summary of a {type(result).__name__}.")


@summary_of.register
def _of_instance(instance: Instance) -> Summary:
    unit = instance.unit
    rows = [
        ("Values", "; ".join(_first_items(instance, range(len(instance))))),
        ("Total", unit.brief(instance.total)),
    ]
    if unit != PLAIN:
        rows.append(("Unit", f"the integers count steps of {unit.write(1)}"))
    rows += [("Notice", notice) for notice in instance.notices]
    return Summary(f"Instance: {instance_text(instance)}", rows)


@summary_of.register
def _of_result(result: Result) -> Summary:
    instance = result.instance
    rows = [("Instance", instance_text(instance))]
    if is_search(result.method) and result.settings:
        rows.append(("Settings", run_text(result)))
    rows.append(("Status", status_of(result).phrase))
    for label, sign, total in zip("AB", (1, -1), result.sums, strict=True):
        rows.append((f"Set {label}", _set_text(instance, list(members(result, sign)), total)))
    if result.trace is not None:
        rows.append(("Trace", counted(len(result.trace), "row")))
    if warning := temperature_warning(result):
        rows.append(("Warning", f"{warning} To scale T to your numbers, pass {_fit_call(result)}."))
    if instance.unit != PLAIN and "t0" in result.settings:
        step, t0 = instance.unit.write(1), write_value(result.settings["t0"])
        rows.append(("Unit", f"in code, residues and T count steps of {step}, so t0 is {t0}"))
    return Summary(f"{method_label(result)}: residue {instance.unit.brief(result.residue)}", rows)


@summary_of.register
def _of_split(split: Split) -> Summary:
    instance = split.instance
    rows = [("Instance", instance_text(instance)), ("Status", status_of(split).phrase)]
    spread = instance.unit.brief(max(split.sums) - min(split.sums))
    rows.append(("Spread", f"{spread} between the largest sum and the smallest"))
    for index, items in enumerate(split.items[:MOST_SETS_LISTED]):
        rows.append((f"Set {index + 1}", _set_text(instance, items, split.sums[index])))
    if split.k > MOST_SETS_LISTED:
        rows.append(("...", f"and {counted(split.k - MOST_SETS_LISTED, 'more set')}"))
    return Summary(split_heading(split), rows)


@summary_of.register
def _of_trace(trace: Trace) -> Summary:
    return _of_recording(Recording.of(trace))


@summary_of.register
def _of_recording(recording: Recording) -> Summary:
    first, last = (recording.unit.brief(int(recording.best[row])) for row in (0, -1))
    heading = f"{recording.title}: {counted(len(recording), 'row')}, best from {first} to {last}"
    return Summary(heading, [("Notice", notice) for notice in recording.notices])


@summary_of.register
def _of_study(study: Study) -> Summary:
    trials = len(study.residues)
    rows = []
    if origin := study.origin:
        rows.append(("Instances", origin.instances.numbers_text))
        settings = settings_text("sa", origin.annealing, PLAIN)
        rows.append(("Settings", f"{settings}, study seed {origin.instances.seed}"))
    if study.stopped:
        rows.append(("Status", "stopped before every trial had ended"))
    if trials:
        labels = ["KK", *(search_label(*search) for search in SIX_SEARCHES)]
        for label, column in zip(labels, ["kk", *SEARCH_COLUMNS], strict=True):
            rows.append((label, f"median residue {brief(median(study.residues[column]))}"))
    return Summary(f"Study of {counted(trials, 'trial')}", rows)


@summary_of.register
def _of_comparison(runs: ComparedRuns) -> Summary:
    instance, ranking = runs.instance, runs.ranked
    if ranking is None:
        return Summary("Comparison: stopped before any run had ended")
    rows = [("Instance", instance_text(instance))]
    if runs.stopped:
        rows.append(("Status", "stopped before every run had ended"))
    rows.append(("Verdict", ranking.headline))
    for each in ranking.standings:
        text = f"median residue {instance.unit.brief(each.median)}. {ranking.verdict(each)}"
        rows.append((f"{each.place}. {one_line(each.name, LETTERS_OF_A_NAME)}", text))
    return Summary(f"Comparison over {counted(ranking.runs, 'run')} of each search", rows)


@summary_of.register
def _of_tuning(tuning: Tuning) -> Summary:
    schedule = repr(tuning.schedule)
    if isinstance(tuning.schedule, OwnSchedule):
        schedule = f"the function {name_of(tuning.schedule.function)}"
    rows = [("Schedule", schedule), ("Start", tuning.start), ("Evidence", tuning.summary)]
    if tuning.gain is None:
        return Summary("Tuning: keep the given settings", rows)
    return Summary("Tuning: better settings were found", rows)


def split_heading(split: Split) -> str:
    sizes = " of equal sizes" if split.equal_sizes else ""
    largest_sum = split.instance.unit.brief(split.largest_sum)
    method = SPLIT_METHODS[split.method]
    return f"{method}, {counted(split.k, 'set')}{sizes}: largest sum {largest_sum}"


def _fit_call(result: Result) -> str:
    """Write the argument that fits T to this run. It names each setting that is not the default."""
    arguments = ["numbers"]
    for name, default in (("representation", "prepartition"), ("iterations", CLASSIC_ITERATIONS)):
        if result.settings[name] != default:
            arguments.append(f"{name}={result.settings[name]!r}")
    return f"schedule=npp.fit_schedule({', '.join(arguments)})"


def _set_text(instance: Instance, items: Sequence[int], total: int) -> str:
    if not items:
        return "empty"
    return f"{instance.unit.brief(total)} = {' + '.join(_first_items(instance, items))}"


def _first_items(instance: Instance, items: Sequence[int]) -> list[str]:
    """Write the first few numbers with their names, and then how many others there are."""
    texts: list[str] = []
    for item in items:
        if sum(len(text) + len(" + ") for text in texts) >= LETTERS_OF_A_LIST:
            others = len(items) - len(texts)
            return [*texts, f"{others:,} more"]
        text = instance.unit.brief(instance.values[item])
        if instance.names:
            text = f"{one_line(instance.names[item], LETTERS_OF_A_NAME)} ({text})"
        texts.append(text)
    return texts
