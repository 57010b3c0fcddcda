"""Runs closed forms as both numbers and formulas, and reads the exams' own answers."""

import csv
from functools import cache
from pathlib import Path

import pytest
import sympy

from marker.notation.formulas.expr import Name
from marker.notation.formulas.functions import evaluate


class BothWays:
    """A module whose every call is also made on names, and must give a formula of equal value."""

    def __init__(self, module):
        self.module = module

    def __getattr__(self, name):
        function = getattr(self.module, name)

        def call(*arguments):
            values = {}

            def named(argument):
                if isinstance(argument, tuple):
                    return tuple(map(named, argument))
                key = f"x{len(values)}"
                values[key] = argument
                return Name(key)

            number = function(*arguments)
            formula = function(*named(arguments))
            assert evaluate(formula, values) == pytest.approx(number, rel=1e-9, abs=1e-8)
            return number

        return call


@cache
def _answers():
    with (Path(__file__).parents[1] / "data" / "values.csv").open(encoding="utf-8") as file:
        return {(row["question"], row["item"]): row["value"] for row in csv.DictReader(file)}


def exam(question, **symbols):
    """A function from an item to its five-figure answer, times `scale`, at the symbols given."""

    def answer(item, scale=1):
        value = float(sympy.sympify(_answers()[question, item], locals=dict(symbols)))
        return pytest.approx(value * scale, rel=5e-5, abs=0)

    return answer
