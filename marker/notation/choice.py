"""Which of a list of choices a student means."""

import re
from collections.abc import Callable, Collection, Sequence

from marker.notation.characters import is_blank, normalise
from marker.notation.quantities.sense import split_sense
from marker.notation.reading import MAX_ANSWER_LENGTH, TOO_LONG, Meaning, Reading

_FILLERS = (
    "a an the it its it's is are be will would does do in on at of to by this that i think answer "
    "ans option choice diagram figure fig graph sketch curve case letter section use choose "
    "member bar beam column under face side fibre fiber acting equilibrium mode"
)
_FILLER_WORDS = frozenset(_FILLERS.split())
_NEGATIONS = frozenset({"not", "no", "never", "neither", "nor", "without"})
_SYNONYMS = (
    {"higher", "greater", "larger", "bigger", "more", "increase", "increases", "rises"},
    {"lower", "smaller", "less", "decrease", "decreases", "reduces", "falls"},
    {"same", "unchanged", "equal"},
    {"top", "upper"},
    {"yes", "true"},
    {"no", "false"},
)
_REWRITES = tuple(
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"\bwon'?t\b", "will not"),
        (r"\bcan(?:'?t|not)\b", "can not"),
        (r"n't\b|(?<=\bdoes)nt\b|(?<=\bis)nt\b", " not"),
        (r"\bcounter(?=[- ]?clock)", "anti"),
        (r"\b(anti|non|un)[- ]", r"\1"),
        (r"(?<=\d) ?[x*] ?(?=\d)", " "),
        (r"(?<=\d),(?=\d)", "."),
        (r"(?<=\w)-(?=\w)| - ", " "),
        (r"^(?:ans|answer) ?=", ""),
        (r"&", " and "),
    )
)
_WORD = re.compile(r"[^\W\d_]+(?:'s)?|-?\d+(?:\.\d+)?|[^\w\s.,;:!?'\"()\[\]{}$*]")
_ENDING = re.compile(r"(?:ing|ion|ive|ile|ity|ally|ly|ed|er|es|e|s|wards?)$")


def read_choice(typed: str, choices: Sequence[str]) -> Reading[int]:
    """The index of the one choice that `typed` names."""
    if len(typed) > MAX_ANSWER_LENGTH and not typed.isspace():
        return Reading(fault="unclear", reason=TOO_LONG)
    text = normalise(typed)
    found = _same(text, choices)
    if not found and is_blank(text):
        return Reading(fault="blank")
    found = found or _described(_words(text), [_words(choice) for choice in choices])
    if len(found) != 1:
        reason = f"This does not name exactly one of: {', '.join(choices)}."
        return Reading(fault="unclear", reason=reason)
    choice = choices[found[0]]
    return Reading((Meaning(found[0], choice, _latex(choice)),))


def _same(text: str, choices: Sequence[str]) -> list[int]:
    """The choices spelt as `text`: exactly, else in any case, else ignoring punctuation."""
    keys: tuple[Callable[[str], str], ...] = (str, str.casefold, _squashed)
    for key in keys:
        wanted = key(text)
        found = [i for i, choice in enumerate(choices) if key(normalise(choice)) == wanted]
        if wanted and found:
            return found
    return []


def _squashed(text: str) -> str:
    words = (word for word in _words(text) if word != "/" or re.search(r"\d", text))
    return "".join(f"{word} " if _is_number(word) else word for word in words)


def _words(text: str) -> list[str]:
    text = normalise(text).casefold()
    for pattern, plain in _REWRITES:
        text = pattern.sub(plain, text)
    return [re.sub(r"\.0+$", "", word) for word in _WORD.findall(text)]


def _described(typed: list[str], choices: list[list[str]]) -> list[int]:
    """The choices that account for every word typed. An unknown word leaves none."""
    vocabulary = {word for choice in choices for word in choice}
    words = [w for w in typed if w in vocabulary or w not in _FILLER_WORDS] or typed
    meanings = [_meanings(word, vocabulary) for word in words]
    fitting = [i for i, choice in enumerate(choices) if words and _fits(meanings, choice)]
    named = set().union(*meanings)
    whole = [i for i in fitting if set(choices[i]) - _FILLER_WORDS <= named]
    if len(words) == 1 and not fitting:
        initials = ["".join(word[0] for word in choice) for choice in choices]
        return [i for i, letters in enumerate(initials) if letters == words[0]]
    # An initial or other short start names a choice only if it could start no other.
    return whole if whole and min(map(len, words)) > 3 else fitting


def _fits(meanings: list[set[str]], choice: list[str]) -> bool:
    """Whether the typed words are among the choice's, in order, and negated alike."""
    if not all(meaning.intersection(choice) for meaning in meanings):
        return False
    used = [next(word for word in choice if word in meaning) for meaning in meanings]
    if _NEGATIONS.intersection(choice) != _NEGATIONS.intersection(used):
        return False
    if set(used) <= _FILLER_WORDS | _NEGATIONS and set(used) != set(choice):
        return False
    numbers = [word for word in used if _is_number(word)]
    others = list(dict.fromkeys(word for word in used if not _is_number(word)))
    return _in_order(numbers, choice) and _in_order(others, choice)


def _in_order(words: list[str], choice: list[str]) -> bool:
    remaining = iter(choice)
    return all(word in remaining for word in words)


def _meanings(word: str, vocabulary: Collection[str]) -> set[str]:
    """The choices' words that `word` may stand for, by the first rule that finds any."""
    if _is_number(word) or word in _NEGATIONS - {"no"} or word in ("or", "and"):
        return {word}
    forms = {known for known in vocabulary if known == word or _same_stem(word, known)}
    sense = split_sense(word, None).sense
    return (
        forms
        or {known for known in vocabulary if sense and split_sense(known, None).sense == sense}
        or {known for group in _SYNONYMS if word in group for known in group if known in vocabulary}
        or {known for known in vocabulary if known.startswith(word) and word != "no"}
        or {known for known in vocabulary if _is_misspelling(word, known)}
    )


def _same_stem(word: str, known: str) -> bool:
    stem, known_stem = (re.sub(r"(.)\1$", r"\1", _ENDING.sub("", w)) for w in (word, known))
    return len(stem) >= 3 and stem == known_stem


def _is_misspelling(word: str, known: str) -> bool:
    """One slip of the fingers, or two in a long word; "plastic" is not a slip for "elastic"."""
    if len(known) < 5 or len(word) < 4 or word[0] != known[0] or _is_number(known):
        return False
    return _within(word, known, 2 if len(known) >= 10 and word[:4] == known[:4] else 1)


def _within(a: str, b: str, edits: int) -> bool:
    """Whether so many letters added, dropped, changed or swapped turn `a` into `b`."""
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    if a == b or not edits:
        return a == b
    rests = [(a[1:], b), (a, b[1:]), (a[1:], b[1:])]
    if a[:2] == b[:2][::-1]:
        rests.append((a[2:], b[2:]))
    return any(_within(x, y, edits - 1) for x, y in rests)


def _is_number(word: str) -> bool:
    return word[-1].isdigit()


def _latex(choice: str) -> str:
    escaped = re.sub(r"([%&#_$])", r"\\\1", re.sub(r"[\\{}^~]", " ", choice))
    return rf"\text{{{escaped}}}"
