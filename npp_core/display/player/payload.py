"""All that the player is given to show, and the bytes that carry it. decode.js reads them."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from npp_core.display.glossary import TERM
from npp_core.display.player.panels import Panels
from npp_core.model.instance import Instance
from npp_core.model.methods import search_label
from npp_core.model.search import Search
from npp_core.model.units import PLAIN, Unit

# The y axis is logarithmic, so these distances are in powers of ten.
DECADES_BELOW_KK = 8
DECADES_FROM_TOTAL_TO_ANCHOR = 7
MOST_DECADES_FOR_T = 10  # The axis grows this far above the residues to show T, and no further.
HEADROOM = 0.4
# A fitted axis leaves room for the other runs that a drag passes through, and less for T.
FITTED_ROOM_BELOW = 1
FITTED_ROOM_ABOVE = 0.7
FITTED_MOST_DECADES_FOR_T = 2


class Band(NamedTuple):
    """A stretch of iterations to shade. `key` names the series whose colour it takes."""

    first: int
    last: int
    label: str
    key: str


@dataclass(frozen=True, kw_only=True)
class PlayerPayload:
    """What the player is to show. The scripts call it a `Show`.

    Attributes:
        scene: The playhead and the zoom are kept for as long as this stays the same.
        total: The last iteration, which the panels may not have reached yet.
        anchor, largest: Residues that set the y axis, so that it holds still as sliders move.
            With no anchor, it reaches as low as the panels and their temperatures do.
        fit_axis: The axis spans the panels alone. Lines beyond it are marked at its edge.
        lines: For the keys "kk" and "optimum", a label and a residue.
        tuning_spec: What the schedule's sliders work from; see tuning/. A replay has none.
        inside: What Look inside works from, if it is on.
        autoplay: A new scene plays from its start. Otherwise it opens at its end.
        waits: A new scene stays paused at its start, so that a question can be asked first.
    """

    panels: Panels
    scene: str
    title: str
    note: str
    total: int
    anchor: int | None
    largest: int
    unit: Unit = PLAIN
    lines: Mapping[str, tuple[str, int]] = field(default_factory=dict)
    bands: Sequence[Band] = ()
    tuning_spec: Mapping[str, object] | None = None
    inside: Mapping[str, object] | None = None
    fit_axis: bool = False
    computing: bool = False
    autoplay: bool = True
    waits: bool = False
    presenter: bool = False

    def to_bytes(self) -> bytes:
        """Return the length of a JSON header, the header, and then the panels' columns."""
        text = json.dumps(self._header()).encode()
        return len(text).to_bytes(4, "little") + text + self.panels.data

    def _header(self) -> dict[str, object]:
        return {
            "id": self.panels.digest,
            "stride": self.panels.stride,
            "panels": self.panels.headers,
            "scene": self.scene,
            "title": self.title,
            "titleIsTerm": bool(TERM.search(self.title)),
            "note": self.note,
            "total": self.total,
            "unit": describe_unit(self.unit),
            "lines": [
                {"key": key, "label": label, "value": str(value)}
                for key, (label, value) in self.lines.items()
            ],
            "bands": [band._asdict() for band in self.bands],
            "plan": self.tuning_spec,  # player.js reads it by this name.
            "inside": self.inside,
            "computing": self.computing,
            "autoplay": self.autoplay,
            "waits": self.waits,
            "presenter": self.presenter,
            **(self._fitted_axis() if self.fit_axis else self._fixed_axis()),
        }

    def _fitted_axis(self) -> dict[str, object]:
        lowest = math.log10(max(self.panels.lowest, 1))
        highest = math.log10(max(self.panels.highest, 10))
        hottest = math.log10(max(self.panels.hottest, 1))
        top = hottest if highest < hottest < highest + FITTED_MOST_DECADES_FOR_T else highest
        return {
            "floor": max(0, lowest - FITTED_ROOM_BELOW),
            "ceiling": max(highest + FITTED_ROOM_ABOVE, top + HEADROOM),
            "fitted": {"lowest": lowest, "highest": highest},
        }

    def _fixed_axis(self) -> dict[str, object]:
        lowest = self.panels.lowest // 2
        if self.anchor is not None:
            lowest = min(lowest, self.anchor // 10**DECADES_BELOW_KK)
        elif self.panels.hottest:
            lowest = min(lowest, int(self.panels.hottest / 100))  # Leaves room for T to fall.
        top = math.log10(max(self.largest, self.panels.highest, 10))
        hottest = math.log10(max(self.panels.hottest, 1))
        if hottest > top + HEADROOM:
            top = min(hottest, top + MOST_DECADES_FOR_T)
        return {"floor": int(math.log10(max(lowest, 1))), "ceiling": top + HEADROOM, "fitted": None}


def describe_unit(unit: Unit) -> dict[str, object]:
    return {**asdict(unit), "symbol": unit.symbol, "name": str(unit) if unit else ""}


def payload_of_searches(
    instance: Instance,
    searches: Sequence[Search],
    panels: Panels,
    name: str,
    kk: int,
    bound: tuple[str, int] | None,
    **details: Any,
) -> PlayerPayload:
    """Return the payload of one search or of all six, with the lines of KK and of a lower bound."""
    first = searches[0]
    title = search_label(first.representation, first.method)
    lines = {"kk": ("KK", kk)}
    if bound:
        lines["optimum"] = bound
    if len(searches) > 1:
        title = "All six searches"
    return payload_of_instance(instance, panels, title, name, first.iterations, lines, **details)


def payload_of_instance(
    instance: Instance,
    panels: Panels,
    title: str,
    name: str,
    iterations: int,
    lines: Mapping[str, tuple[str, int]],
    **details: Any,
) -> PlayerPayload:
    """Return the payload of any runs on an instance. `lines` must have KK's residue."""
    _, kk = lines["kk"]
    thinning = " · dots thinned; the best line and exports are whole" if panels.thinned else ""
    return PlayerPayload(
        panels=panels,
        title=title,
        note=name + thinning,
        total=iterations,
        # Where KK fails, the searches and the optimum lie far below its residue.
        anchor=min(kk, instance.total // 10**DECADES_FROM_TOTAL_TO_ANCHOR),
        largest=instance.total,
        unit=instance.unit,
        lines=lines,
        **details,
    )
