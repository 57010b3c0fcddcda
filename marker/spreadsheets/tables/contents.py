"""Recognising a column by what it holds, which is the same in every language."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from marker.spreadsheets.formats.sheet import Row

_ROWS_SAMPLED = 200
_SMALL_NUMBER = 100
_ADDRESS = re.compile(r"[^@\s]{1,64}@[^@\s.]+(\.[^@\s.]+)*\.[^\W\d]{2,}")
_DATE_AND_TIME = re.compile(
    r"(?:\d{1,4}([-/.]) ?\d\d?\1 ?\d{1,4}"  # 4/3/2026
    r"|\d{4} ?[年년].{3,12}[日일]"
    r"|[^\W\d]{2}[-.,]{0,2} ?(?:\d\d?\w{0,2},? )?20\d\d)"  # 4 March 2026, or March 4, 2026
    r"\D{1,8}\d\d?[:.]\d\d"
)
_COUNT = re.compile(r"[1-9][0-9]{0,11}")
# Days since 1900, as a spreadsheet stores a date: these run from 1982 to 2091.
SERIAL_DATE = re.compile(r"[3-6][0-9]{4}([.,][0-9]+)?")


def is_address(text: str) -> bool:
    return bool(_ADDRESS.fullmatch(text[:300]))


def is_time(text: str) -> bool:
    return len(text) < 70 and bool(_DATE_AND_TIME.search(text))


@dataclass(frozen=True)
class Contents:
    """The filled cells at the top of each column, leaving out a dash that stands for nothing."""

    columns: dict[int, list[str]]

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Contents":
        columns: dict[int, list[str]] = {}
        for row in rows[:_ROWS_SAMPLED]:
            for at, cell in row.cells.items():
                if cell.text not in ("", "-"):
                    columns.setdefault(at, []).append(cell.text)
        return cls(dict(sorted(columns.items())))

    def addresses(self) -> list[int]:
        return [at for at, texts in self.columns.items() if _mostly(map(is_address, texts))]

    def times(self, address: int | None) -> list[int]:
        """A bare number is taken for a time only where a form puts one: before the address."""
        return [
            at
            for at, texts in self.columns.items()
            if _mostly(map(is_time, texts)) or (at < (address or 0) and _are_serial_times(texts))
        ]

    def numbers_responses(self, at: int, times: Sequence[int], address: int | None) -> bool:
        """Whether a column headed only 'id' is a platform's own numbering, and no student's id.

        A form puts its own number before its times, and its questions after them.
        """
        texts = self.columns.get(at, [])
        numbers = [int(text) for text in texts if _COUNT.fullmatch(text)]
        if not _mostly(bool(_COUNT.fullmatch(text)) for text in texts):
            return not texts
        if min(numbers) < _SMALL_NUMBER:
            return bool(times) or address is not None
        return bool(times) and at < min(times)


def _are_serial_times(texts: Sequence[str]) -> bool:
    return all(map(SERIAL_DATE.fullmatch, texts)) and not all(map(str.isdigit, texts))


def _mostly(verdicts: Iterable[bool]) -> bool:
    counts = Counter(verdicts)
    return counts[True] >= max(counts[False], 1)
