"""Telling a file of marks from a file of answers, since both have a column for each item."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from marker.spreadsheets.formats.sheet import Unreadable, quoted
from marker.spreadsheets.tables.headings import fold
from marker.spreadsheets.tables.table import Table

_NUMBER = r"\d{1,4}(?:[.,]\d+)?"
_MARKS = r"(?:marks?|points?|pts?|punkte?n?|puntos?|pontos?|punti|poäng|poeng|pkt|分|点)"
_PLATFORM_MAXIMUM = re.compile(
    rf"/ ?(\d{{1,4}}[.,]\d\d)$"  # Moodle
    rf"|\((\d{{1,4}}\.\d+) pts\)"  # Gradescope
    rf"|\[[^]:]+:(?: up to)? ({_NUMBER})[^]]*\] ?\|\d|\[Total Pts:\D*({_NUMBER})"  # Blackboard
    rf"|MaxPoints:({_NUMBER})",  # Brightspace
    re.IGNORECASE,
)
_WRITTEN_MAXIMUM = re.compile(
    rf"(?<![\w.])({_NUMBER}) ?{_MARKS}\.?(?: ?[\])]|$)"
    rf"|(?:\bout of|[\[(]max\w*[.:]?|[\s\[(]/) ?({_NUMBER})[\])]?$",
    re.IGNORECASE,
)
_NO_MAXIMUM = re.compile(r"\S+[\s:-]+[\[(]?(?:score|marks?|points)[\])]?", re.IGNORECASE)
_ROW_OF_MAXIMA = {"pointspossible", "maxpoints", "maxmarks", "maximum", "marksavailable", "outof"}
_SCORE = re.compile(rf"-?{_NUMBER}")
# The rest may be bonuses, penalties or a row of averages.
_SHARE_OF_SCORES = 0.8


@dataclass(frozen=True)
class _Maximum:
    """A lecturer also writes one above a question, so theirs counts only over round scores."""

    marks: float
    by_platform: bool

    def admits(self, text: str) -> bool:
        if not _SCORE.fullmatch(text):
            return False
        score = _number(text)
        if self.by_platform:
            return abs(score) <= self.marks
        return 0 <= score <= self.marks and (4 * score).is_integer()


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _maximum_in(heading: str) -> _Maximum | None:
    for pattern in (_PLATFORM_MAXIMUM, _WRITTEN_MAXIMUM):
        if found := pattern.search(heading[-200:]):
            marks = _number(next(filter(None, found.groups())))
            return _Maximum(marks, pattern is _PLATFORM_MAXIMUM)
    return _Maximum(math.inf, False) if _NO_MAXIMUM.fullmatch(heading[:200]) else None


def _maxima(table: Table, labels: Collection[str] = ()) -> dict[int, _Maximum]:
    """An item may itself be called 'z score', and that heading carries no maximum."""
    names = set(map(fold, labels))
    maxima = {
        at: found
        for at, text in table.headings.items()
        if fold(text) not in names and (found := _maximum_in(text))
    }
    for row in table.sheet.rows[table.start + 1 : table.start + 4]:
        if fold(row.cells[min(row.cells)].text) in _ROW_OF_MAXIMA:
            for at, cell in row.cells.items():
                if _SCORE.fullmatch(cell.text):
                    maxima[at] = _Maximum(_number(cell.text), by_platform=True)
    return maxima


def _verdicts(table: Table, at: int, maximum: _Maximum | None) -> Iterator[bool]:
    """Whether each cell is a score. Among scores, words such as 'Not yet graded' do not count."""
    texts = table.contents.columns.get(at, [])
    numbers = [text for text in texts if re.search(r"\d", text)]
    if maximum and maximum.by_platform and (numbers or table.headings[at][-1].isdigit()):
        texts = numbers
    return (maximum is not None and maximum.admits(text) for text in texts)


def _are_scores(table: Table, columns: Collection[int], maxima: Mapping[int, _Maximum]) -> bool:
    verdicts = [verdict for at in columns for verdict in _verdicts(table, at, maxima.get(at))]
    return bool(verdicts) and sum(verdicts) >= _SHARE_OF_SCORES * len(verdicts)


def without_scores(table: Table, items: Mapping[int, str]) -> dict[int, str]:
    """The item columns, less any that gives the score for an answer in another."""
    maxima = _maxima(table, items.values())
    scores = {at for at in items if at in maxima and _are_scores(table, [at], maxima)}
    answered = {label for at, label in items.items() if at not in scores}
    return {at: label for at, label in items.items() if at not in scores or label not in answered}


def platform_scores(table: Table) -> list[int]:
    """The columns that a learning platform headed with their maximum."""
    maxima = _maxima(table)
    return [at for at in table.headings if at in maxima and maxima[at].by_platform]


def holds_scores(table: Table, columns: Collection[int], labels: Collection[str] = ()) -> bool:
    return _are_scores(table, columns, _maxima(table, labels))


def scores_refused(table: Table, columns: Collection[int]) -> Unreadable:
    return Unreadable(
        f"holds marks, not answers, so it was not read: the cells under "
        f"{quoted(table.headings[max(columns)])} look like scores. Give the answers instead. "
        "If these are the answers, head each column with only its item's label, and remove any "
        "row of maximum marks."
    )
