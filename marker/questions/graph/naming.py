"""What a question calls its quantities, for a sentence of feedback."""

import re

from marker.notation.formulas.expr import Expr
from marker.notation.formulas.printing import Printed, typeset
from marker.notation.latex.plain_text import plain_math
from marker.questions.graph.model import Graph

_NOUNS = (
    "area|bore|breadth|couple|density|depth|diameter|dip|distance|force|height|length|load|mass"
    "|modulus|moment|pressure|radius|spacing|span|speed|stiffness|strain|strength|stress"
    "|temperature|thickness|time|torque|velocity|weight|width"
)
_ASKED_FOR = re.compile(r"\b(?:Find|Estimate|Calculate|What is) (the [a-z -]+?)(?=[,.?]| \$| \[\[)")
_LONGEST_NAME = 6  # words


def in_symbols(graph: Graph, formula: Expr) -> str:
    """The formula as the solution prints it, in plain text."""
    return plain_math(typeset(formula, lambda name: Printed(graph.nodes[name].latex)).text)


def noun_for(graph: Graph, name: str) -> str:
    """The word that brings a given in, as in "of radius [[r=]]"; or nothing."""
    mention = rf"\[\[\s*{re.escape(name)}\s*=?\s*\]\]|\${re.escape(graph.nodes[name].latex)}\$"
    pattern = re.compile(rf"\b({_NOUNS})(?:\s+(?:of|is))?\s+(?:{mention})")
    found = (pattern.search(entry.text) for entry in graph.entries)
    return next((each[1] for each in found if each), "")


def called(graph: Graph, name: str) -> str:
    """As "the radius r" or "the enclosed area", and at the least the quantity's symbol."""
    symbol = plain_math(graph.nodes[name].latex)
    if noun := noun_for(graph, name):
        return f"the {noun} {symbol}"
    asked = _ASKED_FOR.search(graph.items[name].prompt) if name in graph.items else None
    return asked[1] if asked and len(asked[1].split()) <= _LONGEST_NAME else symbol
