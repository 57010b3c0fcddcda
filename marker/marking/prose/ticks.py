"""The marking points that an examiner ticked, which a decision keeps in its comment."""

import re
from collections.abc import Collection
from string import ascii_uppercase

from marker.errors import InputError
from marker.questions.graph.text import in_plain
from marker.questions.rubrics.rubric import Rule

_CREDITED = "Points credited: "


def point_texts(rule: Rule) -> list[str]:
    return [in_plain(point.text).rstrip(".") for point in rule.points]


def letter(point: int) -> str:
    return ascii_uppercase[point : point + 1]


def typed_ticks(text: str, rule: Rule) -> list[int]:
    """The points that "points A C" names. Any other text names none."""
    if not (match := re.fullmatch(r"POINTS?\b[\s:]*(\w.*)", text.upper())):
        return []
    letters = list(ascii_uppercase[: len(rule.points)])
    if not letters:
        raise InputError("this item has no marking points, so type its marks.")
    named = set(re.findall(r"[^\s,;+]+", match[1])) - {"AND"}
    if not named or not named <= set(letters):
        raise InputError(f"name the points made, with spaces, out of: points {' '.join(letters)}.")
    return sorted(map(letters.index, named))


def earned(rule: Rule, ticked: Collection[int]) -> float:
    return min(rule.marks, sum((p.marks for n, p in enumerate(rule.points) if n in ticked), 0.0))


def accounts_for(rule: Rule, ticked: Collection[int], marks: float | None) -> bool:
    worth = earned(rule, ticked)
    return worth > 0 and marks is not None and abs(worth - marks) <= 0.01


def with_ticks(comment: str, rule: Rule, ticked: Collection[int], marks: float | None) -> str:
    """Ticks that account for the mark go into the comment, for the record and the student."""
    if not accounts_for(rule, ticked, marks):
        return comment
    texts = (text for n, text in enumerate(point_texts(rule)) if n in ticked)
    return f"{comment} {_CREDITED}{'; '.join(texts)}.".strip()


def split_ticks(comment: str, rule: Rule) -> tuple[str, list[int]]:
    """The examiner's own words, and their ticks."""
    words, _, credited = comment.partition(_CREDITED)
    listed = f"; {credited.removesuffix('.')}; "
    return words.strip(), [n for n, t in enumerate(point_texts(rule)) if f"; {t}; " in listed]
