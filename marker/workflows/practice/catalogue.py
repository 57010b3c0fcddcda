"""Which questions are offered for practice, and their variants. It never sees a sitting's draws."""

import threading
from collections import OrderedDict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from marker.errors import InputError, Problem, did_you_mean
from marker.notation.quantities.rounding import plain_number
from marker.questions.course.folder import Course, policy_of
from marker.questions.course.paper import Paper, items_set, read_paper
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile
from marker.sitting.database import issued_questions
from marker.wording import listed
from marker.workflows.author.bank import Bank
from marker.workflows.author.listing import matches, wording
from marker.workflows.desk.folder import CourseFolder
from marker.workflows.issue.revision import find_paper
from marker.workflows.practice.exercise import Exercise

MOST_VARIANTS_KEPT = 1024


class NotOfferedError(InputError):
    """A question that is kept back gets the same error as one that does not exist."""


@dataclass(frozen=True)
class Collection:
    """A paper as students browse it."""

    title: str
    questions: tuple[str, ...]


class Catalogue:
    """`schemes` are the questions on offer. `problems` say why any other failed to load."""

    def __init__(
        self,
        bank: Bank,
        schemes: Mapping[str, Scheme],
        papers: Mapping[str, Collection],
        problems: Sequence[Problem],
        title: str = "",
    ) -> None:
        self.bank, self.schemes, self.papers = bank, schemes, papers
        self.problems, self.title = problems, title
        self._kept: OrderedDict[tuple[str, int], Exercise] = OrderedDict()
        self._lock = threading.Lock()

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        """As `list --json` prints them."""
        return [
            {
                "id": id,
                "title": scheme.graph.title,
                "topics": [*scheme.graph.topics],
                "marks": plain_number(scheme.marks),
            }
            for id, scheme in self.schemes.items()
        ]

    @cached_property
    def topics(self) -> list[str]:
        return sorted({topic for row in self.rows for topic in row["topics"]}, key=str.casefold)

    def search(self, words: str = "", topic: str = "", paper: str = "") -> list[dict[str, Any]]:
        """The rows that have every word, and the topic, and are in the paper: in its order."""
        rows = {row["id"]: row for row in self.rows}
        ids = self.papers.get(paper, Collection("", ())).questions if paper else rows
        return [
            rows[id]
            for id in ids
            if (not topic or topic in rows[id]["topics"]) and matches(words, self._wording[id])
        ]

    @cached_property
    def _wording(self) -> dict[str, str]:
        """Only the built-in solutions are public, so a course's own are not searched."""
        course = self.bank.course
        return {id: wording(course, id, solution=not course.is_own(id)) for id in self.schemes}

    def require(self, id: str) -> None:
        if id not in self.schemes:
            hint = did_you_mean(id[:80], self.schemes)
            raise NotOfferedError(f"There is no question '{id[:80]}' here.{hint}")

    def kept(self, id: str, seed: int) -> Exercise | None:
        """The variant, if it was used lately. This never waits for one to be drawn."""
        with self._lock:
            if (id, seed) in self._kept:
                self._kept.move_to_end((id, seed))
            return self._kept.get((id, seed))

    def exercise(self, id: str, seed: int) -> Exercise:
        self.require(id)
        if found := self.kept(id, seed):
            return found
        found = Exercise(replace(self.bank.question(id, seed), scheme=self.schemes[id]))
        with self._lock:
            self._kept[id, seed] = found
            if len(self._kept) > MOST_VARIANTS_KEPT:
                self._kept.popitem(last=False)
        return found


def open_catalogue(
    course: Path | str | None = None,
    questions: Iterable[str] = (),
    paper: Path | str | None = None,
) -> Catalogue:
    """Offer the paper's questions, or with no paper the built-in ones, and any that are named."""
    path, found = find_paper(paper, course) if paper else (None, Course.find(course, Path.cwd()))
    named = list(questions)
    for id in named:
        if id not in found.questions:
            raise InputError(found.unknown(id))
    bank, problems = Bank(found), list[Problem]()
    schemes, title = {}, ""
    if path is None:
        named = [id for id in found.questions if id in named or not found.is_own(id)]
    else:
        file = YamlFile.read(path)
        setting = read_paper(file)
        schemes, title = _as_set(bank, file, setting, problems), setting.title
    for id in named:
        with _noting(problems):
            schemes.setdefault(id, bank.generator(id).scheme)
    papers = {} if path else _ready_papers(schemes, problems)
    return Catalogue(bank, schemes, papers, problems, title)


def exposed_questions(catalogue: Catalogue) -> list[Problem]:
    """A warning, if a sitting in the course folder has issued a question that is on offer."""
    folder = CourseFolder.at(catalogue.bank.course.folder or Path.cwd())
    found = []
    for name in sorted(folder.sittings()):
        if ids := [id for id in issued_questions(folder.root / name) if id in catalogue.schemes]:
            found.append(f"{listed(ids)} (sitting {name})")
    if not found:
        return []
    message = (
        f"The site offers questions that have been issued: {'; '.join(found)}. A student can try "
        "seeds until their own numbers appear, with the solution. If that work is not yet in, "
        "serve only other questions, with --paper."
    )
    return [Problem("", "", message)]


@contextmanager
def _noting(problems: list[Problem]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems.append(error.problem)


def _as_set(bank: Bank, file: YamlFile, paper: Paper, problems: list[Problem]) -> dict[str, Scheme]:
    """The paper's parts, marks and policy. Its seed and its choice of data are never looked at."""
    course, schemes = bank.course, {}
    policy = paper.marking.over(policy_of(course.policy_files))
    for index, setting in enumerate(paper.questions):
        if setting.id not in course.questions:
            raise file.error(("questions", index), course.unknown(setting.id))
        with _noting(problems):
            graph = bank.generator(setting.id).scheme.graph
            whole = Scheme(graph, read_rubric(course.rubric(graph.id), graph, policy), paper.locale)
            schemes[setting.id] = whole.only(items_set(file, paper, index, graph), setting.marks)
    return schemes


def _ready_papers(offered: Mapping[str, Scheme], problems: list[Problem]) -> dict[str, Collection]:
    """The built-in papers alone: a course's own may be its next exam."""
    papers = {}
    for name, path in Course().papers.items():
        with _noting(problems):
            paper = read_paper(YamlFile.read(path))
            if ids := tuple(each.id for each in paper.questions if each.id in offered):
                papers[name] = Collection(paper.title, ids)
    return papers
