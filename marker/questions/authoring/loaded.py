"""A loaded question: its graph, and the code that draws, illustrates and cross-checks it."""

import re
import traceback
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from marker.errors import InputError
from marker.notation.formulas.expr import Expr
from marker.notation.formulas.functions import FUNCTIONS
from marker.questions.authoring.draws import Draw
from marker.questions.authoring.kept_figures import drawn
from marker.questions.graph.model import Graph
from marker.questions.graph.variant import Values
from marker.questions.yaml_file import YamlFile

if TYPE_CHECKING:
    from marker.drawing import Figure

Drawer: TypeAlias = "Callable[[Values], Figure]"
Analyser: TypeAlias = Callable[[Values], Mapping[str, float]]

# How Python and NumPy complain of a formula where they want a number. `Expr.__float__` could say
# the mend itself, but SymPy takes anything with that method for a number.
_NOT_A_NUMBER = re.compile(r"(?:not|type|') ?'?(?:Name|Call|Choice|UnitOf)\b|ufunc 'isfinite'")
_FORMULA_MEND = (
    "A formula has no value until its numbers are drawn. Take sqrt, floor and the like from "
    "marker.authoring, not math or NumPy; in a figure or cross-check, write v[L] for L's value."
)


@dataclass(frozen=True)
class Condition:
    """`why` is given for what the method assumes, and empty for what merely keeps draws sane."""

    formula: Expr
    why: str = ""


@dataclass
class Code:
    """The parts of a question that a sitting does not store."""

    keywords: tuple[str, ...] = ()
    originals: dict[str, float | str] = field(default_factory=dict)
    draws: dict[str, Draw] = field(default_factory=dict)
    conditions: list[Condition] = field(default_factory=list)
    figures: dict[str, Drawer] = field(default_factory=dict)  # "bmd", "bmd.wrong_side", "1"
    doubly_wrong: dict[tuple[str, ...], Drawer] = field(default_factory=dict)  # by two of those
    places: dict[str, str] = field(default_factory=dict)  # lines to blame for rejected draws
    vetoes: list[Callable[[Values], bool]] = field(default_factory=list)  # of draws
    rubric: dict[str, dict[str, Any]] = field(default_factory=dict)  # of derived items
    is_derived: bool = False
    level: int | None = None
    after: tuple[str, ...] = ()  # the families that lead up to it
    analyses: list[tuple[Analyser, float]] = field(default_factory=list)


@dataclass(frozen=True)
class Source:
    """All that a question which is data was read from, so that a sitting can keep it."""

    name: str
    text: str
    pictures: Mapping[str, bytes]

    def as_data(self) -> tuple[str, str, dict[str, str]]:
        return self.name, self.text, {k: b64encode(v).decode() for k, v in self.pictures.items()}

    @classmethod
    def from_data(cls, data: tuple[str, str, dict[str, str]]) -> "Source":
        return cls(data[0], data[1], {name: b64decode(text) for name, text in data[2].items()})


@dataclass(frozen=True)
class LoadedQuestion:
    """`rubric` and `source` are those of a YAML question."""

    graph: Graph
    code: Code
    path: Path
    rubric: YamlFile | None = None
    source: Source | None = None

    def figure(self, name: str, values: Values) -> "Figure":
        with errors_located_in(self.path):
            return drawn(self.code.figures[name], values)


@contextmanager
def errors_located_in(path: Path) -> Iterator[None]:
    """Report whatever an author's code raises at the author's own line."""
    try:
        yield
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        if isinstance(error, SyntaxError):
            lines, message = [error.lineno], error.msg
        elif isinstance(error, ValueError):
            message = str(error)
        else:
            message = f"{type(error).__name__}: {error}"
        if isinstance(error, NameError) and error.name in FUNCTIONS:
            message = f"{message}. Import it from marker.authoring."
        if isinstance(error, NameError | ImportError) and "name 'log'" in message:
            message = "log has two meanings. Import ln or log10 from marker.authoring."
        if isinstance(error, TypeError) and _NOT_A_NUMBER.search(message):
            message = f"{message}. {_FORMULA_MEND}"
        raise InputError(message, path, f"line {lines[-1]}" if lines else "") from error
