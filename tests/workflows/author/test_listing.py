"""Searching the bank."""

import pytest

from marker.questions.course.folder import Course
from marker.workflows.author.listing import listing
from marker.workflows.practice.catalogue import open_catalogue

COURSE = Course()


@pytest.mark.parametrize(
    ("words", "ids"),
    [
        ("shear flow", {"closed-section-torsion", "composite-beam", "plated-beam"}),
        ("Method of Sections", {"pratt-truss", "truss-displacements"}),
        ("Mohr’s circle", {"pipe-stresses", "z-section-cantilever"}),
        ("parallel-axis theorem", {"composite-beam", "plated-beam"}),
    ],
)
def test_a_question_is_found_by_its_method(words, ids):
    found = [row["id"] for row in listing(COURSE, search=words)[0]]
    assert ids <= set(found)
    assert len(found) <= len(ids) + 2
    assert [row["id"] for row in open_catalogue().search(words)] == found
