"""A student's workbook holds their questions, nothing of the key, and is still read."""

import re
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
from PIL import Image

from marker.questions.course.student import Student
from marker.spreadsheets.workbooks.answer_books import AnswerBox, student_workbook
from marker.spreadsheets.workbooks.question_tab import Grid, question_tab
from tests.lecturer import SPAN, SPAN_RUBRIC

OWN = "sitting/students/s1.xlsx"


def rows_of(path):
    rows = openpyxl.load_workbook(path)["Questions"].iter_rows(values_only=True)
    return [[value for value in row if value is not None] for row in rows]


@pytest.fixture
def span(lecturer):
    secret = 'k = q.given("k", "mm", original=4321)\nq.text("A beam'
    lecturer.write("question_bank/span.py", SPAN.replace('q.text("A beam', secret))
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    lecturer.issue("questions: [span]\noriginal: true", ["s1", "s2"], documents=True)


def test_it_has_the_words_and_the_data_but_no_answer(span):
    rows = rows_of(OWN)
    assert ["A beam of span L = 5 m carries w = 12 kN/m."] in rows
    assert ["(b)", "Its modulus is Z = 300 cm³."] in rows
    start = rows.index(["Data", "Symbol", "Value", "Unit"]) + 1
    assert rows[start : start + 3] == [["L", 5, "m"], ["w", 12, "kN/m"], ["Z", 300, "cm³"]]
    cells = [cell for tab in openpyxl.load_workbook(OWN) for row in tab.values for cell in row]
    text = " ".join(str(cell) for cell in cells if not str(cell).startswith("Marker sitting"))
    assert not re.search(r"\b(30|37\.5|125|4321)\b|Half of the load", text)


def test_a_formula_may_use_the_data(lecturer, span):
    book = openpyxl.load_workbook(OWN)
    at = {row[1].value: row[2].coordinate for row in book["Questions"].iter_rows()}
    box = book["Answers"]["C8"]
    box.value, box.data_type = f"=Questions!{at['w']}*Questions!{at['L']}/2", "s"
    book.save("handed-in.xlsx")
    marked = lecturer.mark(None, "handed-in.xlsx")
    assert marked.statuses("s1")[0] == "correct"
    assert ["is absent" in each["message"] for each in marked.data["problems"]] == [True]


def test_a_workbook_without_its_answers_is_refused(lecturer, span):
    book = openpyxl.load_workbook(OWN)
    del book["Answers"]
    book.save("handed-in.xlsx")
    assert "not the Answers tab" in lecturer.mark(None, "handed-in.xlsx", status=1).problems


def test_a_table_in_a_question_is_not_read_as_answers(lecturer):
    lecturer.set_span()
    sitting = openpyxl.load_workbook("sitting/answers.xlsx")["About"]["A2"].value
    table = question_tab("T", "s1", [Grid("", [("student", "R"), ("s2", "30")])])
    boxes = [AnswerBox("Q1.R", "1.1", "Find it.", "kN", 2, "")]
    data = student_workbook(
        "T", re.search(r"\[(.*?)\]", sitting)[1], Student("s1"), boxes, "", table
    )
    book = openpyxl.load_workbook(BytesIO(data))
    book["Answers"]["C8"] = "30"
    book.save("handed-in.xlsx")
    marked = lecturer.mark(None, "handed-in.xlsx")
    assert (marked.total("s1"), marked.total("s2")) == (
        2,
        None,
    ) and "Questions" not in marked.problems


def test_it_has_the_sheets_figures_and_not_the_solutions(lecturer):
    lecturer.issue("questions: [four-support-beam]", ["s1"], documents=True)
    with ZipFile(OWN) as book:
        pictures = [Image.open(BytesIO(book.read(n))) for n in book.namelist() if "media/" in n]
        xml = book.read("xl/worksheets/sheet2.xml").decode()
    assert len(pictures) == 1 + 4 + 4  # the beam, and the options for each of two diagrams
    assert all(each.convert("L").getextrema() in ((0, 255), (36, 255)) for each in pictures)
    assert xml.index("<ignoredErrors>") < xml.index("<drawing ")  # or Excel calls it damaged
    assert [row[0] for row in rows_of(OWN) if row and row[0] in list("ABCD")] == list("ABCDABCD")
