"""The site in Chromium. The beam spans 6 m with 37 kN at its middle: 18.5 kN and 55.5 kN m."""

import pytest

from marker.web.practice.app import practice_site
from marker.workflows.practice.catalogue import open_catalogue
from tests.web.own_course import write_course

BEAM = "questions/own-beam/1"


@pytest.fixture(scope="module")
def site(serve, tmp_path_factory):
    course = write_course(tmp_path_factory.mktemp("course"))
    paper = course / "sheet.yaml"
    paper.write_text("questions: [own-beam, four-support-beam, heated-portal]")
    return serve(practice_site(open_catalogue(course, paper=paper)))


def sees(page, where, text):
    page.locator(where).filter(has_text=text).first.wait_for()


def outcome(page, item, text):
    sees(page, f"[data-item={item}] .outcome", text)


def place_of(page, value):
    """Midspan on the pad, at the height of a sagging moment: read from the axis, as by eye."""
    page.locator(".pad svg").scroll_into_view_if_needed()
    ticks = page.locator(".pad .tick").all_text_contents()
    rules = [rule.bounding_box() for rule in page.locator(".pad .grid").all()]
    zero, edge = rules[ticks.index("0")], rules[-1]
    y = zero["y"] + zero["height"] / 2 + (edge["y"] - zero["y"]) * value / float(ticks[-1])
    return zero["x"] + zero["width"] / 2 - 6, y


def test_answering_follow_through_help_and_progress(page, site, axe):
    page.goto(site + BEAM)
    page.fill("[name=R]", "27750 N")
    sees(page, "#reading-R math", "27.75")
    page.fill("[name=M]", "83.25")
    page.keyboard.press("Enter")
    outcome(page, "R", "Each support takes half.")
    outcome(page, "M", "Follow-through, 2 of 2")
    for label in ("Hint", "Next step", "Full solution"):
        page.locator("[data-item=R]").get_by_role("button", name=label).click()
    sees(page, "#solution", "55.5")
    assert axe(page) == []
    page.fill("[name=R]", "18.5")
    assert page.inner_text("[data-item=R] .outcome") == ""
    page.keyboard.press("Enter")
    outcome(page, "R", "Correct, 1 of 1")  # but copied from the solution, so it does not count
    page.get_by_role("link", name="Progress").click()
    sees(page, "#topics tr", "2 of 3")
    sees(page, "#mistakes", "Each support takes half.")
    sees(page, "#next", "Again, with new numbers")
    assert axe(page) == []


def test_drawing_by_pointer_from_their_own_reaction(page, site):
    page.goto(site + BEAM)
    page.fill("[name=R]", "15")
    page.mouse.move(*place_of(page, 0))
    page.mouse.down()
    page.mouse.move(*place_of(page, 45), steps=3)
    page.mouse.up()
    page.get_by_role("button", name="Check answers").click()
    outcome(page, "bmd", "Follows correctly from your 15 kN")
    page.locator(".diamond").first.click()
    page.get_by_role("button", name="Check answers").click()
    outcome(page, "bmd", "From A to 3 m, there is no load, so the line is straight.")
    assert page.locator(".pad path.right").count() == 0
    page.get_by_role("button", name="Overlay").click()
    sees(page, ".pad .value", "55.5")
    assert page.locator(".pad path.own").count() == 1


def test_drawing_by_keyboard_ticking_points_and_reloading(page, site):
    page.goto(site + BEAM)
    page.get_by_label("A to 3 m: moment at the start").focus()
    for key in ("Shift+ArrowDown", "Tab", *"111/2", "Enter"):
        page.keyboard.press(key)
    outcome(page, "bmd", "the moment is zero at a pin")
    for key in ("Shift+Tab", "x", "Enter"):
        page.keyboard.press(key)
    sees(page, "#trouble", "needs a plain number")
    for key in ("Backspace", "Enter"):
        page.keyboard.press(key)
    outcome(page, "bmd", "Correct, 2 of 2")
    page.fill("[name=why]", "<i>It is determinate</i>")
    page.get_by_role("button", name="Compare").click()
    page.get_by_label("statically determinate").check()
    outcome(page, "why", "Your own mark, 1 of 2")
    page.fill("[name=M]", "5")
    page.reload()
    assert page.get_by_label("statically determinate").is_checked()
    assert page.input_value("[name=M]") == "5"
    assert page.input_value("[name=why]") == "<i>It is determinate</i>"
    assert page.get_by_label("A to 3 m: moment at the end").input_value() == "111/2"


def test_on_a_phone(phone, site, axe):
    phone.goto(site + BEAM)
    phone.touchscreen.tap(*place_of(phone, 55.5))
    phone.get_by_role("button", name="Check answers").tap()
    outcome(phone, "bmd", "Correct")
    for path in ("", "progress", "docs", "questions/four-support-beam/1"):
        phone.goto(site + path)
        assert phone.evaluate("document.documentElement.scrollWidth") == 375
    phone.get_by_role("button", name="Check answers").tap()
    phone.get_by_role("button", name="Solution").tap()
    sees(phone, "#solution", "Resolve vertically")
    assert phone.evaluate("document.documentElement.scrollWidth") == 375
    assert axe(phone) == []


def test_finding_a_question_with_formulas_and_sketches(page, site, axe):
    page.goto(site)
    assert axe(page) == []
    page.get_by_label("Search").fill("heated")
    sees(page, "#count", "1 question")
    page.get_by_role("link", name="Portal frame").click()
    page.locator(".entry input").first.fill("3/")
    page.locator("[data-insert=W]").first.click()
    page.locator(".reading mfrac").wait_for()
    page.locator(".sketches input").first.check()
    page.get_by_role("button", name="Check answers").click()
    outcome(page, "bmd", " of 2")
    assert axe(page) == []
    before = page.url
    page.get_by_role("link", name="New numbers", exact=True).click()
    page.wait_for_url(lambda url: url != before)
    assert page.locator(".entry input").first.input_value() == ""
