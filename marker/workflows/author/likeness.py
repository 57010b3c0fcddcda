"""What a student earns by picking the diagram most, or least, like the others."""

import math
import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean

from marker.drawing.primitives.figure import VISIBLE_GAP, Figure, ink_points
from marker.questions.authoring.diagram_options import option_figure
from marker.questions.authoring.loaded import LoadedQuestion
from marker.questions.graph.variant import RIGHT, Variant
from marker.questions.rubrics.scheme import Scheme

MOST_ADVANTAGE = 0.1  # over chance
UNNOTICED = 0.15  # options that stand out by a smaller share than this seem equally alike

Features = Counter[Hashable]


def _ink(figure: Figure) -> Features:
    cells = (point / VISIBLE_GAP for point in ink_points(figure))
    return Counter({(round(cell.real), round(cell.imag)) for cell in cells})


def _words(figure: Figure) -> Features:
    return Counter(pairwise(re.findall(r"\w+", figure.description)))


MEASURES: dict[str, Callable[[Figure], Features]] = {"lines": _ink, "words": _words}


@dataclass(frozen=True)
class Likeness:
    """For one item, how often each way of guessing finds the right diagram."""

    item: str
    variants: int
    chance: float
    wins: dict[str, float]  # by names such as "most alike in lines"

    @property
    def best(self) -> str:
        return max(self.wins, key=self.wins.__getitem__)

    @property
    def gives_marks_away(self) -> bool:
        noise = 3 * math.sqrt(self.chance * (1 - self.chance) / self.variants)
        return self.wins[self.best] > self.chance + MOST_ADVANTAGE + noise


def likeness(
    loaded: LoadedQuestion,
    scheme: Scheme,
    drawn: Sequence[Variant],
    item: str,
    unnoticed: float = UNNOTICED,
) -> Likeness:
    wins: dict[str, list[float]] = {}
    for variant in drawn:
        names = variant.options[item]
        figures = [option_figure(loaded, scheme, variant, item, name) for name in names]
        for measure, features_of in MEASURES.items():
            oddness = _oddness([features_of(figure) for figure in figures])
            for way, pick in (("most", min), ("least", max)):
                alike = [math.isclose(x, pick(oddness), rel_tol=unnoticed) for x in oddness]
                share = alike[names.index(RIGHT)] / sum(alike)
                wins.setdefault(f"{way} alike in {measure}", []).append(share)
    chance = fmean(1 / len(variant.options[item]) for variant in drawn)
    return Likeness(item, len(drawn), chance, {way: fmean(each) for way, each in wins.items()})


def _oddness(options: Sequence[Features]) -> list[float]:
    """For each option, how many features set it apart from each of the others, in all."""
    return [sum(((a - b) + (b - a)).total() for b in options) for a in options]
