"""A derived step as a crib prints it: the forces by name, and then their values.

Each lever arm is already worked out, and no sign is left inside a product.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import product

from marker.documents.views.hand_terms import Piece, Sum, Term, bracketed
from marker.notation.formulas.chains import Signed, factors_of, product_of, sum_of, terms_of
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in, walk
from marker.notation.formulas.printing import ATOM, SUM, Printed, quantity_printed, typeset
from marker.notation.formulas.readable import FIGURES, readable
from marker.notation.units.model import Dimension
from marker.notation.units.parsing import parse_unit
from marker.notation.units.systems import System
from marker.questions.graph.model import ASIDE
from marker.questions.graph.variant import Variant

_LENGTH, _INTENSITY, _GRADIENT, _RIGIDITY = (
    parse_unit(unit).dimension for unit in ("m", "N/m", "N/m^2", "N*m^2")
)
_ONE_SYMBOL = re.compile(r"\\?[A-Za-z]+([_^](\w|(\\mathrm)?\{\w+\}))*")
_MOST_NAMED = 7  # factors in a line of numbers that is worth writing twice


@dataclass(frozen=True)
class HandWorking:
    """`named` are the steps that the reader has seen, and that may stand as their symbols."""

    variant: Variant
    system: System
    named: Collection[str] = ()

    def line(self, formula: Expr) -> str:
        """One side of an equation. Forces in symbols are long, so they go by their names."""
        named = [n for n in names_in(formula) if n in self.named and self._is_lettered(Name(n))]
        return replace(self, named=named)._sum(formula).latex()

    def stages(self, name: str) -> list[str]:
        """What comes between a step's symbol and its result."""
        node = self.variant.graph.nodes[name]
        assert node.formula is not None
        by_name, by_value = self._sum(node.formula), replace(self, named=())._sum(node.formula)
        if node.formula == Number(0):
            return []
        if node.terms is not None:
            result = _characters(self.variant.printed(name).text)
            first = by_name if self._are_all_named(node.formula) else by_value
            stages = (first.latex(), *self._term_by_term(node.formula))
            return [each for each in stages if _characters(each) != result]
        text, unit = by_value.latex(), self.system.unit(node.unit.dimension)
        if unit is not None and unit.factor != node.unit.factor:  # the result is in another unit
            text = rf"{bracketed(text) if len(by_value.terms) > 1 else text}\;{unit.latex}"
        names = by_name.latex()
        is_telling = _size(by_name) <= _MOST_NAMED and not re.search(r"\d\^", names)  # as 6³V
        is_telling &= by_name != by_value and self._are_all_named(node.formula)
        return [names, text] if is_telling else [text]

    def _are_all_named(self, formula: Expr) -> bool:
        """Names do not stand among the values from a table."""
        nodes = self.variant.graph.nodes
        steps = (nodes[name] for name in names_in(formula) if nodes[name].role == "step")
        return all(each.name in self.named or each.latex.startswith(r"\sum") for each in steps)

    def _term_by_term(self, formula: Expr) -> list[str]:
        terms = self._multiplied_out(formula)
        if len(terms) < 2:
            return []
        tidied = sum_of([(sign, self._tidied(term)) for sign, term in terms])
        return [self._letters(tidied).latex()]

    def _multiplied_out(self, expr: Expr) -> list[Signed]:
        if not isinstance(expr, Call) or self._is_one_quantity(expr):
            return [(1, expr)]
        if expr.function == "neg":
            return [(-sign, term) for sign, term in self._multiplied_out(expr.arguments[0])]
        if expr.function in ("+", "-"):
            parts = ((sign, self._multiplied_out(part)) for sign, part in terms_of(expr))
            return [(sign * own, term) for sign, terms in parts for own, term in terms]
        if expr.function not in ("*", "/"):
            return [(1, expr)]
        left, right = expr.arguments
        rights = self._multiplied_out(right) if expr.function == "*" else [(1, right)]
        pairs = product(self._multiplied_out(left), rights)
        return [(m * n, Call(expr.function, (a, b))) for (m, a), (n, b) in pairs]

    def _sum(self, expr: Expr) -> Sum:
        expr = self._settled(expr)
        if not isinstance(expr, Call) or self._is_one_quantity(expr):
            return self._value(expr)
        first, last = expr.arguments[0], expr.arguments[-1]
        match expr.function:
            case "neg":
                return self._sum(first).negated
            case "+":
                return Sum(self._sum(first).terms + self._sum(last).terms)
            case "-":
                return Sum(self._sum(first).terms + self._sum(last).negated.terms)
            case "*":
                return Sum((self._sum(first).as_term.times(self._sum(last).as_term),))
            case "/":
                return self._quotient(first, last)
            case "^" if isinstance(last, Number):
                return _power(self._sum(first), int(last.value))
        return _function(expr, [self._sum(each) for each in expr.arguments])

    def _quotient(self, top: Expr, bottom: Expr) -> Sum:
        """In symbols, a slope such as L over √2 L is cancelled, and a fraction below is turned."""
        match top:
            case Call("*", (rest, side)) if self._is_slope_in_letters(side / bottom):
                if not names_in(ratio := self._tidied(side / bottom)):
                    return Sum((self._letters(ratio).as_term.times(self._sum(rest).as_term),))
        over, divisor = self._sum(bottom).as_term.inverse, _only_piece(self._sum(bottom))
        if divisor is not None and divisor.has_fraction:
            over = self._letters(self._tidied(1 / bottom)).as_term
        return Sum((self._sum(top).as_term.times(over),))

    def _is_slope_in_letters(self, ratio: Expr) -> bool:
        has_root = any(isinstance(part, Call) and part.function == "sqrt" for part in walk(ratio))
        return has_root and self._is_datum(ratio) and self._is_lettered(ratio)

    def _settled(self, expr: Expr) -> Expr:
        """Without the guards that keep a peak within its span, where they change nothing."""
        match expr:
            case Call("min", (Call("max", (inner, Number(0))), _)) | Call("abs", (inner,)):
                value = self.variant.state().value
                return inner if value(inner) == value(expr) else expr
        return expr

    def _dimension(self, expr: Expr) -> Dimension | None:
        nodes = self.variant.graph.nodes
        return dimension_of(expr, lambda name: nodes[name].dimension, {})

    def _is_datum(self, expr: Expr) -> bool:
        nodes = self.variant.graph.nodes
        return not any(nodes[n].role == "step" or n.startswith(ASIDE) for n in names_in(expr))

    def _is_lettered(self, expr: Expr) -> bool:
        graph = self.variant.graph
        nodes = [graph.nodes[name] for name in names_in(expr)]
        data = graph.behind([node.name for node in nodes if node.role != "step"])
        is_formula = any(node.terms is not None for node in nodes)
        return is_formula or any(graph.nodes[name].role == "symbol" for name in data)

    def _is_one_quantity(self, expr: Call) -> bool:
        """A length made of given lengths, a load as it was given, or a load read off its slope."""
        if not self._is_datum(expr):
            return False
        leaves = [self._dimension(p) for p in walk(expr) if isinstance(p, Name | UnitOf)]
        kinds, own = set(leaves), self._dimension(expr)
        if own == _RIGIDITY:  # the 3 of 3EI belongs to the formula
            return isinstance(expr.arguments[-1], UnitOf)
        if own in (_INTENSITY, _GRADIENT) and kinds == {_INTENSITY, _LENGTH}:
            return True
        if own == Dimension() and kinds == {_LENGTH} and expr.function in ("+", "-"):
            return True  # the cosine between two sloping members
        return kinds == {own} and (len(leaves) == 1 or own in (_LENGTH, _INTENSITY))

    def _tidied(self, expr: Expr) -> Expr:
        return readable(self.variant.tidy("", self.variant.state().inline(expr, ())))

    def _value(self, expr: Expr) -> Sum:
        nodes = self.variant.graph.nodes
        if isinstance(expr, Name):
            node = nodes[expr.name]
            is_seen = expr.name in self.named and _ONE_SYMBOL.fullmatch(node.latex)
            is_total = bool(self.named) and node.latex.startswith(r"\sum")
            if node.role == "symbol" or is_seen or is_total:
                return _alone(Piece.plain(node.latex, "letter"))
        if self._is_lettered(expr):
            return self._letters(self._tidied(expr))
        unit = self.system.unit(self._dimension(expr) or Dimension())
        value = self.variant.state().value(expr) / (unit.factor if unit else 1)
        is_given = all(nodes[name].role == "given" for name in names_in(expr))
        figures = 6 if is_given and round(value, 4) == round(value, 9) else FIGURES
        if isinstance(expr, Name) and nodes[expr.name].role == "step" and not is_given:
            figures = self.variant.figures(expr.name)  # as the reader saw it
        printed = quantity_printed(abs(value), None, figures)
        piece = Piece(printed.text, printed.text, "number", printed.level == ATOM)
        return _alone(piece, -1 if value < 0 else 1)

    def _letters(self, formula: Expr) -> Sum:
        """A tidy formula in the question's symbols, with each of its terms as one piece."""
        terms: list[Term] = []
        for sign, term in terms_of(formula):
            own, size = _unsigned(term)
            if len(terms_of(size)) > 1:
                inner = self._letters(size)
                terms += (inner if sign * own > 0 else inner.negated).terms
                continue
            terms.append(Term(sign * own, (self._piece(size),)))
        return Sum(tuple(terms))

    def _piece(self, size: Expr) -> Piece:
        full, small = (typeset(size, self.variant.symbol, each) for each in (False, True))
        piece = Piece(full.text, small.text, "compound", full.level == ATOM)
        match size:
            case Name() | Call("^", (Name(), _)):
                piece = piece._replace(kind="letter")
            case Call("/", (top, bottom)) if len(terms_of(top)) == len(terms_of(bottom)) == 1:
                piece = piece._replace(halves=(self._piece(top), self._piece(bottom)))
        return piece if names_in(size) else piece._replace(kind="number")


def _characters(latex: str) -> list[str]:
    """What is left when only the order and the setting differ."""
    return sorted(re.sub(r"\\(frac|times|left|right|,)|[\s{}()]", "", latex))


def _unsigned(term: Expr) -> Signed:
    sign, factors = 1, []
    for side, factor in factors_of(term):
        if isinstance(factor, Call) and factor.function == "neg":
            sign, factor = -sign, factor.arguments[0]
        elif isinstance(factor, Number) and factor.value < 0:
            sign, factor = -sign, Number(-factor.value)
        factors.append((side, factor))
    if sign > 0:
        return 1, term
    above, below = ([(1, f) for side, f in factors if side == each] for each in (1, -1))
    return -1, product_of(above) / product_of(below) if below else product_of(above)


def _alone(piece: Piece, sign: int = 1) -> Sum:
    return Sum((Term(sign, (piece,)),))


def _only_piece(whole: Sum) -> Piece | None:
    match whole.terms:
        case (Term(_, (Piece() as piece,), ()),):
            return piece
    return None


def _size(whole: Sum) -> int:
    factors = (each for term in whole.terms for each in (*term.above, *term.below))
    return sum(_size(each) if isinstance(each, Sum) else 1 for each in factors)


def _power(base: Sum, exponent: int) -> Sum:
    piece = _only_piece(base)
    sign = 1 if piece is None else base.terms[0].sign ** exponent
    if piece is None:
        piece = Piece(bracketed(base.latex()), bracketed(base.latex(small=True)), "letter")
    elif not piece.is_atom or "^" in piece.text:
        piece = Piece(bracketed(piece.text), bracketed(piece.small), "letter")
    raised = f"^{{{exponent}}}"
    return _alone(Piece(piece.text + raised, piece.small + raised, piece.kind), sign)


def _function(call: Call, arguments: list[Sum]) -> Sum:
    """A root, a Macaulay bracket or the greater of two, as the typesetter sets it."""
    kept = [each if each == Number(0) else Name(str(n)) for n, each in enumerate(call.arguments)]
    inside = [Printed(each.latex(small=True), SUM) for each in arguments]
    text = typeset(Call(call.function, tuple(kept)), lambda n: inside[int(n)]).text
    return _alone(Piece.plain(text, "letter"))
