import pytest

from marker.workflows.practice import catalogue as practice_catalogue
from marker.workflows.practice.catalogue import NotOfferedError, exposed_questions, open_catalogue
from marker.workflows.practice.paths import leads, new_problem


@pytest.fixture(scope="module")
def everything():
    return open_catalogue()


def links(catalogue, id):
    return leads(catalogue, catalogue.exercise(id, 1).question)


def test_each_item_leads_to_its_own_skill(everything):
    beam = links(everything, "four-support-beam")
    assert beam["skills"]["r_c"]["href"] == "/paths/reactions/1"
    assert beam["skills"]["bmd"]["href"] == "/paths/beam-diagrams/1"
    assert {step["family"] for step in beam["before"]} == {"reactions", "beam-diagrams"}
    truss = {step["family"] for step in links(everything, "pratt-truss")["skills"].values()}
    assert truss == {"truss-joints", "truss-deflection"}
    assert links(everything, "iron-oxidation")["skills"] == {}


def test_a_path_goes_up_and_then_on(everything):
    assert [s["href"] for s in links(everything, "reactions.1.5")["onward"]] == [
        "/paths/reactions/2"
    ]
    assert links(everything, "reactions.3.5")["onward"][0]["href"] == "/paths/truss-joints/1"


def test_a_paper_offers_only_what_it_sets(lecturer):
    entries = "[{id: reactions, level: 2, marks: 40}, reactions.1.5, pratt-truss]"
    catalogue = open_catalogue(paper=lecturer.write("p.yaml", f"questions: {entries}"))
    assert catalogue.exercise("reactions.2.99", 1).question.scheme.marks == pytest.approx(40)
    assert [(row["id"], row["levels"]) for row in catalogue.families] == [("reactions", [2])]
    for id in ("reactions.1.6", "reactions.3.5", "truss-joints.2.1"):
        with pytest.raises(NotOfferedError):
            catalogue.exercise(id, 1)
    with pytest.raises(NotOfferedError):
        new_problem(catalogue, "reactions", 1)
    assert links(catalogue, "pratt-truss")["before"] == []
    assert links(catalogue, "reactions.1.5")["here"] is None


def test_an_issued_problem_is_warned_of_whenever_it_can_be_reached(lecturer):
    lecturer.issue("questions: [reactions.2.17]", ["s1"])

    def warnings(entry, *named):
        paper = lecturer.write("served.yaml", f"questions: [{entry}]")
        return [each.message for each in exposed_questions(open_catalogue(None, named, paper))]

    assert "reactions.2.17 (sitting sitting)" in exposed_questions(open_catalogue())[0].message
    assert warnings("{id: reactions, level: 2}")
    assert warnings("reactions.2.17")
    assert warnings("pratt-truss", "reactions")
    assert not warnings("{id: reactions, level: 1}")


def test_shape_numbers_cannot_fill_the_memory_or_push_out_the_bank(monkeypatch):
    monkeypatch.setattr(practice_catalogue, "MOST_PROBLEMS_KEPT", 2)
    catalogue = open_catalogue()
    catalogue.exercise("iron-oxidation", 1)
    ids = [f"reactions.1.{shape}" for shape in (1, 2, 10**17)]
    for id in ids:
        catalogue.exercise(id, 1)
    assert [id for id in ids if catalogue.kept(id, 1)] == ids[1:]
    assert catalogue.kept("iron-oxidation", 1)
    assert not set(ids) & {*catalogue.bank._generators, *catalogue.bank.course._loaded}
