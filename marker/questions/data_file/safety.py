"""What a colleague's question file may not do: unfold without end, or command the typesetter."""

import math
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

import yaml

from marker.errors import InputError
from marker.notation.formulas.expr import Call, Expr, Name, names_in
from marker.notation.formulas.functions import evaluate
from marker.questions.data_file.punctuation import require_nothing_lost, require_readable
from marker.questions.graph.model import AuthorError, Node
from marker.questions.graph.text import paragraphs
from marker.questions.yaml_file import Place, YamlFile

MOST_CHARACTERS = 100_000
_MOST_BRACES = 30
_MOST_ENTRIES = 150  # givens and items together
_MOST_OPERATIONS = 20_000  # in a step, once the steps before it are written out
_MOST_TERMS = 2000  # in a formula answer, once it is multiplied out
_COMMANDS = re.compile(
    r"(?<!\\)(?:\\\\)*#|[\"`]|\\(?:std|href|url|input|include\w*|[egx]?def|let|\w*newcommand|newenvironment"
    r"|Declare\w+|class|style|html\w*|unicode|csname|usepackage)(?![A-Za-z])"
)


def require_plain_data(file: YamlFile) -> None:
    if len(file.text) > MOST_CHARACTERS:
        raise InputError("is too long for one question. Split it.", file.name)
    require_readable(file)
    data = file.data
    try:
        for event in yaml.parse(file.text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            is_alias = bool(getattr(event, "anchor", None))
            if is_alias or getattr(event, "tag", None):
                what = "an alias (&name, *name)" if is_alias else "a tag (!name)"
                line = f"line {event.start_mark.line + 1}" if event.start_mark else ""
                message = f"a question cannot hold {what}. Write the value out, or quote it."
                raise InputError(message, file.name, line)
    except yaml.YAMLError:  # it was read above, once its odd spaces were mended
        pass
    require_nothing_lost(file)
    lists = (data.get(key) for key in ("given", "items", "find")) if isinstance(data, dict) else ()
    if sum(len(each) for each in lists if isinstance(each, dict)) > _MOST_ENTRIES:
        raise InputError(f"has over {_MOST_ENTRIES} givens and items. Split it.", file.name)
    for place, text in texts_in(data, ()):
        try:
            if place[-1:] == ("symbol",) and text:
                if "$" in text:
                    raise AuthorError("a symbol is LaTeX already. Leave out the $ signs.")
                text = f"${text}$"
            _require_plain_mathematics(text)
        except AuthorError as error:
            raise file.error(place, str(error)) from None


def texts_in(data: Any, place: Place) -> Iterator[tuple[Place, str]]:
    if isinstance(data, str):
        yield place, data
    elif isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from texts_in(value, (*place, key))


def _require_plain_mathematics(text: str) -> None:
    for span in (span for paragraph in paragraphs(text) for span in paragraph):
        if span.kind != "words" and _deepest(span.text) > _MOST_BRACES:
            raise AuthorError("this mathematics is too deeply nested. Simplify it.")
        if span.kind != "words" and (found := _COMMANDS.search(span.text)):
            raise AuthorError(f"{found[0]} cannot be used in mathematics. Leave it out.")


def _deepest(latex: str) -> int:
    return max(accumulate((each in "{([") - (each in "})]") for each in latex), default=0)


class Sizes:
    """Bounds on the algebra that a question's steps will need, kept as they are declared."""

    def __init__(self) -> None:
        self._operations: dict[str, int] = {}
        self._terms: dict[str, float] = {}
        self._powers: dict[str, float] = {}

    def admit(self, node: Node) -> None:
        if node.formula is None:
            return
        self._operations[node.name] = self._count(node.formula)
        self._terms[node.name] = self._expanded(node.formula)
        self._powers[node.name] = self._power(node.formula)
        size = max(self._terms[node.name], self._powers[node.name])
        is_long = node.terms is not None and size > _MOST_TERMS
        if is_long or self._operations[node.name] > _MOST_OPERATIONS:
            raise AuthorError(f"{node.name} is too long once it is written out. Simplify it.")

    def _count(self, expr: Expr) -> int:
        if isinstance(expr, Call):
            return 1 + sum(map(self._count, expr.arguments))
        return self._operations.get(expr.name, 1) if isinstance(expr, Name) else 1

    def _power(self, expr: Expr) -> float:
        """The highest power to which anything is raised, with powers of powers multiplied."""
        if not isinstance(expr, Call):
            return self._powers.get(expr.name, 1) if isinstance(expr, Name) else 1
        highest = max(map(self._power, expr.arguments), default=1)
        if expr.function == "^" and not names_in(expr.arguments[1]):
            return highest * max(1, abs(evaluate(expr.arguments[1])))
        return highest

    def _expanded(self, expr: Expr) -> float:
        if not isinstance(expr, Call):
            return self._terms.get(expr.name, 1) if isinstance(expr, Name) else 1
        parts = list(map(self._expanded, expr.arguments))
        if expr.function == "^":
            power = 1 if names_in(expr.arguments[1]) else abs(evaluate(expr.arguments[1]))
            if not (power <= 40 and parts[0] <= _MOST_TERMS and parts[1] <= _MOST_TERMS):
                return math.inf
            return math.comb(int(parts[0]) + math.ceil(power) - 1, math.ceil(power))
        return min(1e9, math.prod(parts) if expr.function in ("*", "/") else sum(parts) or 1)
