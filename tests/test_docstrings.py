"""The public interface documents itself. pytest runs the docstrings' examples as doctests."""

import inspect
import re
import typing

import pytest

import npp_core as npp

PUBLIC = [getattr(npp, name) for name in npp.__all__]
FUNCTIONS = list(filter(inspect.isfunction, PUBLIC))


def methods():
    """Yield the public methods. One that overrides another is documented in the base class."""
    for kind in filter(inspect.isclass, PUBLIC):
        for name in vars(kind):
            member = getattr(kind, name)
            is_new = not any(hasattr(base, name) for base in kind.__bases__)
            is_method = inspect.isfunction(member) or inspect.ismethod(member)
            if is_method and is_new and not name.startswith("_"):
                yield member


def section(function, heading):
    found = re.search(rf"^{heading}:\n((?:    .*\n?)+)", inspect.getdoc(function) or "", re.M)
    return found[1] if found else ""


@pytest.mark.parametrize("function", [*FUNCTIONS, *methods()], ids=lambda each: each.__qualname__)
def test_arguments_result_and_example(function):
    # Several arguments may share a line, as in "sheet, header: As for read_instance."
    lines = re.findall(r"^    (\w[\w, ]*):", section(function, "Args"), re.M)
    documented = {name for line in lines for name in line.split(", ")}
    assert documented == inspect.signature(function).parameters.keys() - {"self"}
    assert section(function, "Returns")
    assert re.search(rf"^(>>>|\.\.\.) .*\b{function.__name__}\(", inspect.getdoc(function), re.M)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda each: each.__name__)
def test_a_function_says_what_it_raises_and_returns_an_exported_type(function):
    assert "InputError" in section(function, "Raises")
    returned = function.__annotations__["return"]
    (kind,) = typing.get_args(returned) or [returned]  # The items' type, if it is a list.
    assert kind in PUBLIC
