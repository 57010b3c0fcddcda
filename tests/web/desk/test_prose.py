"""Marking alike prose together, and accepting in bulk, in a real browser."""

from marker.sitting.store import open_store
from marker.web.desk.app import desk_site
from tests.workflows.desk.prose_class import marked_prose


def test_from_guesses_to_accepting_in_bulk(lecturer, page, serve, axe):
    sitting = marked_prose(lecturer)
    page.set_default_timeout(60_000)
    page.goto(serve(desk_site(lecturer.folder, "secret")) + "secret/review?sitting=sitting")
    assert "only a guess" in page.inner_text(".proposal")

    def save(marks=None):
        key = page.get_attribute("#ruling", "data-key")
        is_right = "transverse" in page.inner_text(".student .answer")
        page.fill("[name=marks]", marks or ("2" if is_right else "0"))
        page.keyboard.press("Enter")
        page.wait_for_selector(f"#ruling:not([data-key='{key}'])")

    def decisions():
        with open_store(sitting) as store:
            return [each.decision for each in store.decisions()]

    page.locator("[name=alike]").first.check()
    save()
    assert len(decisions()) == 2
    for _ in range(11):
        save()
    page.click("#bulk summary")
    *most, last = page.locator("[name=agreed]").all()
    for box in most:
        box.check()
    assert page.is_disabled("#accept") and axe(page) == []
    last.check()
    page.click("#accept")
    page.wait_for_selector("#saved:has-text('Accepted for')")
    assert [each.bulk for each in decisions()[:18]] == [False] * 18
    assert {each.bulk for each in decisions()[18:]} == {True}

    page.click(".rail a:has-text('The transverse')")
    page.wait_for_selector(".student .answer:has-text('The transverse')")
    page.fill("[name=marks]", "1")
    page.keyboard.press("Enter")
    page.click("#clashes summary")
    assert "The transverse" in page.inner_text("#clashes .pair")
