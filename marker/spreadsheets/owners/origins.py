"""What a file's path says about whose it is: its name, and the folder that a platform put it in."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from marker.questions.course.student import Student

_SUBMISSION = re.compile(r"(.*)_(\d+)_assignsubmission_(?:file|onlinetext)_?")
# What Moodle puts in place of the name when marking is anonymous, in its commonest languages.
_ANONYMOUS = re.compile(
    r"participante?|partecipante|teilnehmer(?: ?in)?|deelnemer|delta[gk][ae]re?"
)
# Ids such as 3, 2026 and "ab" turn up in file names by chance.
_EVERYDAY_ID = re.compile(r"\d{1,4}|[^\W\d]{1,3}")
_LONGEST_MENTION = 7  # words


class Folder(NamedTuple):
    """A student's folder in a Moodle download. `number` is their participant number."""

    text: str
    name: str
    number: str

    @classmethod
    def of(cls, path: str) -> "Folder | None":
        """Moodle gives the name to a folder, or puts it in front of the file's own name."""
        found = (_SUBMISSION.match(part) for part in re.split(r"[/\\]", path))
        return next((cls(*each.group(0, 1, 2)) for each in found if each), None)

    @property
    def is_anonymous(self) -> bool:
        return bool(_ANONYMOUS.fullmatch(" ".join(words_in(self.name))))

    def is_same_person(self, other: "Folder") -> bool:
        """Participant numbers differ from one assignment to the next, but names do not."""
        if self.is_anonymous or other.is_anonymous:
            return self.number == other.number
        return words_in(self.name) == words_in(other.name)


def words_in(text: str) -> list[str]:
    """Without case, accents or apostrophes, which file names often lose."""
    plain = unicodedata.normalize("NFKD", text[:300]).casefold()
    return re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f'’]", "", plain))


class Mention(NamedTuple):
    """The students whom a name may mean. It is `by_chance` if it may mean none of them."""

    students: frozenset[Student]
    by_chance: bool


class NameIndex:
    """Finds the students that the name of a file or folder mentions, by id, address or name."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._students: dict[str, set[Student]] = {}
        self._everyday: set[str] = set()
        for student in students:
            id, name = "".join(words_in(student.id)), words_in(student.name)
            orders = {"".join(name[n:] + name[:n]) for n in range(len(name))}
            shortened = {name[0] + name[-1], name[-1] + name[0]} if name[2:] else set()
            for key in {id, "".join(words_in(student.email)), *orders, *shortened} - {""}:
                self._students.setdefault(key, set()).add(student)
            if _EVERYDAY_ID.fullmatch(id):
                self._everyday.add(id)
            if len(name) == 1:
                self._everyday.add(name[0])

    def whole(self, text: str) -> Iterator[Mention]:
        """The students whose id, address or name is all that the text says."""
        key = "".join(words_in(text))
        if key in self._students:
            yield Mention(frozenset(self._students[key]), key in self._everyday)

    def within(self, text: str) -> Iterator[Mention]:
        """Each mention in the text. The longest wins, so that 'ab-12' is not also 'ab'."""
        if whole := list(self.whole(text)):
            yield from whole
            return
        words, start = words_in(text), 0
        while start < len(words):
            for stop in range(min(len(words), start + _LONGEST_MENTION), start, -1):
                key = "".join(words[start:stop])
                in_pieces = key.isdigit() and stop - start > 1  # a date, most likely
                if key in self._students and key not in self._everyday and not in_pieces:
                    yield Mention(frozenset(self._students[key]), False)
                    start = stop - 1
                    break
            start += 1
