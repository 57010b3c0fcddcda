"""The rows of an own key as nodes. A question's YAML file has its answers read here too."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from marker.errors import InputError, printable
from marker.notation.characters import normalise
from marker.notation.errors import NotationError
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in, substitute
from marker.notation.formulas.printing import name_latex, to_text
from marker.notation.labels import not_asked_for
from marker.notation.parsing.formula import parse_formula
from marker.notation.parsing.spreadsheet import is_equation
from marker.notation.quantities.numerals import locale_for
from marker.notation.quantities.quantity import may_be_negative, read_quantity
from marker.notation.quantities.reference import check_reference, reference_quantity, without_label
from marker.notation.quantities.sense import check_sense
from marker.notation.tolerance import parse_tolerance
from marker.notation.units.model import NO_UNIT, Unit
from marker.notation.units.parsing import describe, parse_unit
from marker.questions.graph.model import Item, Kind, Node
from marker.questions.own_key.conversions import in_si

KEY_COLUMNS = (
    "item", "answer", "unit", "tolerance", "marks", "symbols", "choices", "positive", "prompt",
    "kind",
)  # fmt: skip


@dataclass(frozen=True)
class KeyRow:
    place: str
    decimal: str
    item: str
    answer: str
    unit: str
    tolerance: str
    marks: str
    symbols: str
    choices: str
    positive: str
    prompt: str
    kind: str = ""

    @property
    def is_written(self) -> bool:
        return self.kind.casefold() == "written"

    @property
    def sense(self) -> str | None:
        return self.positive.lower() or None

    @property
    def terms(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(re.findall(r"[^\s,;]+", self.symbols)))


@dataclass
class RowReader:
    """Adds each row after the rows that it uses, wherever they stand in the key."""

    path: Path
    rows: Mapping[str, KeyRow]
    data: Mapping[str, Unit | InputError]
    nodes: dict[str, Node] = field(default_factory=dict)
    items: dict[str, Item] = field(default_factory=dict)
    rubric: dict[str, dict[str, str]] = field(default_factory=dict)

    def add(self, row: KeyRow, waiting: tuple[str, ...]) -> None:
        if row.item in self.items:
            return
        if row.item in waiting:
            cycle = " → ".join((*waiting[waiting.index(row.item) :], row.item))
            message = f"these items depend on each other in a cycle: {cycle}. Break it."
            raise InputError(message, self.path, row.place)
        prompt = (row.prompt or row.item).replace("$", r"\$").replace("[[", "[ [")
        if row.is_written:
            self._add_written(row, prompt)
            return
        if row.terms:
            others = [name for name in self.rows if name != row.item]
            row = replace(row, answer=without_label(row.answer, (*others, *self.data, *row.terms)))
        try:
            check_sense(row.sense)
            kind, node = self.node(row, (*waiting, row.item))
            self.rubric[row.item] = _rule(row, node)
        except NotationError as error:
            raise InputError(f"{printable(row.item)}: {error}", self.path, row.place) from None
        self.nodes[row.item] = node
        equation = kind == "expression" and is_equation(row.answer)
        self.items[row.item] = Item(row.item, (), kind, prompt, equation, row.sense)

    def _add_written(self, row: KeyRow, prompt: str) -> None:
        try:
            marks = _rule(replace(row, tolerance=""), Node(row.item, "step", ""))
        except NotationError as error:
            raise InputError(f"{printable(row.item)}: {error}", self.path, row.place) from None
        self.rubric[row.item] = marks | {"model": row.answer.replace("$", r"\$")}
        self.items[row.item] = Item(row.item, (), "written", prompt)

    def node(self, row: KeyRow, waiting: tuple[str, ...]) -> tuple[Kind, Node]:
        unit, text = parse_unit(row.unit.removeprefix("-")), row.answer.lstrip("= ")
        node = Node(row.item, "step", _latex(row.item), unit, unit.dimension)
        if row.choices:
            options = tuple(filter(None, map(str.strip, row.choices.split("|"))))
            folded = [option.casefold() for option in options]
            if row.answer.casefold() not in folded:
                raise NotationError(f"the answer must be one of the choices, {row.choices}.")
            return "choice", replace(
                node, formula=Number(folded.index(row.answer.casefold())), options=options
            )
        try:
            formula = parse_formula(text, [*self.rows, *self.data, *row.terms])
        except NotationError:
            if row.terms or (constant := _constant(text, node, row)) is None:
                raise
            return "number", constant
        if not names_in(formula) and not row.terms and (constant := _constant(text, node, row)):
            return "number", constant
        if is_equation(text) and not row.terms:
            raise NotationError("an equation needs its letters listed under 'symbols'.")
        for name in dict.fromkeys((*names_in(formula), *row.terms)):
            self._declare(name, row, waiting)
        if row.terms:
            _require_real(formula, row.terms)
            return "expression", self._algebraic(row, node, formula)
        if used := [
            n for n in names_in(formula) if self.nodes[n].terms is not None or self.nodes[n].options
        ]:
            raise NotationError(f"{used[0]} is not a number, so list this row's 'symbols' too.")
        if re.search(r"\blog\s*\(", text, re.IGNORECASE):
            raise NotationError("log has two meanings. Write ln or log10.")
        formula = in_si(formula, unit, {name: self.nodes[name].unit for name in names_in(formula)})
        found = dimension_of(formula, lambda name: self.nodes[name].dimension, {})
        if found not in (None, unit.dimension):
            assert found is not None
            stated = (
                f"its unit, {unit.text}, is {describe(unit.dimension)}"
                if unit.text
                else "it has no unit"
            )
            raise NotationError(
                f"the formula gives {describe(found)}, but {stated}. Mend one of them; a constant "
                "takes its unit in square brackets, as in 9.81 [m/s^2]."
            )
        return "number", replace(node, formula=formula)

    def _declare(self, name: str, row: KeyRow, waiting: tuple[str, ...]) -> None:
        if name in self.nodes:
            return
        if name in self.rows and self.rows[name].is_written:
            raise NotationError(f"{name} is marked by a person, so no formula can use it.")
        if name in self.rows:
            self.add(self.rows[name], waiting)
        elif name in self.data:
            unit = self.data[name]
            if isinstance(unit, InputError):
                raise unit
            self.nodes[name] = Node(name, "given", _latex(name), unit, unit.dimension)
        elif name.isidentifier():
            self.nodes[name] = Node(name, "symbol", _latex(name))
        else:
            raise NotationError(f"'{printable(name)}' cannot be a symbol: use letters and digits.")

    def _algebraic(self, row: KeyRow, node: Node, formula: Expr) -> Node:
        """A formula's numbers are in its row's unit, and its symbols are taken as SI."""
        inputs = [self.nodes[name] for name in names_in(formula) if name not in row.terms]
        terms = dict.fromkeys((*row.terms, *(t for each in inputs for t in each.terms or ())))
        scaled = [each for each in inputs if each.unit.factor != 1]
        if scaled and not node.unit.text:
            raise NotationError(
                f"{scaled[0].name} is in {scaled[0].unit.text}: give this row's unit."
            )
        if any(each.unit.text for each in inputs):
            earlier = (each for each in scaled if each.terms is not None)
            formula = substitute(formula, {e.name: Name(e.name) * e.unit.factor for e in earlier})
            formula = formula if node.unit.factor == 1 else formula / node.unit.factor
        return replace(node, formula=formula, terms=tuple(terms), dimension=None)


def _constant(text: str, node: Node, row: KeyRow) -> Node | None:
    """A number, in the row's unit or with its own."""
    check_reference(text, row.sense)
    if may_be_negative(text):
        raise NotationError(f"brackets may mean that {text} is negative. Write it without them.")
    if not node.unit.text:
        try:
            unit = reference_quantity(text, row.sense)[1]
            node = replace(node, unit=unit, dimension=unit.dimension)
        except NotationError:
            pass
    reading = read_quantity(
        text, node.unit, positive=row.sense, locale=locale_for(row.decimal, "en")
    )
    if reading.fault == "wrong":
        raise NotationError(reading.reason)
    # In a key, the W/2 of "W/2 = 30" can only be working.
    harmless = ("", not_asked_for(normalise(text).partition("=")[0].strip()))
    sure = [meaning.value.value for meaning in reading.meanings if meaning.doubt in harmless]
    if not sure:
        return None
    number = Number(float(f"{sure[0] / node.unit.factor:.14g}"))
    return replace(node, formula=number if node.unit == NO_UNIT else number * UnitOf(node.unit))


def _require_real(formula: Expr, symbols: Sequence[str]) -> None:
    """Refuse a formula that no answer could be compared with. Data may have either sign."""
    from marker.notation.equivalence.formulas import same_formula  # NumPy is slow to import

    if not isinstance(formula, Call):
        return
    if not set(names_in(formula)) <= set(symbols):
        for part in formula.arguments:
            _require_real(part, symbols)
    elif same_formula(formula, formula, tolerance=0) is None:
        raise NotationError(
            f"{to_text(formula)} has no real value for most positive values of its symbols, so no "
            "answer could be compared with it. Write (-1)^n as cos(n*pi), and a negative "
            "quantity as minus a positive symbol."
        )


def _rule(row: KeyRow, node: Node) -> dict[str, str]:
    try:
        marks = float(row.marks.replace(",", ".") or 1)
    except ValueError:
        marks = math.nan
    if not 0 < marks <= 1000:
        raise NotationError(f"marks must be a positive number, not '{printable(row.marks)}'.")
    if not row.tolerance:
        return {"marks": repr(marks)}
    text = re.sub(r"(?<=\d),(?=\d)", ".", row.tolerance)
    parse_tolerance(text).check(node.unit)
    return {"marks": repr(marks), "tolerance": text}


def _latex(name: str) -> str:
    if name.isidentifier() and name.isascii():
        return name_latex(name)
    words = " ".join(re.findall(r"[^\W_]+", name))
    return rf"\text{{{words}}}"
