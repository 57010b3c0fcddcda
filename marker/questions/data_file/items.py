"""The steps and items of a question's file, and the mark scheme that they hold."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from marker.errors import did_you_mean
from marker.notation.errors import NotationError
from marker.notation.formulas.expr import Expr, Number, call
from marker.notation.formulas.printing import to_text
from marker.notation.parsing.spreadsheet import is_equation
from marker.notation.quantities.sense import check_sense
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.loaded import Drawer
from marker.questions.data_file.declared import Declared
from marker.questions.data_file.fields import ItemFields, MarkFields, PictureFields
from marker.questions.graph.model import AuthorError, Item, Kind, Node
from marker.questions.yaml_file import Place

Picture = Callable[[PictureFields, Place], Drawer]
_OTHERWISE = ("otherwise", "else")


def declare_item(
    q: Declared, id: str, fields: ItemFields, picture: Picture
) -> dict[str, Any] | None:
    """Returns its entry in the rubric, if it is asked."""
    place, typed = ("items", id), q.file.data["items"][id]
    q.blame(f"{id} had no value", place)
    q.blame(f"in {id} ", place)
    with q.at(*place, "unit"):
        parse_unit(fields.unit)
    with q.at(*place, "positive"):
        check_sense(fields.positive.lower() or None)
    with q.at(*place):
        q.enter(fields.part)
        if fields.text:
            q.text(fields.text)
        _require_sense(fields)
        sense = fields.positive.lower() or None
        item = Item(id, (), "written", fields.ask, False, sense, (), fields.name, fields.hint)
        if fields.picture:
            q.code.figures[id] = picture(fields.picture, (*place, "picture"))
            for name, wrong in fields.wrong.items():
                q.code.figures[f"{id}.{name}"] = picture(wrong, (*place, "wrong", name))
            item = replace(item, kind="diagram", sketches=tuple(fields.wrong))
        if not fields.answer:
            q.add_without_value(item, fields.say)
    node = None
    if fields.answer:
        with q.at(*place, "answer"):
            kind, node = _answer(q, id, fields)
            equation = kind == "expression" and is_equation(str(fields.answer))
            node = replace(node, latex=fields.symbol or ("f" if equation else node.latex))
            q.add(
                node,
                fields.say,
                replace(item, kind=kind, equation=equation) if fields.ask else None,
            )
    if fields.figure:
        q.result_figure(picture(fields.figure, (*place, "figure")))
    if not fields.ask:
        return None
    entry = rubric_entry(q, place, typed, node)
    for name, wrong in fields.wrong.items():
        examiner = wrong.examiner or f"chose the diagram '{name.replace('_', ' ')}'"
        entry["mistakes"][name] = {"sketch": name, "student": wrong.student, "examiner": examiner}
    return entry


def _require_sense(fields: ItemFields) -> None:
    marked = fields.model_fields_set & {*MarkFields.model_fields, "picture", "hint", "name"}
    if not fields.ask and marked:
        raise AuthorError(f"it has '{min(marked)}' but no 'ask'. Add what the sheet asks.")
    if not (fields.answer or fields.model or fields.picture):
        raise AuthorError("it has no 'answer'. Add one; or for prose, a 'model' answer.")
    if sum(map(bool, (fields.answer, fields.model, fields.picture))) > 1:
        raise AuthorError("keep just one of 'answer', 'model' and 'picture'.")
    if bool(fields.picture) != bool(fields.wrong) or len(fields.wrong) > 5:
        raise AuthorError("a choice of diagram needs a 'picture', and up to five 'wrong' ones.")


def _answer(q: Declared, id: str, fields: ItemFields) -> tuple[Kind, Node]:
    answer, options = fields.answer, fields.choices
    if isinstance(answer, str) and not (options and re.match(r"=?\s*IF\(", answer, re.IGNORECASE)):
        return q.read(
            id,
            answer,
            fields.unit,
            symbols=fields.symbols,
            choices=options,
            positive=fields.positive,
        )
    options = options or tuple(answer)
    if any("|" in each for each in options):
        raise AuthorError("a choice cannot hold a |. Put it in words.")
    if len(set(options)) != len(options) or len(options) < 2:
        raise AuthorError("a choice needs two or more different 'choices'.")

    def index(option: str) -> int:
        if option not in options:
            raise AuthorError(
                f"'{option}' is not one of the choices.{did_you_mean(option, options)}"
            )
        return options.index(option)

    formula: Expr = Number(-1)
    if isinstance(answer, str):
        if len(re.findall('["“”]', answer)) != 2 * (len(re.findall(r"(?i)\bIF\(", answer)) + 1):
            raise AuthorError('put each result of IF in quotes, as in IF(a > b, "yes", "no").')
        formula = q.formula(re.sub(r'["“]([^"”]*)["”]', lambda found: str(index(found[1])), answer))
    for option, text in reversed(answer.items()) if isinstance(answer, dict) else ():
        chosen = Number(index(option))
        is_last = text.lower() in _OTHERWISE
        if is_last and formula != Number(-1):
            raise AuthorError(f"put '{option}: {text}' last, as the first that holds is right.")
        formula = chosen if is_last else call("select", q.condition(text), formula, chosen)
    return "choice", replace(q.read(id, options[0], choices=options)[1], formula=formula)


def rubric_entry(q: Declared, place: Place, typed: Any, node: Node | None) -> dict[str, Any]:
    """The marking fields as they were typed, with each formula read as the answer was."""
    typed = typed if isinstance(typed, dict) else {}
    entry: dict[str, Any] = {k: v for k, v in typed.items() if k in MarkFields.model_fields}
    entry.setdefault("marks", "1")
    if isinstance(entry.get("also"), str):
        entry["also"] = [entry["also"]]
    entry["mistakes"] = {name: dict(each) for name, each in entry.get("mistakes", {}).items()}
    for name, mistake in entry["mistakes"].items():
        if isinstance(student := mistake.get("student"), str):
            mistake.setdefault("examiner", _as_examiner(student, name))
        if isinstance(text := mistake.get("formula"), str) and node:
            with q.at(*place, "mistakes", name, "formula"):
                mistake["formula"] = _in_si(q, text, node)
        if isinstance(values := mistake.get("values"), dict):
            mistake["values"] = {
                key: each.lstrip("= ") if isinstance(each, str) else each
                for key, each in values.items()
            }
            for each in mistake["values"].values() if node and node.terms is not None else ():
                with q.at(*place, "mistakes", name, "values"), suppress(NotationError):
                    q.require_short(str(each))  # the rubric's reader checks the rest
    if node and isinstance(entry.get("also"), list):
        with q.at(*place, "also"):
            entry["also"] = [_in_si(q, each, node) for each in entry["also"]]
    return entry


def _in_si(q: Declared, text: str, node: Node) -> str:
    return text if node.options else to_text(q.mistaken(text, node))


def _as_examiner(student: str, name: str) -> str:
    """The report turns "You have used the bore as a radius" into what candidates did."""
    found = re.match(r"You(?: have|'ve)? (\w+ed|left|put|read|took|forgot)\b([^.;:]*)", student)
    if found:
        return re.sub(r"\byour\b", "their", found[1] + found[2])
    return f"made the mistake called '{name.replace('_', ' ')}'"
