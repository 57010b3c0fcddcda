"""Setting a paper at the desk, and what is handed out."""

import io
import zipfile

import pytest
import yaml

from marker.errors import InputError
from marker.workflows.desk.downloads import download
from marker.workflows.desk.folder import CourseFolder
from marker.workflows.desk.issued import add_students, make_documents
from marker.workflows.desk.paper import Shelf, issue_paper, paper_text
from marker.workflows.desk.sitting import Sitting
from marker.workflows.progress import quietly

PAPER = {"title": "No: a title", "questions": [{"id": "column-strength", "parts": ["(c)"]}]}


def issue(folder, class_list):
    (folder / "class.csv").write_text(class_list)
    options = {"class_list": folder / "class.csv", "copies": None, "documents": False}
    issue_paper(CourseFolder.at(folder), "week", PAPER, **options, progress=quietly)
    return Sitting(folder.resolve() / "week")


def test_the_paper_is_plain_yaml():
    questions = [{"id": "a", "parts": [], "marks": None}, {"id": "b", "marks": 20}]
    fields = {"title": "No: 1", "date": "", "written": False, "original": False}
    assert yaml.safe_load(paper_text(fields | {"questions": questions})) == {
        "title": "No: 1",
        "written": False,
        "questions": ["a", {"id": "b", "marks": 20}],
    }


def test_the_total_counts_only_the_best_questions(tmp_path):
    questions = [{"id": id, "marks": 15} for id in ("column-strength", "heated-portal")]
    shelf = Shelf(CourseFolder.at(tmp_path))
    assert shelf.marks({"questions": questions}) == ([15, 15], 30)
    assert shelf.marks({"questions": questions, "best": 1})[1] == 15


def test_a_bad_class_list_leaves_nothing_behind(tmp_path):
    with pytest.raises(InputError, match="repeated"):
        issue(tmp_path, "student\ns1\ns1\n")
    assert [path.name for path in tmp_path.rglob("*.*")] == ["class.csv"]


def test_a_name_is_never_one_that_is_taken_or_reserved(tmp_path):
    (tmp_path / "week-3").mkdir()
    names = map(CourseFolder.at(tmp_path).unused_name, ("Week 3", "Rubrics", "../..", ""))
    assert list(names) == ["week-3-2", "rubrics-2", "paper", "paper"]


def test_the_hand_outs_hold_nothing_private(tmp_path):
    sitting = issue(tmp_path, "student\ns1\n")
    with pytest.raises(InputError, match="not been made"):
        download(sitting, "hand-outs.zip")
    make_documents(sitting, quietly)
    (tmp_path / "late.csv").write_text("student\ns2\n")
    add_students(sitting, tmp_path / "late.csv", quietly)
    (sitting.folder / "students" / "key.csv").write_text("left here by mistake")
    (sitting.folder / "answers.xlsx").write_text("filled in")
    names = zipfile.ZipFile(io.BytesIO(download(sitting, "hand-outs.zip"))).namelist()
    sheets = ["students/s1.pdf", "students/s1.xlsx", "students/s2.pdf", "students/s2.xlsx"]
    assert names == [*sheets, "mail-merge.csv"]
