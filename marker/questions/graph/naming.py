"""What a question calls its quantities and its answer boxes."""

import re
from collections import Counter
from functools import lru_cache

from marker.notation.formulas.expr import Expr
from marker.notation.formulas.printing import Printed, typeset
from marker.notation.latex.plain_text import plain_math
from marker.questions.graph.model import Graph, Item, Node
from marker.questions.graph.text import PLACEHOLDER, in_plain, mentioned, paragraphs

_NOUNS = (
    "area|bore|breadth|couple|density|depth|diameter|dip|distance|force|height|length|load|mass"
    "|modulus|moment|pressure|radius|spacing|span|speed|stiffness|strain|strength|stress"
    "|temperature|thickness|time|torque|velocity|weight|width"
)
_ASKED_FOR = re.compile(
    r"\b(?:[Ff]ind|[Ee]stimate|[Cc]alculate|[Dd]etermine|[Ww]hat is|[Ww]rite down|[Gg]ive|[Ss]tate"
    r"|[Ww]hich (?:diagram|sketch|graph) (?:is|shows))(?: an expression for)? (?:the|its|an?) "
    r"(.+?)(?=[,;:?]|\.(?!\d)| \[\[| (?:when|if|by|using|in terms|that|which|as)\b|$)"
)
_SYMBOL = re.compile(r"(?:\\[A-Za-z]+|[A-Za-z])(?:_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|\w))?")
_LONGEST_NAME = 7  # words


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
    is_named = name in graph.items and (graph.items[name].name or _asked_for(graph.items[name]))
    return f"the {item_names(graph)[name]}" if is_named else symbol


def item_names(graph: Graph) -> dict[str, str]:
    """Each answer box's name in a few words. No two are the same."""
    return _names(tuple((item, graph.nodes.get(id)) for id, item in graph.items.items()))


@lru_cache(maxsize=256)
def _names(items: tuple[tuple[Item, Node | None], ...]) -> dict[str, str]:
    names = {
        item.id: in_plain(item.name) or _asked_for(item) or _opening(item) for item, _ in items
    }
    counts = Counter(names.values())
    for number, (item, node) in enumerate(items, 1):
        if counts[names[item.id]] > 1:
            has_symbol = node is not None and not node.options and not item.equation
            symbol = plain_math(node.latex) if node and has_symbol else ""
            is_id = symbol == item.id and len(symbol) > 3  # a name in the file, not a symbol
            names[item.id] += f" ({symbol if symbol and not is_id else number})"
    return names


def _asked_for(item: Item) -> str:
    found = _ASKED_FOR.search(in_plain(item.prompt))
    if not found or len(found[1].split()) > _LONGEST_NAME:
        return ""
    return re.sub(r" (?:at|after|for|of)$", "", found[1])  # what followed was a value or a clause


def _opening(item: Item) -> str:
    first = in_plain(PLACEHOLDER.sub("…", item.prompt)).rstrip(".").split()
    return " ".join(first[:_LONGEST_NAME]) + "…" * (len(first) > _LONGEST_NAME)


def symbols_in(latex: str) -> set[str]:
    plain = re.sub(r"\\math[a-z]+|\\text", "", latex)
    return {re.sub(r"[{}\s]", "", each) for each in _SYMBOL.findall(plain)}


def values_given(graph: Graph) -> frozenset[str]:
    """The nodes whose values the question's words or tables print."""
    return frozenset(n for entry in graph.entries for text in entry.texts for n in mentioned(text))


def introduced(graph: Graph) -> frozenset[str]:
    """The nodes whose symbols the question's own words bring in."""
    texts = [text for entry in graph.entries for text in entry.texts]
    spans = (span for text in texts for paragraph in paragraphs(text) for span in paragraph)
    seen = symbols_in(" ".join(PLACEHOLDER.sub("", s.text) for s in spans if s.kind != "words"))
    named = {name for text in texts for name, mark in PLACEHOLDER.findall(text) if mark == "="}
    named |= {
        term for id in graph.items if id in graph.nodes for term in graph.nodes[id].terms or ()
    }
    return frozenset(
        named | {n for n, node in graph.nodes.items() if symbols_in(node.latex) <= seen}
    )
