"""`marker check`: the author's safety net. Dimensions and rubrics are checked as they load."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from marker.errors import InputError
from marker.questions.authoring.diagram_options import Candidates
from marker.questions.authoring.loaded import errors_located_in
from marker.questions.course.folder import Course
from marker.questions.graph.variant import RIGHT, Variant
from marker.questions.rubrics.scheme import Scheme
from marker.workflows.author.bank import Bank
from marker.workflows.author.constant_scripts import ConstantScript, best_constant_script
from marker.workflows.author.likeness import Likeness, likeness
from marker.workflows.author.readability import reading_faults
from marker.workflows.author.variant_faults import variant_faults
from marker.workflows.issue.variants import Generator
from marker.workflows.parallel import in_parallel
from marker.workflows.progress import Progress, counted, quietly

MOST_REJECTIONS = 40  # draws thrown away for each variant, on average
READ = 4  # variants whose solutions are read for odd numbers and symbols


@dataclass
class Findings:
    """`constant` lists the items whose answer was the same in every variant."""

    question: str
    variants: int = 0
    distinct: int = 0
    rejections: float = 0
    constant: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    likenesses: list[Likeness] = field(default_factory=list)
    constant_script: ConstantScript | None = None

    def fail(self, item: str, seed: str, message: str) -> None:
        if not any(message in failure and item in failure for failure in self.failures):
            where = ", ".join(part for part in (self.question, item, seed) if part)
            self.failures.append(f"{where}: {message}")

    def note(self, seed: str, message: str) -> None:
        """Once for each kind and place, whatever the number in it."""
        kind = re.sub(r", [\d.]+,", "", message)
        if not any(re.sub(r", [\d.]+,", "", note).endswith(kind) for note in self.notes):
            self.notes.append(f"{self.question}, {seed}: {message}")


def check(
    course: Course,
    questions: Sequence[str] = (),
    variants: int = 20,
    *,
    progress: Progress = quietly,
) -> list[Findings]:
    ids = list(questions or course.questions)
    for id in ids:
        if not course.has(id):
            raise InputError(course.unknown(id))
    one = partial(check_question, course, variants)
    return list(counted(in_parallel(one, ids), len(ids), "Checking", progress))


def check_question(course: Course, variants: int, id: str) -> Findings:
    findings, bank = Findings(id), Bank(course)
    try:
        generator = bank.generator(id)
    except InputError as error:
        findings.fail("", "", str(error))
        return findings
    scheme, drawn = generator.scheme, list[Variant]()
    for seed in (None, *range(1, variants + 1)):
        where = "original data" if seed is None else f"seed {seed}"
        try:
            question = bank.question(id, seed)
            with errors_located_in(generator.loaded.path):
                for item, message in variant_faults(bank, question, seed):
                    findings.fail(item, where, message)
                for message in reading_faults(question) if (seed or 0) <= READ else ():
                    findings.note(where, message)
        except InputError as error:
            findings.fail("", where, str(error))
            if len(findings.failures) >= 3 or "no fair variant" in str(error):
                return findings
        else:
            drawn += [question.variant] * (seed is not None)
    if not drawn:
        return findings
    calculated = [
        i for i in scheme.rules if scheme.graph.items[i].kind not in ("written", "diagram")
    ]
    keys = [tuple(variant.reference(item) for item in calculated) for variant in drawn]
    findings.variants, findings.distinct = len(drawn), len(set(keys))
    findings.constant = [i for n, i in enumerate(calculated) if len({k[n] for k in keys}) == 1]
    findings.constant *= len(drawn) > 1
    findings.rejections = generator.rejections.total() / len(drawn)
    if findings.rejections > MOST_REJECTIONS:
        cause = generator.rejections.most_common(1)[0][0]
        message = f"{findings.rejections:.0f} draws are rejected for each variant; mostly, {cause}."
        findings.fail("", f"seeds 1 to {variants}", message)
    _check_diagrams(findings, generator, drawn)
    _check_constants(findings, scheme, drawn)
    return findings


def _check_diagrams(findings: Findings, generator: Generator, drawn: Sequence[Variant]) -> None:
    loaded, scheme, seeds = generator.loaded, generator.scheme, f"seeds 1 to {len(drawn)}"
    for item in drawn[0].options:
        if not Candidates(loaded, scheme, drawn[0], item).figure(RIGHT).marks:
            continue  # a lecturer's own pictures have no lines to compare
        guess = likeness(loaded, scheme, drawn, item)
        findings.likenesses.append(guess)
        if guess.gives_marks_away:
            message = (
                f"the diagram {guess.best} is right {guess.wins[guess.best]:.0%} of the time, "
                f"against {guess.chance:.0%} by chance. Add mistakes that change separate "
                "features of the diagram."
            )
            findings.fail(item, seeds, message)
        pools = [Candidates(loaded, scheme, variant, item) for variant in drawn]
        names = [mistake.name for mistake in scheme.rules[item].mistakes]
        for name in names if len(drawn) >= 10 else ():
            if not any(pool.differ(RIGHT, name) for pool in pools):
                findings.fail(item, seeds, f"the diagram for {name} never looks different.")
        if len(names) > 1 and all(len(variant.options[item]) == 2 for variant in drawn):
            findings.notes.append(
                f"{findings.question}, {item}: only two diagrams are offered, as no two mistakes "
                "can be drawn together. Add a mistake with 'values', or write the wrong sketches "
                "as partial(draw, fault=...)."
            )


def _check_constants(findings: Findings, scheme: Scheme, drawn: Sequence[Variant]) -> None:
    script = findings.constant_script = best_constant_script(scheme, drawn)
    if script.gives_marks_away:
        message = (
            f"typing {script.words} throughout earns {script.share:.0%} of the marks, from "
            f"{', '.join(script.paying_items)}. Draw the data so that those answers vary, or "
            "move marks to other items."
        )
        findings.fail("", f"seeds 1 to {len(drawn)}", message)
