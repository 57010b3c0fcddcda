"""Derived answers against PyNite, and formulas against the exact solver.

`python -m benchmarks --only deriving` takes 500 structures through the first of these.
"""

import pytest
import sympy

from marker import solver
from marker.notation.formulas.printing import to_text
from marker.questions.course.folder import Course
from marker.questions.graph.algebra import to_sympy
from marker.solver.exact import solve_exactly
from marker.workflows.author.bank import Bank
from tests.questions.derived.agreement import disagreements
from tests.questions.derived.structures import generator, question

LETTERS = {name: sympy.Symbol(name, positive=True) for name in ("L", "h", "P", "w", "EI", "EA")}
L, h, P, w, EI, EA = LETTERS.values()
UNITS = {"L": "1 m", "h": "1 m", "P": "kN", "w": "kN/m", "EI": "kN*m^2", "EA": "kN"}


@pytest.mark.parametrize("seed", [*range(12), 28, 29])
def test_answers_steps_and_equations_agree_with_pynite(seed):
    assert list(disagreements(seed)) == []


def _exact(text):
    """A load of the random structure as a multiple of a letter."""
    number, unit = text.split()
    return int(number) * {"kN": P, "kN/m": w, "kN*m": P * L}[unit]


def _in_letters(seed, rise):
    """The question, and the solver's model. Heights are multiples of `rise`."""
    data, (joints, members, bars, supports, hinges, loads) = question(seed)
    places = {j: (sympy.Rational(x) * L, y * rise) for j, (x, y) in joints.items()}
    written, acting = [], []
    for load in loads:
        way, size = next(iter(load.items()))
        sizes = [_exact(each) for each in (size if isinstance(size, list) else [size])]
        written.append(load | {way: list(map(str, sizes)) if sizes[1:] else str(sizes[0])})
        if way == "clockwise":
            acting.append(solver.Couple(load["at"], anticlockwise=-sizes[0]))
        elif "at" in load:
            acting.append(solver.PointLoad(load["at"], **{way: sizes[0]}))
        else:
            path = tuple(j for j in joints if load["from"] <= j <= load["to"])
            acting.append(solver.Distributed(path, **{way: w}, taper=(sizes[0] / w, sizes[-1] / w)))
    structure = data["structure"]
    structure |= {"joints": {j: list(map(str, xy)) for j, xy in places.items()}, "loads": written}
    structure |= {key: key for key in ("EI", "EA") if key in structure}
    used = {*(str(each) for xy in places.values() for c in xy for each in c.free_symbols), "P"}
    used |= structure.keys() | ({"w"} if members else set())
    find = {id: phrase for id, phrase in data["find"].items() if "greatest" not in phrase}
    holds = {"pin": solver.Pin, "roller": solver.Roller, "fixed": solver.Fixed}
    model = solver.Structure(
        places,
        [solver.Beam(*ends, EI) for ends in members] + [solver.Bar(*ends, EA) for ends in bars],
        [holds[hold](joint) for joint, hold in supports.items()],
        acting,
        hinges,
    )
    return data | {"symbols": {k: v for k, v in UNITS.items() if k in used}, "find": find}, model


def _read(result, phrase):
    kind, *_, last = words = phrase.split()
    if kind == "force":
        return result.tension(*last)
    if words[1] == "in":
        diagram = getattr(result, kind)(*words[2])
        length = sympy.Point(result.structure.joints[last]).distance(
            result.structure.joints[words[2][0]]
        )
        return diagram.left(length) if length else diagram.right(0)
    if "reaction" in words or kind == "fixing":
        held = result.reaction(last)
        return {"vertical": held.y, "horizontal": held.x, "fixing": held.moment}[kind]
    moved = result.displacement(last)
    if kind == "rotation":
        return -moved.rotation
    return moved.x if kind == "horizontal" else -moved.y


def unequal_formulas(seed, rise):
    data, model = _in_letters(seed, rise)
    variant, result = generator(data).practice(1), solve_exactly(model, {L: 1, h: 1})
    point = dict(zip(LETTERS.values(), map(sympy.sqrt, (2, 3, 5, 7, 11, 13)), strict=True))
    for id, phrase in data["find"].items():
        ours = sympy.sympify(to_text(variant.formulas[id]), LETTERS)
        close = 1e-5 if ours.has(sympy.Float) else 1e-20  # a long coefficient is given in decimals
        values = [sympy.N(sympy.S(each).subs(point), 30) for each in (ours, _read(result, phrase))]
        if abs(values[0] - values[1]) > close * abs(values[1]) + 1e-20:
            yield phrase, ours


@pytest.mark.parametrize(("seed", "rise"), [(0, L), (9, L), (4, L), (1, h), (2, h), (5, L)])
def test_formulas_agree_with_the_exact_solver(seed, rise):
    assert list(unequal_formulas(seed, rise)) == []


PRATT = """
title: The bank's Pratt truss, with its original data
symbols: {W: N, L: m, EA: N}
structure:
  joints: {A: [0, 0], K: [L, 0], J: [2*L, 0], H: [3*L, 0], G: [4*L, 0],
           B: [0, L], C: [L, L], D: [2*L, L], E: [3*L, L], F: [4*L, L]}
  bars: [AKJHG, BCDEF, AB, CK, DJ, EH, FG, BK, CJE, FH]
  supports: {A: pin, G: roller}
  EA: EA
  loads: [{down: W, at: J}]
find: {t_ab: force in AB, t_bc: force in BC, t_cd: force in CD, t_kj: force in KJ,
       t_bk: force in BK, t_ak: force in AK, delta_j: deflection of J, delta_c: deflection of C}
"""


def test_a_question_worked_by_hand_has_the_same_answers_when_derived():
    derived, by_hand = (
        generator(PRATT).original(),
        Bank(Course()).generator("pratt-truss").original(),
    )
    for id, formula in derived.formulas.items():
        assert sympy.expand(to_sympy(formula) - to_sympy(by_hand.formulas[id])) == 0, id
    assert len(derived.formulas) == 8
