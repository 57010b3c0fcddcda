"""An author's unit, and dimensions in words."""

from functools import lru_cache

from marker.notation.characters import normalise
from marker.notation.errors import NotationError
from marker.notation.units.model import NO_UNIT, Dimension, Unit
from marker.notation.units.names import (
    CURRENT,
    FORCE,
    LENGTH,
    MASS,
    MONEY,
    MONEY_MEND,
    NUMBER,
    POWER,
    STRESS,
    SUBSTANCE,
    TEMPERATURE,
    TIME,
    VOLTAGE,
)
from marker.notation.units.spellings import Spelling, spellings

_DESCRIPTIONS = {
    NUMBER: "a pure number",
    LENGTH: "a length",
    LENGTH**2: "an area",
    LENGTH**3: "a volume or section modulus",
    LENGTH**4: "a second moment of area",
    LENGTH**-1: "a curvature or angle per length",
    FORCE: "a force",
    FORCE / LENGTH: "a force per length",
    FORCE * LENGTH: "a moment",
    FORCE * LENGTH**2: "a bending or torsional stiffness",
    FORCE / LENGTH**3: "a force per volume",
    LENGTH / FORCE: "a length per force",
    STRESS: "a stress",
    MASS: "a mass",
    MASS / LENGTH: "a mass per length",
    MASS / LENGTH**2: "a mass per area",
    MASS / LENGTH**3: "a density",
    TIME: "a time",
    TIME**-1: "a frequency",
    LENGTH / TIME: "a speed",
    LENGTH / TIME**2: "an acceleration",
    LENGTH**3 / TIME: "a flow rate",
    POWER: "a power",
    TEMPERATURE: "a temperature",
    TEMPERATURE**-1: "a change per degree",
    CURRENT: "a current",
    CURRENT * TIME: "a charge",
    VOLTAGE: "a voltage",
    VOLTAGE / CURRENT: "a resistance",
    SUBSTANCE: "an amount of substance",
    SUBSTANCE / LENGTH**3: "a concentration",
}
_BASE_UNITS = {
    "length": "m",
    "mass": "kg",
    "time": "s",
    "temperature": "K",
    "current": "A",
    "substance": "mol",
    "luminosity": "cd",
}
_NO_UNIT_TEXTS = ("", "-", "1", "none", "dimensionless")


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """The unit that an author means. Temperatures are differences: 1 degC is 1 K."""
    spelling = author_spelling(text)
    unit = spelling.unit
    if not spelling.terms:
        return NO_UNIT
    return Unit(text.strip(), unit.factor, unit.dimension, unit.pretty, unit.latex)


@lru_cache(maxsize=1024)
def author_spelling(text: str) -> Spelling:
    """The one reading of an author's unit. The case may be wrong only if that leaves no choice."""
    plain = normalise(text)
    if plain.lower() in _NO_UNIT_TEXTS:
        return Spelling(NO_UNIT, (), exact=True)
    if MONEY.search(plain):
        raise NotationError(f"cannot read the unit '{text}'. {MONEY_MEND}")
    found = spellings(plain)
    if found and found[0].exact and not _is_accident(plain, found[0]):
        return found[0]
    mechanical = [s for s in found if not s.exact and is_mechanical(s)]
    if len({spelling.unit.factor for spelling in mechanical}) == 1:
        return mechanical[0]
    found = spellings(plain, pint=True)
    if found and (found[0].exact or len(found) == 1):
        return found[0]
    guesses = " or ".join(dict.fromkeys(s.unit.pretty for s in mechanical or found[:3]))
    mend = f"Write {guesses}, minding the capitals" if guesses else "Write it like kN*m or N/mm^2"
    raise NotationError(f"cannot read the unit '{text}'. {mend}")


def is_mechanical(spelling: Spelling) -> bool:
    """Whether it is made only of forces, lengths, stresses, masses and pure numbers."""
    usual = (FORCE, LENGTH, STRESS, MASS, NUMBER)
    return all(atom.dimension in usual for atom, _ in spelling.terms)


def is_named(dimension: Dimension) -> bool:
    """Whether engineers have a word for it."""
    return dimension in _DESCRIPTIONS


def _is_accident(text: str, spelling: Spelling) -> bool:
    """Cutting a word in two finds kNm, but also a kelvin newton in KN."""
    pairs = zip(spelling.terms, spelling.terms[1:], strict=False)
    joined = [a.symbol + b.symbol for (a, _), (b, _) in pairs if a.symbol + b.symbol in text]
    return any(
        word.startswith("K") or word == "MM" or (word.islower() and word not in ("kgm", "ms"))
        for word in joined
    )


def describe(dimension: Dimension) -> str:
    """A dimension as it would be said: "a force per length"."""
    if dimension in _DESCRIPTIONS:
        return _DESCRIPTIONS[dimension]
    powers = dict(dimension.powers)
    terms = [(_BASE_UNITS.get(base, base), power) for base, power in powers.items()]
    if force := powers.get("mass"):
        rest = dict((dimension / FORCE**force).powers)
        if set(rest) <= {"length"}:
            terms = [("N", force), *(("m", power) for power in rest.values())]
    written = " ".join(name if p == 1 else f"{name}^{float(p):g}" for name, p in terms)
    return f"a quantity in {written}"
