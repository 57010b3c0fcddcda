"""An indeterminate structure, by releasing one or two forces and restoring compatibility."""

from functools import partial
from itertools import combinations

from marker.notation.formulas.expr import Expr, Name
from marker.questions.derived import wording
from marker.questions.derived.bodies import Unknown, reactions
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ONE, ZERO
from marker.questions.derived.standard_cases import prop_force
from marker.questions.derived.statics import BeyondStatics, Case
from marker.questions.derived.virtual_work import Work, draw_unit_case
from marker.questions.derived.writer import FORCE, MOMENT, PURE
from marker.wording import listed

MOST_REDUNDANTS = 2


def choose(case: Case, degree: int) -> tuple[Unknown, ...]:
    """The releases that a lecturer would make: a prop before a thrust, and a truss's bar last."""
    layout, geometry = case.equilibrium.layout, case.equilibrium.geometry
    supports = list(layout.supports)
    ends = supports[0], supports[-1]

    def reluctance(each: Unknown) -> float:
        if each.member is not None:
            if layout.kind == "frame" or each == case.sought:
                return 0.7
            return 5 - geometry.along(each.member).is_oblique
        hold, has_wall = layout.supports[each.joint], "fixed" in layout.supports.values()
        if "roller" in hold or (each.kind == "V" and hold == "pin" and layout.kind == "beam"):
            return 0.5 * (each.joint in ends and not has_wall)
        is_root = hold == "fixed" and each.joint == ends[0]
        return {"H": 1, "V": 2, "C": 3}[each.kind] + 3 * is_root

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


def solve_by_compatibility(case: Case, redundants: tuple[Unknown, ...], by_work: bool) -> None:
    """By standard cases where they will do, unless it must be `by_work`."""
    first, effort = redundants[0], case.writer.effort
    found = prop_force(case, first) if len(redundants) == 1 and not by_work else None
    if found is None:
        _by_virtual_work(case, redundants)
    else:
        case.known[first] = found
    if len(redundants) == 1 and isinstance(step := case.known[first], Name):
        case.pass_on(first, step, (case.writer.effort - effort) / 2)  # both need it


def _by_virtual_work(case: Case, redundants: tuple[Unknown, ...]) -> None:
    layout, writer, effort = case.equilibrium.layout, case.writer, case.writer.effort
    names = listed(
        f"the {wording.noun(layout, each)} (${case.symbol(each)}$)" for each in redundants
    )
    count = "one redundant" if len(redundants) == 1 else "two redundants"
    writer.q.explain(
        f"The {layout.kind} has {count}. Release {names}. "
        "A raised 0 marks what the real loads cause in the released structure."
    )
    zeros: dict[Unknown, Expr] = dict.fromkeys(redundants, ZERO)
    released = case.other(case.loads, case.known | zeros, "0", PURE)
    marks = [""] if len(redundants) == 1 else ["a", "b"]
    units = [
        case.other((), zeros | {each: ONE}, mark, MOMENT if each.kind == "C" else FORCE)
        for each, mark in zip(redundants, marks, strict=True)
    ]

    def movement(real: Case, unit: Case, latex: str, say: str) -> Expr:
        work = Work(real, unit, "how the load is shared", units if real is released else ())
        scaled = rf"{work.stiffness}\,{latex}" if work.is_uniform else latex
        others = work.other_ways()
        step = writer.step(scaled, work.formula, work.powers, say, 0.5)
        writer.other_ways[step.name] = others
        return step

    case.shortcut = partial(_superposed, case, released, dict(zip(redundants, units, strict=True)))
    for each, unit in zip(redundants, units, strict=True):
        lead = f"Case ${unit.mark}$: apply" if unit.mark else "Apply"
        draw_unit_case(unit, f"{lead} ${case.symbol(each)} = 1$ alone to the released structure.")
    gaps, f = [], {}
    for n, (each, unit) in enumerate(zip(redundants, units, strict=True)):
        symbol, mark = case.symbol(each), unit.mark
        say = f"By virtual work, the real loads cause a movement along ${symbol}$ of:"
        gaps.append(movement(released, unit, rf"\delta_{{{mark or 0}}}", say))
        say = f"The movement there that ${symbol} = 1$ causes is:"
        f[n, n] = movement(unit, unit, f"f_{{{mark}{mark}}}" if mark else "f", say)
    if len(redundants) == 1:
        symbol = case.symbol(redundants[0])
        say = rf"There is really no such movement, so $\delta_0 + f\,{symbol} = 0$."
        found = writer.step(symbol, -(gaps[0] / f[0, 0]), case.powers(redundants[0]), say)
        case.known[redundants[0]] = found
        return
    say = "Each unit redundant causes a movement along the other of:"
    f[0, 1] = f[1, 0] = movement(units[0], units[1], "f_{ab}", say)
    _close_both(case, redundants, gaps, f, effort)


def _superposed(case: Case, released: Case, units: dict[Unknown, Case], bar: Unknown) -> None:
    """Find a bar's force from its row of the table, if it has one."""
    if bar.kind != "T" or bar not in released.known or not units.keys() <= case.known.keys():
        return
    added = [Factor(1).of(case.known[each], *unit.values([bar])) for each, unit in units.items()]
    formula = case.writer.without_noise(total([(1, released.known[bar]), *added]))
    if formula == ZERO or formula == released.known[bar]:
        return
    parts = (rf"{case.symbol(each)}\,t^{{{unit.mark}}}" for each, unit in units.items())
    say = f"Superpose the cases in the table, as $T^0 + {' + '.join(parts)}$."
    case.known[bar] = case.writer.step(case.symbol(bar), formula, FORCE, say)


def _close_both(
    case: Case,
    redundants: tuple[Unknown, ...],
    gaps: list[Expr],
    f: dict[tuple[int, int], Expr],
    effort_before: float,
) -> None:
    """The one that is asked for comes last, so that it ends the working."""
    writer = case.writer
    writer.q.explain("There is really no movement at either release, so:")
    x, y = (writer.letter(case.symbol(each)) for each in redundants)
    for n, gap in enumerate(gaps):
        writer.equation("", total([(1, f[n, 0] * x), (1, f[n, 1] * y), (1, gap)]), "0")
    i, j = (1, 0) if case.sought == redundants[0] else (0, 1)
    first, last = redundants[i], redundants[j]
    formula = (f[i, j] * gaps[j] - f[j, j] * gaps[i]) / (f[i, i] * f[j, j] - f[i, j] ** 2)
    found = writer.hidden(case.symbol(first), formula, case.powers(first))
    case.known[first] = writer.show(found, f"Eliminate ${case.symbol(last)}$.", False, 2)
    formula = total([Factor(-1, (), (f[j, j],)).of(gaps[j] + f[i, j] * found)])
    say = f"Put that back in the {('first', 'second')[j]} equation."
    case.known[last] = writer.step(case.symbol(last), formula, case.powers(last), say)
    if first in case.extra:  # it is asked later, and shares the marks for the work
        share = (writer.effort - effort_before) / 3
        writer.keep_for_item(found, "This came from the same two equations.", share)
        writer.effort -= share
