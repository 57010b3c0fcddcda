import re
import unicodedata

import openpyxl
import pytest
from pypdf import PdfReader

from tests.lecturer import SPAN, SPAN_RUBRIC

PAPER = "title: Sheet 1\nseed: fixed\nquestions: [column-strength]\n"


def text_of(path):
    pages = PdfReader(path).pages
    return " ".join(
        unicodedata.normalize("NFKC", " ".join(p.extract_text() for p in pages)).split()
    )


def test_a_draw_depends_only_on_seed_student_and_question(lecturer):
    lecturer.issue(PAPER, ["a", "b"], "one")
    other = "seed: fixed\nmarking: {tolerance: 5%}\nquestions: [heated-portal, column-strength]"
    lecturer.issue(other, ["c", "b"], "two")
    lecturer.issue(PAPER.replace("fixed", "another"), ["b"], "three")
    one, two, three = (lecturer.key(name) for name in ("one", "two", "three"))
    assert one["b"]["Q1.p_cr"] == two["b"]["Q2.p_cr"]
    assert len({one["a"]["Q1.p_cr"], one["b"]["Q1.p_cr"], three["b"]["Q1.p_cr"]}) == 3


def test_without_a_seed_each_sitting_makes_its_own(lecturer):
    for name in ("one", "two"):
        lecturer.issue("questions: [column-strength]", sitting=name)
    assert lecturer.key("one") != lecturer.key("two")


def test_running_again_adds_students_and_questions_and_redraws_nobody(lecturer):
    lecturer.set_span(original=False)
    before = lecturer.key()
    lecturer.edit("question_bank/span.py", "between(7, 40, step=1)", "between(50, 90, step=1)")
    lecturer.issue("written: false\nquestions: [column-strength, span]", ["s4", "S1"])
    after = lecturer.key()
    assert list(after) == ["s1", "s2", "s3", "s4"]
    assert all(after[student].items() >= before[student].items() for student in before)
    assert "Q2.p_cr" in after["s4"]


def test_the_documents_hold_the_students_own_data_and_no_answer(lecturer):
    lecturer.write("question_bank/span.py", SPAN)
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    lecturer.issue("title: Sheet 1\noriginal: true\nquestions: [span]", ["a", "b"], documents=True)
    sitting = lecturer.folder / "sitting"
    sheet, solution = (
        text_of(sitting / "students/a.pdf"),
        text_of(sitting / "private/solutions/a.pdf"),
    )
    assert re.search(r"w ?= ?12 ?kN", sheet)
    assert "37.5" in solution
    assert "37.5" not in sheet
    book = openpyxl.load_workbook(sitting / "students/a.xlsx")
    assert not any("37.5" in str(cell.value) for s in book for row in s for cell in row)
    printed = PdfReader(sitting / "print/all-sheets.pdf").pages
    assert [bool(page.extract_text()) for page in printed] == [True, False, True, False]
    assert len(PdfReader(sitting / "private/answer-lists.pdf").pages) == 2
    headings = [cell.value for cell in openpyxl.load_workbook(sitting / "answers.xlsx").active[1]]
    assert headings[:4] == ["student", "name", "Q1.R [kN]", "Q1.M [kN*m]"]
    for row in lecturer.read("sitting/mail-merge.csv"):
        assert (sitting / row["sheet"]).is_file()
        assert (sitting / row["workbook"]).is_file()


def test_results_needed_from_omitted_parts_are_printed_and_marks_are_scaled(lecturer):
    lecturer.write("question_bank/span.py", SPAN)
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    paper = "original: true\nquestions: [{id: span, parts: [b], marks: 20}]"
    lecturer.issue(paper, ["a"], documents=True)
    assert re.search(r"R ?= ?30 ?kN", text_of(lecturer.folder / "sitting/students/a.pdf"))
    key = lecturer.read("sitting/private/key.csv")
    assert [(row["item"], row["marks"]) for row in key] == [("Q1.M", "15"), ("Q1.stress", "5")]


def test_copies_are_marked_by_version(lecturer):
    lecturer.write("paper.yaml", PAPER)
    lecturer.run("generate", "paper.yaml", "sitting", "--copies", 2, "--no-documents")
    key = lecturer.key()
    marked = lecturer.mark({"x": {"version": "2", **key["2"]}, "y": {"version": "1", **key["2"]}})
    assert marked.total("x") == 20
    assert marked.answer("y", "Q1.slenderness")["marks"] == 0


def test_no_id_can_put_a_file_outside_the_sitting_or_on_anothers(lecturer):
    ids = ["a/b", "../x", "a_b", "..", "C:\\y", "CON", "#text(red)[*x*]"]
    lecturer.issue(PAPER, ids, "deep/sitting", documents=True)
    made = {p.parent for p in lecturer.folder.rglob("*") if p.suffix in (".pdf", ".xlsx")}
    assert all(folder.is_relative_to(lecturer.folder / "deep/sitting") for folder in made)
    sheets = list((lecturer.folder / "deep/sitting/students").glob("*.pdf"))
    assert len(sheets) == len(ids)
    assert any("#text(red)[*x*]" in text_of(sheet) for sheet in sheets)


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("paper.yaml", "- span", "- spam", "paper.yaml, line 3: .*Did you mean 'span'"),
        ("paper.yaml", "title", "titel", "paper.yaml, line 1: .*Did you mean 'title'"),
        ("paper.yaml", "- span", "- {id: span, parts: [z]}", r"line 3: .*\(a\), \(b\), \(c\)"),
        ("paper.yaml", "- span", "- span\n  - span", "line 4: span is set twice"),
        ("paper.yaml", "- span", "- [span", "paper.yaml, line .: this is not valid YAML"),
        ("paper.yaml", "title: T", "marking: {tolerance: 0.01}", "line 1: .*relative or absolute"),
        ("paper.yaml", "title: T", "marking: {tolerance: 1 kN}", "paper.yaml, line 1: for M"),
        ("paper.yaml", "- span", "- span\n  - column-strength\nbest: 1", "line 5: .*equal marks"),
        ("class.csv", "s2", "S1", "class.csv, row 3: .*repeated"),
        ("rubrics/span.yaml", "w*L", "w*(L", r"span.yaml, line 5: in 'w\*\(L'"),
        ("rubrics/span.yaml", "w*L", "w*L^2", "span.yaml, line 5: .*is a force"),
        ("rubrics/span.yaml", "credit:", "credti:", "span.yaml, line 6: .*Did you mean 'credit'"),
        ("rubrics/span.yaml", "stress:", "stres:", "line 10: .*Did you mean 'stress'"),
        ("rubrics/span.yaml", "M: {marks: 3}", "", "the item 'M' has no marks"),
        ("question_bank/span.py", "R * L / 4", "R / 4", "span.py, line 11: .*gives a force"),
        ("question_bank/span.py", "R * L / 4", "Q * L", "span.py, line 11: NameError"),
        ("question_bank/span.py", "[[Z=]]", "[[Y=]]", r"span.py.*\[\[Y\]\] is not a given"),
    ],
)
def test_bad_input_is_placed_and_leaves_nothing_behind(lecturer, name, old, new, expected):
    lecturer.write("question_bank/span.py", SPAN)
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    lecturer.write("paper.yaml", "title: T\nquestions:\n  - span\n")
    lecturer.write("class.csv", "student\ns1\ns2\n")
    lecturer.edit(name, old, new)
    result = lecturer.run("generate", "paper.yaml", "new/sitting", "--class", "class.csv", status=1)
    assert re.search(expected, result.stderr)
    assert result.stderr.count("\n") == 1
    assert not (lecturer.folder / "new").exists()


def test_a_failure_while_drawing_leaves_nothing_behind(lecturer):
    lecturer.write("question_bank/span.py", SPAN + 'q.cross_check(lambda v: {"R": v[w * L]})\n')
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    lecturer.write("paper.yaml", "questions: [span]")
    result = lecturer.run("generate", "paper.yaml", "sitting", "--copies", 1, status=1)
    assert "by the hand steps" in result.stderr
    assert not (lecturer.folder / "sitting").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_paper_saved_by_notepad_reads_the_same(lecturer, encoding):
    lecturer.issue(PAPER, ["a"], "plain")
    text = PAPER.replace("Sheet 1", "Résistance").replace("\n", "\r\n")
    (lecturer.folder / "paper.yaml").write_bytes(text.encode(encoding))
    lecturer.run("generate", "paper.yaml", "saved", "--class", "class.csv", "--no-documents")
    assert lecturer.key("saved") == lecturer.key("plain")
    assert openpyxl.load_workbook("saved/answers.xlsx")["About"]["A1"].value == "Résistance"
