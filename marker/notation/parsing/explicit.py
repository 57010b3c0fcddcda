"""A short cut for the commonest formulas: those with every operator written and only one reading.

It must give what the full parser would give, and leaves to that whatever is in any doubt.
"""

import re
from functools import lru_cache

from marker.notation.formulas.expr import PI, Call, Expr, Name, Number
from marker.notation.parsing.function_calls import apply_function, raise_to
from marker.notation.parsing.parser import MAX_HEIGHT, USUAL_FRACTIONAL_POWERS
from marker.notation.parsing.tokens import sole_word
from marker.notation.parsing.vocabulary import Vocabulary
from marker.notation.reading import MAX_NESTING

_NUMBER = re.compile(r"[0-9]{1,15}(\.[0-9]{1,20})?")
_SPACED = [(sign, f" {sign} ") for sign in "*/^()+-"]
_END = ["", "", ""]  # enough to look ahead from the last token


class _NotExplicitError(Exception):
    pass


def explicit_formula(text: str, words: Vocabulary, *, author: bool, locale: str) -> Expr | None:
    spaced = text.replace("**", "^")
    for sign, apart in _SPACED:  # quicker than a regular expression
        spaced = spaced.replace(sign, apart)
    tokens = spaced.split()
    if len(tokens) > MAX_HEIGHT or spaced.count("(") + spaced.count("^") >= MAX_NESTING:
        return None
    if not author and (" x " in text or " X " in text or ("." in text and locale[:2] != "en")):
        return None  # a sign of multiplication, perhaps; or a separator of thousands
    tokens = _END + tokens[::-1]  # so that the next is the last
    try:
        expr = _sum(tokens, words, author)
    except _NotExplicitError:
        return None
    return None if tokens[-1] else expr


def _sum(tokens: list[str], words: Vocabulary, author: bool) -> Expr:
    total, sign = None, ""
    while True:
        term = _factor(tokens, words, author)
        while tokens[-1] == "*" or tokens[-1] == "/":
            operator = tokens.pop()
            term = Call(operator, (term, _factor(tokens, words, author)))
            if operator == "/" and tokens[-1] == "*" and not author:
                raise _NotExplicitError  # a/b*c may be meant for a/(b*c)
        total = term if total is None else Call(sign, (total, term))
        if tokens[-1] != "+" and tokens[-1] != "-":
            return total
        sign = tokens.pop()


def _factor(tokens: list[str], words: Vocabulary, author: bool) -> Expr:
    token = tokens.pop()
    if token == "-" and tokens[-1] != "-":
        return Call("neg", (_factor(tokens, words, author),))
    value: Expr | None
    if token == "(":
        value = _sum(tokens, words, author)
        if tokens.pop() != ")":
            raise _NotExplicitError
    elif (value := _leaf(token, words, author)) is None:
        if token != "sqrt" or token in words.symbols or tokens.pop() != "(":
            raise _NotExplicitError
        value = apply_function(token, (_sum(tokens, words, author),))
        if tokens.pop() != ")":
            raise _NotExplicitError
    if tokens[-1] != "^":
        return value
    tokens.pop()
    is_fraction = tokens[-2] == "/" and (tokens[-1], tokens[-3]) in USUAL_FRACTIONAL_POWERS
    if tokens[-1] == "-" or (is_fraction and not author):
        raise _NotExplicitError
    return raise_to(value, _factor(tokens, words, author))


@lru_cache(maxsize=4096)
def _leaf(token: str, words: Vocabulary, author: bool) -> Expr | None:
    if number := _NUMBER.fullmatch(token):
        return Number(float(token) if number[1] else int(token))
    word = sole_word(token, words, author) if token.isascii() and token.isidentifier() else None
    if word is None or word.kind not in ("name", "pi"):
        return None
    return Name(word.text) if word.kind == "name" else PI
