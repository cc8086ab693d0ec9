"""Packs traces into the player's panels: thinned, and as binary columns. decode.js reads them.

JSON would round integers above 2^53 and take ten times as long, so columns are binary.
"""

import hashlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from npp_core.display.glossary import TERM
from npp_core.model.methods import METHODS
from npp_core.model.recording import Recording
from npp_core.model.rules import Descent

MOST_ROWS_ALONE = 60_000
MOST_ROWS_IN_GRID = 30_000
RESIDUE_COLUMNS = ("best", "candidate", "current")
COLUMNS = ("iteration", *RESIDUE_COLUMNS, "temperature", "accepted")


@dataclass(frozen=True)
class Panels:
    """Recordings, thinned and packed.

    Attributes:
        lowest, highest: The extreme residues in them.
        stride: Every so many rows are kept, besides those where a best changes.
    """

    headers: list[dict[str, Any]]
    data: bytes
    digest: str
    lowest: int
    highest: int
    hottest: float
    stride: int

    @property
    def thinned(self) -> bool:
        return self.stride > 1


def kept_rows(
    recordings: Sequence[Recording], planned_rows: int, *, in_grid: bool = False
) -> list[NDArray[np.intp]]:
    """Choose evenly spaced rows, the last one, and each at which any panel's best changes."""
    stride = stride_for(planned_rows, in_grid or len(recordings) > 1)
    if stride == 1:
        return [np.arange(len(each.best)) for each in recordings]
    changes = np.concatenate([each.iteration[change_rows(each.best)] for each in recordings])
    kept = []
    for each in recordings:
        rows, last = np.searchsorted(each.iteration, changes), len(each.best) - 1
        kept.append(np.union1d(np.arange(0, last, stride), [*np.minimum(rows, last), last]))
    return kept


def pack_panels(recordings: Sequence[Recording], planned_rows: int) -> Panels:
    blocks: dict[bytes, int] = {}
    headers, extremes = [], []
    hottest = 0.0
    for recording, rows in zip(recordings, kept_rows(recordings, planned_rows), strict=True):
        rate, counts = _acceptance(recording)
        whole = {name: getattr(recording, name) for name in COLUMNS} | counts
        columns = {name: values[rows] for name, values in whole.items() if values is not None}
        headers.append(_header(recording, rate, columns, blocks))

        residues = [columns[name] for name in RESIDUE_COLUMNS if name in columns]
        for values in residues:
            extremes += [int(values.min()), int(values.max())]
        if "temperature" in columns:
            temperatures = columns["temperature"]
            hottest = float(temperatures.max(initial=hottest, where=np.isfinite(temperatures)))
    data = b"".join(blocks)
    digest = hashlib.sha256(data).hexdigest()[:16]
    stride = stride_for(planned_rows, len(recordings) > 1)
    return Panels(headers, data, digest, min(extremes), max(extremes), hottest, stride)


def _header(
    recording: Recording, rate: str, columns: dict[str, NDArray[Any]], blocks: dict[bytes, int]
) -> dict[str, Any]:
    """Describe one panel, and add its columns to `blocks`."""
    return {
        "title": recording.title,
        "titleIsTerm": bool(TERM.search(recording.title)),
        "rows": len(columns["best"]),
        "rate": rate,
        "dots": dotted_columns(recording, columns),
        "columns": {
            name: _column(values, blocks, run_length=name != "iteration")
            for name, values in columns.items()
        },
    }


def dotted_columns(recording: Recording, columns: Mapping[str, NDArray[Any]]) -> list[str]:
    """Return the names of those columns that are drawn as dots."""
    dotted = ["candidate", "current"]
    if _only_descends(recording) and np.array_equal(columns["best"], columns.get("current", ())):
        dotted.remove("current")  # It is the best, which has its own line.
    return [name for name in dotted if name in columns]


def pack_decisions(accepted: NDArray[np.bool_]) -> bytes:
    return np.packbits(accepted, bitorder="little").tobytes()


def _acceptance(recording: Recording) -> tuple[str, dict[str, NDArray[np.intp]]]:
    """Return the label of an acceptance rate, and running counts that keep it exact when thinned.

    The rate counts uphill moves only, since ties and gains are accepted at any T. If a replayed
    trace does not say which moves were uphill, it counts them all.
    """
    accepted, candidate, current = recording.accepted, recording.candidate, recording.current
    rows = np.arange(len(recording))
    if candidate is None or current is None or np.ptp(recording.iteration) >= len(rows):
        if accepted is None:
            return "", {}
        return "Accepted", {"moves": np.cumsum(accepted), "tries": rows}
    uphill = np.append(False, candidate[1:] > current[:-1])
    moves = np.cumsum(uphill & (candidate == current if accepted is None else accepted))
    # A descent's rate is always 0, so any count of tries will do. The row numbers cost no bytes,
    # because the iteration column already holds them.
    never = _only_descends(recording) and not moves[-1]
    return "Uphill taken", {"moves": moves, "tries": rows if never else np.cumsum(uphill)}


def _only_descends(recording: Recording) -> bool:
    return recording.method in METHODS and METHODS[recording.method].rule is Descent


def stride_for(planned_rows: int, in_grid: bool) -> int:
    most = MOST_ROWS_IN_GRID if in_grid else MOST_ROWS_ALONE
    return max(1, math.ceil(planned_rows / most))


def change_rows(values: NDArray[Any]) -> NDArray[np.intp]:
    """Return the rows whose value differs from the one before, and row 0."""
    return np.flatnonzero(np.append(True, values[1:] != values[:-1]))


def _column(values: NDArray[Any], blocks: dict[bytes, int], *, run_length: bool) -> dict[str, Any]:
    """Add a column to `blocks`, which maps bytes to their offset, and return its description.

    Equal columns share a block. With `run_length`, a column that seldom changes is stored as its
    changes only.
    """
    spec: dict[str, Any] = {}
    if run_length and len(starts := change_rows(values)) < len(values) / 2:
        spec["starts"] = _column(starts, blocks, run_length=False)
        values = values[starts]
    if values.dtype == np.float64:
        spec["float"], width, block = True, 8, values.astype("<f8").tobytes()
    else:
        width = max(1, (int(values.max()).bit_length() + 7) // 8)
        if values.dtype == object:
            block = b"".join(int(value).to_bytes(width, "little") for value in values)
        else:
            block = values.astype("<u8").view(np.uint8).reshape(-1, 8)[:, :width].tobytes()
    offset = blocks.setdefault(block, sum(map(len, blocks)))
    return {**spec, "offset": offset, "count": len(values), "width": width}
