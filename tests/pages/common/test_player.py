import numpy as np

import npp_core as npp
from npp_core.methods import SIX_SEARCHES
from npp_core.replay.recording import Recording
from pages.common.player.payload import kept_rows


def test_thinning_keeps_every_improvement_of_every_panel():
    traces = [
        npp.solve(npp.generate(), method, representation=form, iterations=200_000, trace=True).trace
        for form, method in SIX_SEARCHES
    ]
    improvements = {row + 1 for trace in traces for row in np.flatnonzero(np.diff(trace.best))}
    for rows in kept_rows([Recording.of(trace) for trace in traces], 200_000):
        assert improvements | {0, 200_000} <= set(rows) and len(rows) < 31_000
