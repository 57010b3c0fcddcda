"""What a student's unit means, given the unit that is wanted."""

import math
from dataclasses import dataclass
from functools import lru_cache

from marker.notation.errors import NotationError
from marker.notation.units.model import NO_UNIT, Unit
from marker.notation.units.names import ENERGY, LENGTH, SYMBOLS, TEMPERATURE, TIME
from marker.notation.units.parsing import author_spelling, describe, is_mechanical, is_named
from marker.notation.units.spellings import Spelling, spellings

_RATIOS = ("%", "‰", "ppm", "ε")
_ANGLES = ("rad", "°", "rev", "rpm")
_FEET_AND_INCHES = {"'": "ft", '"': "in", "''": "in"}
_PREFIXES = {"K": "k", "u": "μ", "meg": "M", "Meg": "M"} | {prefix: prefix for prefix in "pnμmkMG"}
_ABSOLUTE_ZERO = {"K": 0.0, "°C": 273.15, "°F": 459.67 * 5 / 9}
# A change of case (mN, MN) raises a doubt unless it is this much further from the wanted unit.
_DECADES_OF_DOUBT = 4


@dataclass(frozen=True, slots=True)
class TakenUnit:
    """A number x written in `unit` is worth `scale` * x + `offset` in SI."""

    unit: Unit
    scale: float
    doubt: str = ""
    offset: float = 0.0


@dataclass(frozen=True, slots=True)
class WrongUnit:
    unit: Unit
    reason: str


@lru_cache(maxsize=4096)
def take_unit(text: str, wanted: Unit) -> tuple[TakenUnit, ...] | WrongUnit:
    """The ways to take normalised `text`, the likeliest first; none if it is unclear."""
    item = _item_spelling(wanted)
    if not text:
        bare = TakenUnit(wanted, wanted.factor)
        is_ratio = len(item.terms) == 1 and item.has(*_RATIOS) and wanted.factor != 1
        return (bare, TakenUnit(NO_UNIT, 1.0)) if is_ratio else (bare,)
    if wanted.dimension == LENGTH:
        text = _FEET_AND_INCHES.get(text, text)
    # Pint takes many stray words for units, so ask it only if the question's own unit needs it.
    found = spellings(text, pint=any(atom.root not in SYMBOLS for atom, _ in item.terms))
    fitting = [spelling for spelling in found if spelling.unit.dimension == wanted.dimension]
    if not fitting:
        return _prefix_alone(text, item) or _wrong_unit(text, found, item)

    def distance(spelling: Spelling) -> float:
        return abs(math.log10(spelling.unit.factor / wanted.factor))

    best = fitting[0] if fitting[0].exact else min(fitting, key=distance)
    rivals = {
        spelling.unit.factor: spelling.unit
        for spelling in fitting
        if spelling.unit.factor != best.unit.factor
        and distance(spelling) < distance(best) + _DECADES_OF_DOUBT
    }
    return (
        *_conversions(best, item),
        *(TakenUnit(u, u.factor, f"{text} may be meant as {u.pretty}") for u in rivals.values()),
    )


def _prefix_alone(text: str, item: Spelling) -> tuple[TakenUnit, ...]:
    """Outside mechanics, 4.7 K is said for 4.7 kΩ and 100 n for 100 nF."""
    if text not in _PREFIXES or is_mechanical(item) or [p for _, p in item.terms] != [1]:
        return ()
    symbol = _PREFIXES[text] + item.terms[0][0].root
    if symbol not in SYMBOLS or SYMBOLS[symbol].dimension != item.unit.dimension:
        return ()
    unit = spellings(symbol)[0].unit
    return (TakenUnit(unit, unit.factor, f"{text} may be meant as {unit.pretty}"),)


def _item_spelling(wanted: Unit) -> Spelling:
    try:
        return Spelling(wanted, author_spelling(wanted.text).terms, exact=True)
    except NotationError:  # a unit that was worked out, not written
        return Spelling(wanted, (), exact=True)


def _conversions(typed: Spelling, item: Spelling) -> tuple[TakenUnit, ...]:
    """Usually one factor. Temperatures, cycles and angles need more thought."""
    unit, wanted = typed.unit, item.unit
    if unit.dimension == TEMPERATURE and unit.pretty != wanted.pretty:
        doubt = f"{unit.pretty} converts to {wanted.pretty} differently for a change of temperature"
        offset = _ABSOLUTE_ZERO.get(unit.pretty, 0.0) - _ABSOLUTE_ZERO.get(wanted.pretty, 0.0)
        return TakenUnit(unit, unit.factor, doubt), TakenUnit(unit, unit.factor, doubt, offset)
    if unit.dimension == TIME**-1 and typed.has(*_ANGLES) != item.has(*_ANGLES):
        if item.has("Hz"):
            return (TakenUnit(unit, unit.factor / math.tau),)
        if typed.has("Hz") or item.has("rev", "rpm"):
            return (TakenUnit(unit, unit.factor * math.tau),)
        if typed.has("rev", "rpm"):
            turns = TakenUnit(unit, unit.factor / math.tau, "turns may be counted, not radians")
            return TakenUnit(unit, unit.factor), turns
    if not wanted.pretty and unit.pretty == "°":
        degrees = TakenUnit(unit, 1.0, "the question does not say that its answer is in degrees")
        return TakenUnit(unit, unit.factor), degrees
    if any(a.has("°") and b.has(*_RATIOS) for a, b in ((typed, item), (item, typed))):
        return (TakenUnit(unit, unit.factor, f"{unit.pretty} is not a measure of the same kind"),)
    return (TakenUnit(unit, unit.factor),)


def _wrong_unit(text: str, found: tuple[Spelling, ...], item: Spelling) -> tuple[()] | WrongUnit:
    """Call a unit wrong only if it is surely a unit: the C of "18 kN C" is not a coulomb."""
    # The author's own C may be Celsius, and lb a force.
    perhaps_wanted = {
        s.unit.dimension for s in spellings(item.unit.text) if s.has("°C", "°F", "lb")
    }
    if any(spelling.unit.dimension in perhaps_wanted for spelling in found):
        return ()
    for spelling in sorted(found, key=lambda spelling: not is_mechanical(spelling)):
        unit = spelling.unit
        if is_mechanical(spelling):
            sure = is_named(unit.dimension) or not spelling.has("t", "g", "in")
        else:
            sure = spelling.exact and is_named(unit.dimension)
        if len(text) == 1 and text not in "mNn°%" and is_mechanical(item):
            sure = False
        if sure:
            is_a, wanted = _describe(spelling), _describe(item)
            return WrongUnit(unit, f"{unit.pretty} is {is_a}; {wanted} is wanted.")
    return ()


def _describe(spelling: Spelling) -> str:
    dimension = spelling.unit.dimension
    if dimension == ENERGY and spelling.has("J", "W", "eV", "cal", "Btu"):
        return "an energy"
    if not dimension.powers and spelling.has(*_ANGLES):
        return "an angle"
    return describe(dimension)
