"""Counts and lists, as they are written in a sentence."""

from collections.abc import Iterable


def counted(count: int, noun: str) -> str:
    """As in "1 answer" or "1,200 answers"."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(words: Iterable[str]) -> str:
    """As in "A, B and C"."""
    *most, last = list(words) or [""]
    return f"{', '.join(most)} and {last}" if most else last
