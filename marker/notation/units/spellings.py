"""Every unit that a spelling such as kNm2, N mm^-2 or J/kg K may stand for."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from marker.notation.units.model import Dimension, Unit
from marker.notation.units.names import ALSO, LENGTH, NAMES, SYMBOLS, Atom, pint_atom

_MAX_LENGTH = 50
_MAX_SPELLINGS = 64
_MAX_POWER = 12
_LONGEST_NAME = max(map(len, NAMES))

_REWRITES = tuple(
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"\*\*", "^"),
        (r"\bper ?cent\b", "%"),
        (r"\b(?:micro|mu) (?=(?:m|s|rad)\b)", "μ"),
        (r"\br\.p\.m\b", "rpm"),
        (r"\bkmph\b", "km/h"),
        (r"\b(m?rad)(?=[mcs])(?=\w{1,2}\^?-)", r"\1 "),
        (r"\b(micro|milli|kilo|mega|giga)[- ]", r"\1"),
        (r"(?-i:\b([kμ]|M(?= Pa| N)) (?=[NPgmεΩ]|strain|ohm))", r"\1"),
        (r"^\^? ?[o°](?=$|[ /CF])", "°"),
        (r"(?:°|\bdeg(?:ree)?s?)[ _]?(c|f|k)(?:elsius|entigrade|ahrenheit|elvin)?\b", r" deg\1"),
        (r"\b(?:square |sq(?!uare|rt)\.? ?)([a-z]+)", r"\1^2"),
        (r"\b(?:cubic |cu\. ?|cu )([a-z]+)", r"\1^3"),
        (r" (?:squared|sq)\b", "^2"),
        (r" cubed\b", "^3"),
        (r"(?:√ ?|sqrt ?)(?:\((\w+)\)|(\w+))", r" \1\2^0.5"),
        (r"\bper\b(?: unit\b)?", "/"),
        (r"(?<=/)( ?(?:m|metre|meter)) (?:run|width|length)\b", r"\1"),
        (r" x ", " "),
    )
)
_POWER = r"[-+]? ?\d+(?:\.\d+)?"
_TOKEN = re.compile(
    r" ?(?:(?P<word>[%‰°]|[^\W\d]+)"
    rf"|\^ ?(?P<power>{_POWER}|[({{] ?{_POWER}(?:/[1-9])? ?[)}}])"
    r"|(?<=[^\W\d]|\))(?P<tail>-?[1-9](?!\d))"
    r"|(?P<mark>[-*./()]|1(?= ?/)))"
)
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LATEX = str.maketrans(
    {"μ": r"\mu ", "Ω": r"\Omega ", "ε": r"\varepsilon ", "%": r"\%", "°": r"{}^\circ ", "_": r"\,"}
)

_BY_LOWER_CASE: dict[str, list[Atom]] = {}
for _symbol, _atom in SYMBOLS.items():
    _BY_LOWER_CASE.setdefault(_symbol.lower(), []).append(_atom)

_Token = Atom | Fraction | str
_Terms = list[tuple[Atom, Fraction]]


@dataclass(frozen=True, slots=True)
class Spelling:
    unit: Unit
    terms: tuple[tuple[Atom, Fraction], ...]
    exact: bool  # false if the case of a letter had to be changed

    def has(self, *roots: str) -> bool:
        return any(atom.root in roots for atom, _ in self.terms)


@lru_cache(maxsize=4096)
def spellings(text: str, *, pint: bool = False) -> tuple[Spelling, ...]:
    """The readings of normalised `text`, the most literal first; none if it is not a unit.

    With `pint`, a word that is not exactly one of ours is also looked up in Pint.
    """
    options = _options(text, pint) if len(text) <= _MAX_LENGTH else []
    if not options:
        return ()
    found: list[Spelling] = []
    for choice in itertools.islice(itertools.product(*options), _MAX_SPELLINGS):
        tokens = [token for run, _ in choice for token in run]
        exact = all(exact for _, exact in choice)
        for binding in ("", "*"):
            try:
                found.append(_spelling(text, _bracketed(tokens, binding), exact))
            except (ValueError, ArithmeticError):
                continue
    return tuple(sorted(dict.fromkeys(found), key=lambda spelling: not spelling.exact))


def _options(text: str, pint: bool) -> list[list[tuple[Sequence[_Token], bool]]]:
    """For each piece of the text, the tokens it may be and whether its case is exact."""
    for pattern, plain in _REWRITES:
        text = pattern.sub(plain, text)
    text = " ".join(text.split())
    if text.endswith("-"):  # it may be the sign of the answer
        return []
    options: list[list[tuple[Sequence[_Token], bool]]] = []
    position = 0
    while position < len(text):
        if not (match := _TOKEN.match(text, position)):
            return []
        position = match.end()
        if match["word"]:
            options.append(list(_words(match["word"], pint)))
        elif match["mark"]:
            if match["mark"] not in "-.":
                options.append([([match["mark"]], True)])
        else:
            power = (match["power"] or match["tail"]).strip("(){}").replace(" ", "")
            top, _, bottom = power.partition("/")
            options.append([([Fraction(top) / int(bottom or 1)], True)])
    return options


def _words(word: str, pint: bool) -> Iterator[tuple[Sequence[_Token], bool]]:
    whole = SYMBOLS.get(word) or NAMES.get(word.lower())
    if whole:
        yield [whole], True
        if whole.symbol in ALSO:
            yield [ALSO[whole.symbol]], True
    exact = [run for run in _runs(word, exact=True) if _is_usual(run, exact=True)]
    # Pint comes between our products with a prefix (kWh) and the accidents of splitting a word.
    if pint and not whole and (not exact or word.islower()) and (atom := pint_atom(word)):
        yield [atom], True
    yield from ((run, True) for run in exact)
    yield from (([atom], False) for atom in _BY_LOWER_CASE.get(word.lower(), ()) if atom != whole)
    for run in _runs(word, exact=False):
        if run not in exact and _is_usual(run, exact=False):
            yield run, False
    if not whole and word[-1] == "s" and word[:-1] in ("kN", "kg", "mm", "cm", "km", "kNm"):
        yield from ((run, False) for run, _ in _words(word[:-1], pint=False))


def _runs(word: str, *, exact: bool) -> Iterator[list[Atom]]:
    """The ways to cut a word into two units."""

    def atoms(part: str) -> list[Atom]:
        if exact:
            found = [SYMBOLS[part]] if part in SYMBOLS else []
        else:
            found = _BY_LOWER_CASE.get(part.lower(), [])
        found = found or ([NAMES[part.lower()]] if part.lower() in NAMES else [])
        return found + [ALSO["lb"] for atom in found if atom.symbol == "lb"]

    for cut in range(min(len(word) - 1, _LONGEST_NAME), 0, -1):
        yield from map(list, itertools.product(atoms(word[:cut]), atoms(word[cut:])))


def _is_usual(run: Sequence[Atom], *, exact: bool) -> bool:
    """Nobody writes mm for m m, nor MN for m N, nor Mt for a molar tonne."""
    first, second = run
    if dict(first.dimension.powers).keys() == dict(second.dimension.powers).keys() == {"length"}:
        return False
    if (
        not first.dimension.powers
        or first == second
        or {"M", "t", "days"} & {first.root, second.root}
    ):
        return False
    return exact or first.dimension != LENGTH


def _bracketed(tokens: Sequence[_Token], binding: str) -> list[_Token]:
    """Tokens with brackets round a product after a slash: J/kg K is J/(kg K).

    A `*` ends the denominator unless it is `binding`.
    """
    out: list[_Token] = []
    index = 0
    while index < len(tokens):
        out.append(tokens[index])
        index += 1
        if out[-1] == "/":
            run = list(
                itertools.takewhile(
                    lambda token: not isinstance(token, str) or token == binding, tokens[index:]
                )
            )
            if sum(isinstance(token, Atom) for token in run) > 1:
                out += ["(", *run, ")"]
                index += len(run)
    return out


def _spelling(text: str, tokens: list[_Token], exact: bool) -> Spelling:
    if tokens[:1] == ["/"]:
        tokens = ["1", *tokens]
    pending = tokens[::-1]
    terms = _product(pending)
    if pending or not terms:
        raise ValueError(text)
    factor, dimension = 1.0, Dimension()
    for atom, power in terms:
        factor *= atom.factor ** float(power)
        dimension *= atom.dimension**power
    if not 1e-100 < factor < 1e100:
        raise ValueError(text)
    # Rounding makes N/mm^2 exactly a million.
    unit = Unit(text, float(f"{factor:.15g}"), dimension, *_printed(tokens))
    return Spelling(unit, tuple(terms), exact)


def _product(pending: list[_Token]) -> _Terms:
    terms = _factor(pending)
    while pending and pending[-1] != ")":
        operator = pending.pop() if pending[-1] in ("*", "/") else "*"
        terms += [(atom, -p if operator == "/" else p) for atom, p in _factor(pending)]
    return terms


def _factor(pending: list[_Token]) -> _Terms:
    token = pending.pop() if pending else None
    terms: _Terms = []
    if isinstance(token, Atom):
        terms = [(token, Fraction(1))]
    elif token == "(":
        terms = _product(pending)
        if not pending:
            raise ValueError("unclosed bracket")
        pending.pop()
    elif token != "1":
        raise ValueError("a unit is missing")
    if pending and isinstance(power := pending[-1], Fraction):
        pending.pop()
        if not 0 < abs(power) <= _MAX_POWER:
            raise ValueError("not the power of a unit")
        return [(atom, p * power) for atom, p in terms]
    return terms


def _printed(tokens: Sequence[_Token]) -> tuple[str, str]:
    """Plain text and LaTeX, in the order written."""
    pretty = latex = ""
    for token in tokens:
        if isinstance(token, Fraction):
            power = f"{float(token):g}" if token.denominator in (1, 2, 4, 5) else f"({token})"
            pretty += power.translate(_RAISED) if token.denominator == 1 else f"^{power}"
            latex += f"^{{{power.strip('()')}}}"
        elif token != "*":
            symbol = token.symbol if isinstance(token, Atom) else token
            if pretty and pretty[-1] not in "/(" and symbol not in ("/", ")"):
                pretty, latex = pretty + " ", latex + r"\,"
            pretty += symbol
            latex += symbol.translate(_LATEX)
    latex = latex.strip()
    return pretty, latex if pretty in ("°", "%") else rf"\mathrm{{{latex}}}"
