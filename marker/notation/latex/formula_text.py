"""LaTeX in a typed formula, rewritten as plain notation."""

import re

from marker.notation.errors import NotationError
from marker.notation.latex.commands import FONT, FRACTION, IN_FORMULA, ROOT
from marker.notation.latex.tree import Group, Nodes, accept, parse_latex, starts_with_group
from marker.notation.parsing.vocabulary import GREEK
from marker.notation.reading import MAX_NESTING

_SIGN_OF_LATEX = re.compile(r"[\\$]|[_^]\{|\{,\}")
_MIXED_NUMBER = re.compile(r"(?<![\w.^}])(\d+)\\[dt]?frac\{(\d)\}\{(\d+)\}")
_ENVIRONMENT = re.compile(r"\\(?:begin|end)\{(?:equation|align|math|displaymath)\*?\}")
_DOUBLED = re.compile(r"\\\\(?=[a-z]{2})")  # as copied from JSON or a program
_RUN_ON = re.compile("|".join((*GREEK, "cdot", "times")))  # \alphaL, typed without its space


def from_latex(text: str) -> str:
    """Text without any LaTeX in it comes back as it was."""
    if not _SIGN_OF_LATEX.search(text):
        return text
    text = _ENVIRONMENT.sub("", _DOUBLED.sub(r"\\", text)).replace("$", "").replace("{,}", ",")
    plain = _sequence(parse_latex(_MIXED_NUMBER.sub(_mixed_number, text)), 0)
    return " ".join(plain.replace("^(°)", "°").replace("^°", "°").split())


def _mixed_number(match: re.Match[str]) -> str:
    whole, top, bottom = match.groups()
    return f"({whole}+{top}/{bottom})" if int(top) < int(bottom) else match[0]


def _sequence(nodes: Nodes, depth: int, closer: str = "") -> str:
    plain = ""
    while nodes:
        if accept(nodes, closer):
            return plain
        if depth <= MAX_NESTING and accept(nodes, r"\over"):
            return f"({plain})/({_sequence(nodes, depth + 1, closer)})"
        plain += _next(nodes, depth)
    if closer:
        raise NotationError(f"a closing '{closer}' is missing")
    return plain


def _inside(group: Group, depth: int) -> str:
    plain = _sequence(group.nodes, depth + 1)
    if not group.closed:
        raise NotationError("a closing '}' is missing")
    return plain


def _next(nodes: Nodes, depth: int) -> str:
    if depth > MAX_NESTING:
        raise NotationError(f"brackets are nested more than {MAX_NESTING} deep")
    match nodes.popleft():
        case Group() as group:
            return "{" + _inside(group, depth) + "}"
        case "^" if starts_with_group(nodes):
            return f"^({_argument(nodes, depth)})"
        case "_" if starts_with_group(nodes):
            return "_" + re.sub("[ ,]", "", _argument(nodes, depth))
        case "~":
            return " "
        case token:
            return _command(token[1:], nodes, depth) if token.startswith("\\") else token


def _command(name: str, nodes: Nodes, depth: int) -> str:
    meaning = IN_FORMULA.get(name)
    if meaning == FRACTION:
        return f"(({_argument(nodes, depth)})/({_argument(nodes, depth)}))"
    if meaning == FONT:
        return _argument(nodes, depth)
    if meaning == ROOT and accept(nodes, "["):
        index = _sequence(nodes, depth + 1, "]")
        return f"(({_argument(nodes, depth)})^(1/({index})))"
    if meaning == ROOT:
        return " sqrt" if nodes and nodes[0] == "(" else f"√({_argument(nodes, depth)})"
    if meaning is not None:
        return meaning
    if known := _RUN_ON.match(name):
        return IN_FORMULA[known[0]] + name[known.end() :]
    raise NotationError(f"the LaTeX command '\\{name}' is not known")


def _argument(nodes: Nodes, depth: int) -> str:
    while accept(nodes, " "):
        pass
    if not nodes:
        raise NotationError("a LaTeX command lacks its argument")
    if not isinstance(group := nodes[0], Group):
        return _next(nodes, depth + 1)
    nodes.popleft()
    return _inside(group, depth)
