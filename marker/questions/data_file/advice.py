"""The mend for a name or a field that a question's file does not know."""

import re
from collections.abc import Collection
from difflib import get_close_matches
from typing import Any

from marker.errors import did_you_mean
from marker.notation.errors import NotationError
from marker.notation.formulas.functions import FUNCTION_SPELLINGS
from marker.notation.units.parsing import parse_unit
from marker.questions.yaml_file import YamlFile

_UNKNOWN = re.compile(r"column \d+ of '(.*)': '(\w+)' is not a known name")
_NUMBER = r"(?<![\w.^])\d+(?:\.\d*)?(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"([-+]?{_NUMBER}) +([^\W\d].*)")
_OUR_WORD = {
    "given": {"min": "from", "max": "to", "choices": "one_of", "options": "one_of"},
    "items": {"prompt": "ask", "question": "ask", "formula": "answer", "options": "choices"},
}


def number_and_unit(text: str) -> tuple[str, str] | None:
    """The two halves of "2 m", even if m is also a given."""
    found = _QUANTITY.fullmatch(text.strip())
    return (found[1], found[2]) if found and _is_unit(found[2]) else None


def _is_unit(text: str) -> bool:
    try:
        return bool(parse_unit(text).text)
    except NotationError:
        return False


def with_mend(message: str, file: YamlFile, declared: Collection[str]) -> str:
    """What the formula reader said, in the terms of this file."""
    message = message.replace("this row's", "this item's")
    if "'%' has no meaning" in message:
        return f"{message}. Write 50% as 0.5, or as 50 [%]."
    if (found := re.match(r"(\w+) is not a number, so list", message)) and found[1] in (
        file.data.get("given") or ()
    ):
        mend = "If it is a number, put its unit in 'unit'; if not, give numbers with 'by'."
        return f"{found[1]} is in words, so a formula cannot use it. {mend}"
    if not (found := _UNKNOWN.search(message)):
        return re.sub(r"'([^']{80})[^']{20,}'", r"'\1...'", message)
    formula, name = found.groups()
    if any(name in (file.data.get(key) or ()) for key in ("given", "items")):
        fields = (file.data.get("items") or {}).get(name)
        if isinstance(fields, dict) and "answer" not in fields:
            return f"{name} has no value to use here. Use only what has an 'answer' above this."
        return f"{name} is used before it is declared. A formula can use only what stands above it."
    for number, unit in re.findall(rf"({_NUMBER}) *([^\W\d][\w/^]*)", formula):
        if name in re.findall(r"[^\W\d]+", unit) and _is_unit(unit):
            return f"'{name}' is not a known name. If {unit} is a unit, write {number} [{unit}]."
    if re.search(rf"\b{name}\(", formula) and len(name) > 2:
        near = get_close_matches(name.lower(), FUNCTION_SPELLINGS, 1, 0.87)
        hint = f" Did you mean '{near[0]}'?" if near else " Write the formula without it."
        return f"{name} is not a function that Marker knows.{hint}"
    known = ", ".join(declared) or "none"
    hint = did_you_mean(name, declared) or f" Add it under 'given', or use one of: {known}."
    return f"'{name}' is not a known name.{hint}"


def require_our_words(file: YamlFile) -> None:
    data: Any = file.data if isinstance(file.data, dict) else {}
    for section, words in _OUR_WORD.items():
        for name, fields in data[section].items() if isinstance(data.get(section), dict) else ():
            for word in sorted(words.keys() & fields.keys()) if isinstance(fields, dict) else ():
                message = f"'{word}' is not a setting here. Did you mean '{words[word]}'?"
                raise file.error((section, name, word), message)
