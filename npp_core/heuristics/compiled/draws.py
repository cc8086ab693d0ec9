"""The random draws of streams.py, compiled for 64-bit words."""

import numpy as np

from npp_core.heuristics.representations import WORDS_PER_MOVE
from npp_core.jit import inlined
from npp_core.model.streams import FIRST_MIXER, GAMMA, HALF_MASK, SECOND_MIXER


@inlined
def word(key: np.uint64, position: int) -> np.uint64:
    """Return `Stream(key).word(position)`."""
    mixed = key + np.uint64(position + 1) * np.uint64(GAMMA)
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(FIRST_MIXER)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(SECOND_MIXER)
    return mixed ^ (mixed >> np.uint64(31))


@inlined
def _below(bits: np.uint64, bound: int) -> np.int64:
    """Scale the low 32 bits to a whole number below `bound`.

    Masking `bound` too tells LLVM that both factors have 32 bits. Any processor has a vector
    instruction for that product.
    """
    half = np.uint64(HALF_MASK)
    return np.int64(((bits & half) * (np.uint64(bound) & half)) >> np.uint64(32))


@inlined
def two_below(bits: np.uint64, first_bound: int, second_bound: int) -> tuple[np.int64, np.int64]:
    """Return `streams.two_below(bits, first_bound, second_bound)`."""
    return _below(bits, first_bound), _below(bits >> np.uint64(32), second_bound)


@inlined
def other_than(place: int, gap: int, n: int) -> int:
    """Return (place + 1 + gap) % n without dividing."""
    other = place + 1 + gap
    return other - n if other >= n else other


@inlined
def uniform_draw(key: np.uint64, iteration: int) -> float:
    """Return the draw in (0, 1] that the acceptance rule gets at this iteration."""
    chance = word(key, iteration * WORDS_PER_MOVE + 1)
    return float((np.int64(chance >> np.uint64(11)) + 1) / 2.0**53)
