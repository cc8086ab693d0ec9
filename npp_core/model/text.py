"""Format numbers and lists for people to read."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

import numpy as np

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# A spreadsheet that expects semicolons or tabs starts a cell after those, even inside our quotes.
CELL_START = r"^|[;\t\r\n]"
# The signs are those of OWASP's page on CSV injection. A text that already has an apostrophe
# before one gets a second, so that `from_inert` can tell ours from the user's.
FORMULA_START = r"""(?:['"]|[^\S\t\r\n])*+[-=+@＝＋－＠\t\r]"""


def digits(value: int) -> str:
    """Write an integer in full, even past the 4,300 digits at which `str` gives up."""
    return str(value) if value.bit_length() < 10_000 else format(Decimal(value), "f")


def rounded(value: float | Decimal, figures: int = 3) -> str:
    """Write a number to a few significant figures, with a power of ten if it is large or tiny.

    >>> rounded(10**12), rounded(252865950), rounded(1234.5), rounded(0.8)
    ('10¹²', '2.53×10⁸', '1,230', '0.8')
    """
    mantissa, exponent = f"{Decimal(value):.{figures - 1}e}".split("e")
    if value == 0 or -4 < int(exponent) < 5:
        return f"{Decimal(f'{mantissa}e{exponent}').normalize():,f}"
    power = "10" + str(int(exponent)).translate(SUPERSCRIPTS)
    mantissa = str(Decimal(mantissa).normalize())
    return power if mantissa == "1" else f"{mantissa}×{power}"


def brief(value: int) -> str:
    """Write an integer exactly if that takes at most 18 digits, and rounded otherwise.

    >>> brief(2522841), brief(2**100)
    ('2,522,841', '≈1.27×10³⁰')
    """
    return f"{value:,}" if value < 10**18 else f"≈{rounded(value)}"


def magnitude(value: int) -> str:
    """Write a large round number as a power, and any other as `brief` does.

    >>> magnitude(10**12), magnitude(2**48), magnitude(1000)
    ('10¹²', '2⁴⁸', '1,000')
    """
    for base, power in ((10, len(digits(value)) - 1), (2, value.bit_length() - 1)):
        if value > 10**5 and base**power == value:
            return f"{base}{str(power).translate(SUPERSCRIPTS)}"
    return brief(value)


def is_round(value: int) -> bool:
    """Whether a number is long, and yet three significant figures write it exactly."""
    return value >= 10**7 and len(digits(value).rstrip("0")) <= 3


def value_range(low: int, high: int) -> str:
    """Say which values a generator draws from.

    >>> value_range(1, 10**12), value_range(9 * 10**11, 10**12), value_range(950, 1000)
    ('up to 10¹²', 'from 9×10¹¹ to 10¹²', 'from 950 to 1,000')
    """
    if low == 1:
        return f"up to {magnitude(high)}"
    first, last = (
        rounded(Decimal(end)) if is_round(end) else magnitude(end) for end in (low, high)
    )
    return f"from {first} to {last}"


def listed(names: Sequence[str], last_word: str) -> str:
    """Join names as a sentence does. Use semicolons if the names have commas of their own.

    >>> listed(["a", "b", "c"], "or"), listed(["a, b", "c", "d"], "and")
    ('a, b or c', 'a, b; c; and d')
    """
    *others, last = names
    if len(others) > 1 and any("," in name for name in names):
        return "; ".join([*others, f"{last_word} {last}"])
    return f"{', '.join(others)} {last_word} {last}" if others else last


def counted(count: int, noun: str) -> str:
    """Write a count with its noun, which must form its plural with an s.

    >>> counted(1, "trial"), counted(2500, "trial")
    ('1 trial', '2,500 trials')
    """
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def one_line(text: str, most_letters: int | None = None) -> str:
    r"""Turn line breaks and control codes into spaces. If the text is too long, cut its middle.

    >>> one_line("two\nlines"), one_line("a rather long name", 9)
    ('two lines', 'a ra…name')
    """
    line = re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text)
    if most_letters is None or len(line) <= most_letters:
        return line
    half = (most_letters - 1) // 2
    return f"{line[:half]}…{line[-half:]}"


def in_ascii(text: str) -> str:
    """Rewrite the powers and symbols that this module and the tables use. Other text is kept.

    >>> in_ascii("≈7.69×10¹⁵ ÷ 2⁴⁸, 10⁻⁷")
    '~7.69e15 / 2^48, 10^-7'
    """
    digits_of = {raised: plain for plain, raised in SUPERSCRIPTS.items()}
    text = re.sub(
        r"(?<=\d)(×10)?([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)",
        lambda power: ("e" if power[1] else "^") + power[2].translate(digits_of),
        text,
    )
    return text.translate(str.maketrans("×÷≈–−“”’", 'x/~--""\''))


def shortest(value: float) -> str:
    """Write a float briefly, so that it reads back exactly."""
    text = f"{value:g}" if float(f"{value:g}") == value else repr(value)
    return re.sub(r"e\+?(-?)0?", r"e\1", text)


def as_in_javascript(value: float) -> str:
    """Write a float exactly, with the same characters as player/tuning/points.js.

    >>> [as_in_javascript(each) for each in (1234567.0, 120000.0, 0.00005, 2e-7, 0.0)]
    ['1.234567e6', '120000', '0.00005', '2e-7', '0']
    """
    if value == 0 or 1e-6 <= value < 1e6:
        return np.format_float_positional(value, trim="-")
    return np.format_float_scientific(value, trim="-", exp_digits=1).replace("+", "")


def inert(cell: str) -> str:
    """Keep a spreadsheet from running a user's text as a formula, by an apostrophe before it.

    >>> inert("=1+1"), inert("x;=1+1;"), from_inert(inert("'=1+1"))
    ("'=1+1", "x;'=1+1;", "'=1+1")
    """
    return re.sub(f"({CELL_START})(?={FORMULA_START})", r"\1'", cell)


def from_inert(cell: str) -> str:
    return re.sub(f"({CELL_START})'(?={FORMULA_START})", r"\1", cell) if "'" in cell else cell


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    file = io.StringIO()
    csv.writer(file, lineterminator="\n").writerows(rows)
    return file.getvalue()
