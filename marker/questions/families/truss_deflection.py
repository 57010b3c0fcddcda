"""Virtual work: two bars; then a small truss; then two movements of one whose chords are
heavier than its web.
"""

import math
from dataclasses import replace

from marker.questions.families import truss_forms as forms
from marker.questions.families.loaded_truss import Form, LoadedTruss, forces_in, loaded
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, Range, write
from marker.questions.families.truss_forms import Truss
from marker.wording import listed

__all__ = ["design", "write"]

_FORMS: dict[int, tuple[Form, ...]] = {
    1: ((forms.cantilever, 1), (forms.jib, 1), (forms.struts, 1)),
    2: (*((forms.cantilever, 2), (forms.canopy, 2), (forms.warren, 2)) * 2, (forms.roof, 2)),
    3: (
        (forms.girder, 3), (forms.underslung, 3), (forms.cantilever, 3), (forms.canopy, 3),
        (forms.warren, 3),
    ),
}  # fmt: skip
_MODULUS = Range("GPa", 200, 210, 5)
_STRESS = 0.2  # kN/mm^2: the most that any bar carries in any draw
_MOST_SAG = 1 / 150  # of the truss's size
_LEAST_SAG, _LEAST_SWAY = 0.5, 0.2  # mm


def design(level: int, luck: Luck) -> Problem:
    form = luck.pick(_FORMS[level])
    while True:
        wind = level == 2 and luck.one_in(2)
        case = loaded(luck, form, wind=wind, most=min(level, 2))
        truss = case.truss
        joint = luck.pick([j for j in truss.joints if j not in truss.supports])
        chords = [bar for bar in truss.bars if level < 3 or _is_chord(truss, bar)]
        groups = {"A": chords} if level < 3 else {"A_1": chords, "A_2": _others(truss, chords)}
        areas = {name: _area(case, bars) for name, bars in groups.items()}
        area_of = {bar: areas[name] for name, bars in groups.items() for bar in bars}
        unit = case.tensions("down", [joint])
        bars = case.worth_asking(bar for bar in truss.bars if unit[bar])
        least, most = _movement(case, area_of, joint, "down")
        is_sensible = least > _LEAST_SAG and most / 1000 / truss.size < _MOST_SAG
        is_busy = sum(map(bool, unit.values())) >= (2, 4, 7)[level - 1]
        if len(bars) < 2 or not (is_sensible and is_busy):
            continue
        find = forces_in(luck.some(bars, 2)) | {"d_v": f"deflection of {joint}"}
        if level == 3:
            rollers = [j for j, hold in truss.supports.items() if hold == "roller"]
            moved = luck.pick([joint, *rollers])
            least, most = _movement(case, area_of, moved, "right")
            if max(least, -most) < _LEAST_SWAY or areas["A_1"].low <= areas["A_2"].low:
                continue
            find["d_h"] = f"horizontal deflection of {moved}"
        problem = case.problem(find, {id: "unit load" for id in find if id.startswith("d_")})
        stiffness = {bar: f"E*{name}" for name, bars in groups.items() for bar in bars}
        return replace(
            problem,
            given={**problem.given, **areas, "E": _MODULUS},
            structure={**problem.structure, "EA": stiffness},
            text=f"{problem.text} {_materials(groups)}",
        )


def _others(truss: Truss, bars: list[str]) -> list[str]:
    return [bar for bar in truss.bars if bar not in bars]


def _is_chord(truss: Truss, bar: str) -> bool:
    """Whether it lies on the outline, with the whole truss to one side of it."""
    start, end = (complex(*truss.joints[joint]) for joint in bar)
    sides = [((complex(*each) - start) / (end - start)).imag for each in truss.joints.values()]
    return min(sides) > -1e-6 or max(sides) < 1e-6


def _area(case: LoadedTruss, bars: list[str]) -> Range:
    force = max(abs(each) for bar in bars for each in case.extremes(case.shares[bar]))
    step = 50 if force / _STRESS < 1000 else 100
    low = max(300, step * math.ceil(round(force / _STRESS / step, 6)))
    return Range("mm^2", low, low + step * max(2, low // (4 * step)), step)


def _movement(
    case: LoadedTruss, areas: dict[str, Range], joint: str, way: str
) -> tuple[float, float]:
    """Bounds on it in mm, over every draw."""
    least = most = 0.0
    for bar, virtual in case.tensions(way, [joint]).items():
        length = 1000 * math.dist(*(case.truss.joints[end] for end in bar))
        stiffnesses = areas[bar].low * _MODULUS.low, areas[bar].high * _MODULUS.high
        forces = case.extremes(case.shares[bar])
        terms = [force * virtual * length / EA for force in forces for EA in stiffnesses]
        least, most = least + min(terms), most + max(terms)
    return round(least, 6), round(most, 6)


def _materials(groups: dict[str, list[str]]) -> str:
    steel = "The bars are of steel, with [[E=]], and none buckles."
    if "A" in groups:
        return f"{steel} Each has a cross-section of area [[A=]]."
    inner = listed(groups["A_2"])
    return f"{steel} The web bars {inner} have area [[A_2=]], and the others [[A_1=]]."
