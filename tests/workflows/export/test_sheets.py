"""The zip that hands out the sheets in Moodle."""

from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

HEADINGS = 'Identifier,"Full name","Email address",Status,Grade,"Maximum Grade"\n'
EXPORT = ("export", "sheets", "sitting", "worksheet.csv", "--out", "sheets.zip")


@pytest.fixture(autouse=True)
def sitting(lecturer):
    lecturer.set_span(students=["s1"])
    lecturer.table(
        "class.csv", [{"student": f"s{n}", "email": f"s{n}@example.org"} for n in (1, 2, 3)]
    )
    lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv", "--no-documents")


def worksheet(lecturer, *rows):
    lines = [f'"Participant {n}","{name}",{email},,,100.00\n' for n, name, email in rows]
    lecturer.write("worksheet.csv", HEADINGS + "".join(lines))


def as_moodle_takes_it():
    """Moodle splits a folder's name at underscores: a name, the participant, and the plugin."""
    files = {}
    with ZipFile("sheets.zip") as archive:
        for path in archive.namelist():
            folder, name = path.split("/")
            _, participant, *plugin = folder.split("_", 4)
            assert plugin == ["assignsubmission", "file", ""] and name[0] not in ".~"
            files.setdefault(int(participant), {})[name] = archive.read(path)
    return files


def test_each_participant_gets_their_own(lecturer):
    rows = (8, "Sim_2/Two", "S2@example.org"), (2, ".Simé", "s1@example.org")
    worksheet(lecturer, *rows, (5, "Other", "x@example.org"))
    warned = lecturer.run(*EXPORT).stderr
    files = as_moodle_takes_it()
    assert {n: list(own) for n, own in files.items()} == {
        2: ["s1.pdf", "s1.xlsx"],
        8: ["s2.pdf", "s2.xlsx"],
    }
    assert openpyxl.load_workbook(BytesIO(files[8]["s2.xlsx"])).active["B3"].value == "s2"
    assert "'s3' is not in the gradebook by id or e-mail, so they get no sheet" in warned
    assert "'x@example.org' is not in this sitting" in warned
    lecturer.run(*EXPORT, "--workbooks-only")
    assert list(as_moodle_takes_it()[2]) == ["s1.xlsx"]


def test_a_number_that_two_rows_have_is_nobodys(lecturer):
    worksheet(lecturer, *((min(n, 2), "Sim", f"s{n}@example.org") for n in (1, 2, 3)))
    assert lecturer.run(*EXPORT).stderr.count("no participant number of their own") == 2
    assert list(as_moodle_takes_it()) == [1]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("Identifier,Status,Grade\nParticipant 11,,\n", "anonymous"),
        ("First name,Last name,Email address\nA,B,s1@example.org\n", "not a grading worksheet"),
        ("student,name,email\ns1,Sim,s1@example.org\n", "not a grading worksheet"),
        (f"{HEADINGS}Participant 1,X,x@example.org,,,100\n", "none of this sitting's students"),
    ],
)
def test_a_file_that_does_not_say_whose_each_folder_is(lecturer, text, error):
    lecturer.write("worksheet.csv", text)
    assert error in lecturer.run(*EXPORT, status=1).stderr
    assert not (lecturer.folder / "sheets.zip").exists()
