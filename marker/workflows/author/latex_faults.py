"""Finding the line of a YAML question whose LaTeX cannot be typeset."""

from marker.documents.render.html import mathml
from marker.documents.render.pdf import can_typeset
from marker.errors import InputError
from marker.questions.authoring.loaded import Source
from marker.questions.data_file.safety import texts_in
from marker.questions.graph.text import PLACEHOLDER, paragraphs
from marker.questions.yaml_file import YamlFile


def require_sound_latex(source: Source) -> None:
    file = YamlFile(source.name, source.text)
    for place, text in texts_in(file.data, ()):
        blocks = paragraphs(f"${text}$" if place[-1:] == ("symbol",) and text else text)
        for latex in (span.text for each in blocks for span in each if span.kind != "words"):
            if not _is_sound(PLACEHOLDER.sub("1", latex)):
                mend = "Check the spelling of each command, and its braces."
                raise file.error(place, f"${latex[:80]}$ cannot be typeset. {mend}")


def _is_sound(latex: str) -> bool:
    try:
        mathml(latex)
    except InputError:
        return False
    return can_typeset(latex)
