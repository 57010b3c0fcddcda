"""A marked class's waiting prose, with the proposals that the examiner's decisions teach."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from marker.errors import printable
from marker.marking.cohort import Clash, Cohort
from marker.marking.prose.points import BY_A_PERSON, points_in_words
from marker.marking.prose.ticks import accounts_for, split_ticks
from marker.marking.result import Advice, Decision, Example, Result
from marker.notation.characters import is_blank
from marker.notation.quantities.rounding import number_text
from marker.questions.rubrics.rubric import Rule

_QUOTED = 160  # characters of another answer
_CLASHES_TOLD = 5  # for one item


class _Entry(NamedTuple):
    student: str
    result: Result
    decision: Decision | None


class _Lesson(NamedTuple):
    """`results` are by place among the entries."""

    rule: Rule
    entries: list[_Entry]
    results: dict[int, Result]
    clashes: list[Clash]


Lessons: TypeAlias = dict[str, _Lesson]
"""By label. A caller that keeps these is spared learning an unchanged item again."""


def with_proposals(
    cohort: Cohort, decisions: Mapping[str, Mapping[str, Decision]], lessons: Lessons
) -> Cohort:
    """`decisions` are by student, then by label. No mark is changed."""
    renewed: dict[int, list[list[Result]]] = {}
    clashes: list[Clash] = []
    for q, question in enumerate(cohort.questions):
        for i, (item, rule) in enumerate(question.scheme.rules.items()):
            if not rule.written:
                continue
            label = question.labels[item]
            entries = [
                _Entry(s.student.id, s.results[q][i], decisions[s.student.id].get(label))
                for s in cohort.scripts
            ]
            if label not in lessons or lessons[label][:2] != (rule, entries):
                results = dict(_advised(rule, entries))
                lessons[label] = _Lesson(rule, entries, results, _clashes(label, entries))
            clashes += lessons[label].clashes
            for place, result in lessons[label].results.items():
                if place not in renewed:
                    renewed[place] = [list(each) for each in cohort.scripts[place].results]
                renewed[place][q][i] = result
    scripts = [
        replace(script, results=renewed[place]) if place in renewed else script
        for place, script in enumerate(cohort.scripts)
    ]
    return replace(cohort, scripts=scripts, clashes=clashes)


def _marked(entries: Sequence[_Entry]) -> Iterator[tuple[Example, Decision]]:
    """A decision on an answer that has since changed leaves it in review, so it is not here."""
    for student, result, decision in entries:
        if result.status == "decided" and decision and not is_blank(result.typed):
            yield Example(student, result.typed, round(result.marks or 0, 9)), decision


def _distinct(example: Example) -> tuple[str, float]:
    """One decision for thirty identical answers is one piece of evidence."""
    return " ".join(example.typed.casefold().split()), example.marks


def _advised(rule: Rule, entries: Sequence[_Entry]) -> Iterator[tuple[int, Result]]:
    waiting = [
        (place, result)
        for place, (_, result, _) in enumerate(entries)
        if result.status == "review" and BY_A_PERSON in result.reason
    ]
    if not waiting:
        return
    # These bring in NumPy and SciPy, which a sitting with no prose should not wait for.
    from marker.marking.prose.learning import Taught, learn
    from marker.marking.prose.likeness import alike_groups

    read = {_distinct(each): (each, by) for each, by in _marked(entries) if not by.bulk}
    examples, taught = [each for each, _ in read.values()], {}
    for n, (example, decision) in enumerate(read.values()):
        ticks = frozenset(split_ticks(decision.comment, rule)[1])
        taught[n] = Taught(
            example.marks, ticks if accounts_for(rule, ticks, example.marks) else None
        )
    texts = [*(each.typed for each in examples), *(result.typed for _, result in waiting)]
    learnt = learn(rule, texts, taught)
    groups = alike_groups([texts[n] for n in learnt.order])
    for rank, (n, group) in enumerate(zip(learnt.order, groups, strict=True)):
        place, result = waiting[n - len(examples)]
        if (proposal := learnt.proposals.get(n)) is None:
            sureness = "" if result.proposed is None else "guess"
            yield place, result._replace(advice=Advice(rank, group, sureness))
            continue
        # What stands before says that the answer has changed, and so it must be read.
        before = result.reason.rpartition(BY_A_PERSON)[0]
        sureness = "sure" if proposal.is_sure and not before else "unsure"
        similar = tuple(examples[each] for each in proposal.similar)
        advice = Advice(rank, group, sureness, len(examples), proposal.points, similar)
        reason = f"{before}{BY_A_PERSON} {_reason(rule, result, advice)}"
        yield place, result._replace(proposed=proposal.marks, reason=reason, advice=advice)


def how_sure(advice: Advice) -> str:
    """Of a proposal that was learnt."""
    source = f"the {advice.taught} answers" if advice.taught > 1 else "the one answer"
    return f"The proposal is {advice.sureness}, going by {source} that you have marked."


def _reason(rule: Rule, result: Result, advice: Advice) -> str:
    parts = [how_sure(advice)]
    if rule.points:
        heading = "By the rubric's phrases alone: " if advice.points is None else ""
        parts.append(heading + points_in_words(rule, result.typed, result.evidence, advice.points))
    parts += [f"Like {_quoted(each)}." for each in advice.similar]
    return "\n".join(parts if advice.similar else [*parts, "No marked answer is much like it."])


def _quoted(example: Example) -> str:
    text = " ".join(example.typed.split())
    shown = printable(text[:_QUOTED]) + "…" * (len(text) > _QUOTED)
    return f'"{shown}", which was given {number_text(round(example.marks, 2))}'


def _clashes(label: str, entries: Sequence[_Entry]) -> list[Clash]:
    examples = list({_distinct(each): each for each, _ in _marked(entries)}.values())
    if len({each.marks for each in examples}) < 2:
        return []
    from marker.marking.prose.likeness import clashing

    pairs = clashing([each.typed for each in examples], [each.marks for each in examples])
    return [Clash(label, examples[a], examples[b]) for a, b in pairs]


def clash_warnings(cohort: Cohort) -> Iterator[str]:
    seen = Counter[str]()
    for label, *pair in cohort.clashes:
        seen[label] += 1
        if seen[label] <= _CLASHES_TOLD:
            both = (f"'{printable(each.student)}' wrote {_quoted(each)}" for each in pair)
            yield f"{label}: nearly identical answers have different marks. {'; '.join(both)}."
    for label, count in seen.items():
        if count > _CLASHES_TOLD:
            yield f"{label} has {count} such pairs in all. The desk's Review page lists them."
