"""Instances that each make one point in a lecture."""

from dataclasses import dataclass

from npp_core.model.generators import generate
from npp_core.model.instance import Instance


@dataclass(frozen=True)
class Example:
    instance: Instance
    lesson: str


def _example(name: str, values: tuple[int, ...], lesson: str) -> Example:
    return Example(Instance(values, name=name), lesson)


EXAMPLES = {
    "kk-misses": _example(
        "KK misses the optimum",
        (10, 8, 7, 6, 5),
        "KK parts 10 from 8 at once and ends at 2, but 10 + 8 = 7 + 6 + 5.",
    ),
    "dominant": _example(
        "One dominant number",
        (1000, 212, 160, 131, 97, 64, 45, 18),
        "One number outweighs all the rest, so it goes alone and no search can do better.",
    ),
    "easy": _example(
        "Easy: many small numbers",
        generate(100, 1000).values,
        "100 numbers of 10 bits have countless perfect splits, and KK finds one.",
    ),
    "hard": _example(
        "Hard: few large numbers",
        generate(30, 2**48).values,
        "30 numbers of 48 bits have no perfect split, so a proof must rule out all the others.",
    ),
    "similar": _example(
        "Numbers of similar size",
        generate(99, low=9 * 10**11).values,
        "99 numbers from 9×10¹¹ to 10¹²: KK pairs them off and is left with one, so even hill "
        "climbing on signs beats it.",
    ),
    "classic": _example(
        "The classic",
        generate().values,
        "The study's setting, 100 numbers up to 10¹²: perfect splits exist, and searches miss "
        "them.",
    ),
}
