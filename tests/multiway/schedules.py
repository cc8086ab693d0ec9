"""Seeded lists in the families of published scheduling instances."""

import random


def similar(n, high, seed=0):
    """All but 2% of the numbers are within a tenth of `high`."""
    draw = random.Random(seed)
    large = [draw.randint(high * 9 // 10, high) for _ in range(n * 98 // 100)]
    return large + [draw.randint(1, high // 5) for _ in range(n - len(large))]


def small(n, sizes, weights, seed=0):
    """A few small values, each with many copies."""
    return random.Random(seed).choices(sizes, weights, k=n)


def planted(n, k, capacity, seed=0):
    """Cut k sets, each with the sum `capacity`, at random places into n numbers."""
    draw = random.Random(seed)
    cuts = set(range(0, k * capacity + 1, capacity))
    while len(cuts) <= n:
        cuts.add(draw.randrange(k * capacity))
    ordered = sorted(cuts)
    return [ordered[at + 1] - ordered[at] for at in range(n)]
