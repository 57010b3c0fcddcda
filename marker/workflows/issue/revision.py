"""How the paper, rubrics and questions have changed since issue, and taking the changes in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from marker.errors import InputError, Problem, did_you_mean
from marker.notation.errors import NotationError
from marker.notation.quantities.rounding import number_text, round_to
from marker.notation.tolerance import parse_tolerance
from marker.questions.authoring.loaded import LoadedQuestion
from marker.questions.course.folder import Course, policy_of
from marker.questions.course.paper import Paper, items_set, read_paper
from marker.questions.course.shapes import with_shapes
from marker.questions.graph.model import Graph
from marker.questions.graph.storing import (
    graph_from_json,
    graph_to_json,
    variant_from_json,
    variant_to_json,
)
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile
from marker.sitting.store import Store, StoredQuestion
from marker.workflows.exam import Exam, remembered
from marker.workflows.issue.variants import Generator

NOT_APPLIED = "No mark has moved. To apply the change, run 'marker mark' with --update."


@dataclass(frozen=True)
class Draft:
    """A paper and its questions as they now are, all checked. Numbers are the paper's order."""

    file: YamlFile
    paper: Paper
    course: Course
    questions: dict[str, StoredQuestion]
    shapes: tuple[str, ...] = ()  # every problem drawn from a family, now or earlier


def find_paper(name: Path | str, course: Path | str | None) -> tuple[Path, Course]:
    """A paper's file, given that or a ready paper's name, and the course that goes with it."""
    path = Path(name)
    if path.is_file():
        inside = [p.parent for p in path.resolve().parents if p.name == "question_bank"]
        return path, Course.find(course, path.parent, *inside, Path.cwd())
    found = Course.find(course, Path.cwd())
    if str(name) in found.papers:
        return found.papers[str(name)], found
    hint = did_you_mean(str(name), found.papers) or f" Those are {', '.join(found.papers)}."
    raise InputError(f"is neither a file nor the name of a ready paper.{hint}", name)


def read_draft(file: YamlFile, course: Course, seed: str = "", shapes: Sequence[str] = ()) -> Draft:
    """`seed` fixes the problems that are drawn from a family, after the sitting's own `shapes`."""
    written = read_paper(file)
    paper = with_shapes(file, written, course, seed or written.seed or "", shapes)
    policy = paper.marking.over(policy_of(course.policy_files))
    questions, totals = {}, {}
    for index, setting in enumerate(paper.questions):
        id = setting.id
        graph, rubric = course.load(id).graph, course.rubric(id)
        items = items_set(file, paper, index, graph)
        _check_tolerance(file, paper, rubric, graph)
        totals[id] = (
            Scheme(graph, read_rubric(rubric, graph, policy)).only(items, setting.marks).marks
        )
        stored = StoredQuestion(
            index + 1, id, graph_to_json(graph), rubric, items, items, setting.marks
        )
        questions[id] = stored
    if paper.best is not None:
        require_equal_marks(file, totals)
    named = {setting.id for setting in written.questions}
    drawn = dict.fromkeys((*shapes, *(id for id in questions if id not in named)))
    return Draft(file, paper, course, questions, tuple(drawn))


def _check_tolerance(file: YamlFile, paper: Paper, rubric: YamlFile, graph: Graph) -> None:
    """A paper's own tolerance is blamed on the paper, if it cannot suit an item."""
    if paper.marking.tolerance is None:
        return
    tolerance = parse_tolerance(paper.marking.tolerance)
    for item in graph.items.values():
        lines = rubric.data.get(item.id) if isinstance(rubric.data, dict) else None
        if item.kind == "number" and isinstance(lines, dict) and "tolerance" not in lines:
            try:
                tolerance.check(graph.unit_of(item.id))
            except NotationError as error:
                message = f"for {item.id} of {graph.id}, {error}."
                raise file.error(("marking", "tolerance"), message) from None


def require_equal_marks(file: YamlFile, totals: dict[str, float]) -> None:
    if len({round(marks, 6) for marks in totals.values()}) > 1:
        listed = ", ".join(f"{id} {number_text(marks)}" for id, marks in totals.items())
        raise file.error(
            ("best",),
            f"'best' needs questions of equal marks, but they carry: {listed}. "
            "Scale them, as in {id: ..., marks: 20}.",
        )


def current_draft(exam: Exam) -> Draft:
    """The paper's file if it is still there, or else the sitting's copy of it."""
    path = exam.path("paper") or exam.course.papers.get(exam.settings.get("ready_paper", ""))
    file = YamlFile.read(path) if path else YamlFile(*exam.settings["paper"])
    return read_draft(file, exam.course, exam.settings["seed"], exam.settings.get("shapes", ()))


def announcements(exam: Exam) -> list[Problem]:
    """What has changed since the sitting last took in its paper, rubrics and questions."""
    if _course_is_lost(exam):
        message = (
            "the course folder cannot be found, so the sitting's own copies are in use, and its "
            "own questions have no figures. Name the folder with --course."
        )
        return [Problem(exam.settings["course_path"][-1], "", message)]
    try:
        return list(differences(exam, current_draft(exam)))
    except InputError as error:
        message = f"{error.problem.message} Meanwhile the sitting's own copy is in use."
        return [replace(error.problem, message=f"has changed, and now {message}")]


def _course_is_lost(exam: Exam) -> bool:
    return bool(exam.settings["course_path"]) and exam.course.folder is None


def differences(exam: Exam, draft: Draft) -> Iterator[Problem]:
    stored = {question.id: question for question in exam.stored}
    settings = {id: (q.items, q.marks) for id, q in stored.items()}
    wanted = {
        id: (_issued(q.items, stored[id]), q.marks)
        for id, q in draft.questions.items()
        if id in stored
    }
    unlisted = dict.fromkeys(("questions", "seed", "original"))
    if settings != wanted or exam.paper.model_copy(update=unlisted) != draft.paper.model_copy(
        update=unlisted
    ):
        yield Problem(draft.file.name, "", f"the paper has changed. {NOT_APPLIED}")
    yield from policy_changes(exam, draft.course)
    for id, now in draft.questions.items():
        if id not in stored or set(now.items) - set(stored[id].issued):
            message = f"sets items of {id} that were never issued. Run 'generate' with --update."
            yield Problem(draft.file.name, "", message)
        if id in stored and now.rubric.data != stored[id].rubric.data:
            yield Problem(now.rubric.name, "", f"the rubric of {id} has changed. {NOT_APPLIED}")
        loaded, kept = draft.course.load(id), exam.sources.get(id)
        is_redrawn = kept and loaded.source and kept.pictures != loaded.source.pictures
        if id in stored and (now.graph != stored[id].graph or is_redrawn):
            path = str(loaded.path)
            yield Problem(path, "", f"the question {id} has changed. {NOT_APPLIED}")


def policy_changes(exam: Exam, course: Course) -> Iterator[Problem]:
    if policy_of(exam.policy_files) != policy_of(course.policy_files):
        name = course.policy_files[0].name
        yield Problem(name, "", f"the marking policy has changed. {NOT_APPLIED}")


def _issued(items: tuple[str, ...], stored: StoredQuestion) -> tuple[str, ...]:
    return tuple(item for item in items if item in stored.issued)


def update(exam: Exam) -> None:
    """Take in the paper, rubrics and questions as they now are, keeping everybody's data."""
    if _course_is_lost(exam):
        message = "the course folder cannot be found. Name it with --course."
        raise InputError(message, exam.settings["course_path"][-1])
    adopt(exam, current_draft(exam), reissue=False)


def adopt(exam: Exam, draft: Draft, reissue: bool) -> None:
    """With `reissue` the sheets are about to be made again, so more items may be set."""
    store, texts = exam.store, exam.store.variants()
    holders = exam.holders
    for old in store.questions():
        now = draft.questions.get(old.id)
        undrawn = any((holder.id, old.number) not in texts for holder in holders)
        if now is None or (undrawn and not reissue):
            store.put_question(replace(old, items=()))
            continue
        issued = tuple(dict.fromkeys((*old.issued, *now.items))) if reissue else old.issued
        now = replace(now, number=old.number, issued=issued)
        store.put_question(replace(now, items=_issued(now.items, now)))
        loaded = draft.course.load(old.id)
        if now.graph != old.graph or loaded.graph.functions:
            before = graph_from_json(old.graph)
            if store.has_answers():
                _require_same_units(before, loaded, old.issued)
            generator = Generator(loaded, draft.course.scheme(old.id))
            store.put_variants(
                (
                    holder,
                    number,
                    variant_to_json(
                        _reworked(
                            generator,
                            variant_from_json(text, before),
                            exam.settings["seed"],
                            holder,
                        )
                    ),
                )
                for (holder, number), text in texts.items()
                if number == old.number
            )
    if not reissue and not any(question.items for question in store.questions()):
        message = "now sets nothing that this sitting issued. Check that it is the right paper."
        raise InputError(message, draft.file.name)
    store.set(calls={}, kept={})
    keep(exam, draft)


def keep(exam: Exam, draft: Draft) -> None:
    """Store the paper, the policies and the YAML questions as those in force."""
    exam.store.set(paper=(draft.file.name, draft.file.text))
    keep_course(exam.store, draft.course)
    sources = {id: draft.course.load(id).source for id in draft.questions}
    exam.store.set(sources={id: source.as_data() for id, source in sources.items() if source})


def keep_course(store: Store, course: Course) -> None:
    policies = [(file.name, file.text) for file in course.policy_files]
    store.set(policies=policies, course_path=remembered(course.folder, store.folder))


def _require_same_units(before: Graph, loaded: LoadedQuestion, issued: tuple[str, ...]) -> None:
    for item in set(issued) & loaded.graph.items.keys():
        was, now = before.unit_of(item), loaded.graph.unit_of(item)
        if was.factor != now.factor:
            raise InputError(
                f"{item} was issued in '{was.text}' and is now in '{now.text}', so the students' "
                "bare numbers would be misread. Change its unit back.",
                loaded.path,
            )


def _reworked(generator: Generator, issued: Variant, seed: str, holder: str) -> Variant:
    """The answers that today's question gives for the data as they were issued."""
    loaded, draws = generator.loaded, {}
    for name, original in loaded.code.originals.items():
        node, was = loaded.graph.nodes[name], issued.draws.get(name)
        if was is None and name not in loaded.code.draws:
            draws[name] = original
        elif was is None or (isinstance(was, str) and was not in node.options):
            raise InputError(
                f"the given {name} is not as it was issued, so the sitting's data do not fit the "
                "question. Undo that change, or withdraw the faulty item.",
                loaded.path,
            )
        elif isinstance(was, str):
            draws[name] = was
        else:
            factor = issued.graph.nodes[name].unit.factor / node.unit.factor
            draws[name] = was if factor == 1 else round_to(was * factor, 14)
    return generator.from_draws(draws, seed, holder, issued=issued)
