"""Solvers for the number partition problem: split integers into two sets with close sums.

>>> import npp_core as npp
>>> npp.solve([10, 8, 7, 6, 5], "kk").residue
2

The names in `__all__` are the public interface. Submodules are the inside and may change.
"""

from npp_core.checking.files import check_trace
from npp_core.checking.programs import check_program
from npp_core.checking.report import Finding, Report
from npp_core.display.notebook.player import Player
from npp_core.errors import InputError
from npp_core.experiments.comparison import ComparedRuns, compare
from npp_core.experiments.fitting import fit_schedule
from npp_core.experiments.study import Study, run_study
from npp_core.experiments.tuning import Tuning, tune
from npp_core.heuristics.schedules import (
    Constant,
    Geometric,
    Linear,
    Logarithmic,
    Piecewise,
    Schedule,
)
from npp_core.instances.generators import generate
from npp_core.instances.instance import Instance
from npp_core.instances.reading import read_instance
from npp_core.multiway import split
from npp_core.multiway.result import Split
from npp_core.replay.reading import read_traces
from npp_core.replay.recording import Recording
from npp_core.result import Result
from npp_core.solver import solve
from npp_core.trace import Trace

__version__ = "1.2.0"

__all__ = [
    "ComparedRuns",
    "Constant",
    "Finding",
    "Geometric",
    "InputError",
    "Instance",
    "Linear",
    "Logarithmic",
    "Piecewise",
    "Player",
    "Recording",
    "Report",
    "Result",
    "Schedule",
    "Split",
    "Study",
    "Trace",
    "Tuning",
    "check_program",
    "check_trace",
    "compare",
    "fit_schedule",
    "generate",
    "read_instance",
    "read_traces",
    "run_study",
    "solve",
    "split",
    "tune",
]
