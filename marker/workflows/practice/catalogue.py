"""Which questions are offered for practice, and their variants. It never sees a sitting's draws."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from marker.errors import InputError, Problem, did_you_mean
from marker.notation.quantities.rounding import plain_number
from marker.questions.course.folder import Course, policy_of
from marker.questions.course.paper import Paper, items_set, read_paper
from marker.questions.course.shapes import family_set, with_shapes
from marker.questions.families.catalogue import FAMILIES, LEVELS, member_of
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile
from marker.sitting.database import issued_questions
from marker.wording import listed
from marker.workflows.author.bank import Bank
from marker.workflows.author.listing import family_listing, matches, wording
from marker.workflows.desk.folder import CourseFolder
from marker.workflows.issue.revision import find_paper
from marker.workflows.practice.exercise import Exercise

MOST_VARIANTS_KEPT = 1024
MOST_PROBLEMS_KEPT = 256  # a family's are kept apart, since each holds a whole question

# By family and level: what gives the scheme of any of its problems.
Levels = Mapping[tuple[str, int], Callable[[str], Scheme]]


class NotOfferedError(InputError):
    """A question that is kept back gets the same error as one that does not exist."""


@dataclass(frozen=True)
class Collection:
    """A paper as students browse it."""

    title: str
    questions: tuple[str, ...]


class Catalogue:
    """`schemes` and `levels` are what is on offer. `problems` say why a question failed to load."""

    def __init__(
        self,
        bank: Bank,
        schemes: Mapping[str, Scheme],
        papers: Mapping[str, Collection],
        problems: Sequence[Problem],
        title: str,
        levels: Levels,
    ) -> None:
        self.bank, self.schemes, self.papers = bank, schemes, papers
        self.problems, self.title, self.levels = problems, title, levels
        self._variants: OrderedDict[tuple[str, int], Exercise] = OrderedDict()
        self._problems: OrderedDict[tuple[str, int], Exercise] = OrderedDict()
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
                "level": self.bank.generator(id).loaded.code.level,
            }
            for id, scheme in self.schemes.items()
        ]

    @cached_property
    def families(self) -> list[dict[str, Any]]:
        """As `list --families --json` prints them, with only the levels on offer."""
        return [
            row | {"levels": levels}
            for row in family_listing()
            if (levels := [level for level in LEVELS if (row["id"], level) in self.levels])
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

    def offers(self, id: str) -> bool:
        found = None if id in self.bank.course.questions else member_of(id)
        return id in self.schemes or (found is not None and (found[0].id, found[1]) in self.levels)

    def require(self, id: str) -> None:
        if not self.offers(id):
            hint = did_you_mean(id[:80], self.schemes)
            raise NotOfferedError(f"There is no question '{id[:80]}' here.{hint}")

    def kept(self, id: str, seed: int) -> Exercise | None:
        """The variant, if it was used lately. This never waits for one to be drawn."""
        kept = self._variants if id in self.schemes else self._problems
        with self._lock:
            if (id, seed) in kept:
                kept.move_to_end((id, seed))
            return kept.get((id, seed))

    def exercise(self, id: str, seed: int) -> Exercise:
        self.require(id)
        if found := self.kept(id, seed):
            return found
        if id in self.schemes:
            bank, scheme = self.bank, self.schemes[id]
            kept, most = self._variants, MOST_VARIANTS_KEPT
        else:  # with a bank of its own, because a bank forgets nothing
            family, level, _ = id.split(".")
            bank, scheme = Bank(self.bank.course), self.levels[family, int(level)](id)
            kept, most = self._problems, MOST_PROBLEMS_KEPT
        found = Exercise(replace(bank.question(id, seed), scheme=scheme))
        with self._lock:
            kept[id, seed] = found
            if len(kept) > most:
                kept.popitem(last=False)
        return found


def open_catalogue(
    course: Path | str | None = None,
    questions: Iterable[str] = (),
    paper: Path | str | None = None,
) -> Catalogue:
    """Offer what the paper sets, or with no paper all that is built in, and any that are named."""
    path, found = find_paper(paper, course) if paper else (None, Course.find(course, Path.cwd()))
    named = list(questions)
    for id in named:
        if not found.has(id) and id not in FAMILIES:
            raise InputError(found.unknown(id))
    families = [id for id in FAMILIES if path is None or (id in named and not found.has(id))]
    levels: Levels = {(id, level): found.scheme for id in families for level in LEVELS}
    named = [id for id in named if found.has(id)]
    bank, problems = Bank(found), list[Problem]()
    schemes, title = {}, ""
    if path is None:
        named = [*(id for id in found.questions if id in named or not found.is_own(id)), *named]
    else:
        file = YamlFile.read(path)
        setting = read_paper(file)
        schemes, title = _as_set(bank, file, setting, problems), setting.title
        levels = {**levels, **_levels_set(found, file, setting)}
    for id in dict.fromkeys(named):
        with _noting(problems):
            schemes.setdefault(id, bank.generator(id).scheme)
    papers = {} if path else _ready_papers(schemes, problems)
    return Catalogue(bank, schemes, papers, problems, title, levels)


def exposed_questions(catalogue: Catalogue) -> list[Problem]:
    """A warning, if a sitting in the course folder has issued a question that is on offer."""
    folder = CourseFolder.at(catalogue.bank.course.folder or Path.cwd())
    found, listed_problems = [], [_substance(id) for id in catalogue.schemes]
    for name in sorted(folder.sittings()):
        issued = issued_questions(folder.root / name)
        if ids := [i for i in issued if catalogue.offers(i) or _substance(i) in listed_problems]:
            found.append(f"{listed(ids)} (sitting {name})")
    if not found:
        return []
    message = (
        f"The site offers questions that have been issued: {'; '.join(found)}. A student can try "
        "seeds until their own numbers appear, with the solution. If that work is not yet in, "
        "serve only other questions, with --paper."
    )
    return [Problem("", "", message)]


def _substance(id: str) -> object:
    """Two shape numbers may stand for one problem."""
    found = member_of(id)
    return (*found[:2], found[0].design(*found[1:])) if found else id


@contextmanager
def _noting(problems: list[Problem]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems.append(error.problem)


def _as_set(bank: Bank, file: YamlFile, paper: Paper, problems: list[Problem]) -> dict[str, Scheme]:
    """The paper's parts, marks and policy. Its seed and its choice of data are never looked at."""
    paper, schemes = with_shapes(file, paper, bank.course, "practice"), {}
    for index, setting in enumerate(paper.questions):
        with _noting(problems):
            bank.generator(setting.id)
            schemes[setting.id] = _scheme_set(bank.course, file, paper, index, setting.id)
    return schemes


def _levels_set(course: Course, file: YamlFile, paper: Paper) -> Levels:
    return {
        (kind[0].id, kind[1]): partial(_scheme_set, course, file, paper, index)
        for index, setting in enumerate(paper.questions)
        if (kind := family_set(setting, course))
    }


def _scheme_set(course: Course, file: YamlFile, paper: Paper, index: int, id: str) -> Scheme:
    graph, policy = course.load(id).graph, paper.marking.over(policy_of(course.policy_files))
    whole = Scheme(graph, read_rubric(course.rubric(id), graph, policy), paper.locale)
    return whole.only(items_set(file, paper, index, graph), paper.questions[index].marks)


def _ready_papers(offered: Mapping[str, Scheme], problems: list[Problem]) -> dict[str, Collection]:
    """The built-in papers alone: a course's own may be its next exam."""
    papers = {}
    for name, path in Course().papers.items():
        with _noting(problems):
            paper = read_paper(YamlFile.read(path))
            if ids := tuple(each.id for each in paper.questions if each.id in offered):
                papers[name] = Collection(paper.title, ids)
    return papers
