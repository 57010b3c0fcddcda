"""A typed formula judged as the marking rules say, from the reader and the comparison alone."""

from marker.notation.equivalence.formulas import same_formula
from marker.notation.parsing.formula import parse_formula, read_formula


def verdict(typed, reference, symbols, *, tolerance=0.01, ranges=None, **options):
    names = symbols.split()
    equation = "=" in reference
    expected = parse_formula(reference, names)
    reading = read_formula(typed, names, equation=equation, **options)
    if reading.fault:
        return "blank" if reading.fault == "blank" else "review"
    status = "incorrect"
    for meaning in reading.meanings:
        same = same_formula(
            meaning.value, expected, tolerance=tolerance, ranges=ranges or {}, equation=equation
        )
        if same and not meaning.doubt:
            return "correct"
        if same is not False:
            status = "review"
    return status
