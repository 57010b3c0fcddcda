"""Exports of forms and quizzes. Every file is made up, in the layout that the platform uses."""

import csv
from datetime import datetime

import pytest

from marker.spreadsheets.answers.intake import Expected, read_answers
from marker.spreadsheets.tables.class_list import Student
from tests.spreadsheets.saving import text, xlsx

CLASS = [Student("1", email="a@example.org"), Student("2", email="b@example.org")]


def stored(cell):
    """What a spreadsheet makes of the text."""
    for kind in (float, datetime.fromisoformat):
        try:
            return kind(cell)
        except ValueError:
            pass
    return cell or None


@pytest.fixture(params=["csv", "xlsx"])
def read(request, tmp_path):
    def read(*lines, labels=("Q1",), students=CLASS, **expected):
        path = tmp_path / f"answers.{request.param}"
        if request.param == "csv":
            text(path, "\n".join(lines))
        else:
            xlsx(path, [[stored(cell) for cell in row] for row in csv.reader(lines)])
        intake = read_answers([path], Expected("sitting", students, labels, **expected))
        typed = {
            script.student.id: ["?" if c.doubt else c.text for c in script.answers.values()]
            for script in intake.scripts
        }
        return typed, "\n".join(problem.message for problem in intake.problems)

    return read


@pytest.mark.parametrize(
    "headings",
    [
        "Id,Starttid,Slutförandetid,E-post,Namn",
        "ID,Godzina rozpoczęcia,Godzina ukończenia,Adres e-mail,Nazwa",
        "ID,開始時刻,完了時刻,メール,名前",
        "ID,Время начала,Время выполнения,Почта,Имя",
    ],
)
def test_a_form_in_any_language_is_matched_by_address_and_the_last_sent_counts(read, headings):
    typed, told = read(
        f"{headings},Q1",
        "1,2026-03-04 09:00,2026-03-04 11:00,b@example.org,Sim B,20",
        "2,2026-03-04 09:10,2026-03-04 09:20,a@example.org,Sim A,10",
        "3,2026-03-04 10:00,2026-03-04 10:05,b@example.org,Sim B,30",
    )
    assert typed == {"1": ["10"], "2": ["20"]}
    assert "responded more than once" in told
    assert "not an item" not in told


@pytest.mark.parametrize("headings", ["ID,Email,Name", "id,Posta,Ad"])
def test_a_counter_beside_addresses_is_not_a_student(read, headings):
    typed, told = read(f"{headings},Q1", "1,b@example.org,,20", "2,a@example.org,,10", "3,,,30")
    assert typed == {"1": ["10"], "2": ["20"]}
    assert "have no address, so they were not marked" in told
    assert "rename it 'student'" in told


def test_a_long_table_has_a_counter_too(read):
    typed, _ = read("ID,Posta,item,answer", "1,b@example.org,Q1,20", "2,a@example.org,Q1,10")
    assert typed == {"1": ["10"], "2": ["20"]}


def test_an_anonymous_form_is_refused(read):
    typed, told = read(
        "Id,Aloitus,Valmistuminen,Posti,Nimi,Q1",
        "1,4.3.2026 9.00.00,4.3.2026 9.30.00,anonyymi,,20",
    )
    assert not typed
    assert "rename it 'student'" in told


@pytest.mark.parametrize(
    ("headings", "row", "student"),
    [
        ("ID,Q1", "2,5", "2"),
        ("ID,Email,Q1", "20260017,c@example.org,5", "20260017"),
        ("Timestamp,ID,Q1", "2026-03-04 09:00,20260017,5", "20260017"),
        ("ID,Q1,Handed in", "s07,5,2026-03-04 09:00", "s07"),
        ("student,Partner,Q1", "1,b@example.org,5", "1"),
    ],
)
def test_real_ids_are_kept(read, headings, row, student):
    assert read(headings, row, open_roster=True)[0] == {student: ["5"]}


def test_a_title_is_not_taken_for_the_headings(read):
    typed, told = read("Week 3,Q1", "Posta,Q1", "a@example.org,5", "b@example.org,6")
    assert (typed, told) == ({"1": ["5"], "2": ["6"]}, "")


def test_a_quizs_score_and_feedback_are_passed_over_in_any_language(read):
    typed, told = read(
        "Tidsstämpel,Användarnamn,Q1 Find R,Q1 Find R [Poäng],Poäng - Q1 Find R",
        "2026-03-04 09:00,a@example.org,18.4,0.00 / 1,0",
    )
    assert (typed, told) == ({"1": ["18.4"]}, "")


@pytest.mark.parametrize(
    "heading",
    [
        "{}: Reaction (2.0 pts)",
        "{} /2.00",
        "{} /2,00",
        "{} [Total Pts: 2 Score] |4711",
        "{} Points Grade <Numeric MaxPoints:2>",
        "{} [2 marks]",
        "{} (2 Punkte)",
        "{} (out of 2)",
        "{} score",
    ],
)
def test_scores_are_refused(read, heading):
    headings = f'Email,"{heading.format(1)}","{heading.format(2)}"'
    typed, told = read(headings, "a@example.org,2,0.5", "b@example.org,0,-", labels=["1", "2"])
    assert not typed
    assert "holds marks, not answers" in told


@pytest.mark.parametrize("heading", ["Q1 [2 marks]", "Q1 (2.0 pts)", "Q1 /2"])
@pytest.mark.parametrize("answer", ["18.4", "1.5 kN", "tension"])
def test_a_maximum_over_real_answers_is_harmless(read, heading, answer):
    assert read(f"student,{heading}", f"1,{answer}") == ({"1": [answer]}, "")


def test_a_small_answer_is_not_a_score(read):
    assert read("student,Q1 [2 marks]", "1,1.84", "2,2")[0] == {"1": ["1.84"], "2": ["2"]}


@pytest.mark.parametrize(
    ("heading", "label"), [("Z score", "z score"), ("Q1 grade", "Q1"), ("Q1 [pt]", "Q1")]
)
def test_an_answer_may_be_called_a_score(read, heading, label):
    assert read(f"student,{heading}", "1,2", labels=[label])[0] == {"1": ["2"]}


def test_a_forms_second_column_in_another_unit_is_an_answer(read):
    lines = "Timestamp,student,Q1,Q1 [N]", "2026-03-04 09:00,1,,500"
    assert read(*lines, units={"Q1": "kN"})[0] == {"1": ["500 N"]}


def test_a_score_beside_its_answer_is_not_read(read):
    assert read("student,Q1 Find R,Q1 score", "1,18.4,2")[0] == {"1": ["18.4"]}


def test_a_canvas_gradebook_is_refused(read):
    typed, told = read(
        "Student,ID,SIS User ID,Section,Q1 (4711)",
        ",,,,Manual Posting",
        "    Points Possible,,,,5.00",
        "Sim A,901,1,A,3.33",
        "Sim B,902,2,A,EX",
    )
    assert not typed
    assert "holds marks, not answers" in told


MOODLE = "Nachname,Vorname,E-Mail-Adresse,Status,Begonnen,Beendet,Bewertung/9.00"
ATTEMPT = "A,Sim,a@example.org,Beendet,4. März 2026 09:00,4. März 2026 09:30,7.00"


@pytest.mark.parametrize("labels", [["F 1", "F 2"], ["Q1.force"]])
def test_a_moodle_quizs_grades_are_refused(read, labels):
    typed, told = read(f"{MOODLE},F 1 /7.00,F 2 /2.00", f"{ATTEMPT},6.67,Offen", labels=labels)
    assert not typed
    assert "holds marks, not answers" in told


@pytest.mark.parametrize("label", ["1", "Q1", "Frage 1"])
def test_a_moodle_quizs_responses_are_refused_with_the_mend(read, label):
    typed, told = read(f"{MOODLE},Frage 1,Antwort 1", f"{ATTEMPT},Find R,18.4", labels=[label])
    assert not typed
    assert "Head each column of responses with its item's label" in told


def test_a_moodle_quizs_responses_are_read_once_they_are_headed(read):
    typed, told = read(
        f"{MOODLE},Q1,Q2", f"{ATTEMPT},18.4,Teil 1: 5; Teil 2: 6", labels=["Q1", "Q2"]
    )
    assert typed == {"1": ["18.4", "?"]}
    assert "Q1" not in told


@pytest.mark.parametrize("labels", [("Q1", "n"), ("2", "1")])
def test_canvas_student_analysis(read, labels):
    first, second = labels
    typed, told = read(
        "name,id,sis_id,section,section_id,section_sis_id,submitted,attempt,"
        f"101: {first} Find R,1.0,102: <p>{second} Count</p>,2.0,n correct,n incorrect,score",
        "Sim A,2,1,A,7,,2026-03-04 10:00:00 UTC,2,18.4,1.0,3,0.0,1,1,1.0",
        "Sim A,2,1,A,7,,2026-03-04 09:00:00 UTC,1,11,0.0,3,0.0,0,2,0.0",
        "Sim B,1,2,A,7,,2026-03-04 09:00:00 UTC,1,12,0.0,4,2.0,1,1,2.0",
        labels=labels,
    )
    assert typed == {"1": ["18.4", "3"], "2": ["12", "4"]}
    assert "not an item" not in told


def test_canvas_own_id_is_not_a_students(read):
    typed, told = read(
        "name,id,section,submitted,101: Q1 Find R,1.0",
        "Sim A,48213,A,2026-03-04 10:00:00 UTC,18.4,1.0",
        open_roster=True,
    )
    assert not typed
    assert "rename it 'student'" in told


def test_serial_numbers_are_times_where_a_form_has_its_times(read):
    typed, _ = read(
        "Id,Alku,Loppu,Posti,Q1",
        "1,46085.40,46085.52,a@example.org,5",
        "2,46085.45,46085.46,a@example.org,6",
    )
    assert typed == {"1": ["5"]}


def test_data_beside_the_answers_are_neither_items_nor_strays(read):
    lines = "student,d [mm],T [degC],D in all", "1,12,20,24"
    assert read(*lines, labels=["D"], data=["d"]) == ({"1": ["24"]}, "")
