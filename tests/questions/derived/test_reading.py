"""Derived solutions read as a lecturer's do. Expected values were worked by hand."""

import re
from functools import cache
from pathlib import Path
from unittest.mock import patch

import pytest
import yaml

from marker.documents.render.terminal import question_text
from marker.documents.views.question import QuestionView
from marker.drawing.primitives.sketch import Sketch
from marker.workflows.author.readability import reading_faults
from tests.drawing.models import collisions, labels
from tests.questions.derived.structures import generator

PROBLEMS = yaml.safe_load(Path(__file__).with_name("textbook.yaml").read_text())
_BRACED_ONCE = ["AB", "BC", "CD", "AD", "AC"]


def _rendered(data):
    """The solution's words, and every figure that was drawn for it."""
    made, figures, draw = generator({"title": "Problem", **data}), [], Sketch.figure

    def recorded(*arguments, **options):
        figures.append(draw(*arguments, **options))
        return figures[-1]

    view = QuestionView(made.scheme, made.practice(1), made.loaded)
    with patch.object(Sketch, "figure", recorded):
        return re.sub(r"\[Figure.*", "[Figure]", question_text(view.solution(), 2000)), figures


@cache
def rendered(name):
    return _rendered(PROBLEMS[name])


def solution(name):
    return rendered(name)[0]


def asking(name, find, **changes):
    problem = PROBLEMS[name]
    return _rendered(problem | {"find": find, "structure": problem["structure"] | changes})[0]


def marks(text):
    return [int(each) for each in re.findall(r"\[(\d+)\]$", text, re.MULTILINE)]


def symbols_found(text):
    return re.findall(r"^\| (\w+) = ", text, re.MULTILINE)


@pytest.mark.parametrize("name", PROBLEMS)
def test_no_solution_is_cluttered(name):
    text = solution(name)
    assert not re.search(r"[−+×] −|[−+] ?\(−|× \(−[^ (]+\)", text)
    assert not re.search(r"L[²³⁴]?[wW]", text)
    assert ("Solve the two equations" in text) == (name == "uneven-feet")
    assert not re.search(r"Now find[^\n]*\s+\| Tabulate", text)


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("joints", "T_BD V_C T_CD T_BC T_AB T_AD"),
        ("sections", "V_E T_FG T_CF T_BC T_DH T_CG"),
        ("uneven-feet", "H_A V_A M_B N_BC"),
        ("propped", "V_B M_A V_A s M_sag"),
        ("triangle", "V_A S s M_sag V_B"),
        ("trapezium", "V_B S_C M_C"),
        ("tied", "T_BD H_A N_A M_B"),
        ("truss-in-symbols", "V_A T_AD T_AB T_BC T_CD T_BD δ_B"),
    ],
)
def test_the_steps_are_those_of_the_hand_solution(name, steps):
    assert symbols_found(solution(name)) == steps.split()


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("couple", "Cut the beam just left of B, and keep the part to the left."),
        ("couple", "Cut the beam just right of B, and keep the part to the left."),
        ("overhang", "Cut the beam just right of B, and keep the part to the right."),
        ("trapezium", "Find the shear force at C,"),
        ("trapezium", "Split the varying load into two triangles"),
        ("triangle", "V_A = 12 × 6 × 2/(2 × 6) = 12 kN"),
        ("triangle", "w(s) = 2s"),
        ("triangle", "The moment peaks where"),
        ("uneven-feet", "Find the axial force in BC,"),
        ("two-pinned", "taking sagging in BC as positive"),
        ("cranked", "MmL/3 for two triangles that peak at the same end"),
        ("cranked", "(366 + 50.625)/20000"),
        ("propped", "EI δ_0 = 8 × 6⁴/8 = 1296 kN m³"),
        ("propped-in-symbols", "= 5W/16"),
        ("tied", "Find the axial force in AB,"),
        ("roof", "The lever arm of T_EF is 2.372 m."),  # 7.5 / √10
        ("two-spans", "Use moment distribution"),
    ],
)
def test_it_is_said_once(name, words):
    assert solution(name).count(words) == 1


def test_the_bars_for_a_table_are_found_joint_by_joint():
    assert "cut off" not in solution("roof").partition("Now find")[2]


def test_a_lever_arm_is_shown_even_where_it_cancels():
    text = asking("tied", {"h": "horizontal reaction at D"})
    assert text.endswith("H_D = −6 × 6 × 3/3 = −36 kN")
    assert "T_BD = 6 × 6 × 3 × 5/(4 × 3) = 45 kN" in solution("tied")


def test_a_unit_load_s_fixing_moment_does_not_pass_for_a_dimension():
    assert any("1 × 3 m" in labels(figure) for figure in rendered("cranked")[1])


def test_a_load_on_a_lower_chord_hangs_below_it():
    places = labels(rendered("roof")[1][0])
    assert (places["30 kN"] - places["A"]).imag * (places["12 kN"] - places["A"]).imag < 0


@pytest.mark.parametrize("name", PROBLEMS)
def test_no_label_touches_anything(name):
    figures = rendered(name)[1]
    assert figures
    assert [each for figure in figures for each in collisions(figure)] == []


def test_a_minus_is_taken_into_a_bracket_that_starts_with_one():
    loads = [{"down": "15 kN", "at": "A"}, {"anticlockwise": "12 kN*m", "at": "D"}]
    find = {"v": {"what": "deflection of A", "method": "unit load"}}
    text = asking("macaulay", find, supports={"B": "pin", "C": "roller"}, loads=loads)
    assert "(2 × 30 − 12)" in text


def test_an_equation_s_unknown_is_not_reported_as_a_stray_letter():
    made = generator({"title": "Problem", **PROBLEMS["macaulay"]})
    assert not list(reading_faults(QuestionView(made.scheme, made.practice(1), made.loaded)))


@pytest.mark.parametrize(("name", "item"), [("overhang", "bmd"), ("hinged", "sfd")])
def test_four_diagrams_are_offered(name, item):
    assert len(generator({"title": "Problem", **PROBLEMS[name]}).practice(1).options[item]) == 4


def test_a_part_that_does_not_bend_is_not_wrongly_curved():
    made = generator({"title": "Problem", **PROBLEMS["portal-in-symbols"]})
    names = {each.name for each in made.scheme.rules["d"].mistakes}
    assert names == {"wrong_side", "curvature_reversed"}


def test_only_a_movement_is_asked_for_in_terms_of_the_stiffness():
    asked = re.findall(r"in terms of ([^)]*)", solution("propped-in-symbols"))
    assert asked == ["L, W", "L, W", "L, W, EI"]


def test_a_step_of_statics_earns_two_marks_and_a_glance_one():
    assert marks(solution("trapezium")) == [2, 2, 2]
    assert marks(solution("sections")) == [3, 2, 2, 1, 1]


def test_work_that_is_asked_for_later_earns_its_marks_there():
    assert marks(asking("overhang", {"m": "greatest sagging moment"})) == [4]
    find = {"m": "greatest sagging moment", "r": "vertical reaction at A"}
    assert marks(asking("overhang", find)) == [3, 2]


def test_two_items_that_need_the_redundant_share_its_marks():
    find = {"m": "fixing moment at A", "r": "vertical reaction at B"}
    assert marks(asking("propped", find)) == [3, 2]


def test_a_support_that_cannot_move_needs_no_working():
    text = asking("macaulay", {"v": "deflection of C"})
    assert text.endswith("| The support at C prevents it.\n| δ_C = 0 mm")
    assert marks(text) == [1]


def test_a_redundant_that_comes_to_nothing_has_no_sign():
    loads = [{"down": "20 kN", "at": "D"}]
    find = {"h": "horizontal reaction at A"}
    text = asking("braced", find, supports={"A": "pin", "B": "pin"}, loads=loads, bars=_BRACED_ONCE)
    assert "one redundant" in text
    assert not re.search(r"−0(?!\.)", text)


def test_loads_that_overlap_are_added_before_they_are_used():
    loads = [{"down": f"{w} kN/m", "from": "A", "to": "B"} for w in (4, 6)]
    assert "s = V_A/10" in asking("triangle", {"m": "greatest sagging moment"}, loads=loads)


def test_a_moment_that_needed_no_line_can_still_be_asked_for():
    find = {"c": "fixing moment at A", "sag": "greatest sagging moment", "m": "moment at A"}
    assert asking("propped", find).endswith("= −36 kN m")  # wL²/8


def test_a_central_prop_takes_five_eighths_of_the_load():
    beam = {"A": "0 m", "B": "4 m", "C": "8 m"}
    text = asking("two-spans", {"r": "vertical reaction at B"}, beam=beam)
    assert "5wL⁴/384EI" in text
    assert text.endswith("= 60 kN")


def test_a_prop_is_found_by_virtual_work_if_that_is_asked_for():
    text = asking("propped", {"r": {"what": "vertical reaction at B", "method": "unit load"}})
    assert "Tabulate" in text
    assert text.endswith("= 18 kN")  # 3wL/8


@pytest.mark.parametrize(("wall", "tip", "sign"), [("A", "C", ""), ("C", "A", "−")])
def test_a_load_part_way_along_a_cantilever_is_a_standard_case(wall, tip, sign):
    text = asking(
        "standard",
        {"v": f"deflection of {tip}", "t": f"rotation of {tip}"},
        beam={"A": "0 m", "B": "3 m", "C": "6 m"},
        supports={wall: "fixed"},
        loads=[{"down": "10 kN", "at": "B"}],
    )
    assert "Macaulay" not in text
    assert "= 25 mm" in text  # 10 mm at B, and then 3 m at a slope of 0.005
    assert text.endswith(f"= {sign}0.005 rad")


def test_a_moment_distribution_table_has_the_same_decimals_throughout():
    table = solution("two-spans").partition("Fixed-end moment")[2].partition("As a sagging")[0]
    assert {len(each) for each in re.findall(r"\d\.(\d+)", table)} == {2}


THREE_SPANS = {
    "symbols": {"L": "m", "w": "kN/m"},
    "structure": {
        "beam": {"A": "0 m", "B": "L", "C": "2*L", "D": "3*L"},
        "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
        "loads": [{"down": "w", "from": "A", "to": "D"}],
    },
    "find": {"r": "vertical reaction at B"},
}


def test_an_inner_reaction_comes_from_a_table_in_decimals_and_the_shears_beside_it():
    text = _rendered(THREE_SPANS)[0]
    assert "End moments (× wL²)" in text
    assert re.search(r"Total +0 +0.1000 +−0.1000 +0.1000 +−0.1000 +0\n", text)
    assert "V_B = S_BC − S_BA = wL/2 + 3wL/5 = 11wL/10" in text


def test_a_load_on_part_of_a_span_shows_its_arithmetic():
    beam = {"A": "0 m", "B": "3 m", "C": "6 m"}
    text = asking(
        "propped",
        {"m": {"what": "moment at A", "method": "moment distribution"}},
        beam=beam,
        supports={"A": "fixed", "C": "fixed"},
        loads=[{"down": "16 kN/m", "from": "A", "to": "B"}],
    )
    assert "(6 × 6² − 8 × 6 × 3 + 3 × 3²))/(12 × 6²) = −33 kN m" in text  # 11wL²/192
    assert "(4 × 6 − 3 × 3))/(12 × 6²) = 15 kN m" in text  # 5wL²/192


def test_two_redundants_share_one_table():
    structure = PROBLEMS["portal-in-symbols"]["structure"]
    text = asking(
        "portal-in-symbols",
        {"r": "vertical reaction at D"},
        supports=structure["supports"] | {"D": "pin"},
    )
    assert "two redundants" in text and text.count("From 1 to 2") == 1


def test_one_cut_gives_both_the_shear_and_the_moment_beside_a_peak():
    text = asking(
        "macaulay",
        {"r": "vertical reaction at B", "m": "greatest sagging moment"},
        beam={"A": "0 m", "B": "1 m", "C": "8 m"},
        supports={"B": "roller", "C": "pin"},
        loads=[{"down": "43 kN", "at": "A"}, {"down": "9 kN/m", "from": "B", "to": "C"}],
    )
    assert text.count("Cut the beam") == 1
    assert "M_B + S_BC s − 9s²/2" in text


def test_a_long_formula_is_cancelled_through_its_roots():
    structure = {
        "joints": {"A": ["0 m", "0 m"], "B": ["L", "0 m"], "C": ["L", "h"], "D": ["0 m", "h"]},
        "bars": ["ABCDA", "AC", "BD"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"right": "P", "at": "D"}],
    }
    data = {"symbols": {"L": "4 m", "h": "3 m", "P": "kN"}, "find": {"t": "force in AC"}}
    made = generator({"title": "Braced", "structure": structure, **data})
    assert made.practice(1).reference("t") == "P*sqrt(L^2 + h^2)/(2*L)"
