"""What the exports to a learning platform's quizzes share: questions, and their HTML and images."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from markupsafe import Markup

from marker.documents.render.html import Pages
from marker.documents.render.pdf import fonts
from marker.documents.views.prose import View
from marker.documents.views.question import QuestionView, marks_text
from marker.questions.course.templates import Templates
from marker.questions.rubrics.scheme import Scheme

BY_HAND = ("expression", "written")  # the kinds of item that neither platform can mark


@dataclass(frozen=True)
class Pool:
    """One question of a paper, and the variants of it that a student may be given."""

    number: int
    variants: Sequence[QuestionView]

    @property
    def scheme(self) -> Scheme:
        return self.variants[0].scheme

    @property
    def title(self) -> str:
        return f"Q{self.number} {self.scheme.graph.title}"

    @property
    def by_hand(self) -> list[str]:
        items = self.scheme.graph.items
        return [item for item in self.scheme.rules if items[item].kind in BY_HAND]

    @property
    def automatic(self) -> dict[str, float]:
        """The marks of each item that a platform can mark."""
        rules = self.scheme.rules
        return {item: rules[item].marks for item in rules if item not in self.by_hand}


@dataclass(frozen=True)
class Fragment:
    """HTML, and the PNG files that it shows, by name."""

    html: str
    images: Mapping[str, bytes]


class QuizPages:
    """`prefix` is how the platform's HTML refers to a file that came with it."""

    def __init__(self, templates: Templates, prefix: str) -> None:
        self._macros, self._prefix = Pages(templates).macros("quiz.html"), prefix
        self.images: dict[str, bytes] = {}

    def fragment(
        self,
        blocks: Sequence[View],
        asked: Mapping[str, str] | None = None,
        power: int = 0,
        title: str = "",
    ) -> Fragment:
        """`asked` maps each item that is answered here to the markup of its gap, if any."""
        gaps = {item: Markup(gap) for item, gap in (asked or {}).items()}
        images: dict[str, bytes] = {}

        def illustrated(figure: View) -> View:
            # Named by content, so that no name tells which diagram is the right one.
            name = f"{digest(figure['svg'])}.png"
            if name not in self.images:
                self.images[name] = _png(figure["svg"])
            images[name] = self.images[name]
            return figure | {"address": self._prefix + name}

        shown = []
        for block in blocks:
            if block["kind"] == "item" and block["id"] in gaps:
                block = block | {"diagrams": [illustrated(each) for each in block["diagrams"]]}
            shown.append(illustrated(block) if block["kind"] == "figure" else block)
        html = str(self._macros.question(shown, gaps, power, title))
        return Fragment(" ".join(html.split()), images)

    def mistakes(self, known: Iterable[tuple[str, str]]) -> str:
        return str(self._macros.mistakes(known)).strip()


def _png(svg: str) -> bytes:
    """On white, to be clear under any theme. Finer images would strain an upload limit."""
    import typst

    page = b"""#set page(width: auto, height: auto, margin: 0pt, fill: white)
        #image(bytes(sys.inputs.svg), format: "svg")"""
    inputs = {"svg": svg}
    return bytes(
        typst.compile(page, format="png", ppi=144, font_paths=fonts(False), sys_inputs=inputs)
    )


def marks_phrase(marks: float) -> str:
    return f"{marks_text(marks)} mark{'s' * (marks_text(marks) != '1')}"


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:20]


def nested(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """New elements down `path`, as "name/text". The last has the text and the attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text
    parent.attrib.update(attributes)
    return parent


def xml_file(root: Element) -> bytes:
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, "unicode").encode()
