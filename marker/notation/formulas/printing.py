"""A formula as plain text that reads back, and as LaTeX, both in the order it was written."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from marker.notation.formulas.expr import Call, Expr, Name, Number, UnitOf
from marker.notation.formulas.functions import CONDITIONS, FUNCTIONS
from marker.notation.quantities.rounding import number_latex, number_text
from marker.notation.units.model import Unit

# How tightly a printed piece holds together.
CONDITION, SUM, NEGATIVE, SLASHED, PRODUCT, POWER, ATOM = range(7)

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau "
    "phi chi psi omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega Pi"
)
_SYMBOLS = {name: "\\" + name for name in _GREEK.split()} | {
    "lam": r"\lambda",
    "eps": r"\varepsilon",
    "epsilon": r"\varepsilon",
    "dT": r"\Delta T",
}
_LETTER = re.compile(r"(?<![\\A-Za-z{])[A-Za-z]+(?:_\{[^{}]*\}|_\w)?(?![\w'])")
_WORDS = (r"\mathrm", r"\operatorname", r"\Delta T", r"\sin", r"\cos", r"\tan", r"\log")


@dataclass(frozen=True, slots=True)
class Printed:
    text: str
    level: int = ATOM
    numeric: bool = False  # a value, which needs a multiplication sign beside it


def to_text(expr: Expr) -> str:
    return _text(expr, CONDITION)


def _text(expr: Expr, least: int) -> str:
    """In brackets if it holds together less tightly than `least`."""
    if isinstance(expr, Call):
        text, level = _call_text(expr.function, expr.arguments)
    elif isinstance(expr, Name):
        return expr.name
    elif isinstance(expr, Number):
        text = str(expr.value) if isinstance(expr.value, int) else number_text(expr.value, 12)
        level = NEGATIVE if expr.value < 0 else ATOM
    else:
        assert isinstance(expr, UnitOf)
        return f"[{expr.unit.text}]"
    return text if level >= least else f"({text})"


def _call_text(function: str, parts: tuple[Expr, ...]) -> tuple[str, int]:
    match function:
        case "*" | "/":
            # A quotient on the left is bracketed so that (1/8)*w cannot be taken for 1/(8*w).
            first = _text(parts[0], POWER if _is_quotient(parts[0]) else NEGATIVE)
            second = _text(parts[1], POWER if function == "/" else PRODUCT)
            return f"{first}{function}{second}", NEGATIVE if first.startswith("-") else PRODUCT
        case "+" | "-":
            return f"{_text(parts[0], SUM)} {function} {_text(parts[1], PRODUCT)}", SUM
        case "^":
            return f"{_text(parts[0], ATOM)}^{_text(parts[1], ATOM)}", POWER
        case "neg":
            return f"-{_text(parts[0], PRODUCT)}", NEGATIVE
        case "pi":
            return "pi", ATOM
        case relation if relation in CONDITIONS:
            return f"{_text(parts[0], SUM)} {relation} {_text(parts[1], SUM)}", CONDITION
    return f"{function}({', '.join(map(to_text, parts))})", ATOM


@lru_cache(maxsize=1024)
def name_latex(name: str) -> str:
    """The usual setting of a name: sigma_y, a0, Mp and EI become σ_y, a₀, M_p and EI."""
    base, _, subscript = name.partition("_")
    if not subscript and base not in _SYMBOLS:
        split = re.fullmatch(r"([A-Za-z]+)(\d+)|([A-Z]+|[a-z])([a-z])|([a-z])([A-Z])", base)
        if split:
            base, subscript = (group for group in split.groups() if group)
    if base in _SYMBOLS:
        base = _SYMBOLS[base]
    elif len(base) > 1 and not base.isupper():
        base = rf"\mathrm{{{base}}}"
    subscript = "".join(filter(str.isalnum, subscript))
    if len(subscript) > 1 and not subscript.isdigit():
        subscript = _SYMBOLS.get(subscript, rf"\mathrm{{{subscript}}}")
    return f"{base}_{{{subscript}}}" if subscript else base


def quantity_printed(number: float, unit: Unit | None, figures: int) -> Printed:
    """A value, with its unit if one is given, ready to stand in a formula."""
    text = number_latex(number, figures)
    level = NEGATIVE if text.startswith("-") else PRODUCT if "times" in text else ATOM
    if unit is not None and unit.latex:
        degrees = unit.latex.startswith("{}^")
        text += "°" + unit.latex.removeprefix(r"{}^\circ") if degrees else rf"\,{unit.latex}"
        level = min(level, PRODUCT)
    return Printed(text, level, numeric=True)


def to_latex(expr: Expr) -> str:
    return typeset(expr, lambda name: Printed(name_latex(name))).text


def typeset(expr: Expr, names: Callable[[str], Printed], inline: bool = False) -> Printed:
    """LaTeX in which `names` says how to set each name: as its symbol, or as its value."""
    return _Typesetter(names, inline).set(expr)


@dataclass(frozen=True)
class _Typesetter:
    names: Callable[[str], Printed]
    inline: bool = False  # within a fraction or an exponent, where another would be too small

    def held(self, expr: Expr, level: int) -> str:
        return _bracketed(self.set(expr), level)

    def small(self, expr: Expr) -> str:
        return replace(self, inline=True).set(expr).text

    def set(self, expr: Expr) -> Printed:
        if isinstance(expr, Name):
            return self.names(expr.name)
        if isinstance(expr, Number):
            if isinstance(expr.value, int):
                return Printed(str(expr.value), NEGATIVE if expr.value < 0 else ATOM)
            printed = quantity_printed(expr.value, None, 8)
            return Printed(printed.text, printed.level)
        if isinstance(expr, UnitOf):
            return quantity_printed(1, expr.unit, 1)
        assert isinstance(expr, Call)
        return self.call(expr.function, expr.arguments)

    def call(self, function: str, arguments: tuple[Expr, ...]) -> Printed:
        match function, arguments:
            case "pi", _:
                return Printed(r"\pi")
            case "+" | "-", (left, right):
                second = self.held(right, SLASHED if function == "-" else SUM)
                second = _brackets(second) if second.startswith("-") else second
                return Printed(f"{self.held(left, SUM)} {function} {second}", SUM)
            case "*", (number, UnitOf(unit)) if isinstance(number, Number):
                return quantity_printed(number.value, unit, 8)
            case "*", (Call("*", (rest, Number() as number)), UnitOf() as unit_of):
                return self.product(rest, number * unit_of)
            case "*", (rest, UnitOf(unit)):
                return Printed(rf"{self.held(rest, NEGATIVE)}\;{unit.latex}", PRODUCT, True)
            case "*", (Number() as number, Call("/", (Name() as top, bottom))):
                return self.fraction(number * top, bottom)
            case "*", (left, right):
                return self.product(left, right)
            case "/", (Call("/", (top, first)), second):
                return self.call("/", (top, first * second))
            case "/", (top, bottom):
                return self.fraction(top, bottom)
            case "^", (base, exponent):
                return self.power(base, self.small(exponent))
            case "neg", (inner,):
                return Printed("-" + self.held(inner, SLASHED), NEGATIVE, self.set(inner).numeric)
            case "max", (inner, Number(0)) | (Number(0), inner):
                return Printed(rf"\left\langle {self.set(inner).text} \right\rangle")
            case "atan2", (top, bottom):
                return self.call("atan", (top / bottom,))
            case "at", (body, *_):
                pairs = zip(arguments[1::2], arguments[2::2], strict=True)
                where = r",\;".join(f"{self.small(n)} = {self.small(v)}" for n, v in pairs)
                return Printed(rf"\left[{self.set(body).text}\right]_{{{where}}}", POWER)
            case "derivative", (body, name):
                operator = rf"\frac{{\partial}}{{\partial {self.set(name).text}}}"
                return Printed(f"{operator} {self.held(body, POWER)}", PRODUCT)
            case "integral", (body, name, low, high):
                limits = f"_{{{self.small(low)}}}^{{{self.small(high)}}}"
                inside = rf"{self.held(body, PRODUCT)}\,\mathrm{{d}}{self.set(name).text}"
                return Printed(rf"\int{limits} {inside}", PRODUCT)
            case _, (left, right) if function in CONDITIONS:
                text = f"{self.set(left).text} {FUNCTIONS[function].latex} {self.set(right).text}"
                return Printed(text, CONDITION)
        inside = ", ".join(self.set(argument).text for argument in arguments)
        latex = FUNCTIONS[function].latex if function in FUNCTIONS else ""
        if "#" in latex:
            return Printed(latex.replace("#", inside))
        return Printed((latex or rf"\operatorname{{{function}}}") + _brackets(inside), POWER)

    def product(self, left: Expr, right: Expr) -> Printed:
        first, second = self.set(left), self.set(right)
        slashed = first.level == SLASHED or (first.level == NEGATIVE and _is_quotient(left))
        before = _bracketed(first, PRODUCT if slashed and self.inline else NEGATIVE)
        after = _bracketed(second, PRODUCT)
        numeric = first.numeric or second.numeric
        # Side by side, 2 and a fraction would read as a mixed number, and two fractions as one.
        digits = after[0].isdigit() or (
            after.startswith(r"\frac") and (before[-1].isdigit() or r"\frac" in before)
        )
        wordy = after.startswith(_WORDS) or re.search(r"\\Delta T$|[A-Z]{2}$|^\\mathrm", before)
        letter = _LETTER.match(after)  # L beside L would read as one symbol
        repeats = letter is not None and letter[0] in _LETTER.findall(before)
        sign = r" \times " if digits or numeric or repeats else r"\," if wordy else " "
        level = NEGATIVE if before.startswith("-") else PRODUCT
        return Printed(before + sign + after, level, numeric)

    def fraction(self, top: Expr, bottom: Expr) -> Printed:
        inner = replace(self, inline=True)
        above, below = inner.set(top), inner.set(bottom)
        numeric = above.numeric or below.numeric
        if self.inline:
            over = _bracketed(above, PRODUCT if _is_quotient(top) else NEGATIVE)
            level = NEGATIVE if over.startswith("-") else SLASHED
            return Printed(f"{over}/{_bracketed(below, POWER)}", level, numeric)
        negative = above.level == NEGATIVE and above.text.startswith("-")
        text = rf"\frac{{{above.text[1:] if negative else above.text}}}{{{below.text}}}"
        return Printed("-" * negative + text, NEGATIVE if negative else PRODUCT, numeric)

    def power(self, base: Expr, exponent: str) -> Printed:
        printed = self.set(base)
        # EI squared, set bare, would read as E times I squared.
        compound = re.match(r"[A-Z]{2}|\\Delta T", printed.text)
        text = _brackets(printed.text) if compound else _bracketed(printed, ATOM)
        return Printed(f"{text}^{{{exponent}}}", POWER, printed.numeric)


def _is_quotient(expr: Expr) -> bool:
    if isinstance(expr, Call) and expr.function == "neg":
        return _is_quotient(expr.arguments[0])
    return isinstance(expr, Call) and expr.function == "/"


def _brackets(text: str) -> str:
    return rf"\left({text}\right)"


def _bracketed(printed: Printed, level: int) -> str:
    return printed.text if printed.level >= level else _brackets(printed.text)
