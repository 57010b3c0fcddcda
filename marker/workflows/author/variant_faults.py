"""What `marker check` looks for in one variant: key, mistakes, data, typesetting."""

import math
from collections.abc import Iterator
from typing import Any

from marker.documents.render.html import Pages
from marker.documents.views.question import QuestionView, mentioned_on_sheet
from marker.marking.judges.kinds import judge_for
from marker.marking.result import TIE, Answer
from marker.marking.script import mark_script
from marker.notation.formulas.printing import to_text
from marker.notation.quantities.rounding import number_text
from marker.questions.graph.variant import Variant, figure_values
from marker.questions.rubrics.rubric import BOTH
from marker.questions.rubrics.scheme import Scheme
from marker.workflows.author.bank import Bank
from marker.workflows.author.latex_faults import require_sound_latex
from marker.workflows.issue.fairness import demands_more_figures, wrong_answers

TYPESET = 3  # variants whose PDF and HTML are made in full; all have their figures drawn


def variant_faults(
    bank: Bank, question: QuestionView, seed: int | None
) -> Iterator[tuple[str, str]]:
    scheme, variant = question.scheme, question.variant
    yield from _key_faults(scheme, variant)
    if seed is None:
        yield from _missing_data(question)
        if question.loaded and question.loaded.source:
            require_sound_latex(question.loaded.source)
    else:
        yield from _mistake_faults(scheme, variant)
    if seed is None or seed < TYPESET:
        bank.pdf(question, "")
        bank.pdf(question, "", solution=True)
        macros = Pages(bank.course.templates).macros("blocks.html")
        macros.question(question.solution()["blocks"])
    else:
        question.solution()


def _key(scheme: Scheme, variant: Variant) -> dict[str, Answer]:
    items = (item for item, rule in scheme.rules.items() if not rule.written)
    return {item: Answer(variant.reference(item)) for item in items}


def _key_faults(scheme: Scheme, variant: Variant) -> Iterator[tuple[str, str]]:
    key = _key(scheme, variant)
    rounded = key | {
        item: Answer(number_text(float(key[item].typed), 3))
        for item in key
        if scheme.graph.items[item].kind == "number" and not demands_more_figures(scheme, item)
    }
    for answers, how in ((key, ""), (rounded, " to three figures")):
        for result in mark_script(scheme, variant, answers):
            if (
                result.item in key
                and result.status != "correct"
                and result.mistake != "slip_no_unit"
            ):
                yield result.item, f"the key{how} does not earn full marks: {result.reason}"
    for item in scheme.rules.keys() - key.keys():
        rule = scheme.rules[item]
        (result,) = mark_script(scheme.only((item,), None), variant, {item: Answer(rule.model)})
        if rule.points and (result.proposed or 0) < rule.marks:
            missed = set(range(len(rule.points))) - {each.point for each in result.evidence}
            yield item, f"no phrase of '{rule.points[min(missed)].text}' is in the model answer."


def _mistake_faults(scheme: Scheme, variant: Variant) -> Iterator[tuple[str, str]]:
    key = _key(scheme, variant)
    for item in key:
        for name, typed in mistaken_answers(scheme, variant, item).items():
            results = mark_script(scheme, variant, key | {item: Answer(typed)})
            result = next(each for each in results if each.item == item)
            if not _names(name) <= _names(result.mistake):
                yield item, f"the mistake {name} is not recognised: it is marked {result.status}."


def _names(mistakes: str) -> set[str]:
    return set(mistakes.replace(BOTH, TIE).split(TIE))


def mistaken_answers(scheme: Scheme, variant: Variant, item: str) -> dict[str, str]:
    """What a student who made each mistake, and no other, would type."""
    if item in variant.options:
        lettered = zip(variant.options[item], variant.choices(item), strict=True)
        return {name: letter for name, letter in lettered if name}
    if not scheme.rules[item].mistakes:
        return {}
    answers = wrong_answers(judge_for(scheme, variant, item)).items()
    texts = {name: typed_text(variant, item, wrong) for name, wrong in answers}
    idle = variant.reference(item) if variant.choices(item) else None
    return {name: text for name, text in texts.items() if text != idle}


def typed_text(variant: Variant, item: str, value: Any) -> str:
    """A number in SI, an option's number or a formula, as it would be typed for the item."""
    node = variant.graph.nodes[item]
    if node.terms is not None:
        return to_text(variant.tidy(item, value)) + " = 0" * variant.graph.items[item].equation
    if not math.isfinite(value):
        return "no value"
    return node.options[round(value)] if node.options else number_text(value / node.unit.factor)


def _missing_data(question: QuestionView) -> Iterator[tuple[str, str]]:
    """A given that an answer depends on must be somewhere on the sheet."""
    graph, variant, loaded = question.scheme.graph, question.variant, question.loaded
    assert loaded is not None
    values = figure_values(variant)
    for entry in graph.entries:
        if entry.kind == "figure":
            loaded.figure(entry.name, values)
    shown = mentioned_on_sheet(graph.entries) | values.used
    shown |= {parent for name in shown for parent in graph.ancestors[name]}
    for item in graph.items.keys() & graph.nodes.keys():
        if graph.nodes[item].terms is not None:
            continue
        for name in graph.ancestors[item] - shown:
            if name in variant.draws and graph.nodes[name].times is None:
                line = loaded.code.places.get(f"no value for {name}")
                where = f" ({loaded.path.name}, {line})" if line else ""
                mend = f"Print it with [[{name}=]]."
                yield item, f"it needs {name}{where}, which is not on the sheet. {mend}"
