"""`marker.compare` against the usual tools, on distinct answers of which a third are wrong."""

import csv
import random
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from importlib.util import find_spec
from typing import Any, NamedTuple

import marker
from benchmarks.measuring import Figure
from marker.notation.parsing.formula import mentioned_names
from marker.questions.course.folder import BUILT_IN

SYMBOLS = ("W", "w", "L", "E", "I", "P", "a")
# Each reference, and the same rearranged, in notation that every tool here can read.
FORMULAS = (
    ("{p}*W*L**3/({q}*E*I)", "({p}/{q})*L**3*W/E/I"),
    ("{p}*w*L**2/{q}", "(w*L/{q})*({p}*L)"),
    ("P*({p}*L-a)/({q}*L)", "P*({p}-a/L)/{q}"),
    ("{p}*sqrt(E*I/P)/{q}", "{p}/({q}*sqrt(P/(E*I)))"),
    ("W/{q}+{p}*E*I/L**2", "(W*L**2+{q}*{p}*E*I)/({q}*L**2)"),
    ("w*a*({p}*L**3-{q}*L*a**2+a**3)/(24*E*I)", "w*({p}*a*L**3-{q}*L*a**3+a**4)/24/(E*I)"),
)
QUANTITIES = (("kN", "N", 1e3), ("MPa", "N/mm^2", 1), ("kN*m", "N*m", 1e3), ("mm", "m", 1e-3))


class Case(NamedTuple):
    typed: str
    reference: str
    right: bool
    symbols: Sequence[str] = SYMBOLS


def formula_cases(count: int) -> list[Case]:
    luck = random.Random(1)
    pairs = luck.sample([(p, q) for p in range(2, 100) for q in range(101, 400)], count)
    cases = []
    for index, (p, q) in enumerate(pairs):
        (reference, typed), right = luck.choice(FORMULAS), index % 3 != 0
        cases.append(
            Case(typed.format(p=p if right else 2 * p, q=q), reference.format(p=p, q=q), right)
        )
    return cases


def bank_cases(count: int) -> list[Case]:
    """The bank's own formulas, each with its own factor, typed multiplied out or factorised."""
    import sympy

    with (BUILT_IN / "tests/data/values.csv").open(encoding="utf-8") as stream:
        rows = [row for row in csv.DictReader(stream) if row["kind"] == "expression"]
    forms = []
    for text in (row["value"] for row in rows if "Max" not in row["value"] and row["value"] != "0"):
        symbols = mentioned_names(text)
        expr = sympy.parse_expr(text, {name: sympy.Symbol(name) for name in symbols})
        forms += [(text, str(rewrite(expr)), symbols) for rewrite in (sympy.expand, sympy.factor)]
    luck, cases = random.Random(4), []
    for index, p in enumerate(luck.sample(range(2, 10 * count), count)):
        (reference, typed, symbols), right = luck.choice(forms), index % 3 != 0
        cases.append(
            Case(f"({typed})*{p if right else 2 * p}", f"{p}*({reference})", right, symbols)
        )
    return cases


def quantity_cases(count: int) -> list[Case]:
    luck, cases = random.Random(2), []
    for index in range(count):
        (unit, other, factor), right = luck.choice(QUANTITIES), index % 3 != 0
        value = luck.uniform(1, 900)
        typed = value * factor * (1 if right else luck.uniform(1.1, 3))
        cases.append(Case(f"{typed:.5g} {other}", f"{value:.8g} {unit}", right, ()))
    return cases


def _rate(judge: Callable[[Case], bool], cases: Sequence[Case]) -> tuple[float, str]:
    """Answers a second, and how many were judged rightly. The first few only warm it up."""
    for case in cases[:10]:
        judge(case)
    timed, start = cases[10:], time.perf_counter()
    agreed = sum(judge(case) == case.right for case in timed)
    return len(timed) / (time.perf_counter() - start), f"{agreed:,} of {len(timed):,}"


def _sympy() -> Callable[[Case], bool]:
    import sympy

    def judge(case: Case) -> bool:
        names = {name: sympy.Symbol(name, positive=True) for name in case.symbols}
        gap = sympy.parse_expr(case.typed, names) - sympy.parse_expr(case.reference, names)
        return bool(sympy.simplify(gap) == 0)

    return judge


def _math_verify(cases: Sequence[Case]) -> tuple[float, str]:
    """It reads LaTeX, so the cases are printed as that beforehand, unsimplified."""
    import sympy
    from math_verify import parse, verify

    names = {name: sympy.Symbol(name) for name in SYMBOLS}

    def latex(text: str) -> str:
        return f"${sympy.latex(sympy.parse_expr(text, names, evaluate=False), mul_symbol='dot')}$"

    printed = [Case(latex(case.typed), latex(case.reference), case.right) for case in cases]
    return _rate(lambda case: bool(verify(parse(case.reference), parse(case.typed))), printed)


def _maxima(cases: Sequence[Case]) -> tuple[float, str]:
    """One process for all the cases, less the time that it takes to start."""

    def ask(some: Sequence[Case]) -> tuple[float, list[str]]:
        lines = [f"assume({', '.join(f'{name} > 0' for name in SYMBOLS)})$"]
        lines += [f"print(is(radcan(({c.typed}) - ({c.reference})) = 0))$" for c in some]
        start = time.perf_counter()
        done = subprocess.run(
            ["maxima", "--very-quiet"],
            input="\n".join(lines),
            capture_output=True,
            text=True,
            check=True,
        )
        return time.perf_counter() - start, done.stdout.split()

    (idle, _), (seconds, verdicts) = ask([]), ask(cases)
    agreed = sum((v == "true") == case.right for v, case in zip(verdicts, cases, strict=True))
    return len(cases) / (seconds - idle), f"{agreed:,} of {len(cases):,}"


def _pint() -> Callable[[Case], bool]:
    import pint

    quantity: Any = pint.UnitRegistry().Quantity

    def judge(case: Case) -> bool:
        reference = quantity(case.reference)
        typed = quantity(case.typed).to(reference.units)
        return bool(abs(typed.magnitude / reference.magnitude - 1) <= 0.01)

    return judge


def _figure(
    work: str, ours: tuple[float, str], name: str, theirs: tuple[float, str], target: int | None
) -> Figure:
    ratio = ours[0] / theirs[0]
    return Figure(
        f"`compare` on {work}",
        f"{ours[0]:,.0f} a second",
        f"{name}, {theirs[0]:,.0f} a second",
        f"{ratio:.1f} × as fast",
        f"at least {target}" if target else "none",
        ratio >= target if target else None,
        f"{ours[1]} right; {name} {theirs[1]}",
    )


def figures() -> Iterator[Figure]:
    def by_marker(case: Case) -> bool:
        return marker.compare(case.typed, case.reference, symbols=case.symbols).status == "correct"

    def with_reason(case: Case) -> bool:
        return not marker.compare(case.typed, case.reference, symbols=case.symbols).reason

    cases = bank_cases(6010)
    ours = _rate(by_marker, cases)
    yield _figure("the bank's formulas", ours, "SymPy", _rate(_sympy(), cases[:410]), 60)
    cases, work = formula_cases(6010), "rearranged beam formulas"
    ours, by_sympy = _rate(by_marker, cases), _rate(_sympy(), cases[:410])
    yield _figure(work, ours, "SymPy", by_sympy, 60)
    explained = _rate(with_reason, cases[:310])
    yield _figure(f"{work}, each wrong one diagnosed", explained, "SymPy", by_sympy, None)
    if find_spec("math_verify"):
        yield _figure(work, ours, "math-verify", _math_verify(cases[:160]), None)
    if shutil.which("maxima"):
        yield _figure(work, ours, "Maxima", _maxima(cases[:1500]), None)
    cases = quantity_cases(60_010)
    yield _figure("quantities", _rate(by_marker, cases), "Pint", _rate(_pint(), cases[:6010]), 10)
