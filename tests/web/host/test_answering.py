"""A student's round trip, by the routes that their page uses."""

import io

import openpyxl
import pypdf

from marker.sitting.online import open_online
from marker.workflows.host import control
from tests.lecturer import RIGHT
from tests.web.host.hosting import TIMED, set_beam, set_clock


def test_what_is_saved_is_marked_and_shown_after_release(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    assert "Find the greatest moment" in students.get("s1").text
    students.save("s1", RIGHT)
    students.save("s2", {"Q1.R": "60", "Q1.M": "75 kN m"})
    marked = lecturer.mark()
    assert marked.total("s1") == 6
    assert marked.statuses("s2") == ["partial", "follow_through", "blank"]
    assert marked.student("s3")["absent"]

    assert "of 2 students" in lecturer.run("release", "sitting").output
    assert "<strong>3.5</strong> out of 6" in students.get("s2").text
    assert "Two supports share the load." in students.get("s2").text
    assert "no marks for you" in students.get("s3").text
    assert students.save("s2", RIGHT).status_code == 403

    lecturer.run("decide", "sitting", "s2", "Q1.stress", "1", "--comment", "Seen on paper.")
    assert "<strong>4.5</strong> out of 6" in students.get("s2").text
    lecturer.run("release", "sitting", "--undo")
    assert "Two supports" not in students.get("s2").text
    assert students.save("s2", RIGHT).status_code == 200


def test_a_reading_is_the_same_for_a_right_answer_and_a_wrong_one(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    right, wrong, unread = (
        students.post("s1", "/reading", item="Q1.R", typed=typed).text
        for typed in ("30 kN", "31 kN", "30 ((")
    )
    assert "Read as" in right
    assert right.replace("30", "31") == wrong
    assert "could not be read" in unread


def test_a_stale_tab_cannot_replace_a_newer_answer(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    students.save("s1", {"Q1.R": "30"}, base=0)
    reply = students.save("s1", {"Q1.R": "3", "Q1.M": "37.5"}, base=0).json()
    assert reply["conflicts"] == {"Q1.R": "30"}
    assert students.saved("s1") == {"Q1.R": "30", "Q1.M": "37.5"}


def test_a_receipt_shows_the_work_as_it_was_handed_in(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    assert students.get("s1", "/receipt").status_code == 404
    students.save("s1", {"Q1.R": "<b>29.9"})
    students.post("s1", "/hand-in")
    students.save("s1", {"Q1.R": "30.1"})
    receipt = students.get("s1", "/receipt").text
    assert "&lt;b&gt;29.9" in receipt and "30.1" not in receipt
    assert "1 of 3 answers" in receipt and "changed your answers since" in receipt
    first, second, _ = control.activity(lecturer.folder / "sitting")
    assert (first.answered, bool(first.handed_in), second.handed_in) == (1, True, None)


def filled(workbook, answers):
    """Type in the Answer column, beside each label."""
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    rows = list(book.worksheets[0].iter_rows())
    column = next(c.column for row in rows for c in row if str(c.value).lower() == "answer")
    for row in rows:
        for label in answers.keys() & {cell.value for cell in row}:
            row[column - 1].value = answers[label]
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_the_sheet_and_workbook_go_down_and_the_workbook_comes_back(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    pdf = pypdf.PdfReader(io.BytesIO(students.get("s1", "/sheet.pdf").content))
    assert "Find the stress" in pdf.pages[0].extract_text()
    students.save("s1", {"Q1.R": "1", "Q1.stress": "125"})
    blank = students.get("s1", "/workbook.xlsx").content
    book = filled(blank, {"Q1.R": 30, "Q1.M": "37.5 kN m"})

    def upload(student, content):
        return students.web.post(students.path(student) + "/workbook", content=content)

    assert "another student" in upload("s2", book).json()["detail"]
    for useless in (blank, b"", b"%PDF-1.7", book[:900]):
        assert upload("s1", useless).status_code == 422
    assert students.saved("s2") == {}
    assert upload("s1", book).json()["saved"] == 2
    assert lecturer.mark().total("s1") == 6


def test_a_query_gets_its_reply(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    students.save("s1", RIGHT)
    students.save("s2", RIGHT)
    query = {"item": "Q1.M", "text": "Is <i>this</i> right?"}
    assert students.post("s1", "/queries", **query).status_code == 403
    lecturer.run("release", "sitting")
    first, again = (students.post("s1", "/queries", **query).json() for _ in range(2))
    assert first == again
    assert students.post("s1", "/queries", item="Q1.M", text=" ").status_code == 422
    with open_online(lecturer.folder / "sitting") as online:
        assert [each.detail for each in online.events("query")] == [query]
        online.add_event("s1", "reply", first | {"text": "It stands.", "by": "Marker A"})
    page = students.get("s1").text
    assert "Is &lt;i&gt;this" in page and "Reply from Marker A:</strong> It stands." in page
    assert "It stands" not in students.get("s2").text


def test_a_drawn_diagram_is_marked(lecturer, hosting):
    set_beam(lecturer)
    students = hosting()
    assert 'class="pad"' in students.get("s1").text
    for student, reaction, peak in (("s1", "18.5", 55.5), ("s2", "20", 60), ("s3", "18.5", "?")):
        drawing = f"drawn: 0 to {peak} straight; {peak} to 0 straight"
        students.save(student, {"Q1.R": reaction, "Q1.bmd": drawing})
    marked = lecturer.mark()
    statuses = [marked.answer(each, "Q1.bmd")["status"] for each in ("s1", "s2", "s3")]
    assert statuses == ["correct", "follow_through", "review"]


def test_opening_the_deadline_and_an_extension(lecturer, hosting, monkeypatch):
    """New York is five hours behind UTC in early March."""
    lecturer.set_span(TIMED)
    set_clock(monkeypatch, "2031-03-01T13:59:59Z")
    students = hosting()
    early = students.get("s1").text
    assert "opens on Saturday 1 March 2031 at 09:00" in early and "reaction" not in early
    for rest in ("/answers", "/sheet.pdf", "/workbook.xlsx", "/receipt"):
        assert students.get("s1", rest).status_code == 403
    assert students.post("s1", "/reading", item="Q1.R", typed="1").status_code == 403
    for time, status in (("01T13:59:59", 403), ("01T14:00", 200), ("03T22:00", 200)):
        set_clock(monkeypatch, f"2031-03-{time}Z")
        assert students.save("s1", {"Q1.R": time}).status_code == status

    set_clock(monkeypatch, "2031-03-03T22:00:01Z")
    lecturer.run("extend", "sitting", "s2", "--due", "2031-03-05 12:00")
    assert "The deadline was" in students.save("s1", RIGHT).json()["detail"]
    assert students.save("s2", RIGHT).status_code == 200
    assert "has an extension" in lecturer.run("release", "sitting").output
    assert "Right answer" in students.get("s1").text
    assert "with your extension" in students.get("s2").text
    assert students.save("s2", {"Q1.stress": "1"}).status_code == 200

    set_clock(monkeypatch, "2031-03-05T17:00:01Z")
    assert "still to be marked" in students.get("s2").text
    lecturer.mark()
    assert "<strong>5</strong> out of 6" in students.get("s2").text


def test_the_page_is_asked_before_a_change_makes_work_late(lecturer, hosting, monkeypatch):
    lecturer.set_span(TIMED + "late: 10% a day")
    set_clock(monkeypatch, "2031-03-04T23:00Z")
    students = hosting()
    asked = students.post("s1", "/answers?late=", answers=RIGHT)
    assert (asked.status_code, asked.json()["late"]) == (409, "2 days late")
    assert students.saved("s1") == {}
    students.post("s1", "/answers?late=2 days late", answers=RIGHT)
    lecturer.run("release", "sitting")
    page = students.get("s1").text
    assert "<strong>4.8</strong> out of 6" in page and "2 days late" in page


def test_a_running_host_follows_the_class_and_the_paper(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    before = students.path("s1")
    students.get("s1")
    lecturer.set_span("instructions: Show your units.", students=("s1", "s4"))
    assert students.path("s1") == before
    assert all("Show your units." in students.get(each).text for each in ("s1", "s4"))


def test_an_own_key_can_be_answered_online(lecturer, hosting):
    lecturer.table("key.csv", [{"item": x, "answer": "12 kN", "marks": 2} for x in ("load", "tie")])
    lecturer.table("a.csv", [{"student": "s1", "load": "3"}])
    lecturer.run("mark", "sitting", "a.csv", "--key", "key.csv", "--feedback", "none")
    students = hosting()
    assert 'data-label="load"' in students.get("s1").text
    students.save("s1", {"tie": "12000 N"})
    assert lecturer.mark().total("s1") == 2
