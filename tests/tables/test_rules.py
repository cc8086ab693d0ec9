"""Each rule's example is read rightly with the rule, and wrongly without it."""

import io

import pytest

import npp_core as npp
from npp_core.control import RunControl
from npp_core.instances.reading import picking, read_bytes
from npp_core.replay import roles
from npp_core.replay.reading import read_trace_file
from npp_core.tables import asides, columns
from tests.instances.files import workbook


def preview(example):
    data = example.encode()
    if example.startswith("hidden,"):  # Only a workbook can hide a column.
        rows = [line.split(",") for line in example.splitlines()]
        data = workbook(lambda sheet: setattr(sheet.column_dimensions["A"], "hidden", True), A=rows)
    return read_bytes(data, "example", {"layout": "columns"}).preview


def last_column(example):
    return example.split("\n")[0].count(",") + 1


def has_its_kind(rule):
    return preview(rule.example).columns[-1].kind == rule.gives


def sets_last_line_aside(rule):
    return npp.read_instance(io.StringIO(rule.example)).values == (7, 9)


def takes_the_values(rule):
    return preview(rule.example).roles["values"] == last_column(rule.example)


def takes_the_names(rule):
    return preview(rule.example).roles["names"] == last_column(rule.example)


def gives_its_role(rule):
    file = read_trace_file(rule.example.encode(), "example", RunControl(), {}, {})
    return file.error is None and file.roles.get(rule.gives) == last_column(rule.example)


LISTS = [
    (columns, "KIND_RULES", has_its_kind),
    (asides, "ASIDE_RULES", sets_last_line_aside),
    (picking, "VALUE_RULES", takes_the_values),
    (picking, "NAME_RULES", takes_the_names),
    (roles, "ROLE_RULES", gives_its_role),
]


@pytest.mark.parametrize(
    ("module", "name", "holds", "rule"),
    [
        pytest.param(module, name, holds, rule, id=f"{name}: {rule.name}")
        for module, name, holds in LISTS
        for rule in getattr(module, name)
    ],
)
def test_the_example_needs_its_rule(monkeypatch, module, name, holds, rule):
    assert holds(rule)
    monkeypatch.setattr(module, name, [each for each in getattr(module, name) if each is not rule])
    try:
        holds_without = holds(rule)
    except npp.InputError:
        holds_without = False
    assert not holds_without
