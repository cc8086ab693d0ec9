"""Random instances. A seed gives the same numbers on every machine and NumPy version."""

import numpy as np

from npp_core.model.errors import InputError, check_choice, check_integer
from npp_core.model.instance import MAX_DIGITS, MAX_VALUES, Instance
from npp_core.model.streams import check_seed, seed_sequence
from npp_core.model.text import brief, value_range

DISTRIBUTIONS = {
    "uniform": "Uniform",
    "log-uniform": "Log-uniform",
    "planted": "Planted perfect split",
}


def generate(
    n: int = 100,
    high: int = 10**12,
    seed: int = 1,
    *,
    low: int = 1,
    distribution: str = "uniform",
) -> Instance:
    """Return `n` random integers from low..high.

    Args:
        n: How many numbers.
        high: The largest value that a number may have.
        seed: Fixes the numbers.
        low: The smallest value that a number may have. Only "uniform" takes one above 1.
        distribution: "uniform"; "log-uniform", where a value v has a chance proportional to 1 / v;
            or "planted", which is close to uniform and is sure to have a perfect split.

    Returns:
        An `Instance`, whose name records these settings.

    Raises:
        InputError: A setting cannot be used.

    >>> generate(5, high=100, seed=1).values
    (43, 70, 93, 47, 48)
    """
    n, high = check_size(n, high)
    check_choice("distribution", distribution, DISTRIBUTIONS)
    low = check_low(low, high, distribution)
    source = np.random.PCG64(seed_sequence(check_seed(seed), "instance"))
    draw = {"uniform": _uniform, "log-uniform": _log_uniform, "planted": _planted}[distribution]
    shift = low - 1  # Each way of drawing counts from 1.
    values = tuple(value + shift for value in draw(source, high - shift, n))
    recipe = {"n": n, "low": low, "high": high, "distribution": distribution, "instance_seed": seed}
    return Instance(values, name=generated_name(n, low, high, seed, distribution), _recipe=recipe)


def generated_name(n: int, low: int, high: int, seed: int, distribution: str) -> str:
    kind = "" if distribution == "uniform" else f"{distribution} "
    noun = "numbers" if n > 1 else "number"
    return f"{n:,} {kind}{noun} {value_range(low, high)}, instance seed {seed}"


def check_size(n: object, high: object) -> tuple[int, int]:
    count = check_integer("n", n, 1, MAX_VALUES)
    largest = check_integer("high", high, 1)
    if largest >= 10**MAX_DIGITS:
        raise InputError(f"high must have at most {MAX_DIGITS} digits.")
    return count, largest


def check_low(low: object, high: int, distribution: str = "uniform", prefix: str = "") -> int:
    """Return `low` if it suits the other two. Errors put `prefix` before the settings' names."""
    smallest = check_integer(f"{prefix}low", low, 1)
    subject = f"The smallest value ({prefix}low) is {brief(smallest)}"
    if smallest > high:
        raise InputError(
            f"{subject}, which is above the largest value ({prefix}high), {brief(high)}. Lower the "
            "smallest value, or raise the largest."
        )
    if smallest > 1 and distribution != "uniform":
        raise InputError(
            f"{subject}, but the {distribution} distribution always starts at 1. Set the smallest "
            "value to 1, or use the uniform distribution."
        )
    return smallest


def _uniform(source: np.random.PCG64, high: int, count: int) -> list[int]:
    """Draw just enough bits for each value. Rejecting those above `high` avoids any bias."""
    bits = max((high - 1).bit_length(), 1)
    size = 8 * ((bits + 63) // 64)  # Bytes for each value, in whole 64-bit words.
    values: list[int] = []
    while len(values) < count:
        words = source.random_raw((count - len(values)) * size // 8)
        if size == 8:
            drawn = (words >> np.uint64(64 - bits)).tolist()
        else:
            raw = words.astype("<u8").tobytes()
            pieces = (raw[at : at + size] for at in range(0, len(raw), size))
            drawn = [int.from_bytes(piece, "little") >> (8 * size - bits) for piece in pieces]
        values += [value + 1 for value in drawn if value < high]
    return values


def _log_uniform(source: np.random.PCG64, high: int, count: int) -> list[int]:
    """Pick a bit length and a value v of that length. Keep v with chance 2^(length-1) / v."""
    bits = high.bit_length()
    values: list[int] = []
    while len(values) < count:
        wanted = min(count - len(values), 10_000)
        lengths = _uniform(source, bits, wanted)
        tails = _uniform(source, 2 ** (bits - 1), wanted)
        chances = _uniform(source, 2**32, wanted)
        for length, tail, chance in zip(lengths, tails, chances, strict=True):
            least = 1 << (length - 1)
            value = least + ((tail - 1) >> (bits - length))
            # This is chance / 2^32 <= least / value, in integers.
            if value <= high and chance * value <= least << 32:
                values.append(value)
    return values


def _planted(source: np.random.PCG64, high: int, count: int) -> list[int]:
    """Put uniform numbers on the lighter side, add one that evens the sides, and shuffle."""
    if count == 1:
        return [1]
    values = _uniform(source, high, count - 1)
    difference = 0
    for value in values:
        difference += -value if difference > 0 else value
    values.append(max(abs(difference), 1))
    shuffled = np.argsort(source.random_raw(count), kind="stable").tolist()
    return [values[index] for index in shuffled]
