"""What an author may write in a formula beyond arithmetic and the solver's functions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from marker.notation.formulas.expr import Expr, Name, Operand, UnitOf, call
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.draws import Draw, Lookup
from marker.questions.graph.model import AuthorError


def unit(text: str) -> Expr:
    """One of a unit, for a constant or an empirical rule: `100 * unit("mm")`."""
    return UnitOf(parse_unit(text))


def at(formula: Expr, **values: Operand) -> Expr:
    """`formula` with some symbols or givens replaced: `at(moment, x=L / 2)`."""
    return call("at", formula, *(part for n, v in values.items() for part in (Name(n), v)))


def derivative(formula: Expr, symbol: Name) -> Expr:
    return call("derivative", formula, Name(symbol.name))


def root(formula: Expr, symbol: Name, low: Operand, high: Operand) -> Expr:
    """The lowest value of `symbol` in the range at which `formula` changes sign."""
    return call("root", formula, Name(symbol.name), low, high)


def minimiser(formula: Expr, symbol: Name, low: Operand, high: Operand) -> Expr:
    """The value of `symbol` in the range at which `formula` is least."""
    return call("minimiser", formula, Name(symbol.name), low, high)


def integral(formula: Expr, symbol: Name, low: Operand, high: Operand) -> Expr:
    """A definite integral, as a number."""
    return call("integral", formula, Name(symbol.name), low, high)


@dataclass(frozen=True, slots=True)
class Choice(Name):
    """A given or an item whose value is one of some options."""

    options: tuple[str, ...]

    def select(self, values: Mapping[str, Operand]) -> Expr:
        """A formula that depends on the option: `axis.select({"minor": r, "major": r_major})`."""
        self._require_all(values)
        return call("select", Name(self.name), *(values[option] for option in self.options))

    def lookup(
        self, table: Mapping[str, float] | Callable[[str], float], *, figures: int = 3
    ) -> Draw:
        """A draw that follows this pick.

        A table holds values in the given's unit. A function returns SI, as the solver does, and
        its value is rounded to `figures`.
        """
        if not callable(table):
            self._require_all(table)
        return Lookup(self.name, table, figures)

    def _require_all(self, values: Mapping[str, object]) -> None:
        if missing := [option for option in self.options if option not in values]:
            raise AuthorError(f"give a value for '{missing[0]}', an option of {self.name}.")
