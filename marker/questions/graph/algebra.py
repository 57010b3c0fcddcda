"""Tidying a formula into the form in which an examiner would print the answer.

SymPy does the algebra, on trees built node by node: no text is ever handed to it.
"""

import math
import operator
from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any

from marker.notation.formulas.chains import Signed, sum_of
from marker.notation.formulas.expr import PI, Call, Expr, Name, Number, UnitOf, call, walk
from marker.notation.formulas.functions import FUNCTIONS, evaluate
from marker.notation.formulas.printing import to_text
from marker.notation.quantities.rounding import round_to
from marker.questions.graph.monomials import as_monomial
from marker.questions.graph.state import as_fraction

_SYMPY_FORMS = {name: row.sympy for name, row in FUNCTIONS.items() if row.sympy}
_OUR_NAMES = {theirs: ours for ours, theirs in _SYMPY_FORMS.items()}
_LONGEST_EXACT = 24  # characters in a coefficient, beyond which a decimal reads better
_MOST_OPERATIONS = 30  # in a coefficient, beyond which the search for a short form is too slow


def to_sympy(expr: Expr) -> Any:
    """The same formula in SymPy, with positive symbols, for the solver's exact methods."""
    import sympy

    if isinstance(expr, Name):
        return sympy.Symbol(expr.name, positive=True)
    if isinstance(expr, Number | UnitOf):
        value = expr.value if isinstance(expr, Number) else expr.unit.factor
        exact = as_fraction(value)
        return sympy.Rational(exact) if exact.denominator <= 10**6 else sympy.Float(value)
    assert isinstance(expr, Call)
    arguments = [to_sympy(argument) for argument in expr.arguments]
    form = _SYMPY_FORMS.get(expr.function, expr.function)
    if callable(form):
        return form(*arguments)
    if expr.function == "pi":
        return sympy.pi
    if expr.function == "log10":
        return sympy.log(arguments[0], 10)
    # SymPy's own Max tries to order its arguments, which is slow and gains nothing here.
    opaque = form in ("Max", "Min") and any(argument.free_symbols for argument in arguments)
    known = None if opaque else getattr(sympy, form, None)
    return (known or sympy.Function(form))(*arguments)


def from_sympy(expr: Any, order: Sequence[str] = ()) -> Expr:
    """A SymPy expression as a formula, numbers first and then the symbols in `order`."""
    import sympy

    if expr.is_Symbol:
        return Name(expr.name)
    if expr.is_Integer:
        return Number(int(expr))
    if expr.is_Float:
        return Number(round_to(float(expr), 7))
    if expr in (sympy.pi, sympy.E):
        return PI if expr == sympy.pi else call("exp", 1)
    if expr.is_Add:
        return _sum(expr, order)
    if expr.is_Mul or expr.is_Rational or (expr.is_Pow and expr.exp.is_negative):
        return _product(expr, order)
    arguments = [from_sympy(argument, order) for argument in expr.args]
    if expr.is_Pow:
        return call("sqrt", arguments[0]) if expr.exp * 2 == 1 else call("^", *arguments)
    if not arguments:
        return Number(math.nan)
    name = type(expr).__name__
    return call(_OUR_NAMES.get(name, name), *arguments)


def _rank(expr: Any, order: Sequence[str]) -> list[int]:
    places = [order.index(s.name) if s.name in order else len(order) for s in expr.free_symbols]
    return sorted(places)


def _sum(expr: Any, order: Sequence[str]) -> Expr:
    terms = expr.as_ordered_terms()
    if expr.is_number:
        terms.sort(key=lambda term: not term.is_Rational)
    else:
        terms.sort(key=lambda term: _rank(term, order)[:1] or [len(order) + 1])
    lead = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
    terms.remove(lead)
    total = from_sympy(lead, order)
    for term in terms:
        negative = term.could_extract_minus_sign()
        total = call(
            "-" if negative else "+", total, from_sympy(-term if negative else term, order)
        )
    return total


def _product(expr: Any, order: Sequence[str]) -> Expr:
    coefficient, factors = _sign_absorbed(*expr.as_coeff_mul(rational=False))
    above, below = ([part] for part in abs(coefficient).as_numer_denom())
    for factor in sorted(
        factors,
        key=lambda f: (not f.is_number, not f.as_base_exp()[0].is_Symbol, _rank(f, order)),
    ):
        if factor.is_Pow and factor.exp.is_negative:
            below.append(1 / factor)
        else:
            above.append(factor)
    top, bottom = ([from_sympy(f, order) for f in side if f != 1] for side in (above, below))
    top = top or [Number(1)]
    if coefficient < 0:
        top[0] = -top[0]
    numerator: Expr = reduce(operator.mul, top)
    return numerator / reduce(operator.mul, bottom) if bottom else numerator


def _sign_absorbed(coefficient: Any, factors: Sequence[Any]) -> tuple[Any, Sequence[Any]]:
    """A leading minus turns a difference round: (6 - x), not -(x - 6)."""
    for i, factor in enumerate(factors if coefficient < 0 else ()):
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_odd and any(t.could_extract_minus_sign() for t in base.args):
            return -coefficient, (*factors[:i], (-base) ** power, *factors[i + 1 :])
    return coefficient, factors


@lru_cache(maxsize=20_000)
def tidy(formula: Expr, order: tuple[str, ...], equation: bool = False) -> Expr:
    """The shortest of the formula as written, multiplied out, and factorised.

    An equation, given as the side that vanishes, may also lose a common factor.
    """
    import sympy

    single = _single_term(formula)
    original = to_sympy(formula) if single is None else single
    expanded = sympy.expand(original, power_exp=False, log=False) if single is None else single
    if expanded == 0:
        return Number(0)
    if equation:
        numerator = sympy.expand(sympy.numer(sympy.together(original)))
        factors = sympy.Mul.make_args(sympy.factor_terms(numerator))
        expanded = sympy.expand(sympy.Mul(*(f for f in factors if f.is_Add and not f.is_number)))
        signs = [term.could_extract_minus_sign() for term in sympy.Add.make_args(expanded)]
        expanded = -expanded if 2 * sum(signs) > len(signs) else expanded
        expanded = expanded if expanded.free_symbols else original
    terms = _like_terms(expanded, order)
    plain = reduce(_add, terms)
    forms = [plain]
    bracketed = any(power.base.is_Add for power in expanded.atoms(sympy.Pow))
    if len(terms) > 1:
        forms.append(from_sympy(original, order))
        if not equation and not expanded.has(sympy.Float):
            # Two terms seldom share more than a common factor, which is far quicker to find.
            factor = sympy.factor if len(terms) > 2 or bracketed else sympy.factor_terms
            forms.append(from_sympy(factor(expanded), order))
    # The multiplied-out form is the easiest to check, unless it still holds brackets, so
    # another must be clearly shorter.
    if equation:  # its fractions are to be cleared, however short they make it
        forms = [form for form in forms if form is plain or not _has_fractions(form)]
        formula = plain if _has_fractions(formula) else formula
    favour = 1 if bracketed else 0.85
    best = min(forms, key=lambda form: _clutter(form) * (favour if form is plain else 1))
    return formula if _clutter(formula) <= _clutter(best) else best


@lru_cache(maxsize=2000)
def in_factors(formula: Expr, order: tuple[str, ...], sizes: tuple[tuple[str, float], ...]) -> Expr:
    """As a data book has it, Pa(L - a)/L, if only the lengths in `sizes` are then in brackets.

    Each bracket is turned so that it is positive at those sizes.
    """
    import sympy

    if any(isinstance(n, Number) and round(n.value, 3) != n.value for n in walk(formula)):
        return formula  # a rounded coefficient must not pass for an exact fraction
    whole = to_sympy(formula)
    if whole.has(sympy.Float) or not whole.is_rational_function() or whole == 0:
        return formula
    typical = {to_sympy(Name(name)): size for name, size in sizes}
    sign, factors = 1, []
    for factor in sympy.Mul.make_args(sympy.factor(whole)):
        base, power = factor.as_base_exp()
        if base.is_Add and not (base.free_symbols and base.free_symbols <= typical.keys()):
            return formula
        if base.is_Add and base.subs(typical) < 0:
            sign, factor = sign * (-1) ** int(power % 2), (-base) ** power
        elif factor.is_number and factor < 0:
            sign, factor = -sign, -factor
        factors.append(factor)
    size = from_sympy(sympy.Mul(*factors), order)
    return size if sign > 0 else -size


@lru_cache(maxsize=2000)
def in_powers(formula: Expr, order: tuple[str, ...]) -> Expr:
    """A quadratic or higher in one of its letters, by falling powers of it; else as it was."""
    import sympy

    whole = to_sympy(formula)
    letters = sorted(whole.free_symbols, key=lambda letter: _rank(letter, order))
    degrees = {each: sympy.degree(whole, each) for each in letters if whole.is_polynomial(each)}
    unknown = max(degrees, key=degrees.__getitem__, default=None)
    if unknown is None or degrees[unknown] < 2 or len(sympy.Poly(whole, unknown).terms()) < 3:
        return formula
    terms = sympy.Poly(whole, unknown).terms()
    sign = -1 if terms[0][1].could_extract_minus_sign() else 1
    signed: list[Signed] = []
    for (power,), coefficient in terms:
        side = -1 if (sign * coefficient).could_extract_minus_sign() else 1
        size = from_sympy(side * sign * coefficient, order)
        letter = from_sympy(unknown**power)
        signed.append((side, letter if size == Number(1) else size * letter if power else size))
    return sum_of(signed)


def antiderivative(formula: Expr, name: str) -> tuple[Expr, Expr] | None:
    """A polynomial in `name` alone, multiplied out, and its integral; in decimals unless simple."""
    import sympy

    letter, whole = to_sympy(Name(name)), to_sympy(formula)
    if whole.free_symbols != {letter} or not whole.is_polynomial(letter):
        return None
    polynomial = sympy.Poly(whole, letter)
    inside, integral = (
        sum((c if c.is_Rational and c.q < 10 else float(c)) * letter**p for (p,), c in each.terms())
        for each in (polynomial, polynomial.integrate())
    )
    return from_sympy(inside), from_sympy(integral)


def _single_term(formula: Expr) -> Any | None:
    """In SymPy, a number times powers of the symbols, if that is all that the formula is."""
    import sympy

    monomial = as_monomial(formula)
    if monomial is None or not math.isfinite(value := evaluate(monomial.coefficient)):
        return None
    coefficient = to_sympy(monomial.coefficient)
    if sympy.count_ops(coefficient) > _MOST_OPERATIONS:
        coefficient = sympy.Float(value)
    powers = (to_sympy(Name(n)) ** sympy.Rational(p) for n, p in monomial.powers.items())
    return sympy.Mul(coefficient, *powers)


def _clutter(form: Expr) -> int:
    """Its length, with more for each fraction that holds another."""
    quotients = (n for n in walk(form) if isinstance(n, Call) and n.function == "/")
    return _length(form) + 6 * sum(any(map(_has_fractions, n.arguments)) for n in quotients)


def _has_fractions(form: Expr) -> bool:
    return any(isinstance(node, Call) and node.function == "/" for node in walk(form))


def _length(form: Expr) -> int:
    return len(to_text(form).replace(" ", ""))


def _like_terms(expanded: Any, order: Sequence[str]) -> list[Expr]:
    """The terms of a sum, each with one coefficient, so that (4 + 2√2)WL/EA is a single term."""
    import sympy

    grouped: dict[Any, Any] = {}
    for term in expanded.as_ordered_terms():
        coefficient, rest = term.as_independent(*expanded.free_symbols, as_Add=False)
        grouped[rest] = grouped.get(rest, 0) + coefficient
    terms = []
    for rest, coefficient in grouped.items():
        if not coefficient.is_Number:
            simpler = sympy.factor_terms(sympy.expand(sympy.radsimp(coefficient, max_terms=2)))
            coefficient = min(simpler, coefficient, key=sympy.count_ops)
        exact = from_sympy(coefficient)
        longest = 11 if coefficient.is_Rational else _LONGEST_EXACT
        if _length(exact) > longest or coefficient.has(sympy.Float):
            coefficient = sympy.Float(float(coefficient))
        factors = (*sympy.Mul.make_args(coefficient), *sympy.Mul.make_args(rest))
        product = sympy.Mul(*(f for f in factors if f != 1), evaluate=False)
        place = _rank(rest, order)[:1] or [len(order)], _bracket_starts(rest)
        terms.append((place, from_sympy(product, order)))
    ordered = [term for _, term in sorted(terms, key=lambda pair: pair[0])]
    lead = next((term for term in ordered if _without_minus(term) is None), ordered[0])
    return [lead, *(term for term in ordered if term is not lead)]


def _bracket_starts(term: Any) -> list[float]:
    """Where a term's Macaulay brackets open, so that they can be listed along the beam."""
    import sympy

    brackets = (f for f in term.atoms(sympy.Function) if type(f).__name__ == "Max")
    return sorted(-float(sympy.Add(*f.args).as_coeff_Add()[0]) for f in brackets)


def _without_minus(term: Expr) -> Expr | None:
    if isinstance(term, Number) and term.value < 0:
        return Number(-term.value)
    if isinstance(term, Call) and term.function == "neg":
        return term.arguments[0]
    if isinstance(term, Call) and term.function in ("*", "/"):
        first = _without_minus(term.arguments[0])
        return None if first is None else call(term.function, first, term.arguments[1])
    return None


def _add(total: Expr, term: Expr) -> Expr:
    positive = _without_minus(term)
    return total + term if positive is None else total - positive
