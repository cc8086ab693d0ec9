"""Random draws that depend on a seed, a purpose and a position, and on nothing else.

Word k of a stream is SplitMix64's output number k (Steele, Lea and Flood, 2014). It needs no
earlier word, so an iteration's draws are the same whatever was accepted before it, and an engine
may look ahead. Changing anything here changes every trace that a saved seed stands for.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from npp_core.errors import check_integer

MAX_SEED = 2**64 - 1
WORD_MASK = 2**64 - 1
HALF_MASK = 2**32 - 1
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
    """An endless row of random 64-bit words."""

    key: int

    @classmethod
    @lru_cache(maxsize=4096)  # A key takes a tenth of a short run's time, and seeds recur.
    def of(cls, seed: int, purpose: str) -> "Stream":
        return cls(int(seed_sequence(seed, purpose).generate_state(1, np.uint64)[0]))

    def word(self, position: int) -> int:
        word = (self.key + (position + 1) * GAMMA) & WORD_MASK
        word = ((word ^ word >> 30) * FIRST_MIXER) & WORD_MASK
        word = ((word ^ word >> 27) * SECOND_MIXER) & WORD_MASK
        return word ^ word >> 31

    def words(self, iteration: int, count: int) -> list[int]:
        """Return the words of one iteration, where each iteration takes `count` of them."""
        return [self.word(iteration * count + offset) for offset in range(count)]


def two_below(word: int, first_bound: int, second_bound: int) -> tuple[int, int]:
    """Scale a word's low and high halves to a whole number below each bound."""
    return (word & HALF_MASK) * first_bound >> 32, (word >> 32) * second_bound >> 32


def uniform(word: int) -> float:
    """Scale a word's top 53 bits to (0, 1], where the logarithm is finite."""
    return ((word >> 11) + 1) / 2**53
