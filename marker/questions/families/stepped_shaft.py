"""A shaft of one or more circular lengths: its data, its figure and a second way to analyse it.

Torques and rotations are positive when anticlockwise, as seen from the right-hand end.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from marker import drawing
from marker.authoring import Question, Values, pi
from marker.questions.families.by_hand import Mistake, ask, near
from marker.solver import Analysis, Bar, Pin, PointLoad, Roller, Structure, analyse, shafts
from marker.solver.scalar import Scalar
from marker.solver.sections import Section, circle

JOINTS = "ABCD"
_SEEN = "Senses are as seen from the right-hand end."
# The shear modulus in GPa, and a working shear stress in MPa.
METALS = {"steel": (80, 60), "aluminium": (26, 35), "brass": (38, 40)}


class Length(NamedTuple):
    """In mm. Each student's sizes are near these."""

    metal: str
    diameter: float
    is_hollow: bool
    length: float

    @property
    def flexibility(self) -> float:
        """In proportion to L/GJ, roughly."""
        stiffness = METALS[self.metal][0] * self.diameter**4 * (0.83 if self.is_hollow else 1)
        return self.length / stiffness

    @property
    def working_torque(self) -> float:
        """In kN m, roughly."""
        return METALS[self.metal][1] * self.diameter**3 * (0.16 if self.is_hollow else 0.2) / 1e6


class Piece(NamedTuple):
    """A length within a question. `tag` ends the names of its quantities."""

    name: str
    tag: str
    metal: str
    D: Scalar
    bore: Scalar | None
    L: Scalar

    def section(self, v: Values) -> Section:
        disc = circle(v[self.D] / 2)
        return Section([disc if self.bore is None else disc.without(circle(v[self.bore] / 2))])

    def integrated(self, v: Values) -> float:
        """J, by integration over the section."""
        I = self.section(v).I
        return I.xx + I.yy

    @property
    def words(self) -> str:
        t = self.tag
        if self.bore is None:
            return f"is of solid {self.metal}, with diameter [[D{t}=]] and length [[L{t}=]]"
        sizes = f"outside diameter [[D{t}=]], bore [[d{t}=]] and length [[L{t}=]]"
        return f"is a tube of {self.metal}, with {sizes}"


class Shaft:
    """`held` are the joints that cannot turn."""

    def __init__(self, q: Question, lengths: Sequence[Length], held: str) -> None:
        self.q, self.held, self.pieces = q, held, list[Piece]()
        for n, each in enumerate(lengths):
            tag = f"_{n + 1}" * (len(lengths) > 1)
            D = near(each.diameter, "mm", 0.1).declare(q, f"D{tag}")
            bores = near(0.64 * each.diameter, "mm", 0.12)
            bore = bores.declare(q, f"d{tag}") if each.is_hollow else None
            L = near(each.length / 1000, "m").declare(q, f"L{tag}")
            self.pieces.append(Piece(JOINTS[n : n + 2], tag, each.metal, D, bore, L))
        self.moduli: dict[str, Scalar] = {}

    @property
    def words(self) -> str:
        return " ".join(f"{piece.name} {piece.words}." for piece in self.pieces)

    def state_moduli(self) -> str:
        """Declare them, and return the sentence that gives them."""
        metals = list(dict.fromkeys(piece.metal for piece in self.pieces))
        for metal in metals:
            name = "G" if len(metals) == 1 else f"G_{metal[0]}"
            self.moduli[metal] = self.q.given(name, "GPa", original=METALS[metal][0])
        each = " and ".join(f"[[{G.name}=]] for {metal}" for metal, G in self.moduli.items())
        return f"The shear modulus is {each}."

    def ask_polar_moment(self, piece: Piece) -> Scalar:
        D, bore, J = piece.D, piece.bore, shafts.polar_moment(piece.D, piece.bore)
        mistakes: dict[str, Mistake] = {
            "about_a_diameter": (
                J / 2, "25%",
                "This is the second moment about a diameter. The polar one is twice as much.",
                "used the second moment about a diameter",
            ),
            "diameter_for_radius": (
                16 * J, "25%", "You have put a diameter into the formula for a radius.",
                "put the diameter in place of the radius",
            ),
        }  # fmt: skip
        say = "The section is a solid circle."
        if bore is not None:
            say = "Take the bore from the whole circle."
            mistakes["difference_first"] = (
                pi * (D - bore) ** 4 / 32, "0%",
                "Raise each diameter to the fourth power before you subtract.",
                "subtracted the diameters before raising them to the fourth power",
            )  # fmt: skip
        item = ask(
            self.q, f"j{piece.tag} as J{piece.tag}", J, 1,
            f"Find the polar second moment of area of {piece.name}.", say, mistakes,
        )  # fmt: skip
        self.q.cross_check(lambda v: {item.name: piece.integrated(v)})
        return item

    def analysed(self, v: Values, torques: Mapping[str, float]) -> Analysis:
        """As a line of bars: tension stands for torque, EA for GJ, and movement for rotation."""
        places = dict(zip(JOINTS, self._places(v), strict=False))
        stiffness = [v[self.moduli[p.metal]] * p.integrated(v) for p in self.pieces]
        return analyse(
            Structure(
                {joint: (x, 0) for joint, x in places.items()},
                [
                    Bar(p.name[0], p.name[1], GJ)
                    for p, GJ in zip(self.pieces, stiffness, strict=True)
                ],
                [Pin(joint) if joint in (self.held or "A") else Roller(joint) for joint in places],
                [PointLoad(joint, right=torque) for joint, torque in torques.items()],
            )
        )

    def stress(self, v: Values, torques: Mapping[str, float], piece: Piece) -> float:
        torque = self.analysed(v, torques).tension(*piece.name)
        return float(abs(torque) * v[piece.D] / 2 / piece.integrated(v))

    def _places(self, v: Values) -> list[float]:
        return list(accumulate((v[piece.L] for piece in self.pieces), initial=0.0))

    def figure(self, v: Values, torques: Mapping[str, tuple[int, str]]) -> drawing.Figure:
        """`torques` has the sign and the label of each."""
        places = self._places(v)
        most = 0.065 * places[-1]
        scale = most / max(v[piece.D] for piece in self.pieces)
        sketch = drawing.Sketch(200 if len(self.pieces) == 1 else 300, 120)
        words = [f"A level shaft {JOINTS[: len(places)]}, lettered from the left."]
        for piece, a, b in zip(self.pieces, places, places[1:], strict=False):
            r = scale * v[piece.D]
            sketch.region((a, -r), (b, -r), (b, r), (a, r), fill="grey")
            inside = () if piece.bore is None else (v[piece.bore], -v[piece.bore])
            for y in (scale * each for each in inside):
                sketch.line((a, y), (b, y), style="dashed")
            words.append(f"{piece.name} is {'solid' if piece.bore is None else 'hollow'}.")
        for joint, x in zip(JOINTS, places, strict=False):
            if joint in self.held:
                sketch.ground((x, -1.7 * most), (x, 1.7 * most), "right" if x else "left")
                words.append(f"It is built in at {joint}.")
            if joint in torques:
                sign, label = torques[joint]
                sketch.turning_arrow((x, 0), 1.6 * most * sign)
                sketch.label((x, -1.75 * most), label, "down")
                words.append(f"{label} acts {sense(sign)} at {joint}, as seen from the right.")
            sketch.label((x, 1.75 * most), joint, "up")
        labels = [v.label(piece.L) for piece in self.pieces]
        sketch.dimension(*((x, -2.9 * most) for x in places), label=labels)
        sketch.caption("Diameters are not to scale")
        return sketch.figure(" ".join(words))


class Torques:
    """The applied torques, with their words and the figure."""

    def __init__(self, q: Question, s: Shaft, typical: Mapping[str, float]) -> None:
        self.signs = {joint: 1 if torque > 0 else -1 for joint, torque in typical.items()}
        self.sizes = {
            j: near(1000 * abs(T), "N*m").declare(q, f"T_{j}") for j, T in typical.items()
        }
        each = (f"[[T_{j}=]] acts {sense(sign)} at {j}" for j, sign in self.signs.items())
        q.text(f"A torque {', and '.join(each)}. {_SEEN}")
        q.figure(lambda v: s.figure(v, {j: (sign, f"$T_{j}$") for j, sign in self.signs.items()}))

    def add(self, start: Scalar | None, arms: Mapping[str, Scalar | None]) -> Scalar:
        """The signed sum of `start` and of the torques named, each times its arm if it has one."""
        for joint in (joint for joint in arms if joint in self.sizes):
            term = self.sizes[joint] if arms[joint] is None else self.sizes[joint] * arms[joint]
            if start is None:
                start = term if self.signs[joint] > 0 else -term
            else:
                start = start + term if self.signs[joint] > 0 else start - term
        return start

    def values(self, v: Values) -> dict[str, float]:
        return {joint: sign * v[self.sizes[joint]] for joint, sign in self.signs.items()}


def ask_stress(q: Question, piece: Piece, T: Scalar, J: Scalar) -> Scalar:
    mistake = (
        T * piece.D / J, "50%", "The distance from the axis is the radius, not the diameter.",
        "used the diameter as the distance from the axis",
    )  # fmt: skip
    return ask(
        q, f"tau{piece.tag}", shafts.surface_stress(T, piece.D, J), 2,
        f"Find the greatest shear stress in {piece.name}, as a positive number.",
        "The stress grows in proportion to the radius, so it is greatest at the surface.",
        {"diameter": mistake}, box=f"greatest shear stress in {piece.name}",
    )  # fmt: skip


def sense(sign: int) -> str:
    return "anticlockwise" if sign > 0 else "clockwise"
