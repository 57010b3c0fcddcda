"""Practice that leads somewhere, in Chromium."""

import httpx
import pytest

from marker.web.practice import context
from marker.web.practice.app import practice_site
from marker.workflows.author.bank import described
from marker.workflows.practice.catalogue import open_catalogue
from tests.web.own_course import write_course


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    return open_catalogue(write_course(tmp_path_factory.mktemp("course")), ["own-beam"])


@pytest.fixture(scope="module")
def site(serve, catalogue):
    return serve(practice_site(catalogue))


def answer_rightly(page, catalogue):
    id, seed = page.url.split("/")[-2:]
    for item in described(catalogue.exercise(id, int(seed)).question)["items"]:
        page.fill(f"[name={item['id']}]", item["reference"])
    page.get_by_role("button", name="Check answers").click()
    page.locator("[data-status=correct]").first.wait_for()


def is_in_view(page, selector):
    box, height = page.locator(selector).bounding_box(), page.viewport_size["height"]
    return page.is_visible(selector) and 0 <= box["y"] <= height - box["height"]


def test_success_moves_a_student_up_and_is_remembered(page, site, catalogue, axe):
    page.goto(site)
    page.get_by_role("link", name="Follow its path").click()
    page.click("[data-family=reactions] .primary")
    page.wait_for_url("**/questions/reactions.1.*/*")
    answer_rightly(page, catalogue)
    assert "You have passed level 1" in page.inner_text("#onward")
    assert axe(page) == []
    page.click("#onward .primary")
    page.wait_for_url("**/questions/reactions.2.*/*")
    page.get_by_role("link", name="Paths").click()
    page.locator("[data-family=reactions] .primary[data-level='2']").wait_for()
    assert axe(page) == []
    page.get_by_role("link", name="Progress").click()
    page.locator("#next a", has_text="Support reactions, level 2").wait_for()
    assert "statics" in page.inner_text("#topics").lower()


def test_answers_copied_from_the_solution_pass_nothing(page, site, catalogue):
    page.goto(site + "questions/reactions.1.5/1")
    page.get_by_role("button", name="Check answers").click()
    page.click("#show-solution")
    page.locator("#solution").wait_for()
    answer_rightly(page, catalogue)
    assert "without seeing its answers" in page.inner_text("#onward")
    page.goto(site + "paths")
    page.locator("[data-family=reactions] .primary[data-level='1']").wait_for()


def test_a_wrong_reaction_in_an_exam_question_leads_to_a_short_one(page, site):
    page.goto(site + "questions/four-support-beam/1")
    assert "Shear and moment in a beam" in page.inner_text(".before")
    page.fill("[name=r_c]", "1.234")
    page.keyboard.press("Enter")
    page.locator(".pad").last.scroll_into_view_if_needed()
    assert is_in_view(page, ".pinned svg")
    page.click("[data-item=r_c] .remedy a")
    page.wait_for_url("**/questions/reactions.1.*/*")


def test_on_a_phone_the_figure_stays_and_the_pad_suits_a_thumb(phone, site):
    phone.goto(site + "questions/own-beam/1")
    phone.locator(".load-value", has_text="37 kN").wait_for()
    phone.goto(site + "questions/four-support-beam/1")
    assert not phone.is_visible(".pinned svg")
    pad = phone.locator(".pad").first
    pad.locator(".diamond").first.tap()
    assert pad.locator("select").first.input_value() == "up"
    phone.locator(".pinned.needed").wait_for()
    assert is_in_view(phone, ".pinned svg")
    grips = [grip.bounding_box() for grip in pad.locator(".grip").all()]
    assert min(min(grip["width"], grip["height"]) for grip in grips) >= 43.99
    for index, box in enumerate(pad.locator("td input").all()[:4]):
        grip = pad.locator(".grip").nth(index + (index + 1) // 2)
        grip.tap(position={"x": 42 if index % 2 == 0 else 2, "y": 2}, force=True)
        assert box.input_value() != ""
    assert phone.evaluate("document.documentElement.scrollWidth") == 375
    phone.get_by_role("button", name="Hide").tap()
    assert not phone.is_visible(".pinned svg")


def test_a_long_queue_for_new_problems_is_refused_and_holds_up_nothing_else(site, monkeypatch):
    with httpx.Client(base_url=site, trust_env=False, timeout=60) as web:
        assert web.get("questions/reactions.1.7/1").status_code == 200
        monkeypatch.setattr(context, "MOST_WAITING", 0)
        assert web.get("questions/reactions.1.8/1").status_code == 503
        assert web.get("questions/reactions.1.7/1").status_code == 200
        assert web.get("questions/iron-oxidation/1").status_code == 200
        assert web.get("paths/reactions/4").status_code == 404
