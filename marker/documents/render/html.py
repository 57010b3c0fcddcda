"""Rendering a view with one of the HTML templates. Everything is escaped unless made here."""

import base64
import re
from functools import lru_cache
from typing import Any

import jinja2
from markupsafe import Markup

from marker.errors import InputError
from marker.questions.course.templates import Templates


@lru_cache(maxsize=50_000)
def mathml(latex: str, display: bool = False) -> Markup:
    """`latex` is an author's, or was printed from a formula tree: never a student's own text."""
    from xml.etree.ElementTree import tostring

    from latex2mathml.converter import convert_to_element

    latex = latex.replace("{aligned}", "{align*}")
    latex = re.sub(r"\\mathrm\{([A-Za-z])\}", r"\\mathrm{{}\1}", latex)  # or one letter is italic
    try:
        element = convert_to_element(latex, display="block" if display else "inline")
    except Exception:  # the converter's errors share no narrower class
        raise InputError(f"${latex[:80]}$ cannot be typeset. Mend the question's LaTeX.") from None
    for row in element.iter():
        tall = any(each.tag in ("mfrac", "msqrt", "mtable") for each in row.iter())
        for operator in row.findall("mo"):
            if operator.text in ("/", "&#x0002F;"):
                operator.attrib.update(lspace="0", rspace="0")
            elif operator.get("fence") == "true" and not tall:
                operator.set("stretchy", "false")
    # The converter leaves character references in its text, which are then escaped once more.
    return Markup(re.sub(r"&amp;(#x[0-9A-Fa-f]+;)", r"&\1", tostring(element, encoding="unicode")))


class _Loader(jinja2.FileSystemLoader):
    def __init__(self, templates: Templates) -> None:
        super().__init__(templates.folders)
        self._templates = templates

    def get_source(self, environment: jinja2.Environment, template: str) -> Any:
        return super().get_source(environment, self._templates.stored_name(template))


class Pages:
    def __init__(self, templates: Templates) -> None:
        self.templates = templates
        self._environment = jinja2.Environment(
            loader=_Loader(templates),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._environment.filters |= {"mathml": mathml, "svg": Markup}
        self._environment.globals["embedded"] = lru_cache(self._embedded)

    def _embedded(self, name: str) -> str:
        """A file in base 64, for a page that must stand alone."""
        return base64.b64encode(self.templates.file(name).read_bytes()).decode()

    def macros(self, template: str) -> Any:
        return self._environment.get_template(template).module

    def html(self, template: str, /, **view: Any) -> str:
        try:
            return self._environment.get_template(template).render(view)
        except jinja2.TemplateError as error:
            line = getattr(error, "lineno", None)
            file = getattr(error, "filename", None) or template
            raise InputError(
                f"{error}. Mend the template.", file, f"line {line}" if line else ""
            ) from None
