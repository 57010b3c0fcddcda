"""Which row of a gradebook, and which of Moodle's folders, is each student's."""

from collections.abc import Iterable, Mapping, Sequence

from marker.questions.course.student import Student
from marker.spreadsheets.formats.sheet import quoted
from marker.spreadsheets.gradebooks.download import Download
from marker.spreadsheets.gradebooks.platforms import Gradebook, moodle_folder
from marker.spreadsheets.owners.origins import Folder
from marker.spreadsheets.tables.ids import match_key
from marker.spreadsheets.tables.roster import Roster

Note = tuple[str, str]  # a place in the file, and what to check there


class Matching:
    """`submitted` has each student with a mark, and the Moodle folders that their work came from.

    `rows` and `folders` hold only what is certain. Everything else is explained in `notes`.
    When `handing_out` sheets, `submitted` is the whole class.
    """

    def __init__(
        self,
        book: Gradebook,
        download: Download,
        submitted: Mapping[Student, Sequence[str]],
        absent: Sequence[Student],
        handing_out: bool = False,
    ) -> None:
        self._handing_out = handing_out
        self._book, self._download = book, download
        self._roster = Roster([*submitted, *absent])
        self._sent = {student: _by_number(folders) for student, folders in submitted.items()}
        self._senders: dict[str, list[Student]] = {}
        for student, folders in self._sent.items():
            for number in folders:
                self._senders.setdefault(number, []).append(student)
        self.notes: list[Note] = []
        self.rows = self._match_rows()
        self.folders = self._row_folders() if book.is_worksheet else self._submitted_folders()

    def _names(self, row: int) -> list[str]:
        cells = self._download.rows[row]
        return [cells[index] for index in self._book.identifiers if cells[index]]

    def folder(self, row: int) -> str:
        if not self._book.is_worksheet:
            return ""
        return moodle_folder(self._download.rows[0], self._download.rows[row])

    def _who(self, row: int) -> str:
        return " / ".join(map(quoted, self._names(row) or self._download.rows[row][:1]))

    def _match_rows(self) -> dict[Student, int]:
        found: dict[Student, list[int]] = {student: [] for student in self._sent}
        for row in self._book.student_rows:
            if student := self._student_of(row):
                found[student].append(row)
        matched = {}
        for student, rows in found.items():
            rows = [row for row in rows if self._is_exactly(row, student)] or rows
            if len(rows) == 1:
                matched[student] = rows[0]
            else:
                why = self._without_a_row(student, rows)
                so = "they get no sheet" if self._handing_out else "their mark was not entered"
                self.notes.append(("", f"{quoted(student.id)} {why}, so {so}."))
        return matched

    def _is_exactly(self, row: int, student: Student) -> bool:
        own = {match_key(student.id), match_key(student.email)}
        return any(match_key(name) in own for name in self._names(row))

    def _student_of(self, row: int) -> Student | None:
        if names := self._names(row):
            meant = [found for name in names if (found := self._roster.candidates(name))]
        else:
            meant = [self._senders.get(folder_number(self.folder(row)), [])]
        possible = list(dict.fromkeys(student for found in meant for student in found))
        agreed = [student for student in possible if all(student in found for found in meant)]
        if len(agreed) == 1 and agreed[0] in self._sent:
            return agreed[0]
        why = "is not in this sitting" if self._handing_out else "has no mark in this sitting"
        if possible and len(agreed) != 1:
            why = f"could be more than one student ({_ids(possible)})"
        message = f"{self._who(row)} {why}, so the row was left alone."
        if names and (senders := self._senders.get(folder_number(self.folder(row)))):
            message += f" Its folder held the work of {_ids(senders)}."
        self.notes.append((self._download.place(row), message))
        return None

    def _without_a_row(self, student: Student, rows: Sequence[int]) -> str:
        if rows:
            places = (f"{self._download.place(row)} ({self._who(row)})" for row in rows)
            return f"is at both {' and '.join(places)}"
        if self._book.identifiers:
            return "is not in the gradebook by id or e-mail"
        return "has no row that only their work came from"

    def _row_folders(self) -> dict[str, str]:
        folders = {}
        for student, row in self.rows.items():
            folder, sent = self.folder(row), self._sent[student]
            number = folder_number(folder)
            if not number:
                continue
            folders[student.id] = sent.get(number, folder)  # as Moodle spelt it, if that is known
            if clash := self._clash(student, number):
                message = (
                    f"{quoted(student.id)} has the folder {quoted(folders[student.id])}, but "
                    f"{clash}. Check whose work it is before you upload."
                )
                self.notes.append((self._download.place(row), message))
        return folders

    def _submitted_folders(self) -> dict[str, str]:
        if not self._book.is_moodle:
            return {}
        folders = {}
        for student, sent in self._sent.items():
            if not sent:
                continue
            number, folder = next(iter(sent.items()))
            if clash := self._clash(student, number):
                message = (
                    f"{quoted(student.id)} is left out of the feedback zip: they have work from "
                    f"{quoted(folder)}, but {clash}. Fill in the assignment's grading worksheet, "
                    "which says whose each folder is."
                )
                self.notes.append(("", message))
            else:
                folders[student.id] = folder
        return folders

    def _clash(self, student: Student, number: str) -> str:
        """What speaks against the folder with this number being the student's."""
        clashes = [
            f"work marked as theirs came from {quoted(folder)}"
            for other, folder in self._sent[student].items()
            if other != number
        ]
        if others := [each for each in self._senders.get(number, []) if each != student]:
            clashes.insert(0, f"that folder held the work of {_ids(others)}")
        return ", and ".join(clashes)


def folder_number(folder: str) -> str:
    found = Folder.of(folder)
    return found.number if found else ""


def _by_number(folders: Iterable[str]) -> dict[str, str]:
    """A participant's files and online text come in two folders, which count as one."""
    return {
        number: folder
        for folder in sorted(folders, reverse=True)
        if (number := folder_number(folder))
    }


def _ids(students: Iterable[Student]) -> str:
    return " and ".join(quoted(student.id) for student in students)
