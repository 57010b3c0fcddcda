"""A function as it is typed, applied in terms of those in `marker.notation.formulas.functions`."""

from marker.notation.formulas.expr import PI, Call, Expr, Number, walk

ONE = Number(1)
CIRCULAR = frozenset(("sin", "cos", "tan", "sec", "csc", "cot"))
INVERTIBLE = frozenset(("sin", "cos", "tan", "sinh", "cosh", "tanh"))
_RECIPROCALS = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh", "coth": "tanh"}


def takes(function: str, count: int) -> bool:
    """Whether `function` can be applied to `count` arguments."""
    if function in ("max", "min"):
        return count >= 2
    return count == 2 if function in ("atan2", "^", "/") else count == 1


def apply_function(function: str, arguments: tuple[Expr, ...]) -> Expr:
    if function in _RECIPROCALS:
        return Call("/", (ONE, Call(_RECIPROCALS[function], arguments)))
    if function == "cot":
        return Call("/", (Call("cos", arguments), Call("sin", arguments)))
    if function == "cbrt":
        return Call("^", (*arguments, Call("/", (ONE, Number(3)))))
    if function == "log2":
        return Call("ln", arguments) / Call("ln", (Number(2),))
    if function == "radians":
        return in_radians(arguments[0])
    if function == "degrees":
        return arguments[0] * 180 / PI
    if function == "step":
        return arguments[0] > 0
    return Call("ln" if function == "log" else function, arguments)


def in_radians(degrees: Expr) -> Expr:
    return Call("/", (Call("*", (degrees, PI)), Number(180)))


def macaulay(inside: Expr) -> Expr:
    return Call("max", (inside, Number(0)))


def raise_to(base: Expr, exponent: Expr) -> Expr:
    """A Macaulay bracket to the power 0 is a step, though 0^0 is 1."""
    if isinstance(base, Call) and base.function == "max" and exponent == Number(0):
        return Call(">", (base, exponent))
    return Call("^", (base, exponent))


def holds_macaulay(expr: Expr) -> bool:
    return any(isinstance(node, Call) and node.function == "max" for node in walk(expr))
