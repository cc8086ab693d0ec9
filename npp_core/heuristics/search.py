"""Everything that, with the instance, fixes a search's trace."""

from dataclasses import dataclass, replace

from npp_core.errors import InputError, check_choice, check_integer, quoted
from npp_core.heuristics.schedules import CLASSIC, Schedule, describe
from npp_core.methods import REPRESENTATIONS, SEARCHES, SIX_SEARCHES, STARTS
from npp_core.streams import Stream, check_seed

CLASSIC_ITERATIONS = 25_000
MAX_ITERATIONS = 10**12


@dataclass(frozen=True, kw_only=True)
class Search:
    """Checked settings for RR, HC or SA."""

    method: str = "sa"
    representation: str = "prepartition"
    iterations: int = CLASSIC_ITERATIONS
    seed: int = 1
    start: str = "random"
    schedule: Schedule = CLASSIC

    def __post_init__(self) -> None:
        check_choice("method", self.method, SEARCHES)
        check_choice("representation", self.representation, REPRESENTATIONS)
        check_choice("start", self.start, STARTS)
        iterations = check_integer("iterations", self.iterations, 0, MAX_ITERATIONS)
        object.__setattr__(self, "iterations", iterations)
        object.__setattr__(self, "seed", check_seed(self.seed))
        if not isinstance(self.schedule, Schedule):
            raise InputError(
                f"schedule must be a schedule such as Geometric(), not {quoted(self.schedule)}."
            )

    @property
    def start_stream(self) -> Stream:
        """Draws for the random start. The method is left out, so all three share it."""
        return Stream.of(self.seed, f"{self.representation} start")

    @property
    def stream(self) -> Stream:
        """Draws for the iterations. The schedule is left out, so it changes T and nothing else."""
        return Stream.of(self.seed, f"{self.method} on {self.representation}")

    def all_six(self) -> tuple["Search", ...]:
        """Return each of the six searches with these settings."""
        return tuple(
            replace(self, representation=form, method=method) for form, method in SIX_SEARCHES
        )

    def describe(self) -> dict[str, object]:
        """Return the settings that this method uses, as JSON-ready values."""
        return {
            "representation": self.representation,
            "iterations": self.iterations,
            "seed": self.seed,
            "start": self.start,
            **(describe(self.schedule) if self.method == "sa" else {}),
        }
