from importlib.metadata import version
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

LINES = (Path(__file__).parents[1] / "requirements.txt").read_text().splitlines()
REQUIREMENTS = [Requirement(line) for line in LINES if not line.startswith("#")]


def admits(name, release, **machine):
    return all(
        release in each.specifier
        for each in REQUIREMENTS
        if each.name == name and (each.marker is None or each.marker.evaluate(machine))
    )


@pytest.mark.parametrize("name", ["streamlit", "numba"])
def test_packages_whose_internals_are_used_have_a_cap(name):
    assert admits(name, version(name)) and not admits(name, f"{Version(version(name)).major}.999")


def test_an_intel_mac_gets_the_last_numba_that_has_wheels_for_it():
    intel = {"sys_platform": "darwin", "platform_machine": "x86_64"}
    assert admits("numba", "0.62.1", **intel) and not admits("numba", "0.63.0", **intel)
    assert admits("numba", "0.63.0", sys_platform="darwin", platform_machine="arm64")
