"""One sheet with each student's measurements and answers, given as both."""

import pytest

from marker.errors import InputError
from marker.workflows.mark.session import mark

KEY = "item,answer,unit\nI,V/R,mA\nP,V*I,W\nr,R/2,ohm\n"
SHEET = (
    "student,V [V],R [ohm],T [degC],I [mA],P,r\n"
    "s1,12,480,20,25,0.3,240\n"
    "s2,9,300,21,60,0.54,150\n"  # 30 mA is right, and the power follows from 60 mA
)


def statuses(lecturer, *students):
    marked = lecturer.mark()
    return [marked.statuses(student) for student in students]


def test_a_lab_sheet_is_marked_and_followed(lecturer):
    key, sheet = lecturer.write("key.csv", KEY), lecturer.write("lab.csv", SHEET)
    sitting = lecturer.folder / "sitting"
    assert not mark(sitting, [sheet], key=key, data=sheet, feedback="none").problems
    assert statuses(lecturer, "s1", "s2") == [
        ["correct", "correct", "correct"],
        ["incorrect", "follow_through", "correct"],
    ]
    lecturer.write("lab.csv", SHEET + "s3,10,100,19,100,1,50\n")
    assert not mark(sitting, [sheet], feedback="none").problems
    assert statuses(lecturer, "s3") == [["correct", "correct", "correct"]]


def test_data_that_are_not_the_answers_may_not_share_an_items_name(lecturer):
    key, sheet = lecturer.write("key.csv", KEY), lecturer.write("lab.csv", SHEET)
    answers = lecturer.write("answers.csv", "student,I\ns1,25\n")
    with pytest.raises(InputError, match="also that of a column of the data"):
        mark(lecturer.folder / "sitting", [answers], key=key, data=sheet)
