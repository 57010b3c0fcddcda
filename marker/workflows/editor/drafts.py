"""Questions that are being written, and saving them into the course's bank."""

import hashlib
import re
import secrets
import threading
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path, PurePosixPath
from textwrap import shorten
from unicodedata import normalize

from pydantic import BaseModel, Field, ValidationError

from marker.errors import InputError, printable
from marker.files import read_text, write_atomically
from marker.questions.course.folder import BUILT_IN, Course
from marker.questions.data_file.pictures import MOST_BYTES, picture_figure, read_picture
from marker.questions.graph.model import AuthorError
from marker.questions.yaml_file import YamlFile
from marker.sitting.outputs import file_stem
from marker.workflows.desk.folder import CourseFolder, OutsideError
from marker.workflows.editor.form import Form, Row, form_of
from marker.workflows.editor.writing import written

BANK, DRAFTS = "question_bank", ".drafts"
YAML_SUFFIXES = (".yaml", ".yml")
_ID = r"^[0-9a-f]{16}$"
_SPENT_AFTER = timedelta(days=7)
_LOCK = threading.Lock()


def _new_id() -> str:
    return secrets.token_hex(8)


class Draft(BaseModel):
    """`base` is the text that the form was filled from. `file` is empty until the first save.

    Each page that opens a draft is a new `writer`, which numbers its changes by `turn`, and
    `follows` the stamp of the draft that it opened.
    """

    id: str = Field(default_factory=_new_id, pattern=_ID)
    folder: str = BANK
    file: str = ""
    base: str = ""
    form: Form = Field(default_factory=Form)
    unsaved: bool = False
    writer: str = ""
    turn: int = 0
    follows: str = ""

    @property
    def stamp(self) -> str:
        return f"{self.writer}:{self.turn}"

    @property
    def question(self) -> str:
        return PurePosixPath(self.file).stem.replace("_", "-")

    @property
    def title(self) -> str:
        return self.form.boxes.get("title") or ""


class ChangedOnDiskError(InputError):
    """The file is no longer the one that the draft started from."""


class Drafts:
    def __init__(self, folder: CourseFolder) -> None:
        self.folder = folder

    @property
    def course(self) -> Course:
        return Course.find(self.folder.root)

    def get(self, id: str) -> Draft:
        try:
            return Draft.model_validate_json(self._path(id).read_bytes())
        except (FileNotFoundError, ValidationError):
            raise InputError("There is no such draft. Choose one on the Questions page.") from None

    def current(self, id: str) -> Draft:
        """A draft with nothing unsaved in it takes up any change to its file."""
        draft = self.get(id)
        if not draft.unsaved and self.is_stale(draft):
            file = YamlFile.read(self._file(draft.file))
            draft.base, draft.form = file.text, form_of(file)
        return draft

    def title_of(self, path: Path) -> str:
        with suppress(InputError):
            data = YamlFile.read(path).data
            if isinstance(data, dict) and isinstance(data.get("title"), str):
                return str(data["title"])
        return "Untitled"

    def unsaved(self) -> list[tuple[Draft, datetime]]:
        """The latest first. Old drafts with nothing unsaved in them are cleared away."""
        found = []
        for path in (self.folder.root / DRAFTS).glob("*.json"):
            with suppress(InputError):
                draft, time = self.get(path.stem), datetime.fromtimestamp(path.stat().st_mtime, UTC)
                if draft.unsaved:
                    found.append((draft, time))
                elif datetime.now(UTC) - time > _SPENT_AFTER:
                    self.discard(draft.id)
        return sorted(found, key=lambda pair: pair[1], reverse=True)

    def keep(self, draft: Draft) -> Draft:
        """If another page has changed this draft meanwhile, the two go on as separate drafts."""
        with _LOCK:
            with suppress(InputError):
                stored = self.get(draft.id)
                if stored.writer == draft.writer and stored.turn > draft.turn:
                    return stored
                if stored.writer != draft.writer and stored.stamp != draft.follows:
                    fork = hashlib.sha256(f"{draft.id}{draft.writer}".encode()).hexdigest()[:16]
                    draft = draft.model_copy(update={"id": fork})
            write_atomically(self._path(draft.id), draft.model_dump_json().encode())
        return draft

    def discard(self, id: str) -> None:
        self._path(id).unlink(missing_ok=True)

    def blank(self) -> Draft:
        return self.keep(Draft(form=Form(given=[Row(kind="range")], items=[Row(kind="number")])))

    def opened(self, id: str, resume: bool = True) -> Draft:
        """One of the course's own questions, with any typing that was left unsaved."""
        path = self._yaml_question(id)
        name = self.folder.name_of(path) if self.course.is_own(id) else id
        file = YamlFile.read(self._file(name))
        for draft, _ in self.unsaved() if resume else ():
            if draft.file == name:
                return draft
        folder = self.folder.name_of(path.parent)
        return self.keep(Draft(folder=folder, file=name, base=file.text, form=form_of(file)))

    def copied(self, id: str) -> Draft:
        course, path, draft = self.course, self._yaml_question(id), Draft(unsaved=True)
        draft.base = read_text(path)
        if course.is_own(id):  # beside the original, whose pictures it shares
            draft.folder = self.folder.name_of(path.parent)
        elif source := course.load(id).source:
            for name in source.pictures:
                kept = self.keep_picture(BANK, name, read_picture(name, path.parent, BUILT_IN))
                draft.base = draft.base.replace(name, kept)
        draft.form = form_of(YamlFile(str(path), draft.base))
        draft.form.boxes["title"] = f"{draft.title} (copy)"
        return self.keep(draft)

    def is_stale(self, draft: Draft) -> bool:
        """A file that has gone is not stale: saving puts it back."""
        if not draft.file or not (path := self._file(draft.file)).exists():
            return False
        return read_text(path) != draft.base

    def save(self, draft: Draft, as_new: bool = False) -> Draft:
        draft = self.keep(draft)
        text = written(draft.base, draft.form)
        with _LOCK:
            if not as_new and self.is_stale(draft):
                raise ChangedOnDiskError("has been changed outside this page.", draft.file)
            name = draft.file if draft.file and not as_new else self._unused_name(draft)
            path = self._file(name)
            if not path.exists() or text != draft.base:
                write_atomically(path, text.encode())
        saved = {"file": name, "base": text, "form": draft.form.as_saved(), "unsaved": False}
        return self.keep(draft.model_copy(update=saved))

    def beside(self, folder: str) -> Path:
        """The folder in the bank that a draft's file is, or will be, in."""
        return self.folder.inside(f"{folder}/question.yaml", BANK).parent

    def keep_picture(self, folder: str, name: str, content: bytes) -> str:
        """Its name from the question's file. No picture that a question uses is overwritten."""
        try:
            if len(content) > MOST_BYTES:
                raise AuthorError(f"it is over {MOST_BYTES // 10**6} MB. Save a smaller copy.")
            picture_figure(content, "A picture")
        except AuthorError as error:
            raise InputError(str(error), printable(name)) from None
        suffix = {b"\x89P": "png", b"\xff\xd8": "jpg"}.get(content[:2], "svg")
        stem = _slug(PurePosixPath(name).stem) or "picture"
        kept = f"pictures/{stem}-{hashlib.sha256(content).hexdigest()[:8]}.{suffix}"
        write_atomically(self.folder.inside(f"{folder}/{kept}", BANK), content)
        return kept

    def _path(self, id: str) -> Path:
        if not re.fullmatch(_ID, id):
            raise OutsideError(id)
        return self.folder.inside(f"{DRAFTS}/{id}.json", DRAFTS)

    def _file(self, name: str) -> Path:
        path = self.folder.inside(name, BANK)
        if path.suffix not in YAML_SUFFIXES:
            raise OutsideError(name)
        return path

    def _yaml_question(self, id: str) -> Path:
        course = self.course
        if id not in course.questions:
            raise InputError(course.unknown(printable(id)))
        if course.questions[id].suffix not in YAML_SUFFIXES:
            raise InputError(f"{id} is written in Python, so the editor cannot open it.")
        return course.questions[id]

    def _unused_name(self, draft: Draft) -> str:
        """Another question's id would hide that question, and a rubric's would mark this one."""
        course, stem = self.course, file_stem(_slug(draft.title) or "question")
        taken = {id.casefold() for id in (*course.questions, *course.rubrics)}
        ids = (stem if n == 1 else f"{stem}-{n}" for n in count(1))
        names = (f"{draft.folder}/{id}.yaml" for id in ids if id not in taken)
        return next(name for name in names if not self._file(name).exists())


def _slug(title: str) -> str:
    plain = normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    words = " ".join(word[:40] for word in re.findall(r"[a-z0-9]+", plain))
    return shorten(words, 40, placeholder="").replace(" ", "-")
