import csv
import pickle
from dataclasses import asdict
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marker.marking import script
from marker.marking.compare import Comparison, _marked, compare

with (Path(__file__).parents[1] / "data" / "typed-answers.csv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file))

QUESTIONS = [
    {"reference": "45 kN*m", "positive": "sagging"},
    {"reference": "41.4 %"},
    {"reference": "w*L^2/8", "symbols": ["w", "L"]},
    {"reference": "w*L - 1 = 0", "symbols": ["w", "L"]},
    {"reference": "none", "choices": ["none", "higher", "406x178x54 UB"]},
]
PIECES = [
    *"0123456789.,'()[]{}^*/+-=x eE·°%½²⁻√π\\$:wL↓",
    *("kN", "m", "10^", "e308", "e-999", " or ", "sqrt", "hogging", "(3 sf)", "\\frac", "degC"),
]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['kind']}: {row['typed']!a}")
def test_typed_answers(row):
    result = compare(
        row["typed"],
        row["reference"],
        tolerance=row["tolerance"],
        symbols=row["symbols"].split(),
        choices=row["choices"].split("|") if row["choices"] else (),
        positive=row["positive"] or None,
    )
    assert result.status in row["status"].split("|")
    assert bool(result.reason) == (result.status != "correct")
    assert result.read_as or result.status != "correct"


@pytest.mark.parametrize(
    ("typed", "read_as", "reason"),
    [
        ("45 kN/m", "45 kN/m", "kN/m is a force per length; a moment is wanted"),
        ("-45", "-45 kN m", "sign"),
        ("45 Nm", "45 N m = 0.045 kN m", "1000 times too small"),
        ("52 kNm", "52 kN m", "not within 1%"),
    ],
)
def test_a_wrong_answer_is_shown_and_explained(typed, read_as, reason):
    result = compare(typed, "45 kN*m")
    assert (result.status, result.read_as) == ("incorrect", read_as)
    assert reason in result.reason


@pytest.mark.parametrize(
    ("typed", "reference", "positive", "status"),
    [
        ("6 mm ->", "6 mm", "left", "incorrect"),
        ("-> 6 mm", "6 mm", "left", "incorrect"),
        ("6 mm (<--)", "6 mm", "left", "correct"),
        ("6 mm =>", "6 mm", None, "review"),
        ("-> 6 mm", "6 mm", None, "correct"),
        ("15mm ⇩", "15 mm", "down", "correct"),
        ("C 42 kN", "-42 kN", "tension", "correct"),
        ("42 kN - compression", "-42 kN", "tension", "correct"),
        ("8.5 kNm (a.c.w.)", "-8.5 kN*m", "clockwise", "correct"),
        ("x=15 y=12.5", "12.5 mm", None, "review"),
        ("R = 2W = 12.5", "12.5 kN", None, "correct"),
        ("√2·5 kN", "7.071 kN", None, "review"),
        ("10cos(90°)", "0 kN", None, "correct"),
        ("sin(1e-20)", "1e-20", None, "correct"),
        ("0 (by symmetry)", "0 kN", None, "correct"),
        ("atan(3/4)", "36.87 deg", None, "correct"),
        ("tan⁻¹(0.75)", "36.87 deg", None, "correct"),
        ("atan(4/3)", "36.87 deg", None, "incorrect"),
        ("atan(3/4)*180/pi", "36.87 deg", None, "correct"),
        ("π/6", "30 deg", None, "review"),
        ("36.9⁰", "36.87 deg", None, "correct"),
        ("3×10⁰", "3", None, "correct"),
        ("64.35 %", "36.87 deg", None, "review"),
        ("10 sin(30 deg)", "5 kN", None, "correct"),
        ("=10*SIN(RADIANS(30))", "5 kN", None, "correct"),
        ("2.45 x 10<sup>-3</sup> m<sup>3</sup>", "2.45 L", None, "correct"),
        ("2.45 times 10^-3", "0.00245", None, "correct"),
        ("(-)72.5", "-72.5 MPa", None, "correct"),
        ("5:2", "2.5", None, "correct"),
        ("2:5", "2.5", None, "review"),
        ("5:3", "2.5", None, "incorrect"),
        ("2x", "2", None, "review"),
        ("2.5 times", "2.5", None, "correct"),
        ("5' 6\"", "1.6764 m", None, "correct"),
        ("1 h 30 min", "5400 s", None, "correct"),
        ("24 kN/cu.m", "24 kN/m^3", None, "correct"),
        ("64 micro m", "0.064 mm", None, "correct"),
        ("1250", "1 250 kN", None, "correct"),
        ("3660 N", "3,66 kN", None, "correct"),
        ("-18.4", "18.4 kN compression", "tension", "correct"),
        ("18.4", "18.4 kN compression", "tension", "incorrect"),
    ],
)
def test_other_quantities(typed, reference, positive, status):
    assert compare(typed, reference, positive=positive).status == status


PATCH = "0.0417*w*<x-2*a>^4 - 0.0417*w*<x-3*a>^4"


@pytest.mark.parametrize(
    ("typed", "reference", "symbols", "status"),
    [
        ("w<x-2a>^4/24 - w<x-3.2a>^4/24", PATCH, "w x a", "incorrect"),
        ("w<x-2a>^4/24 - w<x-3.003a>^4/24", PATCH, "w x a", "correct"),
        ("W<x-0.333L>^3", "W*<3*x-L>^3/27", "W x L", "correct"),
        ("W<x-0.35L>^3", "W*<x-L/3>^3", "W x L", "incorrect"),
        ("Rx - M Heaviside(x-a)", "R*x - M*<x-a>^0", "R M x a", "correct"),
        ("mx + c", "y = m*x + c", "y m x c", "review"),
        ("mx - c", "y = m*x + c", "y m x c", "incorrect"),
        (r"{wL^2 \over 8}", "w*L^2/8", "w L", "correct"),
        (r"\begin{equation}\\frac{w\ell^2}{8}\end{equation}", "w*L^2/8", "w L", "correct"),
        ("w times L squared divided by 8", "w*L^2/8", "w L", "correct"),
        ("pow(σ_(y),2)", "sigma_y^2", "sigma_y", "correct"),
        ("log_2(x)", "ln(x)/ln(2)", "x", "correct"),
        ("zero", "0", "x", "correct"),
        ("wL^2/8", r"\frac{wL^2}{8}", "w L", "correct"),
        ("wL^2/8", "M = Rational(1, 8)*w*L**2", "w L", "correct"),
        ("wL^2/4", "M = w*L^2/8", "w L", "incorrect"),
        ("x^2 = 2", "x**2 - 2 == 0", "x", "correct"),
    ],
)
def test_other_formulas(typed, reference, symbols, status):
    assert compare(typed, reference, symbols=symbols).status == status


def test_an_arrow_after_a_formula_is_not_dropped():
    assert compare("W/2 ->", "W/2", symbols="W", positive="left").status == "incorrect"


def test_a_tolerance_may_have_a_decimal_comma():
    statuses = [compare(typed, "200 N", tolerance="0,5%").status for typed in ("201", "202")]
    assert statuses == ["correct", "incorrect"]


def test_the_reading_that_matched_is_shown():
    assert compare("1/2a b", "1/(2*a*b)", symbols="a b").read_as == "1/(2*a*b)"
    assert compare("1/2a b", "a*b/2", symbols="a b").read_as == "(1/2)*a*b"
    doubtful = compare("1,250", "1.25 kN")
    assert doubtful.read_as == "1250 kN"
    assert "Read as 1.25 kN, it is right" in doubtful.reason


@pytest.mark.parametrize("question", QUESTIONS)
def test_a_fault_of_ours_goes_to_review(monkeypatch, question):
    def faulty(*_):
        raise ZeroDivisionError

    monkeypatch.setattr(script, "explain", faulty)
    monkeypatch.setattr("marker.marking.compare.Trial", faulty)
    monkeypatch.setattr("marker.marking.compare.read_quantity", faulty)
    assert compare("1", **question).status == "review"


def test_a_formula_with_the_wrong_sign_is_explained():
    assert "sign" in compare("-wL^2/8", "w*L^2/8", symbols=["w", "L"]).reason


def test_numbers_and_none_are_taken_as_their_text():
    assert compare(45, "45 kN").status == compare(4.5e-7, 4.5e-7).status == "correct"
    assert compare(0, "45 kN").status == "incorrect"
    assert compare(None, "0 kN").status == "blank"


def test_symbols_and_choices_may_be_written_as_in_a_key():
    assert compare("qs/EI", "q*s/EI", symbols="q s EI").status == "correct"
    assert compare("Top", "top", choices="top|bottom").status == "correct"


def test_n_over_a_is_a_formula_where_it_can_be():
    assert compare("N/A", "N/A", symbols=["N", "A"]).status == "correct"


@pytest.mark.parametrize(
    "question",
    [
        {"reference": "forty kN"},
        {"reference": "45 kN", "tolerance": "0.01"},
        {"reference": "45 kN", "tolerance": "1 mm"},
        {"reference": "45 kN", "positive": "north"},
        {"reference": "w*Z", "symbols": ["w"]},
        {"reference": "side", "choices": ["top", "bottom"]},
    ],
)
def test_an_authors_fault_raises_even_on_a_blank(question):
    with pytest.raises(ValueError, match=r"\w"):
        compare("", **question)


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.parametrize("typed", ["9^9^9^9", "1" * 501, "(" * 200 + "1", "1e999", "\ud800"])
def test_past_a_limit_a_person_is_asked(typed, question):
    assert compare(typed, **question).status == "review"


@settings(derandomize=True, database=None, deadline=None, max_examples=400)
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_no_string_raises(typed):
    for question in QUESTIONS:
        assert compare(typed, **question).status in ("correct", "incorrect", "review", "blank")


def test_a_formula_gets_what_a_sitting_would_give_it():
    rows = [row for row in ROWS if row["symbols"] and not row["choices"]]
    assert len(rows) > 50
    for row in rows:
        typed, reference, tolerance = row["typed"], row["reference"], row["tolerance"]
        symbols, positive = tuple(row["symbols"].split()), row["positive"] or None
        quick = compare(typed, reference, tolerance=tolerance, symbols=symbols, positive=positive)
        assert quick == _marked(typed, reference, tolerance, symbols, (), positive), row


def test_a_wrong_formula_is_an_ordinary_record():
    def wrong():
        return compare("wL/8", "w*L^2/8", symbols=["w", "L"])

    reason = wrong().reason
    assert "not squared" in reason
    assert asdict(wrong()) == {"status": "incorrect", "read_as": "w*L/8", "reason": reason}
    assert pickle.loads(pickle.dumps(wrong())) == Comparison("incorrect", "w*L/8", reason)
    assert not hasattr(wrong(), "marks")


@pytest.mark.parametrize(
    ("typed", "reference"),
    [("2*sqrt(W - pi)", "sqrt(W - pi)"), ("W", "sqrt(W^pi - 0.25*L) = 0")],
)
def test_a_formula_that_is_not_everywhere_real_is_marked_in_full(typed, reference):
    full = _marked(typed, reference, "1%", ("W", "L"), (), None)
    assert compare(typed, reference, symbols="W L") == full
