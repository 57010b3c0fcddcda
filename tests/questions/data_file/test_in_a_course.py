"""A YAML question among a course's other files, and in a sitting."""

import re
import shutil
from pathlib import Path

import pytest

from marker.questions.course import folder
from marker.questions.course.folder import Course
from marker.workflows.author import course_folder
from tests.questions.data_file.trial import WEIGHT

QUESTIONS = Path(__file__).parents[2] / "data/questions"
FIGURE = "figure: {file: pictures/mass.png, description: A mass}"
RIGHT = {"s1": {"Q1.W": "39.24", "Q1.M": "196.2"}}


@pytest.fixture
def picture(lecturer):
    path = lecturer.write("question_bank/weight.yaml", WEIGHT + FIGURE).parent / "pictures/mass.png"
    path.parent.mkdir()
    return Path(shutil.copy(QUESTIONS / "rising.png", path))


def fed_back(lecturer, *options):
    """The pictures in fresh feedback, and the problems that were announced."""
    shutil.rmtree(lecturer.folder / "sitting/results/feedback", ignore_errors=True)
    marked = lecturer.mark({"s1": {"Q1.W": "39.24", "Q1.M": "77"}}, "--feedback", "html", *options)
    assert marked.total("s1") == 1
    page = (lecturer.folder / "sitting/results/feedback/s1.html").read_text(encoding="utf-8")
    return re.findall(r"data:image/png[^\"]+", page), marked.problems


@pytest.mark.parametrize("event", ["changed", "deleted", "question deleted"])
def test_a_sitting_keeps_its_picture(lecturer, picture, event):
    lecturer.issue("original: true\nquestions: [weight]", ("s1",))
    issued, problems = fed_back(lecturer)
    assert issued and not problems
    picture.unlink()
    if event == "changed":
        shutil.copy(QUESTIONS / "falling.png", picture)
    elif event == "question deleted":
        (lecturer.folder / "question_bank/weight.yaml").unlink()
    shown, problems = fed_back(lecturer)
    assert shown == issued and "weight" in problems
    if event == "changed":
        assert "has changed" in problems
        assert fed_back(lecturer, "--update")[0] not in (issued, [])


def test_papers_and_notes_are_not_questions(lecturer):
    lecturer.write("question_bank/weight.yaml", WEIGHT)
    lecturer.write("question_bank/week1.yaml", "title: Week 1\nquestions: [weight]")
    lecturer.write("question_bank/notes.yaml", "todo:\n  items: [mark, post]\nwho: me")
    lecturer.write("question_bank/list.yml", "- given: a talk\n- [")
    lecturer.write("question_bank/empty.yaml", "")
    lecturer.write("question_bank/stock.yaml", "items:\n  - chalk\n  - paper\n")
    lecturer.write("question_bank/misspelt.yaml", "title: T\ngivens: {a: 1}\nitem: {b: a}")
    course = Course(lecturer.folder)
    assert [id for id in course.questions if course.is_own(id)] == ["misspelt", "weight"]
    assert not course.papers.keys() & {"weight"}


@pytest.mark.parametrize(("encoding", "end"), [("utf-16", "\r\n"), ("utf-8-sig", "\r")])
def test_as_other_editors_save_it(lecturer, encoding, end):
    lecturer.write("question_bank/weight.yaml", "").write_text(WEIGHT, encoding, newline=end)
    assert Course(lecturer.folder).load("weight").code.originals == {"m": 4, "L": 5, "k": 3}


def test_a_rubric_file_replaces_the_mark_scheme(lecturer, picture):
    lecturer.write("rubrics/weight.yaml", "W: {marks: 4}\nM: {marks: 3}")
    lecturer.issue("original: true\nquestions: [weight]")
    assert lecturer.mark(RIGHT).total("s1") == 7


def test_copy_brings_the_pictures(lecturer, picture, monkeypatch):
    for module in (folder, course_folder):
        monkeypatch.setattr(module, "BUILT_IN", lecturer.folder.resolve())
    shutil.copytree(Path(folder.__file__).parents[3] / "reports", "reports")
    Path("mine").mkdir()
    lecturer.run("copy", "weight", "--course", "mine")
    assert Path("mine/question_bank/pictures/mass.png").read_bytes() == picture.read_bytes()
    refused = lecturer.run("copy", "weight", "--rubric", "--course", "mine", status=1)
    assert "holds its own mark scheme" in refused.stderr


def test_all_that_init_writes_passes_the_check(lecturer):
    printed = lecturer.run("init").stdout
    assert printed.index("tie-rod.yaml") < printed.index("simple_beam.py")
    lecturer.run("check", "tie-rod", "simple-beam")
    lecturer.issue("original: true\nquestions: [tie-rod]")
    # 40000/380.13 = 105.2 MPa; x 3000/210000 = 1.503 mm
    assert lecturer.mark({"s1": {"Q1.sigma": "105.2", "Q1.delta": "1.503"}}).total("s1") == 4
