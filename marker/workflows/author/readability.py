"""What would stop a student from following a sheet or its solution: odd numbers and symbols."""

import math
import re
from collections.abc import Iterator

from marker.documents.views.prose import View
from marker.documents.views.question import QuestionView
from marker.notation.formulas.printing import name_latex
from marker.notation.formulas.readable import figures_in
from marker.notation.latex.plain_text import plain_math
from marker.questions.graph.naming import introduced, symbols_in, values_given
from marker.questions.graph.variant import Variant, figure_values

_NUMBER = re.compile(r"(?<![\d.])\d+(?:\.\d+)?")
_MOST_FIGURES = 5


def reading_faults(question: QuestionView) -> Iterator[str]:
    blocks = question.solution()["blocks"]
    for block in blocks:
        place = f"in the working of {block['id']}" if block["kind"] == "step" else "in the text"
        for number in _NUMBER.findall(" ".join(_texts(block))):
            if figures_in(float(number)) > _MOST_FIGURES:
                yield (
                    f"a machine-like number, {number}, is printed {place}. Round the datum, or "
                    "make the value a step, which is printed to four figures."
                )
    yield from _undefined_symbols(question, blocks)
    yield from _stand_ins(question.variant)


def _stand_ins(variant: Variant) -> Iterator[str]:
    """A number or a verdict in the solution that holds only for a letter's stand-in value."""
    whole = variant.with_asides
    graph, conditions = whole.graph, {name for e in variant.graph.entries for name in e.when}
    fixed = [n for n, node in variant.graph.asides.items() if node.terms is None or n in conditions]
    written = {each.name for each in variant.graph.entries if each.kind == "equation"}
    fixed = [name for name in fixed if name not in written]  # their letters are printed as letters
    for symbol in (each for each in graph.symbols if each not in variant.draws):
        ends = whole.ranges().get(symbol) or [whole.values[symbol] * k for k in (1e-3, 1e3)]
        states = [whole.state({symbol: value}) for value in ends]
        if any(
            abs(state[name] - whole.values[name]) > 1e-6 * abs(whole.values[name]) + 1e-12
            for name in fixed
            for state in states
            if symbol in graph.ancestors[name] and math.isfinite(state[name])
        ):
            yield (
                f"a value or a condition in the solution depends on {symbol}, which stays a "
                "letter. Leave out the value's unit, or put a number in with at(...)."
            )


def _texts(block: View) -> Iterator[str]:
    cells = [cell for row in block.get("rows", ()) for cell in row]
    for prose in (block.get("prose", ()), block.get("notes", ()), *cells):
        yield from (span["text"] for paragraph in prose for span in paragraph)
    yield from block.get("stages", ())


def _undefined_symbols(question: QuestionView, blocks: list[View]) -> Iterator[str]:
    graph, values = question.scheme.graph, figure_values(question.variant)
    drawn = ""
    for entry in graph.entries if question.loaded else ():
        if entry.kind in ("figure", "result_figure") and question.loaded:
            drawn += " " + question.loaded.figure(entry.name, values).description
    known = introduced(graph)
    met = symbols_in(" ".join(graph.nodes[name].latex for name in known))
    for block in (each for each in blocks if each.get("stages")):
        own = graph.nodes[block["id"]]
        if own.name not in known and own.latex == name_latex(own.name) and _is_code(own.latex):
            is_data = question.loaded and question.loaded.source
            example = "symbol: A_w" if is_data else f"{own.name} as A_w"
            yield (
                f"the name {own.name} is printed as if it were a symbol. Give it one, as in "
                f'"{example}".'
            )
        for node in (graph.nodes[name] for name in block["names"]):
            is_drawn = re.search(rf"(?<![A-Za-z]){re.escape(plain_math(node.latex))}", drawn)
            is_datum = node.name in values_given(graph) | values.used
            if node.role != "step" and not (symbols_in(node.latex) <= met or is_drawn or is_datum):
                yield (
                    f"the symbol {node.name} is undefined where the working of {own.name} uses "
                    f"it. Say what it stands for, with [[{node.name}=]] or ${node.latex}$."
                )


def _is_code(latex: str) -> bool:
    """A word where a letter should be, or several words run together in a subscript."""
    return bool(re.match(r"\\mathrm\{[A-Za-z]{2,}", latex) or re.search(r"\{[a-z]{9}", latex))
