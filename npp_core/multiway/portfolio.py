"""The method `exact` for k sets: improve the heuristics' split, then interleave several searches.

Each search's share is counted in chunks of work, not in seconds. So a run that ends before its time
limit gives the same split on every machine.
"""

from collections.abc import Sequence
from itertools import chain, count, islice

from npp_core.exact.incumbent import Incumbent, Work
from npp_core.model.streams import Stream
from npp_core.multiway import multifit, pairs, sequential, tabu, weakening
from npp_core.multiway.bounds import lower_bound
from npp_core.multiway.heuristics import differencing_in_chunks
from npp_core.multiway.partition import Part, Partition
from npp_core.multiway.problem import Problem
from npp_core.multiway.resplit import SEED

CHUNKS_PER_PAIR = 8
CHUNKS_PER_GROUP = 100
CHUNKS_AFTER_PROOF = 500
MAX_NUMBERS_IN_GROUP = 40
GROUPS_PER_ROUND = 50
LONG_LIST = 60  # Up to this many numbers are best left to the complete searches.
VERY_LONG_LIST = 5000
MANY_COPIES = 10  # Of each value, on average.
SMALL_SET = 5
SHORT_PATIENCE = 200
LONG_PATIENCE = 2000
FINISHED = object()

WeightedWork = tuple[Work, int]
"""A search, and how many chunks it gets in each round."""


def search(problem: Problem, best: Incumbent[Partition], memory_limit: int) -> Work:
    """Improve on `best`, which holds greedy's split, until it is proven optimal."""
    length = len(problem.values)
    if length > VERY_LONG_LIST and len(set(problem.values)) * MANY_COPIES <= length:
        # Differencing is slow on so many, and a few exchanges mostly make greedy's split optimal.
        yield from _improve_quickly(problem, best)
    if length <= VERY_LONG_LIST or not best.proven:
        yield from _try_differencing(problem, best)
    yield
    if problem.k == 2:
        yield from pairs.solve_two_sets(problem, best, memory_limit)
        return

    is_long = length > LONG_LIST
    if is_long:
        yield from _improve_quickly(problem, best)
    # Where sets are small, tabu search has already tried each new split of a pair.
    if not (is_long and _has_small_sets(problem)):
        evening_out = pairs.even_out(problem, best, CHUNKS_PER_PAIR, memory_limit)
        yield from _round_robin(best, [(evening_out, 1)])

    quarter = memory_limit // 4
    searches = _complete_searches(problem, best, 3 * quarter)
    searches.append((_regroup(problem, best, quarter), 1))
    if is_long:
        searches.append((_repeat_tabu_search(problem, best), 1))
    yield from _round_robin(best, searches)

    # The largest sum is optimal now, but the others may be further apart than they need be.
    evening_out = pairs.even_out(problem, best, CHUNKS_PER_PAIR, memory_limit)
    yield from islice(evening_out, CHUNKS_AFTER_PROOF)


def _try_differencing(problem: Problem, best: Incumbent[Partition]) -> Work:
    """Balanced differencing is always tried, since it sometimes wins even if sizes are free."""
    variants = [problem]
    if not problem.equal_sizes:
        variants.append(problem._replace(equal_sizes=True))
    for variant in variants:
        if best.solution.spread <= 1:
            return
        for sets in differencing_in_chunks(variant):
            if sets is None:
                yield
            else:
                best.offer(Partition.of(sets))


def _has_small_sets(problem: Problem) -> bool:
    return len(problem.values) < SMALL_SET * problem.k


def _improve_quickly(problem: Problem, best: Incumbent[Partition]) -> Work:
    if _has_small_sets(problem):
        yield from multifit.search(problem, best)
    yield from tabu.search(problem, best, SHORT_PATIENCE, SEED)


def _repeat_tabu_search(problem: Problem, best: Incumbent[Partition]) -> Work:
    for seed in count(SEED + 1):
        yield from tabu.search(problem, best, LONG_PATIENCE, seed)
        yield


def _complete_searches(
    problem: Problem, best: Incumbent[Partition], memory_limit: int
) -> list[WeightedWork]:
    """Return the searches that can prove a split optimal."""
    quarter = memory_limit // 4
    return [
        (sequential.search(problem, best, quarter), 1),
        (weakening.search(problem, best, 3 * quarter), 8),
    ]


def _round_robin(best: Incumbent[Partition], searches: Sequence[WeightedWork]) -> Work:
    """Run the searches a few chunks at a time, until all have ended or there is a proof."""
    one_round = [work for work, chunks in searches for _ in range(chunks)]
    while one_round:
        for work in one_round:
            if best.proven:
                return
            if next(work, FINISHED) is FINISHED:
                one_round = [other for other in one_round if other is not work]
            yield


def _regroup(problem: Problem, best: Incumbent[Partition], memory_limit: int) -> Work:
    """Split the heaviest set again together with a few random others. This proves nothing.

    Each round allows larger groups, and more work on each.
    """
    words = map(Stream.of(SEED, "groups").word, count())
    for effort in count(1):
        for _ in range(GROUPS_PER_ROUND):
            yield
            *others, heaviest = best.solution.parts
            group = [heaviest]
            size = min(3 + next(words) % (2 * effort), problem.k - 1)
            while len(group) < size:
                group.append(others.pop(next(words) % len(others)))
            if size > 2 and sum(len(part.numbers) for part in group) <= MAX_NUMBERS_IN_GROUP:
                chunks = CHUNKS_PER_GROUP * effort
                yield from _split_group(problem, best, group, chunks, memory_limit)
        chunks = CHUNKS_PER_PAIR * 2 ** min(effort, 20)
        yield from pairs.even_out(problem, best, chunks, memory_limit)


def _split_group(
    problem: Problem, best: Incumbent[Partition], group: list[Part], chunks: int, memory_limit: int
) -> Work:
    """Solve a few sets as a problem of their own, and keep the result if it is better."""
    sets = [part.numbers for part in group]
    values = tuple(sorted(chain(*sets), reverse=True))
    subproblem = Problem(values, len(sets), problem.equal_sizes)
    group_best = Incumbent(Partition.of(sets), lower_bound(subproblem))
    largest_before = group_best.cost
    searches = _complete_searches(subproblem, group_best, memory_limit)
    yield from islice(_round_robin(group_best, searches), chunks)
    if group_best.cost < largest_before:
        best.offer(best.solution.replacing(group, group_best.solution.sets))
