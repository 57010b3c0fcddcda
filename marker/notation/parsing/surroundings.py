"""What surrounds a typed formula: labels, steps of working and the item's unit."""

import re

from marker.notation.errors import NotationError
from marker.notation.units.model import NO_UNIT, Unit
from marker.notation.units.parsing import is_mechanical, parse_unit
from marker.notation.units.spellings import spellings

_IMPLIES = re.compile(r"=+>|->|[⇒⟹∴]|\b(?:so|hence|therefore|thus|giving|gives)\b,?", re.IGNORECASE)
_PREAMBLE = re.compile(
    r"^(?:\(?(?:[a-h]|i{1,3}|iv)\) (?=\S+ ?=)"  # (b) M = ...
    r"|[^\W\d][\w ]{0,40}?(?:: |(?<=[a-z]{3}):(?!=)| is\b(?: equal to\b)?| equals\b)"
    r"|~|approx(?:imately|\.)?|about\b) ?",
    re.IGNORECASE,
)
_EQUALS = re.compile(r"(?::?=+|≈|~=?|≡)(?![^()]*\))")  # but not the one in v(x=L)
_LIMIT = re.compile(r"^[^\W\d][\w/]*(?: ?(?:[<>]=|[≤≥⩽⩾])| [<>] (?!.*>))")  # L/d < ...
_CLAUSE = re.compile(
    r"(?:[;&]|,(?!\d))(?![^()]*\))|\b(?:or|and|at|where|with|when|if|for|since|because)\b",
    re.IGNORECASE,
)
_PRECISION = re.compile(r" ?\(?(?:to )?\b\d ?(?:s\.? ?f|sig\.? ?figs?|d\.? ?p)\.?\)?$")
_LAST_WORD = re.compile(r"(?: in)? ?[(\[]([^()\[\]]+)[)\]]$|(?:(?: in)? |(?<=\)))([^\W\d]\S*|°)$")
# Most answers are a bare formula, with no space, word or sign that could be part of anything else.
_BARE = re.compile(r"[\w*/^()+-]+(?: [-+] [\w*/^()+-]+)*", re.ASCII)
_MAY_SURROUND = re.compile(r"so|hence|there|thus|giv|approx|about|\d(?:s[fi]|dp)")
_LABEL = re.compile(r"[^\W\d][\w' ]*(?:,\w+)?(?:\([^()]*\))?")


def steps_of(text: str, *, equation: bool) -> list[str]:
    """The pieces between the equals signs of the last statement."""
    if _BARE.fullmatch(text) and not _MAY_SURROUND.search(text.lower()):
        return [text]
    statements = [part for part in _IMPLIES.split(text) if part.strip(" ,.;")] or [text]
    statement = _PRECISION.sub("", _PREAMBLE.sub("", statements[-1].strip()))
    if not equation:
        statement = _LIMIT.sub("", statement)
    pieces = [piece.strip().rstrip(" .,;") for piece in _EQUALS.split(statement)]
    return pieces[1:] if len(pieces) > 1 and not pieces[0] else pieces


def is_label(text: str) -> bool:
    """Whether `text` has the look of `M_max`, `tip deflection` or `v(x)`."""
    return _LABEL.fullmatch(text) is not None


def has_clause(text: str) -> bool:
    """Whether a second statement starts within `text`."""
    return _CLAUSE.search(text) is not None


def stray_unit(text: str) -> tuple[str, str] | None:
    """`text` cut before a last word that is spelt exactly as a mechanical unit."""
    last = _LAST_WORD.search(text)
    if not last or not last.start():
        return None
    word = last[1] or last[2]
    found = spellings(word)
    is_unit = found and found[0].exact and is_mechanical(found[0])
    return (text[: last.start()], word) if is_unit else None


def without_unit(text: str, unit: Unit) -> str | None:
    """`text` less the item's unit, in any spelling, or None if it does not end with that."""
    if unit == NO_UNIT:
        return None
    for spelling in (unit.text, unit.pretty):
        if text.endswith(f" {spelling}") or (len(spelling) > 2 and text.endswith(spelling)):
            return text.removesuffix(spelling).removesuffix(" in ").strip() or None
    last = _LAST_WORD.search(text)
    if not last or not last.start():
        return None
    try:
        typed = parse_unit(last[1] or last[2])
    except NotationError:
        return None
    same = typed != NO_UNIT and (typed.factor, typed.dimension) == (unit.factor, unit.dimension)
    return text[: last.start()] if same else None
