import pytest

from marker.authoring import Question
from marker.workflows.issue.fairness import broken_relations
from tests.documents.solutions import view


@pytest.mark.parametrize(("left_over", "is_broken"), [(1e-15, False), (1e-7, True)])
def test_a_relation_between_zeros_is_forgiven_rounding_noise_and_no_more(left_over, is_broken):
    q = Question("Zeros")
    P = q.given("P", "kN", original=30)
    q.relation(q.ask("R", 0 * P, "Find it.", unit="kN"), left_over * P)
    assert bool(list(broken_relations(view(q).variant))) == is_broken
