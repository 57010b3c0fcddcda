"""An author's text with a variant's numbers put in: as spans for a template, or as plain text."""

from math import isnan
from typing import Any, TypeAlias

from marker.notation.latex.plain_text import plain_math
from marker.questions.graph.model import ASIDE
from marker.questions.graph.text import PLACEHOLDER, paragraphs
from marker.questions.graph.variant import Variant

View: TypeAlias = dict[str, Any]
Prose: TypeAlias = list[list[View]]
"""Paragraphs of spans, each {"kind": "words", "math" or "display", "text": ...}."""


def words(text: str) -> View:
    return {"kind": "words", "text": text}


def math(latex: str) -> View:
    return {"kind": "math", "text": latex}


def value_span(
    variant: Variant,
    name: str,
    with_symbol: bool = False,
    with_unit: bool = True,
    inline: bool = True,
) -> View:
    node = variant.graph.nodes[name]
    if node.options:
        return words(node.options[round(variant.values[name])])
    if node.role == "given" and isnan(variant.values[name]):
        typed = variant.unusable.get(name)
        return words(f"{name} = '{typed}' (cannot be used)" if typed else f"{name} is missing")
    value = variant.printed(name, with_unit, inline).text
    return math(f"{node.latex} = {value}" if with_symbol and value != node.latex else value)


def fill(text: str, variant: Variant | None = None) -> Prose:
    """With no variant, as for a rubric's text, there are no placeholders to fill."""
    variant = variant.with_asides if variant and ASIDE in text else variant
    filled: Prose = []
    for paragraph in paragraphs(text):
        spans: list[View] = []
        for span in paragraph:
            pieces = PLACEHOLDER.split(span.text) if variant else [span.text]
            parts = [{"kind": span.kind, "text": pieces[0]}]
            for name, equals, after in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
                assert variant is not None
                # Within the author's own mathematics, a slash could take in its neighbours.
                ends_equation = parts[-1]["text"].rstrip().endswith("=") and not after
                inline = span.kind == "words" or (span.kind == "math" and ends_equation)
                parts += [
                    value_span(variant, name, equals == "=", equals != ":", inline),
                    {"kind": span.kind, "text": after},
                ]
            if span.kind == "words":
                spans += [part for part in parts if part["text"]]
            else:
                spans.append({"kind": span.kind, "text": " ".join(map(_as_latex, parts)).strip()})
        filled.append(spans)
    return filled


def _as_latex(span: View) -> str:
    return rf"\text{{{span['text']}}}" if span["kind"] == "words" else str(span["text"])


def plain(prose: Prose) -> str:
    """For a spreadsheet cell, a terminal or JSON."""
    return "\n".join(
        "".join(s["text"] if s["kind"] == "words" else plain_math(s["text"]) for s in paragraph)
        for paragraph in prose
    )
