"""A family's problem is a question wherever one is, and a paper may ask for a count of them."""

import json

import pytest

import marker
from marker.questions.course.folder import Course
from marker.questions.families.catalogue import FAMILIES
from marker.sitting.database import issued_questions
from marker.workflows.export.quizzes import _drawn
from marker.workflows.progress import quietly

THREE = "questions:\n  - {id: reactions, level: 1, count: 3}\n"
OWN = """title: Mine
level: 2
after: %s
given: {a: 2 m}
items: {b: {ask: Find b., answer: 2*a, unit: m}}"""


def printed(lecturer, *words):
    return json.loads(lecturer.run(*words, "--json").stdout)


def issued(lecturer, sitting="sitting"):
    return issued_questions(lecturer.folder / sitting)


def test_the_lists(lecturer):
    families = printed(lecturer, "list", "--families")
    assert len(families) >= 14
    assert all(set(row) == {"id", "title", "topics", "levels"} for row in families)
    assert all(row["levels"] == [1, 2, 3] for row in families)
    assert "truss-joints" in lecturer.run("list", "--families", "--topic", "trusses").stdout
    assert "mohr" not in lecturer.run("list", "--families", "--topic", "trusses").stdout
    for row in printed(lecturer, "list"):
        assert set(row) == {"id", "title", "topics", "marks", "level"}
        assert row["level"] in (1, 2, 3)
        assert Course().load(row["id"]).code.after or "materials" in row["topics"]


def test_after_is_read_and_checked(lecturer):
    lecturer.write("question_bank/mine.yaml", OWN % "[reactions]")
    assert Course(lecturer.folder).load("mine").code.after == ("reactions",)
    lecturer.write("question_bank/mine.yaml", OWN % "[reaction]")
    refusal = lecturer.run("show", "mine", status=1).stderr
    assert "line 3" in refusal
    assert "Did you mean 'reactions'" in refusal


def test_showing_checking_and_practising_one(lecturer):
    shown = printed(lecturer, "show", "reactions.2.17", "--seed", 3)
    assert shown["question"] == "reactions.2.17"
    assert " ok " in lecturer.run("check", "reactions.2.17", "--variants", 2).stdout
    assert "Total: 0/" in lecturer.run("practise", "reactions.2.17").stdout
    for id in ("reactions", "reactions.4.1", "reactions.1.x"):
        assert "as reactions.2.17" in lecturer.run("show", id, status=1).stderr
    assert "no file to copy" in lecturer.run("copy", "reactions.1.1", status=1).stderr


def test_a_count_is_issued_and_marked_from_python(lecturer):
    paper = lecturer.write("paper.yaml", THREE + "  - reactions.2.17\n")
    made = marker.generate(paper, "sitting", copies=1, documents=False)
    *drawn, named = issued(lecturer)
    assert named == "reactions.2.17"
    designs = [FAMILIES["reactions"].design(1, int(id.split(".")[2])) for id in drawn]
    assert [designs.count(each) for each in designs] == [1, 1, 1]
    script = made.key.rename(columns={"student": "version", "reference": "answer"})
    script.assign(student="s1")[["student", "version", "item", "answer"]].to_csv(
        "a.csv", index=False
    )
    marked = marker.mark("sitting", "a.csv", feedback="none", update=True)
    assert set(marked.answers.status) == {"correct"}
    assert marked.problems.empty


def test_the_seed_fixes_the_shapes(lecturer):
    for sitting, seed in (("a", "one"), ("b", "one"), ("c", "two")):
        lecturer.issue(f"{THREE}seed: {seed}", ["s1"], sitting)
    assert issued(lecturer, "a") == issued(lecturer, "b") != issued(lecturer, "c")


def test_the_sitting_keeps_its_shapes_however_the_paper_grows(lecturer):
    lecturer.issue(THREE, ["s1"])
    first, total = issued(lecturer), lecturer.mark(lecturer.key()).total("s1")
    longer = THREE.replace(":\n", ":\n  - reactions.1.5\n").replace("3", "4") + "seed: new"
    lecturer.write("paper.yaml", longer)
    assert lecturer.mark(None, "--update").total("s1") == total
    lecturer.issue(longer, ["s1", "late"])
    assert issued(lecturer)[:4] == [*first, "reactions.1.5"]
    assert len(issued(lecturer)) == 5
    assert lecturer.mark().total("s1") == total


def test_an_export_with_no_seed_has_problems_that_nobody_can_foresee(lecturer):
    lecturer.write("paper.yaml", THREE)
    lecturer.run("export", "moodle", "paper.yaml", "--variants", 1, "--out", "a.xml")
    assert "Support reactions" in (lecturer.folder / "a.xml").read_text(encoding="utf-8")
    out = lecturer.folder / "b.xml"
    found = [set(_drawn("paper.yaml", 1, out, None, quietly)[0].questions) for _ in range(2)]
    assert len(found[0]) == 3
    assert found[0] != found[1]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("{id: pratt-truss, count: 2}", "Only a family takes"),
        ("{id: reactions, level: 4}", "level"),
        ("{id: reactoins, level: 1}", "Did you mean 'reactions'"),
    ],
)
def test_a_bad_entry_is_placed(lecturer, entry, words):
    lecturer.write("paper.yaml", f"questions:\n  - {entry}")
    refusal = lecturer.run("generate", "paper.yaml", "s", "--copies", 1, status=1).stderr
    assert "line 2" in refusal
    assert words in refusal
