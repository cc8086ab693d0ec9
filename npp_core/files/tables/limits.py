"""What a file may hold. The checks count without splitting, so a refusal is quick."""

from npp_core.model.errors import InputError
from npp_core.model.instance import MAX_DIGITS, MAX_VALUES

LONGEST_CELL = 8 * MAX_DIGITS  # No longer cell is a number, however it is written.
MAX_BYTES = 50 * 2**20
MAX_CELLS = 4 * MAX_VALUES + 1000  # Room for an index, a name and a note beside each value.
MAX_ROWS = MAX_VALUES + 1000  # Room for titles, comments and a count.


def check_bytes(size: int, what: str = "The file", most: int = MAX_BYTES) -> None:
    if size > most:
        raise InputError(f"{what} is larger than the limit of {most // 2**20} MB.")


def check_values(count: int) -> None:
    if count > MAX_VALUES:
        raise InputError(f"There are {count:,} values; the limit is {MAX_VALUES:,}.")


def check_table(rows: int, cells: int) -> None:
    if rows > MAX_ROWS or cells > MAX_ROWS * max(rows, 1):
        raise InputError(f"The file holds more than the limit of {MAX_VALUES:,} values.")
    if cells > MAX_CELLS:
        raise InputError(
            f"The file holds more than {MAX_CELLS // 10**6} million cells or lines. "
            f"The limit is {MAX_VALUES:,} values, with up to three more columns."
        )


def count_runs(text: str, gaps: str) -> int:
    """Count the stretches of text between the characters of `gaps`.

    >>> count_runs("10  8 7", " ")
    3
    """
    is_filled = bytes(code not in gaps.encode() for code in range(256))
    flags = (gaps[0] + text).encode(errors="replace").translate(is_filled)
    return flags.count(bytes([False, True]))
