"""A compound symbol such as EI, put together again after its letters were typed apart."""

from marker.notation.formulas.expr import Call, Expr, Name, Number, names_in, substitute
from marker.notation.formulas.functions import KEEP_UNITS, evaluate
from marker.notation.parsing.vocabulary import Vocabulary


def rejoin(expr: Expr, words: Vocabulary, *, equation: bool) -> Expr | None:
    """`expr` in the question's own symbols, or None if a letter is left without its partner."""
    if not words.compounds or words.symbols.issuperset(names_in(expr)):
        return expr
    letters = "".join(words.compounds)
    replaced: set[str] = set()
    for compound in words.compounds:
        free = [letter for letter in compound if letter not in words.symbols | replaced]
        if free:
            letter = min(free, key=letters.count)  # of EI and EA, the E is shared
            partner = Name(compound.replace(letter, ""))
            expr = substitute(expr, {letter: Name(compound) / partner})
            replaced.add(letter)
    # The letters that remain must cancel, so any value will do for them.
    spare = [name for name in names_in(expr) if name not in words.symbols]
    allowed = [_degree(expr, letter) for letter in spare]
    if any(degree is None or (degree != 0 and not equation) for degree in allowed):
        return None
    return substitute(expr, dict.fromkeys(spare, Number(1)))


def _degree(expr: Expr, name: str) -> float | None:
    """n if `expr` is proportional to the nth power of `name`."""
    if not isinstance(expr, Call):
        return float(expr == Name(name))
    degrees = [d for argument in expr.arguments if (d := _degree(argument, name)) is not None]
    if len(degrees) < len(expr.arguments):
        return None
    if not any(degrees):
        return 0.0
    match expr.function:
        case "*":
            return degrees[0] + degrees[1]
        case "/":
            return degrees[0] - degrees[1]
        case "sqrt":
            return degrees[0] / 2
        case "^" if not names_in(expr.arguments[1]):
            return degrees[0] * evaluate(expr.arguments[1])
        case function if function in KEEP_UNITS:
            terms = {d for d, a in zip(degrees, expr.arguments, strict=True) if a != Number(0)}
            return terms.pop() if len(terms) == 1 else None
    return None
