"""Applying a typed function, a power or a Macaulay bracket to its arguments."""

from marker.notation.formulas.expr import Call, Expr, Number, walk
from marker.notation.formulas.functions import FUNCTIONS, SHORTHANDS

CIRCULAR = frozenset(("sin", "cos", "tan", "sec", "csc", "cot"))

in_radians = SHORTHANDS["radians"].meaning


def takes(function: str, count: int) -> bool:
    """Whether `function` can be applied to `count` arguments."""
    arity = 1 if function in SHORTHANDS else FUNCTIONS[function].arity
    return count >= 2 if arity is None else count == arity


def apply_function(function: str, arguments: tuple[Expr, ...]) -> Expr:
    if function in SHORTHANDS:
        return SHORTHANDS[function].meaning(*arguments)
    return Call(function, arguments)


def macaulay(inside: Expr) -> Expr:
    return Call("max", (inside, Number(0)))


def raise_to(base: Expr, exponent: Expr) -> Expr:
    """A Macaulay bracket to the power 0 is a step, though 0^0 is 1."""
    if isinstance(base, Call) and base.function == "max" and exponent == Number(0):
        return Call(">", (base, exponent))
    return Call("^", (base, exponent))


def holds_macaulay(expr: Expr) -> bool:
    return any(isinstance(node, Call) and node.function == "max" for node in walk(expr))
