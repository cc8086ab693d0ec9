"""Output that `npp solve` and `npp split` share."""

from collections.abc import Iterator

from npp_core.cli.terminal import notify
from npp_core.files.exports import partition_csv, partition_xlsx
from npp_core.model.instance import Instance
from npp_core.model.result import Result
from npp_core.model.split import Split

MOST_LISTED = 1000
PARTITION_HELP = "write each number's set: as a workbook if OUT ends in .xlsx, and else as CSV"


def notify_if_stopped(result: Result | Split) -> None:
    if result.stopped:
        notify(f"Stopped after {result.seconds:.1f} s; this is the best split found by then.")


def partition_file(path: str, found: Result | Split) -> Iterator[bytes]:
    """Make the file only as it is written, because making a workbook needs the disk too."""
    yield partition_xlsx(found) if path.lower().endswith(".xlsx") else partition_csv(found).encode()


def listed_set(instance: Instance, items: list[int]) -> str:
    """Write a set's numbers with their names, or only their count if the instance is long."""
    if len(instance) > MOST_LISTED:
        return f"{len(items)} numbers; --partition or --json gives them all"
    entries = []
    for item in items:
        amount = instance.unit.write(instance.values[item])
        entries.append(f"{amount} {instance.names[item]!r}" if instance.names else amount)
    return ", ".join(entries)
