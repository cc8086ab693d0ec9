"""The best split of an instance: what is proven about it, and how near each method comes."""

from collections.abc import Iterator, Sequence
from functools import partial

from npp_core.display.descriptions import annealing_text
from npp_core.display.figures import set_bars
from npp_core.display.figures.caption import Caption
from npp_core.display.figures.residue_against_time import residue_against_time
from npp_core.display.figures.styling import Chart
from npp_core.display.sections import Section
from npp_core.display.summaries import split_heading
from npp_core.experiments.lower_bounds import known_optimum
from npp_core.files.links import Settings
from npp_core.heuristics.run import Run
from npp_core.model.control import Cancel, Progress, RunControl
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.methods import METHODS, SPLIT_METHODS, of_kind, search_label
from npp_core.model.result import Result
from npp_core.model.search import Search
from npp_core.model.split import Split
from npp_core.model.status import status_of
from npp_core.multiway import split
from npp_core.solver import solve

SECONDS_PER_METHOD = 2
MOST_SETS_SHOWN = 40

Attempts = dict[str, Result | str]  # By label: a method's result, or its reason for refusing.


def time_taken(seconds: float) -> str:
    return f"{1000 * seconds:.2f} ms" if seconds < 1 else f"{seconds:.1f} s"


# Two sets.


def verdict(result: Result) -> str:
    return status_of(result, known_optimum(result.instance)).markdown


def two_sets(result: Result, settings: Settings, instance_name: str) -> Section:
    caption = _caption("The two sets as stacked bars", result, settings, instance_name)
    return Section(chart=Chart("split", set_bars.two_sets(result), caption, 80))


def _caption(title: str, solved: Result, settings: Settings, instance_name: str) -> Caption:
    status = status_of(solved, known_optimum(solved.instance))
    return Caption(
        title,
        instance_name,
        f"{METHODS[settings.solver].label}, with up to {settings.time_limit} s",
        f"The residue is {solved.instance.unit.brief(solved.residue)}. {status.sentence}",
    )


def methods(settings: Settings) -> dict[str, str | Search]:
    """Return every method by its label: its name, or for a search its settings."""
    searches = {
        search_label(search.representation, search.method): search
        for search in settings.search.all_six()
    }
    return {**_methods("direct"), **searches, **_methods("exact")}


def _methods(kind: str) -> dict[str, str]:
    return {METHODS[name].short_label: name for name in of_kind(kind)}


def attempts(
    instance: Instance, settings: Settings, solved: Result, cancel: Cancel
) -> Iterator[Attempts]:
    """Run each method but the one that gave `solved`. After each, yield all the results so far."""
    so_far: Attempts = {}
    for label, method in methods(settings).items():
        if cancel.is_set():
            return
        so_far[label] = solved if method == settings.solver else _attempt(instance, method, cancel)
        yield so_far.copy()


def _attempt(instance: Instance, method: str | Search, cancel: Cancel) -> Result | str:
    try:
        if isinstance(method, Search):
            return Run(instance, method).finish(RunControl(SECONDS_PER_METHOD, cancel))
        return solve(instance, method, time_limit=SECONDS_PER_METHOD, cancel=cancel)
    except InputError as error:
        return str(error)


def race(so_far: Attempts, solved: Result, settings: Settings, instance_name: str) -> Section:
    """Plot each method's residue against its time."""
    unit = solved.instance.unit
    caption = _caption("Each method's residue against its time", solved, settings, instance_name)
    others = (
        f"; each other method with up to {SECONDS_PER_METHOD} s\nSearches: {settings.iterations:,} "
        f"iterations, search seed {settings.seed}, {annealing_text(settings.search, unit)}"
    )
    caption = caption._replace(settings=caption.settings + others)
    note = (
        f"{METHODS[settings.solver].short_label} is the solve above, and each other method had up "
        f"to {SECONDS_PER_METHOD} s. RR, HC and SA use the settings of Live traces. CKK is "
        "complete KK, and MITM is meet in the middle."
    )
    results = {label: each for label, each in so_far.items() if isinstance(each, Result)}
    chart = Chart("race", residue_against_time(results, unit), caption) if results else None
    return Section(chart=chart, notes=[note])


# Any number of sets.


def splits(
    instance: Instance, settings: Settings, cancel: Cancel, progress: Progress | None = None
) -> Iterator[Split]:
    """Yield each method's split. The quick heuristics come first, to give something to show."""
    run = partial(split, instance, settings.sets, equal_sizes=settings.equal_sizes)
    yield run(method="greedy")
    if not cancel.is_set():
        yield run(method="kk")
    if not cancel.is_set():
        yield run(time_limit=settings.time_limit, progress=progress, cancel=cancel)


def heaviest_sets(best: Split) -> dict[str, Sequence[int]]:
    shown = best.items[:MOST_SETS_SHOWN]
    return {f"Set {number}": items for number, items in enumerate(shown, 1)}


def many_sets_chart(best: Split, instance_name: str) -> Chart:
    sets = heaviest_sets(best)
    spread = best.instance.unit.brief(best.largest_sum - best.sums[-1])
    lines = [status_of(best).sentence, f"The largest sum is {spread} above the smallest."]
    if len(sets) < best.k:
        lines.append(f"The {len(sets)} heaviest of {best.k:,} sets.")
    caption = Caption(split_heading(best), instance_name, "", "\n".join(lines))
    figure, height = set_bars.many_sets(best.instance, sets)
    return Chart("sets", figure, caption, height)


def many_sets(best: Split, all_splits: Sequence[Split], instance_name: str) -> Section:
    brief = best.instance.unit.brief
    rows = [
        {
            "Method": SPLIT_METHODS[each.method],
            "Largest sum": brief(each.largest_sum),
            "Above the best": brief(each.largest_sum - best.largest_sum),
            "Time": time_taken(each.seconds),
        }
        for each in all_splits
    ]
    notes = []
    if best.k > MOST_SETS_SHOWN:
        notes.append(f"The {MOST_SETS_SHOWN} heaviest of {best.k:,} sets. The CSV has them all.")
    if best.k > len(best.instance):
        notes.append("There are more sets than numbers, so some stay empty.")
    return Section(chart=many_sets_chart(best, instance_name), table=rows, notes=notes)
