import csv
import shutil
from pathlib import Path

import openpyxl
import pytest

import marker
from tests.lecturer import RIGHT, SPAN, SPAN_RUBRIC
from tests.workflows.issue.test_generate import text_of

FOUR = ["closed-section-torsion", "column-strength", "heated-portal", "four-support-beam"]


def test_the_examiners_printed_answers_earn_full_marks(lecturer):
    lecturer.issue(f"original: true\nquestions: {FOUR}", ["examiner"])
    with (Path(__file__).parents[2] / "data/values.csv").open(encoding="utf-8") as stream:
        rows = [row for row in csv.DictReader(stream) if row["question"] in FOUR and row["printed"]]
    typed = {f"Q{FOUR.index(r['question']) + 1}.{r['item']}": r["printed"] for r in rows}
    marked = lecturer.mark({"examiner": typed})
    assert len(typed) == 23
    assert {marked.answer("examiner", label)["status"] for label in typed} == {"correct"}


def test_your_own_key_earns_full_marks_and_a_neighbours_does_not(lecturer):
    lecturer.issue(f"seed: x\nwritten: false\nquestions: {FOUR}")
    key = lecturer.key()
    marked = lecturer.mark({"s1": key["s1"], "s2": key["s2"], "s3": key["s1"]})
    assert marked.total("s1") == marked.total("s2") == marked.student("s1")["out_of"] == 77
    assert marked.total("s3") < 55


def test_absent_is_not_zero_and_an_unknown_student_costs_nobody(lecturer):
    lecturer.set_span()
    marked = lecturer.mark({"s1": RIGHT, "s2": {"Q1.R": "1"}, "s33": RIGHT})
    assert [marked.total(each) for each in ("s1", "s2", "s3")] == [6, 0, None]
    assert "'s3' is absent" in marked.problems
    assert "row 4 | 's33' is not a student" in marked.problems


def test_the_papers_policy_applies_unless_the_rubric_has_its_own(lecturer):
    lecturer.set_span("marking: {tolerance: 5%, follow_through: 50%, slip: 25%}")
    lecturer.edit("rubrics/span.yaml", "stress: {marks: 1}", "stress: {marks: 1, slips: false}")
    typed = {"s1": {"Q1.R": "31", "Q1.M": "-37.5"}, "s2": {"Q1.R": "40", "Q1.M": "50"}}
    marked = lecturer.mark(typed | {"s3": {"Q1.stress": "-125"}}, "--update")
    assert [marked.total(each) for each in ("s1", "s2", "s3")] == [2 + 0.75, 1.5, 0]


def test_a_paper_may_demand_units(lecturer):
    lecturer.set_span("marking: {require_units: true}")
    marked = lecturer.mark({"s1": {"Q1.R": "30", "Q1.M": "37.5 kNm"}})
    assert marked.statuses("s1")[:2] == ["partial", "correct"]


@pytest.mark.parametrize(("locale", "status"), [("en", "review"), ("de", "correct")])
def test_a_comma_follows_the_locale(lecturer, locale, status):
    lecturer.set_span(f"locale: {locale}")
    assert lecturer.mark({"s1": {"Q1.M": "37,500"}}).answer("s1", "Q1.M")["status"] == status


def test_only_the_best_questions_count(lecturer):
    for id in ("one", "two", "three"):
        lecturer.write(f"question_bank/{id}.py", SPAN)
        lecturer.write(f"rubrics/{id}.yaml", SPAN_RUBRIC)
    lecturer.issue("original: true\nwritten: false\nbest: 2\nquestions: [one, two, three]")
    marked = lecturer.mark({"s1": {"Q1.R": "30", "Q2.stress": "125", "Q3.M": "37.5"}})
    assert (marked.total("s1"), marked.student("s1")["out_of"]) == (2 + 3, 12)
    lecturer.run("withdraw", "sitting", "Q3.R")  # 3 of the 4 marks left, scaled back to 6
    assert lecturer.mark().total("s1") == 2 + 4.5


def test_a_later_file_replaces_answers_and_an_old_file_does_not_bring_them_back(lecturer):
    lecturer.set_span()
    first = {"s1": RIGHT | {"Q1.R": "41"}}
    assert lecturer.mark(first).data == lecturer.mark(first).data
    assert lecturer.read("sitting/results/changes.csv") == []
    marked = lecturer.mark({"s1": {"Q1.R": "30"}, "s2": {"Q1.R": "30"}})
    assert (marked.total("s1"), marked.total("s2")) == (6, 2)
    change = lecturer.read("sitting/results/changes.csv")[0]
    assert list(change.values())[:4] == ["s1", "Q1.R", "0", "2"]
    again = lecturer.mark(first)
    assert again.total("s1") == 6
    assert "--again" in again.problems
    assert lecturer.mark(first, "--again").total("s1") == 4


def test_an_older_form_response_does_not_replace_a_newer_one(lecturer):
    lecturer.set_span()

    def response(day, moment):
        return {"s1": {"Timestamp": f"2026-03-{day} 10:00:00", **RIGHT, "Q1.M": moment}}

    assert lecturer.mark(response(20, "37.5")).total("s1") == 6
    older = lecturer.mark(response(19, "1"))
    assert older.total("s1") == 6
    assert "older than the one taken from answers.csv" in older.problems
    assert lecturer.mark(response(21, "2")).answer("s1", "Q1.M")["typed"] == "2"
    assert lecturer.mark(response(19, "1"), "--again").answer("s1", "Q1.M")["typed"] == "1"


def test_blanking_an_earlier_answer_is_announced(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    assert "leaves blank what 's1'" in lecturer.mark({"s1": RIGHT | {"Q1.M": ""}}).problems


def test_a_students_own_workbook_is_marked_whatever_it_is_called(lecturer):
    lecturer.set_span(students=["s1"])
    lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv")
    book = openpyxl.load_workbook("sitting/students/s1.xlsx")
    for row in book.worksheets[0].iter_rows():
        if row[6].value in RIGHT:
            assert row[2].number_format == "@"
            row[2].value = RIGHT[row[6].value]
    book.save("homework.xlsx")
    assert lecturer.mark(None, "homework.xlsx").total("s1") == 6


def test_exit_status(lecturer):
    lecturer.set_span(students=["s1"])
    lecturer.mark({"s1": RIGHT}, "--strict")
    lecturer.mark({"s1": RIGHT | {"Q1.R": "30 or 60"}})
    lecturer.mark(None, "--strict", status=1)
    (lecturer.folder / "junk.xlsx").write_bytes(b"PK\x03\x04 not a workbook")
    assert "junk.xlsx" in lecturer.mark(None, "junk.xlsx", status=1).problems
    assert "does not exist" in lecturer.run("mark", "sitting", "none.csv", status=1).stderr
    assert "is not a sitting" in lecturer.run("mark", "elsewhere", status=1).stderr
    lecturer.run("mark", status=2)


def test_a_students_text_stays_text_everywhere(lecturer):
    name, typed = "=cmd() <b>#panic()\x1b[31m", '=HYPERLINK("x")<script>#panic("y")$\x1b[2J'
    lecturer.set_span()
    lecturer.table("class.csv", [{"student": "s1", "name": name}])
    lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv")
    answers = lecturer.table(
        "a.csv", [{"student": "s1", "Q1.R": typed}, {"student": typed, "Q1.R": "1"}]
    )
    result = lecturer.run("mark", "sitting", answers, "--feedback", "html")
    assert "\x1b" not in result.output
    page = Path("sitting/results/feedback/s1.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page
    assert "<script>" not in page
    assert "<b>" not in page
    lecturer.run("mark", "sitting")
    assert '#panic("y")' in text_of("sitting/results/feedback/s1.pdf").replace(
        "\u200b", ""
    ).replace(" ", "")
    for path in Path("sitting").rglob("*.xlsx"):
        cells = (cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row)
        assert not any(cell.data_type == "f" for cell in cells), path
    for path in Path("sitting").rglob("*.csv"):
        assert not any(v.startswith("=") for row in lecturer.read(path) for v in row.values()), path


def test_feedback_that_no_longer_matches_the_marks_is_not_left_behind(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT, "s2": RIGHT}, "--feedback", "pdf")
    assert "6 out of 6" in text_of("sitting/results/feedback/s1.pdf")
    lecturer.mark({"s1": {"Q1.R": "7"}})
    assert [path.name for path in Path("sitting/results/feedback").iterdir()] == ["s2.pdf"]


def test_a_sitting_mailed_without_its_course_still_marks(lecturer, tmp_path_factory):
    lecturer.set_span()
    away = tmp_path_factory.mktemp("colleague") / "sitting"
    shutil.move("sitting", away)
    for name in ("question_bank", "rubrics"):
        shutil.rmtree(name)
    answers = lecturer.table("a.csv", [{"student": "s1", "Q1.R": "60", "Q1.M": "75"}])
    marked = marker.mark(away, answers)
    assert list(marked.answers.status) == ["partial", "follow_through", "blank"]
    assert "Two supports share the load" in text_of(away / "results/feedback/s1.pdf")


def test_the_python_api_returns_data_frames(lecturer):
    lecturer.write("paper.yaml", "questions: [column-strength]")
    lecturer.table("class.csv", [{"student": "007"}, {"student": "008"}])
    issued = marker.generate("paper.yaml", "sitting", "class.csv", documents=False)
    own = issued.key[issued.key.student == "007"]
    own.rename(columns={"reference": "answer"})[["student", "item", "answer"]].to_csv(
        "a.csv", index=False
    )
    students = marker.mark("sitting", ["a.csv"], feedback="none").students.set_index("student")
    assert students.marks["007"] == 20
    assert students.marks.isna()["008"]
    with pytest.raises(marker.InputError, match="is not a sitting"):
        marker.mark("nowhere")


def test_the_results_never_take_the_place_of_the_answers(lecturer):
    lecturer.set_span()
    before = lecturer.mark({"s1": RIGHT, "s2": {"Q1.R": "sixty"}}).data["answers"]
    shutil.copy("sitting/results/review.xlsx", "copy.xlsx")
    for file, status, expected in [
        ("sitting/results/marks.xlsx", 1, "holds marks, not answers"),
        ("copy.xlsx", 1, "save it as results/review.xlsx"),
        ("sitting", 0, "holds no answers"),
    ]:
        marked = lecturer.mark(None, file, status=status)
        assert expected in marked.problems
        assert "sitting.db" not in marked.problems
        assert marked.data["answers"] == before


def test_a_class_sheet_that_was_filled_in_but_not_named_is_mentioned(lecturer):
    lecturer.set_span()
    book = openpyxl.load_workbook("sitting/answers.xlsx")
    for typed in ("30", "60"):
        book.worksheets[0]["C2"] = typed
        book.save("sitting/answers.xlsx")
        assert "not taken in" in lecturer.mark().problems
        lecturer.mark(None, "sitting/answers.xlsx")
        book.worksheets[0].column_dimensions["C"].width += 1
        book.save("sitting/answers.xlsx")
        assert "not taken in" not in lecturer.mark().problems


def test_a_csv_has_a_byte_order_mark_only_if_excel_needs_it(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": {"Q1.R": "3×10"}})
    assert Path("sitting/private/key.csv").read_bytes().startswith(b"student,")
    assert Path("sitting/results/answers.csv").read_bytes().startswith(b"\xef\xbb\xbfstudent,")


def test_a_gradebook_is_never_written_over_the_sitting(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    lecturer.write("in.csv", "First name,Last name,ID number,Assignment: A (Real)\nS,T,s1,-\n")
    lecturer.run(
        "export", "gradebook", "sitting", "in.csv", "--out", "sitting/sitting.db", status=1
    )
    assert lecturer.mark().total("s1") == 6


def test_a_moved_sitting_never_takes_its_new_parent_for_its_course(lecturer, tmp_path_factory):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    away = tmp_path_factory.mktemp("archive") / "sitting"
    shutil.move("sitting", away)
    lecturer.edit("rubrics/span.yaml", "M: {marks: 3}", "M: {marks: 5}")
    students = marker.mark(away, update=True, feedback="none").students.set_index("student")
    assert students.marks["s1"] == 8


def test_a_fault_in_the_marker_is_counted_and_its_traceback_kept(lecturer, monkeypatch):
    lecturer.set_span()
    with monkeypatch.context() as patch:
        patch.setattr("marker.marking.script.explain", lambda *_: 1 / 0)
        marked = lecturer.mark({"s1": {"Q1.R": "30", "Q1.M": "37.5"}})
    assert "Marker itself failed on 2 answers" in marked.problems
    assert "ZeroDivisionError" in Path("sitting/results/errors.txt").read_text()
    assert "failed" not in lecturer.mark().problems
    assert not Path("sitting/results/errors.txt").exists()


@pytest.mark.parametrize(
    ("typed", "why"), [("30 kN/m", "wrong kind of unit"), ("0", "is zero"), ("7e9", "too far out")]
)
def test_the_true_reason_is_given_for_not_carrying_an_answer(lecturer, typed, why):
    lecturer.set_span()
    assert why in lecturer.mark({"s1": {"Q1.R": typed, "Q1.M": "7"}}).answer("s1", "Q1.M")["reason"]
