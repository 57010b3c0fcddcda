"""An upgrade moves no mark: where today's rules differ from the stored results, those stand.

There is only one marker. When it is not the one that last marked a sitting, it marks the sitting
once, and each stored result that it disagrees with is kept until the lecturer asks for an update.
"""

import csv
import hashlib
import json
from collections.abc import Iterator
from functools import cache
from io import StringIO
from pathlib import Path
from typing import Any

from marker.errors import Problem
from marker.files import read_text
from marker.marking.cohort import Cohort
from marker.marking.kept import Kept
from marker.marking.result import Result
from marker.sitting.outputs import Outputs
from marker.sitting.store import Store
from marker.wording import counted
from marker.workflows.exam import Exam
from marker.workflows.issue.revision import NOT_APPLIED
from marker.workflows.mark.records import examiner_of, mark_cohort, read_records
from marker.workflows.mark.results import ANSWERS, shown

_DECIDE_MARKS = ("marking", "notation", "questions")  # packages
_BY_A_PERSON = ("decided", "withdrawn")
_NO_REASON = "This was marked by an earlier release of Marker."


@cache
def rules_digest() -> str:
    """Of the code itself, so that no change of rule can slip in without a new version number."""
    package = Path(__file__).resolve().parents[2]
    files = sorted(path for name in _DECIDE_MARKS for path in (package / name).rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:16]


def keep_marks(store: Store, course: Path | str | None = None) -> None:
    """Call this before anything new is taken in. The caller commits."""
    if store.settings().get("rules") == rules_digest():
        return
    store.set(rules=rules_digest(), kept={})
    if not store.last_results():
        return
    exam, records, earlier = Exam(store, course), read_records(store), _earlier(store)
    cohort, examiner = mark_cohort(exam, records), examiner_of(exam)
    kept: dict[str, dict[str, Kept]] = {}
    for script in cohort.scripts:
        id, record = script.student.id, records[script.student.id]
        for label, today in cohort.labelled(script):
            was = earlier.get((id, label))
            if was is not None and _would_change(was, today):
                basis = examiner.basis(label, script.variants, record.answers, record.decisions)
                words = was.get("read_as", ""), was.get("mistake", ""), was.get("reason")
                kept.setdefault(id, {})[label] = Kept(
                    basis, was["status"], was["marks"], words[0], words[1], words[2] or _NO_REASON
                )
    store.set(kept=kept)


def _earlier(store: Store) -> dict[tuple[str, str], dict[str, Any]]:
    """The stored results, with their reasons if the file that gave them is still as we wrote it."""
    found = {
        (student, label): dict(zip(("status", "marks", "out_of"), result, strict=True))
        for student, text in store.last_results().items()
        for label, result in json.loads(text).items()
    }
    path = store.folder / ANSWERS
    if path.is_file() and not Outputs(store).is_edited(ANSWERS):
        for row in csv.DictReader(StringIO(read_text(path), newline="")):
            if (row["student"], row["item"]) in found:
                # A run that could not replace every file wrote this one, and stored no results.
                marks = {name: json.loads(row[name] or "null") for name in ("marks", "out_of")}
                found[row["student"], row["item"]] = row | marks
    return found


def _would_change(was: dict[str, Any], today: Result) -> bool:
    """False also where the stored result is of another answer, which a run left unfinished."""
    if was["status"] in _BY_A_PERSON or today.status in _BY_A_PERSON:
        return False
    if was["out_of"] != shown(today.out_of):
        return False
    if _letters(was.get("typed", today.typed)) != _letters(today.typed):
        return False
    return (was["status"], was["marks"]) != (today.status, shown(today.marks))


def _letters(text: str) -> list[str]:
    """What is left of an answer however it was made safe for a spreadsheet."""
    return [each for each in text[:1000] if each.isalnum() or each in "+-."]


def notice(cohort: Cohort, sitting: Path) -> Iterator[Problem]:
    moves = [script.would_move for script in cohort.scripts if script.would_move]
    if moves:
        yield Problem(
            str(sitting),
            "",
            "was marked by an earlier release, whose results stand. Today's rules would move "
            f"{counted(sum(moves), 'mark')}, of {counted(len(moves), 'student')}. {NOT_APPLIED}",
        )
