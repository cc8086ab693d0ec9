"""From JSON, a Python literal, an R vector or a printed NumPy array to a table."""

import ast
import json
import re
import warnings
from typing import Any

from npp_core.files.tables import choices, limits
from npp_core.files.tables.choices import Log, Question
from npp_core.files.tables.pairs import split_pairs
from npp_core.files.tables.table import Row, Table, tidy_rows
from npp_core.files.tables.trees import Members, table_of
from npp_core.files.tables.wrappers import cut_out
from npp_core.model.errors import InputError, quoted

COMMENT = r"(?<!#)#(?!###+[\s,)\]]).*|//.*|/\*(?s:.*?)\*/"
OPENING = re.compile(
    rf"\s*+(?:(?:{COMMENT})\s*+)*+(?:> )?(?:[\w .:\[\]]{{1,60}}(?:=|<-)\s*)?"
    r"(?P<call>(?!c\()[\w.]{1,30}\()?(?:(?P<vector>c|dict|list)(?=\())?(?=[\[({])"
)
TEXT_OR_COMMENT = re.compile(rf""""(?:\\.|[^"\\\n])*+"|'(?:\\.|[^'\\\n])*+'|({COMMENT})""")
CLOSING = re.compile(r"[\])}](?: *, *dtype *=[^)]*\))?[ ;,]*(?:(?:#|//).*)?\s*\Z")
TAG = re.compile(r"\[[^\[\]\"']*\] +\w")  # As in "[INFO] Step 1".
NUMPY_SCALAR = re.compile(r"np\.\w+\(([^()]*)\)")
INNERMOST = re.compile(r"[\[({]([^\[\](){}]*+)[\])}]")
MAX_PYTHON_CHARACTERS = 300_000  # Python's parser takes a few hundred bytes for each character.


def is_literal(text: str) -> bool:
    """Whether the text opens and closes with brackets, as opposed to a title in them."""
    opening = OPENING.match(text)
    if opening is None or opening["vector"]:
        return opening is not None
    first_line = text[opening.end() : opening.end() + 500].partition("\n")[0]
    if TAG.match(first_line):
        return False
    titled = re.match(r"[\[({][^\W\d][^\])}:]*[\])}]|.*[\])}] *[^\s,;#\])}]", first_line)
    return not titled or bool(CLOSING.search(text[-200:]))


def split_literal(text: str, log: Log) -> Table:
    limits.check_table(limits.MAX_ROWS, text.count(",") + 1)
    if any(mark in text for mark in ("#", "//", "/*")):
        text = cut_out(TEXT_OR_COMMENT, text, choices.COMMENT, log)
    opening = OPENING.match(text)
    if opening is None:
        raise InputError("The list begins inside a comment.")
    # The line ends are kept, so that messages give the right line numbers.
    text = "\n" * text.count("\n", 0, opening.end()) + text[opening.end() :]
    text = text.rstrip(",; \t\n")
    if opening["call"]:
        text = re.sub(r"(?:, *dtype *=[^)]*)?\)\Z", "", text)
    if "np." in text:
        text = NUMPY_SCALAR.sub(r"\1", text)
    if opening["vector"]:
        text = re.sub(r"(?<=\d)L(?=\s*[,)])", "", text)  # R's mark of an integer.
        if "=" in text:
            return split_pairs(re.sub(r"\A(\s*)\(|\)\Z", r"\1", text))
    # A colon between digits belongs to a time, unless it is in an object.
    if any(mark in text for mark in "\"'") or (":" in text and "{" in text):
        return table_of(_parse(text), log)
    if opening["vector"] and (span := re.search(r"\d+:\d+", text)):
        line = text.count("\n", 0, span.start()) + 1
        raise InputError(f"Line {line:,} has the range {quoted(span[0])}. Write out its numbers.")
    return _lists_of_numbers(text, log)


def _lists_of_numbers(text: str, log: Log) -> Table:
    """Read lists that hold only numbers. One list becomes a column, and several become rows."""
    lists = text.count("[") + text.count("(") + text.count("{")
    limits.check_table(lists, limits.count_runs(text, " \t\n,[](){}"))
    outside = INNERMOST.sub(lambda inner: "\n" * inner[0].count("\n"), text)
    if stray := re.search(r"[^\s,\[\](){}][^\n,\[\](){}]*", outside):
        line = outside.count("\n", 0, stray.start()) + 1
        problem = f"Line {line:,} has {quoted(stray[0].strip())} outside any list."
        raise Question(problem, log.skipping([line]))
    if gap := re.search(r",\s*+,", text):
        line = text.count("\n", 0, gap.end()) + 1
        raise InputError(f"Line {line:,} has two commas with no value between them.")
    rows: list[Row] = []
    lines: list[int] = []
    line, at = 1, 0
    for inner in INNERMOST.finditer(text):
        line, at = line + text.count("\n", at, inner.start()), inner.start()
        # NumPy prints no commas. But where commas separate, a space is a slip inside a number.
        between = "," if "," in inner[1] else None
        if lists > 1:
            rows.append(tuple(inner[1].split(between)))
            lines.append(line)
            continue
        for number, part in enumerate(inner[1].split("\n"), line):
            rows += zip(part.replace(", ", ",").strip().split(between))
            lines += [number] * (len(rows) - len(lines))
    return Table(*tidy_rows(rows, lines), literal=True, separator=",")


def _parse(text: str) -> Any:
    """Return lists, Members and text. Numbers stay as they were written."""
    decoder = json.JSONDecoder(
        parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=Members
    )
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
        return Members(
            (str(k and _from_python(k, lines)), _from_python(v, lines)) for k, v in members
        )
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value
    stop = node.end_col_offset if node.end_lineno == node.lineno else None
    return lines[node.lineno - 1][node.col_offset : stop].decode()
