"""The public interface documents itself. pytest runs the docstrings' examples as doctests."""

import inspect
import re
import typing

import pytest
from plotly.graph_objects import Figure

import npp_core as npp

pytestmark = pytest.mark.quick

PUBLIC = [getattr(npp, name) for name in npp.__all__]
FUNCTIONS = list(filter(inspect.isfunction, PUBLIC))


def section(function, heading):
    found = re.search(rf"^{heading}:\n((?:    .*\n?)+)", inspect.getdoc(function) or "", re.M)
    return found[1] if found else ""


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda each: each.__name__)
def test_arguments_result_and_example(function):
    # Several arguments may share a line, as in "sheet, header: As for read_instance."
    lines = re.findall(r"^    (\w[\w, ]*):", section(function, "Args"), re.M)
    documented = {name for line in lines for name in line.split(", ")}
    assert documented == inspect.signature(function).parameters.keys()
    assert section(function, "Returns")
    assert re.search(rf"^(>>>|\.\.\.) .*\b{function.__name__}\(", inspect.getdoc(function), re.M)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda each: each.__name__)
def test_a_function_says_what_it_raises_and_returns_an_exported_type(function):
    assert "InputError" in section(function, "Raises")
    returned = function.__annotations__["return"]
    (kind,) = typing.get_args(returned) or [returned]  # The items' type, if it is a list.
    assert kind in (*PUBLIC, Figure)
