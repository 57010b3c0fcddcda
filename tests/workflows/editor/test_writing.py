"""What the forms do to a file that was written by hand."""

import pytest

from marker.errors import InputError
from marker.questions.yaml_file import YamlFile
from marker.workflows.editor.form import Form, Row, form_of
from marker.workflows.editor.writing import written

BY_HAND = """\
# Week 3
title: "Flow in a pipe"
level: 2
given:
  D: {unit: mm, from: 50, to: 200, step: 10, original: 080}  # stock sizes
  # measured in the lab
  Q: {unit: L/s, one_of: [4, 6, 8.50]}
  nu: 1.0e-6 m^2/s
text: |
  Water flows at [[Q=]].

  The bore is [[D=]].

# The working
items:
  A: {answer: =PI()*D^2/4, unit: m^2}
  v:
    ask: Find the velocity.
    answer: Q/A
    unit: m/s
    slips: no
    mistakes:
      radius: {formula: Q/(pi*D^2), student: You used a radius., examiner: used a radius}
  # ask this last
  fast:
    ask: Is it fast?
    answer: {yes: "v > 1 [m/s]", no: otherwise}
require:
  - v < 3 [m/s]
"""


def form(text=BY_HAND):
    return form_of(YamlFile("q.yaml", text))


@pytest.mark.parametrize("text", [BY_HAND, BY_HAND.replace("\n", "\r\n")])
def test_only_the_changed_boxes_are_written(text):
    edited = form(text)
    assert written(text, edited) == text
    edited.given[0].boxes["to"] = "250"
    edited.given[2].boxes["value"] = "1.3e-6 m^2/s"
    edited.items[2].boxes["ask"] = "Is it quick?"
    expected = text.replace("200", "250").replace("1.0e", "1.3e").replace("it fast", "it quick")
    assert written(text, edited) == expected


def test_a_comment_moves_with_its_row_and_outlives_its_neighbour():
    edited = form()
    edited.items[2].name = "quick"
    edited.items = [edited.items[2], edited.items[0]]
    edited.given[0], edited.given[1] = edited.given[1], edited.given[0]
    edited.boxes["text"] = "One line."
    text = written(BY_HAND, edited)
    assert "  # ask this last\n  quick:\n" in text
    assert "  # measured in the lab\n  Q:" in text
    assert "080}  # stock sizes\n" in text
    assert "text: One line.\n\n# The working\nitems:" in text
    assert YamlFile("", text).data["items"]["quick"]["answer"]["no"] == "otherwise"
    del edited.items[0]
    assert "# ask this last" in written(BY_HAND, edited)


@pytest.mark.parametrize(
    "typed",
    ["a: b # c", "[[D]] wide", "*x", "no", "007", "'", "$\\frac{a}{b}$", "x\n\n  y: z", "~",
     "a, b}", "=", "<<", "- 5", "? é", "a:", "10:30"],
)  # fmt: skip
def test_whatever_is_typed_comes_back(typed):
    edited = form()
    edited.boxes["text"] = edited.items[0].boxes["say"] = edited.items[1].boxes["ask"] = typed
    again = form(written(BY_HAND, edited))
    assert again.boxes["text"] == typed
    assert again.items[0].boxes["say"] == again.items[1].boxes["ask"] == typed


def test_an_unfinished_question_is_kept_whole():
    rows = [Row(boxes={"ask": "Find it."}), Row(), Row(name="x")]
    again = form(written("", Form(items=rows, structure="structure:\n  beam: {A: 0 m,\n")))
    assert [row.name for row in again.items] == ["item_1", "x"]
    assert again.items[0].boxes["ask"] == "Find it."
    assert again.structure == "structure:\n  beam: {A: 0 m,\n"


def test_the_structure_goes_in_as_it_was_typed():
    edited = form()
    edited.structure = "structure:\n  beam: {A: 0 m, B: L}  # span\nfind:\n  m: moment at B\n"
    text = written(BY_HAND, edited)
    assert edited.structure + "\n# The working\nitems:" in text
    again = form(text)
    assert again.structure == edited.structure
    again.structure = ""
    assert written(text, again) == BY_HAND


def test_two_rows_cannot_share_a_name():
    edited = form()
    edited.given[1].name = "D"
    with pytest.raises(InputError, match="D is used twice"):
        written(BY_HAND, edited)
