"""Typing in a paper script. R is 30 for 2 marks, M is 37.5 for 3, and the stress is 125 for 1."""

import pytest

from marker.sitting.store import open_store
from marker.web.desk.app import desk_site
from tests.lecturer import RIGHT
from tests.workflows.desk.desk_class import marked_quiz


def test_it_is_marked_as_a_file_would_be_and_a_correction_keeps_the_first(at_desk, lecturer):
    lecturer.set_span()
    assert "Nothing has been typed" in at_desk.refusal("script", student="s2", answers={})
    assert "not a student" in at_desk.refusal("begin-script", student="nobody")
    at_desk.do("script", student="s2", answers={"Q1.R": "-"})
    assert at_desk.totals() == {"s2": 0}
    assert "Nothing is waiting" in at_desk.text("review")
    slip = {"Q1.R": "60 kN", "Q1.M": "75"}  # a quarter of 2 for the whole load; M follows
    at_desk.do("script", student="s2", answers=slip, shown={"Q1.R": "-"})
    assert at_desk.totals() == {"s2": 3.5}
    assert "no file has had a column" not in at_desk.text("mark")
    assert ">60 kN</textarea>" in at_desk.page("type", student="s2")
    assert "has changed" in at_desk.refusal("script", student="s2", answers=RIGHT)
    at_desk.do("script", student="s2", answers=RIGHT, shown=slip)
    assert lecturer.mark().total("s2") == 6
    with open_store(lecturer.folder / "sitting") as store:
        assert [each.answers["Q1.R"].typed for each in store.scripts()] == ["-", "60 kN", "30"]


def test_a_numbered_version_takes_a_new_student(at_desk, lecturer):
    lecturer.set_span("seed: desk", original=False)
    (lecturer.folder / "sitting").rename(lecturer.folder / "other")
    lecturer.run("generate", "paper.yaml", "sitting", "--copies", "2", "--no-documents")
    other, key = lecturer.key().values()
    assert float(key["Q1.R"]) != pytest.approx(float(other["Q1.R"]), rel=0.05)
    assert "from 1 to 2" in at_desk.refusal("begin-script", student="n1", version="3")
    assert "script of n1, version 1" in at_desk.text("type", student="n1", version="1")
    assert "No answers from n1" not in at_desk.text("mark")
    at_desk.do("script", student="n1", version="1", answers={"Q1.R": key["Q1.R"]})
    assert at_desk.totals()["n1"] < 2
    assert "on record under version 1" in at_desk.text("type", student="n1", version="2")
    at_desk.do("script", student="n1", version="2", answers={})
    assert at_desk.totals() == {"n1": 2}


def test_a_sitting_from_a_key(at_desk, lecturer):
    marked_quiz(lecturer.folder).rename(lecturer.folder / "sitting")
    assert "script of n9" in at_desk.text("type", student="n9")
    assert ">34 or 36</textarea>" in at_desk.page("type", student="s4")
    at_desk.do("script", student="s4", answers={"R": "40"}, shown={"R": "34 or 36"})
    assert at_desk.totals()["s4"] == 5


def test_typing_is_read_as_it_goes_and_outlives_the_page(lecturer, page, serve, axe):
    lecturer.set_span()
    page.goto(serve(desk_site(lecturer.folder, "secret")) + "secret/mark?sitting=sitting")
    page.fill("[name=student]", "s3")
    page.click("text=Type it in")
    page.wait_for_selector("[name='Q1.R']:focus")
    page.keyboard.type("60/2 kN\n37.5\n")
    page.locator(".reading", has_text="37.5").wait_for()
    page.reload()
    page.wait_for_selector("#restored")
    assert page.input_value("[name='Q1.R']") == "60/2 kN"
    assert axe(page) == []
    page.click("text=Save the script")
    page.wait_for_selector("h2:has-text('s3: 5 of 6')")
    page.click("text=Type in answers")
    page.wait_for_selector("[name='Q1.R']:focus")
    assert not page.is_visible("#restored")
