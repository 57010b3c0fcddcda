"""`review.xlsx`: what needs a person, with like answers together, and room for their decisions."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from marker.marking.cohort import Cohort
from marker.marking.result import Result
from marker.notation.characters import normalise
from marker.spreadsheets.formats.sheet import Sheet
from marker.spreadsheets.workbooks.saving import workbook_bytes
from marker.spreadsheets.workbooks.styles import INPUT, NOTE, QUIET, TITLE, WRAPPED_TEXT, Style
from marker.spreadsheets.workbooks.tabs import Column, Tab

_COLUMNS = (
    Column("student", 14, WRAPPED_TEXT),
    Column("item", 22, WRAPPED_TEXT),
    Column("typed", 44, WRAPPED_TEXT),
    Column("reason", 62, WRAPPED_TEXT),
    Column("proposed", 10, Style(valign="top")),
    Column("out_of", 8, Style(valign="top")),
    Column("marks", 9, INPUT),
    Column("read_as", 18, INPUT),
    Column("comment", 30, INPUT),
    Column("reference", 22, WRAPPED_TEXT),
    Column("box", 30, WRAPPED_TEXT),
    Column("sureness", 11, WRAPPED_TEXT),
    Column("alike", 8, Style(valign="top")),
    Column("by", 14, INPUT),
    Column("query", 8, Style(valign="top")),
)
_STAMP = re.compile(r"For the sitting \[(\w+)\], as it stood after decision (\d{1,12})\.")
_ON_PAPER = "Nothing was typed, which scores 0. If it was answered on paper, give its marks here."
_OWN = "Fill in the yellow cells, save this file, and run 'marker mark' on the sitting again."
_SHARED = (
    "Fill in the yellow cells, and send this file back. It goes in the sitting's folder 'markers', "
    "and is read by 'marker mark'."
)
_NO_ANSWER = "This is taken as no answer, which scores 0 unless you give it marks here."
_HELP = (
    "marks: a number from 0 to out_of, or 'ok' to accept the proposed mark. For prose you may "
    "instead name the marking points made, as in 'points A C', which teaches Marker more.",
    "read_as: the answer as it should be read, which is then marked and carried forward. "
    "Type - if it is no answer at all. Later answers that wait on this one need a reading.",
    "comment: kept with the decision, and shown to the student.",
    "Prose stands in the order that teaches Marker most. Mark the first few rows of an item and "
    "run 'marker mark' again: the rest are proposed afresh, and sureness says how far to trust "
    "each. An item's rows with the same number under alike say nearly the same, so sort or "
    "filter by it to mark them together.",
    "by: who decided. If it is empty, that is whoever runs 'marker mark'.",
    "query: the student has asked about this answer. Your comment is the reply, and needs no mark.",
    "To overrule any other answer, add a row with its student, item and marks.",
)


class Query(NamedTuple):
    student: str
    label: str
    result: Result
    reference: str
    caption: str
    asked: int | None = None


class Raised(NamedTuple):
    """Why a marked answer is put to a person again. `asked` numbers the student's last query."""

    reason: str
    asked: int | None = None


def queries(cohort: Cohort, raised: Mapping[tuple[str, str], Raised] = {}) -> list[Query]:
    """By item, the commonest first, or for prose the most instructive. Untyped prose is last."""
    found = []
    for script in cohort.scripts:
        for question, variant, results in zip(
            cohort.questions, script.variants, script.results, strict=True
        ):
            for result in results:
                label = question.labels[result.item]
                again = raised.get((script.student.id, label))
                if not again and result.status not in ("review", "blank"):
                    continue
                written = question.scheme.rules[result.item].written
                if again:
                    result = result._replace(
                        reason=f"{again.reason}\n{result.reason}".strip(),
                        proposed=result.proposed if result.marks is None else result.marks,
                    )
                elif result.status == "blank" and written:
                    result = result._replace(reason=_ON_PAPER)
                    if result.typed.strip():  # such as "no idea"
                        result = result._replace(reason=_NO_ANSWER, proposed=0.0)
                elif result.status == "blank":
                    continue
                unit = variant.graph.unit_of(result.item).text
                reference = "" if written else f"{variant.reference(result.item)} {unit}".strip()
                caption, asked = cohort.captions[label], again.asked if again else None
                found.append(Query(script.student.id, label, result, reference, caption, asked))
    order = {label: place for place, label in enumerate(cohort.labels)}
    counts = Counter(map(_likeness, found))

    def rank(query: Query) -> tuple[bool, bool, int, int, int, tuple[str, str]]:
        likeness = _likeness(query)
        return (
            query[:2] not in raised,
            query.result.status == "blank",
            order[query.label],
            query.result.advice.rank if query.result.advice else -1,
            -counts[likeness],
            likeness,
        )

    return sorted(found, key=rank)


def _likeness(query: Query) -> tuple[str, str]:
    return query.label, "".join(normalise(query.result.typed[:500]).casefold().split())


class SheetStamp(NamedTuple):
    """Which sitting a review sheet is for, and the number of its last decision at the time."""

    sitting: str
    decisions: int

    @classmethod
    def of(cls, sheets: Sequence[Sheet]) -> "SheetStamp | None":
        """None for a sheet from an earlier release, or one that has lost its second tab."""
        rows = (row for sheet in sheets for row in sheet.rows[:20] if len(row.cells) == 1)
        found = (_STAMP.fullmatch(row.at(0).text) for row in rows)
        return next((cls(each[1], int(each[2])) for each in found if each), None)

    def __str__(self) -> str:
        return f"For the sitting [{self.sitting}], as it stood after decision {self.decisions}."


def review_workbook(rows: Sequence[Query], stamp: SheetStamp, by: str | None = None) -> bytes:
    """With `by`, even if it is empty, the sheet is one to be sent to a marker."""
    tab = Tab("Review", _COLUMNS, empty_style=WRAPPED_TEXT, freeze="C2", filtered=True)
    tab.landscape = tab.one_page_wide = True
    tab.add_table()
    for student, label, result, reference, caption, asked in rows:
        proposed = None if result.proposed is None else round(result.proposed, 2)
        given = (student, label, result.typed, result.reason, proposed, round(result.out_of, 2))
        advice = (result.advice.sureness, result.advice.group) if result.advice else ("", None)
        tab.add_values([*given, "", "", "", reference, caption, *advice, by or "", asked])
    first = _OWN if by is None else _SHARED
    return workbook_bytes(tab, guide_tab("Deciding these answers", (first, *_HELP), stamp))


def guide_tab(title: str, lines: Sequence[str], stamp: SheetStamp) -> Tab:
    guide = Tab("How to use", [Column("", 120)], gridlines=False)
    guide.add_row((title, TITLE))
    guide.add_row()
    for line in lines:
        guide.add_row((line, NOTE))
    guide.add_row()
    guide.add_row((str(stamp), QUIET))
    return guide
