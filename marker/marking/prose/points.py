"""Proposing marks for prose. A proposal is never a mark: a person accepts or changes it."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from marker.marking.prose.words import Word, alike, words_of
from marker.marking.result import Evidence, Result
from marker.notation.characters import is_blank
from marker.notation.reading import MAX_PROSE_LENGTH
from marker.questions.graph.text import in_plain
from marker.questions.rubrics.rubric import Point, Rule

_MOST_BETWEEN = 4  # other words that may stand among those of a phrase
_NEGATION_REACH = 3
# After a negation, these dismiss what went before: "creep does not matter".
_MATTERING = re.compile(
    "matter|important|relevant|significant|problem|issue|concern|occur|happen|govern|apply"
)


def mark_prose(item: str, typed: str, rule: Rule) -> Result:
    if is_blank(typed):
        return Result(item, typed, "", "blank", 0.0, rule.marks, "", "No answer was typed.")
    if len(typed) > MAX_PROSE_LENGTH:
        reason = f"This is longer than {MAX_PROSE_LENGTH} characters, so no mark is proposed."
        return Result(item, typed, "", "review", None, rule.marks, "", reason)
    if not rule.points:
        reason = "Prose is marked by a person."
        return Result(item, typed, "prose", "review", None, rule.marks, "", reason)
    evidence = find_points(typed, rule.points)
    proposed = min(rule.marks, sum(rule.points[each.point].marks for each in evidence))
    made = "; ".join(
        f'{in_plain(rule.points[each.point].text).rstrip(".")} ("{typed[each.start : each.end]}")'
        for each in evidence
    )
    reason = "Prose is marked by a person. " + (
        f"Points that seem to be made: {made}." if made else "No marking point was recognised."
    )
    return Result(
        item, typed, "prose", "review", None, rule.marks, "", reason, proposed, evidence=evidence
    )


def find_points(text: str, points: Sequence[Point]) -> tuple[Evidence, ...]:
    """The points that one of their phrases signals, with the words relied on."""
    words = words_of(text)
    found = []
    for index, point in enumerate(points):
        spans = (span for phrase in point.phrases for span in _occurrences(phrase, words))
        if span := next(spans, None):
            found.append(Evidence(index, *span))
    return tuple(found)


@lru_cache(maxsize=4096)
def _phrase(text: str) -> tuple[tuple[Word, ...], bool]:
    words = [word for word in words_of(text) if word.stem]
    return tuple(w for w in words if not w.negates), any(w.negates for w in words)


def _occurrences(phrase: str, words: list[Word]) -> Iterator[tuple[int, int]]:
    """Where the phrase's words stand close together, in any order, and are negated as it is."""
    wanted, negated = _phrase(phrase)
    for first, word in enumerate(words):
        if not any(alike(each, word) for each in wanted):
            continue
        missing = list(wanted)
        for last in range(first, min(first + len(wanted) + _MOST_BETWEEN, len(words))):
            if words[last].clause != word.clause:
                break
            if met := next((each for each in missing if alike(each, words[last])), None):
                missing.remove(met)
            if not missing:
                denial = _negation(words, first, last) or _dismissal(words, last)
                if (denial is not None) == negated:
                    relied_on = (word, words[last], denial or word)
                    yield min(w.start for w in relied_on), max(w.end for w in relied_on)
                break


def _negation(words: list[Word], first: int, last: int) -> Word | None:
    """A pause ends the reach of a negation, though it does not end a phrase."""
    for index in range(last, max(first - _NEGATION_REACH, 0) - 1, -1):
        word = words[index]
        if word.clause != words[first].clause or (not word.stem and index < first):
            break
        if word.negates:
            return word
    return None


def _dismissal(words: list[Word], last: int) -> Word | None:
    match [word for word in words[last + 1 : last + 3] if word.clause == words[last].clause]:
        case [word, *_] if word.spelling in ("irrelevant", "unimportant"):
            return word
        case [negation, word] if negation.negates and _MATTERING.match(word.spelling):
            return word
    return None
