"""From the text of cells to exact integers. Nothing here passes through a float."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal

from npp_core.files.tables.choices import Log
from npp_core.files.tables.limits import LONGEST_CELL
from npp_core.files.tables.measures import read_measure
from npp_core.files.tables.options import DECIMAL_MARKS
from npp_core.model.errors import InputError, quoted
from npp_core.model.instance import MAX_DIGITS
from npp_core.model.text import in_ascii

Place = Callable[[int], str]

# In a short file, chardet may take a Western code page's £ or ¥ for one of the last four.
CURRENCY = "[$€£¥₹ŁЈĄЂ]"
DECORATION = re.compile(
    rf"""^(?:=?"|')? \+? {CURRENCY}? [ ]?  # Before a number: a quote as in '12 or ="12", +, or $.
    | ["']$                                # After it: the closing quote,
    | [ ]? {CURRENCY}$                     # or a currency.""",
    re.VERBOSE,
)
MINUS = re.compile(
    rf"""{CURRENCY}? [-−–] {CURRENCY}? [ ]? (.+)  # -12, $-12 or -$12
    | \( (.+) \)                                 # (12), as accountants write it
    | (.+) -                                     # 12-""",
    re.VERBOSE,
)
# As pandas and numpy.savetxt print a float that is small enough to be exact.
PRINTED_FLOAT = re.compile(r"\d{1,16}\.0|\d\.\d{18}e\+(?:0\d|1[0-5])")
MISSING = re.compile(
    r"[-+]?(nan|inf|infinity)|n/?a|null|none|true|false|#[a-z/0]+[!?]?|[-?.…#]+", re.I
)
REMARK = re.compile(
    r"""(?<=[\dsmhB]) [ ]++                     # After a value or its unit, and a space, comes
    (?: (?: [(*] | \#(?!\#) | <- | // | --?[ ]  # a bracket, a comment's mark,
          | [\u2013-\u2015\u2190-\U0001faff](?<!\w)  # or a dash, an arrow or a symbol,
        ) \D{0,99}                              # and then words without a digit;
      | \( [^\W\d]{2} [^()]{0,99} \)            # or else a bracket that begins with a word.
    )$""",
    re.VERBOSE,
)
# A row with one of these for its value is no header.
NO_HEADING = re.compile(r"unknown|missing|tbd|two|three|four|five|six|seven|eight|nine|ten", re.I)
# How workbook.py writes a formula that has no result. One that makes text is not a number.
UNCALCULATED = re.compile(r"[A-Z]{1,3}\d+: =.*", re.S)
MAKES_TEXT = re.compile(r'&|"[^"]+"|CONCAT|TEXT')


class BadCell(InputError):
    """One of several cells is no value. Its `index` lets the caller offer to leave it out."""

    def __init__(self, cells: Sequence[str], index: int, place: Place, cause: object) -> None:
        super().__init__(f"{place(index)} has {quoted(cells[index].strip())}, {cause}.")
        self.index, self.cause = index, cause


def _grammar(mark: str, other: str) -> re.Pattern[str]:
    """Match a number that has this decimal mark. The groups are whole, fraction and exponent."""
    gap = f"[{other} _'’]"
    return re.compile(
        rf"""(?=[{mark}]?\d)                       # There is at least one digit.
        ( \d*                                      # 1234567
        | \d{{1,3}} (?:{gap}\d{{3}})+              # 1,234,567
        | \d{{1,2}} (?:{gap}\d\d)+ {gap}\d{{3}}    # 12,34,567, as in India
        )
        (?: [{mark}] (\d*) )?
        (?: [eE] ([-+]?\d{{1,12}}) )?""",
        re.VERBOSE,
    )


GRAMMARS = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}
GROUP_MARKS = dict.fromkeys(map(ord, ",. _'’"))


def is_number(cell: str) -> bool:
    """Whether a cell is meant as a number: even a negative one, a duration, a size or a formula."""
    cell = cell.strip()
    if cell.isdecimal():
        return True
    if cell[:3].isalpha() and ": =" not in cell:
        return False  # Most names end here, which saves time.
    cell = _without_minus(cell)[:LONGEST_CELL]
    if UNCALCULATED.fullmatch(cell):
        return not MAKES_TEXT.search(cell)
    return _is_numeral(cell) or read_measure(cell) is not None


def whole(cell: str) -> int | None:
    """Return a cell that holds nothing but digits as an integer."""
    cell = cell.strip()
    return int(cell) if cell.isdecimal() and len(cell) <= MAX_DIGITS else None


def _is_numeral(cell: str) -> bool:
    return any(grammar.fullmatch(DECORATION.sub("", cell)) for grammar in GRAMMARS.values())


def is_word(cell: str) -> bool:
    """Whether a cell is a name or a heading, and not a number, a mistyped one, or a gap."""
    cell = cell.strip()[:LONGEST_CELL]
    letters, figures = sum(map(str.isalpha, cell)), sum(map(str.isdecimal, cell))
    if is_number(cell) or any(each.fullmatch(cell) for each in (MISSING, NO_HEADING, UNCALCULATED)):
        return False
    if cell[:1].isdecimal():
        return letters > figures and len(cell.split()) > 2
    return (
        bool(cell)
        and (letters >= min(figures, 2) or not figures)
        and not _has_letters_for_digits(cell)
    )


def _has_letters_for_digits(cell: str) -> bool:
    """Whether a cell such as l2O is a number with l typed for 1, or O for 0."""
    return bool(re.fullmatch(r"[lIOo]+\d[\dlIOo]*", cell))


def integers(
    cells: Sequence[str], place: Place, log: Log, separator: str = "", *, measured: bool = False
) -> tuple[list[int], int]:
    """Return the cells times the least power of ten that makes them all whole, and that power."""
    if "".join(cells).isdecimal() and all(cells) and max(map(len, cells)) <= MAX_DIGITS:
        return list(map(int, cells)), 0
    cells = [cell.strip() for cell in cells]
    if log.options.get("decimal") != "comma" and (whole := _printed_floats(cells)):
        return whole, 0
    grammar = GRAMMARS[decimal_mark(cells, place, log, separator, measured)]
    values, powers, maybe_rounded = [], [], []
    for index, cell in enumerate(cells):
        try:
            value, power, rounded = _read(cell, grammar)
        except InputError as cause:
            raise BadCell(cells, index, place, cause) from None
        values.append(value)
        powers.append(power)
        if rounded:
            maybe_rounded.append(index)
    if maybe_rounded:
        log.remarks.append(
            f"{place(maybe_rounded[0])} has {quoted(cells[maybe_rounded[0]])}. Such cells were "
            "read as written, but a spreadsheet or a float may have dropped digits from them."
        )
    decimals = -min(powers)
    if decimals <= 0:
        return [value * 10**power for value, power in zip(values, powers, strict=True)], 0

    scales = {power: 10 ** (power + decimals) for power in set(powers)}
    limits = {power: 10**MAX_DIGITS // scale for power, scale in scales.items()}
    if any(value and value >= limits[power] for value, power in zip(values, powers, strict=True)):
        too_fine = f"and making that whole takes others past {MAX_DIGITS} digits"
        raise BadCell(cells, powers.index(-decimals), place, too_fine)
    return [value * scales[power] for value, power in zip(values, powers, strict=True)], decimals


def _printed_floats(cells: Sequence[str]) -> list[int] | None:
    """Read whole numbers as NumPy and pandas print floats, without the general grammar."""
    if not all(map(PRINTED_FLOAT.fullmatch, cells)):
        return None
    whole = [value for exact in map(Decimal, cells) if (value := int(exact)) == exact]
    return whole if len(whole) == len(cells) else None


def parse_integer(text: str, name: str) -> int:
    """Read a setting that is typed as text, because it may be too large for a float.

    >>> [parse_integer(text, "high") for text in ("1,000", "1e3", "10^3", "2**10")]
    [1000, 1000, 1000, 1024]
    """
    try:
        value, exponent, _ = _read(_without_powers(text), GRAMMARS["point"])
    except InputError as cause:
        raise InputError(f"{name} is {quoted(text.strip())}, {cause}.") from None
    if exponent < 0:
        raise InputError(f"{name} is {quoted(text.strip())}, which is not a whole number.")
    return int(value * 10**exponent)


def parse_real(text: str) -> float | str:
    """Read a number that may have a fraction, as the player's boxes do. Other text is returned.

    >>> [parse_real(text) for text in ("10^9", "1,000,000", "2.5×10⁷", "0,8", "hot")]
    [1000000000.0, 1000000.0, 25000000.0, 0.8, 'hot']
    """
    plain = _without_powers(text).replace(" ", "")
    is_grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", plain)
    try:
        return float(plain.replace(",", "" if is_grouped else "."))
    except ValueError:
        return text


def _without_powers(text: str) -> str:
    """Rewrite 10^9, 2**48 and 3×10¹¹, which is how the pages show large numbers."""
    plain = re.sub(r" *[x*] *10\^", "e", in_ascii(text.strip()))
    if power := re.fullmatch(r"(\d{1,3}) *(?:\^|\*\*) *(-?\d{1,3})", plain):
        base, exponent = map(int, power.groups())
        if base == 10:
            return f"1e{exponent}"
        if exponent >= 0:
            return str(base**exponent)
    return plain


def _without_minus(cell: str) -> str:
    negative = MINUS.fullmatch(cell)
    return negative[negative.lastindex or 0] if negative else cell


def _read(cell: str, grammar: re.Pattern[str]) -> tuple[int, int, bool]:
    """Return (value, power) for value * 10^power, and whether digits may have been rounded off."""
    too_long = f"which is past the limit of {MAX_DIGITS} digits"
    if len(cell) > LONGEST_CELL:
        raise InputError(too_long if _is_numeral(cell[:LONGEST_CELL]) else "which is not a number")
    negative = False
    parts = grammar.fullmatch(cell)
    if parts is None:
        unsigned = _without_minus(cell)
        negative, parts = unsigned != cell, grammar.fullmatch(DECORATION.sub("", unsigned))
    if parts is None:
        raise InputError(_why_not(cell))
    whole, fraction, exponent = parts.groups("")
    figures = (whole if whole.isdecimal() else whole.translate(GROUP_MARKS)) + fraction
    significant = figures.rstrip("0")
    value = int(significant or 0)
    if value == 0:
        return 0, 0, False
    if negative:
        raise InputError("but numbers must not be negative")
    shift = int(exponent) if exponent else 0
    power = shift - len(fraction) + len(figures) - len(significant)
    length = len(significant.lstrip("0"))
    if length + max(power, 0) > MAX_DIGITS or power < -MAX_DIGITS:
        raise InputError(too_long)
    # A spreadsheet shows 1.23457E+11 for a longer number, and a float holds only 16 digits.
    rounded = bool(fraction) and shift >= 5 and (shift > len(fraction) or shift >= 16)
    return value, power, rounded


def _why_not(cell: str) -> str:
    if UNCALCULATED.fullmatch(cell):
        return "a formula that was never calculated. Open the workbook in a spreadsheet and save it"
    if read_measure(cell):
        return "which is not a number like the others: it has a unit"
    if is_number(cell):
        return "whose commas and points do not fit the other numbers"
    return "which is not a number"


def decimal_mark(
    cells: Sequence[str], place: Place, log: Log, separator: str, measured: bool = False
) -> str:
    """Let the first cell that can be read only one way decide. 1,234 and 1.234 cannot.

    If no cell does, the mark is a comma beside semicolons, and otherwise a point. Where that would
    make some numbers a thousand times the size of the others, the user is asked.
    """
    ambiguous, longest_plain = None, 0
    for index, cell in enumerate(cells):
        if "." not in cell and "," not in cell:
            longest_plain = max(longest_plain, sum(map(str.isdecimal, cell[:9])))
            continue
        bare = DECORATION.sub("", cell[:LONGEST_CELL])
        fits = [name for name, grammar in GRAMMARS.items() if grammar.fullmatch(bare)]
        if len(fits) == 2 and bare.startswith("0"):
            fits = ["point" if "." in bare else "comma"]
        if len(fits) == 1:
            return str(log.options.get("decimal", fits[0]))
        if fits and ambiguous is None:
            ambiguous = index
    if ambiguous is None or (separator == "," and "." in cells[ambiguous]):
        return str(log.options.get("decimal", "point"))

    usual = "comma" if separator == ";" else "point"
    mark = "point" if "." in cells[ambiguous] else "comma"
    # Beside plain numbers such as 850, 1,200 is likely grouped. Beside 3 or 4500 it is likely a
    # decimal, because whoever groups digits does so in every number of four digits or more.
    looks_grouped, is_usually_grouped = longest_plain in (2, 3), mark != usual
    sizes_agree = looks_grouped == is_usually_grouped
    example = f"{place(ambiguous)} has {quoted(cells[ambiguous])}"
    role = "a decimal mark" if mark == usual else "a thousands separator"
    if sizes_agree or measured or not longest_plain:
        plausible, why = [usual], f"{example}. The {mark} was read as {role}."
    else:
        plausible = list(DECIMAL_MARKS)
        why = f"{example}. Is its {mark} a decimal mark, or does it separate thousands?"
    return str(log.choose("decimal", plausible, DECIMAL_MARKS, why))
