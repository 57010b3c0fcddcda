"""Doubly symmetric sections, whose properties come from one formula: bars, tubes, boxes and Is."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from marker import drawing
from marker.authoring import Question, Values, pi
from marker.questions.families.by_hand import Mistake, ask, middle, near
from marker.questions.families.problem import Range
from marker.solver.scalar import Scalar
from marker.solver.sections import Section, circle, i_shape, polygon, rectangle

_MM = 1e-3
# Each dimension as a share of the depth, and the words that bring them in.
_FORMS: dict[str, tuple[dict[str, float], str]] = {
    "rod": ({"D": 1}, "a solid circle of diameter [[D=]]"),
    "tube": ({"D": 1, "t": 0.06}, "a circular tube of outside diameter [[D=]] and wall [[t=]]"),
    "rectangle": ({"D": 1, "B": 0.5}, "a solid rectangle, [[B=]] by [[D=]]"),
    "box": (
        {"D": 1, "B": 0.6, "t": 0.05},
        "a hollow rectangle, [[B=]] by [[D=]] outside, with square corners and walls [[t=]] thick",
    ),
    "I": (
        {"D": 1, "B": 0.6, "t_f": 0.06, "t_w": 0.04},
        "an I of overall depth [[D=]], with flanges [[B=]] wide and [[t_f=]] thick, and a web "
        "[[t_w=]] thick",
    ),
    "cross": (
        {"D": 1, "B": 0.6, "t": 0.12},
        "a cross, [[B=]] by [[D=]] overall, whose arms are all [[t=]] thick",
    ),
}


class Plain(NamedTuple):
    """`depth` is in mm, and each student's is near it."""

    form: str
    depth: float

    @property
    def is_round(self) -> bool:
        return self.form in ("rod", "tube")

    @property
    def sizes(self) -> dict[str, Range]:
        shares = _FORMS[self.form][0]
        return {name: near(share * self.depth, "mm", 0.18) for name, share in shares.items()}

    @property
    def typical(self) -> Section:
        return _solid(self.form, lambda name: _MM * middle(self.sizes[name]))

    def declare(self, q: Question) -> "PlainSection":
        return PlainSection(q, self, {n: size.declare(q, n) for n, size in self.sizes.items()})


def _solid(form: str, size: Callable[[str], float]) -> Section:
    D = size("D")
    if form in ("rod", "tube"):
        disc = circle(D / 2)
        return Section([disc.without(circle(D / 2 - size("t"))) if form == "tube" else disc])
    B = size("B")
    if form == "I":
        return Section([i_shape(D, B, size("t_w"), size("t_f"))])
    if form == "rectangle":
        return Section([rectangle(B, D)])
    t = size("t")
    if form == "box":
        return Section([rectangle(B, D).without(rectangle(B - 2 * t, D - 2 * t))])
    quarter = [(B / 2, t / 2), (t / 2, t / 2), (t / 2, D / 2)]
    half = quarter + [(-x, y) for x, y in reversed(quarter)]
    return Section([polygon(*half, *((-x, -y) for x, y in half))])


@dataclass(frozen=True)
class PlainSection:
    """The section within a question. Its x axis is level, and is its major axis."""

    q: Question
    plain: Plain
    size: Mapping[str, Scalar]

    @property
    def words(self) -> str:
        return _FORMS[self.plain.form][1]

    def solid(self, v: Values) -> Section:
        return _solid(self.plain.form, lambda name: v[self.size[name]])

    def figure(self, v: Values, axes: bool = False) -> drawing.Figure:
        return drawing.section(self.solid(v), axes=axes)

    def area(self) -> tuple[Scalar, str]:
        """Its formula, and the words for it."""
        form, (D, B, t) = self.plain.form, (self.size.get(name, 0) for name in "DBt")
        if form == "rod":
            return pi * D**2 / 4, "The section is a circle."
        if form == "tube":
            return pi * (D**2 - (D - 2 * t) ** 2) / 4, "Take the bore from the whole circle."
        if form == "rectangle":
            return B * D, "The section is a rectangle."
        if form == "cross":
            return t * D + (B - t) * t, "Add the side arms to the upright."
        wide, deep = self._gap()
        return B * D - wide * deep, "Take the empty space from the enclosing rectangle."

    def ask_second_moment(self, name: str, axis: str, prompt: str, box: str = "") -> Scalar:
        formula, say, mistakes = self._round() if self.plain.is_round else self._square(axis)
        box = box or "second moment" + f" about {axis}" * (not self.plain.is_round)
        return ask(self.q, name, formula, 2, prompt, say, mistakes, box=box)

    def _gap(self) -> tuple[Scalar, Scalar]:
        """The width and depth of the space within a box, or beside the web of an I."""
        D, B = self.size["D"], self.size["B"]
        if self.plain.form == "I":
            return B - self.size["t_w"], D - 2 * self.size["t_f"]
        return B - 2 * self.size["t"], D - 2 * self.size["t"]

    def _round(self) -> tuple[Scalar, str, dict[str, Mistake]]:
        D, t = self.size["D"], self.size.get("t")
        fourth = D**4 if t is None else D**4 - (D - 2 * t) ** 4
        mistakes = {
            "polar": (
                pi * fourth / 32, "25%",
                "This is the polar second moment. About a diameter it is half as much.",
                "used the polar second moment",
            ),
            "diameter_for_radius": (
                pi * fourth / 4, "25%",
                r"In $\pi r^4/4$, $r$ is the radius, and you have put in the diameter.",
                "put the diameter in place of the radius",
            ),
        }  # fmt: skip
        if t is None:
            return pi * fourth / 64, "Take a circle about a diameter.", mistakes
        mistakes["one_wall"] = (
            pi * (D**4 - (D - t) ** 4) / 64, "50%",
            "The bore is the outside diameter less two walls, not one.",
            "took one wall from the diameter to find the bore",
        )  # fmt: skip
        return pi * fourth / 64, "Take the bore from the whole circle, about a diameter.", mistakes

    def _square(self, axis: str) -> tuple[Scalar, str, dict[str, Mistake]]:
        right, say = self._about(axis)
        mistakes = {
            "other_axis": (
                self._about("y" if axis == "x" else "x")[0], "25%",
                "This is about the other axis. Cube the sides that are square to the axis.",
                "found the second moment about the other axis",
            )
        }  # fmt: skip
        return right, say, mistakes

    def _about(self, axis: str) -> tuple[Scalar, str]:
        form, D, B = self.plain.form, self.size["D"], self.size["B"]
        along, across = (B, D) if axis == "x" else (D, B)
        if form == "rectangle":
            return along * across**3 / 12, "Cube the side that is square to the axis."
        if form == "cross":
            t = self.size["t"]
            say = "Add the arms that lie along the axis to the strip that crosses it."
            return (t * across**3 + (along - t) * t**3) / 12, say
        wide, deep = self._gap()
        if form == "I" and axis == "y":
            say = "The flanges and the web are all centred on this axis, so add them."
            return (2 * self.size["t_f"] * B**3 + deep * self.size["t_w"] ** 3) / 12, say
        gap = wide * deep**3 if axis == "x" else deep * wide**3
        say = "Take the empty space from the enclosing rectangle. Both are centred on the axis."
        return (along * across**3 - gap) / 12, say
