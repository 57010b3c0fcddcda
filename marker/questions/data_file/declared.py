"""`Declared`: a question that is built from a file's fields, with each error put at its line."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from marker.errors import InputError
from marker.notation.errors import NotationError
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Call, Expr, Name
from marker.notation.parsing.formula import parse_condition, parse_formula
from marker.notation.parsing.spreadsheet import at_top_level
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.builder import Question
from marker.questions.authoring.loaded import Code
from marker.questions.data_file.advice import number_and_unit, with_mend
from marker.questions.data_file.safety import Sizes
from marker.questions.data_file.temperatures import SCALES, require_comparable, require_one_scale
from marker.questions.graph.model import AuthorError, Graph, Item, Kind, Node
from marker.questions.own_key.rows import KeyRow, RowReader
from marker.questions.yaml_file import Place, YamlFile

_TESTS = ("<", "<=", ">", ">=", "==", "!=", "and", "or", "not", "select")


class Declared(Question):
    """Its formulas are read by the own key's reader, so the two can never differ."""

    def __init__(
        self, file: YamlFile, title: str, topics: Sequence[str], keywords: Sequence[str]
    ) -> None:
        super().__init__(title, topics=topics, keywords=keywords)
        self.file, self._sizes, self._stems = file, Sizes(), dict[tuple[str, ...], str]()

    @property
    def nodes(self) -> dict[str, Node]:
        return self._nodes

    @property
    def code(self) -> Code:
        return self._code

    @property
    def so_far(self) -> Graph:
        return Graph("", self._title, (), dict(self._nodes), {}, ())

    @contextmanager
    def at(self, *place: str | int) -> Iterator[None]:
        """Whatever goes wrong inside is reported at this field."""
        try:
            yield
        except InputError as error:
            if error.problem.file:
                raise
            raise self.file.error(place, error.problem.message) from None
        except (ValueError, ArithmeticError) as error:
            about = f"{place[1]}: " if len(place) > 1 and isinstance(place[1], str) else ""
            message = with_mend(str(error), self.file, self._nodes)
            about *= not message.startswith(about[:-2] + " ")
            raise self.file.error(place, about + message) from None
        except RecursionError:
            raise self.file.error(place, "this is too deeply nested. Simplify it.") from None

    def blame(self, words: str, place: Place) -> None:
        """If draws are rejected for a cause that holds these words, this is the line to mend."""
        self._code.places[words] = self.file.error(place, "").problem.place

    def read(
        self,
        name: str,
        text: str,
        unit: str = "",
        *,
        symbols: Sequence[str] = (),
        choices: Sequence[str] = (),
        positive: str = "",
    ) -> tuple[Kind, Node]:
        """An answer, as a row of an own key. Any new letter among `symbols` is declared."""
        if not symbols and not choices:
            text = self._unit_or_product(text, unit)
        row = KeyRow(
            "", ".", name, text, unit, "", "", " ".join(symbols), "|".join(choices), positive, ""
        )
        known = {each: node.unit for each, node in self._nodes.items() if each.isidentifier()}
        before = set(self._nodes)
        kind, node = RowReader(Path(), {}, known, self._nodes).node(row, ())
        self._free |= {each: frozenset([each]) for each in self._nodes.keys() - before}
        self._sizes.admit(node)
        require_one_scale(node, self._nodes)
        return kind, node

    def _unit_or_product(self, text: str, unit: str) -> str:
        """In a question about a mass m, "2 m" is still a length where a length is wanted."""
        halves = number_and_unit(text) if unit else None
        if not halves or parse_unit(halves[1]).dimension != parse_unit(unit).dimension:
            return text
        number, rest = halves
        if (
            len(scales := {parse_unit(rest).pretty, parse_unit(unit).pretty}) > 1
            and scales & SCALES
        ):
            raise AuthorError(f"write this temperature in {unit}, and not in {rest}.")
        try:
            product = self.formula(text)
            found = dimension_of(product, lambda name: self._nodes[name].dimension, {})
        except NotationError:
            return text
        if found == parse_unit(unit).dimension:
            mend = f"Write {number}*{rest} for the product, or {number} [{rest}] for the unit."
            raise AuthorError(f"'{text}' has two meanings. {mend}")
        return f"{number} [{rest}]"

    def mistaken(self, text: str, answer: Node) -> Expr:
        """A wrong formula for `answer`. It may use Celsius for kelvin, as students do."""
        if answer.terms is not None:
            formula = self.read("value", text, answer.unit.text, symbols=answer.terms)[1].formula
            assert formula is not None
            return formula
        kelvin = parse_unit("K")
        celsius = {n: node for n, node in self._nodes.items() if node.unit.pretty == "°C"}
        self._nodes.update({n: replace(node, unit=kelvin) for n, node in celsius.items()})
        try:
            return self.quantity(text, "K" if answer.unit.pretty == "°C" else answer.unit.text)
        finally:
            self._nodes.update(celsius)

    def require_short(self, text: str) -> None:
        """A formula that will be put into algebra."""
        self._sizes.admit(Node("value", "step", "", formula=self.formula(text), terms=()))

    def quantity(self, text: str, unit: str) -> Expr:
        """A formula, or a number with its unit, that has the dimension of `unit`."""
        formula = self.read("value", text, unit)[1].formula
        assert formula is not None
        return formula

    def formula(self, text: str) -> Expr:
        return parse_formula(text.lstrip("= "), self._nodes)

    def condition(self, text: str) -> Expr:
        found = parse_condition(text.lstrip("= "), self._nodes)
        if not (isinstance(found, Call) and found.function in _TESTS):
            raise AuthorError(f"'{text}' is not a condition. Compare two things, as in a < b.")
        require_comparable(found, self._nodes)
        try:
            dimension_of(found, lambda name: self._nodes[name].dimension, {})
        except ValueError as error:
            mend = "A number takes its unit in square brackets, as in v < 3 [m/s]."
            raise AuthorError(f"{error} {mend}") from None
        return found

    def sides(self, equation: str) -> tuple[Expr, Expr]:
        pieces = at_top_level(equation, "=")
        if len(pieces) != 3:
            raise AuthorError(f"write '{equation}' as an equation, with one = sign.")
        return self.formula(pieces[0].strip()), self.formula(pieces[2].strip())

    def add(self, node: Node, say: str, item: Item | None = None) -> Name:
        """A step of the solution, or with `item` an answer."""
        self._claim(node.name)
        assert node.formula is not None
        self._free[node.name] = self._symbols_in(node.formula)
        if node.terms is None and (letters := self._free[node.name]):
            raise AuthorError(f"it depends on the letter {min(letters)}, so list its 'symbols'.")
        if item is not None:
            return self._ask(replace(item, part=self._part), node, say, not node.options)
        self._print("step", name=node.name, text=say)
        return self._add(node)

    def add_without_value(self, item: Item, say: str) -> None:
        self._claim(item.id)
        self._ask(replace(item, part=self._part), None, say, False)

    def _claim(self, name: str) -> None:
        if name == "pi":
            raise AuthorError("pi is always 3.14159. Choose another name.")
        super()._claim(name)

    def has_entered(self, label: str) -> bool:
        return _path(label) not in self._stems

    def stem(self, label: str, text: str) -> None:
        self._stems[_path(label)] = text

    def enter(self, label: str) -> None:
        """Go on in the part with this label, as "b" or "b(i)". With none, stay where we are."""
        path = _path(label) if label else self._part
        for depth in range(1, len(path) + 1):
            self._part = path[:depth]
            if text := self._stems.pop(self._part, ""):
                self.text(text)


def _path(label: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W_]+", label.lower()))
