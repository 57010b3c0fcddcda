"""Sketches, their lettering and units, and the SVG that they make."""

import io
from xml.etree import ElementTree

import pytest

from marker import drawing
from marker.drawing import Figure, Sketch, Units
from marker.drawing.primitives.ink import Stroke
from marker.drawing.primitives.lettering import plain, runs
from marker.drawing.primitives.units import Quantity
from marker.errors import InputError
from tests.drawing.models import collisions, labels


def strut(label: str = r"$\alpha M_p$") -> Figure:
    sketch = Sketch()
    sketch.line((0, 0), (1, 0.2), (2, 0), style="rigid", label=label)
    sketch.support((0, 0))
    sketch.rotational_spring((1, 0.2), "$k$")
    sketch.force((2, 0), "left", "$P$")
    sketch.angle((0, 0), (1, 0), (1, 0.2), r"$\theta$")
    sketch.dimension((0, 0), (2, 0), label="$L$")
    return sketch.figure(f"A kinked strut, marked {label}.")


@pytest.mark.parametrize(
    ("units", "value", "quantity", "text"),
    [
        (Units(), 12.5e3, "moment", "12.5 kN m"),
        (Units(length="mm", force="N"), 2e3, "intensity", "2 N/mm"),
        (Units(), -40e6, "stress", "−40 N/mm²"),
        (Units.symbolic(), 3, "length", "3L"),
        (Units.symbolic(), 0.5, "length", "L/2"),
        (Units.symbolic(), 3.5, "length", "3.5L"),
        (Units.symbolic(), 0.6, "length", "0.6L"),
        (Units.symbolic(), 0.25, "moment", "WL/4"),
        (Units.symbolic(), -2 / 3, "force", "−2W/3"),
        (Units.symbolic(), 0.5, "intensity", "W/(2L)"),
        (Units.symbolic(intensity="w"), 0.125, "moment", "wL²/8"),
        (Units.symbolic(intensity="w"), 1, "intensity", "w"),
        (Units.symbolic(length=r"\ell", force="P"), 1, "moment", "Pl"),
    ],
)
def test_values_are_labelled(units: Units, value: float, quantity: Quantity, text: str) -> None:
    assert plain(units.label(value, quantity)) == text


def test_a_unit_of_the_wrong_kind_is_refused() -> None:
    with pytest.raises(InputError, match="length needs a unit like m, not kN"):
        Units("kN", "m")


def test_symbols_are_italic_and_numbers_and_units_upright() -> None:
    found = [(run.text, run.italic, run.level) for run in runs(r"$2EI_1$ kN")]
    assert found == [("2", False, 0), ("EI", True, 0), ("1", False, -1), (" kN", False, 0)]


@pytest.mark.parametrize("label", ["$x", "$x_$", "${x$", r"$\sigmma$"])
def test_bad_markup_is_refused_by_name(label: str) -> None:
    with pytest.raises(InputError, match="figure label"):
        runs(label)


def test_the_svg_escapes_text_and_can_be_inlined_under_a_strict_policy() -> None:
    root = ElementTree.fromstring(strut('<script>&"\x00').svg)
    tags = {element.tag.partition("}")[2] for element in root.iter()}
    assert tags == {"svg", "defs", "title", "desc", "rect", "path", "text", "tspan"}
    assert not any({"id", "style", "class"} & set(element.attrib) for element in root.iter())
    assert '<script>&"' in "".join(root.itertext())


def test_typst_sets_a_figure_at_its_natural_size_with_its_own_fonts() -> None:
    import pypdf
    import typst

    figure = strut()
    source = "#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.svg))"
    pdf = typst.compile(source.encode(), sys_inputs={"svg": figure.svg}, ignore_system_fonts=True)
    page = pypdf.PdfReader(io.BytesIO(pdf)).pages[0]
    assert float(page.mediabox.width) == pytest.approx(figure.width, abs=0.1)
    assert "θ" in page.extract_text()


def test_many_labels_on_one_point_all_find_room() -> None:
    sketch = Sketch()
    sketch.line((0, 0), (1, 0))
    for number in range(12):
        sketch.label((0.5, 0), f"label {number}")
    figure = sketch.figure("A crowded line.")
    assert (len(labels(figure)), collisions(figure)) == (12, [])


def test_a_wide_row_wraps_and_keeps_every_description() -> None:
    figure = drawing.row(strut("one"), strut("two"), captions=["(a)", "(b)"])
    assert figure.width <= 430
    assert labels(figure)["(a)"].imag > labels(figure)["two"].imag
    assert figure.description == "(a): A kinked strut, marked one. (b): A kinked strut, marked two."


def test_faults_in_a_sketch_name_their_mend() -> None:
    with pytest.raises(InputError, match="Did you mean 'dashed'"):
        Sketch().line((0, 0), (1, 1), style="dash")
    with pytest.raises(InputError, match="finite"):
        Sketch().dot((0, float("nan")))
    with pytest.raises(InputError, match="empty"):
        Sketch().figure("Nothing.")


@pytest.mark.parametrize(
    ("label", "text"),
    [
        ("$4 EI$", "4EI"),
        (r"$2 \alpha L$ long", "2αL long"),
        ("$x = a - 2 b$", "x = a − 2b"),
        (r"$5\,\text{kN m}$", "5 kN m"),
        (r"$a\ = b, c$", "a = b, c"),
    ],
)
def test_a_space_between_factors_is_not_printed(label: str, text: str) -> None:
    assert plain(label) == text


def test_a_long_extension_line_is_dotted_so_as_not_to_look_like_a_member() -> None:
    sketch = Sketch()
    sketch.line((0, 0), (0, 3), (4, 3), (4, 0))
    sketch.dimension((0, 0), (2, 3), (4, 0), label=["$a$", "$a$"])
    strokes = [mark for mark in sketch.figure("A portal.").marks if isinstance(mark, Stroke)]
    tall = [stroke for stroke in strokes if stroke.width < 1 and stroke.box.height > 100]
    assert [bool(stroke.dash) for stroke in tall] == [True]
