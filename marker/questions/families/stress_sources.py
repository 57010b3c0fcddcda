"""Where a state of plane stress comes from: a shaft, a pressure vessel or a strain gauge rosette.

Each function words its problem, asks for the stresses and returns them.
"""

import math
from typing import NamedTuple

import numpy as np

from marker import drawing
from marker.authoring import Question, Values, pi
from marker.questions.families.by_hand import ask, near
from marker.questions.families.plain_sections import Plain
from marker.questions.families.problem import Range
from marker.solver import cylinders, stress
from marker.solver.edges import Arc
from marker.solver.scalar import Scalar, surd_like
from marker.solver.thin_walled import ThinWalledSection, Wall
from marker.wording import listed

# Young's modulus in GPa, Poisson's ratio, and a typical yield stress in MPa.
METALS = {"steel": (210, 0.3, 300), "aluminium alloy": (70, 0.33, 240)}
ROSETTES = ((0, 45, 90), (0, 60, 120), (-45, 0, 45))
_AXIAL = {1: "tension", -1: "compression"}


class State(NamedTuple):
    """In the signs of `solver.stress`. `y` is the number 0 if nothing acts that way."""

    x: Scalar
    y: Scalar
    tau: Scalar

    @property
    def has_y(self) -> bool:
        return not (isinstance(self.y, int | float) and self.y == 0)

    def values(self, v: Values) -> stress.PlaneStress:
        return stress.PlaneStress(v[self.x], v[self.y] if self.has_y else 0, v[self.tau])


def signed(value: float, unit: str) -> Range:
    size = near(abs(value), unit)
    return size if value > 0 else Range(unit, -size.high, -size.low, size.step)


def _tube(caption: str, axial: int, point: tuple[float, float], is_bent: bool) -> drawing.Figure:
    sketch = drawing.Sketch(220, 70)
    sketch.region((0, -1), (7, -1), (7, 1), (0, 1), fill="grey")
    sketch.dot(point, "Q", radius=2.2)
    for x, out in ((0, -1), (7, 1)):
        sketch.turning_arrow((x - 1.1 * out, 0), 1.5 * out)
        sketch.label((x - 1.1 * out, 1.6), "$T$", "up")
        if axial:
            sketch.force((x + out * 1.9 * is_bent, 0), (out * axial, 0), "$F$", side=(out, 0))
        if is_bent:
            sketch.moment((x + 0.95 * out, 0), "$M$", anticlockwise=out > 0)
    sketch.arrow((2.8, -2), (4.2, -2), "$x$")
    loads = "a torque T" + ", a sagging moment M" * is_bent
    loads += f", an axial {_AXIAL[axial]} F" if axial else ""
    place = ("top", "side", "bottom")[round(1 - point[1])]
    return sketch.figure(f"{caption} lies along x, under {loads}. Q is on its {place}.")


def shaft(q: Question, metal: str, plain: Plain, axial: int, is_top: bool) -> State:
    s, typical = plain.declare(q), plain.typical
    D, Z = s.size["D"], typical.elastic_modulus
    M = near(70e6 * Z, "N*m").declare(q, "M")
    T = near(90e6 * Z, "N*m").declare(q, "T")
    F = near(20e3 * typical.area, "kN").declare(q, "F") if axial else None
    thrust = f", an axial {_AXIAL[axial]} [[F=]]" if axial else ""
    side = "top" if is_top else "bottom"
    q.text(f"""The cross-section of a level shaft of {metal} is {s.words}. It carries a sagging
        moment [[M=]]{thrust} and a torque [[T=]]. The point Q is on its surface, at the {side}.
        Take $x$ along the shaft and $y$ round it, and tension as positive.""")
    q.figure(lambda v: _tube("A shaft", axial, (3.5, 1 if is_top else -1), True))
    with q.part("a"):
        I = s.ask_second_moment("i as I", "x", "Find the second moment of area about a diameter.")
        bent = (-M if is_top else M) * (D / 2) / I
        say = f"Sagging puts the {side} in {_AXIAL[-1 if is_top else 1]}."
        mistakes, direct = {}, bent
        if F is not None:
            A = q.step("area as A", *s.area())
            direct = bent + F / A if axial > 0 else bent - F / A
            say += f" The axial {_AXIAL[axial]} is spread evenly."
            mistakes["axial_reversed"] = (
                2 * bent - direct, "50%", f"The axial force is a {_AXIAL[axial]}: check its sign.",
                "gave the axial stress the wrong sign",
            )  # fmt: skip
        x = ask(
            q, "sigma_x", direct, 2, r"Find the normal stress $\sigma_x$ at Q.", say, mistakes,
            box="normal stress along shaft", positive="tension",
        )  # fmt: skip
        mistake = (
            T * (D / 2) / I, "50%", "Torsion needs the polar second moment, which is twice $I$.",
            "used I in place of J",
        )  # fmt: skip
        tau = ask(
            q, "tau", T * (D / 2) / (2 * I), 2, "Find the shear stress at Q, as a positive number.",
            "The polar second moment of a circular section is $2I$.", {"not_polar": mistake},
            box="shear stress at Q",
        )  # fmt: skip

    @q.cross_check
    def by_integration(v: Values) -> dict[str, float]:
        solid, r = s.solid(v), v[D] / 2
        N = 0 if F is None else axial * v[F]
        return {
            "i": solid.I.xx,
            "sigma_x": solid.stress((0, r if is_top else -r), v[M], N=N),
            "tau": v[T] * r / (solid.I.xx + solid.I.yy),
        }

    return State(x, 0, tau)


def vessel(q: Question, metal: str, radius: float, axial: int) -> State:
    wall = radius / 40
    R, t = near(radius, "mm", 0.12).declare(q, "R"), near(wall, "mm").declare(q, "t")
    p = near(2.5, "MPa").declare(q, "p")
    area = math.tau * radius * wall
    T = near(35 * area * radius / 1e6, "kN*m").declare(q, "T")
    F = near(area * (0.025 if axial > 0 else 0.095), "kN").declare(q, "F") if axial else None
    thrust = f", an axial {_AXIAL[axial]} [[F=]]" if axial else ""
    q.text(f"""A thin tube of {metal}, with closed ends, has mean radius [[R=]] and wall [[t=]]. It
        carries an internal pressure [[p=]]{thrust} and a torque [[T=]]. The point Q is in the wall,
        far from the ends. Take $x$ along the tube and $y$ round it, and tension as positive. Use
        the mean radius throughout, and neglect the stress through the wall.""")
    q.figure(lambda v: _tube("A closed tube", axial, (3.5, 0), False))
    hoop, ends = cylinders.hoop_stress(p, R, t), cylinders.closed_end_stress(p, R, t)
    with q.part("a"):
        along, say = ends, "The pressure on a closed end is carried by the ring of wall."
        if F is not None:
            along = ends + F / (2 * pi * R * t) if axial > 0 else ends - F / (2 * pi * R * t)
            say += f" So is the axial {_AXIAL[axial]}."
        mistake = (
            along + ends, "25%", "Along the tube the pressure causes only half the hoop stress.",
            "used the hoop stress along the tube",
        )  # fmt: skip
        x = ask(
            q, "sigma_x", along, 2, r"Find the longitudinal stress $\sigma_x$ at Q.", say,
            {"hoop": mistake}, box="longitudinal stress", positive="tension",
        )  # fmt: skip
        y = ask(
            q, "sigma_y", hoop, 1, r"Find the hoop stress $\sigma_y$ at Q.",
            "Cut the tube along its length. Two walls hold the pressure on a diameter.",
            box="hoop stress", positive="tension",
        )  # fmt: skip
        tau = ask(
            q, "tau", T / (2 * pi * R**2 * t), 2,
            "Find the shear stress at Q, as a positive number.",
            "The shear stress acts on the ring of wall, at a lever arm $R$.",
            box="shear stress at Q",
        )  # fmt: skip

    @q.cross_check
    def by_integration(v: Values) -> dict[str, float]:
        ring = ThinWalledSection([Wall(Arc((0, 0), v[R], 0, math.tau), v[t])])
        pull = v[p] * ring.enclosed_area + (0 if F is None else axial * v[F])
        return {
            "sigma_x": pull / ring.area,
            "sigma_y": 2 * v[p] * ring.enclosed_area / ring.area,
            "tau": ring.peak_shear_stress(v[T]),
        }

    return State(x, y, tau)


def gauge_rows(angles: tuple[int, ...], E: float, nu: float) -> np.ndarray:
    """What each gauge reads under a unit value of each of the three stresses."""
    c, s = np.cos(np.radians(angles)), np.sin(np.radians(angles))
    return np.array([c**2 - nu * s**2, s**2 - nu * c**2, 2 * (1 + nu) * s * c]).T / E


def _gauges(angles: tuple[int, ...]) -> drawing.Figure:
    sketch = drawing.Sketch(130, 110)
    sketch.arrow((0, 0), (1.5, 0), "$x$")
    sketch.arrow((0, 0), (0, 1.5), "$y$")
    for name, angle in zip("abc", angles, strict=True):
        way = complex(math.cos(math.radians(angle)), math.sin(math.radians(angle)))
        corners = [way * z for z in (0.55 - 0.07j, 1.1 - 0.07j, 1.1 + 0.07j, 0.55 + 0.07j)]
        sketch.line((0, 0), (way.real, way.imag), style="thin")
        sketch.region(*((z.real, z.imag) for z in corners), fill="grey")
        sketch.label((corners[2].real, corners[2].imag), name, (-way.imag, way.real))
    each = ", ".join(f"{name} at {angle}°" for name, angle in zip("abc", angles, strict=True))
    return sketch.figure(f"Three gauges, with angles anticlockwise from x: {each}.")


def rosette(q: Question, metal: str, angles: tuple[int, ...], readings: tuple[int, ...]) -> State:
    a, b, c = (
        signed(reading, "microstrain").declare(q, rf"eps_{name} as \varepsilon_{name}")
        for name, reading in zip("abc", readings, strict=True)
    )
    E, nu = q.given("E", "GPa", original=METALS[metal][0]), q.given("nu", original=METALS[metal][1])
    at = listed(f"${angle}^\\circ$" for angle in angles)
    q.text(rf"""Three strain gauges a, b and c are fixed at a point Q on the free surface of a plate
        of {metal}, at {at} anticlockwise from $x$. They read [[eps_a=]], [[eps_b=]] and [[eps_c=]].
        Take [[E=]] and [[nu=]]. Tension is positive, and $\tau_{{xy}}$ is positive when it acts
        towards $+y$ on the face that looks towards $+x$.""")
    q.figure(lambda v: _gauges(angles))
    along, across, shear = {
        45: (a, c, 2 * b - a - c),
        60: (a, (2 * (b + c) - a) / 3, 2 * (b - c) / surd_like(3, a)),
        0: (b, a + c - b, c - a),
    }[angles[1]]
    with q.part("a"):
        q.explain(r"""A gauge at an angle $\alpha$ reads $\varepsilon_x\cos^2\alpha +
            \varepsilon_y\sin^2\alpha + \gamma\sin\alpha\cos\alpha$. Write this for each gauge, and
            solve.""")
        e_x, e_y, gamma = (
            q.step(name, formula, say, unit="microstrain")
            for name, formula, say in (
                (r"eps_x as \varepsilon_x", along, "The strain along $x$:"),
                (r"eps_y as \varepsilon_y", across, "The strain along $y$:"),
                ("gamma", shear, "The shear strain:"),
            )
        )
        words = (
            "25%",
            "In plane stress each stress depends on both strains, through Poisson's ratio.",
            "left out Poisson's ratio",
        )
        x, y = (
            ask(
                q, f"sigma_{axis}", stress.stress_from_strains(own, other, E, nu), 2,
                rf"Find $\sigma_{axis}$.", "Use Hooke's law for plane stress.",
                {"uniaxial": (E * own, *words)}, box=f"normal stress along {axis}",
                positive="tension",
            )
            for axis, own, other in (("x", e_x, e_y), ("y", e_y, e_x))
        )  # fmt: skip
        tau = ask(
            q, r"tau as \tau_{xy}", stress.shear_modulus(E, nu) * gamma, 2, r"Find $\tau_{xy}$.",
            "Multiply the shear strain by the shear modulus.", box="shear stress",
        )  # fmt: skip

    @q.cross_check
    def by_matrix(v: Values) -> dict[str, float]:
        found = np.linalg.solve(gauge_rows(angles, v[E], v[nu]), [v[a], v[b], v[c]])
        return dict(zip(("sigma_x", "sigma_y", "tau"), map(float, found), strict=True))

    return State(x, y, tau)
