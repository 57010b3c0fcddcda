import pytest

from marker.notation.formulas.expr import Name
from marker.notation.formulas.functions import evaluate


@pytest.mark.parametrize(
    ("a", "b", "order"), [(0.1 + 0.2, 0.3, 0), (0.3, 0.1 + 0.2, 0), (1, 2, -1), (1e-20, 0, 1)]
)
def test_every_comparison_takes_rounding_noise_for_a_tie(a, b, order):
    x, y = Name("a"), Name("b")
    found = [evaluate(each, {"a": a, "b": b}) for each in (x < y, x >= y, x > y, x <= y)]
    assert found == [order < 0, order >= 0, order > 0, order <= 0]
