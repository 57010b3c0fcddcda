"""A QTI 1.2 package for Canvas.

A Canvas question holds one number with a tolerance, and a group picks single questions. So either
each variant is a quiz of its own, or each item is a group whose questions stand alone.
"""

import html
import io
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, tostring

from marker.documents.quizzes.pools import Pool, QuizPages, digest, nested, xml_file
from marker.documents.quizzes.qti_items import add_item, is_too_long_to_edit
from marker.documents.views.prose import View
from marker.questions.course.templates import Templates

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_MANIFEST = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
_SETTINGS = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


@dataclass(frozen=True)
class _Quiz:
    title: str
    section: Element

    @property
    def ident(self) -> str:
        return "m" + digest(self.title + tostring(self.section, "unicode"))


@dataclass(frozen=True)
class QtiPackage:
    """`too_long` labels the items that Canvas will import but will not let anyone edit."""

    data: bytes
    too_long: Sequence[str]


def qti_zip(
    title: str, instructions: str, pools: Sequence[Pool], templates: Templates, mixed: bool
) -> QtiPackage:
    """With `mixed`, one quiz that draws each item afresh; otherwise a quiz for each variant."""
    pages = QuizPages(templates, "%24IMS-CC-FILEBASE%24/images/")
    count = max(len(pool.variants) for pool in pools)
    if mixed:
        quizzes = [_Quiz(title, _grouped(pages, pools))]
    else:
        quizzes = [
            _Quiz(title + f", version {index + 1}" * (count > 1), _version(pages, pools, index))
            for index in range(count)
        ]
    marks = sum(pool.scheme.marks for pool in pools)
    files, idents = {}, [quiz.ident for quiz in quizzes]
    for ident, quiz in zip(idents, quizzes, strict=True):
        files[f"{ident}/{ident}.xml"] = xml_file(_assessment(quiz, ident))
        settings = _settings(quiz, ident, instructions, marks, assigned=len(quizzes) > 1)
        files[f"{ident}/assessment_meta.xml"] = xml_file(settings)
    files |= {f"images/{name}": png for name, png in pages.images.items()}
    files["imsmanifest.xml"] = xml_file(_manifest(idents, pages.images))
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    items = (item for quiz in quizzes for item in quiz.section.iter("item"))
    labels = (item.attrib["title"].partition(",")[0] for item in items if is_too_long_to_edit(item))
    return QtiPackage(stream.getvalue(), list(dict.fromkeys(labels)))


def _version(pages: QuizPages, pools: Sequence[Pool], index: int) -> Element:
    section = Element("section", ident="root_section")
    for pool in pools:
        view = pool.variants[index % len(pool.variants)]
        stems, solutions = _stems(view.sheet()["blocks"]), _solutions(view.solution()["blocks"])
        for count, (item, stem) in enumerate(stems.items()):
            add_item(
                section,
                pages,
                view,
                item,
                title=f"Q{pool.number}.{item}",
                heading=pool.title + ", continued" * (count > 0),
                stem=stem,
                solution=solutions[item],
            )
    return section


def _grouped(pages: QuizPages, pools: Sequence[Pool]) -> Element:
    section = Element("section", ident="root_section")
    for pool in pools:
        laid_out = [
            (view, _stems(view.sheet()["blocks"]), _solutions(view.solution()["blocks"]))
            for view in pool.variants
        ]
        items = list(pool.scheme.rules)
        for count, item in enumerate(items, start=1):
            label = f"Q{pool.number}.{item}"
            group = nested(section, "section", title=label)
            selection = nested(group, "selection_ordering/selection")
            nested(selection, "selection_number", "1")
            points = f"{pool.scheme.rules[item].marks:.7g}"
            nested(selection, "selection_extension/points_per_item", points)
            note = ". Start afresh: use only the data given here." * (count > 1)
            for number, (view, stems, solutions) in enumerate(laid_out, start=1):
                add_item(
                    group,
                    pages,
                    view,
                    item,
                    title=f"{label}, variant {number}",
                    heading=pool.title + note,
                    stem=_standing_alone(stems, item),
                    solution=solutions[item],
                    earlier=[solutions[each] for each in items[: count - 1]],
                )
    return section


def _stems(blocks: Sequence[View]) -> dict[str, list[View]]:
    """The sheet cut after each item. Whatever follows the last goes with it."""
    stems: dict[str, list[View]] = {}
    waiting: list[View] = []
    for block in blocks:
        waiting.append(block)
        if block["kind"] == "item":
            stems[block["id"]], waiting = waiting, []
    next(reversed(stems.values())).extend(waiting)
    return stems


def _standing_alone(stems: dict[str, list[View]], item: str) -> list[View]:
    """The sheet as far as the item, then any later data, tables and figures outside other parts."""
    blocks = [block for stem in stems.values() for block in stem]
    end = next(n for n, b in enumerate(blocks, start=1) if b["kind"] == "item" and b["id"] == item)
    shown, in_its_part = blocks[:end], True
    for block in blocks[end:]:
        in_its_part = in_its_part and not block["labels"]
        if block["kind"] != "item" and (in_its_part or block["depth"] == 0):
            shown.append(block)
    return shown


def _solutions(blocks: Sequence[View]) -> dict[str, list[View]]:
    """The working for each item, without the sheet's own words and figures that lead up to it."""
    found: dict[str, list[View]] = {}
    current: list[View] = []
    for block in blocks:
        if block["kind"] == "item":
            current = found[block["id"]] = [] if found else current
        is_working = block["kind"] in ("item", "step", "explanation")
        if is_working or (block["kind"] == "figure" and current):
            current.append(block | {"labels": []})
    return found


def _assessment(quiz: _Quiz, ident: str) -> Element:
    root = Element("questestinterop", xmlns=_QTI)
    nested(root, "assessment", ident=ident, title=quiz.title).append(quiz.section)
    unnamed = (each for each in quiz.section.iter() if each.tag in ("section", "item"))
    for count, element in enumerate(unnamed):
        element.attrib.setdefault("ident", f"{ident}_{count}")
    return root


def _settings(quiz: _Quiz, ident: str, instructions: str, marks: float, assigned: bool) -> Element:
    root = Element("quiz", identifier=ident, xmlns=_CANVAS)
    settings = {
        "title": quiz.title,
        "description": f"<p>{html.escape(instructions)}</p>" if instructions else "",
        "shuffle_answers": "false",
        "quiz_type": "assignment",
        "points_possible": f"{marks:.7g}",
        "available": "false",
        "only_visible_to_overrides": str(assigned).lower(),
    }
    for tag, text in settings.items():
        nested(root, tag, text)
    return root


def _manifest(idents: Sequence[str], images: Iterable[str]) -> Element:
    root = Element("manifest", identifier=f"{idents[0]}_manifest", xmlns=_MANIFEST)
    metadata = nested(root, "metadata")
    nested(metadata, "schema", "IMS Content")
    nested(metadata, "schemaversion", "1.1.3")
    nested(root, "organizations")
    resources = nested(root, "resources")

    def add(identifier: str, kind: str, path: str, **attributes: str) -> Element:
        resource = nested(resources, "resource", identifier=identifier, type=kind, **attributes)
        nested(resource, "file", href=path)
        return resource

    for ident in idents:
        quiz = add(ident, "imsqti_xmlv1p2", f"{ident}/{ident}.xml")
        nested(quiz, "dependency", identifierref=f"{ident}_settings")
        path = f"{ident}/assessment_meta.xml"
        add(f"{ident}_settings", _SETTINGS, path, href=path)
    for name in images:
        add(f"i{name.removesuffix('.png')}", "webcontent", f"images/{name}", href=f"images/{name}")
    return root
