"""The form in which the readers' guesses are written down."""

from dataclasses import dataclass
from typing import Generic, TypeVar

Function = TypeVar("Function")


@dataclass(frozen=True)
class Rule(Generic[Function]):
    """One guess in an ordered list. tests/tables/test_rules.py runs every example.

    Attributes:
        example: A small file that is read rightly with this rule, and wrongly without it.
        gives: What the rule concludes, if the rules of its list differ in that.
    """

    name: str
    apply: Function
    example: str
    gives: str = ""
