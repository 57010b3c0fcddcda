"""The method of joints: one joint; then three in turn; then five, with a horizontal load."""

from marker.questions.families import truss_forms as forms
from marker.questions.families.loaded_truss import Form, forces_in, loaded
from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, write
from marker.questions.families.truss_forms import Truss

__all__ = ["design", "write"]

_FORMS: dict[int, tuple[Form, ...]] = {
    1: ((forms.cantilever, 1), (forms.jib, 1), (forms.triangle, 1), (forms.canopy, 2)),
    2: (
        (forms.camelback, 4), (forms.girder, 4), (forms.warren, 2), (forms.warren, 3),
        (forms.roof, 4), (forms.warren, 4), (forms.underslung, 4), (forms.cantilever, 3),
        (forms.canopy, 3),
    ),
    3: (
        (forms.girder, 4), (forms.camelback, 4), (forms.camelback, 5), (forms.roof, 4),
        (forms.roof, 6), (forms.overhanging, 4), (forms.underslung, 5), (forms.canopy, 4),
    ),
}  # fmt: skip
_JOINTS = {1: 1, 2: 3, 3: 5}  # that must be solved
_BARS = {1: 2, 2: 4, 3: 6}  # that are asked


def design(level: int, luck: Luck) -> Problem:
    form = luck.pick(_FORMS[level])
    while True:
        case = loaded(luck, form, wind=level == 3, most=level)
        truss, find = case.truss, {}
        start = max(truss.joints)
        if level == 1:
            start = truss.exposed
        elif truss.stands_on_roller:
            start = luck.pick((min(truss.joints), start))
            find = case.reaction(start if start in truss.supports else list(truss.supports)[1])
        walk = _walk(truss, start)[: _JOINTS[level]]
        bars = case.worth_asking(bar for found in walk for bar in found)
        if level == 2 and truss.stands_on_roller:
            bars = [bar for bar in bars if not case.repeats_reaction(bar, start)]
        if len(bars) >= _BARS[level] and bars[-1] in walk[-1]:
            asked = forces_in([*luck.some(bars[:-1], _BARS[level] - 1), bars[-1]])
            return case.problem(find | asked, dict.fromkeys(asked, "joints"))


def _walk(truss: Truss, start: str) -> list[list[str]]:
    """The bars that each joint gives, taking next the nearest that has at most two unknown."""
    left, walk = list(truss.bars), []
    order = sorted(truss.joints, key=lambda joint: abs(ord(joint) - ord(start)))
    while left:
        meeting = ([bar for bar in left if joint in bar] for joint in order)
        walk.append(next(bars for bars in meeting if 0 < len(bars) <= 2))
        left = [bar for bar in left if bar not in walk[-1]]
    return walk
