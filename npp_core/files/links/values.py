"""A link's own numbers, as in `values=31+26+19+17.5`. A plus sign in a link stands for a space."""

from functools import lru_cache

from npp_core.files.numbers.amounts import amounts
from npp_core.files.tables.choices import Log
from npp_core.model.errors import InputError
from npp_core.model.instance import Instance
from npp_core.model.text import counted, one_line

LONGEST_LINK = 2000  # Some mail programs and course sites cut a longer address.
LONGEST_VALUES = 2 * LONGEST_LINK  # A link that was written by hand may still be read.
NUMBERS_IN_A_NAME = 6
LONGEST_NAME = 50


def read_values(text: str, name: str) -> str:
    """Check the numbers, and return them with one space between."""
    if len(text) > LONGEST_VALUES:
        raise InputError(
            f"{name} has {len(text):,} characters, and may have {LONGEST_VALUES:,}. Upload so "
            "many numbers as a file."
        )
    if "," in text or ";" in text:  # 1,500 could be one number, a decimal or two numbers.
        raise InputError(f"{name} takes numbers joined by +, with a point for decimals: 31+17.5.")
    values = " ".join(text.replace("+", " ").split())
    if values:
        instance_from(values)
    return values


@lru_cache(256)  # The dashboard reads the settings again at every request.
def instance_from(values: str) -> Instance:
    """
    >>> instance = instance_from("31 17.5")
    >>> instance.values, instance.name
    ((310, 175), '2 numbers: 31, 17.5')
    """
    words = values.split()
    log = Log({"decimal": "point"})
    integers, unit = amounts(words, lambda index: f"Number {index + 1} of values", log)
    shown = ", ".join(words[:NUMBERS_IN_A_NAME])
    if len(words) > NUMBERS_IN_A_NAME or len(shown) > LONGEST_NAME:
        shown = f"{one_line(words[0], LONGEST_NAME // 2)}, …"
    return Instance(tuple(integers), name=f"{counted(len(words), 'number')}: {shown}", unit=unit)


def values_text(instance: Instance) -> str:
    """Write the numbers in their unit, or nothing if a link could not give them back as such."""
    if len(instance) > LONGEST_LINK:
        return ""
    try:
        text = read_values(" ".join(map(instance.unit.write, instance.values)), "values")
    except InputError:
        return ""
    again = instance_from(text)
    return text if (again, again.unit) == (instance, instance.unit) else ""
