"""Sheets and feedback are the student's own, and up to date."""

import shutil
from io import BytesIO

import openpyxl
from pypdf import PdfReader

from marker.marking.result import Answer
from marker.sitting.online import now, open_online
from tests.lecturer import RIGHT

SHEETS, FEEDBACK = ("send", "sitting", "sheets"), ("send", "sitting", "feedback")


def attached(message):
    return {part.get_filename(): part.get_content() for part in message.iter_attachments()}


def text_of(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(BytesIO(pdf)).pages).split())


def body(message):
    return message.get_body().get_content()


def test_sheets_are_their_own_even_if_the_files_were_mixed_up(lecturer, enrol, office):
    enrol()
    lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv")
    folder = lecturer.folder / "sitting/students"
    issued = {path.name: path.read_bytes() for path in folder.iterdir()}
    shutil.copy(folder / "s1.pdf", folder / "s2.pdf")
    (folder / "s3.xlsx").unlink()
    assert "s2.pdf: has been edited" in lecturer.run(*SHEETS, *office.options).stderr
    for id, message in zip(("s1", "s2", "s3"), office.messages, strict=True):
        files = attached(message)
        assert files == {name: issued[name] for name in (f"{id}.pdf", f"{id}.xlsx")}
        assert f"({id})" in text_of(files[f"{id}.pdf"])
        assert openpyxl.load_workbook(BytesIO(files[f"{id}.xlsx"])).active["B3"].value == id


def test_only_a_changed_question_makes_a_new_sheet(lecturer, enrol, office):
    enrol()
    update = ("generate", "paper.yaml", "sitting", "--class", "class.csv", "--update")
    lecturer.run(*SHEETS, *office.options, "--student", "s1")
    lecturer.edit("rubrics/span.yaml", "25%", "50%")
    lecturer.run(*update, "--no-documents")
    assert "Already sent" in lecturer.run(*SHEETS, *office.options, "--student", "s1").stdout
    lecturer.edit("question_bank/span.py", "Find a reaction", "Find the left reaction")
    assert "span has changed" in lecturer.run(*SHEETS, *office.options, "--student", "s1").stderr
    lecturer.run(*update, "--no-documents")
    lecturer.run(*SHEETS, *office.options, "--student", "s1")
    assert "left reaction" in text_of(attached(office.messages[1])["s1.pdf"])


def test_a_paper_that_is_not_open_or_not_over_draws_a_warning(lecturer, enrol):
    enrol(("s1", "", "s1@example.org"), paper="opens: 2099-01-01\ndue: 2099-02-01\ntimezone: UTC")
    options = ("--out", "mail", "--from", "tutor@example.org")
    assert "can be read at once" in lecturer.run(*SHEETS, *options).stderr
    lecturer.mark({"s1": RIGHT})
    assert "holds worked solutions" in lecturer.run(*FEEDBACK, *options).stderr


def test_feedback_goes_again_only_to_those_whose_marks_changed(lecturer, enrol, office):
    enrol()
    assert "has no marks yet" in lecturer.run(*FEEDBACK, *office.options, status=1).stderr
    lecturer.mark({"s1": RIGHT, "s2": RIGHT | {"Q1.stress": "7"}})
    assert "'s3' is left out: they are absent" in lecturer.run(*FEEDBACK, *office.options).stderr
    assert "6 out of 6" in body(office.messages[0]) and "5 out of 6" in body(office.messages[1])
    lecturer.run("decide", "sitting", "s2", "Q1.stress", "0.5", "--comment", "Nearly.")
    lecturer.run(*FEEDBACK, *office.options)
    assert office.recipients[2:] == [["s2@example.org"]]
    pdf = text_of(attached(office.messages[2])["s2-feedback.pdf"])
    assert "5.5 out of 6" in pdf and "Nearly." in pdf and "(s2)" in pdf
    lecturer.run("decide", "sitting", "s2", "Q1.stress", "0.5", "--comment", "Check units.")
    lecturer.run(*FEEDBACK, *office.options)
    assert office.recipients[3:] == [["s2@example.org"]]


def test_provisional_feedback_waits_or_says_so(lecturer, enrol, office):
    enrol()
    lecturer.mark({"s1": RIGHT, "s2": RIGHT | {"Q1.stress": "a hundred or so"}})
    assert "it has 1 answer in review" in lecturer.run(*FEEDBACK, *office.options).stderr
    assert office.recipients == [["s1@example.org"]]
    lecturer.run(*FEEDBACK, *office.options, "--provisional")
    assert "provisional" in office.messages[1]["Subject"] and "provisional" in body(
        office.messages[1]
    )
    lecturer.review({("s2", "Q1.stress"): {"marks": 0}})
    assert "has been edited" in lecturer.run(*FEEDBACK, *office.options, status=1).stderr
    lecturer.mark()
    lecturer.run(*FEEDBACK, *office.options)
    assert office.recipients[2:] == [["s2@example.org"]]
    assert "provisional" not in body(office.messages[2])


def test_feedback_waits_for_work_and_extensions_that_are_not_yet_marked(lecturer, enrol, office):
    enrol(paper="due: 2020-01-01\ntimezone: UTC\nlate: 50%")
    lecturer.run("send", "sitting", "links", "--out", "mail", "--from", "tutor@example.org")

    def save(student, label):
        with open_online(lecturer.folder / "sitting") as online:
            online.save(student, {label: Answer(RIGHT[label])}, now().replace(2020, 6, 1))

    for student in ("s1", "s2", "s3"):
        save(student, "Q1.R"), save(student, "Q1.M")
    lecturer.mark()
    save("s2", "Q1.stress")
    assert "newer than its marks" in lecturer.run(*FEEDBACK, *office.options, status=1).stderr
    lecturer.mark()
    lecturer.run("extend", "sitting", "s3", "--due", "2099-01-01")
    assert "newer than its marks" in lecturer.run(*FEEDBACK, *office.options, status=1).stderr
    lecturer.mark()
    assert "extension runs until" in lecturer.run(*FEEDBACK, *office.options).stderr
    assert len(office.messages) == 2
    lecturer.run("extend", "sitting", "s3", "--due", "2021-01-01")
    lecturer.mark()
    lecturer.run(*FEEDBACK, *office.options)
    first, second, third = map(body, office.messages)
    assert "2 out of 6, after losing 3" in first
    assert "3 out of 6" in second and "5 out of 6." in third
