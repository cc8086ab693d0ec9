"""Tabu search: exchange a few numbers of the heaviest set for a few of another, again and again.

Each step takes the best exchange that it sees, even if that is no gain. A set that has just passed
its excess on is then tabu for a few steps, so that the excess does not come straight back. It moves
from set to set until one has room for it. This proves nothing.

Glover (1989), "Tabu search, part I", ORSA Journal on Computing 1(3).
"""

from collections import deque
from itertools import count

import numpy as np

from npp_core.exact.incumbent import Incumbent, Work
from npp_core.model.streams import Stream
from npp_core.multiway.exchanges import ExchangeTable
from npp_core.multiway.partition import Partition
from npp_core.multiway.problem import Problem

MAX_PARTNERS = 256
MAX_TABU_SETS = 8
STEPS_PER_CHUNK = 8


def search(problem: Problem, best: Incumbent[Partition], patience: int, seed: int) -> Work:
    """Start from the best split, and stop after `patience` steps without progress."""
    if best.proven:
        return
    words = map(Stream.of(seed, "tabu").word, count())
    table = ExchangeTable(problem, best.solution.sets, words)
    tabu: deque[int] = deque(maxlen=min(MAX_TABU_SETS, problem.k // 3))
    # Sorting the sets into a Partition costs as much as many steps, so it is done sparingly.
    steps_between_offers = max(STEPS_PER_CHUNK, len(problem.values) // 20)

    record, record_sets, record_step = table.score(), table.sets.copy(), 0
    for step in count(1):
        _take_step(table, tabu, next(words))
        score = table.score()
        if score < record:
            record, record_sets, record_step = score, table.sets.copy(), step
        if record.largest_sum == best.bound.value or step - record_step >= patience:
            break
        if step % steps_between_offers == 0 and record.largest_sum < best.cost:
            best.offer(Partition.of(record_sets))
        if step % STEPS_PER_CHUNK == 0:
            yield
    best.offer(Partition.of(record_sets))
    yield


def _take_step(table: ExchangeTable, tabu: deque[int], word: int) -> None:
    k = len(table.sets)
    heaviest = int(table.sums.argmax())
    allowed = np.ones(k, np.bool_)
    allowed[[heaviest, *tabu]] = False
    some_sets = (word % k + np.arange(min(k, MAX_PARTNERS))) % k
    exchange = table.best_exchange(heaviest, partners=some_sets[allowed[some_sets]])
    if exchange is None:
        table.choose_movable(heaviest)
        return
    if exchange.larger_sum >= table.sums[heaviest]:
        tabu.append(heaviest)
    table.apply(exchange)
