"""A question's file, read into the same graph and rubric that a Python question has."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from marker.errors import InputError, did_you_mean
from marker.notation.formulas.functions import evaluate
from marker.notation.formulas.printing import to_text
from marker.questions.authoring.loaded import Drawer, LoadedQuestion, Source
from marker.questions.data_file.advice import require_our_words
from marker.questions.data_file.declared import Declared
from marker.questions.data_file.fields import PictureFields, QuestionFields
from marker.questions.data_file.givens import declare_given, settle_originals
from marker.questions.data_file.items import declare_item
from marker.questions.data_file.pictures import picture_figure, read_picture
from marker.questions.data_file.safety import require_plain_data, texts_in
from marker.questions.families.catalogue import known_families
from marker.questions.graph.model import AuthorError
from marker.questions.graph.text import PLACEHOLDER, mentioned
from marker.questions.rubrics.derived import DerivedRubric
from marker.questions.yaml_file import Place, YamlFile

_POINT = 0.0254 / 72
_SAME_FOR_ALL = ("title", "student", "examiner", "model", "description", "name", "choices")


def is_question(path: Path) -> bool:
    """A paper or some notes may lie in the question bank too."""
    with path.open("rb") as file:
        start = file.read(200_000).decode("utf-8-sig", "replace").replace("\0", "")
    start = start.replace("\r", "\n")
    keys = set(re.findall(r"""(?:^\ufffd*|^\{.*?)["']?(\w+)["']?\s*:""", start, re.MULTILINE))
    asks = re.search(r"""\b(?:ask|answer)["']?\s*:""", start)
    if not asks and re.search(r"^items:\s*[-\[]", start, re.MULTILINE):
        keys.discard("items")  # a mere list
    own = keys & {"items", "item", "find", "given", "givens", "structure"}
    return "questions" not in keys and bool(own) and bool(asks or "title" in keys or len(own) > 1)


def load_file(id: str, path: Path, course: Path) -> LoadedQuestion:
    return load_text(id, YamlFile.read(path), lambda name: read_picture(name, path.parent, course))


def load_source(id: str, source: Source) -> LoadedQuestion:
    """From the copy that a sitting keeps."""
    return load_text(id, YamlFile(source.name, source.text), source.pictures.__getitem__)


@cache
def _adapter() -> TypeAdapter[QuestionFields]:
    return TypeAdapter(QuestionFields)


def load_text(id: str, file: YamlFile, read: Callable[[str], bytes]) -> LoadedQuestion:
    """`read` gives the bytes of a picture that the file names."""
    if (spoilt := file.text.find("\ufffd")) >= 0:
        line = file.text.count("\n", 0, spoilt) + 1
        message = "a character here cannot be read. Type it again, and save the file as UTF-8."
        raise InputError(message, file.name, f"line {line}")
    require_plain_data(file)
    require_our_words(file)
    fields = file.validate(_adapter(), _without_gaps(file.data))
    q, pictures = Declared(file, fields.title, fields.topics, fields.keywords), dict[str, bytes]()
    with q.at("after"):
        q.code.level, q.code.after = fields.level, known_families(fields.after)

    def picture(each: PictureFields, place: Place) -> Drawer:
        with q.at(*place, "width"):
            width = evaluate(q.quantity(each.width, "mm")) / _POINT if each.width else None
            if width is not None and not 25 <= width <= 480:
                raise AuthorError("give a width from 10 mm to 165 mm.")
        with q.at(*place, "file"):
            pictures[each.file] = read(each.file)
            figure = picture_figure(pictures[each.file], each.description, width)
        return lambda _: figure

    for name, unit in fields.symbols.items():
        with q.at("symbols", name):
            typical, text = re.findall(r"^(\d+(?:\.\d+)? )?\s*(.*)", unit)[0]
            q.symbol(name, text.removeprefix("-"), typical=float(typical or 1) or 1)
    for name, given in fields.given.items():
        declare_given(q, name, given)
    _declare_stem(q, fields, picture)
    entries: dict[str, tuple[Place, dict[str, Any]]] = {}
    if fields.structure is not None or fields.find:
        from marker.questions.data_file.structure import declare_structure  # it needs NumPy

        _require_early(q, fields)
        entries |= declare_structure(q, fields)
    for name, item in fields.items.items():
        if (entry := declare_item(q, name, item, picture)) is not None:
            entries[name] = ("items", name), entry
    _declare_conditions(q, fields)
    _require_known_mentions(q)
    if not fields.title.strip():
        raise file.error(("title",), "the title is empty. Give the question one.")
    for label in fields.parts:
        if not q.has_entered(label):
            raise file.error(
                ("parts", label), f"no item is in this part. Give one 'part: {label}'."
            )
    if not entries:
        raise file.error(("items",), "the question asks nothing. Give an item an 'ask'.")
    settle_originals(q, fields.given)
    with q.at():
        loaded = q.build(id, Path(file.name))
    marking = {name: entry for name, (_, entry) in entries.items()}
    rubric = DerivedRubric.of(marking, file, {name: at for name, (at, _) in entries.items()})
    return replace(loaded, rubric=rubric, source=Source(file.name, file.text, pictures))


def _without_gaps(data: Any) -> Any:
    return {k: v for k, v in data.items() if v is not None} if isinstance(data, dict) else data


def _declare_stem(
    q: Declared, fields: QuestionFields, picture: Callable[[PictureFields, Place], Drawer]
) -> None:
    if fields.text:
        q.text(fields.text)
    if fields.table:
        with q.at("table"):
            q.table(*fields.table)
    if fields.figure:
        q.figure(picture(fields.figure, ("figure",)))
    for label, text in fields.parts.items():
        q.stem(label, text)


def _require_early(q: Declared, fields: QuestionFields) -> None:
    """A structure's working is planned on sound data, so conditions on the givens come first."""
    for text in fields.require:
        with suppress(ValueError):
            q.require(q.condition(text))
    settle_originals(q, fields.given)


def _declare_conditions(q: Declared, fields: QuestionFields) -> None:
    for index, text in enumerate(fields.relations):
        with q.at("relations", index):
            q.relation(*q.sides(text))
    for index, text in enumerate(fields.require):
        with q.at("require", index):
            condition = q.condition(text)
            q.require(condition)
            q.blame(f"condition {to_text(condition)} failed", ("require", index))


def _require_known_mentions(q: Declared) -> None:
    for place, text in texts_in(q.file.data, ()):
        if re.search(r"\[\[", PLACEHOLDER.sub("", text)):
            mend = "Put one name between [[ and ]]; to print a formula's value, make it a given."
            raise q.file.error(place, f"this [[ does not hold a name. {mend}")
        field = next((each for each in reversed(place) if isinstance(each, str)), "")
        for name in mentioned(text):
            if field in _SAME_FOR_ALL:
                message = f"'{field}' is the same for everyone, so it cannot show [[{name}]]."
                raise q.file.error(place, f"{message} Write its symbol, as ${name}$.")
            if name not in q.nodes:
                hint = did_you_mean(name, q.nodes) or " Add it under 'given'."
                raise q.file.error(place, f"[[{name}]] is not a given or a step.{hint}")
