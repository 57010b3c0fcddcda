"""What a worked solution shows besides its steps: words, figures, tables and conclusions."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from marker.notation.formulas.expr import Expr, Name, Operand
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.loaded import Drawer
from marker.questions.authoring.steps import Steps
from marker.questions.graph.model import ASIDE, AuthorError, Node

_CLEAR = 1e-3


class Solution(Steps):
    def explain(self, text: str) -> None:
        """Paragraphs in the worked solution."""
        self._print("explanation", text=text)

    def hint(self, text: str) -> None:
        """A nudge towards the next item, for the practice site. The solution leaves it out."""
        self._keep_for_next("hint", text)

    def result_figure(self, draw: Drawer) -> None:
        """A figure in the worked solution."""
        self._print("result_figure", name=self._keep_figure(draw))

    def result_table(
        self, headings: Sequence[str | tuple[str, str]], *rows: Sequence["str | Operand"]
    ) -> None:
        """A table in the worked solution. A cell is text, or a formula whose value is shown.

        A heading may give its column's unit, as `("Force", "kN")`.
        """
        if any(len(row) != len(headings) for row in rows):
            raise AuthorError(f"every row of this table needs {len(headings)} cells.")
        columns = [(each, "") if isinstance(each, str) else each for each in headings]
        top = tuple(
            f"{words} ({parse_unit(unit).pretty})" if unit else words for words, unit in columns
        )
        cells = (
            tuple(
                cell if isinstance(cell, str) else self._quoted(cell, unit, bare=bool(unit))
                for cell, (_, unit) in zip(row, columns, strict=True)
            )
            for row in rows
        )
        self._print("result_table", rows=(top, *cells))

    def value(self, formula: Operand, unit: str = "") -> str:
        """A formula's value, to put in the solution's words: `f"It is {q.value(2 * P)}."`."""
        return self._quoted(formula, unit, bare=False)

    @contextmanager
    def when(self, condition: Expr) -> Iterator[None]:
        """The solution shows what is inside only for data that meet the condition."""
        self._when += (self._aside(condition, ""),)
        yield
        self._when = self._when[:-1]

    def conclude(
        self, found: Operand, limit: Operand, *, above: str, below: str, unit: str = ""
    ) -> None:
        """Compare two numbers, and say what follows: "σ = 31 MPa > f = 24 MPa, so it fails".

        With no `unit`, both are shown in that of the first which has a name.
        """
        left, right = self._formula(found), self._formula(limit)
        named = [self._nodes[each.name] for each in (left, right) if isinstance(each, Name)]
        unit = unit or (named[0].unit.text if named and self._is_number(named[0]) else "")
        first, second = (
            (f"{self._nodes[each.name].latex} = " if isinstance(each, Name) else "")
            + self.value(each, unit)
            for each in (left, right)
        )
        # To four figures the two may print alike, and "24 > 24" would look like an error.
        is_within, is_clear = left <= right, left - right > _CLEAR * abs(left)
        cases = (
            (~is_within & is_clear, f"${first} > {second}$", above),
            (~is_within & ~is_clear, f"${first}$ just exceeds ${second}$", above),
            (is_within, rf"${first} \le {second}$", below),
        )
        for holds, comparison, words in cases:
            with self.when(holds):
                self._print("conclusion", text=f"{comparison}, so {words.rstrip('.')}.")

    def _quoted(self, formula: Operand, unit: str, bare: bool) -> str:
        name = self._aside(formula, unit)
        return f"[[{name}:]]" if bare else f"[[{name}]]"

    def _aside(self, formula: Operand, unit: str) -> str:
        parsed = parse_unit(unit)
        node = Node(f"{ASIDE}{len(self._asides) + 1}", "step", "", parsed, parsed.dimension)
        terms = None
        if isinstance(formula, Name) and not unit:
            source = self._nodes[self._known(formula).name]
            node = replace(node, unit=source.unit, dimension=source.unit.dimension)
            if not self._is_number(source):
                terms = [Name(each) for each in source.terms or ()]
                node = replace(node, unit=source.unit if source.terms is not None else parsed)
        try:
            self._asides[node.name] = self._defined(node, formula, terms)
        except AuthorError as error:
            raise AuthorError(str(error).replace(node.name, "a value in the solution")) from None
        return node.name

    def _is_number(self, node: Node) -> bool:
        """Not so a symbol, a multiple of one, or a step that is shown as a formula."""
        return node.role != "symbol" and node.times is None and node.terms is None

    def _keep_figure(self, draw: Drawer) -> str:
        require_drawer(draw)
        name = str(len(self._code.figures))
        self._code.figures[name] = draw
        return name


def require_drawer(draw: object) -> None:
    if isinstance(draw, str | Path):
        raise AuthorError(
            f"a figure cannot be a picture file such as '{draw}', since it shows each student's "
            "own data. Give a function of the values that draws it with marker.drawing."
        )
    if not callable(draw):
        raise AuthorError("give the function that draws the figure, uncalled: lambda v: ...")
