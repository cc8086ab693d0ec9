"""`solve`: the one way in to every method."""

from npp_core.exact import solve_exactly
from npp_core.files.numbers.from_python import Numbers, as_instance
from npp_core.heuristics.direct import solve_directly
from npp_core.heuristics.run import Run
from npp_core.model.control import Cancel, Progress, RunControl
from npp_core.model.errors import check_choice
from npp_core.model.methods import METHODS, RULE_PARAMETERS
from npp_core.model.own import RuleFunction, ScheduleFunction, is_function
from npp_core.model.result import Result
from npp_core.model.rules import DEFAULT_HISTORY
from npp_core.model.schedule_base import Schedule
from npp_core.model.schedules import CLASSIC
from npp_core.model.search import CLASSIC_ITERATIONS, Search

EXACT_TIME_LIMIT = 10.0


def solve(
    instance: Numbers,
    method: str | RuleFunction = "exact",
    *,
    representation: str = "prepartition",
    iterations: int = CLASSIC_ITERATIONS,
    seed: int = 1,
    start: str = "random",
    schedule: Schedule | ScheduleFunction = CLASSIC,
    history: int = DEFAULT_HISTORY,
    trace: bool = False,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
    cancel: Cancel | None = None,
    **rule_parameters: float,
) -> Result:
    """Split numbers into two sets whose sums are as close as the method can make them.

    Args:
        instance: An `Instance`; a list, array or Series of non-negative numbers; or a dict from
            name to number. Floats and Decimals are made whole as `read_instance` makes them.
        method: "kk" (Karmarkar-Karp) and "greedy" make one split. The searches are "rr" (repeated
            random), "hc" (hill climbing), "sa" (simulated annealing), "late", "threshold" and
            "bubble". The exact methods are "dp" (dynamic programming), "ckk" (complete KK), "mitm"
            (meet in the middle) and "exact", which picks among those three. It may also be your
            own rule for a search: a function of (current, candidate, iteration, draw) that says
            whether to move to a neighbour. `draw` is uniform on (0, 1].
        representation: What a search moves through: "sequence" or "prepartition". "bubble" uses
            neither.
        iterations: How many candidates a search tries.
        seed: Fixes every random draw.
        start: Where a search begins: "random" or "kk".
        schedule: The temperature of "sa" and "threshold": a schedule such as `Geometric()`, or a
            function of the iteration. T counts the same whole steps as the residue: cents, for
            prices with two decimals.
        history: How many iterations "late" looks back.
        trace: Whether a search records every iteration in `Result.trace`.
        time_limit: Seconds after which the best split so far is returned. The default is 10 for
            the exact methods and no limit for the searches; `math.inf` lifts it.
        memory_limit: Bytes that an exact method's tables may take.
        progress: Called now and then with the finished share of the work, from 0 to 1.
        cancel: A flag such as `threading.Event`. Once set, the best split so far is returned.
        rule_parameters: For a rule that you add to the package; see
            docs/contributing/extending.md.

    Returns:
        The best split found, with its exact residue and its signs.

    Raises:
        InputError: The numbers or a setting cannot be used.

    >>> solve([10, 8, 7, 6, 5], "hc", seed=0).sets
    ([7, 6, 5], [10, 8])
    """
    for unknown in rule_parameters.keys() - RULE_PARAMETERS.keys():
        message = f"solve() got an unexpected keyword argument {unknown!r}"
        if unknown in CLASSIC.parameters():
            message += f". It belongs to the schedule: schedule=Geometric({unknown}=...)"
        raise TypeError(message)
    instance = as_instance(instance)
    name = "" if is_function(method) else check_choice("method", method, METHODS)
    kind = METHODS[name].kind if name else "search"
    # Built for every method, so that a mistyped setting is never ignored in silence.
    search = Search.of(
        method=method if kind == "search" else "sa",
        representation=representation,
        iterations=iterations,
        seed=seed,
        start=start,
        schedule=schedule,
        history=history,
        **rule_parameters,
    )
    if kind == "exact" and time_limit is None:
        time_limit = EXACT_TIME_LIMIT
    control = RunControl(time_limit, cancel, progress)

    if kind == "direct":
        return solve_directly(instance, name)
    if kind == "search":
        return Run(instance, search, trace=trace).finish(control)
    return solve_exactly(instance, name, control, seed=search.seed, memory_limit=memory_limit)
