"""Named columns of numbers, found among the titles and remarks of a table."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats, Indices
from ..errors import DesignError, DesignWarning
from .cells import SPACES, Cell, Row
from .decimals import decimal_marks, number_in
from .quantities import quantity_in
from .tables import HEAD_ROWS, NO_UNIT, Sheet, UnitSize, read_sheet, split_heading
from .text import FilePath
from .unit_words import angle_unit, length_unit

_COMMENT = ("#", "//", "%", "!", "```")
_TOTAL = re.compile(r"(?i)(?:totals?|sum|summe|gesamt|somme|[σ∑]):?")
# Only this column may hold "3:2". In any other, a colon parts hours from minutes.
_RATIO = "ratio"


def _length_or_angle(word: str) -> str | None:
    return length_unit(word) or angle_unit(word)


@dataclass(frozen=True)
class NumberColumns:
    """Numbers by column name, the unit of each ("" if none), and each row's number."""

    values: dict[str, Floats]
    units: dict[str, str]
    row_numbers: Indices


@dataclass(frozen=True)
class NumberTable:
    """`first` is the index of the first row with `least` numbers."""

    sheet: Sheet
    first: int
    least: int
    #: Whether its numbers may run into thousands, so that 1,500 need not be 1.5.
    large: bool = False
    size_of: UnitSize = _length_or_angle

    @property
    def above(self) -> list[Row]:
        return self.sheet.rows[max(self.first - HEAD_ROWS, 0) : self.first]

    @property
    def has_header(self) -> bool:
        """Whether the row above the numbers has a cell for each of their columns."""
        if not self.above:
            return False
        row, _ = self._headings(self.above[-1], {})
        return len(row.cells) == len(self.sheet.rows[self.first].cells)

    @property
    def number_places(self) -> list[int]:
        cells = self.sheet.rows[self.first].cells
        return [at for at, cell in enumerate(cells) if quantity_in(cell)]

    @cached_property
    def remarks(self) -> list[str]:
        """All that is said of the numbers: above them, beside the first, and in comments."""
        below = [row for row in self.sheet.rows[self.first :] if _is_remark(row)]
        lines = [" ".join(map(str, row.cells))[:500] for row in (*self.above, *below[:HEAD_ROWS])]
        beside = self.sheet.rows[self.first].cells
        return lines + [str(cell)[:500] for cell in beside if cell and not quantity_in(cell)]

    @property
    def notices(self) -> list[DesignWarning]:
        sheet, found = self.sheet, self.sheet.notices
        if hidden := [row.number for row in sheet.rows if row.number in sheet.hidden_rows]:
            message = (
                f"{sheet.source} has {len(hidden)} hidden rows, from row {hidden[0]} on. "
                "They were read like the others; delete those that do not belong."
            )
            found.append(DesignWarning("hidden_rows", message))
        # A closing row of sums needs no word.
        for row in sheet.rows[:-1]:
            if _is_total(row) and _count_numbers(row) >= self.least:
                message = (
                    f"{sheet.source}, row {row.number}, was left out as a row of totals. If it "
                    "holds data, give it another label."
                )
                return [*found, DesignWarning("totals_left_out", message)]
        return found

    def headed(self, known: Mapping[str, str], names: Sequence[str]) -> NumberColumns | None:
        """By the last row above the numbers with all `names`; `known` maps headings to names."""
        for row in reversed(self.above):
            row, headings = self._headings(row, known)
            found = [name for name, _ in headings]
            if all(name in found for name in names):
                places = {name: column for column, name in enumerate(found) if name}
                for name, column in places.items():
                    if found.count(name) > 1:
                        raise DesignError(
                            f"{self.sheet.place(row, column)} is a second column {name}. "
                            "Keep one of them."
                        )
                units = {name: headings[column][1] for name, column in places.items()}
                return self.columns(places, row, self._with_unit_row(row, places, units))
        return None

    def in_order(
        self, known: Mapping[str, str], names: Sequence[str], optional: Sequence[str] = ()
    ) -> NumberColumns:
        """For a table whose header, if it has one, does not name every column."""
        places, wanted = self.number_places, (*names, *optional)
        headings = self.nearest_headings(known, names)
        if len(places) > len(wanted):
            raise self.unheaded(wanted)
        named = dict(zip(wanted, places, strict=False))
        return self.columns(named, None, {name: headings.get(at, "") for name, at in named.items()})

    def unheaded(self, names: Sequence[str]) -> DesignError:
        return DesignError(
            f"{self.sheet.source}, row {self.sheet.rows[self.first].number}, has "
            f"{len(self.number_places)} numbers, and no header says which are {', '.join(names)}. "
            "Add one; if commas are decimal marks, write points."
        )

    def nearest_headings(self, known: Mapping[str, str], names: Sequence[str]) -> dict[int, str]:
        """The unit in each heading just above the numbers. Refuses names in the wrong place."""
        if not self.has_header:
            return {}
        row, headings = self._headings(self.above[-1], known)
        found = [name for name, _ in headings]
        # Taking such columns in order could swap them.
        places = zip(names, self.number_places, strict=False)
        if any(name in found and found.index(name) != at for name, at in places):
            missing = next(name for name in names if name not in found)
            raise DesignError(
                f"{self.sheet.source}, row {row.number}, has no column named {missing}. "
                f"Head the columns {', '.join(names)}."
            )
        units = enumerate(unit for _, unit in headings)
        return {at: unit for at, unit in units if length_unit(unit) or angle_unit(unit)}

    def columns(
        self, places: Mapping[str, int], header: Row | None = None, units: Mapping[str, str] = {}
    ) -> NumberColumns:
        sheet, below = self.sheet, header.number if header else 0
        rows = [row for row in sheet.rows if row.number > below and not _is_remark(row)]
        # A first row with a cell missing is data too, and must not be dropped as a title.
        start = next(i for i, row in enumerate(rows) if _is_data(row, self.least, bool(header)))
        rows = rows[start:]
        width = len((header or sheet.rows[self.first]).cells)
        for row in rows:
            sheet.check_width(row, width)
        marks = decimal_marks(_digits(cell) for row in rows for cell in row.cells)
        marks = sheet.trusted_marks(marks, True) if self.large else marks or {".", ","}
        read = {
            name: _numbers(sheet, rows, at, name, marks, units.get(name, ""))
            for name, at in places.items()
        }
        return NumberColumns(
            {name: values for name, (values, _) in read.items()},
            {name: unit for name, (_, unit) in read.items()},
            np.array([row.number for row in rows]),
        )

    def _headings(self, row: Row, known: Mapping[str, str]) -> tuple[Row, list[tuple[str, str]]]:
        """Each heading's name, "" if it is not known, and its unit."""
        if row.cells[0] in _COMMENT and self.sheet.separator == SPACES:
            row = Row(row.number, row.cells[1:])
        return row, [_heading(cell, known) for cell in row.cells]

    def _with_unit_row(
        self, header: Row, places: Mapping[str, int], units: dict[str, str]
    ) -> dict[str, str]:
        """The headings' units, and those that stand in a row of their own under the headings."""
        columns = set(places.values())
        below = (row for row in reversed(self.above) if row.number > header.number)
        rows = [found for row in below if (found := self._as_units(row, columns, header))]
        if not rows:
            return units
        # A subtitle has fewer cells. Of equal rows, the last is nearest to the numbers.
        row = max(rows, key=lambda row: sum(at < len(row.cells) for at in columns))
        return {
            name: self.sheet.unit_of(row, at, units[name], self.size_of)
            for name, at in places.items()
        }

    def _as_units(self, row: Row, columns: Collection[int], header: Row) -> Row | None:
        """A row above the numbers with its cells under their columns, if they can be units."""
        if _count_numbers(row):
            return None
        first, *others = cells = [str(cell).strip("[]() ") for cell in row.cells]
        if not _is_remark(row):
            # Further up, it is a subtitle unless it has a known unit.
            return row if row is self.above[-1] or any(map(self.size_of, cells)) else None
        if 0 not in columns and first.lower().startswith("unit"):
            return row
        # A comment can say anything, so it must have a plain unit for every column.
        for words in cells, [word for word in (first.lstrip("#/%! ["), *others) if word]:
            plain = (word in (*NO_UNIT, "%") or self.size_of(word) for word in words)
            if len(words) == len(header.cells) and all(plain):
                return Row(row.number, [*words])
        return None


def read_number_table(path: FilePath, names: Sequence[str]) -> NumberTable:
    """Refused unless it has as many columns of numbers as `names`."""
    least = len(names)
    sheet = read_sheet(path, lambda rows, _: _numeric_fit(rows, least))
    first = next((i for i, row in enumerate(sheet.rows) if _is_numeric(row, least)), None)
    if first is None:
        raise DesignError(
            f"{path} has no row of {least} numbers. Give the columns {', '.join(names)}."
        )
    return NumberTable(sheet, first, least)


def read_columns(
    path: FilePath,
    names: Sequence[str],
    *,
    optional: Sequence[str] = (),
    aliases: Mapping[str, str] | None = None,
) -> NumberColumns:
    """Columns of finite numbers, found by their lower-case names in the header.

    Without a header they are taken in order: `names`, then `optional`. `aliases` maps other
    headings to these names. Titles above the table, comment lines and other columns are skipped.
    """
    table = read_number_table(path, names)
    known = {name: name for name in (*names, *optional)} | dict(aliases or {})
    return table.headed(known, names) or table.in_order(known, names, optional)


def heading_key(cell: Cell) -> str:
    """What a heading is looked up by."""
    return re.sub(r"[\s_,-]+", "_", split_heading(cell)[0].lower())


def _heading(cell: Cell, known: Mapping[str, str]) -> tuple[str, str]:
    name, unit = split_heading(cell)
    if (whole := heading_key(cell)) in known:
        return known[whole], unit
    bare = re.fullmatch(r'(.+?)[\s_,-]*(["″°])', name) or re.fullmatch(r"(.*\D)[\s_,-](\S+)", name)
    if bare and (length_unit(bare[2]) or angle_unit(bare[2])):
        return _heading(bare[1].rstrip(" _,-"), known)[0], bare[2]
    return "", unit


def _count_numbers(row: Row) -> int:
    return sum(quantity_in(cell) is not None for cell in row.cells)


def _is_remark(row: Row) -> bool:
    first = str(row.cells[0])
    if first.startswith(_COMMENT):
        return not re.fullmatch(r"#[A-Z/0]+[!?]|#N/A|###+", first)
    return _is_total(row) or (first[:4].lower() in ("unit", "all ") and not _count_numbers(row))


def _is_total(row: Row) -> bool:
    return bool(_TOTAL.fullmatch(str(next(cell for cell in row.cells if cell != ""))))


def _is_numeric(row: Row, least: int) -> bool:
    """Whether it has enough numbers, and is not a title with some numbers in it."""
    count = _count_numbers(row)
    words = sum(cell != "" for cell in row.cells) - count
    percents = sum(str(cell).endswith("%") for cell in row.cells)
    titled = (not quantity_in(row.cells[0]) and words > count) or percents == count
    return count >= least and not titled and not _is_remark(row)


def _is_data(row: Row, least: int, headed: bool) -> bool:
    if headed:
        # A subtitle may give a scale, such as 1:1.
        return any(quantity_in(cell) and ":" not in str(cell) for cell in row.cells)
    return _is_numeric(row, least) or (len(row.cells) > 1 and number_in(row.cells[0]) is not None)


def _numeric_fit(rows: list[Row], least: int) -> float:
    counts = ((_count_numbers(row), sum(cell != "" for cell in row.cells)) for row in rows)
    return sum(numbers / cells for numbers, cells in counts if numbers >= least)


def _digits(cell: Cell) -> Cell:
    plain = not isinstance(cell, str) or cell[-1:].isdigit()
    return found.digits if not plain and (found := quantity_in(cell)) else cell


def _numbers(
    sheet: Sheet, rows: list[Row], column: int, name: str, marks: set[str], unit: str
) -> tuple[Floats, str]:
    """With their unit: the heading's, or the one that the cells carry."""
    values = np.empty(len(rows))
    for index, row in enumerate(rows):
        cell = row.cells[column] if column < len(row.cells) else ""
        found = quantity_in(cell)
        if found is None or (":" in str(cell) and name != _RATIO):
            held = f'holds "{str(cell)[:40]}"' if cell else "is empty"
            raise DesignError(
                f"{sheet.place(row, column)} {held}, where {name} needs a finite number. "
                "Correct it, or remove the row."
            )
        own = "" if found.unit == "%" and name == _RATIO and unit != "%" else found.unit
        if own and unit and own != (_length_or_angle(unit) or unit):
            raise DesignError(
                f'{sheet.place(row, column)} holds "{str(cell)[:40]}", but {name} is in {unit}. '
                "Use one unit for the whole column."
            )
        if isinstance(cell, str):
            sheet.check_mark(row, column, found.digits, marks)
        values[index], unit = found.value, unit or own
    return values, unit
