from collections import Counter

import pytest

from marker.errors import InputError
from marker.workflows.desk.folder import CourseFolder
from marker.workflows.desk.paper import Shelf
from marker.workflows.desk.sheet import draw_sheet, swap_problem


def test_levels_share_the_count_with_the_easiest_first():
    ids = draw_sheet(["reactions"], [3, 1], 5)
    assert [id.split(".")[1] for id in ids] == list("11133")
    assert max(Counter(ids).values()) == 1
    other = swap_problem(ids[0], ids)
    assert other.startswith("reactions.1.")
    assert other not in ids


@pytest.mark.parametrize(
    "order", [([], [1], 1), (["reactions"], [7], 1), (["reactions"], [1], 31), (["x"], [1], 1)]
)
def test_an_order_that_cannot_be_met_is_refused(order):
    with pytest.raises(InputError):
        draw_sheet(*order)


def test_a_paper_that_asks_for_a_family_can_be_started_from(lecturer):
    lecturer.write("mine.yaml", "questions: [{id: reactions, level: 1, count: 2, marks: 5}]")
    shelf = Shelf(CourseFolder.at(lecturer.folder))
    (paper,) = (each["paper"] for each in shelf.catalogue()[1] if each["name"] == "mine")
    assert shelf.marks(paper) == ([5, 5], 10)
