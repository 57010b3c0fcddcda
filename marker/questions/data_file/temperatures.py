"""20 °C is held as 20 K, so a question that mixes the two scales must convert between them."""

from collections.abc import Mapping

from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf, names_in, walk
from marker.questions.graph.model import AuthorError, Node
from marker.questions.own_key.conversions import NAME_OF_A_CHANGE, outside_sums

SCALES = frozenset(("°C", "°F"))


def require_one_scale(node: Node, nodes: Mapping[str, Node]) -> None:
    """An absolute temperature is not an answer in Celsius, and is not taken from one."""
    if node.formula is None or _converts(node.formula):
        return
    for each in walk(node.formula):
        if isinstance(each, Call) and each.function == "-":
            names = [part.name for part in each.arguments if isinstance(part, Name)]
            units = {nodes[n].unit.pretty for n in names if not NAME_OF_A_CHANGE.search(n)}
            if "K" in units and units & SCALES:
                raise AuthorError(
                    f"{' and '.join(names)} are on two scales of temperature. Add 273.15 [K] to "
                    "the one in Celsius; or if one is a change, start its name with d."
                )
    if node.unit.pretty not in SCALES:
        return
    for name in () if NAME_OF_A_CHANGE.search(node.name) else outside_sums(node.formula):
        if nodes[name].unit.pretty == "K" and not NAME_OF_A_CHANGE.search(name):
            raise AuthorError(
                f"{name} is in K, but the answer is in {node.unit.text}. Subtract 273.15 [K]; or "
                f"if {name} is a change of temperature, call it d{name}."
            )


def require_comparable(condition: Expr, nodes: Mapping[str, Node]) -> None:
    for test in walk(condition):
        if not (isinstance(test, Call) and test.function in ("<", "<=", ">", ">=")):
            continue
        parts = list(walk(test))
        units = {nodes[name].unit.pretty for name in names_in(test)}
        units |= {each.unit.pretty for each in parts if isinstance(each, UnitOf)}
        is_change = any(map(NAME_OF_A_CHANGE.search, names_in(test))) or any(
            isinstance(each, Call) and each.function == "-" for each in parts
        )
        if "K" in units and units & SCALES and not is_change and not _converts(test):
            raise AuthorError("this compares two scales of temperature. Use one, as in 80 [degC].")


def _converts(formula: Expr) -> bool:
    return any(isinstance(each, Number) and 273 <= abs(each.value) < 274 for each in walk(formula))
