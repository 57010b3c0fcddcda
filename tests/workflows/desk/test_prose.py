"""Prose at the desk. The answers are invented, and their marks are model-labelled."""

import pytest

from marker.errors import InputError
from marker.sitting.store import open_store
from marker.workflows.desk import prose
from marker.workflows.desk.review import decide_group, first_waiting, groups, undo_group
from marker.workflows.desk.sitting import Sitting
from tests.workflows.desk.prose_class import DESERVED, TYPED, WHY, marked_prose


@pytest.fixture
def desk(lecturer):
    return Sitting(marked_prose(lecturer))


def shown(desk, everyone=False):
    with desk.marked() as marked:
        return groups(marked, WHY, everyone)


def give(desk, group, marks, others=()):
    students = [id for each in (group, *others) for id in each.students]
    with desk.marked() as marked:
        decide_group(marked, WHY, group.key, students, marks=marks, alike=[o.key for o in others])


def teach(desk, count):
    for _ in range(count):
        group = first_waiting(shown(desk))
        give(desk, group, DESERVED[group.students[0]])


def accept(desk, offer, agreed):
    with desk.marked() as marked:
        return prose.accept_sure(marked, WHY, offer.key, [each.key for each in agreed], "AB")


def stored(desk):
    with open_store(desk.folder) as store:
        return {each.student: each.decision for each in store.decisions()}


def test_the_first_answers_offered_teach_the_rest_but_nothing_is_yet_sure(desk):
    assert {group.result.proposed for group in shown(desk)} == {0}
    teach(desk, 4)
    waiting = [group for group in shown(desk) if group.waiting]
    assert len(waiting) == len(TYPED) - 4 and len(stored(desk)) == 4
    assert all(g.result.proposed == DESERVED[g.students[0]] for g in waiting)
    assert {(g.result.marks, g.result.advice.sureness) for g in waiting} == {(None, "unsure")}
    assert prose.offer(waiting) is None


def test_one_mark_for_everything_makes_nothing_sure(desk):
    for _ in range(12):
        give(desk, first_waiting(shown(desk)), 2)
    assert prose.offer(shown(desk)) is None


def test_alike_answers_are_marked_together_only_if_chosen(desk):
    group = first_waiting(shown(desk))
    alike = prose.alike(group, shown(desk))
    assert len(alike) > 2
    assert {DESERVED[each.students[0]] for each in alike} == {DESERVED[group.students[0]]}
    with desk.marked() as marked, pytest.raises(InputError, match="nothing was saved"):
        decide_group(marked, WHY, group.key, [*group.students, *alike[0].students], marks=1)
    give(desk, group, 1, alike[:2])
    assert set(stored(desk)) == {each.students[0] for each in (group, *alike[:2])}


def test_bulk_needs_its_sample_and_is_recorded_and_teaches_nothing(desk):
    teach(desk, 12)
    offer = prose.offer(shown(desk))
    assert {each.result.proposed for each in offer.sample} == {0, 2}
    with pytest.raises(InputError, match="Read each answer"):
        accept(desk, offer, offer.sample[1:])
    assert len(stored(desk)) == 12
    students = accept(desk, offer, offer.sample)
    decisions = stored(desk)
    assert len(decisions) == 12 + len(students)
    assert all(each.marks == DESERVED[id] for id, each in decisions.items())
    unread = {each.students[0] for each in offer.rest}
    assert unread and {id for id, each in decisions.items() if each.bulk} == unread
    assert {decisions[id].by for id in students} == {"AB"}
    with desk.marked() as marked:
        undo_group(marked, WHY, students[-1:])
    assert first_waiting(shown(desk)).result.advice.taught == 12 + len(offer.sample)
    with desk.marked() as marked:
        undo_group(marked, WHY, students[:-1])
    assert sum(not group.waiting for group in shown(desk)) == 12


def test_an_offer_that_has_changed_since_it_was_shown_is_refused(desk):
    teach(desk, 12)
    offer = prose.offer(shown(desk))
    give(desk, offer.rest[0], 1)
    with pytest.raises(InputError, match="nothing was saved"):
        accept(desk, offer, offer.sample)
    assert len(stored(desk)) == 13
