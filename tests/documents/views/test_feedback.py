"""What a student reads. The simple span has R = 30 kN, M = 37.5 kN m and a stress of 125 MPa."""

import html
import re
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from tests.lecturer import RIGHT

FORMULAS = """
from marker.authoring import Question

question = q = Question("A braced bay", topics=["trusses"])
W = q.symbol("W", "N")
q.terms(W)
q.text("A square bay carries a shear [[W]].")
with q.part("a"):
    T = q.ask_formula("T", 185 * W / 192, "Find the tension.", "Resolve.")
with q.part("b"):
    q.ask_formula("U", 3 * T, "Find the tension under three times the shear.", "Scale.")
"""


def feedback(lecturer, answers, format):
    lecturer.mark(answers and {"s1": answers}, "--feedback", format)
    path = Path(f"sitting/results/feedback/s1.{format}")
    if format == "pdf":
        text = " ".join(page.extract_text() for page in PdfReader(path).pages)
    else:
        body = path.read_text(encoding="utf-8").partition("<body>")[2]
        text = html.unescape(re.sub(r"<[^>]*>", "", body))
    return " ".join(text.split())


def between(text, start, end):
    return text.partition(start)[2].partition(end)[0]


@pytest.mark.parametrize("format", ["pdf", "html"])
def test_it_opens_with_the_mark_and_the_mistake_and_solves_only_that_part(lecturer, format):
    lecturer.set_span()
    text = feedback(lecturer, {"Q1.R": "60", "Q1.M": "75", "Q1.stress": "250"}, format)
    opening = between(text, "4.5 out of 6", "Your answer")
    assert "What to work on" in opening and "Two supports share the load." in opening
    assert "1.5 marks lost in 1.1 reaction" in opening
    assert "37.5" in between(text, "1.2 greatest moment", "Follow-through")
    assert "Half of the load." in text and "Cut at midspan." not in text


def test_a_paper_may_ask_for_every_solution(lecturer):
    lecturer.set_span()
    text = feedback(lecturer, RIGHT, "html")
    assert "Worked solution" not in text and "What to work on" not in text
    lecturer.edit("paper.yaml", "original:", "solutions: all\noriginal:")
    lecturer.mark(None, "--update")
    text = feedback(lecturer, None, "html")
    assert "Half of the load." in text and "Cut at midspan." in text


def test_the_costliest_come_first_and_one_habit_is_one_point(lecturer):
    lecturer.write("key.csv", "item,answer,marks\na,11,1\nb,23,1\nc,37,5\nd,41,4\ne,53,3\nf,67,2\n")
    typed = {"a": "-11", "b": "-23", "c": "5", "d": "6", "e": "7", "f": "67"}
    lecturer.mark({"s1": typed}, "--key", "key.csv")
    points = between(feedback(lecturer, None, "html"), "What to work on", "Assignment")
    assert re.findall(r"lost in ([a-f](?:; [a-f])?)", points) == ["c", "d", "a; b"]
    assert points.count("Signs.") == 1


def test_prose_that_lost_marks_has_its_model_answer(lecturer):
    lecturer.set_span(written=True)
    text = feedback(lecturer, RIGHT, "html")
    assert "The shear force is zero there" in between(text, "Model answer", "Worked solution")


def test_a_diagnosed_cause_is_something_to_work_on(lecturer):
    lecturer.set_span()
    text = feedback(lecturer, RIGHT | {"Q1.M": "7.5"}, "html")
    assert re.search("if .*span L is left out", between(text, "work on", "Your answer"))


def test_a_hand_marked_answer_has_the_right_one_and_says_so_once(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT | {"Q1.stress": "77"}})
    lecturer.run("decide", "sitting", "s1", "Q1.stress", "0.5", "--comment", "Near")
    text = between(feedback(lecturer, None, "html"), "Right answer", "Worked solution")
    assert "125" in text and "Examiner's mark. Near." in text


def test_an_exact_answer_has_its_decimal_and_no_reason_quotes_a_formula(lecturer):
    lecturer.write("question_bank/bay.py", FORMULAS)
    lecturer.write("rubrics/bay.yaml", "T: {marks: 2}\nU: {marks: 2}")
    lecturer.issue("questions: [bay]\noriginal: true")
    text = feedback(lecturer, {"Q1.T": "7*W/5.3", "Q1.U": "21*W/5.3"}, "html")
    assert "≈0.9635W" in text and "≈2.891W" in text
    assert "Follows correctly from your formula in (a)." in text


@pytest.mark.parametrize("format", ["pdf", "html"])
def test_a_workbook_formula_is_shown_as_working(lecturer, format):
    lecturer.set_span()
    book = openpyxl.Workbook()
    book.active.append(["student", "Q1.R", "Q1.M"])
    book.active.append(["s1", 28, "=B2*5/4"])
    book.save("typed.xlsx")
    lecturer.mark(None, "typed.xlsx")
    assert re.search(r"from \(?28\)?\*5/4", feedback(lecturer, None, format))


def test_a_question_that_was_not_chosen_is_not_held_against_them(lecturer):
    lecturer.set_span()
    paper = "questions: [span, {id: heated-portal, marks: 6}]\nbest: 1\noriginal: true\n"
    lecturer.issue(paper + "written: false", sitting="other")
    Path("sitting").rename("first")
    Path("other").rename("sitting")
    text = feedback(lecturer, RIGHT, "html")
    assert "Not attempted" in text and "work on" not in text and "Worked solution" not in text


def test_a_perfect_script_on_three_questions_fits_in_two_pages(lecturer):
    paper = "questions: [four-support-beam, closed-section-torsion, column-strength]\nseed: a"
    lecturer.issue(paper, students=["s1"])
    text = feedback(lecturer, lecturer.key()["s1"], "pdf")
    assert all(f"{box} " in text for box in ("1.1", "2.2", "3.3"))
    assert len(PdfReader("sitting/results/feedback/s1.pdf").pages) <= 2
