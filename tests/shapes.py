"""Seeded lists of ordinary shapes. Most of them defeat differencing when the count is odd."""

import random
from functools import partial


def within(percent, draw, n, high):
    return [draw.randint(high - int(high * percent) // 100, high) for _ in range(n)]


def normal(draw, n, high):
    return [int(abs(draw.gauss(0.7, 0.07)) * high) for _ in range(n)]


def log_normal(draw, n, high):
    return [int(draw.lognormvariate(-2, 0.5) * high) + 1 for _ in range(n)]


def few_sizes(noise, draw, n, high):
    sizes = [draw.randint(high // 10, high) for _ in range(draw.randint(2, 5))]
    return [draw.choice(sizes) + draw.randint(0, int(high * noise)) for _ in range(n)]


def outliers(draw, n, high):
    values = within(2, draw, n, high // 20)
    for index in range(draw.randint(1, 3)):
        values[index] = draw.randint(1, high)
    return values


def multiples(most, draw, n, high):
    unit = max(1, high // most)
    return [unit * draw.randint(1, most) + draw.randint(0, unit // 1000) for _ in range(n)]


SHAPES = {
    "uniform": partial(within, 100),
    "within 50%": partial(within, 50),
    "within 10%": partial(within, 10),
    "within 5%": partial(within, 5),
    "within 0.5%": partial(within, 0.5),
    "normal": normal,
    "log-normal": log_normal,
    "a few sizes, noise of 0.1%": partial(few_sizes, 1e-3),
    "a few sizes, noise of 0.0001%": partial(few_sizes, 1e-6),
    "within 2%, with outliers": outliers,
    "up to 10 units, with noise": partial(multiples, 10),
    "up to 1,000 units, with noise": partial(multiples, 1000),
}


def shaped(shape, n, high=10**12, seed=0):
    """Return n numbers of one of SHAPES, of which the largest are near `high`."""
    return SHAPES[shape](random.Random(f"{shape} {n} {seed}"), n, high)
