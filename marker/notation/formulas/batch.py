"""Formulas that are evaluated very often, with each part that they share worked out once."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from itertools import count

from marker.notation.formulas.expr import Call, Expr, Name
from marker.notation.formulas.functions import (
    FUNCTIONS,
    Evaluator,
    compile_formula,
    evaluate,
    unguarded,
)

_INFIX = frozenset("+-*/")
_DEEPEST = 50  # brackets, of which Python allows only so many
_WORTH_COMPILING = 20  # calls; compiling costs about as much as that many
_APPLY: dict[str, Callable[..., float]] = {
    **{name: row.on_floats for name, row in FUNCTIONS.items()},
    "+": float.__add__,
    "-": float.__sub__,
    "select": lambda index, *cases: cases[round(index)],
}
_Evaluator = Callable[[Mapping[str, float]], list[float]]


def evaluators_for(formulas: Mapping[str, Expr]) -> dict[str, Evaluator]:
    """As from `compile_formula`. One that is much used puts quicker code in its own place."""

    def counting(name: str, formula: Expr) -> Evaluator:
        calls, plain = count(), cache(partial(compile_formula, formula))

        def evaluator(values: Mapping[str, float]) -> float:
            if next(calls) == _WORTH_COMPILING:
                table[name] = _as_code(formula)
            return plain()(values)

        return evaluator

    table = {name: counting(name, formula) for name, formula in formulas.items()}
    return table


def _as_code(formula: Expr) -> Evaluator:
    """The code holds only numbered names and operators, and never anything that was typed."""
    space: dict[str, object] = {
        "faults": (ArithmeticError, ValueError, IndexError),
        "nan": math.nan,
    }

    def held(thing: object) -> str:
        space[name := f"k{len(space)}"] = thing
        return name

    def code(expr: Expr, depth: int) -> str:
        if isinstance(expr, Name):
            return f"values[{held(expr.name)}]"
        if not isinstance(expr, Call):
            return held(evaluate(expr))
        if expr.function == "select" or depth == _DEEPEST:
            return f"{held(unguarded(expr))}(values)"
        parts = [code(each, depth + 1) for each in expr.arguments]
        if expr.function in ("*", "/"):
            return f"({parts[0]} {expr.function} {parts[1]})"
        return f"{held(FUNCTIONS[expr.function].on_floats)}({', '.join(parts)})"

    exec(
        f"def evaluator(values):\n try: return {code(formula, 0)}\n except faults: return nan",
        space,
    )
    return space["evaluator"]  # type: ignore[return-value]


class Batch:
    """The formulas must be plain arithmetic. Rounding noise is left in."""

    def __init__(self, formulas: Sequence[Expr]) -> None:
        self._slots: dict[object, int] = {}
        self._seen: dict[int, int] = {}  # by identity, since hashing a tree walks all of it
        self._start: list[float] = []
        self._names: list[tuple[int, str]] = []
        self._steps: list[tuple[int, str, tuple[int, ...]]] = []
        self._results = [self._slot(formula) for formula in formulas]
        self._seen.clear()
        self._calls = 0
        self.values: _Evaluator = self._interpreted
        """Each formula's value, or NaN where it has none."""

    def _slot(self, expr: Expr) -> int:
        if id(expr) in self._seen:
            return self._seen[id(expr)]
        is_step = isinstance(expr, Call) and expr.arguments
        key = (expr.function, tuple(map(self._slot, expr.arguments))) if is_step else expr  # type: ignore[attr-defined]
        if key not in self._slots:
            slot = self._slots[key] = len(self._start)
            self._start.append(math.nan if is_step or isinstance(expr, Name) else evaluate(expr))
            self._names += [(slot, expr.name)] if isinstance(expr, Name) else []
            self._steps += [(slot, *key)] if isinstance(key, tuple) else []
        self._seen[id(expr)] = self._slots[key]
        return self._slots[key]

    def _interpreted(self, values: Mapping[str, float]) -> list[float]:
        self._calls += 1
        if self._calls == _WORTH_COMPILING:
            self.values = self._compiled()
        slots = self._start.copy()
        for slot, name in self._names:
            slots[slot] = float(values[name])
        for slot, function, arguments in self._steps:
            try:
                slots[slot] = _APPLY[function](*[slots[each] for each in arguments])
            except (ArithmeticError, ValueError, IndexError):
                continue
        return [slots[slot] for slot in self._results]

    def _compiled(self) -> _Evaluator:
        """The code holds only slot numbers and operators, and never anything that was typed."""
        space: dict[str, object] = {f"s{slot}": value for slot, value in enumerate(self._start)}
        space |= {f"name{slot}": name for slot, name in self._names}
        space |= {"faults": (ArithmeticError, ValueError, IndexError), "nan": math.nan}
        lines = [f"s{slot} = values[name{slot}]" for slot, _ in self._names]
        for slot, function, arguments in self._steps:
            space[f"f{slot}"], slots = _APPLY[function], [f"s{each}" for each in arguments]
            if function in _INFIX:
                guard = f" if {slots[1]} else nan" * (function == "/")
                lines.append(f"s{slot} = {slots[0]} {function} {slots[1]}{guard}")
            else:
                lines.append(f"try: s{slot} = f{slot}({', '.join(slots)})")
                lines.append(f"except faults: s{slot} = nan")
        lines.append(f"return [{', '.join(f's{slot}' for slot in self._results)}]")
        exec("def evaluator(values):\n " + "\n ".join(lines), space)
        return space["evaluator"]  # type: ignore[return-value]
