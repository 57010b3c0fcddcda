"""An answer box has the same number and name wherever it is shown, and a stem keeps its figure."""

import json
from pathlib import Path

import openpyxl
from pypdf import PdfReader

from marker.documents.render.pdf import Typesetter
from marker.documents.views.prose import words
from marker.questions.course.folder import Course
from tests.lecturer import RIGHT, SPAN, SPAN_RUBRIC

CAPTION = "1.2 greatest moment"


def shown_in(path):
    if path.endswith(".pdf"):
        return " ".join(" ".join(p.extract_text() for p in PdfReader(path).pages).split())
    cells = (cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row)
    return [cell.value for cell in cells]


def test_every_document_and_workbook_names_the_box(lecturer):
    lecturer.write("question_bank/span.py", SPAN)
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    lecturer.issue("questions: [span]\noriginal: true", students=["s1"], documents=True)
    lecturer.mark({"s1": RIGHT | {"Q1.M": "37 or 38"}}, "--feedback", "pdf")
    for name in (
        *("students/s1.pdf", "students/s1.xlsx", "answers.xlsx"),
        *("private/solutions/s1.pdf", "private/answer-lists.pdf"),
        *("results/feedback/s1.pdf", "results/marks.xlsx", "results/review.xlsx"),
    ):
        assert CAPTION in shown_in(f"sitting/{name}"), name
    for name, sheet in (("answers.xlsx", "Answers"), ("results/marks.xlsx", "By item")):
        heading = openpyxl.load_workbook(f"sitting/{name}")[sheet]["D1"]
        assert heading.value.startswith("Q1.M") and heading.comment.text == CAPTION
    assert "Box 2: greatest moment" in lecturer.run("show", "span").stdout
    item = json.loads(lecturer.run("show", "span", "--json").stdout)["items"][1]
    assert (item["id"], item["box"], item["name"]) == ("M", "2", "greatest moment")


def test_an_own_key_keeps_its_labels(lecturer):
    lecturer.write("key.csv", "item,answer,prompt\n4b,10,Find the span.\nk_eff,20,\n")
    lecturer.mark({"s1": {"4b": "10 or 11", "k_eff": "20 or 21"}}, "--key", "key.csv")
    assert [row[10] for row in _rows("sitting/results/review.xlsx")] == ["box", "4b span", "k_eff"]


def _rows(path):
    return openpyxl.load_workbook(path).worksheets[0].iter_rows(values_only=True)


def test_a_stem_and_its_figure_share_a_page_wherever_they_fall(tmp_path):
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="260">'
        '<text x="9" y="130" font-family="New Computer Modern">FIGURE</text></svg>'
    )

    def text(line):
        return {"kind": "text", "prose": [[words(line)]], "depth": 0, "labels": []}

    figure = text("") | {"kind": "figure", "svg": svg, "width": 300, "description": "A figure"}
    typesetter, places = Typesetter(Course().templates), []
    for lines in (10, 20, 23, 28):
        questions = [
            {"number": 1, "title": "Filler", "marks": "1", "blocks": [text("Line")] * lines},
            {"number": 2, "title": "HEADING", "marks": "1", "blocks": [text("STEM"), figure]},
        ]
        view = dict.fromkeys(("kind", "title", "course", "date", "duration", "who"), "x")
        view |= {"instructions": [[words("Read.")]], "questions": questions}
        path = Path(tmp_path, "sheet.pdf")
        path.write_bytes(typesetter.pdf("print/sheet.typ", view))
        pages = [page.extract_text() for page in PdfReader(path).pages]
        (place,) = [n for n, page in enumerate(pages) if "FIGURE" in page]
        assert "HEADING" in pages[place] and "STEM" in pages[place]
        places.append(place)
    # After 20 lines there is no room for it at full size, so it is drawn smaller.
    assert places[:2] == [0, 0] and places[-1] == 1
