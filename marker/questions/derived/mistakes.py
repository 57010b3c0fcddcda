"""The mistakes that are natural to one equation of equilibrium, as entries of a rubric."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from marker.notation.formulas.expr import Expr
from marker.notation.formulas.printing import to_text
from marker.questions.derived.equations import Action, Equation, Equilibrium, Term
from marker.questions.derived.geometry import Direction, Factor
from marker.questions.derived.samples import Samples

Rubric = dict[str, dict[str, Any]]
_MOST = 5
_Wrong = tuple[str, list[Term], str, str, str]  # its name, terms, credit and two sentences


class Wrong(NamedTuple):
    name: str
    formula: Expr
    credit: str
    student: str
    examiner: str


def likely_mistakes(
    equilibrium: Equilibrium,
    equation: Equation,
    terms: Sequence[Term],
    solve: Callable[[Sequence[Term]], Expr],
) -> Rubric:
    wrong = [
        Wrong(name, solve(altered), credit, student, examiner)
        for index in range(len(terms))
        for name, altered, credit, student, examiner in _altered(
            equilibrium, equation, terms, index
        )
    ]
    wrong.sort(key=lambda each: each.name.endswith("left_out"))
    return distinct(equilibrium.geometry.samples, solve(terms), wrong)


def distinct(samples: Samples, right: Expr, wrong: Sequence[Wrong]) -> Rubric:
    """Those that can be told from the right answer, from its negative, and from each other."""
    size = samples.values(right)[0]
    seen, found = [size, -size, 0.0], Rubric()
    for name, formula, credit, student, examiner in wrong:
        value = samples.values(formula)[0]
        is_new = not any(
            math.isclose(value, each, rel_tol=0.04, abs_tol=1e-9 * abs(size)) for each in seen
        )
        if is_new and math.isfinite(value) and name not in found and len(found) < _MOST:
            seen.append(value)
            found[name] = {
                "formula": to_text(formula),
                "credit": credit,
                "student": student,
                "examiner": examiner,
            }
    return found


def _altered(
    equilibrium: Equilibrium, equation: Equation, terms: Sequence[Term], index: int
) -> Iterator[_Wrong]:
    term, geometry = terms[index], equilibrium.geometry
    action, load = term.action, term.action.load

    def instead(*actions: Action) -> list[Term]:
        return [
            *terms[:index],
            *(equilibrium.term(equation, a) for a in actions),
            *terms[index + 1 :],
        ]

    way, member = action.way, action.unknown and action.unknown.member
    if member and way and way.is_oblique and equation.way and not equation.way.is_oblique:
        x, y = way.y._replace(sign=way.x.sign), way.x._replace(sign=way.y.sign)
        words = f"You have swapped sine and cosine for {member.name}."
        swapped = instead(action._replace(way=Direction(x, y, way.numbers)))
        yield f"sin_for_cos_{member.name}", swapped, "50%", words, "swapped sine and cosine"
        flat = [*terms[:index], Term(Factor(term.factor.sign), action), *terms[index + 1 :]]
        words = f"{member.name} slopes, so only a component of its force acts in this direction."
        yield f"slope_ignored_{member.name}", flat, "0", words, "did not resolve a sloping force"
    if load is None:
        return
    place = "".join(sorted(action.stretch)) or load.path[0]
    what = (
        f"the load on {place}"
        if action.stretch
        else f"the {'couple' if load.is_couple else 'load'} at {place}"
    )
    if load.last is None or load.size == action.sizes[0] or load.last == action.sizes[0]:
        words = f"You have left {what} out of the free body."
        yield (
            f"{'couple' if load.is_couple else 'load'}_{place}_left_out",
            instead(),
            "0",
            words,
            f"left {what} out of the free body",
        )
    if load.is_couple:
        turned = instead(action._replace(scale=action.scale.negated))
        words = f"You have reversed {what}: it acts {load.way}."
        yield f"couple_{place}_reversed", turned, "50%", words, f"reversed the sign of {what}"
    if action.stretch and equation.centre:
        centre = geometry.places[equation.centre][0]
        far = max(action.stretch, key=lambda joint: abs(geometry.places[joint][0] - centre))
        point = geometry.layout.joints[far]
        words = f"The resultant of {what} acts at its middle, and you have put it at {far}."
        if load.last is not None:
            point = geometry.share_of_way(action.stretch[0], action.stretch[1], Fraction(2, 3))
            words = (
                "A triangle of load acts a third of the way from its heavy end, "
                f"{action.stretch[0]}."
            )
        moved = instead(action._replace(point=point))
        yield f"lever_arm_{place}", moved, "50%", words, f"took the wrong lever arm for {what}"
    if action.stretch and load.last is not None:
        words = (
            f"On {place} the load is a triangle, so its resultant is half its peak times "
            "its length."
        )
        whole = instead(action._replace(scale=Factor(1)))
        yield f"triangle_{place}_not_halved", whole, "50%", words, "did not halve a triangular load"
