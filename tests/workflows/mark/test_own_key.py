import re

import pytest

from marker.workflows.desk.review import groups
from marker.workflows.desk.sitting import Sitting
from marker.workflows.desk.views import group_view

KEY = """
item,answer,unit,symbols,choices
R,w*L/2,kN,,
M,R*L/4,kNm,,
E,210,GPa,,
d,5*q*s^4/(384*EI),,q s EI,
face,bottom,,,top|bottom
"""
DATA = "student,name,w [kN/m],L [mm]\ns1,Simulated One,12,5000\ns2,Simulated Two,10,4000\n"
RIGHT = {"R": "30", "M": "37.5", "E": "210000 N/mm2", "d": "5qs^4/384EI", "face": "Bottom"}


def mark(lecturer, answers, *options, key=KEY, data=DATA):
    files = ["--key", lecturer.write("key.csv", key)]
    files += ["--data", lecturer.write("data.csv", data)] if data else []
    return lecturer.mark(answers, *files, *options)


def test_a_key_gets_units_follow_through_and_slips(lecturer):
    typed = {"s1": RIGHT, "s2": {"R": "40", "M": "40", "E": "210 MPa", "face": "top"}}
    marked = mark(lecturer, typed, "--feedback", "pdf")
    assert marked.total("s1") == 5
    assert marked.statuses("s2") == ["incorrect", "follow_through", "partial", "blank", "incorrect"]
    assert (lecturer.folder / "sitting/results/feedback/s2.pdf").is_file()


def test_a_key_may_label_a_formula_and_give_a_sign_in_words(lecturer):
    key = "item,answer,symbols,positive\nM,M = w*L^2/8,w L,\nT,18.4 kN compression,,tension\n"
    typed = {"s1": {"M": "wL^2/8", "T": "-18400 N"}, "s2": {"M": "wL^2/4", "T": "18.4"}}
    marked = mark(lecturer, typed, key=key, data=None)
    assert marked.statuses("s1") == ["correct", "correct"]
    assert marked.statuses("s2") == ["incorrect", "partial"]


@pytest.mark.parametrize("cell", ["12 (two tries)", "(12)", "1-1/2"])
def test_an_unusable_datum_is_shown_as_it_was_typed(lecturer, cell):
    data = DATA.replace("One,12,", f"One,{cell},")
    marked = mark(lecturer, {"s1": RIGHT}, data=data)
    assert marked.statuses("s1")[:3] == ["review", "review", "correct"]
    with Sitting(lecturer.folder / "sitting").marked() as sitting:
        card = group_view(sitting, groups(sitting, "R")[0])
    assert f"w = '{cell}' (cannot be used)" in str(card["blocks"])


def test_a_student_missing_from_the_data_goes_to_review_until_they_are_added(lecturer):
    marked = mark(lecturer, {"s9": RIGHT}, "--feedback", "pdf")
    assert marked.statuses("s9") == ["review", "review", "correct", "correct", "correct"]
    lecturer.write("data.csv", DATA + "s9,,12,5000\n")
    assert lecturer.mark().total("s9") == 5


def test_a_changed_key_or_datum_waits_for_update(lecturer):
    mark(lecturer, {"s1": RIGHT})
    lecturer.edit("key.csv", "210", "70")
    lecturer.edit("data.csv", "12,5000", "15,5000")
    waiting = lecturer.mark()
    assert waiting.total("s1") == 5
    assert "the key has changed" in waiting.problems
    assert "row 2 | the data of 's1' have changed" in waiting.problems
    statuses = lecturer.mark(None, "--update").statuses("s1")
    assert statuses[:3] == ["incorrect", "follow_through", "incorrect"]


@pytest.mark.parametrize(
    ("answer", "unit", "typed"),
    [
        ("V/R", "mA", "25"),
        ("V*V/R", "W", "300 mW"),
        ("U/2 = 6", "V", "6"),
        ("2*n", "kg", "6"),
        ("n*9.81 [m/s^2]", "m/s^2", "29.4"),
        ("45 kN", "", "45000 N"),
        ("45 kN", "N", "45000"),
        ("100*sin(theta)", "kN", "50"),
        ("atan(n/4)", "deg", "36.9"),
        ("atan(V/(2*V))*180/pi", "deg", "26.6"),
        ("90 [deg] - theta", "deg", "60"),
        ("V/(4*V)", "%", "25"),
        ("100*V/(4*V)", "%", "25"),
        ("(1 + rate)^2", "", "1.1025"),
    ],
)
def test_a_formula_is_worked_in_the_units_that_its_author_meant(lecturer, answer, unit, typed):
    data = "student,V [V],R [ohm],n,theta [deg],rate [%]\ns1,12,480,3,30,5\n"
    key = f"item,answer,unit\nx,{answer},{unit}\n"
    assert mark(lecturer, {"s1": {"x": typed}}, key=key, data=data).statuses("s1") == ["correct"]


def test_items_may_have_any_names_and_stand_in_any_order(lecturer):
    key = "item,answer,marks\n1(a),2*b,3\nb,4,\n"
    marked = mark(lecturer, {"x": {"1(a)": "10", "b": "5"}}, "--feedback", "pdf", key=key, data="")
    assert marked.answer("x", "1(a)")["marks"] == 3


def test_a_long_chain_of_wrong_answers_is_still_followed(lecturer):
    key = "item,answer\nx0,1\n" + "".join(f"x{n + 1},x{n} + 1\n" for n in range(30))
    typed = {f"x{n}": str(n + 5) for n in range(31)}
    marked = mark(lecturer, {"s": typed}, key=key, data="")
    assert marked.statuses("s") == ["incorrect", *["follow_through"] * 30]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("w*L/2", "4*M/L", "row 2: .*cycle: R → M → R"),
        ("210", "(210)", "row 4: .*is negative"),
        ("R*L/4", "R*Ln/4", "row 3: .*'Ln'"),
        ("R*L/4", "R/4", "row 3: .*gives a force, but its unit, kNm, is a moment"),
        ("R*L/4", "R+L", "row 3: .*mixes a force with a length"),
        ("GPa", "GPx", "row 4: .*GPx"),
        ("210", "1/0", "row 4: "),
        ("face,bottom", "face,side", "row 6: .*one of the choices"),
        ("E,210", "R,210", "row 4: .*also that of row 2"),
        ("E,210", "E,90 - theta", r"row 4: .*90 \[deg\]"),
    ],
)
def test_a_bad_key_names_the_row_and_makes_no_sitting(lecturer, old, new, expected):
    key = lecturer.write("key.csv", KEY.replace(old, new))
    data = lecturer.write("data.csv", "student,w [kN/m],L [m],theta [deg]\ns1,12,5,30\n")
    answers = lecturer.table("a.csv", [{"student": "s1", **RIGHT}])
    result = lecturer.run("mark", "sitting", answers, "--key", key, "--data", data, status=1)
    assert re.search(f"key.csv, {expected}", result.stderr)
    assert not (lecturer.folder / "sitting").exists()


def test_a_column_of_the_key_that_is_not_read_is_listed(lecturer):
    key = "item,answer,tolerence,Max marks,notes\nx,2,5%,4,From the book\n"
    problems = mark(lecturer, {"s1": {"x": "2"}}, key=key, data=None).problems
    assert "'tolerence' was not read. Did you mean 'tolerance'?" in problems
    assert "'Max marks' was not read. Did you mean 'marks'?" in problems
    assert "notes" not in problems
