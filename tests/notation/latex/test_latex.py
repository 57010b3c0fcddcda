"""LaTeX's tree, and the plain text that a formula or a quantity gets from it."""

import pytest

from marker.notation.errors import NotationError
from marker.notation.latex.formula_text import from_latex
from marker.notation.latex.quantity_text import without_latex
from marker.notation.latex.tree import parse_latex
from marker.notation.quantities.quantity import read_quantity
from marker.notation.units.parsing import parse_unit


def test_braces_group_and_need_not_balance():
    stray, command, closed, unclosed = parse_latex(r"}\frac{a\,}{b")
    assert (stray, command) == ("}", r"\frac")
    assert (list(closed.nodes), closed.closed) == (["a", r"\,"], True)
    assert (list(unclosed.nodes), unclosed.closed) == (["b"], False)


def test_a_quantity_loses_its_fonts_and_keeps_its_fractions():
    assert without_latex(r"$\frac{1}{2}\,\mathrm{\mu m^{2}}$") == r"\frac{1}{2} μm^2"
    assert without_latex(r"\SI{20}{\degreeC}") == "20 °C"


def test_two_boxed_numbers_do_not_run_together():
    assert read_quantity(r"\boxed{5}\boxed{6}", parse_unit("kN")).fault == "unclear"


def test_deep_braces_do_not_exhaust_the_stack():
    assert without_latex("{" * 2000 + r"\mu") == "{" * 2000 + "μ"
    with pytest.raises(NotationError, match="nested"):
        from_latex("{" * 2000 + r"\mu")
