"""An answer's formula as its working: arithmetic in which the student's earlier answers show."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

from marker.notation.errors import NotationError
from marker.notation.parsing.formula import read_arithmetic
from marker.notation.quantities.numerals import locale_for
from marker.notation.quantities.quantity import read_quantity
from marker.notation.reading import MAX_ANSWER_LENGTH
from marker.notation.units.parsing import parse_unit
from marker.spreadsheets.answers.columns import Layout
from marker.spreadsheets.answers.labels import Labels
from marker.spreadsheets.formats.arithmetic import (
    NotArithmetic,
    Term,
    bracketed,
    per_cent,
    written_out,
)
from marker.spreadsheets.formats.cells import Look, shown_as
from marker.spreadsheets.formats.formula_cells import ADDRESS, column_index
from marker.spreadsheets.formats.sheet import BLANK, Cell, Formula, Row, Sheet

_LARGEST_RANGE = 200
_NUMBER = re.compile(r"([-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?) ?(%|[^\W\d].{0,20})?")
_DECIMAL_COMMA = re.compile(r"(?:sum|sumsq|product|average|max|min|log)\(.*(?<![\w$])\d+,\d", re.I)
_ANGLE = re.compile(r"\b(a?)(?:sin|cos|tan)2?\(")


@dataclass(frozen=True)
class Asked:
    """`in_words` are the items whose answer is no number, and `symbols` each item's own names."""

    units: Mapping[str, str] = field(default_factory=dict)
    in_words: Set[str] = frozenset()
    symbols: Mapping[str, Set[str]] = field(default_factory=dict)
    locale: str = "en"


class _Place(NamedTuple):
    sheet: int
    row: int
    column: int


class _Typed(NamedTuple):
    """A formula kept as text may go on to give its unit, or its result: `=C9*2 = 160 kN`."""

    formula: str
    unit: str
    result: str

    @classmethod
    def of(cls, text: str) -> "_Typed":
        formula, _, result = text[1:].partition("=")
        before, _, unit = formula.strip().rpartition(" ")
        if re.search(r"[\d)]$", before) and unit[:1].isalpha() and not ADDRESS.search(unit):
            with suppress(NotationError):
                parse_unit(unit)
                return cls(before, unit, result.strip())
        return cls(formula, "", result.strip())


def with_working(layout: Layout, sheets: Sequence[Sheet], labels: Labels, asked: Asked) -> Layout:
    """The table with the formula in each answer box written out, and worked out if need be."""
    table, book = layout.table, _Book(layout, sheets, labels, asked)
    rows = list(table.sheet.rows)
    for index in range(table.start + 1, len(rows)):
        row = rows[index]
        formulas = [at for at, cell in row.cells.items() if cell.formula or cell.text[:1] == "="]
        if formulas:
            worked = {at: book.answer(row.number, at) for at in formulas}
            rows[index] = replace(row, cells={**row.cells, **worked})
    return replace(layout, table=replace(table, sheet=replace(table.sheet, rows=rows)))


def _is_text_formula(cell: Cell) -> bool:
    """A box is formatted as text, so a spreadsheet keeps a formula in it just as it was typed."""
    return cell.text[:1] == "=" and not cell.formula and not cell.doubt


def _may_be_in_degrees(arithmetic: str) -> bool:
    """Whether an angle is taken or given with nothing to show that it is in radians."""
    return len(set(_ANGLE.findall(arithmetic))) == 1 and "pi" not in arithmetic


@dataclass
class _Book:
    layout: Layout
    sheets: Sequence[Sheet]
    labels: Labels
    asked: Asked
    _terms: dict[_Place, Term | None] = field(default_factory=dict)

    @cached_property
    def _home(self) -> int:
        return next(n for n, sheet in enumerate(self.sheets) if sheet is self.layout.table.sheet)

    @cached_property
    def _rows(self) -> list[dict[int, Row]]:
        return [{row.number: row for row in sheet.rows} for sheet in self.sheets]

    def _cell(self, place: _Place) -> Cell:
        row = self._rows[place.sheet].get(place.row)
        return row.at(place.column) if row else BLANK

    def _label(self, place: _Place) -> str | None:
        """The item whose answer box this is."""
        layout = self.layout
        if place.sheet != self._home or place.row <= layout.table.heading_row.number:
            return None
        if layout.items:
            return layout.items.get(place.column)
        if place.column != layout.columns["answer"]:
            return None
        item = self.labels.match(self._cell(place._replace(column=layout.columns["item"])).text)
        return item.label if item else None

    def answer(self, row: int, column: int) -> Cell:
        place = _Place(self._home, row, column)
        cell, label = self._cell(place), self._label(place)
        if label is None or label in self.asked.in_words:
            return cell
        term = self._formula(place, 0)
        if term is None or not (term.sure or (cell.formula and not cell.formula.show)):
            return cell
        if cell.formula:
            cell = cell.formula.show(term.value) if cell.formula.show else cell
        else:
            _, unit, result = _Typed.of(cell.text)
            cell = Cell(result) if result else shown_as(term.value, Look(after=unit))
        return replace(cell, working=term.text if len(term.text) <= MAX_ANSWER_LENGTH else "")

    def _formula(self, place: _Place, depth: int) -> Term | None:
        """The cell's formula written out, if it has one that can be."""
        if place not in self._terms:
            self._terms[place] = None  # which is what a cycle finds
            cell = self._cell(place)
            with suppress(NotArithmetic):
                if cell.formula:
                    self._terms[place] = self._stored(place, cell.formula, depth)
                elif _is_text_formula(cell):
                    self._terms[place] = self._typed(place, _Typed.of(cell.text).formula, depth)
        return self._terms[place]

    def _stored(self, place: _Place, formula: Formula, depth: int) -> Term:
        term = written_out(formula.text, partial(self._lookup, place, formula), depth)
        if formula.show or self._cell(place).doubt:
            return term
        # The two differ where a spreadsheet's SUM passes over numbers that are kept as text.
        if not math.isclose(term.value, self._number(place).value, rel_tol=1e-9, abs_tol=1e-12):
            raise NotArithmetic
        return term._replace(sure=True)

    def _typed(self, place: _Place, text: str, depth: int) -> Term:
        """Its author never saw a result, so nothing is taken that could be meant another way."""
        names = {f"{found[2]}{found[4]}".upper() for found in ADDRESS.finditer(text)}
        label = self._label(place)
        if not names.isdisjoint(self.asked.symbols.get(label or "", ())):
            raise NotArithmetic
        if _DECIMAL_COMMA.search(text[:MAX_ANSWER_LENGTH]) or (
            label and not names and read_arithmetic(text)
        ):
            raise NotArithmetic  # it is read as any typed answer is
        term = written_out(text, partial(self._lookup, place, Formula(text)), depth)
        return term._replace(sure=term.sure and not _may_be_in_degrees(term.text))

    def _lookup(self, source: _Place, formula: Formula, reference: str, depth: int) -> list[Term]:
        terms = []
        for place in self._places(source, formula, reference):
            if _is_text_formula(self._cell(source)) and not self._is_theirs(source, place):
                raise NotArithmetic
            if not self._cell(place).blank:
                terms.append(self._referred_to(place, depth))
            elif ":" not in reference or self._label(place):
                terms.append(bracketed(0, sure=False))
        return terms

    def _places(self, source: _Place, formula: Formula, reference: str) -> Iterator[_Place]:
        name, _, addresses = reference.rpartition("!")
        names = [sheet.name.casefold() for sheet in self.sheets]
        name = name.strip("'").casefold()
        if name and name not in names:
            raise NotArithmetic
        sheet = names.index(name) if name else source.sheet
        rows, columns = [], []
        for fixed_column, letters, fixed_row, digits in ADDRESS.findall(addresses):
            rows.append(int(digits) + (0 if fixed_row else formula.down))
            columns.append(column_index(letters) + (0 if fixed_column else formula.across))
        down, across = range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1)
        if len(down) * len(across) > _LARGEST_RANGE:
            raise NotArithmetic
        return (_Place(sheet, row, column) for row in down for column in across)

    def _is_theirs(self, source: _Place, place: _Place) -> bool:
        """Whether the cell is this student's work, and not another's, an id or an item's marks."""
        layout = self.layout
        if place.sheet != self._home:
            return True
        if layout.items:
            return place.row == source.row and place.column not in layout.columns.values()
        if place.row <= layout.table.heading_row.number:
            return place.column not in layout.table.headings
        if not self._label(place._replace(column=layout.columns["answer"])):
            return True
        owners = [layout.columns[name] for name in ("student", "email") if name in layout.columns]
        return (place.column not in layout.table.headings or bool(self._label(place))) and all(
            self._cell(place._replace(column=at)) == self._cell(source._replace(column=at))
            for at in owners
        )

    def _referred_to(self, place: _Place, depth: int) -> Term:
        """An answer is given as its number. Rough work is written out in its turn."""
        label = self._label(place)
        if label in self.asked.in_words:
            raise NotArithmetic
        term, cell = self._formula(place, depth), self._cell(place)
        if term is None or (_is_text_formula(cell) and _Typed.of(cell.text).result):
            return self._number(place)
        if label or len(term.text) > MAX_ANSWER_LENGTH:
            return bracketed(term.value, term.sure)
        return term

    def _number(self, place: _Place) -> Term:
        """The number in a cell as it was written, whatever unit follows it."""
        cell, label = self._cell(place), self._label(place)
        if cell.doubt:
            raise NotArithmetic
        if _is_text_formula(cell) and (result := _Typed.of(cell.text).result):
            cell = Cell(result)
        plain = _NUMBER.fullmatch(cell.text)
        if plain and cell.decimal == ".":
            number = bracketed(float(plain[1]))
        else:
            unit = self.asked.units.get(label or "") or (plain and plain[2]) or ""
            number = self._as_written(cell, unit)
        return per_cent(number) if cell.text.endswith("%") else number

    def _as_written(self, cell: Cell, unit: str) -> Term:
        """It is not sure in a unit other than its box's, which a formula may or may not convert."""
        locale = locale_for(cell.decimal, self.asked.locale)
        try:
            wanted = parse_unit(unit)
        except NotationError:
            raise NotArithmetic from None
        reading = read_quantity(cell.text, wanted, locale=locale)
        if not reading.meanings or reading.meanings[0].doubt:
            raise NotArithmetic
        amount = reading.meanings[0].value
        number = float(f"{amount.value / amount.scale:.14g}")
        return bracketed(number, sure=math.isclose(amount.scale, wanted.factor))
