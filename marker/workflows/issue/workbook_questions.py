"""A student's sheet as the passages of their workbook. It holds only what the sheet shows."""

from collections.abc import Iterator, Sequence
from math import isfinite
from typing import NamedTuple

from marker.documents.render.png import Sized, pngs
from marker.documents.views.prose import View, plain
from marker.documents.views.question import QuestionView
from marker.notation.latex.plain_text import plain_math
from marker.spreadsheets.workbooks.question_tab import Drawing, Grid, Heading, Passage, Words
from marker.spreadsheets.workbooks.tabs import Picture
from marker.spreadsheets.workbooks.writing import Value

_OPTION_WIDTH = 250  # points


class _Figure(NamedTuple):
    """A drawing whose picture is yet to be made."""

    label: str
    sized: Sized
    description: str


def passages(sheet: View, questions: Sequence[QuestionView]) -> Iterator[Passage]:
    drafts = list(_drafts(sheet, questions))
    pictures = pngs([each.sized for each in drafts if isinstance(each, _Figure)])
    for each in drafts:
        if isinstance(each, _Figure):
            data, height = pictures[each.sized]
            yield Drawing(each.label, Picture(data, each.sized[1], height), each.description)
        else:
            yield each


def _drafts(sheet: View, questions: Sequence[QuestionView]) -> Iterator[Passage | _Figure]:
    for note in sheet["instructions"]:
        yield Words("", plain([note]))
    for view, question in zip(sheet["questions"], questions, strict=True):
        number = f"{view['number']}. " if view["number"] else ""
        yield Heading(f"{number}{view['title']} [{view['marks']}]")
        for block in view["blocks"]:
            yield from _block(block, "".join(block["labels"]))
        if data := list(_data(question)):
            yield Grid("Data", [("Symbol", "Value", "Unit"), *data])


def _block(block: View, label: str) -> Iterator[Passage | _Figure]:
    if block["kind"] == "figure":
        yield _drawing(label, block, block["width"])
    elif block["kind"] == "table":
        yield Grid(label, [[plain(cell) for cell in row] for row in block["rows"]])
    elif block["kind"] == "item":
        wanted = plain([block["wanted"]]) or " / ".join(block["options"])
        box = ", ".join(filter(None, (f"Box {block['box']}", wanted)))
        yield Words(label, f"{plain(block['prose'])}  ({box}) [{block['marks']}]")
        for each in block["diagrams"]:
            yield _drawing(each["letter"], each, min(each["width"], _OPTION_WIDTH))
    else:
        yield Words(label, plain(block["prose"]))


def _drawing(label: str, figure: View, width: float) -> _Figure:
    return _Figure(label, (figure["svg"], width), figure["description"])


def _data(question: QuestionView) -> Iterator[tuple[Value, Value, Value]]:
    """The numbers that the words give by symbol, in cells that a formula can use."""
    variant = question.variant
    for name in question.stated():
        node = variant.graph.nodes[name]
        is_number = not node.options and node.times is None and node.terms is None
        if node.role == "given" and is_number:
            number = variant.values[name] / node.unit.factor
            if isfinite(number):
                as_printed = float(f"{number:.{variant.figures(name)}g}")
                yield plain_math(node.latex), as_printed, node.unit.pretty
