"""Typesetting a view with one of the Typst templates. Data go in as JSON, never as markup."""

import json
import re
import shutil
import tempfile
import threading
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from marker.documents.views.prose import View
from marker.errors import InputError
from marker.questions.course.templates import Templates

if TYPE_CHECKING:
    import typst

# The bundled fonts cover Latin, Greek, Cyrillic and mathematics.
_NOT_BUNDLED = re.compile("[^\x00-\u04ff\u1d00-\u2bff\U0001d400-\U0001d7ff]")
_STAND_INS = {",": "\ue000", ";": "\ue001"}


@lru_cache(maxsize=50_000)
def _typst_math(latex: str) -> str:
    import tylax

    # With its slashes, the converter runs a fraction into the command that follows it.
    options = tylax.L2TOptions(frac_to_slash=False)
    # A prime after a subscript would be set inside it.
    latex = re.sub(r"(_(?:\w|\{[^{}]*\}))('+)", r"\2\1", latex)
    # The converter drops a control space, and sets a raised ring too small for degrees.
    latex = latex.replace("\\ ", r"\;").replace(r"{}^\circ", "°")
    # It also leaves a comma bare, where Typst would take it to end an argument.
    latex = re.sub(r"(?<!\\)[,;]", lambda mark: _STAND_INS[mark[0]], latex)
    pieces = re.split(r'("[^"]*")', tylax.latex_to_typst(latex, options=options))
    for mark, stand_in in _STAND_INS.items():
        pieces = [p.replace(stand_in, mark if p[:1] == '"' else "\\" + mark) for p in pieces]
    return "".join(pieces)


def _converted(data: Any) -> Any:
    if isinstance(data, list):
        return [_converted(each) for each in data]
    if not isinstance(data, dict):
        return data
    if data.get("kind") in ("math", "display"):
        return {"kind": data["kind"], "text": _typst_math(data["text"])}
    return {
        key: [_typst_math(stage) for stage in value] if key == "stages" else _converted(value)
        for key, value in data.items()
    }


def typst_input(view: View) -> str:
    return json.dumps(_converted(view), ensure_ascii=False)


@cache
def fonts(system: bool) -> "typst.Fonts":
    import typst

    return typst.Fonts(include_system_fonts=system)


def _is_exotic(text: str) -> bool:
    return any(map(str.isalpha, _NOT_BUNDLED.findall(text)))


def fonts_for(text: str) -> "typst.Fonts":
    return fonts(_is_exotic(text))


def can_print(text: str) -> bool:
    """Whether some font on this machine has every letter of `text`."""
    if not _is_exotic(text):
        return True
    import typst

    try:  # an archival PDF refuses a missing glyph, where an ordinary one prints a box
        typst.compile(
            b"#sys.inputs.text",
            font_paths=fonts(True),
            sys_inputs={"text": text},
            pdf_standards=["a-2b"],
            timestamp=0,
        )
    except typst.TypstError:
        return False
    return True


def can_typeset(latex: str) -> bool:
    import typst

    page, inputs = b'#eval(sys.inputs.math, mode: "math")', {"math": _typst_math(latex)}
    try:
        typst.compile(page, font_paths=fonts(False), sys_inputs=inputs)
    except typst.TypstError:
        return False
    return True


def _merge(templates: Templates, root: Path) -> None:
    """Typst reads from one root, so the course's templates are laid over ours in `root`."""
    for folder in filter(Path.is_dir, reversed(templates.folders)):
        shutil.copytree(folder, root, dirs_exist_ok=True, copy_function=shutil.copyfile)
    for name in templates.aliases:
        stored = templates.stored_name(name)
        if name != stored and name.endswith(".typ"):
            # A copy would look for its pictures in the wrong folder, so this forwards instead.
            (root / name).write_text(f'#import "/{stored}": *\n#include "/{stored}"\n', "utf-8")


class Typesetter:
    """Safe to share between threads, in which Typst runs in parallel."""

    def __init__(self, templates: Templates) -> None:
        self._templates, self._root = templates, templates.folders[-1]
        if any(folder.is_dir() for folder in templates.folders[:-1]):
            self._merged = tempfile.TemporaryDirectory(prefix="marker-")
            self._root = Path(self._merged.name)
            _merge(templates, self._root)
        self._local = threading.local()

    def pdf(self, template: str, view: View) -> bytes:
        """This machine's own fonts are searched only for letters that the bundled ones lack."""
        import typst

        data = typst_input(view)
        exotic = _is_exotic(data)
        key = f"{template} {exotic}"
        try:
            if key not in vars(self._local):
                file = self._root / self._templates.stored_name(template)
                vars(self._local)[key] = typst.Compiler(
                    file, root=self._root, font_paths=fonts(exotic)
                )
            compiler = vars(self._local)[key]
            return bytes(compiler.compile(sys_inputs={"data": data}, timestamp=0))
        except typst.TypstError as error:
            path = self._templates.file(template)
            detail = getattr(error, "diagnostic", "") or str(error)
            raise InputError(
                f"could not be typeset. Mend the template, or the question's LaTeX.\n{detail}", path
            ) from None
