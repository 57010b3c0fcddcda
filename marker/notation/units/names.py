"""The single units that we know by symbol and by name, and Pint for the rest."""

import math
import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any

from marker.notation.units.model import Dimension


def _base(name: str) -> Dimension:
    return Dimension(((name, Fraction(1)),))


NUMBER = Dimension()
LENGTH, MASS, TIME = _base("length"), _base("mass"), _base("time")
TEMPERATURE, CURRENT, SUBSTANCE = _base("temperature"), _base("current"), _base("substance")
FORCE = MASS * LENGTH / TIME**2
STRESS = FORCE / LENGTH**2
ENERGY = FORCE * LENGTH
POWER = ENERGY / TIME
VOLTAGE = POWER / CURRENT


@dataclass(frozen=True, slots=True)
class Atom:
    """A single unit such as kN. `root` is its symbol without the prefix."""

    symbol: str
    root: str
    factor: float
    dimension: Dimension


_PREFIXES = {
    "p": ("pico", 1e-12),
    "n": ("nano", 1e-9),
    "μ": ("micro", 1e-6),
    "m": ("milli", 1e-3),
    "c": ("centi", 1e-2),
    "d": ("deci", 1e-1),
    "h": ("hecto", 1e2),
    "k": ("kilo", 1e3),
    "M": ("mega", 1e6),
    "G": ("giga", 1e9),
    "T": ("tera", 1e12),
}
_INCH, _POUND, _GRAVITY = 0.0254, 0.45359237, 9.80665
_POUND_FORCE = _POUND * _GRAVITY

# Symbol, size in SI, dimension, the prefixes in real use, and names. Leaving out the other
# prefixes is what keeps stray words from being read as units.
_TABLE: tuple[tuple[str, float, Dimension, str, str], ...] = (
    ("m", 1, LENGTH, "pnμmcdkM", "metre meter"),
    ("N", 1, FORCE, "nμmkMG", "newton"),
    ("Pa", 1, STRESS, "μmhkMGT", "pascal"),
    ("g", 1e-3, MASS, "nμmkM", "gram gramme"),
    ("t", 1e3, MASS, "kM", "tonne"),
    ("s", 1, TIME, "pnμm", "second sec"),
    ("min", 60, TIME, "", "minute min"),
    ("h", 3600, TIME, "", "hour hr"),
    ("days", 86400, TIME, "", "day"),
    ("weeks", 7 * 86400, TIME, "", "week"),
    ("years", 365.25 * 86400, TIME, "", "year yr"),
    ("J", 1, ENERGY, "nμmkMGT", "joule"),
    ("W", 1, POWER, "nμmkMGT", "watt"),
    ("Hz", 1, TIME**-1, "kMGT", "hertz"),
    ("rpm", math.tau / 60, TIME**-1, "", ""),
    ("rad", 1, NUMBER, "μm", "radian rad"),
    ("°", math.pi / 180, NUMBER, "", "degree deg"),
    ("rev", math.tau, NUMBER, "", "revolution rev"),
    ("%", 1e-2, NUMBER, "", "percent pct"),
    ("‰", 1e-3, NUMBER, "", "permille"),
    ("ppm", 1e-6, NUMBER, "", ""),
    ("ε", 1, NUMBER, "μm", "strain"),
    ("K", 1, TEMPERATURE, "", "kelvin degk"),
    ("°C", 1, TEMPERATURE, "", "degc celsius centigrade"),
    ("°F", 5 / 9, TEMPERATURE, "", "degf fahrenheit"),
    ("L", 1e-3, LENGTH**3, "μmcdkM", "litre liter"),
    ("ha", 1e4, LENGTH**2, "", "hectare"),
    ("bar", 1e5, STRESS, "mk", "bar"),
    ("atm", 101325, STRESS, "", "atmosphere"),
    ("mmHg", 133.322387415, STRESS, "", ""),
    ("mol", 1, SUBSTANCE, "nμmk", "mole"),
    ("M", 1e3, SUBSTANCE / LENGTH**3, "nμm", "molar"),
    ("A", 1, CURRENT, "pnμmk", "ampere amp"),
    ("V", 1, VOLTAGE, "nμmkM", "volt"),
    ("Ω", 1, VOLTAGE / CURRENT, "μmkMG", "ohm"),
    ("S", 1, CURRENT / VOLTAGE, "μm", "siemens"),
    ("C", 1, CURRENT * TIME, "pnμm", "coulomb"),
    ("F", 1, CURRENT * TIME / VOLTAGE, "pnμm", "farad"),
    ("H", 1, VOLTAGE * TIME / CURRENT, "nμm", "henry henries"),
    ("Wb", 1, VOLTAGE * TIME, "μm", "weber"),
    ("T", 1, VOLTAGE * TIME / LENGTH**2, "nμm", "tesla"),
    ("eV", 1.602176634e-19, ENERGY, "mkMG", "electronvolt"),
    ("cal", 4.184, ENERGY, "k", "calorie"),
    ("Btu", 1055.056, ENERGY, "", ""),
    ("hp", 550 * 12 * _INCH * _POUND_FORCE, POWER, "", "horsepower"),
    ("in", _INCH, LENGTH, "", "inch inches"),
    ("ft", 12 * _INCH, LENGTH, "", "foot feet"),
    ("yd", 36 * _INCH, LENGTH, "", "yard"),
    ("mi", 63360 * _INCH, LENGTH, "", "mile"),
    ("mph", 63360 * _INCH / 3600, LENGTH / TIME, "", ""),
    ("kph", 1 / 3.6, LENGTH / TIME, "", ""),
    ("lb", _POUND, MASS, "", "pound lb"),
    ("lbf", _POUND_FORCE, FORCE, "", ""),
    ("kip", 1e3 * _POUND_FORCE, FORCE, "", "kip"),
    ("kgf", _GRAVITY, FORCE, "", ""),
    ("tf", 1e3 * _GRAVITY, FORCE, "", ""),
    ("daN", 10, FORCE, "", "decanewton"),
    ("psi", _POUND_FORCE / _INCH**2, STRESS, "kM", ""),
    ("ksi", 1e3 * _POUND_FORCE / _INCH**2, STRESS, "", ""),
    ("psf", _POUND_FORCE / (12 * _INCH) ** 2, STRESS, "", ""),
)
# Pint would settle silently on the American one.
_TWO_SIZES = frozenset({"ton", "gallon", "pint", "quart", "hundredweight", "fluid_ounce", "mil"})

# Money is no unit: it has no fixed size, and a typed dollar sign may be LaTeX.
MONEY = re.compile(
    r"[$¢£¥₠-₿]|(?<![A-Za-z])(?:USD|GBP|EUR|JPY|CNY|INR|CHF|AUD|CAD|(?i:dollars?|euros?))\b"
)
MONEY_MEND = "Give money as a plain number with no unit, and name the currency in the prompt"


def _tabulate() -> tuple[dict[str, Atom], dict[str, Atom]]:
    symbols: dict[str, Atom] = {}
    names: dict[str, Atom] = {}
    for root, factor, dimension, prefixes, spelt in _TABLE:
        for prefix in ("", *prefixes):
            word, scale = _PREFIXES.get(prefix, ("", 1.0))
            atom = symbols[prefix + root] = Atom(prefix + root, root, scale * factor, dimension)
            starts = [word]
            if prefix == "μ":
                symbols["u" + root] = atom
                starts += ["μ", "u"]
            elif prefix == "k":
                starts.append("k")
            names |= {start + name: atom for start in starts for name in spelt.split()}
    for prefix in ("", "m", "c", "d", "μ"):
        symbols[prefix + "l"] = symbols[prefix + "L"]
    symbols |= {"Mohm": symbols["MΩ"], "mohm": symbols["mΩ"], "cc": symbols["mL"]}
    symbols["d"] = symbols["days"]
    names |= {"megohm": symbols["MΩ"], "kilohm": symbols["kΩ"], "micron": symbols["μm"]}
    symbols |= dict.fromkeys(("Mpa", "mpa", "MPA"), symbols["MPa"])
    symbols |= dict.fromkeys(("μ", "μe", "ue", "μE", "uE"), symbols["με"])
    return symbols, {name + end: atom for end in ("s", "") for name, atom in names.items()}


SYMBOLS, NAMES = _tabulate()

# What a symbol is also used for, where the usual meaning has the wrong dimension.
ALSO = {
    "lb": replace(SYMBOLS["lbf"], root="lb"),
    "°": SYMBOLS["°C"],
    "C": SYMBOLS["°C"],
    "F": SYMBOLS["°F"],
}


def pint_atom(word: str) -> Atom | None:
    """A unit outside our table, if Pint knows it and it has one fixed size."""
    if word == "pi" or (len(word) == 1 and word.isascii()):  # Pint has constants among its units
        return None
    registry = _registry()
    try:
        name = registry.get_name(word)
        one, two = (registry.Quantity(n, name).to_base_units() for n in (1.0, 2.0))
    except Exception:  # Pint raises many kinds of error on an unknown word
        return None
    if name in _TWO_SIZES or not math.isclose(two.magnitude, 2 * one.magnitude):
        return None
    powers = sorted(
        (base.strip("[]"), Fraction(power).limit_denominator(12))
        for base, power in one.dimensionality.items()
    )
    return Atom(word, name, float(one.magnitude), Dimension(tuple(powers)))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
