"""Finding questions, rubrics, papers and templates: a course's own first, then the built-in."""

import sys
import types
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path

from marker.errors import InputError, did_you_mean
from marker.files import read_text
from marker.questions.authoring.builder import Question
from marker.questions.authoring.loaded import LoadedQuestion, errors_located_in
from marker.questions.authoring.source import run_source
from marker.questions.course.templates import Templates
from marker.questions.data_file.reader import is_question, load_file
from marker.questions.families.catalogue import FAMILIES, Family, known_families, member_of
from marker.questions.graph.model import AuthorError
from marker.questions.rubrics.derived import laid_over
from marker.questions.rubrics.policy import Policy, read_policy
from marker.questions.rubrics.rubric import read_rubric
from marker.questions.rubrics.scheme import Scheme
from marker.questions.yaml_file import YamlFile

CONTENT_FOLDERS = ("question_bank", "rubrics", "reports")

_PACKAGE = Path(__file__).resolve().parents[2]
# A wheel holds the content folders inside the package; a checkout holds them beside it.
BUILT_IN = _PACKAGE if (_PACKAGE / "question_bank").is_dir() else _PACKAGE.parent


def is_course(folder: Path) -> bool:
    return folder.resolve() != BUILT_IN and any((folder / n).is_dir() for n in CONTENT_FOLDERS)


@dataclass(frozen=True)
class Course:
    """With no `folder`, the built-in material alone."""

    folder: Path | None = None
    _loaded: dict[str, LoadedQuestion] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def find(cls, named: Path | str | None, *beside: Path) -> "Course":
        """The folder that was named; or else the first of `beside` that is a course."""
        if named is not None:
            if not Path(named).is_dir():
                raise InputError("is not a folder. Make a course with 'marker init'.", named)
            return cls(None if Path(named).resolve() == BUILT_IN else Path(named).resolve())
        return cls(next((folder.resolve() for folder in beside if is_course(folder)), None))

    def __reduce__(self) -> tuple[type["Course"], tuple[Path | None]]:
        return Course, (self.folder,)

    @property
    def roots(self) -> tuple[Path, ...]:
        return (BUILT_IN,) if self.folder is None else (self.folder, BUILT_IN)

    @cached_property
    def templates(self) -> Templates:
        return Templates(tuple(root / "reports" for root in self.roots))

    def _index(
        self, folder: str, *patterns: str, wanted: Callable[[Path], bool] = Path.is_file
    ) -> dict[str, Path]:
        found: dict[str, Path] = {}
        for root in reversed(self.roots):
            own: dict[str, Path] = {}
            paths = (path for pattern in patterns for path in (root / folder).rglob(pattern))
            for path in sorted(p for p in paths if not p.name.startswith(("_", ".")) and wanted(p)):
                id = path.stem.replace("_", "-")
                if id in own:
                    raise InputError(f"has the same id as {own[id]}. Rename one of them.", path)
                own[id] = path
            found |= own
        return dict(sorted(found.items()))

    @cached_property
    def questions(self) -> dict[str, Path]:
        """Each question's file. Its name is the id, with underscores for hyphens."""
        return self._index("question_bank", "*.py", "*.yaml", "*.yml", wanted=_is_question)

    @cached_property
    def rubrics(self) -> dict[str, Path]:
        return self._index("rubrics", "*.yaml", "*.yml")

    @cached_property
    def papers(self) -> dict[str, Path]:
        return self._index("question_bank/papers", "*.yaml", "*.yml")

    def has(self, id: str) -> bool:
        """Whether it is a question's file, or a family's problem such as `reactions.1.5`."""
        return id in self.questions or member_of(id) is not None

    def is_own(self, id: str) -> bool:
        return (
            self.folder is not None
            and id in self.questions
            and self.questions[id].is_relative_to(self.folder / "question_bank")
        )

    def unknown(self, id: str) -> str:
        if (family := id.partition(".")[0]) in FAMILIES:
            return f"{family} is a family. Add a level from 1 to 3 and a shape, as {family}.2.17."
        hint = did_you_mean(id, (*self.questions, *FAMILIES)) or " 'marker list' shows them all."
        return f"there is no question '{id}'.{hint}"

    def load(self, id: str) -> LoadedQuestion:
        if id not in self.questions and (found := member_of(id)):
            return _problem(*found)
        if id not in self._loaded:
            if id not in self.questions:
                raise InputError(self.unknown(id))
            path = self.questions[id]
            root = self.roots[0 if self.is_own(id) else -1]
            self._loaded[id] = (
                _load(id, path) if path.suffix == ".py" else load_file(id, path, root)
            )
        return self._loaded[id]

    def rubric(self, id: str) -> YamlFile:
        """A YAML question holds its own, which a file in the course's `rubrics` may replace."""
        is_replaced = id in self.rubrics and self.rubrics[id].is_relative_to(
            self.roots[0] / "rubrics"
        )
        if not is_replaced and (own := self.load(id).rubric):
            return own
        if derived := self.load(id).code.rubric:
            blank = YamlFile(str(self.load(id).path), "")
            return laid_over(
                derived, YamlFile.read(self.rubrics[id]) if id in self.rubrics else blank
            )
        if id not in self.rubrics:
            message = f"has no mark scheme. Write it in rubrics/{id}.yaml."
            raise InputError(message, self.questions[id])
        return YamlFile.read(self.rubrics[id])

    @cached_property
    def policy_files(self) -> tuple[YamlFile, ...]:
        paths = (root / "rubrics" / "policy.yaml" for root in self.roots)
        return tuple(YamlFile.read(path) for path in paths if path.is_file())

    def scheme(self, id: str) -> Scheme:
        """The whole question under the default policy, as it is drawn, shown and practised."""
        graph = self.load(id).graph
        return Scheme(graph, read_rubric(self.rubric(id), graph, policy_of(self.policy_files)))


def policy_of(files: tuple[YamlFile, ...]) -> Policy:
    """Earlier files win."""
    policy = Policy()
    for file in reversed(files):
        policy = read_policy(file).over(policy)
    return policy


@lru_cache(maxsize=128)  # there is no end to them, so a course cannot keep each one
def _problem(family: Family, level: int, shape: int) -> LoadedQuestion:
    return family.load(level, shape)


def _is_question(path: Path) -> bool:
    return path.is_file() and (path.suffix == ".py" or is_question(path))


def _load(id: str, path: Path) -> LoadedQuestion:
    module = types.ModuleType(f"marker_question_{id.replace('-', '_')}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # dataclasses look their module up here
    with errors_located_in(path):
        run_source(read_text(path), path, module.__dict__)
        question = getattr(module, "question", None)
        if not isinstance(question, Question):
            raise AuthorError('defines no question. Begin with question = Question("A title").')
        loaded = question.build(id, path)
        known_families(loaded.code.after)
        return loaded
