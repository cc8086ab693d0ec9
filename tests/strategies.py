"""Instances for property tests: ties and zeros are common, and sizes straddle the word."""

from hypothesis import strategies as st

import npp_core as npp
from npp_core.model.methods import REPRESENTATIONS, SEARCHES

EVERY_SEARCH = [
    (form, method)
    for form in REPRESENTATIONS
    for method in SEARCHES
    if (form, method) != ("sequence", "bubble")
]
HIGHS = (1, 5, 100, 10**6, 10**12, 2**53, 2**58, 2**70)


def number_lists(most, highs=HIGHS):
    return st.sampled_from(highs).flatmap(
        lambda high: st.lists(st.integers(0, high), min_size=1, max_size=most)
    )


def piecewise(t0, later):
    return npp.Piecewise([(0, t0), *sorted(later.items())])


heats = st.sampled_from([0, 5e-324, 0.5, 30, 1e5, 1e10, 1e17, 1e300])
schedules = st.one_of(
    st.builds(npp.Geometric, heats, st.sampled_from([1e-200, 0.5, 0.99, 1]), st.integers(1, 50)),
    st.builds(npp.Linear, heats, heats),
    st.builds(npp.Logarithmic, heats),
    st.builds(npp.Constant, heats),
    st.builds(piecewise, heats, st.dictionaries(st.integers(1, 160), heats, max_size=5)),
)
