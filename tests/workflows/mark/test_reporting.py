import json
import re
from dataclasses import replace
from io import BytesIO

import openpyxl
import pytest
from pypdf import PdfReader

from marker.questions.course.folder import Course
from marker.questions.course.student import Student
from marker.workflows.mark.reporting import report_files, report_warnings
from marker.workflows.mark.session import mark
from tests.analysis.cohorts import by_hand, perfect, simulated
from tests.spreadsheets.saving import resaved, text


def printed(files):
    pages = PdfReader(BytesIO(files["results/report.pdf"])).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def sheets(data):
    book = openpyxl.load_workbook(BytesIO(data), read_only=True)
    return {sheet.title: list(sheet.values) for sheet in book}


@pytest.fixture(scope="module")
def cohort():
    sitting = simulated(100)
    for row in (0, 1, 2, 3, 4, 5):
        sitting.answers[row] |= by_hand(sitting.draws[row], 1, factor=2)
    sitting.answers[7] = perfect(100).answers[50]
    return sitting.marked(absent=1)


@pytest.fixture(scope="module")
def files(cohort):
    return report_files(cohort, Course())


def test_equal_input_gives_equal_bytes(cohort, files, monkeypatch):
    monkeypatch.setattr("time.time", lambda: 2e9)
    assert report_files(cohort, Course()) == files


def test_the_report_stands_alone_and_names_nobody(files):
    html = files["results/report.html"].decode()
    for page in (html, printed(files)):
        assert "6 answers are twice the reference" in page
        assert "formula: 2*stress" in page
        assert not re.search(r"sim\d|Simulated Student|example\.org", page)
    assert not re.search(r"<script|<link|src=|href=", html)
    assert html.count("<svg") == html.count("<desc>") == 4


def test_the_summary_comes_first_and_technical_advice_after_the_signature(files):
    signed, appendix = printed(files).split("Appendix A")
    assert signed.index("What to teach again") < signed.index("The marks Candidates")
    assert "Examiner Date" in signed
    for words in ("--update", ".yaml", "alpha"):
        assert words in appendix
        assert words not in signed


def test_flags_are_in_the_json_and_the_workbook(files):
    (flag,) = json.loads(files["results/report.json"])["flags"]
    row = sheets(files["results/marks.xlsx"])["Flags"][1]
    assert (flag["student"], flag["matches"]) == (row[0], row[2]) == ("sim008", "sim051")


def test_the_workbook_holds_numbers_as_numbers_and_text_as_text(tmp_path):
    sitting = perfect(3)
    sitting.students[0] = Student("007", "=1+1 <b> & _x0041_", "", "A")
    sitting.answers[0] |= by_hand(sitting.draws[0], 1, divisor=12)
    sitting.answers[1]["Q2.stress"] = "see my working"
    path = tmp_path / "marks.xlsx"
    path.write_bytes(report_files(sitting.marked(absent=1), Course())["results/marks.xlsx"])
    (converted,) = resaved([path], "csv", tmp_path / "converted")
    assert converted.read_text().splitlines()[1].startswith("007,=1+1 <b> & _x0041_,29,30,96.")
    book = sheets(path.read_bytes())
    assert list(book) == ["Marks", "By part", "By item", "Summary", "Flags"]
    assert [row[2:] for row in book["Marks"]] == [
        ("total", "out_of", "percent", "pending", "status", "Q1", "Q2", "Q3", "group"),
        (29, 30, pytest.approx(96.66667), 0, "final", 9, 10, 10, "A"),
        (27, 30, 90, 1, "provisional", 10, 7, 10, "C"),
        (None, 30, None, None, "absent", None, None, None, "A"),
    ]
    assert book["By part"][1][2:] == (2, 7, 3, 7, 3, 7)
    assert book["By item"][2][7:12] == (1, 2, None, 2, 2)
    items = openpyxl.load_workbook(path)["By item"]
    assert items.freeze_panes == "C2"
    assert len({items[cell].fill.fgColor.rgb for cell in ("C2", "D2", "E2", "J3")}) == 4


@pytest.mark.parametrize(("size", "absent"), [(0, 0), (3, 3), (1, 0), (12, 0)])
def test_a_cohort_that_is_empty_single_or_all_alike(size, absent):
    files = report_files(perfect(size).marked(absent=absent), Course())
    report = json.loads(files["results/report.json"])
    assert (report["candidates"], report["alpha"], report["flags"]) == (size - absent, None, [])
    assert not re.search(r"\b(nan|None|null)\b", printed(files))


def test_everything_withdrawn_or_blank():
    sitting = perfect(6)
    withdrawn = dict.fromkeys(sitting.answers[0], "removed")
    assert "whole question was withdrawn" in printed(
        report_files(sitting.marked(withdrawn=withdrawn, best=2), Course())
    )
    sitting.answers = [{}] * 6
    assert "Nobody attempted" in printed(report_files(sitting.marked(), Course()))


def test_a_title_is_never_taken_for_markup():
    cohort = perfect(2).marked()
    title = '<i>#panic("x") $'
    files = report_files(
        replace(cohort, paper=cohort.paper.model_copy(update={"title": title})), Course()
    )
    assert title in printed(files)
    assert "<i>" not in files["results/report.html"].decode()


def test_a_lecturers_own_key_with_a_gap_in_its_data(tmp_path):
    key = text(tmp_path / "key.csv", "item,answer,unit\nR,w*L/2,kN\nM,R*L/8,kNm\nE,210,GPa\n")
    loads = range(10, 22)
    data = "".join(f"s{w},{w if w > 10 else ''},4\n" for w in loads)
    answers = "".join(f"s{w},{2 * w},{2 * w},210\n" for w in loads)
    mark(
        tmp_path / "sitting",
        [text(tmp_path / "answers.csv", "student,R,M,E\n" + answers)],
        key=key,
        data=text(tmp_path / "data.csv", "student,w [kN/m],L [m]\n" + data),
        feedback="none",
    )
    report = json.loads((tmp_path / "sitting/results/report.json").read_bytes())
    assert [(i["item"], i["facility"]) for i in report["items"]] == [("R", 1), ("M", 0), ("E", 1)]
    assert [(c["ratio"], c["count"], c["rubric"]) for c in report["items"][1]["unexplained"]] == [
        (2, 11, "")
    ]
    assert ([warning["item"] for warning in report["warnings"]], report["flags"]) == (["M"], [])
    (told,) = report_warnings({"results/report.json": json.dumps(report).encode()})
    assert told.startswith("M: Of the")
