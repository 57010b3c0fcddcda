"""A script that was handed in on paper, and is typed in. It is stored as any file's would be."""

import secrets
from collections.abc import Mapping

from marker.documents.views.prose import View
from marker.errors import InputError, printable
from marker.marking.judges.kinds import judge_for
from marker.marking.result import Answer
from marker.sitting.store import StoredScript
from marker.workflows.desk.sitting import TYPED, MarkedSitting
from marker.workflows.exam import Exam, addressed
from marker.workflows.mark.records import StudentRecord
from marker.workflows.mark.unclaimed import enrolled

_SOURCE = "typed in at the desk"


def boxes(marked: MarkedSitting, student: str, version: str) -> View:
    """Each holds what has been typed or filed before. Without a `version`, theirs is kept."""
    exam = marked.exam
    with exam.store.dry_run():
        id = enrolled(exam, student)
        who = next(each for each in exam.store.students() if each.id == id)
    record = marked.records.get(id, StudentRecord())
    version = version or record.version
    copy = exam.copy("", exam.variants(_holder(exam, id, version)), figures=False)
    questions = [
        {
            "title": question.scheme.graph.title,
            "number": view.number,
            "boxes": [
                {
                    "label": label,
                    "box": view.box(item),
                    "name": question.scheme.box_name(item),
                    "prompt": view.prompt(item),
                    "kind": question.scheme.graph.items[item].kind,
                    "unit": question.scheme.graph.unit_of(item).latex,
                    "typed": record.filed.get(label, Answer("")).typed,
                    "online": record.online.get(label, Answer("")).typed,
                }
                for item, label in question.labels.items()
            ],
        }
        for question, view in zip(exam.questions, copy.questions, strict=True)
    ]
    return {
        "student": id,
        "who": addressed(who, in_print=False),
        "version": version,
        "earlier_version": record.version,
        "draft": f"{exam.settings['id']} {id}",
        "questions": questions,
    }


def _holder(exam: Exam, student: str, version: str) -> str:
    if version not in (exam.versions or [""]):
        mend = f"Give one from 1 to {len(exam.versions)}." if exam.versions else "Leave it out."
        raise InputError(f"there is no version '{printable(version)}' of this paper. {mend}")
    return exam.holder(student, version)


def reading(exam: Exam, student: str, version: str, label: str, typed: str) -> object:
    """How an answer is understood. It is compared with nothing."""
    question, item = exam.items[exam.label(label)]
    variant = exam.variants(_holder(exam, student, version))[exam.questions.index(question)]
    return judge_for(question.scheme, variant, item).read(Answer(typed))


def save(
    marked: MarkedSitting,
    student: str,
    version: str,
    answers: Mapping[str, str],
    shown: Mapping[str, str],
) -> str:
    """Store the boxes that were changed from what was `shown`. Returns the student's id."""
    exam = marked.exam
    id = enrolled(exam, student)
    _holder(exam, id, version)
    record = marked.records.get(id, StudentRecord())
    given = {exam.label(label): Answer(text.strip()) for label, text in answers.items()}
    for label, answer in given.items():
        held = record.filed.get(label, Answer("")).typed
        if held.split() not in (shown.get(label, "").split(), answer.typed.split()):
            raise InputError(
                f"{marked.cohort.captions[label]} has changed since this page was opened, so "
                "nothing was saved. Reload the page, which keeps your typing, and look again."
            )
    if not record.scripts and not any(answer.typed for answer in given.values()):
        raise InputError("Nothing has been typed. For a blank script, type - in the first box.")
    if given or version != record.version:
        blanks = {label: Answer("") for label in exam.items if label not in record.filed}
        digest = TYPED + secrets.token_hex(8)
        exam.store.add_scripts([StoredScript(id, version, blanks | given, _SOURCE, "", digest, "")])
        exam.store.commit()
    return id
