import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import npp_core as npp
from npp_core.model.units import Unit, read_unit
from tests.instances.files import read

pytestmark = pytest.mark.quick

UNITS = [
    Unit(2),
    Unit(0, "m:ss"),
    Unit(1, "h:mm:ss"),
    Unit(3, "s"),
    Unit(0, " min"),
    Unit(0, "M", 1024),
    Unit(1, " kB", 1000),
    Unit(0, " KiB", 1024),
]


@settings(max_examples=200)
@given(st.sampled_from(UNITS), st.integers(0, 10**7) | st.integers(0, 99).map(lambda n: n * 2**19))
def test_an_amount_reads_back_as_the_integer_it_was_written_from(unit, value):
    text = f"name;amount\nstep;{unit.write(1)}\nit;{unit.write(value)}\n"
    assert read(text, decimal="point", kilo=unit.kilo or None).values == (1, value)


@pytest.mark.parametrize("unit", UNITS, ids=str)
def test_a_unit_is_kept_as_text(unit):
    assert read_unit(str(unit)) == unit


@pytest.mark.parametrize("text", ["", "2", "0.02", "1<b>", "1M (K=7)"])
def test_other_text_is_no_unit(text):
    with pytest.raises(npp.InputError, match="unit"):
        read_unit(text)
