"""The LaTeX that students type, rewritten as plain notation. Nothing in it is ever executed."""

import re

from marker.notation.errors import NotationError
from marker.notation.formulas.functions import FUNCTION_SPELLINGS
from marker.notation.parsing.vocabulary import GREEK
from marker.notation.reading import MAX_NESTING

_SIGN_OF_LATEX = re.compile(r"[\\$]|[_^]\{|\{,\}")
_PIECE = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_MIXED_NUMBER = re.compile(r"(?<![\w.^}])(\d+)\\[dt]?frac\{(\d)\}\{(\d+)\}")
_ENVIRONMENT = re.compile(r"\\(?:begin|end)\{(?:equation|align|math|displaymath)\*?\}")
_DOUBLED = re.compile(r"\\\\(?=[a-z]{2})")  # as copied from JSON or a program
_FRACTIONS = {"frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"}
_FONTS = {
    *("text", "textrm", "textit", "textbf", "mbox", "operatorname", "boxed"),
    *("mathrm", "mathit", "mathbf", "mathsf", "boldsymbol"),
}
_SILENT = (
    *("left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr"),
    *("displaystyle", "textstyle", "rm", "it", "!", "(", ")", "[", "]"),
)
_COMMANDS = (
    dict.fromkeys(_SILENT, "")
    | dict.fromkeys((",", ";", ":", " ", "quad", "qquad", "\\"), " ")
    | dict.fromkeys(("vert", "lvert", "rvert", "|"), "|")
    | dict.fromkeys(("Rightarrow", "rightarrow", "implies", "to", "therefore"), "⇒")
    | {"cdot": " · ", "times": "*", "ast": "*", "div": "/", "circ": "°", "degree": "°"}
    | {"approx": "=", "simeq": "=", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥"}
    | {"ell": "l"}
    | {"langle": "<", "rangle": ">", "{": "{", "}": "}", "lbrace": "{", "rbrace": "}", "_": "_"}
    | {name: f" {name}" for name in FUNCTION_SPELLINGS}
    | GREEK
    | {f"var{name}": letter for name, letter in GREEK.items()}
)
_LONGEST_FIRST = sorted((name for name in _COMMANDS if name.isalpha()), key=len, reverse=True)


def from_latex(text: str) -> str:
    """Text without any LaTeX in it comes back as it was."""
    if not _SIGN_OF_LATEX.search(text):
        return text
    text = _ENVIRONMENT.sub("", _DOUBLED.sub(r"\\", text)).replace("$", "").replace("{,}", ",")
    text = _MIXED_NUMBER.sub(_mixed_number, text)
    pieces = _PIECE.findall(text)[::-1]
    return " ".join(_sequence(pieces, "", 0).replace("^(°)", "°").replace("^°", "°").split())


def _mixed_number(match: re.Match[str]) -> str:
    whole, top, bottom = match.groups()
    return f"({whole}+{top}/{bottom})" if int(top) < int(bottom) else match[0]


def _sequence(pieces: list[str], closer: str, depth: int) -> str:
    """Takes pieces off the end of the list, up to and including `closer`."""
    plain: list[str] = []
    while pieces:
        if pieces[-1] == closer:
            pieces.pop()
            return "".join(plain)
        if pieces[-1] == r"\over" and depth <= MAX_NESTING:
            pieces.pop()
            return f"({''.join(plain)})/({_sequence(pieces, closer, depth + 1)})"
        plain.append(_next(pieces, depth))
    if closer:
        raise NotationError(f"a closing '{closer}' is missing")
    return "".join(plain)


def _next(pieces: list[str], depth: int) -> str:
    if depth > MAX_NESTING:
        raise NotationError(f"brackets are nested more than {MAX_NESTING} deep")
    piece = pieces.pop()
    if piece == "{":
        return "{" + _sequence(pieces, "}", depth + 1) + "}"
    if piece == "^" and pieces[-1:] == ["{"]:
        return f"^({_argument(pieces, depth)})"
    if piece == "_" and pieces[-1:] == ["{"]:
        return "_" + re.sub("[ ,]", "", _argument(pieces, depth))
    if piece == "~":
        return " "
    return _command(piece[1:], pieces, depth) if piece.startswith("\\") else piece


def _command(name: str, pieces: list[str], depth: int) -> str:
    if name in _FRACTIONS:
        return f"(({_argument(pieces, depth)})/({_argument(pieces, depth)}))"
    if name in _FONTS:
        return _argument(pieces, depth)
    if name == "sqrt" and pieces[-1:] == ["["]:
        pieces.pop()
        index = _sequence(pieces, "]", depth + 1)
        return f"(({_argument(pieces, depth)})^(1/({index})))"
    if name == "sqrt" and pieces[-1:] != ["("]:
        return f"√({_argument(pieces, depth)})"
    if name in _COMMANDS:
        return _COMMANDS[name]
    for known in _LONGEST_FIRST:  # \alphaL, typed without the space that LaTeX needs
        if name.startswith(known) and known in GREEK.keys() | {"cdot", "times"}:
            return _COMMANDS[known] + name[len(known) :]
    raise NotationError(f"the LaTeX command '\\{name}' is not known")


def _argument(pieces: list[str], depth: int) -> str:
    while pieces[-1:] == [" "]:
        pieces.pop()
    if not pieces:
        raise NotationError("a LaTeX command lacks its argument")
    if pieces[-1] != "{":
        return _next(pieces, depth + 1)
    pieces.pop()
    return _sequence(pieces, "}", depth + 1)
