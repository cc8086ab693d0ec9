"""`split`: share numbers among k sets, so that the largest sum is as small as possible."""

from itertools import chain

import numpy as np

from npp_core.exact import check_memory
from npp_core.exact.incumbent import Incumbent
from npp_core.files.numbers.from_python import Numbers, as_instance
from npp_core.model.control import Cancel, Progress, RunControl
from npp_core.model.errors import InputError, check_choice, check_integer, quoted
from npp_core.model.instance import MAX_VALUES, Instance
from npp_core.model.methods import SPLIT_METHODS
from npp_core.model.split import Split
from npp_core.multiway import portfolio
from npp_core.multiway.bounds import lower_bound
from npp_core.multiway.heuristics import differencing, greedy
from npp_core.multiway.partition import Partition
from npp_core.multiway.problem import Problem
from npp_core.solver import EXACT_TIME_LIMIT

MAX_SETS = MAX_VALUES


def split(
    instance: Numbers,
    k: int,
    *,
    equal_sizes: bool = False,
    method: str = "exact",
    time_limit: float | None = EXACT_TIME_LIMIT,
    memory_limit: int | None = None,
    progress: Progress | None = None,
    cancel: Cancel | None = None,
) -> Split:
    """Split numbers into `k` sets whose largest sum is as small as the method can make it.

    Args:
        instance: The numbers, in any form that `solve` takes.
        k: How many sets. If there are fewer numbers, some sets stay empty.
        equal_sizes: Whether the sets' sizes must be within one of each other.
        method: "greedy" (largest first), "kk" (differencing) or "exact", which starts from the
            best of those and searches for the optimum and a proof.
        time_limit: Seconds after which "exact" returns its best so far; `math.inf` for no limit.
        memory_limit: Bytes that the tables of "exact" may take.
        progress: Called now and then with the used share of the time limit, from 0 to 1.
        cancel: A flag such as `threading.Event`. Once set, the best split so far is returned.

    Returns:
        A `Split` with the sets, their sums, a lower bound and, if there is one, a proof.

    Raises:
        InputError: The numbers or a setting cannot be used.

    >>> split([10, 8, 7, 6, 5, 4], 3).sets
    ([10, 4], [8, 5], [7, 6])
    """
    instance = as_instance(instance)
    k = check_integer("The number of sets", k, 1, MAX_SETS)
    if equal_sizes not in (False, True):
        raise InputError(f"equal_sizes must be True or False, not {quoted(equal_sizes)}.")
    check_choice("method", method, SPLIT_METHODS)
    memory = check_memory(memory_limit)
    control = RunControl(EXACT_TIME_LIMIT if time_limit is None else time_limit, cancel, progress)

    problem = Problem.of(instance.values, k, bool(equal_sizes))
    sets = differencing(problem) if method == "kk" else greedy(problem)
    best = Incumbent(Partition.of(sets), lower_bound(problem))
    if method == "exact":
        for _ in portfolio.search(problem, best, memory):
            control.report_time_used()
            if control.should_stop():
                break
    control.report(1)
    return Split(
        instance=instance,
        method=method,
        k=k,
        equal_sizes=problem.equal_sizes,
        assignment=_assignment(instance, best.solution),
        lower_bound=best.bound.value,
        proof=best.bound.reason if best.proven else None,
        stopped=method == "exact" and not best.proven,
        seconds=control.seconds,
    )


def _assignment(instance: Instance, partition: Partition) -> tuple[int, ...]:
    """Return each number's set, in input order. Set 0 has the largest sum.

    The methods know the numbers only by value. The input and the sets hold the same values, so
    sorting both pairs them up.
    """
    sets = partition.sets[::-1]
    dtype = np.int64 if partition.cost < 2**63 else object
    set_indices = np.repeat(np.arange(len(sets)), list(map(len, sets)))
    order_in_sets = np.argsort(np.array(list(chain(*sets)), dtype), kind="stable")
    order_in_input = np.argsort(np.array(instance.values, dtype), kind="stable")
    assignment = np.empty_like(set_indices)
    assignment[order_in_input] = set_indices[order_in_sets]
    return tuple(assignment.tolist())
