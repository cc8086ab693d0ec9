"""From JSON, a Python literal or a printed NumPy array to a table."""

import ast
import json
import re
import warnings
from typing import Any

from npp_core.errors import InputError, quoted
from npp_core.instances.reading import limits
from npp_core.instances.reading.choices import Log
from npp_core.instances.reading.numerals import is_number
from npp_core.instances.reading.table import Row, Table, tidy_rows

OPENING = re.compile(r"\s*+(?:#.*\s*+)*+((?:[\w .:\[\]]{1,60}= *)?(?:[\w.]{1,30}\()?)(?=[\[({])")
CLOSING = re.compile(r"[\])}](?: *, *dtype *=[^)]*\))?[ ;,]*(?:#.*)?\s*\Z")
NUMPY_SCALAR = re.compile(r"np\.\w+\(([^()]*)\)")
INNERMOST = re.compile(r"[\[({]([^\[\](){}]*+)[\])}]")
MAX_PYTHON_CHARACTERS = 300_000  # Python's parser takes a few hundred bytes for each character.


class Pairs(list[tuple[str, Any]]):
    """An object's members. A dict would keep only the last of two with one name."""


def is_literal(text: str) -> bool:
    """Whether the text opens and closes with brackets, as opposed to a title in them."""
    opening = OPENING.match(text)
    if opening is None:
        return False
    first_line = text[opening.end() : opening.end() + 500].partition("\n")[0]
    titled = re.match(r"[\[({][^\W\d][^\])}:]*[\])}]|.*[\])}] *[^\s,;#\])}]", first_line)
    return not titled or bool(CLOSING.search(text[-200:]))


def split_literal(text: str, log: Log) -> Table:
    limits.check_table(limits.MAX_ROWS, text.count(",") + 1)
    opening = OPENING.match(text)
    assert opening is not None
    # Blanked, not cut, so that line numbers stay true.
    text = "\n" * text.count("\n", 0, opening.end()) + text[opening.end() :].rstrip("; \t\n")
    if opening[1].endswith("("):
        text = re.sub(r"(?:, *dtype *=[^)]*)?\)\Z", "", text)
    if "np." in text:
        text = NUMPY_SCALAR.sub(r"\1", text)
    if any(mark in text for mark in "\"':"):
        return _from_tree(_parse(text), log)
    return _bare_lists(re.sub(r"#.*", "", text))


def _bare_lists(text: str) -> Table:
    """Read lists that hold only numbers. One list becomes a column, and several become rows."""
    lists = text.count("[") + text.count("(") + text.count("{")
    limits.check_table(lists, limits.count_runs(text, " \t\n,[](){}"))
    outside = INNERMOST.sub(lambda inner: "\n" * inner[0].count("\n"), text)
    if stray := re.search(r"[^\s,\[\](){}]+", outside):
        line = outside.count("\n", 0, stray.start()) + 1
        raise InputError(
            f"Line {line:,} has {quoted(stray[0])} outside any list. Is a bracket missing?"
        )
    if gap := re.search(r",\s*+,", text):
        line = text.count("\n", 0, gap.end()) + 1
        raise InputError(f"Line {line:,} has two commas with no value between them.")
    rows: list[Row] = []
    lines: list[int] = []
    line, at = 1, 0
    for inner in INNERMOST.finditer(text):
        line, at = line + text.count("\n", at, inner.start()), inner.start()
        cells = inner[1].replace(",", " ")
        if lists > 1:
            rows.append(tuple(cells.split()))
            lines.append(line)
            continue
        for number, part in enumerate(cells.split("\n"), line):
            rows += zip(part.split())
            lines += [number] * (len(rows) - len(lines))
    return Table(*tidy_rows(rows, lines), literal=True)


def _parse(text: str) -> Any:
    """Return lists, Pairs and text. Numbers stay as they were written."""
    keep = {"parse_int": str, "parse_float": str, "parse_constant": str, "object_pairs_hook": Pairs}
    decoder = json.JSONDecoder(**keep)  # type: ignore[arg-type]
    try:
        return decoder.decode(text)
    except RecursionError:
        raise InputError("The lists are nested too deeply.") from None
    except json.JSONDecodeError as error:
        failure = error
    try:
        if failure.msg == "Extra data":  # JSON Lines.
            return [decoder.decode(line) for line in text.split("\n") if line.strip()]
        if len(text) <= MAX_PYTHON_CHARACTERS:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(text, mode="eval")
            return _from_python(tree.body, text.encode().split(b"\n"))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        pass
    near = quoted(text[max(failure.pos - 10, 0) : failure.pos + 20].strip())
    raise InputError(f"Line {failure.lineno:,} is not JSON or a Python list near {near}.")


def _from_python(node: ast.expr, lines: list[bytes]) -> Any:
    if isinstance(node, ast.List | ast.Tuple | ast.Set):
        return [_from_python(item, lines) for item in node.elts]
    if isinstance(node, ast.Dict):
        members = zip(node.keys, node.values, strict=True)
        return Pairs(
            (str(k and _from_python(k, lines)), _from_python(v, lines)) for k, v in members
        )
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value
    stop = node.end_col_offset if node.end_lineno == node.lineno else None
    return lines[node.lineno - 1][node.col_offset : stop].decode()


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return "[…]"
    # JSON can spell half a character, which no page or file could take.
    text = value if isinstance(value, str) else json.dumps(value)
    return (text if text.isascii() else text.encode(errors="replace").decode()) or '""'


def _from_tree(tree: Any, log: Log) -> Table:
    def table(rows: list[Row], header: Row | None = None) -> Table:
        limits.check_table(len(rows), 0)
        return Table(*tidy_rows(rows, range(1, len(rows) + 1)), "Item", True, header)

    if not isinstance(tree, list):
        raise InputError(f"Expected a list of numbers, not {quoted(tree)}.")
    if not isinstance(tree, Pairs):
        if tree and all(isinstance(item, Pairs) for item in tree):
            keys = tuple(dict.fromkeys(key for item in tree for key, _ in item))
            limits.check_table(len(tree), len(tree) * len(keys))
            records = (dict(item) for item in tree)
            rows = [tuple(_cell(record.get(key)) for key in keys) for record in records]
            return table(rows, tuple(map(_cell, keys)))
        return table([tuple(map(_cell, i)) if type(i) is list else (_cell(i),) for i in tree])

    lists = {key: value for key, value in tree if isinstance(value, list) and value}
    if not lists:
        return table([(_cell(key), _cell(value)) for key, value in tree], ("name", "value"))
    columns = {key: _column(value) for key, value in lists.items()}
    if len(lists) > 1 and all(columns.values()) and len(set(map(len, columns.values()))) == 1:
        return table(list(zip(*columns.values(), strict=True)), tuple(map(_cell, columns)))
    names = dict(enumerate(map(_cell, lists), 1))
    sizes = [_numbers_in(value) for value in lists.values()]
    likely = sizes.index(max(sizes)) + 1
    why = f"The numbers were taken from {quoted(names[likely])}, which holds the most."
    # An object's members are chosen as a workbook's sheets are.
    return _from_tree(list(lists.values())[log.choose_named("sheet", likely, names, why) - 1], log)


def _column(values: list[Any]) -> list[str]:
    """Return the cells of a flat list or object, and none if it is nested."""
    members = [value for _, value in values] if isinstance(values, Pairs) else values
    return [] if any(isinstance(value, list) for value in members) else list(map(_cell, members))


def _numbers_in(tree: Any) -> int:
    if isinstance(tree, list):
        return sum(_numbers_in(item[1] if isinstance(tree, Pairs) else item) for item in tree)
    return isinstance(tree, str) and is_number(tree)
