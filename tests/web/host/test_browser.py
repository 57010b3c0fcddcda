"""A student's page in Chromium. The beam's reaction is 18.5 kN, and its moment 55.5 kN m."""

from marker.sitting.online import open_online
from tests.web.host.hosting import TIMED, set_beam, set_clock
from tests.web.host.test_answering import filled

R, M = "[data-label='Q1.R'] input", "[data-label='Q1.M'] input"


def sees(page, where, text):
    page.locator(where).filter(has_text=text).first.wait_for()


def saved(page):
    page.locator("#saving").get_by_text("Saved", exact=True).wait_for()


def test_from_the_sheet_to_the_reply_to_a_query(lecturer, hosting, page, axe):
    set_beam(lecturer)
    students = hosting()
    page.goto(students.link("s1"))
    page.fill(R, "37/2 = 18.5 kN")
    sees(page, ".reading", "18.5")
    page.locator(".pad input[data-side=end]").first.fill("55.5")
    page.fill("textarea", "It is determinate.")
    saved(page)
    with page.expect_download() as download:
        page.click("text=Download the workbook")
    book = filled(download.value.path().read_bytes(), {"Q1.M": 50})
    page.set_input_files("#file", {"name": "mine.xlsx", "mimeType": "", "buffer": book})
    sees(page, "#uploaded", "Saved 1 answer from")
    assert page.input_value(M) == "50"
    assert axe(page) == []

    page.reload()
    assert page.locator(".pad input[data-side=start]").last.input_value() == "55.5"
    page.click("#hand-in")
    sees(page, "main", "handed in 4 of 4 answers")
    assert axe(page) == []

    lecturer.run("release", "sitting")
    page.goto(students.link("s1"))
    sees(page, ".total", "3 out of 7")
    page.select_option("#item", "Q1.M")
    page.fill("#text", "I rounded it.")
    page.click("text=Send the query")
    sees(page, ".query", "The reply will appear here")
    with open_online(lecturer.folder / "sitting") as online:
        (query,) = online.events("query")
        online.add_event("s1", "reply", {"query": query.number, "text": "Too far.", "by": ""})
    page.reload()
    sees(page, ".query", "Reply: Too far.")
    assert axe(page) == []


def test_every_page_fits_a_phone(lecturer, hosting, phone, axe):
    lecturer.issue("questions: [four-support-beam, heated-portal]", students=["s1"])
    students = hosting()

    def fits():
        return phone.evaluate("document.documentElement.scrollWidth") <= 375 and not axe(phone)

    phone.goto(students.link("s1"))
    phone.locator(".entry input").first.fill("1" * 200)
    phone.locator("[data-way=choose]").first.tap()
    phone.locator(".sketches input[value=B]").first.tap()
    saved(phone)
    assert students.saved("s1")["Q1.sfd"] == "B"
    assert fits()
    phone.tap("#hand-in")
    sees(phone, "main", "handed in 2 of")
    assert fits()
    lecturer.run("release", "sitting")
    phone.goto(students.link("s1"))
    sees(phone, ".total", "out of")
    assert fits()


def test_typing_outlasts_a_lost_connection_and_a_closed_tab(lecturer, hosting, browser):
    set_beam(lecturer)
    students = hosting()
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(students.link("s1"))
        context.set_offline(True)
        page.fill(R, "18.5")
        sees(page, "#trouble", "kept in this browser")
        assert students.saved("s1") == {}
        context.set_offline(False)
        saved(page)
        assert students.saved("s1") == {"Q1.R": "18.5"}

        context.set_offline(True)
        page.fill(M, "55.5")
        sees(page, "#saving", "Not saved")
        page.close()
        context.set_offline(False)
        page = context.new_page()
        page.goto(students.link("s1"))
        sees(page, "#count", "2 of 4")
        assert students.saved("s1") == {"Q1.R": "18.5", "Q1.M": "55.5"}


def test_a_second_tab_asks_before_it_replaces_an_answer(lecturer, hosting, page):
    set_beam(lecturer)
    students = hosting()
    other = page.context.new_page()
    for tab in (page, other):
        tab.goto(students.link("s1"))
    page.fill(R, "18.5")
    saved(page)
    other.fill(R, "20")
    other.fill(M, "55.5")
    sees(other, ".unsaved", "saved as “18.5”")
    sees(other, "#count", "2 of 4")
    assert students.saved("s1") == {"Q1.R": "18.5", "Q1.M": "55.5"}
    other.click("text=Save what is here")
    saved(other)
    page.evaluate("dispatchEvent(new Event('focus'))")
    sees(page, "#count", "2 of 4")
    assert (page.input_value(R), page.input_value(M)) == ("20", "55.5")


def test_a_late_change_needs_consent_and_a_release_stops_typing(
    lecturer, hosting, browser, monkeypatch, axe
):
    set_beam(lecturer, TIMED + "late: 10% a day")
    set_clock(monkeypatch, "2031-03-03T21:59Z")
    students = hosting()
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(students.link("s1"))
        page.fill(R, "18.5")
        saved(page)
        set_clock(monkeypatch, "2031-03-03T22:01Z")
        page.fill(R, "19")
        sees(page, "#late", "costs 10%")
        assert axe(page) == []
        page.click("text=Leave my work as it was")
        saved(page)
        assert page.input_value(R) == students.saved("s1")["Q1.R"] == "18.5"
        page.fill(M, "55.5")
        page.click("text=Make the change")
        sees(page, "#count", "2 of 4")
        lecturer.run("release", "sitting")
        page.fill(M, "5")
        sees(page, ".unsaved", "You typed “5”, but it was not saved")
        assert page.input_value(M) == "55.5" and page.is_disabled(M)
