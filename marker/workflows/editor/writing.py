"""The forms put into a question's file. Only what was changed in a box is written."""

import re
from typing import Any

from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.scalarstring import LiteralScalarString, SingleQuotedScalarString

from marker.errors import InputError
from marker.questions.data_file.safety import require_plain_data
from marker.questions.yaml_file import Place, YamlFile
from marker.workflows.editor import round_trip
from marker.workflows.editor.form import (
    BOXES,
    LISTS,
    SHORTHAND,
    STRUCTURE,
    Boxes,
    Form,
    Row,
    form_of,
)

_ORDER = ("title", "topics", "given", "text", "figure", *STRUCTURE, "items", "require")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff]")


class BoxError(InputError):
    """What is wrong in the box at `position` in the form."""

    def __init__(self, message: str, position: Place) -> None:
        super().__init__(message)
        self.position = position


def written(base: str, form: Form) -> str:
    """The text of the file `base`, once it says what the form does."""
    before, form = form_of(YamlFile("", base)), form.named()
    tree = round_trip.load(base)
    untouched = round_trip.dump(tree, base)
    _put_boxes(tree, before.boxes, form.boxes, BOXES[""], _ORDER)
    if _changed(before.figure, form.figure, BOXES["figure"]):
        figure = _section(tree, "figure", _ORDER)
        _put_boxes(figure, before.figure, form.figure, BOXES["figure"], BOXES["figure"])
        if not figure:
            del tree["figure"]
    if form.structure.strip() != before.structure.strip():
        _put_structure(tree, form.structure)
    _put_rows(tree, ("given",), before.given, form.given)
    _put_rows(tree, ("items",), before.items, form.items)
    if tree.keys().isdisjoint(("given", "items", *STRUCTURE)):
        tree["items"] = CommentedMap()  # by which the bank knows it for a question
    text = round_trip.dump(tree, base)
    if text == untouched:
        return base
    text += _lost_comments(base, text, before.structure, form.structure)
    if YamlFile("", text).data != _plain(tree, top=True):
        raise InputError("The editor cannot change this file safely. Change it in a text editor.")
    return text.replace("\n", "\r\n") if "\r\n" in base else text


def _plain(value: Any, top: bool = False) -> Any:
    """As `YamlFile` would read it."""
    if isinstance(value, dict):
        return {_plain(k): _plain(v) for k, v in value.items() if top or v is not None}
    if isinstance(value, list):
        return [_plain(each) for each in value]
    return value and _AsRead(value)


class _AsRead(str):
    """Equal to the same text with odd spaces mended, as they are when a file is read."""

    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        gaps = r"[\s\u200b\u2060\ufeff\a]"
        return isinstance(other, str) and re.sub(gaps, "", self) == re.sub(gaps, "", other)


def _lost_comments(base: str, text: str, old_structure: str, structure: str) -> str:
    """Lines of comment that stood by something which has been removed. They go to the end."""
    prose = str(YamlFile("", base).data)
    lines = map(str.strip, f"{base}\n{_UNPRINTABLE.sub(' ', structure)}".splitlines())
    kept = text + old_structure + prose
    return "".join(f"{line}\n" for line in lines if line[:1] == "#" and line not in kept)


def _changed(before: Boxes, after: Boxes, keys: tuple[str, ...]) -> dict[str, str]:
    typed = {key: after.get(key, "") for key in keys if before.get(key, "") is not None}
    texts = {
        k: _UNPRINTABLE.sub(" ", text).strip() for k, text in typed.items() if text is not None
    }
    return {key: text for key, text in texts.items() if text != before.get(key, "")}


def _put_boxes(
    tree: CommentedMap, before: Boxes, after: Boxes, keys: tuple[str, ...], order: tuple[str, ...]
) -> None:
    for key, text in _changed(before, after, keys).items():
        if text:
            _put(tree, key, _value(key, text, tree), order)
        elif key in tree:
            del tree[key]


def _value(key: str, text: str, within: CommentedMap) -> Any:
    if key == "require" or key in LISTS:
        separator = next((each for each in ("|", ", ") if each in text), ",")
        separator = "\n" if key == "require" else separator
        parts = filter(None, map(str.strip, text.split(separator)))
        entries = CommentedSeq(map(_within_brackets, parts) if key in LISTS else parts)
        if key in LISTS:
            entries.fa.set_flow_style()
        return entries
    if "\n" in text and not within.fa.flow_style():
        return LiteralScalarString(re.sub(r"[ \t]+\n", "\n", text) + "\n")
    return _within_brackets(text) if within.fa.flow_style() else text


def _within_brackets(text: str) -> str:
    """ruamel would leave these marks bare, where the reader takes them for YAML's own."""
    return SingleQuotedScalarString(text) if re.fullmatch(r".*[?:].*", text) else text


def _put(tree: CommentedMap, key: str, value: Any, order: tuple[str, ...]) -> None:
    """A new key goes after the last of those that come before it in `order`."""
    if key in tree:
        if getattr(tree[key], "style", "") in ("|", ">"):
            tree[key] = None  # or ruamel would keep that style for one line
        tree[key] = value
        return
    earlier = order[: order.index(key)]
    at = max((n + 1 for n, each in enumerate(tree) if each in earlier), default=0)
    tree.insert(at, key, value)


def _section(tree: CommentedMap, key: str, order: tuple[str, ...]) -> CommentedMap:
    if not tree.get(key):
        _put(tree, key, CommentedMap(), order)
    section: CommentedMap = tree[key]
    return section


def _put_rows(tree: CommentedMap, position: Place, before: list[Row], rows: list[Row]) -> None:
    name, old = str(position[-1]), {row.name: row for row in before}
    kept = {number: row for number, row in enumerate(rows) if not row.is_blank}
    if not kept and not before:
        return
    seen = set()
    for number, row in kept.items():
        if row.name in seen:
            message = f"The name {row.name} is used twice. Give one of them another name."
            raise BoxError(message, (*position, number, "name"))
        seen.add(row.name)
    section = _section(tree, name, (*BOXES["items"], name) if name == "mistakes" else _ORDER)
    round_trip.rearrange(section, [(row.was, row.name) for row in kept.values()])
    for number, row in kept.items():
        was = old.get(row.was or "", Row())
        changes = _changed(was.boxes, row.boxes, BOXES[name])
        has_mistakes = was.mistakes or not all(each.is_blank for each in row.mistakes)
        if not changes and not has_mistakes:
            continue
        fields, short = section[row.name], SHORTHAND.get(name, "")
        if not fields or isinstance(fields, str):
            if changes.keys() == {short} and not has_mistakes and "\n" not in changes[short]:
                section[row.name] = changes[short]
                continue
            fields = section[row.name] = CommentedMap({short: fields} if fields else {})
            if name == "given":
                fields.fa.set_flow_style()
        _put_boxes(fields, was.boxes, row.boxes, BOXES[name], BOXES[name])
        if name == "items":
            _put_rows(fields, (*position, number, "mistakes"), was.mistakes, row.mistakes)
    if not section:
        del tree[name]


def read_structure(text: str) -> CommentedMap:
    """What was typed in the Structure box."""
    file = YamlFile("", text)
    try:
        require_plain_data(file)
        if not isinstance(file.data, dict):
            raise InputError("Begin with the line 'structure:', or press one of the starters.")
        for key in file.data.keys() - set(STRUCTURE):
            message = f"only 'structure:' and 'find:' start at the margin. Indent '{key}'."
            raise file.error((key,), message)
        return round_trip.load(text.rstrip() + "\n")
    except InputError as error:
        raise BoxError(str(error), ("structure",)) from None


def _put_structure(tree: CommentedMap, text: str) -> None:
    try:
        typed = read_structure(text)
    except BoxError:  # kept word for word, so that it can be finished later
        typed = CommentedMap(structure=LiteralScalarString(_UNPRINTABLE.sub(" ", text)))
    for key in STRUCTURE:
        if key in typed:
            _put(tree, key, None, _ORDER)
            round_trip.adopt(tree, typed, key)
        elif key in tree:
            del tree[key]
