"""Work whose owner is in doubt: keeping it, asking whose it is, and taking the answer."""

import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace

from marker.errors import InputError, Problem, printable
from marker.files import write_atomically
from marker.sitting.outputs import UNCLAIMED, file_stem
from marker.sitting.store import Store, Unclaimed
from marker.spreadsheets.answers.intake import Dispute
from marker.spreadsheets.answers.layouts import Identity
from marker.spreadsheets.formats.sheet import Cell
from marker.spreadsheets.owners.register import Register
from marker.workflows.exam import Exam
from marker.workflows.mark.records import as_stored


def keep(store: Store, disputes: Sequence[Dispute]) -> None:
    for dispute in disputes:
        script = as_stored(dispute.submission)
        name = re.split(r"[/\\]", script.file)[-1]
        kept_as = f"{UNCLAIMED}/{script.digest[:8]}-{file_stem(name[-50:])}"
        if not (store.folder / kept_as).exists():
            write_atomically(store.folder / kept_as, dispute.data)
        candidates = [student.id for student in dispute.candidates]
        store.add_unclaimed(Unclaimed(dispute.key, script, dispute.reason, candidates, kept_as))


def questions(store: Store) -> Iterator[Problem]:
    """Every run asks again, until each has been answered."""
    for number, work in store.unclaimed().items():
        command = f"marker assign {shlex.quote(str(store.folder))} {number}"
        yield replace(
            work.problem,
            message=f"{work.reason}. They count for nobody until you say whose they are, with "
            f"'{command} STUDENT', or nobody's, with --discard. A copy is in {work.kept_as}.",
        )


def settle(exam: Exam, name: str, student: str | None, as_typed: bool) -> None:
    """Give the work with this number, or from this file, to a student or to nobody."""
    store, chosen = exam.store, _chosen(exam.store, name)
    if student is not None and len(chosen) > 1:
        numbers = ", ".join(map(str, chosen))
        raise InputError(f"'{printable(name)}' holds the work numbered {numbers}. Give one number.")
    for number, work in chosen.items():
        typed = work.script.student if as_typed else student
        owner = None if typed is None else enrolled(exam, typed)
        if owner is not None:
            store.add_scripts([replace(work.script, student=owner)])
        store.settle_unclaimed(number, owner)


def _chosen(store: Store, name: str) -> dict[int, Unclaimed]:
    waiting = store.unclaimed()
    if name.isdecimal() and int(name) in waiting:
        return {int(name): waiting[int(name)]}
    ending = "/" + name.replace("\\", "/")
    chosen = {
        number: work
        for number, work in waiting.items()
        if ("/" + work.script.file.replace("\\", "/")).endswith(ending)
    }
    if not chosen:
        mend = "'marker mark' lists what is." if waiting else "No work is waiting."
        raise InputError(f"'{printable(name)}' is not work that is waiting for an owner. {mend}")
    return chosen


def enrolled(exam: Exam, typed: str) -> str:
    """The student's id. Where the answers make the class, a new id joins it."""
    students = exam.store.students()
    register = Register(students, is_open=exam.mode != "class")
    claim = register.claim(Identity(Cell(typed), "", "", ""))
    if len(claim.students) != 1:
        raise InputError(claim.remark.rstrip(".") + ".")
    exam.store.put_students([*students, *register.joined.values()])
    return claim.students[0].id
