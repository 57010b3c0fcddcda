"""Punctuation that YAML takes for its own, so that a file is unreadable or loses words unseen."""

import re
from collections.abc import Iterator
from itertools import pairwise

import yaml

from marker.errors import InputError
from marker.questions.yaml_file import YamlFile

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_FIELD = re.compile(r"( *(?:- )?)(\w+):[ \t]+(\S.*)")
_PROSE = ("title", "text", "ask", "say", "hint", "student", "model", "description")
_LOOKED_BACK = 60  # lines: an open quote or bracket is noticed only later
_LOST_BACKSLASH = re.compile(r"(?<!\\)\\(?:[abefrtvLP][a-z]+|n(?:u|abla|eq?|ot)(?![a-z]))")


def require_readable(file: YamlFile) -> None:
    """Where the file is not YAML, name the line that was mistyped, and its mend."""
    try:
        _ = file.data
    except InputError as error:
        if "not valid YAML" not in error.problem.message:
            raise
        lines = file.text.splitlines()
        noticed = int(re.sub(r"\D", "", error.problem.place) or 0)
        for number, line in _outside_blocks(lines[:noticed]):
            if number > noticed - _LOOKED_BACK and (mend := _mend(line, lines[number:][:1])):
                raise InputError(mend, file.name, f"line {number}") from None
        raise


def _outside_blocks(lines: list[str]) -> Iterator[tuple[int, str]]:
    block = None
    for number, line in enumerate(lines, 1):
        if block is None or (line.strip() and _indent(line) <= block):
            block = _indent(line) if re.search(r":\s+[|>][-+\d]*\s*$", line) else None
            yield number, line


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _mend(line: str, following: list[str]) -> str:
    if re.match(r" *\t", line):
        return "this line is indented with a tab. Use spaces."
    if found := re.fullmatch(r" *(\w+):([^\s/].*)", line):
        return f"put a space after the colon, as in '{found[1]}: {found[2][:40]}'."
    if not (found := _FIELD.fullmatch(line.rstrip())) or _is_yaml(f"a: {found[3]}"):
        return ""
    field, value = found[2], found[3]
    if following and _indent(following[0]) > _indent(line) and value[0] in "\"'{[":
        return ""  # it may be closed on a later line
    if value[0] in "{[" and not re.match(r"\[\[\s*\w+\s*[=:]?\s*\]\]", value):
        return (
            "close each bracket on this line. Inside { } or [ ], put quotes round anything that "
            'holds a square bracket, a comma, a colon or a %, as in "v < 3 [m/s]".'
        )
    if value[0] == '"' and "\\" in value:
        return "a backslash cannot stand in double quotes. Use single quotes round LaTeX."
    start = "[[" if value[:2] == "[[" else {"'": "an apostrophe", '"': "a quote"}.get(value[0])
    cause = f"starts with {start or value[0]}"
    if not start and value[0] not in "%*&!@`|>?-,":
        cause = "holds a colon"
    if len(value) < 30 and not re.search(r'["\\]', value):
        return f'{field} {cause}, which YAML misreads. Write {field}: "{value}"'
    return (
        f"{field} {cause}, which YAML misreads. Write '{field}: |', "
        "and then the words on an indented line below it."
    )


def _is_yaml(text: str) -> bool:
    try:
        events = yaml.parse(text[:5000], _LOADER)
        return not any(isinstance(each, yaml.AliasEvent) for each in events)
    except yaml.YAMLError:
        return False


def require_nothing_lost(file: YamlFile) -> None:
    """Refuse what is valid YAML, but does not say what was typed."""
    text = file.text.removeprefix("\ufeff")
    try:
        root = yaml.compose(text, _LOADER)
    except yaml.YAMLError:  # it can be read only once its odd spaces are mended
        return
    for node, message in _losses(root, text, ()) if root else ():
        raise InputError(message, file.name, f"line {node.start_mark.line + 1}")


def _losses(node: yaml.Node, text: str, keys: tuple[str, ...]) -> Iterator[tuple[yaml.Node, str]]:
    if isinstance(node, yaml.ScalarNode):
        end = node.end_mark.index
        is_prose = not node.style and keys[-1:] and keys[-1] in _PROSE
        if is_prose and (lost := re.match(r" (#(?:\w| of ).{0,20})", text[end : end + 99])):
            yield node, f"YAML drops '{lost[1]}' as a comment. Put quotes round the text."
        typed = text[node.start_mark.index : end] if node.style == '"' else ""
        if lost := _LOST_BACKSLASH.search(" ".join(typed.split("$")[1::2])):
            yield node, f"{lost[0]} is garbled in double quotes. Use single quotes round LaTeX."
    elif isinstance(node, yaml.SequenceNode):
        gaps = [
            (b, text[a.end_mark.index - 1 : b.start_mark.index + 1])
            for a, b in pairwise(node.value)
        ]
        for each, gap in gaps:
            is_odd = any(" " in other for _, other in gaps) or re.match(r"0\d", str(each.value))
            if re.fullmatch(r"\d,\d", gap) and is_odd:
                yield each, "a comma has split a number in this list. Write 1000 or 1.5."
        for each in node.value:
            yield from _losses(each, text, keys)
    elif isinstance(node, yaml.MappingNode):
        for key, value in node.value:
            is_empty = value.value == "" and not getattr(value, "style", "")
            if is_empty and node.flow_style and text[key.end_mark.index :].lstrip()[:1] != ":":
                mend = "Put quotes round text that holds a comma, and a space after each colon."
                yield key, f"'{str(key.value)[:40]}' stands by itself inside {{ }}. {mend}"
            if is_empty and keys in (("given",), ("items",)):
                yield key, f"{key.value} has nothing after it. Fill it in, or indent what follows."
            yield from _losses(value, text, (*keys, str(key.value)))
