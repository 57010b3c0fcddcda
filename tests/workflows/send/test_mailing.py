"""Each student gets their own message, once."""

from email import message_from_bytes, policy

import pytest

import marker
from marker.workflows.send import mailing, record
from marker.workflows.send.smtp import Server

LINKS = ("send", "sitting", "links", "--url", "https://exams.example.org")
ONE, TWO, THREE = ([f"s{n}@example.org"] for n in (1, 2, 3))


def statuses(lecturer):
    return [(row["student"], row["status"]) for row in lecturer.read("sitting/private/sent.csv")]


def test_each_gets_their_own_link_and_only_once(lecturer, enrol, office):
    enrol(paper="due: 2030-03-01 17:00\ntimezone: Europe/London")
    lecturer.run("extend", "sitting", "s2", "--due", "2030-03-04 09:00")
    first = lecturer.run(*LINKS, *office.options, "--note", "Ask me on Friday.")
    assert "Sent 3 of 3 messages" in first.stdout and not first.stderr
    assert office.recipients == [ONE, TWO, THREE]
    links = [row["link"] for row in lecturer.read("sitting/private/links.csv")]
    bodies = [each.get_content() for each in office.messages]
    assert [[link for link in links if link in body] for body in bodies] == [[x] for x in links]
    assert "Friday 1 March 2030 at 17:00" in bodies[0] and "Monday 4 March 2030" in bodies[1]
    assert bodies[2].strip().endswith("Ask me on Friday.")
    assert "Already sent to 3 students" in lecturer.run(*LINKS, *office.options).stdout
    assert len(office.envelopes) == 3
    assert statuses(lecturer) == [("s1", "sent"), ("s2", "sent"), ("s3", "sent")]
    assert "/s/" not in (lecturer.folder / "sitting/private/sent.csv").read_text()


def test_a_new_link_or_address_is_a_new_message(lecturer, enrol, office):
    enrol()
    lecturer.run(*LINKS, *office.options)
    link = marker.revoke("sitting", "s2")
    enrol(("s3", "Simulated 3", "mended@example.org"))
    lecturer.run(*LINKS, *office.options)
    assert sorted(office.recipients[3:]) == [["mended@example.org"], TWO]
    (revised,) = [each for each in office.messages if "(updated)" in each["Subject"]]
    assert link in revised.get_content() and "replaces" in revised.get_content()


def test_again_and_student(lecturer, enrol, office):
    enrol()
    lecturer.run(*LINKS, *office.options, "--student", "S3", "--student", "s3@example.org")
    lecturer.run(*LINKS, *office.options, "--student", "s3")
    assert office.recipients == [THREE]
    lecturer.run(*LINKS, *office.options, "--student", "s3", "--again")
    assert office.recipients == [THREE, THREE]
    error = lecturer.run(*LINKS, *office.options, "--student", "s33", status=1).stderr
    assert "no student 's33'" in error and len(office.envelopes) == 2


@pytest.mark.parametrize(("typed", "sent"), [("y\n", 3), ("n\n", 0), ("\n", 0), ("", 0)])
def test_it_shows_a_message_and_asks(enrol, office, typed, sent):
    from click.testing import CliRunner

    from marker.cli import main

    enrol()
    result = CliRunner().invoke(main, [*LINKS, *office.options[:-1]], input=typed)
    assert "To: s1@example.org" in result.stdout and "Dear Simulated 1" in result.stdout
    assert (len(office.envelopes), result.exit_code) == (sent, 0 if sent else 1)
    assert ("add --yes" in result.stderr) == (typed == "")


def test_writing_files_is_not_sending(lecturer, enrol, office):
    enrol()
    lecturer.run(*LINKS, "--out", "mail", "--from", "Dr Tütor, Civil <tutor@example.org>")
    data = (lecturer.folder / "mail/s2-links.eml").read_bytes()
    message = message_from_bytes(data, policy=policy.default)
    assert message["To"] == "s2@example.org"
    assert [each.display_name for each in message["From"].addresses] == ["Dr Tütor, Civil"]
    assert marker.sent("sitting").empty
    lecturer.run(*LINKS, *office.options, "--student", "s1")
    assert office.recipients == [ONE]
    warned = lecturer.run(*LINKS, "--out", "mail", "--from", "tutor@example.org").stderr
    assert "s1-links.eml: is left from before" in warned and "s2-links" not in warned


def test_nobody_gets_anothers(lecturer, enrol, office):
    bad = ["", "s2", "a@example.org, b@example.org", "a@example.org\nBcc: b@example.org"]
    bad += ["A <a@example.org>", "a%example.net@example.org", "=?utf-8?q?b?=@example.org"]
    bad += ["a@straße.example.org", "twin@example.org", "TWIN@example.org"]
    enrol(("s1", "", "o'neil+x@example.org"), *((f"b{n}", "", e) for n, e in enumerate(bad)))
    warned = lecturer.run(*LINKS, *office.options).stderr
    assert office.recipients == [["o'neil+x@example.org"]]
    assert all(f"'b{n}' is left out" in warned for n in range(len(bad)))
    assert "they share twin@example.org with 'b9'" in warned
    lecturer.run(*LINKS, *office.options, "--student", "b8", status=1)
    assert len(office.envelopes) == 1


@pytest.mark.parametrize(
    "text",
    [
        "Sim\r\nBcc: b@example.org\r\n.\r\nRCPT TO:<b@example.org>",
        "Sim <b@example.org>, Žofie\u2028Cc: b@example.org",
        "=?utf-8?q?Sim=0D=0ABcc=3A_b=40example=2Eorg?=",
    ],
)
def test_a_name_or_title_adds_no_header(lecturer, enrol, office, text):
    enrol(("s1", text, "s1@example.org"), paper=f"title: {text!a}".replace("'", '"'))
    lecturer.run("send", "sitting", "sheets", *office.options, "--note", text)
    assert office.recipients == [ONE]
    (message,) = office.messages
    assert sorted(message) == [
        *("Auto-Submitted", "Content-Type", "Date", "From", "MIME-Version", "Message-ID"),
        *("Subject", "To"),
    ]
    assert message["To"] == "s1@example.org" and message["Subject"].endswith("your sheet")


@pytest.mark.parametrize(
    "sender", ["me", "a@example.org, b@example.org", "A\nBcc: x <a@example.org>", ""]
)
def test_a_bad_sender(lecturer, enrol, sender):
    enrol()
    error = lecturer.run(*LINKS, "--out", "mail", "--from", sender, status=1).stderr
    assert "is not one e-mail address" in error


@pytest.mark.parametrize("url", [None, "http://localhost:8400", "http://[::1]:8400"])
def test_a_link_to_this_computer_draws_a_warning(lecturer, enrol, url):
    enrol()
    options = ("--out", "mail", "--from", "tutor@example.org", *(("--url", url) if url else ()))
    assert "only on this computer" in lecturer.run("send", "sitting", "links", *options).stderr


@pytest.mark.parametrize(("stage", "reply"), [("RCPT", "550 No such user"), ("DATA", "452 Full")])
def test_a_refusal_is_named_and_tried_next_time(lecturer, enrol, office, stage, reply):
    enrol()
    office.at[stage, "s2@example.org"] = reply
    result = lecturer.run(*LINKS, *office.options, status=1)
    assert "'s2' was not sent theirs" in result.stderr and reply in result.stderr
    assert office.recipients == [ONE, THREE]
    lecturer.run(*LINKS, *office.options)
    assert office.recipients == [ONE, THREE, TWO]
    assert [status for id, status in statuses(lecturer) if id == "s2"] == ["failed", "sent"]


@pytest.mark.parametrize("reply", ["drop", "421 Too many messages"])
def test_a_connection_lost_between_messages_is_made_again(lecturer, enrol, office, reply):
    enrol()
    office.at["RCPT", "s2@example.org"] = reply
    lecturer.run(*LINKS, *office.options)
    assert office.recipients == [ONE, TWO, THREE]


def test_a_message_that_was_not_answered_is_not_repeated(lecturer, enrol, office):
    enrol()
    office.at["DATA", "s2@example.org"] = "drop"
    warned = lecturer.run(*LINKS, *office.options, status=1).stderr
    assert "connection was lost" in warned and "the 1 message not yet sent" in warned
    assert "'s2' may or may not" in lecturer.run(*LINKS, *office.options, status=1).stderr
    assert office.recipients == [ONE, TWO, THREE]
    lecturer.run(*LINKS, *office.options, "--again", "--student", "s2")
    assert not lecturer.run(*LINKS, *office.options).stderr
    assert office.recipients == [ONE, TWO, THREE, TWO]


def test_a_crash_before_the_outcome_is_recorded(lecturer, enrol, office, monkeypatch):
    def crash(*arguments):
        raise KeyboardInterrupt

    enrol()
    with monkeypatch.context() as patch:
        patch.setattr(record, "end", crash)
        lecturer.run(*LINKS, *office.options, status=1)
    assert "'s1' may or may not" in lecturer.run(*LINKS, *office.options, status=1).stderr
    assert office.recipients == [ONE, TWO, THREE]
    assert statuses(lecturer) == [("s1", "unknown"), ("s2", "sent"), ("s3", "sent")]


def test_two_commands_at_once_send_nothing_twice(lecturer, enrol, office):
    enrol()
    sitting, server = lecturer.folder / "sitting", Server("127.0.0.1", office.port)
    first, second = (mailing.prepare(sitting, "links", "tutor@example.org") for _ in range(2))
    others = []
    outcome = mailing.send(
        first, server, lambda *_: others.extend(mailing.send(second, server).done)
    )
    assert (outcome.done, others) == (["s1"], ["s2", "s3"])
    assert office.recipients == [ONE, TWO, THREE]


def test_from_python(enrol, office, monkeypatch):
    enrol()
    pauses = []
    monkeypatch.setattr(mailing.time, "sleep", pauses.append)
    options = {"sender": "tutor@example.org", "smtp": office.address}
    assert marker.send("sitting", "links", students=[], **options).students == []
    assert marker.send("sitting", "links", students="s2", **options).students == ["s2"]
    done = marker.send("sitting", "links", per_minute=30, **options)
    assert (done.students, done.finished, pauses) == (["s1", "s3"], True, [2])
    assert list(marker.sent("sitting").message_id) == [m["Message-ID"] for m in office.messages]
