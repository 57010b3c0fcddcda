import math

import pytest

from marker.notation.errors import NotationError
from marker.notation.tolerance import parse_tolerance
from marker.notation.units.parsing import parse_unit

MM = parse_unit("mm")


@pytest.mark.parametrize(
    ("text", "allowance"),
    [
        ("1%", 2e-4),
        ("± 2 %", 4e-4),
        ("0.1 mm", 1e-4),
        ("0.001 m", 1e-3),
        ("+-0.1", 1e-4),
        ("+/-0.1", 1e-4),
        ("3 sf", 5e-5),
        ("2 sig figs", 5e-4),
    ],
)
def test_the_limit_is_inside_and_no_more(text, allowance):
    tolerance = parse_tolerance(text)
    for side in (1, -1):
        assert tolerance.accepts(0.02 + side * allowance, 0.02, MM)
        assert not tolerance.accepts(0.02 + side * allowance * 1.000001, 0.02, MM)


def test_figures_count_in_the_items_unit():
    allowance = parse_tolerance("3 sf").allowance(math.radians(10), parse_unit("deg"))
    assert allowance == pytest.approx(math.radians(0.05))


@pytest.mark.parametrize("text", ["1%", "3 sf"])
@pytest.mark.parametrize(("value", "reference"), [(1e-300, 0), (math.nan, 1), (1, math.inf)])
def test_there_is_no_floor_and_no_match_without_a_value(text, value, reference):
    assert not parse_tolerance(text).accepts(value, reference, MM)


@pytest.mark.parametrize("text", ["0.01", "", "-1%", "close", "0 sf", "2.5 sf", "2 dp", "1 wibble"])
def test_an_unclear_tolerance_is_refused(text):
    with pytest.raises(NotationError, match="tolerance"):
        parse_tolerance(text)


def test_an_absolute_tolerance_must_measure_the_same_thing():
    with pytest.raises(NotationError, match="is a force, but the answer is a length"):
        parse_tolerance("2 kN").check(MM)


def test_the_fraction_for_formulas():
    assert [parse_tolerance(t).relative for t in ("2%", "3 sf", "1 mm")] == [0.02, 0.005, 0.01]
