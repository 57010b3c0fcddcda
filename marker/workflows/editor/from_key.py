"""An own key as the start of a question. Its data file gives the ranges."""

import math
import re
from decimal import Decimal
from pathlib import Path

from marker.notation.units.model import Unit
from marker.questions.own_key.question import key_question
from marker.questions.own_key.rows import KeyRow
from marker.spreadsheets.tables.data_table import DataTable, read_data
from marker.workflows.editor.form import Boxes, Form, Row
from marker.workflows.mark.own_key import read_key_rows


def form_from_key(title: str, key: Path, data: Path | None) -> Form:
    table, (rows, _) = read_data(data) if data else None, read_key_rows(key)
    graph, _ = key_question("key", key, rows, table.units if table else {})
    by_item = {row.item: row for row in rows}
    given = [_given(table, name, graph.nodes[name].unit) for name in graph.givens if table]
    text = f"Take {', '.join(f'[[{row.name}=]]' for row in given)}." if given else ""
    # The graph has each item after those that it uses, as a question's file must.
    items = [_item(by_item[id]) for id in graph.items]
    return Form(boxes={"title": title, "text": text}, given=given, items=items)


def _given(table: DataTable, name: str, unit: Unit) -> Row:
    """The coarsest range that holds every student's value."""
    found = (table.values(row, [name])[0].get(name) for row in table.rows)
    values = sorted({Decimal(f"{each / unit.factor:.10g}") for each in found if each is not None})
    row = Row(name=name, kind="range", boxes={"unit": unit.text})
    if len(values) == 1:
        row.kind, row.boxes["value"] = "fixed", f"{values[0]:f}"
    elif values:
        scale = Decimal(10) ** min(int(each.as_tuple().exponent) for each in values)
        step = math.gcd(*(int(each / scale) for each in values)) * scale
        limits = {"from": values[0], "to": values[-1], "step": step}
        row.boxes |= {box: f"{value.normalize():f}" for box, value in limits.items()}
    return row


def _item(row: KeyRow) -> Row:
    def pointed(text: str) -> str:
        return re.sub(r"(?<=\d),(?=\d)", ".", text)

    name = re.sub(r"\W+", "_", row.item, flags=re.ASCII).strip("_")
    name = f"q{name}" if name[:1].isdigit() else name
    ask = (row.prompt or f"Find {row.item}.").replace("$", r"\$").replace("[[", "[ [")
    boxes: Boxes = {"ask": ask, "marks": pointed(row.marks)}
    if row.is_written:
        boxes["model"] = row.answer.replace("$", r"\$")
        return Row(name=name, kind="written", boxes=boxes)
    is_number = row.decimal == "," and not row.choices and "(" not in row.answer
    boxes |= {
        "answer": pointed(row.answer) if is_number else row.answer,
        "unit": row.unit.removeprefix("-"),
        "tolerance": pointed(row.tolerance),
        "symbols": ", ".join(row.terms),
        "choices": row.choices,
        "positive": row.positive,
    }
    kind = "choice" if row.choices else "formula" if row.terms else "number"
    return Row(name=name, kind=kind, boxes=boxes)
