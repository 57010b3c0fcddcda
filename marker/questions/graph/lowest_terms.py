"""Cancelling a formula whose fractions hold fractions, as those of an indeterminate structure do.

Multiplying such a formula out can take minutes. Here each part is cancelled as it is met, and only
once however often it recurs.
"""

import operator
from functools import cache, lru_cache, reduce
from typing import Any

from marker.notation.formulas.expr import Expr, walk
from marker.questions.graph.algebra import from_sympy, to_sympy

_LONG = 150  # parts of a formula, beyond which nobody would keep it as it was written


@lru_cache(maxsize=2000)
def in_lowest_terms(formula: Expr, order: tuple[str, ...]) -> Expr:
    """One fraction in factors; or the formula as it was, if that is quick to multiply out."""
    import sympy

    if sum(1 for _ in walk(formula)) <= _LONG:
        return formula
    whole = to_sympy(formula)
    # A root stands as a letter of its own, and its square is put back at the end.
    bases = {p.base for p in whole.atoms(sympy.Pow) if not p.exp.is_Integer}
    roots = {base: sympy.Dummy() for base in sorted(bases, key=sympy.default_sort_key)}
    is_plain = all((2 * p.exp).is_Integer for p in whole.atoms(sympy.Pow))
    has_sum_below = any(
        p.exp < 0 and any(each.free_symbols for each in p.base.atoms(sympy.Add))
        for p in whole.atoms(sympy.Pow)
        if is_plain
    )
    if not has_sum_below or whole.atoms(sympy.Float, sympy.Function, sympy.NumberSymbol):
        return formula
    letters = [*sorted(whole.free_symbols, key=str), *roots.values()]
    field = sympy.QQ.frac_field(*letters)

    @cache
    def cancelled(part: Any) -> Any:
        if part.is_Pow:
            if part.exp.is_Integer:
                return cancelled(part.base) ** int(part.exp)
            halves, odd = divmod(int(2 * part.exp), 2)
            return cancelled(part.base) ** halves * cancelled(roots[part.base]) ** odd
        if part.is_Add or part.is_Mul:
            return reduce(operator.add if part.is_Add else operator.mul, map(cancelled, part.args))
        return field.from_sympy(part)

    fraction = cancelled(whole)
    back = {letter: sympy.sqrt(base) for base, letter in roots.items()}
    top, bottom = fraction.numer.as_expr(), fraction.denom.as_expr()
    conjugates = (bottom.xreplace({each: -each}) for each in back if bottom.has(each))
    forms = (
        operator.truediv(*(sympy.factor((by * e).xreplace(back).expand()) for e in (top, bottom)))
        for by in (sympy.S.One, *conjugates)
    )
    return from_sympy(min(forms, key=sympy.count_ops), order)
