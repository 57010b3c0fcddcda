"""Handing out and in. R is 30 for 2 marks, M is 37.5 for 3, and the stress is 125 for 1."""

import csv
import io
import re
import subprocess
import sys
from datetime import datetime
from zipfile import ZipFile

import httpx
import pytest

from marker.marking.result import Answer
from marker.sitting.online import open_online
from marker.web.desk.app import desk_site
from marker.web.server import listen
from marker.workflows.desk import sitting as desk_sitting
from marker.workflows.host import links
from marker.workflows.host.released import feedback_for
from tests.lecturer import RIGHT

DUE = "due: 2021-03-01 17:00\ntimezone: Europe/London\nlate: 25% a day\n"


@pytest.fixture
def sitting(lecturer):
    lecturer.set_span(DUE)
    rows = [{"student": f"s{n}", "email": f"s{n}@example.org"} for n in (1, 2, 3)]
    lecturer.table("class.csv", rows)
    lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv", "--no-documents")
    links.publish(lecturer.folder / "sitting")
    return lecturer.folder / "sitting"


def save(sitting, student, answers, time="2021-03-01 12:00Z"):
    with open_online(sitting) as online:
        given = {label: Answer(text) for label, text in answers.items()}
        online.save(student, given, datetime.fromisoformat(time))


def ask(sitting, student, item, text):
    with open_online(sitting) as online:
        online.add_event(student, "query", {"item": item, "text": text})


def at_link(sitting, student):
    with open_online(sitting) as online:
        page = feedback_for(online, student)
    return page and " ".join(re.sub(r"<[^>]*>", " ", page).split())


def replies(sitting):
    with open_online(sitting) as online:
        return [(e.student, e.detail["text"], e.detail["by"]) for e in online.events("reply")]


def table(at_desk, file):
    text = at_desk.get("download", file=file).content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def test_a_save_shows_at_once_and_only_its_script_is_marked_again(at_desk, sitting, monkeypatch):
    save(sitting, "s1", RIGHT)
    save(sitting, "s2", {"Q1.R": "30"})
    assert at_desk.totals() == {"s1": 6, "s2": 2}
    assert len(table(at_desk, "answers.csv")) == 6
    again, original = [], desk_sitting.mark_student
    monkeypatch.setattr(
        desk_sitting, "mark_student", lambda *given: again.append(given[2].id) or original(*given)
    )
    save(sitting, "s2", {"Q1.M": "37.5"})
    assert at_desk.totals() == {"s1": 6, "s2": 5}
    assert again == ["s2"]
    save(sitting, "s2", {"Q1.R": ""})
    assert [r["marks"] for r in table(at_desk, "answers.csv")[3:]] == ["0", "3", "0"]


def test_an_answer_saved_since_it_was_shown_is_not_decided(at_desk, sitting):
    save(sitting, "s1", {"Q1.R": "30 or 60"})
    ruling = at_desk.ruling("Q1.R", "s1")
    save(sitting, "s1", {"Q1.R": "60 or 90"})
    assert "has changed" in at_desk.refusal("decide", **ruling, marks=2)


def test_a_file_and_a_later_save_that_differ_go_to_review(at_desk, sitting, lecturer):
    lecturer.mark({"s1": RIGHT})
    assert at_desk.totals() == {"s1": 6}
    save(sitting, "s1", {"Q1.stress": "12"})
    assert "Different answers were given" in at_desk.text("review")


def test_lateness_follows_an_extension_made_here_or_by_command(at_desk, sitting, lecturer):
    save(sitting, "s1", RIGHT, "2021-03-02 18:00Z")  # 25 hours, so two days at 1.5 marks
    assert "s1 2 Mar, 18:00 3 of 3 2 days late" in at_desk.text("hand")
    assert at_desk.totals() == {"s1": 3}
    at_desk.do("extend", student="s1", due="2021-03-02 17:00")
    assert at_desk.totals() == {"s1": 4.5}
    lecturer.run("extend", "sitting", "s1", "--due", "2021-03-03")
    assert at_desk.totals() == {"s1": 6}
    assert "is not a time" in at_desk.refusal("extend", student="s1")
    at_desk.do("extend", student="s1", undo=True)
    assert at_desk.totals() == {"s1": 3}


def test_the_links_follow_each_decision_after_release(at_desk, sitting):
    save(sitting, "s1", RIGHT | {"Q1.stress": "7"})
    at_desk.do("release")
    assert "5 out of 6" in at_link(sitting, "s1")
    at_desk.do("decide", **at_desk.ruling("Q1.stress", "s1"), marks=0.5)
    assert "5.5 out of 6" in at_link(sitting, "s1")
    at_desk.do("undo", item="Q1.stress", students=["s1"])
    assert "5.5 out of 6" not in at_link(sitting, "s1")
    assert "5 out of 6" in at_link(sitting, "s1")
    at_desk.do("undo-release")
    assert at_link(sitting, "s1") is None


def test_a_query_waits_in_the_review_until_it_has_a_reply(at_desk, sitting):
    for student in ("s1", "s2"):
        save(sitting, student, RIGHT | {"Q1.stress": "7"})
    at_desk.do("release")
    ask(sitting, "s2", "Q1.stress", "Is <b>7</b> near?")
    assert "Is &lt;b&gt;7&lt;/b&gt; near?" in at_desk.get("review").text
    assert "is open on 1 answer" in at_desk.text("finish")
    ruling = at_desk.ruling("Q1.stress", "s2")
    assert "Write a reply" in at_desk.refusal("decide", **ruling, marks=1)
    assert "out of range" in at_desk.refusal("decide", **ruling, marks=9, reply="Yes.")
    ask(sitting, "s2", "Q1.stress", "And in other units?")
    assert "has changed" in at_desk.refusal("decide", **ruling, reply="No.")
    assert replies(sitting) == []

    at_desk.do("decide", **at_desk.ruling("Q1.stress", "s2"), reply="No.", by="AB")
    assert replies(sitting) == [("s2", "No.", "AB")] * 2
    assert "Nothing is waiting" in at_desk.text("review")
    assert at_desk.totals() == {"s1": 5, "s2": 5}
    ask(sitting, "s1", "Q1.stress", "Please look.")
    at_desk.do("decide", **at_desk.ruling("Q1.stress", "s1"), marks=1, reply="Agreed.")
    assert at_desk.totals() == {"s1": 6, "s2": 5}


def test_finish_does_not_renew_itself_for_ever_while_a_student_saves(sitting, page, serve):
    save(sitting, "s1", RIGHT)
    loads = []

    def save_first(route):
        loads.append(route.request.url)
        save(sitting, "s2", {"Q1.R": "7" if len(loads) == 1 else "30"})
        route.continue_()

    page.set_default_timeout(60_000)
    page.route("**/finish?*", save_first)
    page.goto(serve(desk_site(sitting.parent, "secret")) + "secret/finish?sitting=sitting")
    page.wait_for_selector("#marks tr:has-text('s2') strong:text-is('2')")
    page.click("text=Bring the report up to date")
    page.wait_for_selector(".comments p")
    assert len(loads) == 3


def test_the_host_starts_and_stops_and_a_link_can_be_replaced(at_desk, sitting):
    assert "not a web address" in at_desk.refusal("host", port=0, url="exams")
    at_desk.do("host", port=0)
    taken = re.search(r"<code>http://127.0.0.1:(\d+)/", at_desk.page("hand"))[1]
    old = table(at_desk, "links.csv")[0]["link"]
    assert old.startswith(f"http://127.0.0.1:{taken}/s/")
    assert "hosted already" in at_desk.refusal("host", port=0)
    with httpx.Client(trust_env=False, timeout=60) as web:
        assert web.get(old).status_code == 200
        assert "1 opened, 0 saved, 0 handed in" in at_desk.text("hand")
        at_desk.do("revoke", student="s1")
        new = table(at_desk, "links.csv")[0]["link"]
        assert [web.get(each).status_code for each in (old, new)] == [404, 200]
    at_desk.do("stop-host")
    assert f'value="{taken}"' in at_desk.page("hand")
    with listen("127.0.0.1", int(taken)):  # the host has let the port go
        assert "or choose another port." in at_desk.refusal("host", port=int(taken))


def test_the_host_ends_when_the_desk_does(sitting):
    command = [sys.executable, "-m", "marker.web.desk.hosting", sitting, "127.0.0.1", "0", ""]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as host:
        assert b"address" in host.stdout.readline()
        host.stdin.close()
        assert host.wait(120) == 0


def test_mail_is_previewed_sent_once_and_keeps_no_password(at_desk, sitting, post_office, caplog):
    office, order = post_office(), {"kind": "links", "sender": "tutor@example.org"}
    server = {"smtp": office.address, "user": "tutor", "password": "right horse"}
    first = at_desk.do("preview-mail", **order)
    assert (first["count"], office.envelopes) == (3, [])
    assert "To: s1@example.org" in first["text"]
    assert "Start the host with its public address" in first["remarks"][0]
    wrong = server | {"password": "wrong horse"}
    refused = at_desk.refusal("send", **order, **wrong, key=first["key"])
    assert "refused the login" in refused
    assert "--" not in refused

    at_desk.do("revoke", student="s3")
    assert "none was sent" in at_desk.refusal("send", **order, **server, key=first["key"])
    office.at["RCPT", "s2@example.org"] = "450 Busy"
    at_desk.do("send", **order, **server, key=at_desk.do("preview-mail", **order)["key"])
    assert office.recipients == [["s1@example.org"], ["s3@example.org"]]
    shown = at_desk.text("send")
    assert "Sent 2 of 3 messages" in shown
    assert "Failed the server refused s2@example.org" in shown
    assert at_desk.do("preview-mail", **order)["count"] == 1
    files = b"".join(path.read_bytes() for path in sitting.parent.rglob("*") if path.is_file())
    assert b"horse" not in files + (refused + caplog.text + at_desk.page("send")).encode()


def test_feedback_is_not_sent_with_a_mark_that_changed_after_its_preview(
    at_desk, sitting, post_office
):
    office, order = post_office(), {"kind": "feedback", "sender": "tutor@example.org"}
    save(sitting, "s1", RIGHT)
    first = at_desk.do("preview-mail", **order)
    assert "6 out of 6" in first["text"]
    at_desk.do("decide", **at_desk.ruling("Q1.R", "s1"), marks=1)
    assert "none was sent" in at_desk.refusal(
        "send", **order, smtp=office.address, key=first["key"]
    )
    assert "5 out of 6" in at_desk.do("preview-mail", **order)["text"]
    assert office.envelopes == []


def test_the_zip_for_moodle(at_desk, sitting):
    headings = 'Identifier,"Full name","Email address",Status,Grade,"Maximum Grade"\n'
    worksheet = at_desk.upload("w.csv", headings + "Participant 7,Simulated,s2@example.org,,,100\n")
    (file,) = at_desk.do("moodle-sheets", worksheet=worksheet, workbooks_only=True)["files"]
    (name,) = ZipFile(io.BytesIO(at_desk.get("exported", file=file).content)).namelist()
    assert "_7_" in name
    assert name.endswith("s2.xlsx")
