"""Buckling of a column: one Euler load; then the weak axis, and what follows from it; then a
column that is held differently in two planes, and its strength.
"""

import math
from collections.abc import Callable
from contextlib import nullcontext
from typing import NamedTuple

from marker import drawing
from marker.authoring import Question, Values, maximum, minimum, one_of, pi, sqrt
from marker.questions.families.by_hand import ask, near
from marker.questions.families.column_ends import ENDS, Ends, analysed_ratio
from marker.questions.families.luck import Luck
from marker.questions.families.plain_sections import Plain, PlainSection
from marker.solver import buckling
from marker.solver.scalar import Scalar

_ROUNDED = 0.005  # the analysis gives 0.699 where the hand method takes 0.7
# Young's modulus in GPa, yield stress in MPa, expansion per kelvin, and a slenderness that is
# well above that at which the Euler stress reaches yield.
_METALS = {"steel": (210, 355, 12e-6, 140), "aluminium alloy": (70, 240, 23e-6, 105)}
# How it is held against buckling about the major axis, and then about the minor one.
_PLANES = (
    ("pinned", "halves"), ("pinned", "thirds"), ("pinned", "fixed"), ("pinned", "propped"),
    ("flagpole", "propped"), ("flagpole", "pinned"), ("propped", "fixed"), ("sway", "fixed"),
    ("sway", "propped"), ("pinned sway", "pinned"),
)  # fmt: skip


class Design(NamedTuple):
    """`length` is in m. `ends` has an entry for each plane that is held in its own way."""

    section: Plain
    metal: str
    ends: tuple[str, ...]
    length: float
    task: str


def design(level: int, luck: Luck) -> Design:
    metal = luck.pick(tuple(_METALS))
    form = luck.pick(("rod", "tube") if level == 1 else ("rectangle", "box", "I", "I"))
    is_solid = form in ("rod", "rectangle")
    section = Plain(form, luck.pick((40, 60, 80) if is_solid else (80, 100, 120)))
    ends = luck.pick(_PLANES) if level == 3 else (luck.pick(tuple(ENDS)),)
    if form == "I":
        section = Plain(form, 1.5 * section.depth)
    tasks = (["load"], ["allowable", "shortest", "heated"], ["strength"])[level - 1]
    if ENDS[ends[0]].head in ("free", "sway"):
        tasks = [task for task in tasks if task != "heated"]
    solid = section.typical
    radii = [math.sqrt(I / solid.area) for I in (solid.I.xx, solid.I.yy)]
    reach = min(r / ENDS[name].ratio for r, name in zip(radii, (ends * 2)[:2], strict=True))
    slenderness = _METALS[metal][3] * (0.85 if level == 3 else 1)
    return Design(section, metal, ends, round(slenderness * reach, 2), luck.pick(tasks))


class _Column:
    def __init__(self, q: Question, problem: Design) -> None:
        self.q, self.problem = q, problem
        self.section: PlainSection = problem.section.declare(q)
        self.L = near(problem.length, "m", 0.15).declare(q, "L")
        self.E = q.given("E", "GPa", original=_METALS[problem.metal][0])
        self.ends = [ENDS[name] for name in problem.ends]
        q.text(f"""A straight column of {problem.metal}, with [[E=]], has length [[L=]] and carries
            an axial load. Its cross-section is {self.section.words}.""")
        if len(self.ends) == 1:
            held = f"In every vertical plane it is {self.ends[0].words}."
        else:
            held = " ".join(
                f"For bending about the ${axis}$ axis it is {ends.words}."
                for axis, ends in zip("xy", self.ends, strict=True)
            )
        held += " The restraints are ideal, and the column does not twist or buckle locally."
        if "propped" in problem.ends:
            held += " Take effective length factors to one decimal place."
        q.text(held)
        q.figure(self._figure)

    def _figure(self, v: Values) -> drawing.Figure:
        views = [ends.figure(v.label(self.L)) for ends in self.ends]
        section = drawing.section(self.section.solid(v), axes=not self.problem.section.is_round)
        if len(views) == 1:
            return drawing.row(*views, section)
        captions = [f"Bending about ${axis}$" for axis in "xy"]
        return drawing.stack(drawing.row(*views, captions=captions), section)

    def analysed_load(self, v: Values) -> float:
        I = self.section.solid(v).I
        return min(
            self.load_about(v, each, e)
            for each, e in zip((I.xx, I.yy), self.ends * 2, strict=False)
        )

    def load_about(self, v: Values, I: float, ends: Ends) -> float:
        return math.pi**2 * v[self.E] * I / (analysed_ratio(ends) * v[self.L]) ** 2

    def ask_load(self, ends: Ends, I: Scalar, axis: str = "") -> tuple[Scalar, Scalar]:
        """The Euler load, and the effective length on the way to it."""
        q, EI, about = self.q, self.E * I, f" about the ${axis}$ axis" * bool(axis)
        say = f"{ends.why} So the effective length is:"
        L_e = q.step(f"l_e{axis} as L_{{e{axis}}}", ends.effective(self.L), say, unit="m")
        mistakes = {}
        if ends.ratio != 1:
            mistakes["true_length"] = (
                buckling.euler_load(EI, self.L), "25%",
                "Use the effective length, which depends on how the column is held.",
                "used the true length in place of the effective length",
            )  # fmt: skip
            mistakes["factor_not_squared"] = (
                pi**2 * EI / (L_e * self.L), "50%",
                "The whole effective length is squared, with its factor.",
                "did not square the effective length factor",
            )  # fmt: skip
        elif ends.head == "sway":
            mistakes["no_sway"] = (
                4 * buckling.euler_load(EI, self.L), "25%",
                "The head can sway, so the effective length is the whole length, not half of it.",
                "overlooked the sway of the head",
            )  # fmt: skip
        name = f"p_{axis} as P_{axis}" if axis else r"p_cr as P_\mathrm{cr}"
        load = ask(
            q, name, buckling.euler_load(EI, L_e), 3 - bool(axis),
            f"Find the elastic critical load{about and ' for buckling'}{about}.",
            "It is the Euler load of a pin-ended strut of that length.", mistakes,
            box="critical load" + f" about {axis}" * bool(axis), positive="compression",
        )  # fmt: skip
        return load, L_e

    def ask_stress(self, load: Scalar, say: str) -> tuple[Scalar, Scalar]:
        """The Euler stress, and the area."""
        q = self.q
        A = q.step("area as A", *self.section.area())
        sigma = ask(
            q, "sigma_cr as \\sigma_E", load / A, 2,
            "Find the mean compressive stress at which the perfect column buckles.", say,
            box="Euler stress", positive="compression",
        )  # fmt: skip
        self.confirm("sigma_cr", self.analysed_stress)
        return sigma, A

    def analysed_stress(self, v: Values) -> float:
        return self.analysed_load(v) / self.section.solid(v).area

    def confirm(self, item: str, found: Callable[[Values], float]) -> None:
        self.q.cross_check(lambda v: {item: found(v)}, tolerance=_ROUNDED)


def write(q: Question, problem: Design) -> None:
    q.units("mm", "mm^2", "mm^4", "kN", "MPa")
    column = _Column(q, problem)
    if len(problem.ends) == 2:
        _two_planes(q, column)
        return
    s, is_short = column.section, problem.task == "load"
    about = "a diameter" if is_short else "the axis about which the column buckles"
    with nullcontext() if is_short else q.part("a"):
        if not is_short:
            q.explain("It is held alike in both planes, so it buckles about its weaker axis, $y$.")
        prompt = f"Find the second moment of area about {about}."
        I = s.ask_second_moment("i as I", "y", prompt, box="second moment of area")
        load, _ = column.ask_load(column.ends[0], I)
    q.cross_check(lambda v: {"i": s.solid(v).I.minor})
    column.confirm("p_cr", column.analysed_load)
    if not is_short:
        with q.part("b"):
            sigma, A = column.ask_stress(load, "Spread the critical load over the section.")
        with q.part("c"):
            _consequence(q, column, load, sigma, A)


def _consequence(q: Question, column: _Column, load: Scalar, sigma: Scalar, A: Scalar) -> None:
    task, (_, strength, expansion, _) = column.problem.task, _METALS[column.problem.metal]
    if task == "heated":
        alpha = q.given("alpha", "K^-1", original=expansion)
        ask(
            q, r"rise as \Delta T", sigma / (column.E * alpha), 2,
            "The load is removed, and the ends are then held so that they cannot move apart. With "
            "[[alpha=]], what rise in temperature makes the column buckle?",
            r"Preventing the expansion causes a stress $E\alpha\Delta T$.",
            box="rise in temperature", unit="K",
        )  # fmt: skip
        column.confirm("rise", lambda v: column.analysed_stress(v) / v[column.E * alpha])
        return
    Y = q.given("Y", "MPa", original=strength)
    q.require(sigma < 0.8 * Y)
    if task == "shortest":
        mistake = (
            column.L * sigma / Y, "25%", "The Euler stress varies inversely as the length squared.",
            "took the Euler stress as inversely proportional to the length",
        )  # fmt: skip
        ask(
            q, "shortest as L_Y", column.L * sqrt(sigma / Y), 2,
            "The yield stress is [[Y=]]. At what length would a perfect column, with this section "
            "and held in the same way, buckle and yield at the same load?",
            "The Euler stress varies inversely as the square of the length.", {"linear": mistake},
            box="length for buckling at yield", unit="m",
        )  # fmt: skip
        column.confirm(
            "shortest", lambda v: v[column.L] * (column.analysed_stress(v) / v[Y]) ** 0.5
        )
        return
    F, squash = q.given("F", original=2.5, draw=one_of(1.8, 2.2, 2.5, 3)), Y * A
    mistake = (
        squash / F, "0%", "The column buckles before it yields, so the critical load governs.",
        "based the safe load on yield",
    )  # fmt: skip
    ask(
        q, "safe as P_s", minimum(load, squash) / F, 2,
        "The yield stress is [[Y=]]. Find the greatest load that leaves a factor of safety [[F=]] "
        "against both buckling and yield.",
        "The lesser of the critical load and the squash load governs.", {"squash": mistake},
        box="safe load", positive="compression",
    )  # fmt: skip
    column.confirm("safe", lambda v: min(column.analysed_load(v), v[squash]) / v[F])


def _two_planes(q: Question, column: _Column) -> None:
    s, found = column.section, {}
    for part, axis, ends in zip("ab", "xy", column.ends, strict=True):
        with q.part(part):
            prompt = f"Find the second moment of area about the ${axis}$ axis."
            I = s.ask_second_moment(f"i_{axis} as I_{axis}", axis, prompt)
            found[axis] = (I, *column.ask_load(ends, I, axis))
    (I_x, P_x, L_x), (I_y, P_y, L_y) = found.values()
    q.cross_check(lambda v: {"i_x": s.solid(v).I.xx, "i_y": s.solid(v).I.yy})
    column.confirm("p_x", lambda v: column.load_about(v, s.solid(v).I.xx, column.ends[0]))
    column.confirm("p_y", lambda v: column.load_about(v, s.solid(v).I.yy, column.ends[1]))
    q.require(abs(P_x - P_y) > 0.05 * P_x)
    with q.part("c"):
        sigma, A = column.ask_stress(minimum(P_x, P_y), "It buckles at the lower of the two loads.")
        ratio = ask(
            q, r"slenderness as \lambda", maximum(L_x / sqrt(I_x / A), L_y / sqrt(I_y / A)), 2,
            r"Find the slenderness $\lambda$ for that mode: the effective length over the radius "
            "of gyration.", "The more slender plane is the one in which it buckles.",
            box="slenderness",
        )  # fmt: skip
        q.relation(ratio, pi * sqrt(column.E / sigma))
        column.confirm(
            "slenderness", lambda v: math.pi * (v[column.E] / column.analysed_stress(v)) ** 0.5
        )
    _imperfect(q, column, sigma, A, ratio)


def _imperfect(q: Question, column: _Column, sigma: Scalar, A: Scalar, ratio: Scalar) -> None:
    Y = q.given("Y", "MPa", original=_METALS[column.problem.metal][1])
    k = q.given("k", original=0.003, draw=one_of(0.002, 0.003, 0.0035))
    text = r"""The real column is slightly bowed in that mode. Under a mean stress $\sigma$ its
        greatest stress is $\sigma[1 + \eta/(1 - \sigma/\sigma_E)]$, where $\sigma_E$ is the stress
        found in (c), $\eta = k\lambda$ and [[k=]]. The yield stress is [[Y=]]."""
    with q.part("d", text):
        eta = q.step("eta", k * ratio, "The imperfection parameter is:")
        say = r"""Put the greatest stress equal to $Y$. This gives the quadratic
            $\sigma^2 - S\sigma + Y\sigma_E = 0$, in which:"""
        S = q.step("S", buckling.perry_sum(Y, sigma, eta), say)
        root = buckling.perry_stress(Y, sigma, S)
        mistake = (
            (S - root) * A, "50%", "Take the smaller root: the larger is above the Euler stress.",
            "took the larger root of the Perry equation",
        )  # fmt: skip
        ask(
            q, "strength as P_Y", root * A, 4, "Find the load at which the column first yields.",
            "Take the smaller root, and multiply by the area.", {"larger_root": mistake},
            box="load at first yield", positive="compression",
        )  # fmt: skip

    def by_bisection(v: Values) -> float:
        euler = column.analysed_stress(v)
        low, high = 0.0, euler
        for _ in range(40):
            mean = (low + high) / 2
            is_safe = buckling.perry_peak_stress(mean, euler, v[eta]) < v[Y]
            low, high = (mean, high) if is_safe else (low, mean)
        return low * column.section.solid(v).area

    column.confirm("strength", by_bisection)
