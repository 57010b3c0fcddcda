"""The names that people and platforms give to the columns that we need."""

import re
from collections.abc import Mapping, Sequence

from marker.spreadsheets.formats.sheet import Row

# How far down a sheet its headings are sought, counting only rows that hold something.
HEADING_DEPTH = 100

_STUDENT_NUMBERS = (
    "student id, student number, student no, student id number, student code, candidate number, "
    "candidate no, candidate id, id number, sis user id, registration number, reg no, "
    "matriculation number, matric no, matric number, matrikelnummer, roll number, roll no, "
    "exam number, university id, sis id, studentnummer, studentennummer, "
    "numéro étudiant, numéro d'étudiant, número de estudiante, matrícula, matricola, "
    "numero di matricola, opiskelijanumero, numer albumu, 学号, 学籍番号, 학번"
)
# The likeliest name comes first.
_SYNONYMS = {
    "student": f"{_STUDENT_NUMBERS}, candidate, students, sid, username, user id, sis login id, id",
    "name": "full name, student name, candidate name, names, namn, navn, naam",
    "first name": "first names, given name, given names, forename, forenames",
    "last name": "surname, family name",
    "email": (
        "email address, student email, mail, email adresse, adresse email, adresse de messagerie, "
        "correo electrónico, dirección de correo electrónico, e-post, e-postadress, "
        "e-postadresse, e-mailadres, courriel, indirizzo email, endereço de email, sähköposti"
    ),
    "group": "groups, tutorial group, tutor group, lab group, section, tutorial",
    "item": "label, item id, item label, items, question",
    "answer": "your answer, answers, typed, response",
    "unit": "units",
    "marks": "mark, points",
    "version": "version number, paper version, copy",
    "timestamp": (
        "completion time, submitted at, zeitstempel, fertigstellungszeit, horodateur, "
        "heure de fin, marca temporal, hora de finalización, tijdstempel, tijd van voltooien, "
        "informazioni cronologiche, ora di completamento, carimbo de data/hora, hora de conclusão"
    ),
}


def fold(heading: str) -> str:
    """A heading without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", heading[:200].casefold())


def _spellings(names: str) -> list[str]:
    return [fold(name) for name in names.split(",") if name]


_FOLDED_SYNONYMS = {column: _spellings(names) for column, names in _SYNONYMS.items()}
_FOLDED_NUMBERS = _spellings(_STUDENT_NUMBERS)


def find_columns(row: Row, columns: Sequence[str]) -> dict[str, list[int]]:
    """Where each named column stands, if this row is the headings. A repeated one has several."""
    present: dict[str, list[int]] = {}
    for index, cell in row.cells.items():
        present.setdefault(fold(cell.text), []).append(index)
    if _student_holds_names(present):
        present["name"] = present.pop("student")
    found = {column: present.pop(fold(column)) for column in columns if fold(column) in present}
    for column in columns:
        for spelling in _FOLDED_SYNONYMS.get(column, ()):
            if column not in found and spelling in present:
                found[column] = present.pop(spelling)
    return found


def is_bare_id(heading: str) -> bool:
    """Whether the heading says only 'id', which a platform also gives to numbers of its own."""
    return fold(heading) == "id"


def _student_holds_names(present: Mapping[str, list[int]]) -> bool:
    return (
        "student" in present
        and any(number in present for number in _FOLDED_NUMBERS)
        and not any(name in present for name in ("name", *_FOLDED_SYNONYMS["name"]))
    )
