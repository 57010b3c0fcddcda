"""An indeterminate structure, by releasing one or two forces and restoring compatibility."""

from itertools import combinations

from marker.notation.formulas.expr import Expr
from marker.questions.derived import wording
from marker.questions.derived.bodies import Unknown, reactions
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ONE, ZERO
from marker.questions.derived.statics import BeyondStatics, Case
from marker.questions.derived.virtual_work import Work
from marker.questions.derived.writer import FORCE, MOMENT, PURE
from marker.wording import listed

MOST_REDUNDANTS = 2


def choose(case: Case, degree: int) -> tuple[Unknown, ...]:
    """The releases that a lecturer would make: a prop before a thrust, and a bar last."""
    layout, geometry = case.equilibrium.layout, case.equilibrium.geometry
    ends = (next(iter(layout.supports)), next(reversed(layout.supports)))

    def reluctance(each: Unknown) -> float:
        if each.member is not None:
            return 5 - geometry.along(each.member).is_oblique
        hold, is_wall = layout.supports[each.joint], "fixed" in layout.supports.values()
        is_prop = (
            each.kind == "V" and hold != "fixed" and layout.kind == "beam"
        ) or "roller" in hold
        return (
            0.5 * (each.joint in ends and not is_wall)
            if is_prop
            else {"H": 1, "V": 2, "C": 3}[each.kind]
        ) + 3 * (hold == "fixed" and each.joint == ends[0])

    settled = case.reaches(())
    forces = [*reversed(reactions(layout)), *(Unknown("T", "", bar) for bar in layout.bars)]
    open = (
        sorted((each for each in forces if each not in settled), key=reluctance)
        if degree <= MOST_REDUNDANTS
        else []
    )
    for chosen in combinations(open, degree):
        is_apart = degree == 1 or chosen[1] not in case.reaches(chosen[:1])
        if is_apart and case.reaches(chosen) >= case.equilibrium.holding.keys():
            return chosen
    raise BeyondStatics(
        f"the {layout.kind} has {degree} redundants, and these hand methods manage two "
        "reactions or "
        "bars. Add a hinge, make a fixed support a pin, or take out a bar."
        if degree > MOST_REDUNDANTS
        else f"no reaction or bar can be released to leave a {layout.kind} that statics can solve. "
        "Add a hinge, or take out a member."
    )


def solve_by_compatibility(case: Case, redundants: tuple[Unknown, ...]) -> None:
    layout, writer = case.equilibrium.layout, case.writer
    names = listed(
        f"the {wording.noun(layout, each)}, ${case.symbol(each)}$" for each in redundants
    )
    count = "one redundant" if len(redundants) == 1 else "two redundants"
    writer.q.explain(
        f"The {layout.kind} has {count}. Release {names}. A raised 0 marks the forces "
        "that the loads "
        "then cause, and a small letter those of a unit value of a redundant."
    )
    zeros: dict[Unknown, Expr] = dict.fromkeys(redundants, ZERO)
    released = case.other(case.loads, case.known | zeros, "0", PURE)
    marks = [""] if len(redundants) == 1 else ["a", "b"]
    units = [
        case.other((), zeros | {each: ONE}, mark, MOMENT if each.kind == "C" else FORCE)
        for each, mark in zip(redundants, marks, strict=True)
    ]

    def movement(real: Case, unit: Case, latex: str, say: str) -> Expr:
        work = Work(real, unit, "how the load is shared")
        return writer.step(
            f"{work.stiffness}\\," * work.is_uniform + latex, work.formula, work.powers, say
        )

    gaps, flexibilities = [], {}
    for each, unit in zip(redundants, units, strict=True):
        symbol = case.symbol(each)
        writer.q.explain(
            f"Apply ${symbol} = 1$"
            + f", marked ${unit.mark}$" * bool(unit.mark)
            + ", to the released structure."
        )
        say = f"By virtual work, the loads move the release of ${symbol}$ by:"
        gaps.append(movement(released, unit, rf"\delta_{{{unit.mark or 0}}}", say))
    for i, j in ((0, 0), (0, 1), (1, 1))[: 2 * len(units) - 1]:
        moved, by = (case.symbol(redundants[n]) for n in (i, j))
        say = f"A unit value of ${by}$ moves the release of ${moved}$ by:"
        latex = f"f_{{{marks[i]}{marks[j]}}}" if marks[0] else "f"
        flexibilities[i, j] = movement(units[i], units[j], latex, say)
    _close_gaps(case, redundants, gaps, flexibilities)


def _close_gaps(
    case: Case, redundants: tuple[Unknown, ...], gaps: list[Expr], f: dict[tuple[int, int], Expr]
) -> None:
    writer, first, last = case.writer, redundants[0], redundants[-1]
    if len(redundants) == 1:
        say = rf"The release does not really move, so $\delta_0 + f\,{case.symbol(first)} = 0$."
        case.known[first] = writer.step(
            case.symbol(first), -(gaps[0] / f[0, 0]), case.powers(first), say
        )
        return
    writer.q.explain("Neither release really moves, so:")
    x, y = (writer.letter(case.symbol(each)) for each in redundants)
    for gap, a, b in ((gaps[0], f[0, 0], f[0, 1]), (gaps[1], f[0, 1], f[1, 1])):
        writer.equation("", total([(1, a * x), (1, b * y), (1, gap)]), "0")
    formula = (f[0, 1] * gaps[1] - f[1, 1] * gaps[0]) / (f[0, 0] * f[1, 1] - f[0, 1] ** 2)
    found = writer.hidden(case.symbol(first), formula, case.powers(first))
    case.known[first] = writer.show(found, "Solve the two equations together.", False, 2)
    formula = total([Factor(-1, (), (f[1, 1],)).of(gaps[1] + f[0, 1] * found)])
    case.known[last] = writer.step(
        case.symbol(last), formula, case.powers(last), "From the second:"
    )
