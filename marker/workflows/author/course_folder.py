"""`marker init` and `marker copy`: filling a course folder, and never overwriting a file in it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from marker.errors import InputError, did_you_mean
from marker.files import write_atomically
from marker.questions.course.folder import BUILT_IN, CONTENT_FOLDERS, Course
from marker.questions.data_file.reader import is_question
from marker.questions.families.catalogue import FAMILIES

SAMPLE = Path(__file__).resolve().parents[2] / "sample_course"


@dataclass(frozen=True)
class Placed:
    """A file of the course: newly `written`, or else kept as it was."""

    path: Path
    written: bool


def init(folder: Path) -> list[Placed]:
    _require_usable(folder)
    course = Course(folder)
    # The sample question has a further suffix, so that it is not taken for a module of ours.
    placed = [
        _place(source, Path(str(source.relative_to(SAMPLE)).removesuffix(".txt")), folder, course)
        for source in sorted(SAMPLE.rglob("*.*"), key=lambda path: (path.suffix == ".txt", path))
    ]
    for name in CONTENT_FOLDERS:
        (folder / name).mkdir(exist_ok=True)
    return placed


def copy(names: Sequence[str], folder: Path, rubric_only: bool = False) -> list[Placed]:
    """Built-in questions with their rubrics, ready papers or templates, by name."""
    if not folder.is_dir():
        raise InputError("is not a folder. Make a course with 'marker init'.", folder)
    _require_usable(folder)
    originals, course = _originals(rubric_only), Course(folder)
    for name in names:
        if name not in originals:
            if name in Course().questions:
                mend = f"Copy the whole question, with 'marker copy {name}'."
                raise InputError(f"{name} holds its own mark scheme. {mend}")
            if name.partition(".")[0] in FAMILIES:
                mend = "Set it by its id, or write a structure of your own in YAML."
                raise InputError(f"{name} is drawn by a family, and has no file to copy. {mend}")
            kinds = "rubric" if rubric_only else "question, ready paper or template"
            hint = did_you_mean(name, originals) or " 'marker list' shows the questions."
            raise InputError(f"there is no built-in {kinds} '{name}'.{hint}")
    sources = {relative: source for name in names for relative, source in originals[name].items()}
    placed = [_place(source, relative, folder, course) for relative, source in sources.items()]
    return placed + [each for name in names for each in _pictures(name, placed, folder, course)]


def _pictures(id: str, placed: Sequence[Placed], folder: Path, course: Course) -> Iterator[Placed]:
    """Those of a YAML question that has just been copied."""
    built_in = Course()
    path = built_in.questions.get(id)
    if path is None or Placed(folder / path.relative_to(BUILT_IN), True) not in placed:
        return
    source = built_in.load(id).source if path.suffix != ".py" else None
    for name in source.pictures if source else ():
        picture = (path.parent / name).resolve()
        yield _place(picture, picture.relative_to(BUILT_IN), folder, course)


def _require_usable(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError("is a file. Name a folder for the course.", folder)
    if folder.resolve() == BUILT_IN:
        raise InputError("holds Marker's built-in material. Name another folder.", BUILT_IN)


def _originals(rubric_only: bool) -> dict[str, dict[Path, Path]]:
    """For each name, its built-in files, by where each goes in a course."""
    built_in = Course()

    def in_place(path: Path) -> dict[Path, Path]:
        return {path.relative_to(BUILT_IN): path}

    found = {id: in_place(path) for id, path in built_in.rubrics.items()}
    if rubric_only:
        return found
    found |= {id: in_place(path) | found.get(id, {}) for id, path in built_in.questions.items()}
    papers = {id: in_place(path) for id, path in built_in.papers.items()}
    templates = {
        name: {Path("reports", name): built_in.templates.file(name)}
        for name in built_in.templates.names()
    }
    return papers | templates | found


def _place(source: Path, relative: Path, folder: Path, course: Course) -> Placed:
    target = folder / relative
    for existing in (target, *_namesakes(source, relative, folder, course)):
        if existing.exists() or existing.is_symlink():
            return Placed(existing, False)
    write_atomically(target, source.read_bytes())
    return Placed(target, True)


def _namesakes(source: Path, relative: Path, folder: Path, course: Course) -> Iterator[Path]:
    """The course's file of the same id, which may be in another subfolder or spelt otherwise."""
    index: Mapping[str, Path] = {}
    if relative.parts[0] == "reports":
        name = relative.relative_to("reports").as_posix()
        yield from (folder / "reports" / each for each in course.templates.aliases.get(name, ()))
    elif relative.parts[0] == "rubrics":
        index = course.rubrics
    elif relative.parts[0] == "question_bank" and relative.suffix in (".py", ".yaml", ".yml"):
        is_paper = relative.suffix != ".py" and not is_question(source)
        index = course.papers if is_paper else course.questions
    path = index.get(relative.stem.replace("_", "-"))
    if path is not None and path.is_relative_to(folder / relative.parts[0]):
        yield path
