"""Plastic collapse of a portal frame ABCDE: the beam, sway and combined mechanisms."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from marker import drawing, solver
from marker.authoring import Expr, Question, Values, unit
from marker.notation.formulas.expr import Name
from marker.questions.families.mechanisms import (
    SUPPORTS,
    Hinge,
    Mechanism,
    ask_least,
    multiple,
    times,
    turned,
)
from marker.questions.families.problem import Range
from marker.solver.collapse import collapse
from marker.solver.structure import RIGID

KINDS = {"beam": (0, 1), "sway": (1, 0), "combined": (1, 1)}  # whether AB turns, and BC
_HINTS = {
    "beam": "The columns stay upright, so the horizontal load does no work.",
    "sway": "The beam moves sideways as one piece. Both columns sway by the same distance.",
    "combined": "Add the other two mechanisms, so that the hinge at B closes.",
}


@dataclass(frozen=True)
class Frame:
    """The lengths of AB, BC, CD and DE in metres, and strengths as multiples of Mp."""

    lengths: tuple[Fraction, Fraction, Fraction, Fraction]
    feet: tuple[str, str]
    beam: Fraction
    column: Fraction

    @property
    def corner(self) -> Fraction:
        return min(self.beam, self.column)

    @property
    def joints(self) -> dict[str, tuple[float, float]]:
        left, a, b, right = map(float, self.lengths)
        places = (0, -left), (0, 0), (a, 0), (a + b, 0), (a + b, -right)
        return dict(zip("ABCDE", places, strict=True))

    def mechanism(self, kind: str) -> Mechanism:
        (left, a, b, right), (sways, sags) = self.lengths, KINDS[kind]
        # Each member's clockwise turn, with the ground at each end.
        turns: list[Fraction | int] = [0, sways, sags, -sags * a / b, sways * left / right, 0]
        angle, still = 0.2 * min(float(left / a), 1.0), self.joints
        moved = {
            j: (
                x + angle * sways * float(left) * (j in "BCD"),
                y - angle * sags * float(a) * (j == "C"),
            )
            for j, (x, y) in still.items()
        }
        first, last = (self.column * (foot == "fixed") for foot in self.feet)
        strengths = first, self.corner, self.beam, self.corner, last
        other = max(self.beam, self.column)
        hinges = tuple(
            Hinge(j, moved[j], strength, abs(Fraction(p - r)), other * (j in "BD"), j in "AE")
            for j, strength, (p, r) in zip("ABCDE", strengths, pairwise(turns), strict=True)
            if strength and p != r
        )
        feet = {still[j]: foot for j, foot in zip("AE", self.feet, strict=True)}
        outlines = tuple(still.values()), tuple(moved.values())
        return Mechanism(f"{kind} mechanism", hinges, *outlines, feet, moved)

    def model(self, Mp: float, V: float, H: float) -> solver.Structure:
        strengths = self.column, self.beam, self.beam, self.column
        members = [
            solver.Beam(*ends, Mp=float(strength) * Mp)
            for ends, strength in zip(pairwise("ABCDE"), strengths, strict=True)
        ]
        feet = [SUPPORTS[foot](joint) for joint, foot in zip("AE", self.feet, strict=True)]
        loads = [solver.PointLoad("C", down=V), solver.PointLoad("B", right=H)]
        return solver.Structure(self.joints, members, feet, loads)

    def held_to(self, kind: str, Mp: float, V: float, H: float) -> solver.Structure:
        """A model that can collapse only in this way."""
        model = self.model(Mp, V * (kind != "sway"), H)
        if kind == "beam":
            return replace(model, supports=[*model.supports, solver.Roller("D", "x")])
        if kind == "sway":
            return model
        members = [solver.Beam("A", "B", Mp=RIGID), solver.Beam("B", "C", Mp=RIGID)]
        members += list(model.members)[2:]  # type: ignore[arg-type]
        joints, supports = self.joints, [solver.Pin("A"), list(model.supports)[1]]
        if self.feet[0] == "fixed":  # a stub lets the rigid column hinge at its foot
            joints["F"] = -1, joints["A"][1]
            members.append(solver.Beam("F", "A", Mp=float(self.column) * Mp))
            supports.append(solver.Fixed("F"))
        return solver.Structure(joints, members, supports, model.loads)


@dataclass(frozen=True)
class Portal:
    frame: Frame
    Mp: Range
    V: Range
    H: Range


def _description(frame: Frame) -> str:
    first, last = ({"fixed": "built in", "pin": "pinned"}[foot] for foot in frame.feet)
    feet = f"{first} at A and E" if first == last else f"{first} at A and {last} at E"
    beam, column = multiple(frame.beam, "M_p"), multiple(frame.column, "M_p")
    strengths = f"${beam}$ in the beam and ${column}$ in the columns"
    return rf"""A light portal frame has rigid joints, and is {feet}. Its plastic moment is
        {"$M_p$ throughout" if beam == column else strengths}, where [[M_p=]]. The loads [[V=]]
        and [[H=]] are both multiplied by a load factor $\lambda$, which rises until the frame
        collapses. Nothing buckles, and axial force does not reduce the plastic moment."""


def _movement(frame: Frame, kind: str) -> str:
    left, a, b, right = frame.lengths
    drop = rf"C drops by ${float(a):g}\theta\ \text{{m}}$, so CD turns by ${turned(a / b)}$"
    sway = (
        rf"B and D move ${float(left):g}\theta\ \text{{m}}$ to the right, so DE turns by "
        f"${turned(left / right)}$"
    )
    weaker = " At a corner, the hinge forms in the weaker member." * (frame.beam != frame.column)
    return {
        "beam": rf"Let BC turn by $\theta$. {drop}.{weaker}",
        "sway": rf"Let AB turn by $\theta$. {sway}.",
        "combined": rf"Let ABC turn by $\theta$ as one piece. {drop}. {sway}.",
    }[kind]


def _ask_factor(q: Question, frame: Frame, kind: str, Mp: Name, V: Name, H: Name) -> Name:
    mechanism, (left, a, _, _) = frame.mechanism(kind), frame.lengths
    moving = {"beam": [(V, a)], "sway": [(H, left)], "combined": [(V, a), (H, left)]}[kind]
    works = [load * _metres(arm) for load, arm in moving]
    work = sum(works[1:], works[0])
    written = " + ".join(
        rf"\lambda {load.name} \times {float(arm):g}\theta" for load, arm in moving
    )
    mechanism.show(q, _movement(frame, kind))
    which = ", which has no hinge at B" * (kind == "combined")
    q.prompt(f"Find the load factor for the {kind} mechanism{which}.", name=f"{kind} load factor")
    q.hint(_HINTS[kind])
    q.say(mechanism.balance(written))
    id = rf"factor_{kind} as \lambda_\mathrm{{{kind}}}"
    factor = q.ask(id, times(mechanism.absorbed, Mp) / work)
    more = {}
    if kind == "combined":
        more["hinge_at_b_kept"] = (
            mechanism.absorbed + 2 * frame.corner,
            "You have added the two mechanisms whole. The hinge at B closes, and absorbs no work.",
            "kept the work of the hinge that closes",
        )
    q.marking(factor, 3 + (kind == "combined"), **mechanism.mistakes(Mp, work, **more))
    return factor


def _metres(length: Fraction) -> Expr:
    return (length.numerator if length.denominator == 1 else float(length)) * unit("m")


def _ask_corner(q: Question, frame: Frame, factor: Name, Mp: Name, V: Name, H: Name) -> None:
    left, a, b, right = frame.lengths
    shear = q.step(
        "shear as S",
        times(frame.beam + frame.corner, Mp) / _metres(b),
        "CD has a sagging hinge at C and a hogging one at D, which fix its shear force.",
    )
    q.prompt(
        """Check the combined mechanism by statics. At its load factor, and with the plastic moment
        at each of its hinges, find the bending moment in the beam at B. Take sagging as
        positive.""",
        name="moment at B",
    )
    q.hint("The moments at C and D give the shear in CD. Then take BC as a free body.")
    q.say(r"BC carries the rest of the vertical load. Take moments about C for BC.")
    sagging = times(frame.beam, Mp) - (factor * V - shear) * _metres(a)
    moment = q.ask("m_b as M_B", sagging, positive="sagging")
    unfactored = (
        times(frame.beam, Mp) - (V - shear) * _metres(a),
        "50%",
        "At collapse the loads are multiplied by the load factor.",
        "left the load factor out of the check",
    )
    q.marking(moment, 3, unfactored=unfactored)
    q.require(abs(moment) > 0.15 * Mp)
    first, last = (frame.column * (foot == "fixed") for foot in frame.feet)
    resisted = times(first / left + (frame.corner + last) / right, Mp) / unit("m")
    q.relation(factor * H, moment / _metres(left) + resisted)  # the shears in the columns
    q.conclude(
        abs(moment),
        times(frame.corner, Mp),
        above="the corner would have yielded, and another mechanism forms first",
        below="no moment is too great, and this mechanism's load factor is also a lower bound",
        unit="kN*m",
    )


def write_portal(q: Question, design: Portal) -> None:
    frame = design.frame
    Mp, V, H = design.Mp.declare(q, "M_p"), design.V.declare(q, "V"), design.H.declare(q, "H")
    q.units("kN*m", "kN")
    q.text(_description(frame))
    q.figure(lambda v: drawing.structure(frame.model(v[Mp], v[V], v[H]), drawing.Units()))
    factors = {kind: _ask_factor(q, frame, kind, Mp, V, H) for kind in KINDS}
    least = ask_least(q, list(factors.values()))
    _ask_corner(q, frame, factors["combined"], Mp, V, H)

    left, a, b, right = frame.lengths
    first, last = (frame.column * (foot == "fixed") for foot in frame.feet)
    back = (
        (first + frame.corner) * right / left
        + frame.corner * b / a
        + frame.beam * (a + b) / a
        + last
    )
    q.assume(
        least * (V * _metres(b) - H * _metres(right)) <= times(back, Mp),
        "the frame does not sway against the horizontal load",
    )

    @q.cross_check
    def by_analysis(v: Values) -> dict[str, float]:
        data = v[Mp], v[V], v[H]
        results = {kind: collapse(frame.held_to(kind, *data)) for kind in KINDS}
        return {factors[kind].name: result.load_factor for kind, result in results.items()} | {
            "factor": collapse(frame.model(*data)).load_factor,
            "m_b": results["combined"].moment("B", "C").right(0),
        }
