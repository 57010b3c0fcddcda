"""Plane stress: the principal stresses or an inclined plane; then both, or a yield criterion; then
the stresses in a shaft, in a pressure vessel or from a rosette, taken on to yield.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from marker import drawing
from marker.authoring import Question, Values, atan, atan2, cos, sin, sqrt
from marker.notation.formulas.expr import Name
from marker.questions.families import stress_sources as sources
from marker.questions.families.by_hand import ask, near
from marker.questions.families.luck import Luck
from marker.questions.families.plain_sections import Plain
from marker.questions.families.problem import Range
from marker.questions.families.stress_sources import METALS, State, signed
from marker.solver import stress
from marker.solver.scalar import Scalar

_UNITS = drawing.Units(stress="MPa")
_CRITERIA = ("Tresca", "von Mises")
_THETA = Name("theta")  # the angle of the inclined plane
_CLEAR = 0.12  # of the circle's radius: a smaller stress is lost in rounding


class Design(NamedTuple):
    """`data` are the arguments of a source; for an element, its typical stresses in MPa."""

    source: str
    data: tuple[Any, ...]
    task: str
    metal: str = ""
    angle: int = 0


def design(level: int, luck: Luck) -> Design:
    metal = luck.pick(tuple(METALS))
    if level == 3:
        source = luck.pick(("shaft", "vessel", "rosette"))
        return Design(source, _data(source, metal, luck), luck.pick(_CRITERIA), metal)
    task = luck.pick(("principal", "plane") if level == 1 else ("plane", "plane", *_CRITERIA))
    while True:
        state, angle = _typical(luck), luck.pick((30, 60, 120, 150))
        if task != "plane":
            return Design("element", state, task, metal * (level == 2))
        on_plane = (
            f(*state, math.radians(angle)) for f in (stress.normal_stress, stress.shear_stress)
        )
        if min(map(abs, on_plane)) > 2 * _CLEAR * stress.mohr_radius(*state):
            return Design("element", state, "plane" if level == 1 else "both", angle=angle)


def _typical(luck: Luck) -> tuple[int, int, int]:
    """A state with neither principal stress near zero."""
    while True:
        x, y = luck.pick(((100, 40), (40, 100), (80, 0), (120, 60), (60, 120)))
        x, y, tau = (size * luck.pick((1, -1)) for size in (x, y, luck.pick((30, 50))))
        radius = stress.mohr_radius(x, y, tau)
        if abs(abs(x + y) / 2 - radius) > 2 * _CLEAR * radius:
            return x, y, tau


def _data(source: str, metal: str, luck: Luck) -> tuple[Any, ...]:
    axial = luck.pick((0, 1, -1))
    if source == "shaft":
        return Plain(luck.pick(("rod", "tube")), luck.pick((50, 80, 100))), axial, luck.one_in(2)
    if source == "vessel":
        return luck.pick((120, 200, 300)), axial
    angles, (E, nu, _) = luck.pick(sources.ROSETTES), METALS[metal]
    while True:
        state = _typical(luck)
        readings = tuple(round(each) for each in sources.gauge_rows(angles, E / 1000, nu) @ state)
        if state[1] and min(map(abs, readings)) > 100:
            return angles, readings


def write(q: Question, problem: Design) -> None:
    q.units("MPa", "mm^2", "mm^4")
    task = problem.task
    if problem.source == "element":
        state = _element(q, problem)
        if task in ("plane", "principal"):
            _inclined_plane(q, state) if task == "plane" else _principal(q, state)
            return
    else:
        state = getattr(sources, problem.source)(q, problem.metal, *problem.data)
    first, last = "ab" if problem.source == "element" else "bc"
    with q.part(first):
        radius, major, minor = _principal(q, state)
        theta_p = _direction(q, state, problem.source in ("element", "rosette"))
        q.relation(theta_p, atan(state.tau / (major - state.y)))
    with q.part(last):
        if task != "both":
            _yield(q, problem, state, major, minor)
            return
        normal, shear = _inclined_plane(q, state)
    # The plane may be read from the circle, starting at the principal direction.
    turn = 2 * (_THETA - theta_p)
    q.relation(normal, _halves(state)[0] + radius * cos(turn))
    q.relation(shear, abs(radius * sin(turn)))
    q.relation(normal, (major + minor) / 2 + (major - minor) / 2 * cos(turn))
    q.relation(shear, abs((major - minor) / 2 * sin(turn)))


def _element(q: Question, problem: Design) -> State:
    x, y, tau = (
        signed(typical, "MPa").declare(q, name) if typical else 0
        for name, typical in zip(
            ("sigma_x", "sigma_y", r"tau as \tau_{xy}"), problem.data, strict=True
        )
    )
    state = State(x, y, tau)
    across = "[[sigma_y=]]" if state.has_y else r"$\sigma_y = 0$"
    q.text(rf"""A point in a plate is in plane stress, with [[sigma_x=]], {across} and [[tau=]]. The
        figure shows how they act, with $x$ to the right and $y$ upwards. Tension is positive.""")
    if not problem.angle:
        q.figure(lambda v: drawing.stress_element(state.values(v), _UNITS))
        return state
    theta = Range("deg", problem.angle - 10, problem.angle + 10, 5).declare(q, "theta")
    q.figure(lambda v: drawing.row(drawing.stress_element(state.values(v), _UNITS), _cut(v[theta])))
    return state


def _cut(theta: float) -> drawing.Figure:
    c, s = math.cos(theta), math.sin(theta)
    sketch = drawing.Sketch(115, 115)
    sketch.region((-1, -1), (1, -1), (1, 1), (-1, 1), fill="grey")
    sketch.line((1.4 * s, -1.4 * c), (-1.4 * s, 1.4 * c), style="dashed")
    sketch.label((-1.4 * s, 1.4 * c), "plane", (-s, c))
    sketch.arrow((0, 0), (1.7, 0), "$x$")
    sketch.arrow((0, 0), (1.7 * c, 1.7 * s), "normal")
    sketch.angle((0, 0), (1, 0), (c, s), r"$\theta$")
    return sketch.figure(r"The normal to the plane is at $\theta$ anticlockwise from x.")


def _halves(state: State) -> tuple[Scalar, Scalar]:
    """Half the sum and half the difference of the normal stresses."""
    if state.has_y:
        return stress.mohr_centre(state.x, state.y), (state.x - state.y) / 2
    return state.x / 2, state.x / 2


def _matrix(v: Values, state: State) -> np.ndarray:
    plane = state.values(v)
    return np.array([[plane.sigma_x, plane.tau], [plane.tau, plane.sigma_y]])


def _principal(q: Question, state: State) -> tuple[Scalar, Scalar, Scalar]:
    mean, half = _halves(state)
    centre = q.step(
        "centre as c", mean, "The centre of Mohr's circle is at the mean normal stress."
    )
    mistakes = {
        "not_halved": (
            sqrt(4 * half**2 + state.tau**2), "25%",
            "The triangle's base is half the difference of the normal stresses.",
            "did not halve the difference of the normal stresses",
        )
    }  # fmt: skip
    if state.has_y:
        mistakes["sum"] = (
            sqrt(mean**2 + state.tau**2), "25%",
            "The radius needs the difference of the normal stresses, each with its sign.",
            "added the normal stresses in the radius",
        )  # fmt: skip
    radius = ask(
        q, "radius as r", sqrt(half**2 + state.tau**2), 2,
        "Find the greatest shear stress in the $xy$ plane, as a positive number.",
        "It is the radius of the circle.", mistakes, box="greatest in-plane shear stress",
    )  # fmt: skip
    major, minor = (
        ask(
            q, f"sigma_{n}", formula(centre, radius), 1,
            rf"Find $\sigma_{n}$, the more {kind} principal stress in that plane.",
            f"It is at the {side} end of the circle.", box=f"{name} principal stress",
            positive="tension",
        )
        for n, formula, kind, side, name in (
            (1, stress.major_stress, "tensile", "right-hand", "major"),
            (2, stress.minor_stress, "compressive", "left-hand", "minor"),
        )
    )  # fmt: skip
    q.result_figure(lambda v: drawing.mohr_circle(state.values(v), _UNITS))
    q.require(abs(major) > _CLEAR * radius, abs(minor) > _CLEAR * radius)
    q.relation(major + minor, 2 * mean)
    q.relation(major - minor, 2 * radius)

    @q.cross_check
    def by_eigenvalues(v: Values) -> dict[str, float]:
        high, low, _ = state.values(v).principal()
        return {"sigma_1": high, "sigma_2": low, "radius": (high - low) / 2}

    return radius, major, minor


def _direction(q: Question, state: State, is_signed: bool) -> Scalar:
    """Where the shear stress was asked as a size, so is the angle."""
    double = atan2(2 * state.tau, state.x - state.y if state.has_y else state.x)
    mistakes = {
        "not_halved": (
            double, "50%",
            "This is the angle on Mohr's circle. In the material it is half as much.",
            "did not halve the angle on Mohr's circle",
        ),
        "minor_direction": (
            atan2(-2 * state.tau, -2 * _halves(state)[1]) / (2 if is_signed else -2), "50%",
            "This is the direction of the other principal stress. Check it against the circle.",
            "gave the direction of the minor principal stress",
        ),
    }  # fmt: skip
    how = "anticlockwise positive and between −90° and 90°" if is_signed else "between 0° and 90°"
    theta_p = ask(
        q, "theta_p", double / 2, 2,
        rf"Find the angle from $x$ to the direction of $\sigma_1$, {how}.",
        r"It is half the angle on the circle from X to $\sigma_1$.", mistakes,
        box="direction of major principal stress", unit="deg",
        positive="anticlockwise" if is_signed else None,
    )  # fmt: skip
    q.cross_check(lambda v: {"theta_p": state.values(v).principal()[2]})
    return theta_p


def _inclined_plane(q: Question, state: State) -> list[Scalar]:
    (mean, half), tau, theta = _halves(state), state.tau, _THETA
    q.text("The normal to a plane through the point is at [[theta=]] anticlockwise from $x$.")

    def normal(angle: Scalar) -> Scalar:
        return mean + half * cos(angle) + tau * sin(angle)

    def shear(angle: Scalar) -> Scalar:
        return abs(tau * cos(angle) - half * sin(angle))

    found = []
    for name, formula, kind, how in (
        ("sigma_n", normal, "normal", "tension positive"),
        ("tau_n", shear, "shear", "as a positive number"),
    ):
        mistakes = {
            "not_doubled": (
                formula(theta), "25%", "On Mohr's circle, turn through twice the angle.",
                "did not double the angle on Mohr's circle",
            ),
            "wrong_way": (
                formula(-2 * theta), "50%",
                "You have turned the wrong way, or given the shear stress the wrong sign.",
                "turned the wrong way round Mohr's circle",
            ),
        }  # fmt: skip
        item = ask(
            q, name, formula(2 * theta), 2, f"Find the {kind} stress on that plane, {how}.",
            rf"Turn through $2\theta$ round Mohr's circle, and read the {kind} stress.", mistakes,
            box=f"{kind} stress on plane", positive="tension" if kind == "normal" else None,
        )  # fmt: skip
        found.append(item)
    q.require(*(abs(item) > _CLEAR * sqrt(half**2 + tau**2) for item in found))

    @q.cross_check
    def by_traction(v: Values) -> dict[str, float]:
        c, s = math.cos(v[theta]), math.sin(v[theta])
        traction = _matrix(v, state) @ (c, s)
        return {"sigma_n": float(traction @ (c, s)), "tau_n": abs(float(traction @ (-s, c)))}

    return found


def _yield(q: Question, problem: Design, state: State, major: Scalar, minor: Scalar) -> None:
    Y = near(METALS[problem.metal][2], "MPa", 0.17).declare(q, "Y")
    name, tresca, mises = problem.task, stress.tresca(major, minor), stress.von_mises(major, minor)
    q.text(f"The material is {problem.metal}, which yields in simple tension at [[Y=]].")
    is_tresca = name == "Tresca"
    mistakes = {
        "other_criterion": (
            mises if is_tresca else tresca, "25%",
            f"This is by the other criterion, not that of {name}.",
            "used the other yield criterion",
        )
    }  # fmt: skip
    say = "The third principal stress is zero. "
    say += "Take the greatest difference among the three." if is_tresca else "The other two give:"
    equivalent = ask(
        q, "sigma_e", tresca if is_tresca else mises, 2,
        f"Find the equivalent tensile stress by the {name} criterion.", say, mistakes,
        box=f"{name} equivalent stress",
    )  # fmt: skip
    ask(
        q, r"factor as \lambda", Y / equivalent, 1,
        "By what factor can all the stresses be multiplied before the point yields?",
        "The equivalent stress grows in proportion, until it reaches the yield stress.",
        box="factor of safety on yield",
    )  # fmt: skip
    q.require(equivalent < 0.9 * Y)
    if not is_tresca:
        mean, half = _halves(state)
        q.relation(equivalent, sqrt(mean**2 + 3 * half**2 + 3 * state.tau**2))

    @q.cross_check
    def in_three_dimensions(v: Values) -> dict[str, float]:
        tensor = np.pad(_matrix(v, state), (0, 1))
        deviator = tensor - np.trace(tensor) / 3 * np.eye(3)
        found = (
            np.ptp(np.linalg.eigvalsh(tensor)) if is_tresca else (1.5 * (deviator**2).sum()) ** 0.5
        )
        return {"sigma_e": float(found), "factor": v[Y] / float(found)}
