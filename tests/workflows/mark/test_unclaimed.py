"""Nobody's marks change through a file that is not theirs."""

import random
import shutil
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest

from marker.questions.course.student import Student
from marker.sitting.store import open_store
from marker.spreadsheets.workbooks.answer_books import AnswerBox, student_workbook
from marker.workflows.exam import Exam
from marker.workflows.mark import unclaimed
from marker.workflows.mark.records import read_files, read_records, take_in
from tests.lecturer import RIGHT
from tests.spreadsheets.saving import zipped

NAMES = {"s01": "Simë Öne", "s02": "Sim O'Two", "s03": "Sim van Three", "s04": "Sim Four"}
WRONG = dict.fromkeys(RIGHT, "7")
KEY = [{"item": "Q1", "answer": 5}]


def issue(lecturer, named):
    lecturer.set_span(students=NAMES)
    if named:
        lecturer.table("class.csv", [{"student": id, "name": name} for id, name in NAMES.items()])
        lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv", "--no-documents")


def workbook(owner, answers, stamped=True, typed_id=None, extra=()):
    with open_store(Path("sitting")) as store:
        sitting = store.settings()["id"]
    boxes = [AnswerBox(label, "1", "Find it.", "", 1, "") for label in RIGHT]
    book = openpyxl.load_workbook(BytesIO(student_workbook("T", sitting, Student(owner), boxes)))
    for row, typed in enumerate(answers.values(), start=8):
        book.active[f"C{row}"] = typed
    if not stamped:  # as the first release wrote it
        book.active["A2"] = f"Marker sitting [{sitting}] T"
    if typed_id is not None:
        book.active["B3"] = typed_id
    if extra:
        sheet = book.create_sheet("More")
        for row in (["student", *RIGHT], *extra):
            sheet.append(row)
    book.save(stream := BytesIO())
    return stream.getvalue()


def hand_in(lecturer, files, *options):
    Path("in.zip").write_bytes(zipped(files))
    return lecturer.mark(None, "in.zip", *options)


def folder(id, anonymous=False):
    return f"{'Participant' if anonymous else NAMES[id]}_{int(id[1:]) + 10}_assignsubmission_file"


@pytest.mark.parametrize(
    ("path", "named"),
    [
        ("s02.xlsx", False),
        ("Sheet 3 - S02 (final).xlsx", False),
        ("s02/answers.xlsx", False),
        ("s02.zip", False),
        ("otwo_sim.xlsx", True),
        ("otwosim_4417_90210_s01.xlsx", True),
        ("Week 3_s02_attempt_2026-03-04-10-00-00_s01.xlsx", False),
        (f"{folder('s02')}/s01.xlsx", True),
        (f"{folder('s02')}_s01.xlsx", True),
        (f"{folder('s02')}/s01.xlsx", False),
        (f"{folder('s02', anonymous=True)}/s01.xlsx", True),
    ],
)
def test_answers_in_anothers_workbook_wait_for_a_person(lecturer, path, named):
    issue(lecturer, named)
    hand_in(lecturer, {"s01.xlsx": workbook("s01", RIGHT)})
    data = workbook("s01", RIGHT | {"Q1.stress": "7"}, stamped=False)
    data = zipped({"mine.xlsx": data}) if path.endswith(".zip") else data
    for _ in range(2):
        marked = hand_in(lecturer, {path: data})
        assert (marked.total("s01"), marked.total("s02")) == (6, None)
        assert marked.problems.count("marker assign sitting 1 STUDENT") == 1
    assert len(list(Path("sitting/unclaimed").iterdir())) == 1
    lecturer.run("assign", "sitting", 1, "s02")
    marked = hand_in(lecturer, {path: data})
    assert (marked.total("s01"), marked.total("s02")) == (6, 5)
    assert "marker assign" not in marked.problems


def test_a_changed_or_missing_id_is_weighed_against_the_stamp(lecturer):
    issue(lecturer, named=False)
    files = {"s03.xlsx": workbook("s02", WRONG, typed_id="s03")}
    marked = hand_in(lecturer, files | {"mine.xlsx": workbook("s04", RIGHT, typed_id="")})
    assert all(row["absent"] for row in marked.data["students"])
    assert "the id of 's03', but the workbook was issued to 's02'" in marked.problems
    lecturer.run("assign", "sitting", "s03.xlsx", "--discard")
    lecturer.run("assign", "sitting", "mine.xlsx", "s04")
    marked = lecturer.mark()
    assert [marked.total(id) for id in NAMES] == [None, None, None, 6]


@pytest.mark.parametrize("own", [RIGHT, {}])
def test_a_students_file_speaks_only_for_them(lecturer, own):
    issue(lecturer, named=False)
    lecturer.mark({"s03": RIGHT})
    data = workbook("s02", own, stamped=False, extra=[["s03", 0, 0, 0]])
    marked = hand_in(lecturer, {"mine.xlsx": data})
    assert (marked.total("s02"), marked.total("s03")) == (6 if own else None, 6)
    assert "the id of 's03', but they are in the workbook of 's02'" in marked.problems


@pytest.mark.parametrize("named", [True, False])
def test_one_workbook_in_two_folders(lecturer, named):
    issue(lecturer, named)
    data = workbook("s01", RIGHT)
    marked = hand_in(lecturer, {f"{folder(id)}/s01.xlsx": data for id in ("s01", "s02")})
    assert (marked.total("s01"), marked.total("s02")) == (6, None)
    assert folder("s02") in marked.problems


def test_a_student_may_hand_in_again_from_their_own_folder(lecturer):
    issue(lecturer, named=False)
    hand_in(lecturer, {f"{folder('s01', anonymous=True)}/a.xlsx": workbook("s01", WRONG)})
    marked = hand_in(lecturer, {f"{folder('s01', anonymous=True)}/b.xlsx": workbook("s01", RIGHT)})
    assert marked.total("s01") == 6


def test_a_lecturers_sheet_is_not_taken_for_a_students(lecturer):
    lecturer.set_span(students=["1", "2", "2026"])
    rows = [{"student": id, **RIGHT} for id in ("1", "2", "2026")]
    for name in ("1.csv", "answers 2026 (2).csv"):
        assert "assign" not in lecturer.mark(None, lecturer.table(name, rows), "--again").problems
    assert lecturer.mark().total("2") == 6


def test_a_whole_file_can_be_given_to_the_ids_that_it_carries(lecturer):
    issue(lecturer, named=False)
    name = lecturer.table("all but s01.csv", [{"student": id, **RIGHT} for id in ("s02", "s03")])
    assert lecturer.mark(None, name).total("s02") is None
    assert "numbered 1, 2" in lecturer.run("assign", "sitting", name, "s02", status=1).stderr
    assert "Did you mean" in lecturer.run("assign", "sitting", 1, "s002", status=1).stderr
    lecturer.run("assign", "sitting", name, "--as-typed")
    assert (lecturer.mark().total("s02"), lecturer.mark().total("s03")) == (6, 6)


@pytest.mark.parametrize(
    ("column", "first", "second"),
    [("email", "a@example.org", "b@example.org"), ("name", "Sim One", "Other Person")],
)
@pytest.mark.parametrize("together", [True, False])
def test_two_people_who_give_one_id_are_both_kept(lecturer, column, first, second, together):
    rows = [{"student": 1001, column: first, "Q1": 5}, {"student": 1001, column: second, "Q1": 9}]
    key = "--key", lecturer.table("key.csv", KEY)
    for number, part in enumerate([rows] if together else [rows[:1], rows[1:]]):
        marked = lecturer.mark(None, lecturer.table(f"form{number}.csv", part), *key)
    assert first in marked.problems
    assert second in marked.problems
    if together:
        lecturer.run("assign", "sitting", 1, "1001")
    lecturer.run("assign", "sitting", 1 + together, "1010")
    marked = lecturer.mark()
    assert (marked.total("1001"), marked.total("1010")) == (1, 0)


def test_answers_that_make_the_class_get_a_class_lists_checks(lecturer):
    strays = [
        "2.02401E+11",
        "2,02401E+11",
        "Overall average",
        "Total",
        "-",
        "Mittelwert",
        "Moyenne",
    ]
    rows = [{"student": id, "Q1": 5} for id in ("max7", "mean street", *strays)]
    marked = lecturer.mark(
        None, lecturer.table("a.csv", rows), "--key", lecturer.table("k.csv", KEY)
    )
    assert [row["student"] for row in marked.data["students"]] == ["max7", "mean street"]
    assert all(f"'{each}'" in marked.problems for each in strays)


def mixed_up(luck, named, round):
    """Each author's files, by path. Every file bears some true sign of who wrote it."""
    files = {}
    for author in luck.sample(list(NAMES), luck.randint(1, 4)):
        owner = luck.choice([author, author, *NAMES])
        answers = dict.fromkeys(RIGHT, f"{author[1:]}{round}")  # the answers give their author away
        extra = [[luck.choice(list(NAMES)), *answers.values()]] * (luck.random() < 0.25)
        data = workbook(owner, answers, luck.random() < 0.5, luck.choice([None, author]), extra)
        paths = [f"{author}.xlsx", f"{author}/{owner}.xlsx", f"{owner} from {author}.xlsx"]
        paths += [f"{folder(author)}/{owner}.xlsx", f"{NAMES[author]}.xlsx"] * named
        for path in luck.sample(paths, luck.choice([1, 1, 2])):
            files[path] = data
    return dict(luck.sample(list(files.items()), len(files)))


@pytest.mark.parametrize("named", [True, False])
def test_no_shuffling_gives_a_student_anothers_answers(lecturer, named):
    issue(lecturer, named)
    shutil.copy("sitting/sitting.db", "fresh.db")
    accepted = asked = 0
    for seed in range(25):
        luck = random.Random(seed)
        shutil.copy("fresh.db", "sitting/sitting.db")
        for round in range(2):
            Path("in.zip").write_bytes(zipped(mixed_up(luck, named, round)))
            with open_store(Path("sitting")) as store:
                exam, records = Exam(store), read_records(store)
                intake = read_files(exam, records, [Path("in.zip")])
                unclaimed.keep(store, intake.disputes)
                take_in(exam, records, intake, again=False)
                store.commit()
            for student, record in records.items():
                assert all(each.typed[:2] == student[1:] for each in record.answers.values())
            for dispute in intake.disputes:
                author = "s" + dispute.submission.answers["Q1.R"].text[:2]
                assert author in [each.id for each in dispute.candidates]
                assert dispute.reason.count("'s0") >= 2 or "the folder" in dispute.reason
            accepted, asked = accepted + len(intake.scripts), asked + len(intake.disputes)
    assert min(accepted, asked) > 30
