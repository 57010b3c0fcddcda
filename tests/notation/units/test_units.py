import subprocess
import sys

import pint
import pytest

from marker.notation.errors import NotationError
from marker.notation.units.model import NO_UNIT
from marker.notation.units.names import SYMBOLS
from marker.notation.units.parsing import describe, parse_unit

REGISTRY = pint.UnitRegistry()
IN_PINT = {
    "°": "degree",
    "rev": "turn",
    "kt": "kilotonne",
    "ε": "radian",
    "με": "microradian",
    "mε": "milliradian",
    "°C": "delta_degC",
    "°F": "delta_degF",
    "psf": "lbf/ft^2",
    "‰": "milliradian",
    "%": "percent",
}


def assert_same(unit, name):
    expected = REGISTRY.Quantity(1, name).to_base_units()
    assert unit.factor == pytest.approx(expected.magnitude, rel=1e-9, abs=0)
    assert {f"[{base}]": p for base, p in unit.dimension.powers} == dict(expected.dimensionality)


def test_every_unit_in_our_table_agrees_with_pint():
    for atom in SYMBOLS.values():
        assert_same(atom, IN_PINT.get(atom.symbol, atom.symbol))


@pytest.mark.parametrize(
    ("text", "in_pint", "pretty"),
    [
        ("kN*m/m", "kN", "kN m/m"),
        ("N/mm^2", "MPa", "N/mm²"),
        ("Nm", "N*m", "N m"),
        ("KN", "kN", "kN"),
        ("Mpa", "MPa", "MPa"),
        ("kN/m*m", "kN", "kN/m m"),
        ("MPa*m^0.5", "MPa*m^0.5", "MPa m^0.5"),
        ("kg^2/(m^4*s)", "kg^2/m^4/s", "kg²/(m⁴ s)"),
        ("J/kg K", "J/kg/K", "J/(kg K)"),
        ("1/degC", "1/K", "1/°C"),
        ("t", "tonne", "t"),
        ("ms", "millisecond", "ms"),
        ("angstrom", "angstrom", "angstrom"),
    ],
)
def test_an_authors_unit(text, in_pint, pretty):
    unit = parse_unit(text)
    assert_same(unit, in_pint)
    assert (unit.text, unit.pretty) == (text, pretty)


def test_latex():
    assert parse_unit("kN*m^2").latex == r"\mathrm{kN\,m^{2}}"
    assert parse_unit("deg").latex == r"{}^\circ"
    assert parse_unit("") is NO_UNIT


@pytest.mark.parametrize(
    "text", ["wibble", "ton", "kN/", "(m", "m^", "m^99", "mn", "pi", "e", "dBm", "2 m"]
)
def test_a_doubtful_unit_is_refused(text):
    with pytest.raises(NotationError, match="cannot read the unit"):
        parse_unit(text)


def test_dimensions_in_words():
    assert describe(parse_unit("kN/m").dimension) == "a force per length"
    assert describe(parse_unit("kN*m^3").dimension) == "a quantity in N m^3"


def test_pint_is_not_loaded_for_common_units_or_stray_words():
    script = (
        "import sys; from marker.notation.quantities.quantity import *;"
        "[read_quantity('3 apples', parse_quantity(q)[1]) for q in ('1 kNm', '1 kWh', '1 KNm')];"
        "sys.exit('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
