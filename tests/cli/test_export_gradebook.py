import zipfile
from io import BytesIO

import pytest
from pypdf import PdfReader

from tests.lecturer import RIGHT
from tests.spreadsheets.saving import members_of

ANSWERS = {"s1": RIGHT, "s2": {"Q1.R": "30"}}  # 6 and 2 marks, out of 6
MOODLE = "First name,Last name,ID number,Assignment: Week 1 (Real)\nA,Sim,s1,{}\nB,Sim,s2,{}\n"
WORKSHEET = (
    "Identifier,Full name,ID number,Grade,Maximum grade,Grade can be changed\n"
    "Participant 71,Simulated A,s1,{},30.00,Yes\nParticipant 72,Simulated B,s2,{},30.00,Yes\n"
)
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (9)\n    Points Possible,,,,,12.00\n"
    '"Sim, A",1,s1,a,S,{}\n"Sim, B",2,s2,b,S,{}\n'
)
BLACKBOARD = (
    "Last Name\tFirst Name\tUsername\tStudent ID\tWeek 1 [Total Pts: 60 Score] |7\r\n"
    "Sim\tA\ta\ts1\t{}\r\nSim\tB\tb\ts2\t{}\r\n"
)


def fill(lecturer, download, *options, encoding="utf-8", status=0):
    (lecturer.folder / "in.csv").write_bytes(download.format("", "").encode(encoding))
    arguments = ("export", "gradebook", "sitting", "in.csv", "--out", "out.csv", *options)
    return lecturer.run(*arguments, status=status)


def feedback(lecturer):
    files = members_of((lecturer.folder / "out-feedback.zip").read_bytes())
    return {name: PdfReader(BytesIO(pdf)).pages[0].extract_text() for name, pdf in files.items()}


@pytest.mark.parametrize(
    ("download", "encoding", "options", "grades", "platform"),
    [
        (MOODLE, "utf-8", ("--out-of", 100), ("100.00", "33.33"), "Moodle gradebook"),
        (WORKSHEET, "utf-8-sig", (), ("30.00", "10.00"), "Moodle grading worksheet"),
        (CANVAS, "utf-8", (), ("12.00", "4.00"), "Canvas"),
        (BLACKBOARD, "utf-16", (), ("60.00", "20.00"), "Blackboard"),
    ],
)
def test_each_platform(lecturer, download, encoding, options, grades, platform):
    lecturer.set_span()
    lecturer.mark(ANSWERS | {"s3": RIGHT})
    result = fill(lecturer, download, *options, encoding=encoding)
    assert (lecturer.folder / "out.csv").read_bytes() == download.format(*grades).encode(encoding)
    assert result.stdout.startswith(f"{platform}: ")
    assert "'s3' is not in the gradebook" in result.stderr
    assert (lecturer.folder / "out-feedback.zip").exists() == (download is WORKSHEET)


def test_provisional_marks_are_refused_unless_asked_for(lecturer):
    lecturer.set_span(written=True)
    assert "has no marks yet" in fill(lecturer, CANVAS, status=1).stderr
    lecturer.mark({"s1": RIGHT | {"Q1.why": "By symmetry."}})
    assert "provisional, with 1 in review" in fill(lecturer, CANVAS, status=1).stderr
    assert not (lecturer.folder / "out.csv").exists()
    assert "may yet rise: s1." in fill(lecturer, CANVAS, "--provisional").stderr
    assert lecturer.read("out.csv")[1]["Week 1 (9)"] == "9.00"


def test_the_download_is_never_overwritten(lecturer):
    lecturer.set_span()
    lecturer.mark(ANSWERS)
    assert "the download itself" in fill(lecturer, CANVAS, "--out", "in.csv", status=1).stderr


def test_a_worksheet_gives_the_folders_of_the_feedback_zip(lecturer):
    lecturer.set_span()
    lecturer.mark(ANSWERS)
    fill(lecturer, WORKSHEET)
    first, second = feedback(lecturer).items()
    assert first[0].startswith("Simulated A_71_assignsubmission_file") and "s1" in first[1]
    assert second[0].startswith("Simulated B_72_assignsubmission_file") and "s2" in second[1]


def test_feedback_goes_back_to_the_folder_that_was_submitted(lecturer):
    lecturer.set_span()
    folder = "Simulated B_905_assignsubmission_file"
    with zipfile.ZipFile(lecturer.folder / "all.zip", "w") as archive:
        archive.writestr(f"{folder}/mine.csv", "student,Q1.R\ns2,30\n")
    lecturer.mark(None, "all.zip")
    assert "out-feedback.zip" in fill(lecturer, MOODLE).stdout
    ((name, text),) = feedback(lecturer).items()
    assert name == f"{folder}/feedback.pdf" and "s2" in text


def test_an_anonymous_worksheet_is_filled_from_its_zip(lecturer):
    lecturer.set_span()
    folder = "Participant_11_assignsubmission_file"
    with zipfile.ZipFile(lecturer.folder / "all.zip", "w") as archive:
        archive.writestr(f"{folder}/mine.csv", "student,Q1.R\ns2,30\n")
    lecturer.mark(None, "all.zip")
    download = "Identifier,Grade,Maximum Grade\nParticipant 1,,30.00\nParticipant 11,{},30.00\n"
    fill(lecturer, download)
    assert (lecturer.folder / "out.csv").read_text() == download.format("10.00")
    ((name, text),) = feedback(lecturer).items()
    assert name == f"{folder}/feedback.pdf" and "s2" in text


def test_a_regrade_needs_a_fresh_download(lecturer):
    lecturer.set_span()
    lecturer.mark(ANSWERS)
    first = fill(lecturer, WORKSHEET)
    assert "download it afresh" in first.stdout and "filled in before" not in first.stderr
    assert "filled in before" in fill(lecturer, WORKSHEET).stderr
    fresh = fill(lecturer, MOODLE).stderr
    assert "filled in before" not in fresh and "out-feedback.zip: is left from an earlier" in fresh


def test_a_feedback_zip_over_the_upload_limit(lecturer, monkeypatch):
    lecturer.set_span()
    lecturer.mark(ANSWERS)
    assert "upload limit" not in fill(lecturer, WORKSHEET).stderr
    monkeypatch.setattr("marker.workflows.export.upload_limit.UPLOAD_LIMIT", 1000)
    assert "split its folders" in fill(lecturer, WORKSHEET).stderr
