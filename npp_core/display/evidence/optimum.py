"""The best split of an instance: what is proven about it, and how near each method comes."""

from collections.abc import Iterator, Sequence
from functools import partial

from npp_core.control import Cancel, Progress, RunControl
from npp_core.display.settings import Settings
from npp_core.errors import InputError
from npp_core.experiments.lower_bounds import known_optimum
from npp_core.heuristics.run import Run
from npp_core.heuristics.search import Search
from npp_core.instances.instance import Instance
from npp_core.methods import METHODS, of_kind, search_label
from npp_core.multiway import SPLIT_METHODS, split
from npp_core.multiway.result import Split, items_of
from npp_core.result import Result, stated_proof
from npp_core.solver import solve

SECONDS_PER_METHOD = 2
MOST_SETS_SHOWN = 40

Attempts = dict[str, Result | str]  # By label: a method's result, or its reason for refusing.


def time_taken(seconds: float) -> str:
    return f"{1000 * seconds:.2f} ms" if seconds < 1 else f"{seconds:.1f} s"


# Two sets.


def verdict(result: Result) -> str:
    if result.proof is not None:
        return f"**Proven optimal:** {stated_proof(result)}."
    optimum = known_optimum(result.instance)
    brief = result.instance.unit.brief
    if optimum is None:
        bound = brief(result.lower_bound)
        return f"**Best found.** It is not proven optimal. The optimum is at least {bound}."
    if optimum == result.residue:
        return "**Proven optimal:** an exact method shows that no split has a lower residue."
    return f"**Not optimal.** An exact method proves that the optimum is {brief(optimum)}."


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


def attempts_note(settings: Settings) -> str:
    return (
        f"{METHODS[settings.solver].short_label} is the solve above, and each other method had up "
        f"to {SECONDS_PER_METHOD} s. RR, HC and SA use the settings of Live traces. CKK is "
        "complete KK, and MITM is meet in the middle."
    )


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
    shown = items_of(best)[:MOST_SETS_SHOWN]
    return {f"Set {number}": items for number, items in enumerate(shown, 1)}


def split_verdict(best: Split, *, searching: bool) -> str:
    if best.proof is not None:
        return f"**Proven optimal:** {best.proof}."
    brief = best.instance.unit.brief
    which = "of the heuristics" if searching else "found"
    return (
        f"**Best {which}.** No split has a largest sum below "
        f"{brief(best.lower_bound)}, so the gap to the optimum is at most {brief(best.gap)}."
    )


def split_row(result: Split, best: Split) -> dict[str, str]:
    brief = best.instance.unit.brief
    return {
        "Method": SPLIT_METHODS[result.method],
        "Largest sum": brief(result.largest_sum),
        "Above the best": brief(result.largest_sum - best.largest_sum),
    }
