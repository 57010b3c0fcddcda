"""A first guess at prose, from the rubric's phrases. A person accepts or changes it."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from marker.marking.prose.direction import is_reversed, means
from marker.marking.prose.ticks import earned, letter, point_texts
from marker.marking.prose.words import Word, alike, words_of
from marker.marking.result import Evidence, Result
from marker.notation.characters import is_blank
from marker.notation.reading import MAX_PROSE_LENGTH
from marker.questions.rubrics.rubric import Point, Rule

BY_A_PERSON = "Prose is marked by a person."
GUESS = "The proposal is only a guess, from the rubric's phrases."
_MOST_BETWEEN = 4  # other words that may stand among those of a phrase
_NEGATION_REACH = 3
_DISMISSAL_REACH = 5
# After a negation, these dismiss what went before: "creep does not matter".
_MATTERING = re.compile(
    "matter|important|relevant|significant|problem|issue|concern|occur|happen|govern|apply|need"
    "|requir|necessary|factor|worry|consider|includ|check|account|involved|present$|used$|role"
)
_DISMISSED = re.compile(
    "irrelevant|unimportant|insignificant|negligible|unnecessary|ignored|neglected|disregarded"
)
_DISMISSING = re.compile("(ignor|neglect)(e?s?|ing)$|disregards?$|regardless|instead|rather")
_CEASING = ("stops", "ceases")  # "creep stops being a problem"
_CONTRASTED = re.compile(r"\b(unlike|than|not|compared (to|with)|contrast to) (\w+ )?$", re.I)


def mark_prose(item: str, typed: str, rule: Rule) -> Result:
    if is_blank(typed):
        return Result(item, typed, "", "blank", 0.0, rule.marks, "", "No answer was typed.")
    if len(typed) > MAX_PROSE_LENGTH:
        reason = f"This is longer than {MAX_PROSE_LENGTH} characters, so no mark is proposed."
        return Result(item, typed, "", "review", None, rule.marks, "", reason)
    if not rule.points:
        return Result(item, typed, "prose", "review", None, rule.marks, "", BY_A_PERSON)
    evidence = find_points(typed, rule.points)
    proposed = earned(rule, [each.point for each in evidence])
    reason = f"{BY_A_PERSON} {GUESS} {points_in_words(rule, typed, evidence)}"
    return Result(
        item, typed, "prose", "review", None, rule.marks, "", reason, proposed, evidence=evidence
    )


def points_in_words(
    rule: Rule, typed: str, evidence: Sequence[Evidence], made: Collection[int] | None = None
) -> str:
    """The points found and missing. Those `made` are, by default, those that have evidence."""
    quotes = {each.point: f' ("{typed[each.start : each.end]}")' for each in evidence}
    made = quotes.keys() if made is None else made
    texts = [f"({letter(n)}) {text}" for n, text in enumerate(point_texts(rule))]
    found = "; ".join(text + quotes.get(n, "") for n, text in enumerate(texts) if n in made)
    missing = "; ".join(text for n, text in enumerate(texts) if n not in made)
    said = f"Points that seem to be made: {found}." if found else "No marking point was recognised."
    return said + f" Missing: {missing}." * bool(missing)


def find_points(text: str, points: Sequence[Point]) -> tuple[Evidence, ...]:
    """The points that one of their phrases signals, with the words relied on."""
    return _found(text, tuple(points)) if points else ()


@lru_cache(maxsize=20_000)
def _found(text: str, points: tuple[Point, ...]) -> tuple[Evidence, ...]:
    words = words_of(text)
    named = _subjects(text, words, {name for point in points for name in point.about})
    found = []
    for index, point in enumerate(points):
        spans = (
            span
            for phrase in point.phrases
            for places, span in _occurrences(phrase, words)
            if not is_reversed(words, places, point.text)
            and (not point.about or _subject_of(words, places, named) & set(point.about))
        )
        if span := next(spans, None):
            found.append(Evidence(index, *span))
    return tuple(found)


@lru_cache(maxsize=4096)
def _phrase(text: str) -> tuple[tuple[Word, ...], bool]:
    words = [word for word in words_of(text) if word.stem]
    return tuple(w for w in words if not w.negates), any(w.negates for w in words)


def _subjects(text: str, words: list[Word], names: Collection[str]) -> dict[int, set[str]]:
    """The subjects named at each place. One that is only compared with is not being described."""
    named: dict[int, set[str]] = {}
    for name in names:
        wanted, negated = _phrase(name)
        for n, word in enumerate(words if wanted else ()):
            if (
                all(map(alike, wanted, words[n : n + len(wanted)]))
                and n + len(wanted) <= len(words)
                and negated == (n > 0 and words[n - 1].spelling == "non")
                and not _CONTRASTED.search(text[max(0, word.start - 30) : word.start])
            ):
                named.setdefault(n, set()).add(name)
    return named


def _subject_of(words: list[Word], places: list[int], named: dict[int, set[str]]) -> set[str]:
    """The nearest before it in its stretch, else the next there, else the last to be named."""
    first, last = places[0], places[-1]
    while first > 0 and words[first - 1].stem and words[first - 1].clause == words[first].clause:
        first -= 1
    while (
        last + 1 < len(words)
        and words[last + 1].stem
        and words[last + 1].clause == words[last].clause
    ):
        last += 1
    order = (*range(places[-1], first - 1, -1), *range(places[-1], last + 1), *range(first, -1, -1))
    at = next((n for n in order if n in named), None)
    if at is None:
        return set()
    # "Bending and torsion" are one subject.
    is_pair = at > 1 and words[at - 1].spelling in ("and", "or")
    return named[at] | (named.get(at - 2, set()) if is_pair else set())


def _occurrences(phrase: str, words: list[Word]) -> Iterator[tuple[list[int], tuple[int, int]]]:
    """Where the phrase's words stand close together, in any order, and are negated as it is."""
    wanted, negated = _phrase(phrase)
    for first, word in enumerate(words):
        if not any(means(each, word) for each in wanted):
            continue
        missing, places, in_order = list(wanted), [], True
        for last in range(first, min(first + len(wanted) + _MOST_BETWEEN, len(words))):
            if words[last].clause != word.clause:
                break
            if met := next((each for each in missing if means(each, words[last])), None):
                in_order &= met is missing[0]
                missing.remove(met)
                places.append(last)
            if not missing:
                if not in_order and not all(each.stem for each in words[first:last]):
                    break  # "true curves differ and nominal ones agree" is not "nominal differ"
                denial = _negation(words, places) or _dismissal(words, last)
                if (denial is not None) == negated:
                    relied_on = (word, words[last], denial or word)
                    yield places, (min(w.start for w in relied_on), max(w.end for w in relied_on))
                break


def _negation(words: list[Word], places: list[int]) -> Word | None:
    """A pause ends the reach of a negation, though it does not end a phrase."""
    first = places[0]
    for index in range(places[-1], max(first - _NEGATION_REACH, 0) - 1, -1):
        word = words[index]
        if word.clause != words[first].clause or (not word.stem and index < first):
            break
        if word.spelling == "non" and index + 1 not in places:
            continue
        if word.negates or (index not in places and _DISMISSING.match(word.spelling)):
            return word
    return None


def _dismissal(words: list[Word], last: int) -> Word | None:
    """What follows a phrase and takes it back: "is no longer a problem", "can be ignored"."""
    denied_at = None
    for n, word in enumerate(words[last + 1 : last + 1 + _DISMISSAL_REACH]):
        if word.clause != words[last].clause or not word.stem or word.spelling in ("if", "when"):
            break
        if (word.negates or word.spelling in _CEASING) and n < 2:
            denied_at = n
        elif _DISMISSED.match(word.spelling) and n < 3:
            return word if denied_at is None else None
        elif denied_at is not None and _MATTERING.match(word.spelling):
            return word
    return None
