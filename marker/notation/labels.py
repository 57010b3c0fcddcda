"""Labels such as the 2M of "2M = 96.4", which give something other than the quantity itself."""

import re

_CONSTANT = r"(?!(?:pi|π|e|sqrt|root)(?![^\W\d]))"
_SUBSCRIPT = r"(?:_\w+|_[({]\w+[)}]|\d+|max|min)?'?"
_STEM = r"(?:[^\W\d_]|[A-Z]?[a-z]{3,}|mu|nu|[FMRV][a-dxyz]|[MR][A-D])"
_SYMBOL = _CONSTANT + _STEM + _SUBSCRIPT
_NUMBER = r"(?:\d+(?:[.,]\d+)?|\.\d+|\(\d+/\d+\)|pi|π)"
_FUNCTION = r"(?:sqrt|√|sin|cos|tan|ln|log|twice|half|minus)(?: of)?(?: the)?"
_BEFORE = rf"(?:-|{_NUMBER}(?: ?[-+*/]| x )?|{_FUNCTION}) ?"
_AFTER = rf" ?(?:(?:[-+*/^]|\*\*|x ) ?-?{_NUMBER}|squared|cubed)"
_ALTERED = re.compile(
    rf"(?P<before>(?:{_BEFORE}){{0,4}})\(?(?P<symbol>{_SYMBOL})\)?(?P<after>(?:{_AFTER}){{0,3}})\)?"
)
_CONCLUSION = re.compile(rf"(?:.*(?:\b(?:so|hence|thus|therefore|giving|gives)|∴) )?{_SYMBOL}")
_LONGEST = 30


def altered_symbol(working: list[str]) -> str:
    """The symbol of which a chain of working gives only a multiple, a power or the like.

    Working in numbers or in several symbols has none, nor has a chain that goes on to name a
    quantity, as "2M = 192.8 => M = 96.4" does.
    """
    first, *later = working
    match = _ALTERED.fullmatch(first) if len(first) <= _LONGEST else None
    if not match or not (match["before"] or match["after"]):
        return ""
    if re.fullmatch(r"[a-z]{2,}-\d+", first, re.IGNORECASE):  # a name, as in "bar-2"
        return ""
    return "" if any(map(_CONCLUSION.fullmatch, later)) else match["symbol"]


def not_asked_for(label: str) -> str:
    return f"it gives {label}, which may not be the quantity asked for"
