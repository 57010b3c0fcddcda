"""Sharing the marking: a review sheet for each marker, and a sample for a second one."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import chain, zip_longest
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from marker.errors import InputError, Problem, printable
from marker.marking.cohort import Cohort
from marker.questions.authoring.draws import shuffled
from marker.questions.graph.text import in_plain
from marker.sitting.outputs import Output, file_stem
from marker.sitting.store import open_store
from marker.spreadsheets.workbooks.review import Query, queries, review_workbook
from marker.spreadsheets.workbooks.second_sheet import Sampled, second_workbook
from marker.workflows.exam import Exam
from marker.workflows.mark.decisions import marker_name
from marker.workflows.mark.session import Session
from marker.workflows.mark.sheets import MARKERS, sheet_stamp
from marker.workflows.progress import Progress, quietly

Division: TypeAlias = Literal["item", "group"]
_SECOND = " (second)"
_SAMPLE = re.compile(r"([1-9]\d{0,5})|(\d{1,3}(?:\.\d+)?) ?%")


class Share(NamedTuple):
    """One sheet. `of` are the items or groups in it."""

    path: Path
    rows: int
    of: Sequence[str]


class Shared(NamedTuple):
    shares: Sequence[Share]
    problems: Sequence[Problem]


def split(
    sitting: Path, by: Division = "item", markers: Sequence[str] = (), progress: Progress = quietly
) -> Shared:
    """Deal what awaits a person among `markers`; with none, each item or group has a sheet."""
    names = [marker_name(each) for each in markers]
    if len({file_stem(each).casefold() for each in names}) < len(names):
        raise InputError("two markers have the same name. Give each their own.")
    with open_store(sitting) as store:
        session, cohort = _up_to_date(Session(store, None, progress))
        groups = {s.student.id: s.student.group or "no group" for s in cohort.scripts}
        if by == "group" and not any(each.group for each in store.students()):
            message = "has no groups. Add a 'group' column to the class list, or split by item."
            raise InputError(message, sitting)
        rows = [_with_model(row, session.exam) for row in queries(cohort)]
        if not rows:
            raise InputError("has no answers waiting for a person, so none can be shared.", sitting)
        piles = [row.label if by == "item" else groups[row.student] for row in rows]
        dealt = _dealt({pile: piles.count(pile) for pile in dict.fromkeys(piles)}, names)
        stamp, sheets, shares = sheet_stamp(session.decider), dict[str, bytes](), []
        for name, of in dealt.items():
            own: list[Query] = [row for row, pile in zip(rows, piles, strict=True) if pile in of]
            path = f"{MARKERS}{file_stem(name)}.xlsx"
            while path.casefold() in map(str.casefold, sheets):  # as the groups 'a' and 'A'
                path = path.replace(".xlsx", "_.xlsx")
            sheets[path] = review_workbook(own, stamp, name if names else "")
            shares.append(Share(sitting / path, len(own), of))
        for path in session.outputs.written(MARKERS):
            if path not in sheets and _SECOND not in path and not session.outputs.is_edited(path):
                session.outputs.remove(path)
        return _written(session, sheets, shares)


def _with_model(row: Query, exam: Exam) -> Query:
    """Whoever gets the sheet may not have the solutions."""
    question, item = exam.items[row.label]
    rule = question.scheme.rules[item]
    return row._replace(reference=in_plain(rule.model)) if rule.written else row


def _dealt(sizes: Mapping[str, int], markers: Sequence[str]) -> dict[str, list[str]]:
    """A pile is never divided, so that one person marks all of it alike."""
    if not markers:
        return {pile: [pile] for pile in sizes}
    hands: dict[str, list[str]] = {name: [] for name in markers}
    for pile in sorted(sizes, key=lambda pile: -sizes[pile]):
        min(hands.values(), key=lambda hand: sum(sizes[each] for each in hand)).append(pile)
    return {name: [pile for pile in sizes if pile in hand] for name, hand in hands.items() if hand}


def second(sitting: Path, marker: str, sample: str = "10%", progress: Progress = quietly) -> Shared:
    """A sheet of answers that others have marked, spread over the items, without their marks."""
    name, size = marker_name(marker), _SAMPLE.fullmatch(sample.strip())
    if size is None or not 0 < float(size[2] or 1) <= 100:
        raise InputError(f"'{printable(sample)}' is not a sample. Write it as 20, or as 10%.")
    with open_store(sitting) as store:
        session, cohort = _up_to_date(Session(store, None, progress))
        seen = {each[:2] for each in store.second_marks() if each.decision.by == name}
        by_item = [
            shuffled(
                [row for row in _marked_by_others(session, label, name) if row[:2] not in seen],
                session.exam.settings["id"],
                label,
            )
            for label in cohort.labels
            if label not in cohort.withdrawn
        ]
        in_turn = [row for row in chain.from_iterable(zip_longest(*by_item)) if row]
        if not in_turn:
            message = f"has no more answers that someone other than {name} has marked."
            raise InputError(message, sitting)
        count = (
            int(size[1]) if size[1] else math.ceil(round(len(in_turn) * float(size[2]), 6) / 100)
        )
        rows = sorted(in_turn[:count], key=lambda row: cohort.labels.index(row.label))
        path = f"{MARKERS}{file_stem(name)}{_SECOND}.xlsx"
        sheet = second_workbook(rows, cohort.captions, sheet_stamp(session.decider), name)
        share = Share(sitting / path, len(rows), [*dict.fromkeys(row.label for row in rows)])
        return _written(session, {path: sheet}, [share])


def _marked_by_others(session: Session, label: str, name: str) -> list[Sampled]:
    exam = session.exam
    question, item = exam.items[label]
    rule, rows = question.scheme.rules[item], []
    for id, record in session.records.items():
        first = session.decider.standing(id, label)
        theirs = any(each.item == label and each.decision.by == name for each in record.history)
        if first and first.marks is not None and first.typed and not theirs:
            variant = exam.variants(exam.holder(id, record.version))[exam.questions.index(question)]
            points = (f"[{point.marks:g}] {point.text}" for point in rule.points)
            reference = (
                f"{question.scheme.reference(variant, item)} {variant.graph.unit_of(item).text}"
            )
            rows.append(
                Sampled(id, label, first.typed, rule.marks, "\n".join([reference.strip(), *points]))
            )
    return rows


def _up_to_date(session: Session) -> tuple[Session, Cohort]:
    """Sheets that have come back are taken in before any is written again."""
    session.take_in_review()
    session.take_in_online()
    return session, session.publish().cohort


def _written(session: Session, sheets: Mapping[str, bytes], shares: Sequence[Share]) -> Shared:
    session.outputs.write(Output(*sheet) for sheet in sheets.items())
    return Shared(shares, [*session.problems, *session.outputs.problems])
