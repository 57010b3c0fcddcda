"""Which student an id, an address and a name, written together, stand for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from marker.errors import printable
from marker.questions.course.student import Student
from marker.spreadsheets.answers.layouts import Identity
from marker.spreadsheets.formats.sheet import Cell, quoted
from marker.spreadsheets.tables.ids import id_fault, is_summary, match_key
from marker.spreadsheets.tables.roster import Roster
from marker.spreadsheets.tables.table import SHIFTED


class Claim(NamedTuple):
    """Whom some answers say they are from: one student, several that conflict, or nobody.

    `remark` is what a person should be told about that.
    """

    students: tuple[Student, ...]
    remark: str = ""


class Register:
    """The class. If it `is_open`, anyone with a sound id may join it."""

    def __init__(self, students: Sequence[Student], is_open: bool) -> None:
        self.roster, self.is_open = Roster(students), is_open
        self.joined: dict[str, Student] = {}

    def claim(self, identity: Identity) -> Claim:
        cell, roster = identity.student, self.roster
        typed = cell.text or identity.email
        if not match_key(typed):
            hint = roster.nearest(identity.name) if roster.named(identity.name) else ""
            return Claim((), f"these answers have no student id, so they were not marked.{hint}")
        by_id = roster.candidates(cell.text, stored_as_number=cell.decimal == ".")
        by_email, by_name = roster.candidates(identity.email), roster.named(identity.name)
        if by_id and by_email and not set(by_id) & set(by_email):
            return Claim(
                (*by_id, *by_email),
                f"the id {quoted(cell.text)} and the address {quoted(identity.email)}, which is "
                f"that of {quoted(by_email[0].id)}, belong to different students",
            )
        likely = by_id or by_email
        for evidence in (by_email, by_name):
            likely = [student for student in likely if student in evidence] or likely
        if len(likely) > 1:
            options = " or ".join(quoted(student.id) for student in likely[:3])
            return Claim(tuple(likely), f"{quoted(typed)} could be {options}")
        if not likely:
            return self._stranger(cell if cell.text else Cell(typed), identity)
        (student,) = likely
        # An address that the platform vouches for outweighs a name that was typed.
        if by_name and student not in by_name and not (by_id and by_email):
            return Claim(
                (student, *by_name),
                f"these answers carry the id of {quoted(student.id)}, but the name "
                f"{quoted(identity.name)} is that of {quoted(by_name[0].id)}",
            )
        if cell.text and not by_id:
            return Claim(
                (student,),
                f"{quoted(cell.text)} is not a student's id, so these answers were given to "
                f"{quoted(student.id)}, whose address is beside them.",
            )
        return Claim((student,))

    def _stranger(self, cell: Cell, identity: Identity) -> Claim:
        # "Max" with an address or a name beside it is a person.
        if is_summary(cell.text) and not ("@" in identity.email or identity.name.strip(" -")):
            return Claim((), f"{quoted(cell.text)} is not a student, so this row was skipped.")
        if not self.is_open or match_key(cell.text) == "anonymous":
            mend = self.roster.nearest(cell.text) or " Correct the id, or add the student."
            return Claim(
                (),
                f"{quoted(cell.text)} is not a student of this sitting, so these answers were not "
                f"marked.{mend} {identity.mend}".strip(),
            )
        # A row that has slipped sideways puts its answers in doubt, but its id comes first.
        if fault := id_fault(replace(cell, doubt="") if cell.doubt == SHIFTED else cell):
            return Claim((), f"{fault} These answers were not marked.")
        if not any(map(str.isalnum, cell.text)):
            return Claim((), f"{quoted(cell.text)} is no id, so these answers were not marked.")
        email = identity.email if "@" in identity.email else ""
        new = Student(*(printable(text[:200]) for text in (cell.text, identity.name, email)))
        return Claim((self.joined.setdefault(match_key(cell.text), new),))
