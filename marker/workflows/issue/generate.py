"""`marker generate`: issuing a paper to a class. Nobody's variant is ever drawn twice."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from marker.errors import InputError, Problem
from marker.questions.course.folder import BUILT_IN
from marker.questions.course.student import Student
from marker.questions.graph.storing import variant_to_json
from marker.questions.yaml_file import YamlFile
from marker.sitting.outputs import Outputs
from marker.sitting.store import Store, StoredQuestion, open_store
from marker.spreadsheets.tables.class_list import read_class_list
from marker.spreadsheets.tables.ids import match_key
from marker.spreadsheets.tables.roster import Roster
from marker.workflows.exam import Exam, remembered
from marker.workflows.host import links
from marker.workflows.issue import handouts, revision
from marker.workflows.issue.originals import original_values
from marker.workflows.issue.revision import Draft
from marker.workflows.issue.variants import Generator
from marker.workflows.parallel import in_parallel
from marker.workflows.progress import Progress, counted, quietly


@dataclass(frozen=True)
class Issue:
    """`students` are the versions, after --copies. `finished` is False if a file was in use."""

    students: Sequence[Student]
    added: int
    marks: float
    key: Sequence[Sequence[str | float]]
    problems: Sequence[Problem]
    finished: bool


def generate(
    paper: Path | str,
    sitting: Path,
    *,
    class_list: Path | None = None,
    copies: int | None = None,
    documents: bool = True,
    update: bool = False,
    course: Path | str | None = None,
    progress: Progress = quietly,
) -> Issue:
    if (class_list is None) == (copies is None) or (copies is not None and copies < 1):
        raise InputError("Give either a class list or a number of copies.")
    path, found = revision.find_paper(paper, course)
    draft = revision.read_draft(YamlFile.read(path), found)
    listed = read_class_list(class_list) if class_list else []
    with open_store(sitting, create=True) as store:
        seed = store.settings().get("seed") or draft.paper.seed or secrets.token_urlsafe(24)
        draft = revision.read_draft(draft.file, found, seed, store.settings().get("shapes", ()))
        _begin(store, draft, seed, path, "class" if class_list else "copies")
        if draft.shapes:
            store.set(shapes=draft.shapes)
        before = len(Exam(store).holders)
        if copies:
            store.set(copies=max(copies, before))
        else:
            _enrol(store, listed)
        problems = _take_in(Exam(store, found.folder), draft, update)
        exam = Exam(store, found.folder)
        _draw(exam, progress)
        store.set(originals=original_values(exam))
        store.commit()
        exam, outputs = Exam(store, found.folder), Outputs(store)
        holders = exam.holders
        key = handouts.write_all(exam, outputs, holders, documents, progress)
        links.refresh(exam)
        totals = sorted(question.scheme.marks for question in exam.questions)
        return Issue(
            holders,
            len(holders) - before,
            sum(totals[: exam.paper.best]),
            key,
            [*_without_ids(listed, class_list), *problems, *outputs.problems],
            not outputs.blocked,
        )


def _begin(store: Store, draft: Draft, seed: str, path: Path, mode: str) -> None:
    settings = store.settings()
    if not settings:
        store.set(id=secrets.token_hex(6), mode=mode, seed=seed, original=draft.paper.original)
        revision.keep(Exam(store), draft)
    elif settings["mode"] != mode:
        how = {"class": "with --class", "copies": "with --copies", "key": "from a key"}
        message = f"was made {how[settings['mode']]}. Do the same, or name a new folder."
        raise InputError(message, store.folder)
    # A ready paper is found by name, so that it survives an upgrade that moves it.
    ready = path.resolve().is_relative_to(BUILT_IN / "question_bank")
    store.set(
        paper_path=remembered(None if ready else path, store.folder),
        ready_paper=path.stem if ready else "",
        course_path=remembered(draft.course.folder, store.folder),
    )


def _without_ids(listed: Sequence[Student], class_list: Path | None) -> list[Problem]:
    count = sum(student.id == student.email for student in listed)
    message = (
        f"the e-mail address serves as the id for {count} of {len(listed)}, and is shown on "
        "their sheets and in the marks."
    )
    return [Problem(str(class_list), "", message)] if count else []


def _enrol(store: Store, listed: Sequence[Student]) -> None:
    """Known students keep their ids, however the list now spells them, and nobody is removed."""
    known = {student.id: student for student in store.students()}
    roster, spelt = Roster(known.values()), {match_key(student.id) for student in listed}
    by_address = {match_key(id): student for id, student in known.items() if "@" in id}
    merged: dict[str, Student] = {}
    for student in listed:
        old = roster.find(student.id) or by_address.pop(match_key(student.email), None)
        renamed = old is not None and match_key(old.id) != match_key(student.id)
        if old is None or (renamed and match_key(old.id) in spelt):
            merged[student.id] = student
        else:
            name, email = student.name or old.name, student.email or old.email
            merged[old.id] = Student(old.id, name, email, student.group or old.group)
    # A list of latecomers alone goes at the end; a whole new list sets the order.
    store.put_students(list((merged if merged.keys() >= known.keys() else known | merged).values()))


def _take_in(exam: Exam, draft: Draft, update: bool) -> list[Problem]:
    """New questions are always added. Other changes to the paper wait, once answers are in."""
    store, stored = exam.store, {question.id: question for question in exam.store.questions()}
    if update:
        revision.adopt(exam, draft, reissue=True)
    elif not store.has_answers():
        store.set(paper=(draft.file.name, draft.file.text))
        for id, old in stored.items():
            now = draft.questions.get(id, replace(old, items=()))
            if now.graph == old.graph or not now.items:
                store.put_question(replace(old, issued=now.items, items=now.items, marks=now.marks))
    new = [question for id, question in draft.questions.items() if id not in stored]
    for number, question in enumerate(new, start=len(stored) + 1):
        store.put_question(replace(question, number=number))
    exam = Exam(store, exam.named_course)
    if exam.paper.best is not None:
        totals = {each.scheme.graph.id: each.scheme.marks for each in exam.questions}
        revision.require_equal_marks(draft.file, totals)
    problems = list(revision.differences(exam, draft))
    if new and store.has_answers():
        message = (
            f"adds {', '.join(each.id for each in new)} after answers have come in. Those who have "
            "finished will score 0 there, so tell them, or withdraw the new items."
        )
        problems.append(Problem(draft.file.name, "", message))
    fixed = exam.settings["seed"], exam.settings["original"]
    if (draft.paper.seed or fixed[0], draft.paper.original) != fixed:
        message = "its seed or 'original' has changed, but nobody is redrawn. Use a new sitting."
        problems.append(Problem(draft.file.name, "", message))
    return problems


def _draw(exam: Exam, progress: Progress) -> None:
    drawn = exam.store.variants()
    due = {
        holder.id: [q.number for q in exam.stored if (holder.id, q.number) not in drawn]
        for holder in exam.holders
    }
    jobs = [(holder, numbers) for holder, numbers in due.items() if numbers]
    for rows in counted(in_parallel(_Drawer(exam), jobs), len(jobs), "Drawing", progress):
        exam.store.put_variants(rows)


@dataclass
class _Drawer:
    """Draws some of one holder's questions, in this process or another."""

    exam: Exam
    generators: dict[int, Generator] = field(default_factory=dict)

    def __call__(self, job: tuple[str, list[int]]) -> list[tuple[str, int, str]]:
        (holder, numbers), settings, rows = job, self.exam.settings, []
        for question in (each for each in self.exam.stored if each.number in numbers):
            if question.number not in self.generators:
                self.generators[question.number] = _generator(self.exam, question)
            generator = self.generators[question.number]
            draw = generator.original if settings["original"] else generator.draw
            rows.append((holder, question.number, variant_to_json(draw(settings["seed"], holder))))
        return rows


def _generator(exam: Exam, question: StoredQuestion) -> Generator:
    """Latecomers get the question as it was issued to everyone else, even if it has changed."""
    loaded, graph = exam.course.load(question.id), exam.graphs[question.number]
    if graph != loaded.graph:
        if loaded.code.originals.keys() != {
            n for n in graph.givens if graph.nodes[n].formula is None
        }:
            message = "has other givens than were issued. Undo that, or start a new sitting."
            raise InputError(message, loaded.path)
        loaded = replace(loaded, graph=graph, code=replace(loaded.code, analyses=[]))
    return Generator(loaded, exam.whole(question))
