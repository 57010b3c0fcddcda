"""Reading YAML into checked models, with errors that name the file, the line and the field."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from marker.errors import InputError, did_you_mean
from marker.files import read_text

T = TypeVar("T")
Place = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MOST_NESTED = 30
_MOST_NODES = 50_000  # aliases can make a small file unfold without end
# Text pasted from a web page or Word has spaces that YAML takes for letters. The one in
# "Quiz #2" is left, since a plain space there would start a comment.
_ODD_SPACE = re.compile(r"(?!(?<=\w).#\w)[\u00a0\u2000-\u200a\u202f\u3000]")
_INVISIBLE = re.compile(r"[\u200b\u2060\ufeff]")


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


@dataclass(frozen=True)
class YamlFile:
    """Every scalar stays text until a model says otherwise, so `no` and `007` survive."""

    name: str
    text: str

    @classmethod
    def read(cls, path: Path) -> "YamlFile":
        return cls(str(path), read_text(path))

    @cached_property
    def _contents(self) -> tuple[Any, dict[Place, int]]:
        try:
            if _nesting(_spaced(self.text)) > _MOST_NESTED:  # the parser would overflow its stack
                raise InputError("is too deeply nested. Simplify it.", self.name)
            root = _compose(self.text)
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            cause = getattr(error, "problem", None) or getattr(error, "reason", "")
            raise InputError(
                f"this is not valid YAML ({cause}). Indent with spaces, not tabs, and put quotes "
                "round text that holds a colon or starts with a bracket.",
                self.name,
                f"line {mark.line + 1}" if mark else "",
            ) from None
        lines: dict[Place, int] = {}
        return ({} if root is None else self._unfold(root, (), lines)), lines

    @property
    def data(self) -> Any:
        return self._contents[0]

    def _unfold(self, node: yaml.Node, place: Place, lines: dict[Place, int]) -> Any:
        lines.setdefault(place, node.start_mark.line + 1)
        if len(lines) > _MOST_NODES or len(place) > _MOST_NESTED:
            raise InputError("is too large or too deeply nested. Remove its aliases.", self.name)
        if isinstance(node, yaml.SequenceNode):
            return [self._unfold(each, (*place, i), lines) for i, each in enumerate(node.value)]
        if not isinstance(node, yaml.MappingNode):
            return None if node.value == "" and not getattr(node, "style", "") else node.value
        found: dict[str, Any] = {}
        for key, value in node.value:
            name, line = str(key.value), key.start_mark.line + 1
            if name in found:
                raise InputError(f"'{name}' appears twice. Keep one.", self.name, f"line {line}")
            lines[(*place, name)] = line
            found[name] = self._unfold(value, (*place, name), lines)
        return {name: value for name, value in found.items() if value is not None or not place}

    def error(self, place: Place, message: str) -> InputError:
        lines = self._contents[1]
        while place and place not in lines:
            place = place[:-1]
        return InputError(message, self.name, f"line {lines.get(place, 1)}")

    def validate(self, adapter: TypeAdapter[T], data: Any = None) -> T:
        try:
            return adapter.validate_python(self.data if data is None else data)
        except ValidationError as error:
            # A misspelt key also leaves a required one missing; the spelling is the cause.
            first = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
            place = first["loc"]
            field = next((str(p) for p in reversed(place) if isinstance(p, str)), "the file")
            if first["type"] == "extra_forbidden":
                known = _field_names(adapter)
                hint = " It belongs at another level." * (field in known)
                hint = hint or did_you_mean(field, known) or " Remove it."
                message = f"'{field}' is not a setting here.{hint}"
            elif first["type"] == "missing":
                message = f"'{field}' is missing. Add it."
            elif first["type"] == "too_short":
                message = f"{field} has too few entries. Add at least one."
            elif first["type"] in ("list_type", "tuple_type"):
                message = f"{field} should be a list. Write it as [a, b], or as lines of '- a'."
            elif first["type"] == "string_type":
                message = f"{field} should be text. Put quotes round it."
            elif first["type"] in ("model_type", "dict_type"):
                message = f"{field} should hold lines of the form 'name: value'."
            else:
                cause = first["msg"].removeprefix("Value error, ").replace("Input should", "should")
                message = f"{field}: {cause.rstrip('.')}."
            raise self.error(place, message) from None


def _spaced(text: str) -> str:
    return _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text))


def _nesting(text: str) -> int:
    """How deep it goes, counting no further than is allowed."""
    depth = deepest = 0
    with suppress(yaml.YAMLError):
        for event in yaml.parse(text, _LOADER):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if (deepest := max(deepest, depth)) > _MOST_NESTED:
                break
    return deepest


def _compose(text: str) -> Any:
    try:
        return yaml.compose(_spaced(text), _LOADER)
    except yaml.YAMLError as error:
        try:  # a no-break space after a colon may be all that keeps a title in one piece
            return yaml.compose(text if _nesting(text) <= _MOST_NESTED else "[", _LOADER)
        except yaml.YAMLError:
            raise error from None


def _field_names(adapter: TypeAdapter[Any]) -> set[str]:
    schema = adapter.json_schema()
    models = [schema, *schema.get("$defs", {}).values()]
    return {name for model in models for name in model.get("properties", {})}
