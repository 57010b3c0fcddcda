"""LaTeX in a typed quantity, rewritten as plain text."""

import re
from itertools import islice

from marker.notation.latex.commands import FONT, IN_QUANTITY, WITH_UNIT
from marker.notation.latex.tree import Group, Nodes, accept, parse_latex

_LAYOUTS = {FONT: " {}", WITH_UNIT: "{} {}"}
# Signs that may be typed without the space that ends a command, as in \mum and \cdotK.
_RUN_ON = re.compile(
    r"\\(mu|degree|(?:var)?epsilon|Omega|(?:up|down)arrow|(?:times|cdot|approx|simeq|sim)(?![a-z]))"
)
_TIE = re.compile(r"(?<=[\w}])~")  # any other ~ means "about"
_DEGREES = re.compile(r"(?:\{\})?\^(?:\\circ|\{\\circ\})")
_BOX = re.compile(r"\\boxed\{(.*)\}")  # only one, so that two boxed numbers do not run together
_POWER = re.compile(r"\^\{([-+]?[\d.]+)\}")


def without_latex(text: str) -> str:
    """LaTeX's spacing, fonts and signs as plain text. Fractions and roots stay for arithmetic."""
    if "\\" not in text and "$" not in text:
        return text
    text = _TIE.sub(" ", text.replace("$", "").replace("{,}", ","))
    pieces = re.split(r"\\(?=\\)", text)  # a quantity has no line breaks, so \\ is no command
    plain = "\\".join(_sequence(parse_latex(piece)) for piece in pieces)
    return " ".join(_BOX.sub(r"\1", plain).split())


def _sequence(nodes: Nodes) -> str:
    plain = ""
    while nodes:
        node = nodes.popleft()
        if isinstance(node, Group):
            plain += "{" + _sequence(node.nodes) + "}" * node.closed
        else:
            plain += _command(node, nodes) if node.startswith("\\") else node
    return _POWER.sub(r"^\1", _DEGREES.sub("°", plain))


def _command(token: str, nodes: Nodes) -> str:
    """A command that is not understood is left as it was typed."""
    meaning = IN_QUANTITY.get(token[1:])
    if meaning is None:
        return _RUN_ON.sub(lambda known: IN_QUANTITY[known[1]], token)
    if token == r"\mu":
        accept(nodes, " ")  # it is a prefix, so \mu m is one unit
    if meaning not in _LAYOUTS:
        return meaning
    count = _LAYOUTS[meaning].count("{}")
    groups = [node for node in islice(nodes, count) if isinstance(node, Group) and node.closed]
    if len(groups) < count:
        return token
    for _ in groups:
        nodes.popleft()
    inner = {IN_QUANTITY.get(n[1:]) for group in groups for n in group.nodes if isinstance(n, str)}
    arguments = [_sequence(group.nodes) for group in groups]
    if FONT in inner or "{" in "".join(arguments):
        return token + "".join("{" + argument + "}" for argument in arguments)
    return _LAYOUTS[meaning].format(*arguments)
