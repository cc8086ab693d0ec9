"""Random instances. A seed gives the same numbers on every machine and NumPy version."""

import numpy as np

from npp_core.errors import check_integer
from npp_core.instances.instance import MAX_VALUES, Instance
from npp_core.streams import check_seed, seed_sequence


def generate(n: int = 100, high: int = 10**12, seed: int = 1) -> Instance:
    """Return `n` integers drawn uniformly from 1..high."""
    n = check_integer("n", n, 1, MAX_VALUES)
    high = check_integer("high", high, 1)
    source = np.random.PCG64(seed_sequence(check_seed(seed), "instance"))
    values = [value + 1 for value in _below(source, high, n)]
    return Instance(tuple(values), name=f"{n:,} numbers up to {high:,}, seed {seed}")


def _below(source: np.random.PCG64, bound: int, count: int) -> list[int]:
    """Draw just enough bits for each value, and skip those that reach `bound`: no bias."""
    bits = max((bound - 1).bit_length(), 1)
    size = 8 * -(-bits // 64)
    values: list[int] = []
    while len(values) < count:
        raw = source.random_raw((count - len(values)) * size // 8).astype("<u8").tobytes()
        drawn = (
            int.from_bytes(raw[at : at + size], "little") >> (8 * size - bits)
            for at in range(0, len(raw), size)
        )
        values += (value for value in drawn if value < bound)
    return values
