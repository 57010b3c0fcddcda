"""The paper in force in a sitting, put together from what the sitting has stored."""

import os
from collections.abc import Callable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from marker.documents.render.pdf import can_print
from marker.documents.views.papers import Copy
from marker.documents.views.question import QuestionView
from marker.errors import InputError, did_you_mean, printable
from marker.marking.cohort import SetQuestion
from marker.marking.kept import Kept
from marker.questions.authoring.loaded import LoadedQuestion, Source
from marker.questions.course.folder import Course, is_course, policy_of
from marker.questions.course.paper import Paper, read_paper
from marker.questions.course.schedule import Lateness
from marker.questions.course.student import Student
from marker.questions.data_file.reader import load_source
from marker.questions.graph.model import Graph
from marker.questions.graph.state import CodeUnavailableError
from marker.questions.graph.storing import graph_from_json, graph_to_json, variant_from_json
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.policy import Policy
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile
from marker.sitting.outputs import digest
from marker.sitting.store import Store, StoredQuestion

if TYPE_CHECKING:
    from marker.marking.sketches.drawn_item import DrawnItem

Mode: TypeAlias = Literal["class", "copies", "key"]

SHARED = ""  # the holder of the variant for a key's students who have no data of their own


def remembered(path: Path | None, sitting: Path) -> list[str]:
    """A path as a sitting stores it: from the sitting, in case both move together, and in full."""
    if path is None:
        return []
    try:
        relative = Path(os.path.relpath(path.resolve(), sitting.resolve())).as_posix()
    except ValueError:  # on another drive
        return [str(path.resolve())]
    return [relative, str(path.resolve())]


@dataclass
class Exam:
    """A snapshot: make another after changing the stored paper, questions or variants."""

    store: Store
    named_course: Path | str | None = None

    def __getstate__(self) -> dict[str, object]:
        """In another process it has no store, and is given each holder's `texts`."""
        return {"settings": self.settings, "stored": self.stored, "course": self.course}

    @cached_property
    def settings(self) -> dict[str, Any]:
        return self.store.settings()

    @property
    def mode(self) -> Mode:
        mode: Mode = self.settings["mode"]
        return mode

    @property
    def versions(self) -> list[str]:
        return [str(n + 1) for n in range(self.settings.get("copies", 0))]

    @property
    def holders(self) -> list[Student]:
        """Those to whom variants are issued: the students, or the versions that stand for them."""
        return [Student(version) for version in self.versions] or self.store.students()

    def path(self, name: str) -> Path | None:
        """Where the paper, course, key or data file now is, if it can be found."""
        paths = [
            (self.store.folder / each).resolve() for each in self.settings.get(f"{name}_path", ())
        ]
        if name == "course":  # it is often "..", which exists wherever the sitting is moved to
            paths = [*filter(is_course, paths[:-1]), *paths[-1:]]
        return next((path for path in paths if path.exists()), None)

    @cached_property
    def course(self) -> Course:
        """A sitting issued with no course finds one made since, as to adapt a built-in rubric."""
        if self.settings.get("course_path"):
            return Course.find(self.named_course or self.path("course"))
        source = self.path("paper") or self.path("key")
        return Course.find(self.named_course, *([source.parent] if source else []), Path.cwd())

    @cached_property
    def paper(self) -> Paper:
        return read_paper(YamlFile(*self.settings["paper"]))

    @cached_property
    def policy_files(self) -> tuple[YamlFile, ...]:
        return tuple(YamlFile(*file) for file in self.settings["policies"])

    @cached_property
    def stored(self) -> list[StoredQuestion]:
        return [question for question in self.store.questions() if question.items]

    @cached_property
    def loaded_questions(self) -> dict[int, LoadedQuestion]:
        """The questions' files as they are today, where they can still be loaded.

        One that is data comes from the sitting's own copy, with the pictures that were issued.
        """
        loaded_questions = {}
        for question in self.stored if self.mode != "key" else ():
            with suppress(InputError):
                source = self.sources.get(question.id)
                loaded_questions[question.number] = (
                    load_source(question.id, source) if source else self.course.load(question.id)
                )
        return loaded_questions

    @cached_property
    def sources(self) -> dict[str, Source]:
        return {id: Source.from_data(each) for id, each in self.settings.get("sources", {}).items()}

    @cached_property
    def graphs(self) -> dict[int, Graph]:
        return {question.number: self._graph(question) for question in self.stored}

    @cached_property
    def calls(self) -> dict[str, float]:
        """What the steps written in Python have returned while marking, by their inputs."""
        return dict(self.settings.get("calls", {}))

    @cached_property
    def kept(self) -> dict[str, dict[str, Kept]]:
        """The results of an earlier release that still stand, by student and label."""
        kept = self.settings.get("kept", {}).items()
        return {id: {label: Kept(*each) for label, each in own.items()} for id, own in kept}

    @cached_property
    def late(self) -> dict[str, Lateness]:
        return {id: Lateness(*each) for id, each in self.settings.get("late", {}).items()}

    def _graph(self, question: StoredQuestion) -> Graph:
        loaded = self.loaded_questions.get(question.number)
        unchanged = loaded is not None and graph_to_json(loaded.graph) == question.graph
        graph = loaded.graph if loaded and unchanged else graph_from_json(question.graph)
        functions = {}
        for name, node in graph.nodes.items():
            if node.code:
                same = loaded and loaded.graph.nodes.get(name) == node
                live = loaded.graph.functions[name] if loaded and same else None
                functions[name] = partial(self._call, f"{question.number} {name}", live)
        return replace(graph, functions=functions) if functions else graph

    def _call(self, step: str, function: Callable[..., float] | None, *inputs: float) -> float:
        """Code cannot be stored, so its results are: a mark then outlives a change to it."""
        key = f"{step} {inputs!r}"
        if key not in self.calls:
            if function is None:
                raise CodeUnavailableError(step)
            self.calls[key] = function(*inputs)
        return self.calls[key]

    def whole(self, question: StoredQuestion, marking: Policy | None = None) -> Scheme:
        """All of a question under the stored rubric, with or without the paper's own policy."""
        graph, policy = self.graphs[question.number], policy_of(self.policy_files)
        rules = read_rubric(question.rubric, graph, marking.over(policy) if marking else policy)
        locale = self.paper.locale if marking else "en"
        return Scheme(graph, rules, locale, question.issued, keeps_labels=self.mode == "key")

    @cached_property
    def questions(self) -> list[SetQuestion]:
        return [
            SetQuestion(
                each.number,
                self.whole(each, self.paper.marking).only(each.items, each.marks),
                "" if self.mode == "key" else f"Q{each.number}.",
                partial(self._drawn_item, each),
            )
            for each in self.stored
        ]

    def _drawn_item(
        self, question: StoredQuestion, variant: Variant, item: str
    ) -> "DrawnItem | None":
        """None if the question has changed since issue, or a pad would hint at an answer."""
        from marker.workflows.practice.pad import pad_for  # slow to import

        loaded = self.loaded_questions.get(question.number)
        if loaded is None or graph_to_json(loaded.graph) != question.graph:
            return None
        scheme = self.questions[self.stored.index(question)].scheme
        pad = pad_for(QuestionView(scheme, variant, loaded), item)
        return pad.item if pad and pad.sized else None

    @cached_property
    def items(self) -> dict[str, tuple[SetQuestion, str]]:
        """The question and the item id of each label."""
        return {label: (q, item) for q in self.questions for item, label in q.labels.items()}

    def label(self, text: str) -> str:
        """The label that a person means, forgiving its case and a missing question number."""
        for spelt in (str, str.casefold):
            found = [
                label
                for label, (question, item) in self.items.items()
                if spelt(text.strip()) in (spelt(item), spelt(f"Q{question.number}.{item}"))
            ]
            if len(found) == 1:
                return found[0]
        hint = did_you_mean(text, self.items) or " The items are in results/answers.csv."
        raise InputError(f"there is no item '{printable(text)}' in this sitting.{hint}")

    @cached_property
    def _variant_texts(self) -> Mapping[tuple[str, int], str]:
        return self.store.variants()

    @cached_property
    def _holders(self) -> Set[str]:
        return self.store.holders(self.stored[0].number)

    def read_variants(self) -> None:
        """So that they can be had once the store is closed."""
        _ = self._variant_texts, self._holders

    def holder(self, student: str, version: str = "") -> str:
        """Whose variants a student has: their own, their version's, or the key's shared ones."""
        if self.mode == "copies":
            return version
        return student if student in self._holders else SHARED

    def texts(self, holder: str) -> list[str]:
        """A holder's variants, as they are stored."""
        return [self._variant_texts[holder, question.number] for question in self.stored]

    def texts_afresh(self, holder: str) -> list[str]:
        """As `texts`, which holds everyone's in memory. This needs the store to be open."""
        texts = self.store.variants_of(holder)
        return [texts[question.number] for question in self.stored]

    def variants_from(self, texts: Sequence[str], packed: bool = False) -> list[Variant]:
        pairs = zip(texts, self.questions, strict=True)
        return [variant_from_json(text, each.scheme.graph, packed) for text, each in pairs]

    def variants(self, holder: str) -> list[Variant]:
        return self.variants_from(self.texts(holder))

    def copy(self, who: str, variants: list[Variant], figures: bool = True) -> Copy:
        views = [
            QuestionView(
                question.scheme,
                variant,
                self.loaded_questions.get(question.number) if figures else None,
                None if self.mode == "key" else question.number,
            )
            for question, variant in zip(self.questions, variants, strict=True)
        ]
        return Copy(self.paper, who, views)

    def source(self, holder: str, *details: object) -> str:
        """A digest of all that one of a holder's documents is made from."""
        return digest(repr((self._common_source, self.texts(holder), details)).encode())

    @cached_property
    def _common_source(self) -> str:
        templates = self.course.templates.document_files()
        files = (
            *(each.path for each in self.loaded_questions.values() if not each.source),
            *templates,
        )
        contents = [digest(path.read_bytes()) for path in files if path.is_file()]
        stored = [(q.graph, q.rubric.text, q.items, q.marks) for q in self.stored]
        return digest(repr((self.paper, stored, contents, self.settings.get("sources"))).encode())


def addressed(student: Student, in_print: bool = True) -> str:
    """How a document names a student. A name that no font here can print gives way to the id."""
    if student.name and (not in_print or can_print(student.name)):
        return f"{student.name} ({student.id})"
    return student.id
