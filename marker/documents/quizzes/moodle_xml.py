"""Moodle XML: a category for each question, and in it one cloze question for each variant."""

import base64
import html
import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from xml.etree.ElementTree import Element

from marker.documents.quizzes.foreseen_answers import Band, bands, options
from marker.documents.quizzes.pools import Fragment, Pool, QuizPages, marks_phrase, nested, xml_file
from marker.documents.views.question import QuestionView
from marker.questions.course.templates import Templates

_FIGURES = 9


def moodle_xml(title: str, pools: Sequence[Pool], templates: Templates) -> bytes:
    """A cloze question has no place for a formula or prose. One with nothing else is an essay."""
    pages, quiz = QuizPages(templates, "@@PLUGINFILE@@/"), Element("quiz")
    for pool in pools:
        names = (title, f"{pool.title} ({marks_phrase(moodle_marks(pool))})")
        path = "/".join(name.replace("/", "∕") for name in names)  # a slash would begin another
        nested(nested(quiz, "question", type="category"), "category/text", f"$course$/{path}")
        for count, view in enumerate(pool.variants, start=1):
            question = nested(quiz, "question", type="cloze" if pool.automatic else "essay")
            nested(question, "name/text", f"{pool.title}, variant {count}")
            asked = _gaps(view, pool.automatic) or dict.fromkeys(pool.by_hand, "")
            _add_html(question, "questiontext", pages.fragment(view.sheet()["blocks"], asked))
            _add_html(question, "generalfeedback", pages.fragment(view.solution()["blocks"]))
            if not pool.automatic:
                nested(question, "defaultgrade", f"{pool.scheme.marks:.7g}")
                nested(question, "responseformat", "editor")
    return xml_file(quiz)


def moodle_marks(pool: Pool) -> float:
    return sum(pool.automatic.values()) or pool.scheme.marks


def _add_html(question: Element, tag: str, fragment: Fragment) -> None:
    element = nested(question, tag, format="html")
    nested(element, "text", fragment.html)
    for name, png in fragment.images.items():
        nested(element, "file", base64.b64encode(png).decode(), name=name, encoding="base64")


def _gaps(view: QuestionView, marks: Mapping[str, float]) -> dict[str, str]:
    scheme, variant, gaps = view.scheme, view.variant, {}
    for item, weight in _weights(marks).items():
        if variant.choices(item):
            kind = "MULTICHOICE_V"
            answers = [
                _alternative(each.share, _escaped(each.text), each.feedback)
                for each in options(scheme, variant, item)
            ]
        else:
            kind = "NUMERICAL"
            answers = [
                _alternative(band.share, _number(band), band.feedback)
                for band in bands(scheme, variant, item)
            ]
        gaps[item] = f"{{{weight}:{kind}:{'~'.join(answers)}}}"
    return gaps


def _weights(marks: Mapping[str, float]) -> dict[str, int]:
    """A gap's weight must be whole: the marks themselves, or whole numbers in their proportions."""
    if all(math.isclose(each, round(each)) for each in marks.values()):
        return {item: round(each) for item, each in marks.items()}
    least = min(marks.values())
    ratios = {item: Fraction(each / least).limit_denominator(200) for item, each in marks.items()}
    scale = math.lcm(*(ratio.denominator for ratio in ratios.values()))
    return {item: int(ratio * scale) for item, ratio in ratios.items()}


def _number(band: Band) -> str:
    """The allowance grows by what is lost in rounding, so that the limit itself stays inside."""
    value = f"{band.value + 0.0:.{_FIGURES}g}"
    allowance = (band.allowance + abs(float(value) - band.value)) * (1 + 1e-7)
    return f"{value}:{allowance:.{_FIGURES}g}"


def _alternative(share: float, answer: str, feedback: str) -> str:
    credit = "=" if share == 1 else f"%{round(100 * share, 4):g}%"
    return f"{credit}{answer}#{_escaped(feedback)}"


def _escaped(text: str) -> str:
    """Moodle decodes entities once as it imports a gap, and shows what is left as HTML."""
    text = html.escape(html.escape(text, quote=False), quote=False)
    text = text.replace("\\", "&bsol;").replace("~", "∼")  # it has no escape for these
    return text.replace("}", r"\}").replace("#", r"\#")
