"""Methods that find the optimum and prove it, given the time."""

import math
from collections.abc import Sequence

from npp_core.exact import dp, portfolio
from npp_core.exact.incumbent import Incumbent, Work
from npp_core.exact.two_way import TwoWaySplit, first_incumbent, kk_split
from npp_core.model.bounds import Bound
from npp_core.model.control import RunControl
from npp_core.model.errors import check_integer
from npp_core.model.instance import Instance
from npp_core.model.result import Result

MEMORY_LIMIT = 400 * 10**6
LEAST_MEMORY = 10**6


def check_memory(limit: int | None) -> int:
    return check_integer("memory_limit", MEMORY_LIMIT if limit is None else limit, LEAST_MEMORY)


def solve_exactly(
    instance: Instance,
    method: str,
    control: RunControl,
    *,
    seed: int = 1,
    memory_limit: int | None = None,
) -> Result:
    """Run "dp", "ckk", "mitm" or "exact" until there is a proof or `control` says stop."""
    memory = check_memory(memory_limit)
    # Zeros and a common factor do not change which split is best, and they slow every method down.
    factor = math.gcd(*instance.values) or 1
    values: Sequence[int] = instance.values
    if factor > 1 or 0 in values:
        values = [value // factor for value in values if value] or [0]
    best = first_incumbent(values)
    improvements: list[tuple[float, int]] = []

    def record_improvement() -> None:
        previous = improvements[-1][1] if improvements else instance.total
        if best.cost * factor < previous:
            improvements.append((control.seconds, best.cost * factor))

    work = _start(method, values, best, memory, seed, control)
    record_improvement()
    while not best.proven and not control.should_stop():
        next(work, None)
        record_improvement()
        control.report_time_used()
    # A run that was stopped is never worse than KK. "dp" and "mitm" do not start from its split.
    if not best.proven and (method in ("dp", "mitm") or not improvements):
        best.offer(kk_split(values))
        record_improvement()

    nonzero_signs = iter(best.solution.signs())
    residue = best.cost * factor
    # The instance's own bound is the simplest proof, and its reason speaks of the user's numbers.
    bound = instance.bound
    if best.proven and residue > bound.value:
        bound = Bound(residue, best.bound.reason)
    control.report(1)
    return Result(
        instance=instance,
        method=method,
        residue=residue,
        signs=tuple(next(nonzero_signs) if value else 1 for value in instance.values),
        lower_bound=bound.value,
        proof=bound.reason if best.proven else None,
        settings={
            "time_limit": control.time_limit if control.time_limit < math.inf else None,
            "memory_limit": memory,
            "seed": seed,
        },
        stopped=not best.proven,
        seconds=control.seconds,
        improvements=tuple(improvements),
    )


def _start(
    method: str,
    values: Sequence[int],
    best: Incumbent[TwoWaySplit],
    memory: int,
    seed: int,
    control: RunControl,
) -> Work:
    if method == "dp":
        dp.check_table_fits(values, memory)
        return dp.search(values, best)
    if method == "mitm":
        return portfolio.meet_in_the_middle(values, best, memory, seed)
    if method == "ckk":
        from npp_core.exact import ckk  # Loads Numba.

        # Compile on a tiny tree first, so that the clock counts only the search.
        ckk.Tree([1]).advance(1)
        control.restart()
        best.offer(kk_split(values))
        return ckk.search(values, best)
    return portfolio.search(values, best, memory, seed)
