"""Plastic collapse by the work equation: one span; then a continuous beam; then a portal."""

from fractions import Fraction

from marker.questions.authoring.builder import Question
from marker.questions.families.collapsing_beams import (
    Beam,
    Continuous,
    OneSpan,
    Span,
    write_continuous,
    write_one_span,
)
from marker.questions.families.collapsing_portals import Frame, Portal, write_portal
from marker.questions.families.luck import Luck
from marker.questions.families.mechanisms import NOMINAL_FACTOR, around
from marker.questions.families.problem import Range

Design = OneSpan | Continuous | Portal
_ENDS = (("fixed", "fixed"), ("fixed", "roller"), ("pin", "fixed"), ("pin", "roller"))
# A span as so many modules, and the loads' places. With no places the load is uniform.
_LOADINGS = (
    (1, ()), (1, ()), (2, (1,)), (3, (1,)), (3, (2,)), (3, (1, 2)), (4, (1,)), (4, (3,)),
    (4, (1, 3)), (5, (2,)), (5, (3,)),
)  # fmt: skip
_MODULES = {
    1: Range("m", 6, 10, 0.25),
    2: Range("m", 3, 5, 0.1),
    3: Range("m", 2, 3.3, 0.1),
    4: Range("m", 1.5, 2.5, 0.1),
    5: Range("m", 1.2, 2, 0.1),
}
_SPANS = {1: (5, 6, 7, 8), 2: (5, 6, 7, 8), 3: (4.5, 6, 7.5, 9), 4: (6, 8), 5: (5, 7.5)}  # m
_MOMENTS = (Range("kN*m", 130, 180, 5), Range("kN*m", 180, 240, 5), Range("kN*m", 240, 320, 10))


def design(level: int, luck: Luck) -> Design:
    return (_one_span, _continuous, _portal)[level - 1](luck)


def write(q: Question, design: Design) -> None:
    if isinstance(design, OneSpan):
        write_one_span(q, design)
    elif isinstance(design, Continuous):
        write_continuous(q, design)
    else:
        write_portal(q, design)


def _has_known_hinges(beam: Beam) -> bool:
    """Under a uniform load, the hinge is at mid-span only if the ends are alike."""
    return all(
        span.places or beam.meeting(n)[0] == beam.meeting(n + 1)[0]
        for n, span in enumerate(beam.spans)
    )


def _needs_working(ratios: list[Fraction]) -> bool:
    """With a ratio of 1, a load factor would be just Mp over the load, which anyone might guess."""
    return 1 not in ratios


def _one_span(luck: Luck) -> OneSpan:
    while True:
        modules, places = luck.pick(_LOADINGS)
        beam = Beam((Span(Fraction(modules), tuple(map(Fraction, places))),), luck.pick(_ENDS))
        if _has_known_hinges(beam):
            return OneSpan(beam, _MODULES[modules])


def _span(luck: Luck) -> Span:
    modules, places = luck.pick(_LOADINGS)
    length = Fraction(luck.pick(_SPANS[modules]))
    strength = Fraction(luck.pick((1, 1, 1.5, 2) if length > 6 else (1, 1, 1, 1.5)))
    return Span(length, tuple(length * place / modules for place in places), strength)


def _load(luck: Luck, Mp: Range, ratio: Fraction, unit: str) -> Range:
    """One that is near to forming a mechanism, which it does at `ratio` times Mp."""
    factor = NOMINAL_FACTOR * luck.pick((0.95, 1, 1.1, 1.2))
    return around(float(ratio) * (Mp.low + Mp.high) / 2 / factor, unit)


def _continuous(luck: Luck) -> Continuous:
    count = luck.pick((2, 3))
    while True:
        first, last = luck.pick(_ENDS)
        spans = tuple(_span(luck) for _ in range(count))
        beam = Beam(spans, (first, *["roller"] * (count - 1), last))
        ratios = [beam.mechanism(n).absorbed / beam.swept(n) for n in range(count)]
        is_plain = _has_known_hinges(beam) and min(span.strength for span in spans) == 1
        if is_plain and _needs_working(ratios):
            break
    Mp = luck.pick(_MOMENTS)
    loads = tuple(
        _load(luck, Mp, ratio, "kN" if span.places else "kN/m")
        for span, ratio in zip(spans, ratios, strict=True)
    )
    return Continuous(beam, Mp, loads)


def _frame(luck: Luck) -> Frame:
    a, b = luck.pick(((3, 3), (4, 4), (5, 5), (3, 6), (6, 3), (4, 6), (6, 4), (2, 4), (4, 2)))
    left, right = luck.pick(
        ((3, 3), (4, 4), (4, 4), (5, 5), (4, 5), (5, 4), (3, 4), (4.5, 3), (4, 6))
    )
    feet = luck.pick(
        (("fixed", "fixed"),) * 2 + (("pin", "pin"), ("fixed", "pin"), ("pin", "fixed"))
    )
    beam, column = luck.pick(((1, 1), (1.5, 1), (2, 1), (1, 1.5)))
    lengths = Fraction(left), Fraction(a), Fraction(b), Fraction(right)
    return Frame(lengths, feet, Fraction(beam), Fraction(column))


def _portal(luck: Luck) -> Portal:
    while True:
        frame = _frame(luck)
        arms = {"beam": frame.lengths[1], "sway": frame.lengths[0]}
        ratios = [frame.mechanism(kind).absorbed / arm for kind, arm in arms.items()]
        if _needs_working(ratios):
            break
    Mp = luck.pick(_MOMENTS)
    # The combined mechanism governs unless one load is much the less, so ease each in turn.
    eased = luck.pick(((0.9, 0.8), (0.9, 0.8), (1, 0.4), (0.45, 1)))
    V, H = (
        _load(luck, Mp, Fraction(share) * ratio, "kN")
        for ratio, share in zip(ratios, eased, strict=True)
    )
    return Portal(frame, Mp, V, H)
