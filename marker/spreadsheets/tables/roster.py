"""Finding a student from what was typed for them."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable
from functools import cached_property

from marker.errors import did_you_mean
from marker.questions.course.student import Student
from marker.spreadsheets.tables.ids import MAX_ID_LENGTH, match_key

_WHOLE_NUMBER = re.compile(r"([0-9]+|[1-9][0-9]{0,2}(?:,[0-9]{3})+)(?:[.,]00?)?")
_NEIGHBOURS = 5


def _as_number(text: str) -> str:
    """What a spreadsheet keeps of an id that it takes for a number."""
    found = _WHOLE_NUMBER.fullmatch(match_key(text))
    return (found[1].replace(",", "").lstrip("0") or "0") if found else ""


def _shortenings(key: str) -> list[str]:
    """The key, and the key less each character. Keys one typing slip apart share one of these."""
    return [key, *(key[:index] + key[index + 1 :] for index in range(len(key)))]


class Roster:
    def __init__(self, students: Iterable[Student]) -> None:
        self._students = list(students)
        self._by_id = self._index(lambda student: match_key(student.id))
        self._by_email = self._index(lambda student: match_key(student.email))
        self._by_number = self._index(lambda student: _as_number(student.id))
        self._by_name = self._index(lambda student: match_key(student.name))

    def _index(self, key_of: Callable[[Student], str]) -> dict[str, list[Student]]:
        index: dict[str, list[Student]] = {}
        for student in self._students:
            if key := key_of(student):
                index.setdefault(key, []).append(student)
        return index

    def find(self, text: str) -> Student | None:
        """The one student with this id or e-mail address."""
        found = self.candidates(text)
        return found[0] if len(found) == 1 else None

    def candidates(self, text: str, *, stored_as_number: bool = False) -> list[Student]:
        """Everyone whom the text could mean. An id stored as a number loses its leading zeros."""
        key = match_key(text)
        alike = self._by_number.get(_as_number(key), [])
        if stored_as_number and alike and not key.startswith("0"):
            return alike
        return self._by_id.get(key) or self._by_email.get(key) or alike

    def named(self, name: str) -> list[Student]:
        return self._by_name.get(match_key(name), [])

    def nearest(self, text: str) -> str:
        """A sentence, with a leading space, that offers the likeliest student; or nothing."""
        key = match_key(text)[:MAX_ID_LENGTH]
        likely = self.candidates(key) or self.named(key) or self.candidates(key.partition("@")[0])
        if likely:
            return f" Did you mean {' or '.join(repr(student.id) for student in likely[:3])}?"
        close = [self._slips[short] for short in _shortenings(key) if short in self._slips]
        at = bisect_left(self._spellings, key, key=match_key)
        return did_you_mean(
            key, close or self._spellings[max(0, at - _NEIGHBOURS) : at + _NEIGHBOURS]
        )

    @cached_property
    def _spellings(self) -> list[str]:
        texts = (text for student in self._students for text in (student.id, student.email))
        return sorted(filter(None, texts), key=match_key)

    @cached_property
    def _slips(self) -> dict[str, str]:
        return {short: text for text in self._spellings for short in _shortenings(match_key(text))}
