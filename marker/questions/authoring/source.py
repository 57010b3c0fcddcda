"""Compiling a question file so that `==`, `!=` and `in` on formulas are conditions.

`Expr` cannot do this itself, because the marker compares and hashes formulas as trees. Left alone,
`where(a == b, ...)` would be given a plain False, and the key would be wrong without a word.
"""

import ast
import operator
import re
from collections.abc import Iterable
from functools import reduce
from itertools import pairwise
from numbers import Real
from pathlib import Path
from typing import Any

from marker.errors import did_you_mean
from marker.notation.formulas.expr import POWER_MEND, Expr, call
from marker.questions.authoring.operators import Choice
from marker.questions.graph.model import AuthorError


def run_source(text: str, path: Path, namespace: dict[str, Any]) -> None:
    tree = ast.parse(text, str(path))
    lines = enumerate(re.split(r"\r\n?|\n", text), 1)
    _rewrite(tree, {number for number, line in lines if re.search(r"[=!]=|\^|\bin\b", line)})
    namespace.update({_alias(kind): function for kind, function in _COMPARISONS.items()})
    exec(compile(tree, str(path), "exec", dont_inherit=True), namespace)


def _equal(left: Any, right: Any) -> Any:
    condition = _condition("==", left, right)
    return left == right if condition is None else condition


def _unequal(left: Any, right: Any) -> Any:
    condition = _condition("!=", left, right)
    return left != right if condition is None else condition


def _among(item: Any, items: Any) -> Any:
    # A dictionary that is keyed by formulas is a table to look them up in.
    is_table = isinstance(items, dict) and any(isinstance(key, Expr) for key in items)
    if is_table or not isinstance(items, list | tuple | set | frozenset | range | dict):
        return item in items
    if isinstance(items, range) and not isinstance(item, Expr):
        return item in items
    conditions = _formulas(_condition("==", item, each) for each in items)
    return reduce(operator.or_, conditions) if conditions and item not in items else item in items


def _not_among(item: Any, items: Any) -> Any:
    found = _among(item, items)
    return ~found if isinstance(found, Expr) else not found


def _condition(relation: str, left: Any, right: Any) -> Expr | None:
    """None where Python's own answer does not depend on the numbers that are drawn."""
    if isinstance(left, tuple | list) and type(left) is type(right) and len(left) == len(right):
        pairs = list(zip(left, right, strict=True))
        if not _formulas(_condition(relation, a, b) for a, b in pairs):
            return None
        same: Expr = reduce(operator.and_, (_equal(a, b) for a, b in pairs))
        return same if relation == "==" else ~same
    if not isinstance(left, Expr):
        return _condition(relation, right, left) if isinstance(right, Expr) else None
    if isinstance(left, Choice) and isinstance(right, str):
        if right not in left.options:
            hint = did_you_mean(right, left.options)
            raise AuthorError(f"'{right}' is not one of the options of {left.name}.{hint}")
        return call(relation, left, left.options.index(right))
    if not isinstance(right, Expr | Real) or left == right:
        return None
    if isinstance(left, Choice) and isinstance(right, Choice):  # their options may differ in order
        places = {o: right.options.index(o) if o in right.options else -1 for o in left.options}
        return call(relation, left.select(places), right)
    other: Any = right
    return call(relation, left, other)


def _formulas(conditions: Iterable[Expr | None]) -> list[Expr]:
    return [each for each in conditions if each is not None]


_COMPARISONS: dict[type[ast.cmpop], Any] = {
    ast.Eq: _equal,
    ast.NotEq: _unequal,
    ast.In: _among,
    ast.NotIn: _not_among,
}


def _alias(kind: type[ast.cmpop]) -> str:
    return f"__marker_{kind.__name__}__"


def _rewrite(node: Any, lines: set[int]) -> Any:
    """Only `lines` can need it. Visiting every node is slow enough to be felt in `marker list`."""
    is_plain = isinstance(node, ast.Assign | ast.Expr | ast.Return)
    if is_plain and lines.isdisjoint(range(node.lineno, node.end_lineno + 1)):
        return node
    for field in node._fields:
        child = getattr(node, field, None)
        if isinstance(child, list):
            child[:] = [
                _rewrite(each, lines) if isinstance(each, ast.AST) else each for each in child
            ]
        elif isinstance(child, ast.AST) and not isinstance(child, ast.Name | ast.Constant):
            setattr(node, field, _rewrite(child, lines))
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitXor) and _is_power(node):
        raise SyntaxError(POWER_MEND, (None, node.lineno, None, None))
    if isinstance(node, ast.Compare) and any(type(op) in _COMPARISONS for op in node.ops):
        sides = pairwise([node.left, *node.comparators])
        links = [_link(op, *pair) for op, pair in zip(node.ops, sides, strict=True)]
        whole = links[0] if len(links) == 1 else ast.BoolOp(ast.And(), links)
        return ast.fix_missing_locations(ast.copy_location(whole, node))
    return node


def _link(op: ast.cmpop, left: ast.expr, right: ast.expr) -> ast.expr:
    if type(op) not in _COMPARISONS:
        return ast.Compare(left, [op], [right])
    return ast.Call(ast.Name(_alias(type(op)), ast.Load()), [left, right], [])


def _is_power(node: ast.BinOp) -> bool:
    """Python makes 12 of 10^6. Only `side ^ 1`, which swaps 0 and 1, is likely to mean that."""
    exponent = node.right
    while isinstance(exponent, ast.BinOp | ast.UnaryOp):
        exponent = exponent.left if isinstance(exponent, ast.BinOp) else exponent.operand
    if not isinstance(exponent, ast.Constant):
        return isinstance(node.left, ast.Constant) and node.left.value != 1
    return node.right is not exponent or exponent.value != 1 or isinstance(node.left, ast.Constant)
