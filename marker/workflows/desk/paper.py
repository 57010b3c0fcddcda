"""Putting a paper together at the desk: what there is to choose from, and its YAML file."""

import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from marker.documents.views.prose import View
from marker.errors import InputError, Problem
from marker.notation.quantities.rounding import plain_number
from marker.questions.course.folder import Course
from marker.questions.course.paper import items_set, read_paper
from marker.questions.course.shapes import with_shapes
from marker.questions.graph.model import Graph, PartPath, part_label
from marker.questions.yaml_file import YamlFile
from marker.sitting.database import FILE_NAME
from marker.workflows.author.bank import Bank
from marker.workflows.author.listing import listing
from marker.workflows.desk.folder import PAPERS, CourseFolder
from marker.workflows.issue.generate import Issue, generate
from marker.workflows.issue.revision import read_draft


class Shelf:
    """The bank, loaded again whenever one of its files has changed."""

    def __init__(self, folder: CourseFolder) -> None:
        self._folder = folder
        self._loaded: tuple[object, Bank] | None = None

    def bank(self) -> Bank:
        course = Course.find(self._folder.root)
        files = (*course.questions.values(), *course.rubrics.values())
        stamps = [(path, path.lstat().st_mtime_ns) for path in files]
        if self._loaded is None or self._loaded[0] != stamps:
            self._loaded = stamps, Bank(course)
        return self._loaded[1]

    def catalogue(self) -> tuple[list[View], list[View], list[Problem]]:
        """The questions, the papers to start from, and the fault in each question left out."""
        course = self.bank().course
        rows, problems = listing(course)
        questions = []
        for row in rows:
            try:
                questions.append(row | {"parts": _parts(course, row["id"])})
            except InputError as error:
                problems.append(error.problem)
        root, papers = self._folder.root, []
        own = [*sorted(root.glob("*.yaml")), *sorted(root.glob(f"{PAPERS}/*.yaml"))]
        for path in (*Course.find(root).papers.values(), *(p for p in own if p.resolve() == p)):
            with suppress(InputError):  # not every YAML file is a paper
                papers.append({"name": path.stem, "paper": _starting_point(course, path)})
        return questions, papers, problems

    def search(self, words: str) -> list[str]:
        """The ids of the questions that have every word."""
        return [row["id"] for row in listing(self.bank().course, search=words)[0]]

    def preview(self, id: str, seed: int | None, solved: bool) -> View:
        question = self.bank().question(id, seed)
        return question.solution() if solved else question.sheet()

    def marks(self, fields: Mapping[str, Any]) -> tuple[list[float], float]:
        """What each question of a paper carries, and what the paper is out of."""
        course = self.bank().course
        draft = read_draft(YamlFile("", paper_text(fields)), course)
        marks = [
            plain_number(course.scheme(id).only(question.items, question.marks).marks)
            for id, question in draft.questions.items()
        ]
        return marks, plain_number(sum(marks[: draft.paper.best]))


def _choosable(graph: Graph) -> list[PartPath]:
    """The smallest parts that can be set by themselves."""
    paths = list(dict.fromkeys(item.part for item in graph.items.values() if item.part))
    return [p for p in paths if not any(p[:n] in paths for n in range(1, len(p)))]


def _parts(course: Course, id: str) -> list[View]:
    scheme, parts = course.scheme(id), []
    for part in _choosable(scheme.graph):
        items = [item for item in scheme.graph.items.values() if item.part[: len(part)] == part]
        marks = sum(scheme.rules[item.id].marks for item in items)
        parts.append({"label": part_label(part), "marks": plain_number(marks)})
    return parts


def _starting_point(course: Course, path: Path) -> View:
    """A paper's fields, with its parts spelt as the catalogue spells them, and families drawn."""
    file = YamlFile.read(path)
    paper, questions = with_shapes(file, read_paper(file), course, secrets.token_hex()), []
    for index, setting in enumerate(paper.questions):
        chosen = []
        if setting.parts:
            graph = course.load(setting.id).graph
            asked = [graph.items[id].part for id in items_set(file, paper, index, graph)]
            parts = (p for p in _choosable(graph) if any(a[: len(p)] == p for a in asked))
            chosen = [part_label(part) for part in parts]
        questions.append({"id": setting.id, "parts": chosen, "marks": setting.marks})
    fields = {name: value for name, value in file.data.items() if name != "seed"}
    return fields | {"questions": questions, "original": paper.original, "written": paper.written}


def paper_text(fields: Mapping[str, Any]) -> str:
    """The paper as a person would write it, leaving out whatever is the default."""
    paper = _filled(fields)
    for name, default in (("original", False), ("written", True)):
        if paper.get(name) is default:
            del paper[name]
    questions = paper.pop("questions", None)
    if not questions or not isinstance(questions, list):
        raise InputError("The paper has no questions. Add one from the bank.")
    settings = [_filled(each) if isinstance(each, dict) else each for each in questions]
    paper["questions"] = [
        each["id"] if isinstance(each, dict) and each.keys() == {"id"} else each
        for each in settings
    ]
    return yaml.safe_dump(paper, sort_keys=False, allow_unicode=True)


def _filled(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value not in (None, "", [])}


def issue_paper(
    folder: CourseFolder, name: str, fields: Mapping[str, Any], **options: Any
) -> Issue:
    """Save the paper, and `generate` it with `options`. If no sitting is made, delete it again."""
    text, sitting = paper_text(fields), folder.sitting(name)
    path = folder.inside(f"{PAPERS}/{name}.yaml", PAPERS)
    path.parent.mkdir(exist_ok=True)
    with path.open("x", encoding="utf-8") as stream:
        stream.write(text)
    try:
        return generate(path, sitting, course=folder.root, **options)
    finally:
        if not (sitting / FILE_NAME).exists():
            path.unlink()
