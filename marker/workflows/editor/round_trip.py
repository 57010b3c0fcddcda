"""YAML that is read and written again with its comments, order and quotes."""

import io
import re
from collections.abc import Collection
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import CommentMark, YAMLError
from ruamel.yaml.nodes import ScalarNode
from ruamel.yaml.resolver import VersionedResolver
from ruamel.yaml.tokens import CommentToken

from marker.errors import InputError

_BEFORE, _AFTER = 1, 2  # where ruamel keeps a key's comments


class _AllText(VersionedResolver):
    """As for `YamlFile`, a scalar is text, so `1.50`, `no` and `007` stay as they were typed."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        if kind is ScalarNode and value:
            return self.DEFAULT_SCALAR_TAG
        return super().resolve(kind, value, implicit)


def _yaml(like: str) -> YAML:
    """Indented as the text `like` is."""
    yaml = YAML()
    yaml.Resolver, yaml.preserve_quotes, yaml.width = _AllText, True, 100_000
    nested = re.search(r"^\w+:.*\n(?: *(?:#.*)?\n)*( +)\w", like, re.MULTILINE)
    step = min(8, max(2, len(nested[1]))) if nested else 2
    offset = 0 if re.search(r"^( *)\w+: *\n\1- ", like, re.MULTILINE) else step
    yaml.indent(mapping=step, sequence=offset + 2, offset=offset)
    return yaml


def load(text: str) -> CommentedMap:
    """The text must be one that `YamlFile` reads as a mapping."""
    try:
        tree = _yaml(text).load(text.replace("\r\n", "\n"))
    except YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        message = "the editor cannot read this line. Type it again, indented with plain spaces."
        raise InputError(message, "", f"line {mark.line + 1}" if mark else "") from None
    if not isinstance(tree, CommentedMap):
        return CommentedMap()
    _hang_comments_forward(tree)
    return tree


def dump(tree: CommentedMap, like: str) -> str:
    stream = io.StringIO()
    _yaml(like).dump(tree, stream)
    return stream.getvalue()


def excerpt(text: str, keys: Collection[str]) -> str:
    """Some of the top-level keys, with the comments inside them."""
    tree, part = load(text), CommentedMap()
    for key in (each for each in keys if each in tree):
        adopt(part, tree, key)
    return dump(part, text) if part else ""


def adopt(tree: CommentedMap, source: CommentedMap, key: str) -> None:
    """Take a key from another tree. The comment that stands above it here stays."""
    above = _comments(tree, key)[_BEFORE]
    tree[key] = source[key]
    tree.ca.items[key] = list(_comments(source, key))
    tree.ca.items[key][_BEFORE] = above


def rearrange(tree: CommentedMap, keys: list[tuple[str | None, str]]) -> None:
    """Keep these keys, as (old name, new name), in this order. A new one has an empty mapping."""
    values, comments = dict(tree), dict(tree.ca.items)
    if [(key, key) for key in values] == keys:
        return
    for key in values:
        del tree[key]
    tree.ca.items.clear()
    for old, new in keys:
        tree[new] = values.get(old, CommentedMap())
        if old in comments:
            tree.ca.items[new] = comments[old]


def _comments(tree: CommentedMap, key: str) -> list[Any]:
    found: list[Any] = tree.ca.items.setdefault(key, [None] * 4)
    return found


def _hang_comments_forward(tree: CommentedMap) -> None:
    """ruamel gives a line of comment to the value above it. It belongs with the key below."""
    keys = list(tree)
    for key, following in zip(keys, [*keys[1:], None], strict=False):
        if following is not None and (lines := _take_lines_after(tree, key)):
            comments = _comments(tree, following)
            comments[_BEFORE] = [CommentToken(lines, CommentMark(0)), *(comments[_BEFORE] or ())]
        if isinstance(tree[key], CommentedMap) and not tree[key].fa.flow_style():
            _hang_comments_forward(tree[key])


def _take_lines_after(tree: Any, key: str | int) -> str:
    value = tree[key]
    if isinstance(value, CommentedMap | CommentedSeq) and value and not value.fa.flow_style():
        last = list(value)[-1] if isinstance(value, CommentedMap) else len(value) - 1
        return _take_lines_after(value, last)
    slot, comments = _AFTER if isinstance(tree, CommentedMap) else 0, tree.ca.items.get(key)
    if not comments or not (token := comments[slot]):
        return ""
    if getattr(value, "style", "") in ("|", ">"):  # such text has ended its own line
        comments[slot] = None
        return str(" " * token.column * token.value.startswith("#") + token.value)
    beside, _, lines = token.value.partition("\n")
    token.value = beside + "\n"
    comments[slot] = token if beside else None
    return str(lines)
