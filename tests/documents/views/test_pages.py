"""What reaches the printed page of a solution."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from marker.authoring import Question
from marker.questions.course.folder import Course
from marker.workflows.author.bank import Bank
from tests.documents.solutions import plain, view

BANK = Bank(Course())


def pages(data):
    return [page.extract_text() for page in PdfReader(BytesIO(data)).pages]


def test_a_comma_may_stand_in_a_subscript():
    q = Question("Comma")
    q.ask(r"y as q_\mathrm{cr,0}", 2 * q.given("a", original=3), r"Find $\sqrt{a;b}$.")
    assert "cr,0" in "".join(pages(BANK.pdf(view(q), "", solution=True))[0].split())


@pytest.mark.parametrize(
    "model",
    [
        ">\n    It bends\n    first.\n\n    It breaks.",
        "|\n    It bends\n    first.\n\n    It breaks.",
    ],
)
def test_a_model_answer_keeps_its_paragraphs(model):
    q = Question("Prose")
    q.ask_written("why", "Say why.")
    blocks = view(q, rubric=f"why:\n  marks: 1\n  model: {model}\n").solution()["blocks"]
    assert [plain([each]) for each in blocks[-1]["prose"]] == ["It bends first.", "It breaks."]


def test_marking_points_are_never_parted_from_their_heading():
    for lines in range(34, 41):  # so that the heading passes the foot of the first page
        q = Question("Prose")
        q.ask_written("why", "Say why.")
        model = "    It bends.\n\n" * lines
        rubric = (
            f"why:\n  marks: 1\n  points: [{{text: Yield., phrases: [bends]}}]\n  model: |\n{model}"
        )
        for page in pages(BANK.pdf(view(q, rubric=rubric), "", solution=True)):
            assert ("Marking points" in page) == ("Yield" in page)


def test_a_sketch_that_was_drawn_for_half_size_is_printed_small_in_the_solution():
    blocks = BANK.question("concrete-beam", None).solution()["blocks"]
    graph, *sections = (b["sketch"] for b in blocks if b["kind"] == "figure")
    assert graph
    assert sections == [False] * 3
