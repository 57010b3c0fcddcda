"""The method of sections: the chords of a cantilever; then a whole cut through a girder; then
two cuts, with a sloping chord or an overhang, and a horizontal load.
"""

from itertools import pairwise

from marker.questions.families import truss_forms as forms
from marker.questions.families.loaded_truss import Form, forces_in, loaded
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, write
from marker.questions.families.truss_forms import Truss

__all__ = ["design", "write"]

_FORMS: dict[int, tuple[Form, ...]] = {
    1: ((forms.cantilever, 3), (forms.cantilever, 4)),
    2: (
        (forms.girder, 4), (forms.girder, 5), (forms.girder, 6), (forms.warren, 3),
        (forms.warren, 4), (forms.underslung, 5), (forms.underslung, 6),
    ),
    3: (
        (forms.camelback, 5), (forms.camelback, 6), (forms.roof, 6), (forms.overhanging, 4),
        (forms.overhanging, 5),
    ),
}  # fmt: skip


def design(level: int, luck: Luck) -> Problem:
    form = luck.pick(_FORMS[level])
    while True:
        case = loaded(luck, form, wind=level == 3, most=max(level, 2))
        truss = case.truss
        cuts = luck.some(_cuts(truss), 2 if level == 3 else 1)
        bars = cuts[0]
        if level == 1:
            bars = [bar for bar in bars if _is_level(truss, bar)]
        elif level == 3:
            bars, other = cuts if luck.one_in(2) else cuts[::-1]
            bars = [*bars, *luck.some([bar for bar in other if bar not in bars], 2)]
        if case.worth_asking(bars) != bars:
            continue
        find: dict[str, str] = {}
        asked = forces_in(bars)
        if truss.stands_on_roller:
            middle = sum(truss.joints[joint][0] for joint in bars[0]) / 2
            nearer = min(truss.supports, key=lambda joint: abs(truss.joints[joint][0] - middle))
            if level == 2 and any(case.repeats_reaction(bar, nearer) for bar in bars):
                continue
            for joint in truss.supports if level == 3 else [nearer]:
                find |= case.reaction(joint)
        return case.problem(find | asked, dict.fromkeys(asked, "sections"))


def _is_level(truss: Truss, bar: str) -> bool:
    return truss.joints[bar[0]][1] == truss.joints[bar[1]][1]


def _cuts(truss: Truss) -> list[list[str]]:
    """The upright cuts that pass through just three bars. The chords come first in each."""
    x = {joint: place[0] for joint, place in truss.joints.items()}
    cuts = (
        [bar for bar in truss.bars if x[bar[0]] <= left and right <= x[bar[1]]]
        for left, right in pairwise(sorted(set(x.values())))
    )
    return [_chords_first(truss, bars) for bars in cuts if len(bars) == 3]


def _chords_first(truss: Truss, bars: list[str]) -> list[str]:
    low, web, high = sorted(bars, key=lambda bar: sum(truss.joints[joint][1] for joint in bar))
    return [high, low, web]
