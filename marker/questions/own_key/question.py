"""A lecturer's own answer key, made into an ordinary question graph and rubric."""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

from marker.errors import InputError, printable
from marker.notation.units.model import Unit
from marker.questions.graph.model import Entry, Graph
from marker.questions.graph.state import State
from marker.questions.graph.variant import Variant
from marker.questions.own_key.rows import KeyRow, RowReader


def key_question(
    id: str, path: Path, rows: Sequence[KeyRow], data: Mapping[str, Unit | InputError]
) -> tuple[Graph, str]:
    """The graph, and the text of its rubric. `data` gives the unit of each data column."""
    by_item: dict[str, KeyRow] = {}
    for row in rows:
        if not row.is_written and get_close_matches(row.kind.casefold(), ["written"], cutoff=0.75):
            message = f"the kind '{printable(row.kind)}' is not known. Did you mean 'written'?"
            raise InputError(message, path, row.place)
        if not row.item or not (row.answer or row.is_written):
            raise InputError("a row needs both an item and an answer.", path, row.place)
        if row.item in by_item or row.item in data:
            other = by_item[row.item].place if row.item in by_item else "a column of the data"
            message = f"the name '{printable(row.item)}' is also that of {other}. Rename one."
            raise InputError(message, path, row.place)
        by_item[row.item] = row
    if not by_item:
        raise InputError("has no items. Add a row for each, below the headings.", path)
    reader = RowReader(path, by_item, data)
    for row in rows:
        reader.add(row, ())
    givens = [f"[[{name}=]]" for name, node in reader.nodes.items() if node.role == "given"]
    entries = [Entry("text", (), text=f"Your data: {', '.join(givens)}.")] if givens else []
    for item in reader.items.values():
        entries += [Entry("item", (), item.id, item.prompt), Entry("step", (), item.id)]
    graph = Graph(id, "Assignment", (), reader.nodes, reader.items, tuple(entries))
    for name in key_variant(graph, {}).unanswerable:
        if graph.ancestors[name].isdisjoint(graph.givens):
            raise InputError("the answer has no finite value.", path, by_item[name].place)
    return graph, json.dumps(reader.rubric, ensure_ascii=False)


def key_variant(graph: Graph, values: Mapping[str, float]) -> Variant:
    """The answers for one student's data, in SI. Some of those data may be missing."""
    draws = {n: values.get(n, math.nan) / graph.nodes[n].unit.factor for n in graph.givens}
    missing = {name for name, value in draws.items() if math.isnan(value)}
    state, formulas, unanswerable = State(graph, draws), {}, []
    blank = Variant(graph, draws, {name: state[name] for name in graph.nodes})
    for item in graph.items.values():
        if item.kind == "written":
            continue
        if item.kind != "expression":
            unanswerable += [] if math.isfinite(state[item.id]) else [item.id]
        elif missing.isdisjoint(graph.ancestors[item.id] - set(graph.nodes[item.id].terms or ())):
            formulas[item.id] = blank.tidied(item.id)
        else:
            unanswerable.append(item.id)
    return replace(blank, formulas=formulas, unanswerable=tuple(unanswerable))
