"""The cells that make an instance, each with its line, and the step from them to integers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from npp_core.files.numbers.amounts import amounts
from npp_core.files.tables import limits
from npp_core.files.tables.choices import Answer, LeftOut, Log, Question
from npp_core.files.tables.columns import Column, cells_in, preview_of
from npp_core.files.tables.numerals import REMARK, BadCell, is_number, whole
from npp_core.files.tables.table import DIGIT, PREVIEW_ROWS, Table, without
from npp_core.model.errors import InputError, quoted
from npp_core.model.units import Unit


@dataclass(frozen=True)
class Selection:
    """Some of a table's cells.

    Attributes:
        rows: The index of each cell's row in `table`.
        column: What messages call the cells' column, if they come from one.
        quantities: The column that says how many items have each value, if there is one.
    """

    table: Table
    cells: Sequence[str]
    rows: Sequence[int]
    names: Sequence[str] = ()
    column: str = ""
    quantities: int | None = None

    def line(self, index: int) -> int:
        return self.table.lines[self.rows[index]]

    def text(self, index: int) -> str:
        """Return a cell's whole row, unless that holds other values too."""
        if self.column:
            return self.table.text(self.rows[index])
        return f"{self.names[index] if self.names else ''} {self.cells[index].strip()}".strip()

    def place(self, index: int) -> str:
        row = self.table.place(self.rows[index])
        return f"{row}, column {self.column}," if self.column else row

    def without(self, rules: Mapping[int, str], log: Log) -> "Selection":
        """Leave out some cells. `rules` has the reason for each, by its index."""
        log.left_out += [LeftOut(self.line(at), self.text(at), rules[at]) for at in rules]
        cells, rows = without(self.cells, rules), without(self.rows, rules)
        return replace(self, cells=cells, rows=rows, names=without(self.names, rules))

    def check_all_numbers(self, log: Log) -> None:
        """Stop at a typo, even among numbers that were not asked for."""
        for at, cell in enumerate(() if "".join(self.cells).isdecimal() else self.cells):
            if cell.strip() and not is_number(cell):
                raise self.fault(BadCell(self.cells, at, self.place, "which is not a number"), log)

    def amounts(self, log: Log) -> tuple[list[int], Unit]:
        if not self.cells:
            raise InputError("There are no numbers to read.")
        limits.check_values(len(self.cells))
        cells = self.cells
        while True:
            try:
                return amounts(cells, self.place, log, self.table.separator)
            except BadCell as error:
                if not REMARK.search(cells[error.index]):
                    raise self.fault(error, log) from None
            cells = list(cells)
            for at, cell in enumerate(cells):
                if remark := REMARK.search(cell):
                    cells[at] = cell[: remark.start()]
                    log.left_out.append(LeftOut(self.line(at), remark[0].strip(), "a remark"))

    def fault(self, error: BadCell, log: Log) -> Question:
        """Name the first cell that is no value, and offer to leave out all such lines."""
        first, problem = error.index, str(error)
        row = self.table.text(self.rows[first])
        if self.table.separator == " " and self.column and not DIGIT.search(row):
            problem = f"{self.table.place(self.rows[first])}, {quoted(row)}, has no number."
        elif not self.cells[first].strip():
            problem = f"{self.place(first)} is empty, in {quoted(row)}."
        faults = [at for at, cell in enumerate(self.cells) if at == first or not is_number(cell)]
        lines = {self.line(at) for at in faults}
        if lines.issuperset(self.table.lines):
            return Question(problem)
        answers = log.skipping(lines)
        is_one_row = len(faults) == 1 and bool(self.column)
        if is_one_row and first == 0 and self.table.header is None:
            answers.append(Answer("It is a header", {"header": True}))
        elif is_one_row and 0 < first < len(self.cells) - 1 and not DIGIT.search(row):
            # It may be the title of a second table, such as a summary, or the first one's header.
            line, last = self.line(first), self.table.lines[-1]
            answers += log.skipping(range(line, last + 1))
            answers += log.skipping(range(1, line)) if self.table.header is None else []
        return Question(problem, answers)

    def show(self, log: Log) -> None:
        """Put a list in the preview as one column, however its file lays it out."""
        if not self.column:
            cells = [cell.strip() for cell in self.cells[:PREVIEW_ROWS]]
            column = Column(1, "First numbers", cells)
            log.preview = preview_of([column], list(zip(cells)), {"values": 1})

    def repeated(self, values: list[int], log: Log) -> tuple[list[int], Sequence[str]]:
        """Return the values and the names, each as often as its quantity says."""
        if self.quantities is None:
            return values, self.names
        cells = cells_in([self.table.rows[row] for row in self.rows], self.quantities)
        for at, cell in enumerate(cells):
            if whole(cell) is None:
                row = self.table.place(self.rows[at])
                problem = f"{row} has {quoted(cell.strip())}, which is no quantity."
                raise Question(problem, log.skipping([self.line(at)]))
        limits.check_values(sum(map(int, cells)))
        indexes = [at for at, cell in enumerate(cells) for _ in range(int(cell))]
        return [values[at] for at in indexes], self.names and [self.names[at] for at in indexes]
