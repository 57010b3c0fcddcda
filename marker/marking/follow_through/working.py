"""Method marks for typed working, by any route at all.

The student's own earlier answers are found in it, and the right values put in their place. If
that gives the right answer, the method is right.
"""

import math
from collections.abc import Iterator
from itertools import combinations, count, islice
from typing import Any, NamedTuple

from marker.marking.follow_through.chance import gap, luck
from marker.marking.follow_through.finding import BY_LUCK, Finding
from marker.marking.follow_through.routes import Routes
from marker.marking.judges.base import Judge
from marker.notation.formulas.batch import Batch
from marker.notation.formulas.expr import Call, Expr, Number, names_in, walk
from marker.notation.formulas.functions import evaluate
from marker.notation.quantities.rounding import round_to
from marker.questions.graph.monomials import as_monomial
from marker.questions.graph.state import Change

_MOST_TRIED = 32  # choices of which numbers in the working are earlier answers
_MOST_PARTS = 300


class _Own(NamedTuple):
    """An earlier wrong answer, the factor that would put it right, and how feedback names it."""

    value: float
    figures: tuple[float, ...]  # as it might be keyed into a calculator, to a power of ten
    mend: float
    words: str


def right_method(
    judge: Judge[Any, Any], working: Expr, scale: float, routes: Routes
) -> Finding | None:
    """`scale` takes the value of `working` to SI."""
    values, right = judge.variant.values, judge.variant.values[judge.id]
    parts = list(islice(walk(working), _MOST_PARTS))
    sizes = list(map(abs, Batch(parts).values(values)))
    found = [
        (place, own)
        for own in _own_answers(routes)
        for place, part in enumerate(parts)
        if _is_answer(part, sizes[place], own)
    ]
    choices = (each for size in range(len(found), 0, -1) for each in combinations(found, size))
    singly = [tuple(each for each in found if each[1] is own) for _, own in found]
    tried = []
    for choice in dict.fromkeys((*singly, *islice(choices, _MOST_TRIED))):
        mends = {place: own.mend for place, own in choice}
        tried.append(scale * evaluate(_mended(working, mends, count()), values))
        if judge.is_close(tried[-1], right):
            basis = " and ".join(dict.fromkeys(own.words for _, own in choice))
            lucky = len(tried) > 1 and luck(right, tried[-1], tried, 0) > 1
            reason = f"Your working is right, and follows from {basis}."
            return Finding(
                "follow_through", judge.rule.follow_through, reason, doubt=BY_LUCK * lucky
            )
    return None


def _own_answers(routes: Routes) -> Iterator[_Own]:
    variant = routes.variant
    for carry in (each for each in routes.carries if each.wrong):
        for name in carry.changes.keys() & routes.answered:
            node, to = variant.graph.nodes[name], carry.changes[name]
            value = to.evaluator(variant.state()) if isinstance(to, Change) else to
            figures: tuple[float, ...] = (value, value / node.unit.factor)
            if isinstance(to, Change) and (monomial := as_monomial(to.formula)):
                figures = (evaluate(monomial.coefficient),)
            if value and not node.options:
                yield _Own(value, figures, variant.values[name] / value, carry.words)


def _is_answer(part: Expr, size: float, own: _Own) -> bool:
    is_fraction = isinstance(part, Call) and part.function == "/" and not names_in(part)
    if isinstance(part, Number) or is_fraction:
        return 0 < size < math.inf and any(_is_keyed(size, abs(each)) for each in own.figures)
    return gap(size, abs(own.value)) < 1e-6 and bool(names_in(part))


def _is_keyed(number: float, answer: float) -> bool:
    """Whether the two have the same figures, or one is the other rounded to three or more."""
    if not 0 < answer < math.inf:
        return False
    shifted = number * 10 ** round(math.log10(answer / number))
    return any(
        math.isclose(round_to(shifted, figures), answer)
        or math.isclose(round_to(answer, figures), shifted)
        for figures in (3, 4, 5, 6, 12)
    )


def _mended(expr: Expr, mends: dict[int, float], places: Iterator[int]) -> Expr:
    """`places` numbers the parts as `walk` gives them."""
    mend = mends.get(next(places))
    if isinstance(expr, Call):
        inner = {} if mend is not None else mends
        expr = Call(expr.function, tuple(_mended(each, inner, places) for each in expr.arguments))
    return expr if mend is None else expr * mend
