"""A cantilever's tip, or a simple span's middle or end, under the loads in a data book."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from marker.notation.formulas.chains import Signed
from marker.notation.formulas.expr import Expr, Name, Number
from marker.questions.derived.bodies import Unknown
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import AXES, Load
from marker.questions.derived.mistakes import Wrong, distinct
from marker.questions.derived.movements import Macaulay, Movement
from marker.questions.derived.statics import Case
from marker.questions.derived.virtual_work import stiffness_of
from marker.questions.derived.writer import FORCE
from marker.wording import listed

# What each letter stands for, and the power of L in its deflection.
_LOADS = {"C": ("a couple", 2), "W": ("a point load", 3), "w": ("a uniform load", 4)}


class _Standard(NamedTuple):
    """A point load or couple must be at `loaded`. `rules` give each kind of load its fraction."""

    what: str
    loaded: str
    sign: int
    rules: dict[str, tuple[int, int]]
    wall: str = ""


class _Quoted(NamedTuple):
    terms: list[Signed]
    say: str


def by_standard_cases(case: Case, wanted: Movement) -> Name | None:
    layout, writer = case.equilibrium.layout, case.writer
    standard = _standard(case, wanted, layout.supports)
    if standard is None:
        return None
    quoted = _quoted(case, wanted, standard, [stiffness_of(layout.members[0], "a movement")])
    if quoted is None:
        return None
    terms, say = quoted
    name = writer.step(wanted.latex, total(terms), wanted.unit, say, 0.6 + 0.6 * len(terms))
    wrong = [
        Wrong(
            f"load_{n + 1}_left_out",
            total(terms[:n] + terms[n + 1 :]),
            "0",
            "You have left out one of the loads. Add the movement that each causes.",
            "left a load out of the superposition",
        )
        for n in range(len(terms))
    ]
    writer.mistakes[name.name] = distinct(writer.samples, name, wrong)
    return name


def prop_force(case: Case, prop: Unknown) -> Name | None:
    """The one redundant of a beam, if without it the beam is a standard case."""
    layout, writer, joint = case.equilibrium.layout, case.writer, prop.joint
    left = {each: hold for each, hold in layout.supports.items() if each != joint}
    wanted = Movement(joint, "down")
    standard = _standard(case, wanted, left) if prop.kind == "V" else None
    quoted = _quoted(case, wanted, standard, ()) if standard else None
    if standard is None or quoted is None:
        return None
    writer.q.explain(
        f"The beam has one redundant. Take away the support at {joint}, "
        f"and find how far {joint} then falls."
    )
    fall = writer.step(
        r"EI\,\delta_0", total(quoted.terms), (1, 3), quoted.say, 1 + 0.6 * len(quoted.terms)
    )
    symbol, over = case.symbol(prop), standard.rules["W"][1]
    say = f"The reaction lifts {joint} by ${symbol}L^3/{over}EI$, which must equal that fall."
    return writer.step(symbol, over * fall / _span(case) ** 3, FORCE, say, 1.5)


def _span(case: Case) -> Expr:
    left, *_, right = case.equilibrium.layout.joints
    return case.equilibrium.geometry.distance(left, right)


def _standard(case: Case, wanted: Movement, supports: Mapping[str, str]) -> _Standard | None:
    layout, samples = case.equilibrium.layout, case.writer.samples
    if not Macaulay.suits(case) or wanted.way == "right":
        return None
    left, *inner, right = layout.joints
    turn, side = wanted.is_turn, 1 if wanted.joint == right else -1
    far = left if wanted.joint == right else right
    if supports == {far: "fixed"} and wanted.joint in (left, right):
        rules = {"W": (1, 2 if turn else 3), "w": (1, 6 if turn else 8), "C": (1, 1 if turn else 2)}
        return _Standard("a cantilever", wanted.joint, side if turn else 1, rules, far)
    if [*supports] != [left, right] or {*supports.values()} - {"pin", "roller"}:
        return None
    x = {joint: point[0] for joint, point in layout.joints.items()}
    middle = next((j for j in inner if not samples.sign(x[j] * 2 - x[left] - x[right])), "")
    if wanted.joint not in ((left, right) if turn else (middle,)):
        return None
    rules = {"W": (1, 16), "w": (1, 24)} if turn else {"W": (1, 48), "w": (5, 384)}
    return _Standard("a simple span", middle, -side if turn else 1, rules)


def _quoted(
    case: Case, wanted: Movement, standard: _Standard, EI: Sequence[Expr]
) -> _Quoted | None:
    """Each load's movement, over `EI` if there is one; None if any load is not standard."""
    terms, rules = list[Signed](), dict[str, None]()
    for load in case.loads:
        if (found := _rule(case, wanted, standard, load)) is None:
            return None
        rule, factor = found
        if load.is_couple:
            is_right = wanted.joint == list(case.equilibrium.layout.joints)[-1]
            down = 1 if (load.way == "clockwise") == is_right else -1
        else:
            down = -AXES[load.way][1]
        terms.append(Factor(standard.sign * down, (), (*factor.below, *EI)).of(*factor.above))
        rules[rule] = None
    cases = "cases" if len(rules) > 1 else "case"
    return _Quoted(terms, f"Use the standard {cases} for {standard.what}: {listed(rules)}.")


def _rule(
    case: Case, wanted: Movement, standard: _Standard, load: Load
) -> tuple[str, Factor] | None:
    left, *inner, right = case.equilibrium.layout.joints
    L, is_full = _span(case), {load.path[0], load.path[-1]} == {left, right} and load.last is None
    letter = "w" if is_full else "C" if load.is_couple else "W"
    if letter not in standard.rules or load.way in ("left", "right"):
        return None
    if is_full or load.path == (standard.loaded,):
        (top, bottom), (noun, power) = standard.rules[letter], _LOADS[letter]
        power -= wanted.is_turn
        rule = f"{_unless_one(top)}{letter}L^{{{_unless_one(power)}}}/{_unless_one(bottom)}EI"
        above = (Number(top), load.size, L**power if power > 1 else L)
        return f"${rule}$ for {noun}", Factor(1, above, (Number(bottom),) * (bottom > 1))
    if not (standard.wall and letter == "W" and len(load.path) == 1 and load.path[0] in inner):
        return None
    a = case.equilibrium.geometry.distance(standard.wall, load.path[0])
    where = "for a point load at $a$ from the wall"
    if wanted.is_turn:
        return f"$Wa^2/2EI$ {where}", Factor(1, (load.size, a**2), (Number(2),))
    return f"$Wa^2(3L - a)/6EI$ {where}", Factor(1, (load.size, a**2, 3 * L - a), (Number(6),))


def _unless_one(number: int) -> str:
    return str(number) if number > 1 else ""
