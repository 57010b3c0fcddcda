"""Recognising a formula that is just a number times powers of its symbols, which are positive.

Roots and angles of like terms, as in Mohr's circle, hide this from ordinary expansion.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from marker.notation.formulas.expr import Call, Expr, Name, Number, names_in, substitute, walk
from marker.notation.formulas.functions import KEEP_UNITS, evaluate

Powers = dict[str, Fraction]


class Monomial(NamedTuple):
    coefficient: Expr
    powers: Powers


def as_monomial(formula: Expr) -> Monomial | None:
    """Found from the formula's structure, never by sampling, so a small term is not lost."""
    powers = _powers(formula)
    if powers is None:
        return None
    return Monomial(substitute(formula, dict.fromkeys(names_in(formula), Number(1))), powers)


def gathered(formula: Expr) -> Expr:
    """Take the symbols out from under a monomial's roots, if they come out as whole powers.

    Sampling cannot compare the original, because its terms nearly cancel.
    """
    if not any(isinstance(n, Call) and n.function == "sqrt" and names_in(n) for n in walk(formula)):
        return formula
    monomial = as_monomial(formula)
    if monomial is None or any(power.denominator != 1 for power in monomial.powers.values()):
        return formula
    product = monomial.coefficient
    for name, power in monomial.powers.items():
        product *= Name(name) ** power
    return product


def _powers(formula: Expr) -> Powers | None:
    if not isinstance(formula, Call):
        return {formula.name: Fraction(1)} if isinstance(formula, Name) else {}
    parts = [part for part in map(_powers, formula.arguments) if part is not None]
    if len(parts) < len(formula.arguments):
        return None
    if not any(parts):
        return {}
    alike = all(part == parts[0] for part in parts)
    match formula.function:
        case function if function in KEEP_UNITS and alike:
            return parts[0]
        case "atan2" if alike:
            return {}
        case "*":
            return _product(*parts)
        case "/":
            return _product(parts[0], _raised(parts[1], Fraction(-1)))
        case "sqrt":
            return _raised(parts[0], Fraction(1, 2))
        case "^" if not names_in(formula.arguments[1]):
            exponent = evaluate(formula.arguments[1])
            if math.isfinite(exponent):
                return _raised(parts[0], Fraction(exponent).limit_denominator(10**9))
    return None


def _product(left: Powers, right: Powers) -> Powers:
    total = {name: left.get(name, Fraction(0)) + right.get(name, 0) for name in left | right}
    return {name: power for name, power in total.items() if power}


def _raised(powers: Powers, exponent: Fraction) -> Powers:
    return {name: power * exponent for name, power in powers.items() if exponent}
