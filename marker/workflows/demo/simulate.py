"""A simulated class: students of varied ability who round, slip, err and carry their errors on."""

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from marker.marking.cohort import SetQuestion
from marker.marking.judges.kinds import judge_for
from marker.notation.formulas.expr import Expr
from marker.notation.quantities.rounding import number_text, round_to, split_number
from marker.questions.course.student import Student
from marker.questions.graph.state import Change
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.rubric import Mistake, Rule
from marker.questions.rubrics.scheme import Scheme
from marker.workflows.author.variant_faults import typed_text

_UNCLEAR = ("see my working", "ran out of time", "{0} or {1}")
_GREEK = {"alpha": "α", "sigma": "σ", "eta": "η", "dT": "ΔT"}


def simulated_students(count: int) -> list[Student]:
    width = max(2, len(str(count)))
    numbers = (f"{n:0{width}}" for n in range(1, count + 1))
    return [
        Student(f"sim{n}", f"Simulated Student {n}", f"sim{n}@example.org", "ABC"[int(n) % 3])
        for n in numbers
    ]


@dataclass
class SimulatedStudent:
    """`care` is the chance of getting an ordinary step right.

    `habits` are errors that no rubric foresees: the factor that each puts on an item's answer.
    """

    luck: random.Random
    care: float
    habits: Mapping[str, float]

    @classmethod
    def of(cls, seed: str, habits: Mapping[str, float] | None = None) -> "SimulatedStudent":
        luck = random.Random(seed)
        return cls(luck, 1 / (1 + math.exp(-luck.gauss(1.5, 0.9))), habits or {})

    def answers(
        self, questions: Sequence[SetQuestion], variants: Sequence[Variant]
    ) -> dict[str, str]:
        """What they type, by label."""
        return {
            question.labels[item]: typed
            for question, variant in zip(questions, variants, strict=True)
            for item, typed in self._question(question.scheme, variant).items()
        }

    def _question(self, scheme: Scheme, variant: Variant) -> dict[str, str]:
        luck, typed = self.luck, dict.fromkeys(scheme.rules, "")
        own: dict[str, float | Change] = {}
        for item, rule in scheme.rules.items():
            if luck.random() < 0.22 * (1 - self.care):
                break  # out of time, or out of ideas
            mistake = self._mistake(rule)
            if rule.written:
                typed[item] = self._prose(rule)
            elif item in variant.options:
                offered = dict(zip(variant.options[item], variant.choices(item), strict=True))
                typed[item] = offered.get(mistake.name if mistake else "", offered[""])
            else:
                own |= mistake.changes if mistake else {}
                by_formula = mistake if mistake and mistake.formula is not None else None
                value = judge_for(scheme, variant, item).expected(
                    variant.state(dict(own)), by_formula
                )
                typed[item] = self._write(variant, item, value, own, stray=mistake is None)
        return typed

    def _mistake(self, rule: Rule) -> Mistake | None:
        """A rubric lists its commonest mistake first."""
        for place, mistake in enumerate(rule.mistakes):
            if self.luck.random() < (1 - self.care) * (1.1 if place == 0 else 0.4):
                return mistake
        return None

    def _prose(self, rule: Rule) -> str:
        made = [point.text.rstrip(".") for point in rule.points if self.luck.random() < self.care]
        return ". ".join(made) + "." if made else ""

    def _write(
        self, variant: Variant, item: str, value: Any, own: dict[str, float | Change], stray: bool
    ) -> str:
        luck, node = self.luck, variant.graph.nodes[item]
        strays = stray and luck.random() < 0.6 * (1 - self.care)
        if isinstance(value, Expr):
            if strays and not variant.graph.items[item].equation:
                value = luck.choice((2, 3, 4)) * value / luck.choice((1, 5))
            own[item] = Change(variant.tidy(item, value))
            return self._formula(typed_text(variant, item, value))
        if not math.isfinite(value):
            return ""
        if node.options:
            own[item] = value
            return typed_text(variant, item, value)
        if item in self.habits and luck.random() < 1.3 * (1 - self.care):
            value *= self.habits[item]
        elif strays:
            value *= luck.choice(
                (-1, 1000, 0.001, luck.uniform(0.5, 0.95), luck.uniform(1.05, 1.8))
            )
        number = round_to(value / node.unit.factor, luck.choices((2, 3, 4), (1, 22, 17))[0])
        own[item] = number * node.unit.factor
        return self._number(number, node.unit.pretty)

    def _formula(self, text: str) -> str:
        if self.luck.random() < 0.5:
            return text
        for name, letter in _GREEK.items():
            text = text.replace(name, letter)
        return text.replace("*", " ").replace("^2", "²").replace("^3", "³")

    def _number(self, number: float, unit: str) -> str:
        style, text = self.luck.random(), number_text(number)
        digits, power = split_number(number, 4)
        if style < 0.008:
            return self.luck.choice(_UNCLEAR).format(text, number_text(number * 1.5, 3))
        if power and style < 0.5:
            text = f"{digits} x 10^{power}"
        if style < 0.06:
            return f"≈ {text} {unit}".strip()
        if style < 0.25:
            return f"{text} {unit.replace(' ', '').replace('²', '2')}".strip()
        return f"{text} {unit}".strip() if style < 0.45 else text
