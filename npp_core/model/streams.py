"""Random draws that depend on a seed, a purpose and a position, and on nothing else.

Word k of a stream is output number k of the SplitMix64 generator. It can be computed without the
earlier words. So an iteration's draws are the same whatever was accepted before it, and an engine
may look ahead. Changing anything here changes the trace of every saved seed.

Steele, Lea and Flood (2014), "Fast splittable pseudorandom number generators", OOPSLA.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from npp_core.model.errors import check_integer

MAX_SEED = 2**64 - 1
WORD_MASK = 2**64 - 1
HALF_MASK = 2**32 - 1
# SplitMix64's constants.
GAMMA = 0x9E3779B97F4A7C15
FIRST_MIXER = 0xBF58476D1CE4E5B9
SECOND_MIXER = 0x94D049BB133111EB


def check_seed(seed: object, name: str = "seed") -> int:
    return check_integer(name, seed, 0, MAX_SEED)


def seed_sequence(seed: int, purpose: str) -> np.random.SeedSequence:
    """Return entropy for one use of a seed. NumPy keeps SeedSequence stable across versions."""
    return np.random.SeedSequence(seed, spawn_key=(int.from_bytes(purpose.encode()),))


@dataclass(frozen=True)
class Stream:
    """An endless sequence of random 64-bit words.

    >>> hex(Stream(0).word(0))
    '0xe220a8397b1dcdaf'
    """

    key: int

    @classmethod
    @lru_cache(maxsize=4096)  # Seeds recur, and a key costs a tenth of a short run's time.
    def of(cls, seed: int, purpose: str) -> "Stream":
        """Return the stream for one use of a seed. Different purposes give unrelated streams."""
        return cls(int(seed_sequence(seed, purpose).generate_state(1, np.uint64)[0]))

    def word(self, position: int) -> int:
        word = (self.key + (position + 1) * GAMMA) & WORD_MASK
        word = ((word ^ (word >> 30)) * FIRST_MIXER) & WORD_MASK
        word = ((word ^ (word >> 27)) * SECOND_MIXER) & WORD_MASK
        return word ^ (word >> 31)

    def words(self, iteration: int, count: int) -> list[int]:
        """Return the words of one iteration, where each iteration takes `count` of them."""
        return [self.word(iteration * count + offset) for offset in range(count)]


def two_below(word: int, first_bound: int, second_bound: int) -> tuple[int, int]:
    """Scale a word's low and high halves to a whole number below each bound.

    >>> two_below(0xC0000000_80000000, 10, 100)  # The halves are 1/2 and 3/4 of their range.
    (5, 75)
    """
    low, high = word & HALF_MASK, word >> 32
    return (low * first_bound) >> 32, (high * second_bound) >> 32


def uniform(word: int) -> float:
    """Scale a word's top 53 bits to (0, 1]. It is never 0, because annealing takes its log."""
    return ((word >> 11) + 1) / 2**53
