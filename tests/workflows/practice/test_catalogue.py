import pytest

from marker.errors import InputError
from marker.workflows.practice import catalogue as practice_catalogue
from marker.workflows.practice.catalogue import NotOfferedError, open_catalogue
from tests.web.own_course import write_course


@pytest.fixture
def course(tmp_path):
    return write_course(tmp_path)


def test_a_courses_own_questions_and_papers_are_kept_back(course):
    catalogue = open_catalogue(course)
    assert "heated-portal" in catalogue.schemes
    assert "exam" not in catalogue.papers
    for id in ("own-beam", "column-strength", "own-bean"):
        with pytest.raises(NotOfferedError) as refusal:
            catalogue.exercise(id, 1)
        assert f"Did you mean '{id.replace('bean', 'beam')}'" not in str(refusal.value)


def test_a_named_question_is_offered_and_a_broken_one_is_reported(course):
    catalogue = open_catalogue(course, ["own-beam", "broken"])
    assert [row["id"] for row in catalogue.search("KEPT-BACK span")] == ["own-beam"]
    assert catalogue.search("kept-back lever") == []  # a word of the solution
    assert "broken" not in catalogue.schemes
    assert any("broken.py" in problem.file for problem in catalogue.problems)
    with pytest.raises(InputError, match="Did you mean 'own-beam'"):
        open_catalogue(course, ["own-bean"])


def test_a_paper_limits_the_questions_and_parts_but_its_seed_is_not_used(course):
    catalogue = open_catalogue(course, paper="exam")
    assert list(catalogue.schemes) == ["own-beam", "heated-portal"]
    rules = catalogue.exercise("own-beam", 1).question.scheme.rules
    assert {item: rule.marks for item, rule in rules.items()} == {"R": 5}
    public = open_catalogue().exercise("heated-portal", 4).question.variant
    assert catalogue.exercise("heated-portal", 4).question.variant.draws == public.draws


def test_only_the_variants_used_lately_are_kept(course, monkeypatch):
    monkeypatch.setattr(practice_catalogue, "MOST_VARIANTS_KEPT", 2)
    catalogue = open_catalogue(course, paper="exam")
    for seed in (1, 2, 1, 3):
        catalogue.exercise("own-beam", seed)
    assert [seed for seed in (1, 2, 3) if catalogue.kept("own-beam", seed)] == [1, 3]
