"""Starting, keeping, trying and saving a draft."""

import pytest

from marker.errors import InputError
from marker.workflows.desk.folder import CourseFolder, OutsideError
from marker.workflows.editor.drafts import ChangedOnDiskError, Draft, Drafts
from marker.workflows.editor.from_key import form_from_key
from marker.workflows.editor.trial import Trial, tried

SPAN = """\
title: Span
given:
  w: {unit: kN/m, from: 4, to: 20, step: 1}
  L: {unit: m, from: 3, to: 9, step: 1}
text: Take [[w=]] and [[L=]].
items:
  R:
    ask: Find the reaction.
    answer: w*L/2
    unit: kN
    mistakes:
      whole: {formula: w*L, student: You have used the whole load.}
"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "question_bank").mkdir()
    (tmp_path / "question_bank/span.yaml").write_text(SPAN)
    return tmp_path / "question_bank/span.yaml"


@pytest.fixture
def drafts(file, tmp_path):
    return Drafts(CourseFolder.at(tmp_path))


def test_a_change_on_disk_is_never_overwritten(drafts, file):
    draft = drafts.opened("span")
    draft.form.boxes["text"] = "Mine."
    file.write_text(SPAN + "# theirs\n")
    with pytest.raises(ChangedOnDiskError):
        drafts.save(draft)
    assert drafts.save(draft, as_new=True).file == "question_bank/span-2.yaml"
    assert file.read_text() == SPAN + "# theirs\n"
    assert "text: Mine." in file.with_name("span-2.yaml").read_text()


def test_a_copy_hides_no_other_question(drafts, file):
    draft = drafts.copied("span")
    draft.form.boxes["title"] = "Pratt truss"
    assert drafts.save(draft).question == "pratt-truss-2"
    assert file.read_text() == SPAN


def test_two_pages_on_one_draft_both_keep_their_typing(drafts):
    start = drafts.opened("span")
    for writer, turn in (("a", 2), ("b", 1), ("a", 1), ("b", 2)):
        page = {"writer": writer, "turn": turn, "follows": start.stamp, "unsaved": True}
        draft = start.model_copy(update=page, deep=True)
        draft.form.boxes["title"] = f"{writer}{turn}"
        drafts.keep(draft)
    assert sorted(draft.title for draft, _ in drafts.unsaved()) == ["a2", "b2"]


@pytest.mark.parametrize(
    "name", ["question_bank/x.py", "papers/x.yaml", "question_bank/../../x.yaml"]
)
def test_only_yaml_in_the_bank_is_written(drafts, name):
    with pytest.raises(OutsideError):
        drafts.save(Draft(file=name))


def test_a_file_that_is_no_picture_is_not_kept(drafts, file):
    with pytest.raises(InputError, match="not a whole PNG"):
        drafts.keep_picture("question_bank", "x.png", b"import os")
    assert list(file.parent.iterdir()) == [file]


@pytest.mark.parametrize(
    ("old", "new", "position", "words"),
    [
        ("unit: m,", "unit: zork,", ("given", 1, "unit"), "zork"),
        ("w*L/2", "w*Length/2", ("items", 0, "answer"), "Length"),
        ("formula: w*L", "formula: w", ("items", 0, "mistakes", 0, "formula"), "gives"),
        ("unit: kN\n", "unit: kN\n    marks: lots\n", ("items", 0, "marks"), "number"),
        (" and [[L=]]", "", ("text",), "not on the sheet"),
        ("items:", "require: ['L > 20 [m]']\nitems:", ("require", 0), "No fair variant"),
    ],
)
def test_a_finding_names_its_box(drafts, file, old, new, position, words):
    file.write_text(SPAN.replace(old, new))
    finding = Trial(drafts, drafts.opened("span")).check()[0][0]
    assert finding.position == position
    assert words in finding.message


def test_an_own_key_becomes_a_question_with_its_ranges(drafts, tmp_path):
    key, data = tmp_path / "key.csv", tmp_path / "data.csv"
    key.write_text("item,answer,unit,marks\n1b,R*L/4,kNm,3\nR,w*L/2,kN,2\n")
    data.write_text("student,w [kN/m],L [mm]\ns1,7.5,6000\ns2,10,6000\ns3,20,6000\n")
    form = form_from_key("Quiz", key, data)
    assert {row.name: row.boxes for row in form.given} == {
        "w": {"unit": "kN/m", "from": "7.5", "to": "20", "step": "2.5"},
        "L": {"unit": "mm", "value": "6000"},
    }
    question = Trial(drafts, Draft(form=form)).preview(1, False).question
    w = question.variant.draws["w"]
    marked = tried(question, {"R": f"{6 * w}", "q1b": f"{9 * w}"})
    assert [row["item"] for row in marked] == ["R", "q1b"]
    assert (marked[1]["status"], marked[1]["marks"]) == ("follow_through", "3")
