"""The method `exact`: try the cheap methods first, and then those that can still give a proof.

Each method's share is counted in chunks of work, not in seconds. So a run that ends before its time
limit gives the same split on every machine.
"""

from collections.abc import Sequence
from itertools import islice

from npp_core.exact import dp, local_search, mitm, restarts
from npp_core.exact.incumbent import Incumbent, Work
from npp_core.exact.two_way import TwoWaySplit, kk_split

# A whole scan of this many numbers takes about 3 ms, a tenth of a second, and a second.
INSTANT_SCAN_NUMBERS = 32
SHORT_SCAN_NUMBERS = 44
QUICK_SCAN_NUMBERS = 52
QUICK_TABLE_BITS = 2 * 10**10
BLOCKS_BEFORE_LOCAL_SEARCH = 12
BLOCKS_BEFORE_TABLE = 28
BLOCKS_PER_CKK_CHUNK = 8
# Shares for local search, of which a chunk takes about a millisecond.
SMALL_SHARE = 12
MEDIUM_SHARE = 80
LARGE_SHARE = 800


def meet_in_the_middle(
    values: Sequence[int], best: Incumbent[TwoWaySplit], memory_limit: int, seed: int
) -> Work:
    """Scan all the numbers if they fit in memory, and otherwise shortened lists of them."""
    if len(values) <= mitm.max_numbers(values, memory_limit):
        return mitm.search(values, best, memory_limit)
    return restarts.search(values, best, memory_limit, seed)


def table_is_quick(values: Sequence[int], memory_limit: int) -> bool:
    return len(values) * sum(values) <= QUICK_TABLE_BITS and dp.table_bytes(values) <= memory_limit


def search(
    values: Sequence[int], best: Incumbent[TwoWaySplit], memory_limit: int, seed: int
) -> Work:
    best.offer(kk_split(values))
    yield

    local = local_search.search(values, best, memory_limit, seed)
    differencing_failed = _is_poor(best.cost, values)
    if differencing_failed:
        yield from islice(local, _first_local_share(values, memory_limit))

    shortened_scans = restarts.search(values, best, memory_limit, seed)
    fits_one_scan = len(values) <= mitm.max_numbers(values, memory_limit)
    scan = mitm.search(values, best, memory_limit) if fits_one_scan else shortened_scans
    # If there are many perfect splits, a short scan finds one, and that needs no further proof.
    first_scan = shortened_scans if len(values) > QUICK_SCAN_NUMBERS else scan
    yield from islice(first_scan, BLOCKS_BEFORE_LOCAL_SEARCH)
    # Shortening a list of this length leaves some numbers as they were. If those are of similar
    # size, the scans do badly although KK did well.
    if SHORT_SCAN_NUMBERS < len(values) < restarts.SHARED_SIZE and not differencing_failed:
        yield from islice(local, MEDIUM_SHARE)
    yield from islice(scan, BLOCKS_BEFORE_TABLE)
    yield

    if table_is_quick(values, memory_limit):
        yield from dp.search(values, best)
    elif fits_one_scan and len(values) <= QUICK_SCAN_NUMBERS and mitm.fits_int64(values):
        yield from scan
    else:
        # Alternate with CKK, whose tree is small if the numbers differ widely in size.
        from npp_core.exact import ckk  # Loads Numba.

        # CKK and the shortened scans begin by differencing, so they fail where it did.
        local_share = LARGE_SHARE if differencing_failed and not fits_one_scan else 1
        for _ in ckk.search(values, best):
            yield
            yield from islice(scan, BLOCKS_PER_CKK_CHUNK)
            yield from islice(local, local_share)


def _is_poor(residue: int, values: Sequence[int]) -> bool:
    """Whether a residue is above what the best of the n^2 swaps can be expected to reach.

    On uniform numbers, KK's residue is far below that.
    """
    return residue * len(values) ** 2 > max(values)


def _first_local_share(values: Sequence[int], memory_limit: int) -> int:
    """Give local search a fraction of the time that a proof would take, or a second at most."""
    if len(values) <= INSTANT_SCAN_NUMBERS:
        return 0
    if len(values) <= SHORT_SCAN_NUMBERS:
        return SMALL_SHARE
    if len(values) <= QUICK_SCAN_NUMBERS or table_is_quick(values, memory_limit):
        return MEDIUM_SHARE
    return LARGE_SHARE
