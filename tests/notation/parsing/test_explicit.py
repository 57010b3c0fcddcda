"""The short cut against the full parser, on random formulas of which some are damaged."""

import random

import pytest

from marker.notation.parsing.ambiguity import every_reading
from marker.notation.parsing.explicit import explicit_formula
from marker.notation.parsing.parser import parse
from marker.notation.parsing.tokens import tokenise
from marker.notation.parsing.vocabulary import vocabulary

SYMBOLS = ["w L x a", "E I EI e x X", "W w L_1 L1 sigma_y mm pi m", "EI EA x10 x sqrt dT T d"]
NUMBERS = ["1", "2", "3", "4", "10", "000", "1.500", "0.25", "pi", "e", "E", "2e", "l"]
OPERATORS = ["*", "*", "/", "/", "+", "-", " + ", " - ", "^", "**", " * ", " ^ "]
DAMAGE = [*"()-+*/^ .,'=x2e", "sqrt", "\t", "²", "* *"]


def formula(luck, leaves, depth):
    if not depth or luck.random() < 0.2:
        return luck.choice(leaves)
    left, right = (formula(luck, leaves, depth - 1) for _ in range(2))
    form = luck.choice(["{}", "{}", "({})", "-{}", "sqrt({})"])
    return form.format(left + luck.choice(OPERATORS) + right)


@pytest.mark.parametrize("symbols", SYMBOLS)
@pytest.mark.parametrize(("author", "locale"), [(True, "en"), (False, "en"), (False, "de")])
def test_it_gives_the_full_parsers_only_reading(symbols, author, locale):
    luck, words, taken = random.Random(1), vocabulary(frozenset(symbols.split())), 0
    for _ in range(3000):
        text = formula(luck, symbols.split() * 2 + NUMBERS, 3)
        if luck.random() < 0.4:
            at = luck.randrange(len(text) + 1)
            text = text[:at] + luck.choice(DAMAGE) + text[at + luck.randrange(2) :]
        quick = explicit_formula(text, words, author=author, locale=locale)
        if quick is not None:
            taken += 1
            cuts = tokenise(text, words, author=author, locale=locale)
            assert all(len(each) == 1 for each in cuts), text
            full = every_reading(lambda choices, cuts=cuts: parse(cuts, choices, author=author))
            assert repr(full) == repr([(quick, "")]), text
    assert taken > 300
