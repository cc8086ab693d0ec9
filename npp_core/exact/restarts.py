"""Meet in the middle on a list that is too long for it, by first differencing the list down.

Differencing fixes some pairs on opposite sides. That loses splits, so a scan here proves nothing.
But it also shrinks the numbers, and a perfect split usually remains among the many that are left.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import count, islice

from npp_core.exact import mitm
from npp_core.exact.incumbent import Incumbent, Work
from npp_core.exact.reduction import Reduction
from npp_core.exact.two_way import TwoWaySplit
from npp_core.model.streams import Stream

# The first attempt scans a few blocks of a short list. Later ones take more of both.
FIRST_SIZE = 48
SIZE_STEP = 8
FIRST_BLOCKS = 4
MAX_BLOCKS = 64
MAX_RANDOM_STEPS = 3
SHARED_SIZE = 200  # A longer list is differenced down to this size once, for all attempts.
STEPS_PER_CHUNK = 5000


def search(
    values: Sequence[int], best: Incumbent[TwoWaySplit], memory_limit: int, seed: int
) -> Work:
    """Scan one shortened list after another, without end. A few random steps make each one new."""
    shared = Reduction(values)
    while len(shared) > SHARED_SIZE:
        shared.difference_down_to(max(SHARED_SIZE, len(shared) - STEPS_PER_CHUNK))
        yield

    def original_signs(reduced: Reduction, signs: Callable[[], Sequence[int]]) -> list[int]:
        return shared.original_signs(reduced.original_signs(signs()))

    stream = Stream.of(seed, "restarts")
    for attempt in count():
        reduced = Reduction(shared.values)
        size = min(FIRST_SIZE + SIZE_STEP * attempt, len(reduced) - 1)
        random_steps = min(attempt, MAX_RANDOM_STEPS, len(reduced) - size)
        for word in stream.words(attempt, MAX_RANDOM_STEPS)[:random_steps]:
            reduced.difference_at_random(word)
        reduced.difference_down_to(size)
        reduced.difference_down_to(mitm.max_numbers(reduced.values, memory_limit))
        blocks = min(FIRST_BLOCKS * 2**attempt, MAX_BLOCKS)
        for found in islice(mitm.scan(reduced.values, best, memory_limit), blocks):
            if found is not None:
                best.offer(TwoWaySplit(found.cost, partial(original_signs, reduced, found.signs)))
            yield
