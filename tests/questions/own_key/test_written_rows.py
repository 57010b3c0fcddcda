"""A row of an own key that a person marks, from marking to the report."""

import pytest
from pypdf import PdfReader
from starlette.testclient import TestClient

from marker.web.desk.app import desk_site

TYPED = {
    "s1": {"x": "4", "why": "The water sticks to the wall."},
    "s2": {"x": "4", "why": "It is magic."},
    "s3": {"x": "5", "why": ""},
}


def key(lecturer, model, kind="written", x="4"):
    why = {"item": "why", "answer": model, "marks": 3, "kind": kind, "prompt": "Say why."}
    return lecturer.table("key.csv", [{"item": "x", "answer": x}, why])


@pytest.mark.parametrize("model", ["Friction costs $5 {at the wall [[x]].", ""])
def test_from_marking_to_the_report(lecturer, model):
    marked = lecturer.mark(TYPED, "--key", key(lecturer, model))
    assert [marked.answer(each, "why")["status"] for each in TYPED] == ["review", "review", "blank"]
    assert not marked.problems
    lecturer.review({("s1", "why"): {"marks": 2.5, "comment": "Nearly all."}})
    assert lecturer.mark().total("s1") == 3.5

    desk = TestClient(desk_site(lecturer.folder, "secret"), base_url="http://127.0.0.1:8123")
    page = desk.get("/secret/review", params={"sitting": "sitting", "item": "why"})
    assert page.status_code == 200 and "It is magic." in page.text
    assert ("Friction costs $5" in page.text) == bool(model)
    for each in ("mark", "finish", "report"):
        assert desk.get(f"/secret/{each}", params={"sitting": "sitting"}).status_code == 200
    lecturer.run("decide", "sitting", "s2", "why", 0, "--comment", "No.")

    marked = lecturer.mark(None, "--feedback", "pdf")
    assert [marked.total(each) for each in TYPED] == [3.5, 1, 0]
    pages = PdfReader(lecturer.folder / "sitting/results/feedback/s1.pdf").pages
    feedback = " ".join("".join(each.extract_text() for each in pages).split())
    assert "Nearly all." in feedback and ("Friction costs $5" in feedback) == bool(model)
    (report,) = (lecturer.folder / "sitting/results").glob("*report*.html")
    assert "why" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"kind": "writen"}, "Did you mean 'written'?"), ({"x": "2*why"}, "marked by a person")],
)
def test_a_faulty_key_is_refused(lecturer, changes, words):
    answers = lecturer.table("answers.csv", [{"student": "s1", "x": "4"}])
    result = lecturer.run("mark", "s", answers, "--key", key(lecturer, "A.", **changes), status=1)
    assert words in result.stderr
