"""Finding the item that a heading names."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from marker.notation.errors import NotationError
from marker.notation.units.parsing import parse_unit

# A label must be a whole name: "Q1.force" does not match "Q1.force_max" or "Q1.force.2".
_ENDING = re.compile(r"(?<=\S)(?![\w'′]|\.\w)")
_ONLY_A_UNIT = re.compile(r"\s*(\[[^\]]*\]|\([^)]*\))?[\s:*]*")
_BRACKETED = r"(?:\[(?P<square>[^][]{1,40})\]|\((?P<round>[^()]{1,40})\))"
_MARKS = re.compile(r"[\d.,\s]+(marks?|points?|pts?)?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Match:
    """`whole` is whether the heading is the label and at most a unit."""

    label: str
    whole: bool


def _squeezed(text: str) -> str:
    return re.sub(r"[\s_\u200b\ufeff]+", "", text)


def _measures_the_same(text: str, unit: str) -> bool:
    try:
        return parse_unit(text).dimension == parse_unit(unit).dimension
    except NotationError:
        return False


class Labels:
    """`data` names the students' own numbers, which may share a sheet with their answers."""

    def __init__(
        self, labels: Sequence[str], units: Mapping[str, str], data: Sequence[str] = ()
    ) -> None:
        self.all = labels
        self._data = set(data)
        self._units = units
        self._exact = {f"Q1.{label}": label for label in labels} | {x: x for x in labels}
        self._squeezed: dict[str, set[str]] = {}
        self._folded: dict[str, set[str]] = {}
        for spelling, label in self._exact.items():
            self._squeezed.setdefault(_squeezed(spelling), set()).add(label)
            self._folded.setdefault(_squeezed(spelling).casefold(), set()).add(label)
        self._reach = 2 * max(map(len, self._exact), default=0) + 10

    def data_columns(self, headings: Mapping[int, str]) -> set[int]:
        """Where the data stand, if these headings have them all."""
        names = {at: re.split(r"[\[(]", text)[0].strip() for at, text in headings.items()}
        if not self._data <= set(names.values()):
            return set()
        return {at for at, name in names.items() if name in self._data}

    def other_unit(self, heading: str, label: str) -> str:
        """The unit in brackets after the label, or at the end, if it is not the item's own.

        Square brackets at the end are trusted to hold a unit. Other brackets may hold anything,
        so they count only if they hold a unit of the right kind.
        """
        own = self._units.get(label, "")
        # A heading that was put into capitals or lower case still means the item's own unit.
        same = ("-", *(_squeezed(unit) for unit in (own, own.lower(), own.upper(), own.title())))
        last = re.search(rf"{_BRACKETED}[\s:*]*$", heading[-50:])
        first = re.match(rf"(?:Q1\.)?{re.escape(label)}\s*{_BRACKETED}", heading, re.IGNORECASE)
        for found in filter(None, (first, last) if own else ()):
            text = (found["square"] or found["round"]).strip()
            if _squeezed(text) in same:
                return ""
            trusted = found is last and found["square"]
            if not _MARKS.fullmatch(text) and (trusted or _measures_the_same(text, own)):
                return text
        return ""

    def match(self, heading: str) -> Match | None:
        """The longest label that starts the heading. Case matters only to tell two apart."""
        if heading in self._exact:
            return Match(self._exact[heading], whole=True)
        ends = [found.start() for found in _ENDING.finditer(heading[: self._reach + 2])]
        for end in reversed([end for end in ends if end <= self._reach]):
            start = heading[:end]
            labels = (
                {self._exact[start]}
                if start in self._exact
                else self._squeezed.get(_squeezed(start))
                or self._folded.get(_squeezed(start).casefold(), set())
            )
            if len(labels) > 1:
                return None
            if labels:
                return Match(min(labels), whole=bool(_ONLY_A_UNIT.fullmatch(heading[end:][:200])))
        return None
