"""What is known about a result. Every page, summary and command takes these words from here."""

from typing import NamedTuple

from npp_core.model.result import Result
from npp_core.model.split import Split

PROVEN = "Proven optimal"


class Status(NamedTuple):
    """`rest` goes on from `label`, and begins with its own punctuation."""

    label: str
    rest: str

    @property
    def phrase(self) -> str:
        return self.label.lower() + self.rest

    @property
    def sentence(self) -> str:
        return f"{self.label}{self.rest}."

    @property
    def markdown(self) -> str:
        return f"**{self.label}**{self.rest}."


def status_of(found: Result | Split, optimum: int | None = None) -> Status:
    """`optimum` is the lowest residue, if another method has proven it."""
    unit = found.instance.unit
    if found.proof is not None:
        if "odd" not in found.proof:
            return Status(PROVEN, f": {found.proof}")
        # An odd total rules out 0. That is a proof only together with the residue that was found.
        residue = ""
        if isinstance(found, Result):
            residue = f"the residue is {unit.brief(found.residue)}, and "
        # A total that is shown as 44.37 is odd only when counted in steps of 0.01.
        steps = f"in steps of {unit.write(1)}, " if unit else ""
        return Status(PROVEN, f": {residue}{steps}{found.proof}")
    bound = unit.brief(found.lower_bound)
    if isinstance(found, Split):
        below = f"no largest sum is below {bound}, a gap of {unit.brief(found.gap)}"
    elif optimum is None:
        below = f"no split is below {bound}"
    elif optimum == found.residue:
        return Status(PROVEN, ": an exact method shows that no split has a lower residue")
    else:
        proven = unit.brief(optimum)
        return Status("Not optimal", f": an exact method proves that the optimum is {proven}")
    how = "when it was stopped" if found.stopped else "with no proof"
    return Status("Best found", f", {how}; {below}")
