"""Plastic collapse of a beam of one span or of several, a span at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from string import ascii_uppercase
from typing import NamedTuple

from marker import drawing, solver
from marker.authoring import Expr, Question, Values, one_of, unit
from marker.questions.families.mechanisms import (
    SUPPORTS,
    Hinge,
    Mechanism,
    Mistake,
    ask_least,
    multiple,
    times,
    turned,
)
from marker.questions.families.problem import Range
from marker.solver import catalogue
from marker.solver.collapse import collapse
from marker.wording import listed

_SECTIONS = (
    "305x165 UB 40", "356x171 UB 45", "356x171 UB 51", "406x178 UB 54", "406x178 UB 60",
    "457x191 UB 67", "457x191 UB 82",
)  # fmt: skip
_UNITS = drawing.Units()
_NONE = Fraction(0)


class Span(NamedTuple):
    """Equal point loads stand at `places` from its left end. With none, the load is uniform,
    and the two ends must resist the same moment.
    """

    length: Fraction
    places: tuple[Fraction, ...]
    strength: Fraction = Fraction(1)


@dataclass(frozen=True)
class Beam:
    spans: tuple[Span, ...]
    holds: tuple[str, ...]

    @property
    def supports(self) -> list[Fraction]:
        return list(accumulate((span.length for span in self.spans), initial=_NONE))

    @property
    def letters(self) -> dict[Fraction, str]:
        starts = zip(self.supports, self.spans, strict=False)
        loaded = [start + place for start, span in starts for place in span.places]
        return dict(zip(sorted({*self.supports, *loaded}), ascii_uppercase, strict=False))

    def name(self, n: int) -> str:
        return "".join(self.letters[x] for x in self.supports[n : n + 2])

    def meeting(self, support: int) -> list[Fraction]:
        """The strengths of the spans at a support, weakest first; 0 where it is free to turn."""
        found = sorted(span.strength for span in self.spans[max(support - 1, 0) : support + 1])
        return found if len(found) == 2 or self.holds[support] == "fixed" else [_NONE]

    def peak(self, n: int) -> Fraction:
        """Where a span's sagging hinge forms. Of two loads, it is under that by the weaker end."""
        places = self.spans[n].places or (self.spans[n].length / 2,)
        return places[0 if self.meeting(n)[0] <= self.meeting(n + 1)[0] else -1]

    def swept(self, n: int) -> Fraction:
        """A span's work for a unit load, when its left end turns by a unit angle."""
        span, peak = self.spans[n], self.peak(n)
        drops = (min(x, (span.length - x) * peak / (span.length - peak)) for x in span.places)
        return sum(drops, _NONE) or span.length * peak / 2

    def mechanism(self, n: int) -> Mechanism:
        span, peak, (start, end) = self.spans[n], self.peak(n), self.supports[n : n + 2]
        back = peak / (span.length - peak)
        low = float(start + peak), -0.07 * float(self.supports[-1])
        place = self.letters.get(start + peak, "mid-span")
        left, right = (
            Hinge(self.letters[x], (float(x), 0), met[0], turn, met[-1], is_at_support=True)
            for x, met, turn in (
                (start, self.meeting(n), Fraction(1)),
                (end, self.meeting(n + 1), back),
            )
        )
        hinges = left, Hinge(place, low, span.strength, 1 + back), right
        still = tuple((float(x), 0.0) for x in self.supports)
        letters = {self.letters[x]: point for x, point in zip(self.supports, still, strict=True)}
        return Mechanism(
            f"mechanism in {self.name(n)}",
            tuple(hinge for hinge in hinges if hinge.strength),
            still,
            tuple(sorted([*still, low])),
            dict(zip(still, self.holds, strict=True)),
            letters | ({place: low} if span.places else {}),
        )

    def model(
        self, scale: float, Mp: float, loads: Sequence[float], label: str | None = None
    ) -> solver.Structure:
        """`scale` is the unit of length, and `loads` has one for each span."""
        letters, members = self.letters, []
        acting: list[solver.PointLoad | solver.Distributed] = []
        for start, span, load in zip(self.supports, self.spans, loads, strict=False):
            path = [letters[start + x] for x in (_NONE, *span.places, span.length)]
            members += [solver.Beam(*ends, Mp=float(span.strength) * Mp) for ends in pairwise(path)]
            if load and span.places:
                acting += [solver.PointLoad(joint, down=load, label=label) for joint in path[1:-1]]
            elif load:
                acting.append(solver.Distributed(tuple(path), down=load, label=label))
        held = zip(self.supports, self.holds, strict=True)
        joints = {letter: (float(x) * scale, 0) for x, letter in letters.items()}
        return solver.Structure(joints, members, [SUPPORTS[h](letters[x]) for x, h in held], acting)

    @property
    def support_words(self) -> str:
        held = list(zip((self.letters[x] for x in self.supports), self.holds, strict=True))
        ways = {
            "built in": [joint for joint, hold in held if hold == "fixed"],
            "simply supported": [joint for joint, hold in held if hold != "fixed"],
        }
        return ", and ".join(f"{way} at {listed(at)}" for way, at in ways.items() if at)


@dataclass(frozen=True)
class OneSpan:
    """Its lengths are multiples of `module`."""

    beam: Beam
    module: Range


@dataclass(frozen=True)
class Continuous:
    """Its lengths are in metres."""

    beam: Beam
    Mp: Range
    loads: tuple[Range, ...]


def _movement(beam: Beam, n: int, peak_drop: str) -> str:
    span, first = beam.spans[n], beam.name(n)[0]
    back = beam.peak(n) / (span.length - beam.peak(n))
    words = (
        rf"Let the part next to {first} turn by $\theta$. The sagging hinge drops by "
        f"${peak_drop}$, so the other part turns by ${turned(back)}$."
    )
    if not span.places:
        average = "On average the load drops half as far."
        return f"By symmetry the sagging hinge is at mid-span. {words} {average}"
    if len(span.places) == 1:
        return words
    is_even = beam.meeting(n)[0] == beam.meeting(n + 1)[0]
    which = "either load" if is_even else "the load nearer the end that resists less moment"
    share = beam.swept(n) / beam.peak(n) - 1
    return f"Put the sagging hinge under {which}. {words} The other load drops {share} as far."


def _mistakes(beam: Beam, n: int, Mp: Expr, work: Expr) -> dict[str, Mistake]:
    mechanism, span, more = beam.mechanism(n), beam.spans[n], {}
    if len(span.places) != 1:
        moved = beam.peak(n) * (len(span.places) or span.length)
        more["peak_movement"] = (
            mechanism.absorbed * beam.swept(n) / moved,
            "You have moved all of the load as far as the sagging hinge drops. Some moves less.",
            "moved all of the load through the greatest drop",
        )
    return mechanism.mistakes(Mp, work, **more)


def write_one_span(q: Question, design: OneSpan) -> None:
    beam, (span,) = design.beam, design.beam.spans
    section = q.pick("section", _SECTIONS, original=_SECTIONS[3])
    moduli = section.lookup(lambda name: catalogue.named(name).Zp_xx, figures=3)
    Z = q.given("Z as Z_p", "cm^3", original=1050, draw=moduli)
    fy = q.given(r"fy as \sigma_y", "MPa", original=355, draw=one_of(235, 275, 355, 460))
    a = design.module.declare(q, "a" if span.places else "L")
    letter, name = ("W", "load") if span.places else ("w", "load per unit length")
    carries = ("a uniform load $w$", "a load $W$", "two loads, each $W$")[len(span.places)]
    q.units("kN*m", "kN", "kN/m")
    q.text(f"""A light beam carries {carries}. It is {beam.support_words}. Its section is a
        [[section]], with plastic modulus [[Z=]] and yield stress [[fy=]]. It does not buckle.""")
    q.figure(lambda v: drawing.structure(beam.model(v[a], 1, [1], f"${letter}$"), _UNITS))

    q.prompt("Find the plastic moment.", name="plastic moment")
    q.hint("At a plastic hinge, the whole section is at the yield stress.")
    q.say("The whole section is at the yield stress.")
    Mp = q.ask("Mp as M_p", Z * fy)
    q.marking(Mp, 1)

    mechanism, swept = beam.mechanism(0), beam.swept(0)
    peak, module = beam.peak(0), a.name
    if span.places:
        q.explain(f"The span is ${multiple(span.length, 'a')}$, where [[a=]].")
    mechanism.show(q, _movement(beam, 0, multiple(peak, module) + r"\theta"))
    q.prompt(f"Find the {name} ${letter}$ at collapse.", name="collapse load")
    q.hint("Sketch the mechanism. Equate the work of the load to that absorbed in the hinges.")
    q.say(mechanism.balance(multiple(swept, "Wa" if span.places else "wL^2") + r"\theta"))
    arm = a if span.places else a**2
    load = q.ask(letter, times(mechanism.absorbed / swept, Mp) / arm)
    q.marking(load, 3, **_mistakes(beam, 0, Mp, times(swept, arm)))

    def by_section(v: Values) -> dict[str, float]:
        return {"Mp": catalogue.named(v.option(section)).section.plastic_modulus * v[fy]}

    q.cross_check(by_section, tolerance=0.005)  # the modulus is given to three figures
    q.cross_check(lambda v: {letter: collapse(beam.model(v[a], v[Z * fy], [1])).load_factor})


def write_continuous(q: Question, design: Continuous) -> None:
    beam, metre = design.beam, unit("m")
    Mp = design.Mp.declare(q, "M_p")
    loads = [
        values.declare(q, f"{'P' if span.places else 'w'}_{n}")
        for n, (span, values) in enumerate(zip(beam.spans, design.loads, strict=True), 1)
    ]
    strengths = listed(
        f"${multiple(span.strength, 'M_p')}$ in {beam.name(n)}" for n, span in enumerate(beam.spans)
    )
    if all(span.strength == 1 for span in beam.spans):
        strengths = "$M_p$ throughout"
    q.text(rf"""A light continuous beam is {beam.support_words}. Its plastic moment is {strengths},
        where [[M_p=]]. The loads shown are all multiplied by a load factor $\lambda$, which rises
        until the beam collapses. It does not buckle.""")

    def model(v: Values, only: int | None = None) -> solver.Structure:
        sizes = [v[load] * (only in (None, n)) for n, load in enumerate(loads)]
        return beam.model(1, v[Mp], sizes)

    q.figure(lambda v: drawing.structure(model(v), _UNITS))
    factors = []
    for n, (span, load) in enumerate(zip(beam.spans, loads, strict=True)):
        mechanism, name, swept = beam.mechanism(n), beam.name(n), beam.swept(n)
        carried = ("a uniform load", "a load", "two loads, each")[len(span.places)]
        movement = _movement(beam, n, rf"{turned(beam.peak(n))}\ \text{{m}}")
        mechanism.show(q, f"Span {name} carries {carried} [[{load.name}=]]. {movement}")
        q.prompt(
            f"Find the least load factor for a mechanism within span {name}.",
            name=f"load factor for {name}",
        )
        q.hint("Hinges form within the span, and at each end of it that is not free to turn.")
        q.say(mechanism.balance(rf"\lambda {load.name} \times {turned(swept)}"))
        work = load * (float(swept) * (metre if span.places else unit("m^2")))
        id = rf"factor_{name.lower()} as \lambda_{{{name}}}"
        factors.append(q.ask(id, times(mechanism.absorbed, Mp) / work))
        q.marking(factors[-1], 3, **_mistakes(beam, n, Mp, work))
    ask_least(q, factors)

    @q.cross_check
    def by_analysis(v: Values) -> dict[str, float]:
        cases = {factor.name: n for n, factor in enumerate(factors)} | {"factor": None}
        return {name: collapse(model(v, only)).load_factor for name, only in cases.items()}
