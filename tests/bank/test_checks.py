import pytest

from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank
from marker.workflows.author.check import check_question
from marker.workflows.author.readability import reading_faults


@pytest.mark.parametrize("id", Course().questions)
def test_the_question_passes_its_check_and_varies(id):
    findings = check_question(Course(), 4, id)
    assert findings.failures == []
    assert findings.distinct == 4


@pytest.mark.parametrize("id", Course().questions)
def test_the_solution_has_no_odd_number_or_undefined_symbol(id):
    bank = Bank(Course())
    assert [f for seed in (None, 1, 2, 3) for f in reading_faults(bank.question(id, seed))] == []


@pytest.mark.parametrize(
    ("paper", "count"),
    [("ib-1996", 6), ("3d4-2004", 4), ("ia-revision", 5), ("ia-2007", 12), ("design", 5)],
)
def test_a_ready_paper_is_issued_and_its_key_is_marked_right(lecturer, paper, count):
    text = Course().papers[paper].read_text(encoding="utf-8")
    lecturer.issue(f"{text}\nseed: fixed\n", ["s1"])
    key = lecturer.key()
    assert len({label.partition(".")[0] for label in key["s1"]}) == count
    kinds = [row["kind"] for row in lecturer.read("sitting/private/key.csv")]
    statuses = lecturer.mark(key, "--feedback", "pdf").statuses("s1")
    assert statuses == ["review" if kind == "written" else "correct" for kind in kinds]
