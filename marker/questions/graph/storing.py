"""Graphs and variants as JSON, the form in which a sitting keeps them.

This is part of the sitting's format: a change here needs a migration.
"""

import json
from array import array
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from fractions import Fraction
from functools import lru_cache
from sys import intern
from typing import Any

from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf
from marker.notation.units.model import Dimension
from marker.notation.units.parsing import parse_unit
from marker.questions.graph.model import Entry, Graph, Item, Node
from marker.questions.graph.variant import Variant


def _formula_data(expr: Expr | None) -> Any:
    if isinstance(expr, Call):
        return [expr.function, *map(_formula_data, expr.arguments)]
    if isinstance(expr, UnitOf):
        return {"unit": expr.unit.text}
    if isinstance(expr, Name):
        return expr.name
    return expr.value if isinstance(expr, Number) else None


def _formula(data: Any) -> Expr:
    if isinstance(data, list):
        return Call(data[0], tuple(map(_formula, data[1:])))
    if isinstance(data, dict):
        return UnitOf(parse_unit(data["unit"]))
    return Name(data) if isinstance(data, str) else Number(data)


def _node_data(node: Node) -> dict[str, Any]:
    dimension = node.dimension and {base: str(power) for base, power in node.dimension.powers}
    return vars(node) | {
        "unit": node.unit.text,
        "dimension": dimension,
        "formula": _formula_data(node.formula),
        "times": _formula_data(node.times),
        "span": node.span and [_formula_data(limit) for limit in node.span],
    }


def _node(data: dict[str, Any]) -> Node:
    fields = _with_tuples(data) | {"unit": parse_unit(data["unit"])}
    if data["dimension"] is not None:
        powers = data["dimension"].items()
        fields["dimension"] = Dimension(tuple((base, Fraction(p)) for base, p in powers))
    for name in ("formula", "times"):
        fields[name] = None if data[name] is None else _formula(data[name])
    fields["span"] = data["span"] and tuple(map(_formula, data["span"]))
    return Node(**fields)


def _with_tuples(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _with_tuples(value) for key, value in data.items()}
    return tuple(map(_with_tuples, data)) if isinstance(data, list) else data


def _fields(part: Item | Entry) -> dict[str, Any]:
    """What format 1 lacked is left out while unused, so that an old question reads as unchanged."""
    later = ("name", "hint") if isinstance(part, Item) else ("when", "system")
    return {key: value for key, value in asdict(part).items() if value or key not in later}


def graph_to_json(graph: Graph) -> str:
    return json.dumps(
        {
            "id": graph.id,
            "title": graph.title,
            "topics": graph.topics,
            "nodes": [_node_data(node) for node in graph.nodes.values()],
            "items": [_fields(item) for item in graph.items.values()],
            "entries": [_fields(entry) for entry in graph.entries],
            **({"asides": list(map(_node_data, graph.asides.values()))} if graph.asides else {}),
        }
    )


def graph_from_json(text: str) -> Graph:
    data = json.loads(text)
    return Graph(
        data["id"],
        data["title"],
        tuple(data["topics"]),
        {node["name"]: _node(node) for node in data["nodes"]},
        {item["id"]: Item(**_with_tuples(item)) for item in data["items"]},
        tuple(Entry(**_with_tuples(entry)) for entry in data["entries"]),
        asides={node["name"]: _node(node) for node in data.get("asides", ())},
    )


def variant_to_json(variant: Variant) -> str:
    formulas = {item: json.dumps(_formula_data(f)) for item, f in variant.formulas.items()}
    return json.dumps(
        {
            "draws": variant.draws,
            "values": dict(variant.values),
            "formulas": formulas,
            "options": variant.options,
            "unanswerable": variant.unanswerable,
            **({"unusable": variant.unusable} if variant.unusable else {}),
        }
    )


@lru_cache(maxsize=20_000)
def _shared_formula(text: str) -> Expr:
    return _formula(json.loads(text))


def variant_from_json(text: str, graph: Graph, packed: bool = False) -> Variant:
    """`packed` values take a fifth of the room, but are slower to work from."""
    data = json.loads(text)
    formulas = {item: _shared_formula(formula) for item, formula in data["formulas"].items()}
    options, unanswerable = _with_tuples(data["options"]), tuple(data["unanswerable"])
    draws = {intern(name): value for name, value in data["draws"].items()}
    values = _Packed(data["values"]) if packed else data["values"]
    return Variant(graph, draws, values, formulas, options, unanswerable, data.get("unusable", {}))


class _Packed(Mapping[str, float]):
    __slots__ = ("_numbers", "_places")

    def __init__(self, values: Mapping[str, float]) -> None:
        self._places, self._numbers = _places(tuple(values)), array("d", values.values())

    def __getitem__(self, name: str) -> float:
        return self._numbers[self._places[name]]

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)


@lru_cache(maxsize=256)
def _places(names: tuple[str, ...]) -> dict[str, int]:
    return {name: place for place, name in enumerate(names)}
