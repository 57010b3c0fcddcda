"""The marking points that an examiner ticked, which a decision keeps in its comment."""

from collections.abc import Collection

from marker.questions.graph.text import in_plain
from marker.questions.rubrics.rubric import Rule

_CREDITED = "Points credited: "


def point_texts(rule: Rule) -> list[str]:
    return [in_plain(point.text).rstrip(".") for point in rule.points]


def accounts_for(rule: Rule, ticked: Collection[int], marks: float | None) -> bool:
    worth = [point.marks for n, point in enumerate(rule.points) if n in ticked]
    return bool(worth) and marks is not None and abs(min(rule.marks, sum(worth)) - marks) <= 0.01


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
