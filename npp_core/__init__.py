"""Solvers for the number partition problem: split integers into two sets with close sums.

>>> import npp_core as npp
>>> npp.solve([10, 8, 7, 6, 5], "kk").residue
2

The names in `__all__` are the public interface. Submodules are the inside and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from npp_core.experiments.comparison import ComparedRuns, compare
from npp_core.experiments.fitting import fit_schedule
from npp_core.experiments.study import Study, run_study
from npp_core.experiments.tuning import Tuning, tune
from npp_core.files.numbers import read_instance
from npp_core.model.errors import InputError
from npp_core.model.generators import generate
from npp_core.model.instance import Instance
from npp_core.model.player import Player
from npp_core.model.recording import Recording
from npp_core.model.result import Result
from npp_core.model.schedule_base import Schedule
from npp_core.model.schedules import Constant, Geometric, Linear, Logarithmic, Piecewise
from npp_core.model.split import Split
from npp_core.model.trace import Trace
from npp_core.runs import read_run, read_traces
from npp_core.solver import solve

if TYPE_CHECKING:
    from npp_core.checking.files import check_trace
    from npp_core.checking.programs import check_program
    from npp_core.checking.report import Finding, Report
    from npp_core.display.notebook.side_by_side import plot
    from npp_core.multiway import split

__version__ = "1.3.0"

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
    "plot",
    "read_instance",
    "read_run",
    "read_traces",
    "run_study",
    "solve",
    "split",
    "tune",
]

# These serve side jobs, so each is loaded when it is first used.
_LOADED_LATE = {
    "Finding": "checking.report",
    "Report": "checking.report",
    "check_program": "checking.programs",
    "check_trace": "checking.files",
    "plot": "display.notebook.side_by_side",
    "split": "multiway",
}


def __getattr__(name: str) -> object:
    if name not in _LOADED_LATE:
        raise AttributeError(f"module 'npp_core' has no attribute {name!r}")
    return getattr(import_module(f"npp_core.{_LOADED_LATE[name]}"), name)


def __dir__() -> list[str]:
    return [*globals(), *_LOADED_LATE]
