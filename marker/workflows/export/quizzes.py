"""`marker export moodle` and `qti`: variants of a paper, for a learning platform's own quizzes."""

import secrets
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from marker.documents.quizzes.foreseen_answers import right_band
from marker.documents.quizzes.moodle_xml import moodle_marks, moodle_xml
from marker.documents.quizzes.pools import Pool, marks_phrase
from marker.documents.quizzes.qti import qti_zip
from marker.documents.quizzes.qti_items import LONGEST_COMMENT, LONGEST_QUESTION, power_of_ten
from marker.documents.views.question import QuestionView, marks_text
from marker.errors import InputError, Problem
from marker.files import write_atomically
from marker.questions.course.folder import policy_of
from marker.questions.course.paper import read_paper
from marker.questions.graph.model import inputs_of
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile
from marker.workflows.export.upload_limit import UPLOAD_LIMIT, over_the_limit
from marker.workflows.issue.revision import Draft, find_paper, read_draft
from marker.workflows.issue.variants import Generator
from marker.workflows.progress import Progress, counted, quietly

_KEY = "quiz export"  # so that a quiz draws other variants than a sitting or the practice site
_MOST_REPEATS = 30  # after this many repeats in a row, assume that no new variant is left


@dataclass(frozen=True)
class Export:
    """`losses` say what the file cannot carry, and `steps` what to do with it."""

    summary: str
    losses: Sequence[str]
    steps: str
    problems: Sequence[Problem] = ()


def export_moodle(
    paper: Path | str,
    variants: int,
    out: Path,
    *,
    course: Path | None = None,
    progress: Progress = quietly,
) -> Export:
    draft, pools = _drawn(paper, variants, out, course, progress)
    shown = [_without_prose(pool) for pool in pools]
    data = moodle_xml(draft.paper.title, shown, draft.course.templates)
    write_atomically(out, data)
    losses = list(_common_losses(draft, pools, variants))
    losses.append(
        "An English Moodle site reads 522,7 as 5227, and cannot read a typeset minus sign. Each "
        "question tells students to type a decimal point and a hyphen."
    )
    losses += [loss for pool in pools for loss in _moodle_losses(pool)]
    marks = ", ".join(f"Q{pool.number} {marks_text(moodle_marks(pool))}" for pool in pools)
    steps = (
        "Import it as Moodle XML, with the category taken from the file. Add one random question "
        f"from each category to a quiz, and set the maximum marks: {marks}."
    )
    summary = _summary(pools, sum(map(moodle_marks, pools)), out)
    return Export(summary, losses, steps, _too_large(len(data), pools, out))


def _too_large(size: int, pools: Sequence[Pool], out: Path) -> list[Problem]:
    message = over_the_limit(size)
    if not message:
        return []
    fitting = max(len(pool.variants) for pool in pools) * UPLOAD_LIMIT // size
    mend = f"--variants {fitting}" if fitting else "fewer questions"
    return [Problem(str(out), "", f"{message}, or export again with {mend}.")]


def export_qti(
    paper: Path | str,
    variants: int,
    out: Path,
    *,
    mixed: bool = False,
    course: Path | None = None,
    progress: Progress = quietly,
) -> Export:
    draft, pools = _drawn(paper, variants, out, course, progress)
    count = max(len(pool.variants) for pool in pools)
    # Where no question has two items, there is nothing to keep together.
    mixed = count > 1 and (mixed or all(len(pool.scheme.rules) == 1 for pool in pools))
    title, instructions = draft.paper.title, draft.paper.instructions
    package = qti_zip(title, instructions, pools, draft.course.templates, mixed)
    write_atomically(out, package.data)
    losses = [*_common_losses(draft, pools, variants), *_canvas_losses(pools)]
    if package.too_long:
        losses.append(
            f"Canvas will not save an edit to {', '.join(package.too_long)} until you shorten it: "
            f"it allows {LONGEST_COMMENT:,} characters in a comment and {LONGEST_QUESTION:,} in a "
            "question."
        )
    steps = "Import it into Canvas as a QTI .zip file."
    if mixed:
        steps += " Canvas picks a variant for each item, which states all of its own data."
    elif count > 1:
        steps += (
            f" It holds {count} quizzes, one for each variant: assign each student to one. Canvas "
            "cannot pick several numerical answers together; with --mixed it picks each by itself."
        )
    return Export(_summary(pools, sum(pool.scheme.marks for pool in pools), out), losses, steps)


def _drawn(
    paper: Path | str, variants: int, out: Path, course: Path | None, progress: Progress
) -> tuple[Draft, list[Pool]]:
    path, found = find_paper(paper, course)
    if out.exists() and out.samefile(path):
        raise InputError("is the paper itself. Give --out another name.", out)
    file = YamlFile.read(path)
    seed = read_paper(file).seed or secrets.token_urlsafe(24)
    draft = read_draft(file, found, seed)
    policy = draft.paper.marking.over(policy_of(found.policy_files))
    pools = []
    for question in counted(draft.questions.values(), len(draft.questions), "Drawing", progress):
        loaded = found.load(question.id)
        generator = Generator(loaded, found.scheme(question.id))
        rules = read_rubric(question.rubric, loaded.graph, policy)
        scheme = Scheme(loaded.graph, rules).only(question.items, question.marks)
        if draft.paper.original:
            drawn = [generator.original(seed, _KEY, "original")]
        else:
            drawn = _distinct(generator, seed, variants)
        views = [QuestionView(scheme, variant, loaded, question.number) for variant in drawn]
        pools.append(Pool(question.number, views))
    return draft, pools


def _distinct(generator: Generator, seed: str, count: int) -> list[Variant]:
    found: dict[tuple[float | str, ...], Variant] = {}
    attempt = repeats = 0
    while len(found) < count and repeats < _MOST_REPEATS:
        attempt += 1
        variant = generator.draw(seed, _KEY, str(attempt))
        data = tuple(variant.draws.values())
        repeats = repeats + 1 if data in found else 0
        found.setdefault(data, variant)
    return list(found.values())


def _without_prose(pool: Pool) -> Pool:
    """Drop the written items. Formula items stay, because later items may use their results."""
    if not pool.automatic:
        return pool
    kept = tuple(item for item, rule in pool.scheme.rules.items() if not rule.written)
    scheme = pool.scheme.only(kept, None)
    return replace(pool, variants=[replace(view, scheme=scheme) for view in pool.variants])


def _summary(pools: Sequence[Pool], marks: float, out: Path) -> str:
    counts = (max(len(pool.variants) for pool in pools), "variant"), (len(pools), "question")
    held = " of ".join(f"{count} {noun}{'s' * (count != 1)}" for count, noun in counts)
    return f"Wrote {held} to {out}, out of {marks_phrase(marks)}."


def _labels(pool: Pool, items: Iterable[str]) -> str:
    return ", ".join(f"Q{pool.number}.{item}" for item in items)


def _described(pool: Pool) -> str:
    """The items that need a person, as "Q1.why (prose, 2 marks)"."""
    scheme = pool.scheme
    return ", ".join(
        f"{_labels(pool, [item])} ({'prose' if scheme.rules[item].written else 'formula'}, "
        f"{marks_phrase(scheme.rules[item].marks)})"
        for item in pool.by_hand
    )


def _common_losses(draft: Draft, pools: Sequence[Pool], variants: int) -> Iterator[str]:
    yield "There is no follow-through: an answer worked rightly from an earlier error is wrong."
    yield "Students type numbers alone, in the unit shown: a typed unit is not converted or marked."
    if draft.paper.best is not None:
        yield f"'best: {draft.paper.best}' is lost: every question counts."
    if draft.paper.original and variants > 1:
        yield "The paper sets the original data, so each question has one variant."
        return
    for pool in pools:
        if len(pool.variants) < variants:
            yield f"Q{pool.number}: only {len(pool.variants)} of {variants} variants differ."


def _moodle_losses(pool: Pool) -> Iterator[str]:
    if not pool.automatic:
        yield f"Mark by hand, as one essay question: {_described(pool)}."
    elif pool.by_hand:
        yield f"Left out of the marks: {_described(pool)}."
        used = {item: _results_used(pool.scheme, item) for item in pool.automatic}
        if needed := [lost for lost in pool.by_hand if any(lost in u for u in used.values())]:
            needing = [item for item, results in used.items() if not results.isdisjoint(needed)]
            yield (
                f"Students must still work out {_labels(pool, needed)}, for no marks, in order to "
                f"answer {_labels(pool, needing)}."
            )


def _results_used(scheme: Scheme, name: str) -> set[str]:
    """The items whose results an item works from, directly or through steps that are not asked."""
    graph, used = scheme.graph, set[str]()
    for each in inputs_of(graph.nodes[name]) if name in graph.nodes else ():
        used |= {each} if each in graph.items else _results_used(scheme, each)
    return used


def _canvas_losses(pools: Sequence[Pool]) -> Iterator[str]:
    yield "Canvas gives no part marks: a known mistake earns its comment, and nothing more."
    for pool in pools:
        if pool.by_hand:
            yield f"Mark by hand, as essay questions: {_described(pool)}."
        scheme = pool.scheme
        small = [
            item
            for item in scheme.rules
            if scheme.graph.items[item].kind == "number"
            and any(power_of_ten(right_band(scheme, v.variant, item)) for v in pool.variants)
        ]
        if small:
            yield (
                "Canvas keeps only four decimals, so students are told to multiply by a power of "
                f"ten in {_labels(pool, small)}."
            )
