"""Taking in what students have saved at their links, and how late it was."""

from collections.abc import Iterator

from marker.errors import InputError, Problem, printable
from marker.marking.result import Answer
from marker.sitting.online import FILE_NAME, Online, Save, open_online
from marker.sitting.store import Store, StoredScript
from marker.workflows.exam import Exam
from marker.workflows.mark.records import Records


def take_in_online(exam: Exam, records: Records) -> list[Problem]:
    """The caller must load the exam afresh, since it holds the lateness."""
    with open_online(exam.store.folder) as online:
        if online is None:
            return list(_missing(exam.store, records))
        if online.settings().get("sitting", exam.settings["id"]) != exam.settings["id"]:
            message = "belongs to another sitting. Move it out of this folder."
            raise InputError(message, exam.store.folder / FILE_NAME)
        by_student: dict[str, list[Save]] = {}
        for save in online.latest():
            by_student.setdefault(save.student, []).append(save)
        problems = list(_add_scripts(exam, records, by_student))
        _note_lateness(exam, online, by_student)
    return problems


def _missing(store: Store, records: Records) -> Iterator[Problem]:
    if any(record.online for record in records.values()):
        message = "is missing, so only what was taken from it before is marked. Put it back."
        yield Problem(str(store.folder / FILE_NAME), "", message)


def _add_scripts(
    exam: Exam, records: Records, by_student: dict[str, list[Save]]
) -> Iterator[Problem]:
    fresh, file = [], str(exam.store.folder / FILE_NAME)
    for student, saves in by_student.items():
        if student not in records:
            yield Problem(
                file, "", f"holds answers of '{printable(student)}', who is not in the class."
            )
            continue
        record, last = records[student], saves[-1]
        answers = dict.fromkeys(exam.items, Answer("")) | {s.label: s.answer for s in saves}
        answers = {x: answer for x, answer in answers.items() if record.online.get(x) != answer}
        if answers:
            place, digest = f"saved {last.time:%Y-%m-%d %H:%M:%S} UTC", f"online {last.number}"
            fresh.append(StoredScript(student, "", answers, FILE_NAME, place, digest, ""))
            record.add_script(fresh[-1])
    exam.store.add_scripts(fresh)


def _note_lateness(exam: Exam, online: Online, by_student: dict[str, list[Save]]) -> None:
    schedule, extensions = exam.paper.schedule, online.extensions()
    late = {
        id: schedule.lateness(saves[-1].time, extensions.get(id))
        for id, saves in by_student.items()
    }
    exam.store.set(late={id: lateness for id, lateness in late.items() if lateness})
