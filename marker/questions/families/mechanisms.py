"""A collapse mechanism as plain data, and its work equation as a student writes it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from marker import drawing
from marker.authoring import Expr, Question, maximum, minimum
from marker.notation.formulas.expr import Name
from marker.questions.families.problem import Range
from marker.solver import Fixed, Pin, Roller

Point = tuple[float, float]
Mistake = tuple[Expr, str, str, str]
SUPPORTS: Mapping[str, type[Fixed | Pin | Roller]] = {"fixed": Fixed, "pin": Pin, "roller": Roller}
NOMINAL_FACTOR = 1.8  # on the middling loads, at which a mechanism is designed to form
_APART = 0.04  # the least share by which a mistake changes an answer, for it to be named


class Hinge(NamedTuple):
    """`strength` is a multiple of Mp, and `turn` of theta. `other` is the strength of the
    member that meets it there, if that is more.
    """

    place: str
    at: Point  # in the sketch, after it has moved
    strength: Fraction
    turn: Fraction
    other: Fraction = Fraction(0)
    is_at_support: bool = False


@dataclass(frozen=True)
class Mechanism:
    """`still` and `moved` are the outline before and after."""

    name: str
    hinges: tuple[Hinge, ...]
    still: tuple[Point, ...]
    moved: tuple[Point, ...]
    supports: Mapping[Point, str]
    letters: Mapping[str, Point]

    @property
    def absorbed(self) -> Fraction:
        """The work in the hinges, as a multiple of Mp theta."""
        return sum((hinge.strength * hinge.turn for hinge in self.hinges), Fraction(0))

    def figure(self) -> drawing.Figure:
        sketch = drawing.Sketch(280, 95)
        sketch.line(*self.still, style="dashed")
        sketch.line(*self.moved)
        for point, hold in self.supports.items():
            is_wall = hold == "fixed" and len({y for _, y in self.still}) == 1
            side = "left" if point == self.still[0] else "right"
            sketch.support(point, hold, side if is_wall else "down")
        for hinge in self.hinges:
            sketch.dot(hinge.at, radius=2.8)
        for letter, point in self.letters.items():
            sketch.label(point, letter)
        places = ", ".join(hinge.place for hinge in self.hinges)
        return sketch.figure(f"The {self.name}, with plastic hinges at {places}.")

    def show(self, q: Question, how: str) -> None:
        """`how` it moves, its sketch, and a table of its hinges."""
        q.explain(how)
        q.result_figure(lambda _: self.figure())
        rows = [
            [
                hinge.place,
                f"${multiple(hinge.strength, 'M_p')}$",
                f"${turned(hinge.turn)}$",
                f"${multiple(hinge.strength * hinge.turn, 'M_p')}\\theta$",
            ]
            for hinge in self.hinges
        ]
        q.result_table(["Hinge", "Moment", "Rotation", "Work"], *rows)

    def balance(self, work: str) -> str:
        """The work equation in words, with `work` in LaTeX as that of the loads."""
        absorbed = multiple(self.absorbed, "M_p")
        return f"The loads do the work that the hinges absorb: ${work} = {absorbed}\\theta$."

    def mistakes(
        self, Mp: Expr, work: Expr, **more: tuple[Fraction, str, str]
    ) -> dict[str, Mistake]:
        """For the answer `absorbed * Mp / work`. Each of `more` starts with a wrong `absorbed`."""
        hinges = self.hinges
        known = {
            "support_hinges_left_out": (
                sum(h.strength * h.turn for h in hinges if not h.is_at_support),
                "A hinge forms at each support that resists rotation, and absorbs work too.",
                "left out the hinges at the supports",
            ),
            "stronger_member": (
                sum(max(h.strength, h.other) * h.turn for h in hinges),
                "Where two members meet, the hinge forms in the weaker.",
                "put a hinge in the stronger member",
            ),
            "equal_rotations": (
                sum(h.strength for h in hinges),
                "The hinges do not all turn by the same angle: find each from the geometry.",
                "gave every hinge the same rotation",
            ),
        }
        found, taken = {}, [self.absorbed]
        for name, (wrong, student, examiner) in (more | known).items():
            if wrong and all(abs(wrong / each - 1) > _APART for each in taken):
                taken.append(Fraction(wrong))
                found[name] = times(Fraction(wrong), Mp) / work, "25%", student, examiner
        return found


def _is_decimal(number: Fraction) -> bool:
    return 1000 % number.denominator == 0


def multiple(number: Fraction, of: str) -> str:
    """In LaTeX."""
    if _is_decimal(number):
        return of if number == 1 else f"{float(number):g}{of}"
    return rf"\frac{{{number.numerator}}}{{{number.denominator}}}{of}"


def turned(number: Fraction) -> str:
    return multiple(number, r"\theta")


def times(number: Fraction, formula: Expr) -> Expr:
    if number.denominator == 1:
        return formula if number == 1 else number.numerator * formula
    if _is_decimal(number):
        return float(number) * formula
    return times(Fraction(number.numerator), formula) / number.denominator


def around(middle: float, unit: str) -> Range:
    """Some round values, within about a fifth of `middle`."""
    step = next(each for each in (20, 10, 5, 2, 1, 0.5, 0.2, 0.1) if middle >= 16 * each)
    low, high = (round(round(share * middle / step) * step, 6) for share in (0.82, 1.18))
    return Range(unit, low, high, step)


def ask_least(q: Question, bounds: Sequence[Name]) -> Name:
    """The collapse load factor, from that of each mechanism."""
    for n, one in enumerate(bounds):
        q.require(*(abs(one / other - 1) > _APART for other in bounds[:n]))
    q.prompt("Find the load factor at collapse.", name="collapse load factor")
    q.hint("Is the load factor of a mechanism an upper bound, or a lower one?")
    q.say("Each mechanism gives an upper bound, so the least of them governs.")
    least = q.ask(r"factor as \lambda_\mathrm{c}", minimum(*bounds))
    greatest = (
        maximum(*bounds),
        "0%",
        "Collapse comes by the mechanism that needs the least load, not the most.",
        "took the greatest of the upper bounds",
    )
    q.marking(least, 1, greatest=greatest)
    return least
