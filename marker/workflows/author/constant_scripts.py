"""What a student earns by typing the same thing in every box."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, pstdev

from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.notation.quantities.rounding import number_text
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme

MOST_SHARE = 0.15  # of a question's marks, beyond what blind guessing earns
NUMBERS = ("0", "1", "2", "3", "5", "10", "100", "1000", "-1", "0.5", "0.1")
FEWEST_VARIANTS = 5  # with fewer, a lucky draw cannot be told from a fault
FILLERS_MIXED = 3  # the best few are each tried with every option

Marks = Mapping[str, float]  # by item
Script = Mapping[str, Answer]


@dataclass(frozen=True)
class ConstantScript:
    """The script that earns most. `earned` has its marks in each variant."""

    words: str
    earned: Sequence[Marks]
    blind: float  # the marks that random answers to the choices and diagrams earn
    out_of: float

    @property
    def marks(self) -> float:
        return _mean(self.earned)

    @property
    def share(self) -> float:
        return self.marks / self.out_of

    @property
    def paying_items(self) -> list[str]:
        """The items that earn anything, the best first."""
        totals = {item: sum(each[item] for each in self.earned) for item in self.earned[0]}
        return sorted(filter(totals.get, totals), key=lambda item: -totals[item])

    @property
    def gives_marks_away(self) -> bool:
        totals = [sum(each.values()) for each in self.earned]
        noise = 2 * pstdev(totals) / math.sqrt(len(totals))
        limit = self.blind + MOST_SHARE * self.out_of + noise
        return len(totals) >= FEWEST_VARIANTS and round(self.marks - limit, 9) > 0


def best_constant_script(scheme: Scheme, drawn: Sequence[Variant]) -> ConstantScript:
    """One text for the numbers and formulas, one option for the choices, and one letter."""
    fillers = dict(_fillers(scheme, drawn))

    def scripts(filler: str, option: str) -> Iterator[tuple[Variant, Script]]:
        for variant, text in zip(drawn, fillers[filler], strict=True):
            texts = {"number": text, "expression": text, "choice": option}
            kinds = ((item, scheme.graph.items[item].kind) for item in scheme.rules)
            yield variant, {item: Answer(texts[kind]) for item, kind in kinds if kind in texts}

    def earned(filler: str, option: str) -> list[Marks]:
        return [_marks(scheme, variant, script) for variant, script in scripts(filler, option)]

    tried = {(filler, ""): earned(filler, "") for filler in fillers}
    leaders = sorted(fillers, key=lambda filler: -_mean(tried[filler, ""]))[:FILLERS_MIXED]
    choices = (i for i in scheme.rules if scheme.graph.items[i].kind == "choice")
    for option in dict.fromkeys(option for item in choices for option in drawn[0].choices(item)):
        tried |= {(filler, option): earned(filler, option) for filler in leaders}
    best = max(tried, key=lambda script: _mean(tried[script]))
    # Diagrams are shuffled, so any one letter earns the mean of them all in the long run.
    in_all = [
        {**marks, **{item: _guessed(scheme, variant, item, script) for item in variant.options}}
        for marks, (variant, script) in zip(tried[best], scripts(*best), strict=True)
    ]
    blind = fmean(_blind(scheme, variant) for variant in drawn)
    return ConstantScript(" and ".join(filter(None, best)), in_all, blind, scheme.marks)


def _fillers(scheme: Scheme, drawn: Sequence[Variant]) -> Iterator[tuple[str, list[str]]]:
    """What might be typed for every number and formula: its name, and its text in each variant."""
    nodes = scheme.graph.nodes
    symbols = (name for item in scheme.rules if item in nodes for name in nodes[item].terms or ())
    for text in (*NUMBERS, *dict.fromkeys(symbols)):
        yield text, [text] * len(drawn)
    for name in drawn[0].draws:
        if not nodes[name].options:
            yield f"the value of {name}", [number_text(float(v.draws[name])) for v in drawn]


def _marks(scheme: Scheme, variant: Variant, script: Script) -> Marks:
    return {result.item: result.marks or 0 for result in mark_script(scheme, variant, script)}


def _guessed(scheme: Scheme, variant: Variant, item: str, others: Script) -> float:
    """The mean marks of an item's options."""
    scripts = ({**others, item: Answer(choice)} for choice in variant.choices(item))
    return fmean(_marks(scheme, variant, script)[item] for script in scripts)


def _blind(scheme: Scheme, variant: Variant) -> float:
    return sum(_guessed(scheme, variant, i, {}) for i in scheme.rules if variant.choices(i))


def _mean(earned: Sequence[Marks]) -> float:
    return fmean(sum(marks.values()) for marks in earned)
