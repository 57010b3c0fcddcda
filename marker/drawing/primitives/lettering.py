r"""Label markup: plain text, with mathematics between dollars, as in "$\sigma_1$ = 40 MPa".

In mathematics letters are italic and the rest upright. It has `_`, `^`, braces, Greek letters, a
few signs, `\text{}` and `\frac{}{}`, which is set on one line. As in LaTeX, a space between
factors is not printed.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from marker.errors import InputError, did_you_mean
from marker.notation.latex.commands import FONT, FRACTION, IN_LABEL, ROOT
from marker.notation.latex.tree import Group, Nodes, accept, parse_latex

SCRIPT_SIZE = 0.72

_SIGNS = {"-": "−", "'": "′", "*": "×"}
_PRINTED_SPACE = re.compile(r"(?<!\\)(?<![\\][,;])(?:(?<=[=+<>,-]) +| +(?=[=+<>-]))")

# Widths in ems, rounded up from Computer Modern, the widest face that we name.
_WIDTHS = {
    character: width
    for characters, width in (
        (" .,:;'′!|il·", 0.31),
        ("()[]fjtrsI°²³⁴", 0.42),
        ("0123456789/acegozJ", 0.51),
        ("ABCDEFGHKLNOPQRSTUVXYZw+−=×±<>≤≥≈", 0.78),
        ("mM%√", 0.92),
        ("W∞", 1.04),
    )
    for character in characters
}


@dataclass(frozen=True, slots=True)
class TextRun:
    """Characters in one style. `level` is 1 for a superscript and -1 for a subscript."""

    text: str
    italic: bool = False
    level: int = 0

    @property
    def is_greek(self) -> bool:
        return "α" <= self.text[:1] <= "ω"

    @property
    def style(self) -> tuple[bool, int, bool]:
        return self.italic, self.level, self.is_greek


@lru_cache(maxsize=4096)
def runs(markup: str) -> tuple[TextRun, ...]:
    """A label as runs of upright and italic text."""
    printable = "".join(c if c.isprintable() else " " for c in markup)
    parts = re.split(r"(?<!\\)\$", printable)
    if len(parts) % 2 == 0:
        raise InputError(r"A $ is not closed. Write \$ for a dollar sign.", place=_place(markup))
    merged: list[TextRun] = []
    for index, part in enumerate(parts):
        found = _mathematics(part, markup) if index % 2 else [TextRun(part.replace(r"\$", "$"))]
        for run in found:
            if merged and merged[-1].style == run.style:
                merged[-1] = TextRun(merged[-1].text + run.text, run.italic, run.level)
            elif run.text:
                merged.append(run)
    return tuple(merged)


@lru_cache(maxsize=4096)
def measure(markup: str) -> tuple[float, float]:
    """The width and height of a label, in ems."""
    found = runs(markup)
    width = sum(
        _WIDTHS.get(character, 1.0 if character >= "\u2e80" else 0.6)
        * (SCRIPT_SIZE if run.level else 1)
        for run in found
        for character in run.text
    )
    return width, 1.1 if any(run.level for run in found) else 0.86


def plain(markup: str) -> str:
    """A label as plain text, for a description: "$wL^2/8$" is "wL²/8" and "$M_p$" is "M_p"."""

    def spelt(run: TextRun) -> str:
        if run.level > 0 and not run.text.strip("0123456789−"):
            return run.text.translate(str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"))
        return ("", "^", "_")[run.level] + run.text

    return "".join(map(spelt, runs(markup)))


def _place(markup: str) -> str:
    return f"figure label '{markup}'"


def _mathematics(source: str, markup: str) -> list[TextRun]:
    source = source.replace(r"^\circ", "°").replace(r"^{\circ}", "°")
    return _sequence(parse_latex(_PRINTED_SPACE.sub(r"\\ ", source)), 0, True, markup)


def _sequence(nodes: Nodes, level: int, italic: bool, markup: str) -> list[TextRun]:
    found: list[TextRun] = []
    while nodes:
        found += _next(nodes, level, italic, markup)
    return found


def _next(nodes: Nodes, level: int, italic: bool, markup: str) -> list[TextRun]:
    token = nodes.popleft() if nodes else "}"
    if isinstance(token, Group) and token.closed:
        return _sequence(token.nodes, level, italic, markup)
    if isinstance(token, Group) or token == "}":
        raise InputError("A brace or a script is not complete.", place=_place(markup))
    if token == " " and italic:
        return []
    if token in ("_", "^"):
        return _next(nodes, -1 if token == "_" else 1, italic, markup)
    if token.startswith("\\"):
        name = token[1:] or " "
        if name not in IN_LABEL:
            hint = did_you_mean(name, IN_LABEL) or " Type the character itself."
            raise InputError(f"Labels have no \\{name}.{hint}", place=_place(markup))
        if name.isalpha():
            accept(nodes, " ")  # it only ends the command
        token = IN_LABEL[name]
    if token == FONT:
        return _next(nodes, level, False, markup)
    if token in (FRACTION, ROOT):
        first = _bracketed(_next(nodes, level, italic, markup), level)
        if token == ROOT:
            return [TextRun("√", False, level), *first]
        below = _bracketed(_next(nodes, level, italic, markup), level)
        return [*first, TextRun("/", False, level), *below]
    slanted = italic and token.isalpha() and not "Α" <= token <= "Ω"
    return [TextRun(_SIGNS.get(token, token), slanted, level)]


def _bracketed(group: list[TextRun], level: int) -> list[TextRun]:
    text = "".join(run.text for run in group if run.level == level)
    if len(text) == 1 or text.replace(".", "").isdigit():
        return group
    return [TextRun("(", False, level), *group, TextRun(")", False, level)]
