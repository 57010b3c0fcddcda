"""Whose work is this? Every route by which answers come in is decided here.

The evidence is what the answers carry (id, address, name and the workbook's stamp), where the
file lay (its name and a platform's folder), and where that student's other work came from. If any
of it disagrees, the work is given to nobody until a person decides.
"""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from marker.questions.course.student import Student
from marker.spreadsheets.answers.layouts import AnswerEntry, Identity
from marker.spreadsheets.formats.sheet import quoted
from marker.spreadsheets.owners.origins import Folder, Mention, NameIndex, words_in
from marker.spreadsheets.owners.register import Register
from marker.spreadsheets.tables.ids import match_key


@dataclass(frozen=True, eq=False)
class Work:
    """The answers that one file holds under one identity.

    `path` is the part of the file's path that was handed in. `issued_to` is from its stamp.
    """

    file: str
    path: str
    digest: str
    issued_to: str
    identity: Identity
    entries: Sequence[AnswerEntry]

    @cached_property
    def folder(self) -> Folder | None:
        return Folder.of(self.file)

    @cached_property
    def is_workbook(self) -> bool:
        return any(entry.own_workbook for entry in self.entries)

    @cached_property
    def is_answered(self) -> bool:
        return any(entry.answered for entry in self.entries)

    @cached_property
    def key(self) -> str:
        """The same whenever this work is handed in, even in a later export of a form."""
        name = re.split(r"[/\\]", self.path)[-1] if self.is_workbook else ""
        who = self.identity.student.text, self.identity.email, self.identity.name
        facts = [name, self.folder, who, sorted(self.typed.items())]
        return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:32]

    @cached_property
    def address(self) -> str:
        return match_key(self.identity.email) if "@" in self.identity.email else ""

    @cached_property
    def typed(self) -> dict[str, str]:
        cells = (pair for entry in self.entries for pair in entry.answers.items())
        return {label: cell.text for label, cell in cells}


class Earlier(NamedTuple):
    """Where some of a student's work came from, and what it said."""

    file: str
    digest: str
    folder: Folder | None
    address: str
    typed: Mapping[str, str]


class Ruling(NamedTuple):
    """With a `student`, the work is theirs. With `candidates`, a person must choose.

    With neither, it belongs to nobody in the class. `remark` says why, or gives a warning.
    """

    student: Student | None
    remark: str = ""
    candidates: tuple[Student, ...] = ()


class _Witness(NamedTuple):
    says: str
    students: frozenset[Student]
    is_platform: bool = False


class Ownership:
    """Rules on all the work of one intake together, since one file may contradict another."""

    def __init__(
        self,
        works: Sequence[Work],
        students: Sequence[Student],
        open_roster: bool,
        earlier: Mapping[str, Sequence[Earlier]],
    ) -> None:
        self._register, self._earlier = Register(students, open_roster), earlier
        self._claims = {work: self._register.claim(work.identity) for work in works}
        everyone = [*students, *self._register.joined.values()]
        self._names, self._by_id = NameIndex(everyone), {each.id: each for each in everyone}
        self._in_file: dict[str, list[Work]] = {}
        for work in works:
            self._in_file.setdefault(work.file, []).append(work)
        self._mentions: dict[str, list[tuple[str, Mention]]] = {}
        self._first = {work: self._on_its_own(work) for work in works if work.is_answered}
        self._for_student: dict[Student, list[Work]] = {}
        self._from_folder: dict[Folder, set[Student]] = {}
        for work, ruling in self._first.items():
            if ruling.student:
                self._for_student.setdefault(ruling.student, []).append(work)
            if ruling.student and work.folder:
                self._from_folder.setdefault(work.folder, set()).add(ruling.student)
        self._held_folder = {
            _place(each.folder): self._by_id[id]
            for id, sources in earlier.items()
            for each in sources
            if each.folder
        }

    def ruling(self, work: Work) -> Ruling:
        first = self._first[work]
        if first.student is None or self._is_on_record(work, first.student):
            return first
        for remark, others in self._clashes(work, first.student):
            return Ruling(None, remark, (first.student, *others))
        return first._replace(remark=first.remark or self._warning(work, first.student))

    def _is_on_record(self, work: Work, student: Student) -> bool:
        sources = self._earlier.get(student.id, ())
        return any((e.digest, e.folder) == (work.digest, work.folder) for e in sources)

    def _on_its_own(self, work: Work) -> Ruling:
        """What the work's own file says of it."""
        claim, witnesses = self._claims[work], list(self._witnesses(work))
        named = _in_order(student for each in witnesses for student in each.students)
        if len(claim.students) > 1:
            return Ruling(None, claim.remark, _in_order([*claim.students, *named]))
        if not claim.students:
            if not named or not (work.is_workbook or len(self._in_file[work.file]) == 1):
                return Ruling(None, claim.remark)
            typed = work.identity.student.text
            carried = f"the id {quoted(typed)}, which is nobody's" if typed else "no id"
            return Ruling(None, f"these answers carry {carried}, but {_told(witnesses[0])}", named)
        (student,) = claim.students
        for witness in witnesses:
            if student not in witness.students:
                remark = f"these answers carry the id of {quoted(student.id)}, but {_told(witness)}"
                return Ruling(None, remark, _in_order([student, *named]))
        return Ruling(student, claim.remark)

    def _witnesses(self, work: Work) -> Iterator[_Witness]:
        """All that names the owner of the work's file, besides the work itself."""
        fellows = self._in_file[work.file]
        if work.folder and not work.folder.is_anonymous:
            for mention in self._names.within(work.folder.name):
                says = f"the folder {quoted(work.folder.text)} is that of"
                yield _Witness(says, mention.students, is_platform=True)
        is_personal = bool(self._workbooks[work.file]) or len(fellows) == 1
        mentions = [pair for pair in self._named_in(work) if is_personal or not pair[1].by_chance]
        if is_personal:
            yield from (
                _Witness(f"{quoted(name)} is named for", m.students) for name, m in mentions
            )
        elif mentions:  # a lecturer's sheet may be named for the few students in it
            everyone = frozenset().union(*(mention.students for _, mention in mentions))
            yield _Witness(f"{quoted(mentions[0][0])} is named for", everyone)
        if stamped := self._register.roster.candidates(work.issued_to):
            yield _Witness("the workbook was issued to", frozenset(stamped))
        elif not (mentions and work.is_workbook):
            for other in (each for each in self._workbooks[work.file] if each is not work):
                if owners := self._claims[other].students:
                    yield _Witness("they are in the workbook of", frozenset(owners))

    @cached_property
    def _workbooks(self) -> dict[str, list[Work]]:
        return {file: [w for w in works if w.is_workbook] for file, works in self._in_file.items()}

    def _named_in(self, work: Work) -> list[tuple[str, Mention]]:
        if work.file not in self._mentions:
            found = self._mentions[work.file] = []
            *folders, file = re.split(r"[/\\]", work.path)
            for name in (*folders, file):
                own = name.removeprefix(work.folder.text) if work.folder else name
                is_file = name is file or own.lower().endswith(".zip")
                stem = re.sub(r"\.[a-zA-Z]{3,4}$", "", own) if is_file else own
                found += [(name, mention) for mention in self._names.within(stem)]
        return self._mentions[work.file]

    def _is_vouched_for(self, work: Work, student: Student) -> bool:
        """Whether the work's platform folder is known to be the student's."""
        assert work.folder is not None
        if any(witness.is_platform for witness in self._witnesses(work)):
            return True
        sources = self._earlier.get(student.id, ())
        return any(each.folder and each.folder.is_same_person(work.folder) for each in sources)

    def _clashes(self, work: Work, student: Student) -> Iterator[tuple[str, Sequence[Student]]]:
        """How the work conflicts with other work, and anyone else whom that involves."""
        who = quoted(student.id)
        rivals = [other for other in self._for_student[student] if other is not work]
        earlier = self._earlier.get(student.id, ())
        sources: list[Earlier | Work] = [*earlier, *rivals]
        if work.folder and not self._is_vouched_for(work, student):
            here = f"these answers carry the id of {who}, in the folder {quoted(work.folder.text)}"
            sharing = {self._held_folder.get(_place(work.folder)), *self._from_folder[work.folder]}
            if others := _in_order(each for each in sharing if each and each != student):
                yield f"{here}, from which the work of {quoted(others[0].id)} also came", others
            for source in sources:
                elsewhere = source.folder != work.folder
                if elsewhere and _differ(source.typed, work.typed):
                    yield f"{here}, but other answers of {who} came from {source.file}", ()
        if work.address and not self._is_own_address(work, student):
            known = [match_key(student.email)] if earlier else []
            for address in (*(source.address for source in sources), *known):
                if address and address != work.address:
                    both = f"{quoted(work.address)} and {quoted(address)}"
                    yield f"two addresses, {both}, give the id {who}", ()
        if self._register.is_open and not work.address and (name := work.identity.name):
            for other in [student.name] if earlier else [r.identity.name for r in rivals]:
                if other and set(words_in(other)).isdisjoint(words_in(name)):
                    yield f"two names, {quoted(name)} and {quoted(other)}, give the id {who}", ()

    def _is_own_address(self, work: Work, student: Student) -> bool:
        """A newcomer's address is only what the first row with their id said."""
        if student in self._register.roster.candidates(work.address):
            return True
        return any(each.address == work.address for each in self._earlier.get(student.id, ()))

    def _warning(self, work: Work, student: Student) -> str:
        """Work that is accepted on thin evidence, and so is worth a look."""
        who = quoted(student.id)
        if work.folder and not self._is_vouched_for(work, student):
            for other in self._for_student[student]:
                if other.folder and other.folder != work.folder:
                    return (
                        f"the same answers of {who} were also handed in as {other.file}. They "
                        f"were marked for {who} alone: check who handed in each."
                    )
            if student.name and not work.folder.is_anonymous and not _share_a_word(work, student):
                return (
                    f"these answers were given to {who}, whose id they carry, but the folder is "
                    f"that of {quoted(work.folder.name)}. Check that this is the same person."
                )
        if work.address and student.email and work.address != match_key(student.email):
            return (
                f"these answers were given to {who}, whose id they carry, but they came from "
                f"{quoted(work.address)}, not {quoted(student.email)}. Check the id."
            )
        last = self._earlier.get(student.id, ())[-1:]
        if work.is_workbook and not work.folder and last and _differ(last[0].typed, work.typed):
            return f"replaces the answers of {who} that were taken from {last[0].file}."
        return ""


def _place(folder: Folder) -> tuple[str, str]:
    return folder.name, folder.number


def _told(witness: _Witness) -> str:
    return f"{witness.says} {' or '.join(quoted(each.id) for each in _in_order(witness.students))}"


def _in_order(students: Iterable[Student]) -> tuple[Student, ...]:
    return tuple(sorted(set(students), key=lambda student: student.id))


def _differ(old: Mapping[str, str], new: Mapping[str, str]) -> bool:
    return any(old.get(label, "") != text for label, text in new.items())


def _share_a_word(work: Work, student: Student) -> bool:
    assert work.folder is not None
    return not set(words_in(student.name)).isdisjoint(words_in(work.folder.name))
