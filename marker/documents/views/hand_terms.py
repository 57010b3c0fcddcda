"""Sums of products, set as they are written by hand: each sign at the front of its term."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple


class Piece(NamedTuple):
    """A factor, without its sign. `small` is its setting within a fraction.

    A letter may stand close after another factor, and anything else needs a multiplication sign.
    """

    text: str
    small: str
    kind: Literal["number", "letter", "compound"]
    is_atom: bool = True  # it needs no brackets under a power
    halves: tuple["Piece", ...] = ()  # a plain fraction's top and bottom

    @classmethod
    def plain(cls, text: str, kind: Literal["number", "letter", "compound"]) -> "Piece":
        return cls(text, text, kind)

    @property
    def has_fraction(self) -> bool:
        return self.text != self.small


@dataclass(frozen=True)
class Term:
    sign: int = 1
    above: tuple["Piece | Sum", ...] = ()
    below: tuple["Piece | Sum", ...] = ()

    def times(self, other: "Term") -> "Term":
        return Term(self.sign * other.sign, self.above + other.above, self.below + other.below)

    @property
    def unnegated(self) -> "Term":
        """-(-a + b) is written (a - b), and nothing has no sign."""
        if any(isinstance(each, Piece) and each.text == "0" for each in self.above):
            return replace(self, sign=1)
        for n, each in enumerate(self.above):
            if isinstance(each, Sum) and self.sign < 0 and each.terms[0].sign < 0:
                return Term(1, (*self.above[:n], each.negated, *self.above[n + 1 :]), self.below)
        return self

    @property
    def over_one_line(self) -> "Term":
        """Its fractions share the line that it already has."""
        halves = [each.halves if isinstance(each, Piece) else () for each in self.above]
        above = (own[0] if own else each for own, each in zip(halves, self.above, strict=True))
        return Term(self.sign, tuple(above), (*self.below, *(own[1] for own in halves if own)))

    @property
    def inverse(self) -> "Term":
        return Term(self.sign, self.below, self.above)


@dataclass(frozen=True)
class Sum:
    terms: tuple[Term, ...]

    @property
    def negated(self) -> "Sum":
        return Sum(tuple(replace(term, sign=-term.sign) for term in self.terms))

    @property
    def as_term(self) -> Term:
        if len(self.terms) == 1:
            return self.terms[0]
        if all(term.sign < 0 for term in self.terms):
            return Term(-1, (self.negated,))
        return Term(1, (self,))

    def latex(self, small: bool = False) -> str:
        terms = (term.unnegated for term in self.terms)
        signed = (f"{'-' if t.sign < 0 else '+'} {_term(t, small)}" for t in terms)
        text = " ".join(signed)
        return text[2:] if text[0] == "+" else "-" + text[2:]


def bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _piece(factor: Piece | Sum, is_alone: bool) -> Piece:
    if isinstance(factor, Piece):
        return factor
    text, small = factor.latex(), factor.latex(small=True)
    if is_alone:
        return Piece(text, small, "compound")
    pieces = (each for term in factor.terms for each in term.above)
    has_letters = any(isinstance(each, Piece) and each.kind != "number" for each in pieces)
    return Piece(bracketed(text), bracketed(small), "letter" if has_letters else "number")


def _product(factors: Sequence[Piece | Sum], small: bool, is_enclosed: bool = False) -> str:
    pieces = [_piece(each, is_enclosed and len(factors) == 1) for each in factors]
    if any(each.kind != "number" for each in pieces):
        pieces = [each for each in pieces if each.text != "1"]
        pieces.sort(key=lambda each: each.kind != "number" or each.text.startswith(r"\left"))
    text, before = "", None
    for piece in pieces:
        own = piece.small if small else piece.text
        if small and len(pieces) > 1 and piece.has_fraction and not piece.is_atom:
            own = bracketed(own)
        if before is not None:
            is_close = piece.kind == "letter" and before.kind != "compound" and own[0] not in text
            is_close |= piece.kind == "letter" and own[0] == "\\"
            gap = r"\," if "_" in before.text and own[0] != "\\" else " "  # not S_BCs in plain text
            text += gap if is_close else r" \times "
        text, before = text + own, piece
    return text or "1"


def _term(term: Term, small: bool) -> str:
    term = term.over_one_line if term.below else term
    below = [each for each in term.below if not (isinstance(each, Piece) and each.text == "1")]
    if not below:
        return _product(term.above, small)
    if small:
        under = _product(below, True)
        is_one = len(below) == 1 and _piece(below[0], False).is_atom
        return f"{_product(term.above, True)}/{under if is_one else bracketed(under)}"
    under = _product(below, True, is_enclosed=True)
    tall = [each for each in term.above if _piece(each, False).has_fraction]
    if not tall:
        return rf"\frac{{{_product(term.above, True, is_enclosed=True)}}}{{{under}}}"
    # Fractions stand side by side, and never one within another.
    flat = [each for each in term.above if each not in tall]
    rest = _product(tall, False)
    return rf"\frac{{{_product(flat, True, is_enclosed=True)}}}{{{under}}} \times {rest}"
