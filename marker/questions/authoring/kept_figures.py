"""Drawing a figure once for all the students, mistakes and documents that show the same one.

A figure depends only on what its function asks of `Values`. So the questions that it asked are
kept as a tree, which branches at each answer and has the finished figures for leaves.
"""

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias
from weakref import WeakKeyDictionary

from marker.notation.formulas.expr import Expr, Name, Operand
from marker.questions.graph.variant import Values

if TYPE_CHECKING:
    from marker.drawing import Figure

MOST_FIGURES = 1500  # about 40 MB

_Branches: TypeAlias = "dict[str, _Fork | Figure]"


class _Query(NamedTuple):
    """A call of one of the methods of `Values`, after some calls of `changed`."""

    changes: tuple[dict[str, float], ...]
    method: str
    argument: object

    def put_to(self, values: Values) -> Any:
        for changes in self.changes:
            values = values.changed(**changes)
        return getattr(values, self.method)(self.argument)


class _Fork(NamedTuple):
    """Its branches go by the `repr` of the answer, which tells -0.0 from 0.0 and matches NaN."""

    query: _Query
    branches: "_Branches"


class _Overheard(Values):
    """Passes each query on to other values, and notes it with its answer."""

    def __init__(
        self,
        values: Values,
        heard: list[tuple[_Query, str]],
        changes: tuple[dict[str, float], ...] = (),
    ) -> None:
        self._values, self._heard, self._path, self.used = values, heard, changes, values.used

    def _ask(self, method: str, argument: object) -> Any:
        answer = getattr(self._values, method)(argument)
        self._heard.append((_Query(self._path, method, argument), repr(answer)))
        return answer

    def __getitem__(self, formula: Operand) -> Any:
        return self._ask("__getitem__", formula)

    def option(self, choice: Name) -> Any:
        return self._ask("option", choice)

    def label(self, name: Name) -> Any:
        return self._ask("label", name)

    def formula(self, formula: Expr) -> Any:
        return self._ask("formula", formula)

    def changed(self, **values: float) -> Values:
        return _Overheard(self._values.changed(**values), self._heard, (*self._path, values))


@dataclass
class _Tree:
    """One function's figures. Its first fork is under the branch ""."""

    trunk: _Branches = field(default_factory=dict)
    figures: int = 0

    def find(self, values: Values) -> "Figure | None":
        found = self.trunk.get("")
        with suppress(Exception):  # drawing will raise it again, from the author's own line
            while isinstance(found, _Fork):
                found = found.branches.get(repr(found.query.put_to(values)))
        return None if isinstance(found, _Fork) else found

    def add(self, heard: list[tuple[_Query, str]], figure: "Figure") -> None:
        branches, key = self.trunk, ""
        for query, answer in heard:
            fork = branches.get(key) or branches.setdefault(key, _Fork(query, {}))
            if not isinstance(fork, _Fork) or fork.query != query:
                return  # the function has a memory of its own, so it cannot be foretold
            branches, key = fork.branches, answer
        branches[key] = figure
        self.figures += 1


_trees: WeakKeyDictionary[object, _Tree] = WeakKeyDictionary()  # they go with their questions
_lock = threading.Lock()


def drawn(draw: "Callable[[Values], Figure]", values: Values) -> "Figure":
    """The same as `draw(values)`."""
    tree = _Tree()
    with _lock, suppress(TypeError):  # not every callable object can be a key
        tree = _trees.setdefault(draw, tree)
    if (figure := tree.find(values)) is None:
        heard: list[tuple[_Query, str]] = []
        figure = draw(_Overheard(values, heard))
        with _lock:
            _make_room()
            tree.add(heard, figure)
    return figure


def _make_room() -> None:
    """The largest tree is the one whose figures are least often shared."""
    trees = list(_trees.values())
    if sum(tree.figures for tree in trees) >= MOST_FIGURES:
        largest = max(trees, key=lambda tree: tree.figures)
        largest.trunk, largest.figures = {}, 0
