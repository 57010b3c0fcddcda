"""From ticked topics to printed sheets, in a real browser."""

import io

from pypdf import PdfReader

from marker.sitting.database import issued_questions
from marker.web.desk.app import desk_site


def shown(page, count):
    page.locator("#problems > li .shown[aria-busy=false] figure").nth(count - 1).wait_for()
    return [card.get_attribute("data-id") for card in page.locator("#problems > li").all()]


def text_of(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name, exact=True).click()
    pages = PdfReader(io.BytesIO(started.value.path().read_bytes())).pages
    return " ".join(each.extract_text() for each in pages)


def test_a_sheet_in_one_step(page, serve, axe, tmp_path):
    page.set_default_timeout(60_000)
    page.goto(serve(desk_site(tmp_path, "secret")) + "secret/")
    page.click("text=Choose topics")
    page.get_by_label("Support reactions").check()
    page.fill("[name=count]", "3")
    page.click("text=Draw the problems")
    first = shown(page, 3)
    assert [id.rpartition(".")[0] for id in first] == ["reactions.1", "reactions.1", "reactions.2"]
    page.locator(".swap").nth(1).click()
    page.locator(f"[data-id='{first[1]}']").wait_for(state="detached")
    page.locator(".remove").first.click()
    kept = shown(page, 2)
    assert kept[0] not in first
    assert kept[1] == first[2]
    page.fill("[name=title]", "Week 1")
    page.reload()
    assert shown(page, 2) == kept
    assert axe(page) == []

    page.click("#onward")
    page.locator("#chosen li", has_text="2. Support reactions, level 2").wait_for()
    page.go_back()
    assert shown(page, 2) == kept
    page.click("text=Make sheets and solutions")
    sheet, solutions = text_of(page, "All sheets"), text_of(page, "Worked solutions")
    assert issued_questions(tmp_path / "week-1") == kept
    assert sheet.count("Support reactions") == solutions.count("Support reactions") == 2
    assert "moments about" in solutions.lower()
    assert "moments about" not in sheet.lower()
