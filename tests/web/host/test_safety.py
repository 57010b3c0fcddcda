"""What a link must not give away or let through."""

import re
import shutil

import pytest

from marker.errors import InputError
from marker.sitting.store import open_store
from marker.web.host.limits import Rates
from tests.lecturer import RIGHT
from tests.web.host.hosting import set_beam

PAGES = ("", "/answers", "/receipt", "/sheet.pdf", "/workbook.xlsx")
POSTS = ("/answers", "/reading", "/workbook", "/hand-in", "/queries")


def test_a_link_opens_one_students_work_in_one_sitting(lecturer, hosting):
    lecturer.set_span(students=("ann17", "bob42"))
    lecturer.issue("questions: [span]", ("ann17",), sitting="other")
    students = hosting("sitting", "other")
    students.save("ann17", {"Q1.R": "987654"})
    students.post("ann17", "/hand-in")
    assert "987654" in students.get("ann17").text
    assert students.save("bob42", RIGHT, student="ann17").status_code == 422
    for rest in ("", "/answers", "/receipt", "/answers?student=ann17"):
        assert not re.search("987654|ann17", students.get("bob42", rest).text)
    assert students.web.get(students.path("ann17", "other") + "/answers").json()["answers"] == {}
    for path in ("/", "/s/ann17", "/private/links.csv", "/sitting.db", "/static/online.db"):
        assert students.web.get(path).status_code == 404


def test_a_revoked_link_is_as_one_that_never_was_and_the_work_is_kept(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    students.save("s1", RIGHT)
    old, other = students.path("s1"), students.path("s2")
    printed = lecturer.run("revoke", "sitting", "s1").output
    assert students.path("s1") in printed and old not in printed
    replies = [students.web.get(old + rest) for rest in PAGES]
    replies += [students.web.post(old + rest, json={"answers": RIGHT}) for rest in POSTS]
    never = students.web.get("/s/" + "x" * 32)
    assert {(each.status_code, each.text) for each in replies} == {(404, never.text)}
    assert students.saved("s1") == RIGHT
    assert students.path("s2") == other


def test_a_link_is_not_passed_on_or_cached(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    for rest in ("", "/answers", "/receipt", "/", "/nothing"):
        reply = students.get("s1", rest)
        assert reply.headers["referrer-policy"] == "no-referrer"
        assert reply.headers["cache-control"] == "no-store"
        assert not re.search(r'(href|src)="(https?:)?//', reply.text)


def test_no_reference_is_sent_until_release(lecturer, hosting):
    set_beam(lecturer)
    students = hosting()
    secrets = ("18.5", "55.5", "Equilibrium", "symmetry", "Each support takes half")

    def sent():
        replies = [
            students.save("s1", {"Q1.R": "27.75", "Q1.M": "1", "Q1.why": "No idea."}),
            students.post("s1", "/reading", item="Q1.R", typed="27.75"),
            students.post("s1", "/hand-in"),
            *(students.get("s1", rest) for rest in ("", "/answers", "/receipt")),
        ]
        # A figure's own coordinates may be any numbers at all.
        text = "".join(each.text for each in replies)
        return re.sub(r' (d|x|y|width|height|viewBox)="[^"]*"', "", text)

    sent()
    lecturer.mark()
    assert [each for each in secrets if each in sent()] == []
    lecturer.run("release", "sitting")
    assert [each for each in secrets if each not in sent()] == []
    lecturer.run("release", "sitting", "--undo")
    assert [each for each in secrets if each in sent()] == []


def test_a_body_that_is_wrong_or_too_large_saves_nothing(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    path = students.path("s1")
    for body in (b"", b"[]", b"{", b"\xff", b"[" * 100_000, b'{"answers": {"Q1.R": ["30"]}}'):
        assert students.web.post(f"{path}/answers", content=body).status_code == 422
    assert "Q1.R" in students.save("s1", {"Q1.M": "1", "Q1.r": "30"}).json()["detail"]
    assert students.save("s1", {"Q1.R": "1" * 32_768}).status_code == 422
    assert students.save("s1", {"Q1.R": "1" * 2**18}).status_code == 413
    assert students.web.post(f"{path}/workbook", content=bytes(2**21 + 1)).status_code == 413
    assert students.saved("s1") == {}


def test_text_that_is_not_unicode_cannot_stop_the_marking(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    for body in (rb'{"answers": {"Q1.R": "3\ud800"}}', rb'{"answers": {"Q1.M": "3\u0000\u001b"}}'):
        assert students.web.post(students.path("s1") + "/answers", content=body).status_code < 500
    assert students.get("s1").status_code == 200
    students.save("s1", {"Q1.stress": "125"})
    lecturer.run("release", "sitting")
    assert "out of 6" in students.get("s1").text


def test_one_link_used_too_quickly_waits_and_holds_up_no_other(lecturer, hosting):
    lecturer.set_span()
    students, clock = hosting(), [0.0]
    students.site.state.rates = Rates(lambda: clock[0])
    path = students.path("s1") + "/answers"
    replies = [students.web.post(path, json={"answers": {}}) for _ in range(301)]
    assert [each.status_code for each in replies] == [200] * 300 + [429]
    assert replies[-1].headers["retry-after"] == "1"
    assert students.save("s2", RIGHT).status_code == 200
    clock[0] = 1
    assert [students.save("s1", RIGHT).status_code for _ in range(6)] == [200] * 5 + [429]


def test_a_full_disk_acknowledges_nothing_and_loses_nothing(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    students.save("s1", RIGHT)
    writer = students.site.state.sittings[0].writer

    def room(pages):
        writer.submit(
            lambda o: o.db.execute(f"PRAGMA max_page_count = {pages}").fetchall()
        ).result()

    room(1)
    refused = students.save("s1", {"Q1.M": "1", "Q1.R": "9" * 30_000})
    assert refused.status_code == 503 and "not saved" in refused.text
    assert students.saved("s1") == RIGHT
    assert "Find the stress" in students.get("s1").text
    room(10**6)
    assert students.save("s2", {"Q1.R": "9" * 30_000}).status_code == 200
    assert lecturer.mark().total("s1") == 6


def test_saving_goes_on_while_a_command_has_the_sitting(lecturer, hosting):
    lecturer.set_span()
    students = hosting()
    with open_store(lecturer.folder / "sitting"):
        assert "Find the stress" in students.get("s1").text
        assert "Read as" in students.post("s1", "/reading", item="Q1.R", typed="3").text
        assert students.save("s1", RIGHT).status_code == 200
        lecturer.run("revoke", "sitting", "s2")
    assert lecturer.mark().total("s1") == 6


def test_a_sitting_and_its_copy_cannot_both_be_hosted(lecturer, hosting):
    lecturer.set_span()
    hosting()
    shutil.copytree(lecturer.folder / "sitting", lecturer.folder / "copy")
    with pytest.raises(InputError, match="is a copy of"):
        hosting("sitting", "copy")
