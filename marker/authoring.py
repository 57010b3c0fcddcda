"""What a question file imports, beside `marker.solver` and `marker.drawing`."""

from marker.notation.formulas.expr import PI as pi
from marker.notation.formulas.expr import Expr
from marker.questions.authoring.builder import Question
from marker.questions.authoring.draws import between, one_of
from marker.questions.authoring.loaded import Drawer
from marker.questions.authoring.operators import at, derivative, integral, minimiser, root, unit
from marker.questions.authoring.wrong_sketches import distorted
from marker.questions.graph.algebra import to_sympy
from marker.questions.graph.variant import Values
from marker.solver.scalar import (
    acos,
    acosh,
    asin,
    asinh,
    atan,
    atan2,
    atanh,
    ceil,
    cos,
    cosh,
    exp,
    floor,
    ln,
    log10,
    maximum,
    minimum,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
    where,
)

__all__ = [
    "Drawer",
    "Expr",
    "Question",
    "Values",
    "acos",
    "acosh",
    "asin",
    "asinh",
    "at",
    "atan",
    "atan2",
    "atanh",
    "between",
    "ceil",
    "cos",
    "cosh",
    "derivative",
    "distorted",
    "exp",
    "floor",
    "integral",
    "ln",
    "log10",
    "maximum",
    "minimiser",
    "minimum",
    "one_of",
    "pi",
    "root",
    "sin",
    "sinh",
    "sqrt",
    "tan",
    "tanh",
    "to_sympy",
    "unit",
    "where",
]
