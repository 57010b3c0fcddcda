"""A lecturer's own picture as a figure. Whatever its format, only its pixels reach a page."""

import base64
import io
import math
import os
import re
import warnings
from collections import Counter
from functools import cache, lru_cache
from html import escape
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import TYPE_CHECKING
from xml.etree import ElementTree

from marker.questions.graph.model import AuthorError

if TYPE_CHECKING:
    from marker.drawing import Figure

MOST_BYTES = 10_000_000
_MOST_PIXELS = 40_000_000
_MOST_SHAPES = 50_000
_KEPT_PIXELS = 1600  # along the longer side
_ROOM = (340, 230)  # in points, unless a width is given
_HARMLESS_LINK = re.compile(r"#|data:image/(?:png|jpeg);base64,")
_TOO_MANY_PIXELS = "the picture has over 40 million pixels. Save a smaller copy."
_SAVE_AS_PNG = "Save it as a PNG picture."


def read_picture(name: str, beside: Path, within: Path) -> bytes:
    """The file that a question in the folder `beside` names. It must lie `within` the course."""
    is_absolute = PurePosixPath(name).is_absolute() or bool(PureWindowsPath(name).anchor)
    path = Path(os.path.realpath(beside / name.replace("\\", "/").replace("\0", "")))
    if is_absolute or not path.is_relative_to(within.resolve()):
        raise AuthorError(f"{name} is outside the course. Put the picture beside the question.")
    if not os.path.isfile(path):  # noqa: PTH113, as Path raises for too long a name
        raise AuthorError(f"there is no picture {name[:80]}. Put it beside the question's file.")
    if path.stat().st_size > MOST_BYTES:
        raise AuthorError(f"{name} is over {MOST_BYTES // 10**6} MB. Save a smaller copy.")
    return path.read_bytes()


def picture_figure(content: bytes, description: str, width: float | None = None) -> "Figure":
    from marker.drawing import Figure

    address, across, down = _pixels(content)
    width = round(width or across * min(0.75, _ROOM[0] / across, _ROOM[1] / down), 1)
    height, words = round(width * down / across, 1), " ".join(description.split())
    if not words:
        raise AuthorError("a picture needs a description, for those who cannot see it.")
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}"><title>{escape(words)}</title>'
        f'<image width="{width}" height="{height}" href="{address}"/></svg>'
    )
    return Figure(svg, words, width, height)


@lru_cache(maxsize=64)
def _pixels(content: bytes) -> tuple[str, int, int]:
    """The picture encoded afresh, which also drops where and when a photograph was taken."""
    from PIL import Image, ImageOps

    if re.match(rb"(?:\xef\xbb\xbf)?\s*<", content):
        content = _rendered(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            opened = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
        if opened.width * opened.height > _MOST_PIXELS:
            raise Image.DecompressionBombError
        upright = ImageOps.exif_transpose(opened)
        if upright.mode.startswith("I"):  # 16 bits of grey, which would be clipped to white
            upright = upright.point(lambda value: value / 257).convert("L")
        upright = upright.convert("RGBA")
    except Image.DecompressionBombError:
        raise AuthorError(_TOO_MANY_PIXELS) from None
    except (OSError, ValueError, SyntaxError):
        raise AuthorError(f"the picture is not a whole PNG, JPEG or SVG. {_SAVE_AS_PNG}") from None
    upright.thumbnail((_KEPT_PIXELS, _KEPT_PIXELS))
    page, kind, out = Image.new("RGB", upright.size, "white"), opened.format or "", io.BytesIO()
    page.paste(upright, mask=upright)
    kind = "PNG" if kind == "PNG" else "JPEG"
    page.save(out, kind, quality=88)
    return (
        f"data:image/{kind.lower()};base64,{base64.b64encode(out.getvalue()).decode()}",
        *page.size,
    )


def _rendered(svg: bytes) -> bytes:
    import typst

    _require_plain(svg)
    page = b"""#set page(width: auto, height: auto, margin: 0pt)
        #context {
          let picture = image.with(bytes(sys.inputs.svg), format: "svg")
          let size = measure(picture())
          picture(width: size.width * (400pt / calc.max(size.width, size.height)))
        }"""
    try:
        inputs = {"svg": svg.decode("utf-8-sig")}
        png = typst.compile(page, format="png", ppi=260, sys_inputs=inputs)
    except (typst.TypstError, UnicodeError):
        raise AuthorError(f"the SVG picture cannot be drawn. {_SAVE_AS_PNG}") from None
    assert isinstance(png, bytes)
    return png


def _area(address: str) -> float:
    """The pixels of a picture that an SVG holds, found without unpacking it."""
    from PIL import Image

    try:
        content = io.BytesIO(base64.b64decode(address.partition(",")[2]))
        with warnings.catch_warnings(action="ignore"):
            return math.prod(Image.open(content, formats=("PNG", "JPEG")).size)
    except Image.DecompressionBombError:
        return math.inf
    except (OSError, ValueError, SyntaxError):
        raise AuthorError(f"a picture inside the SVG cannot be read. {_SAVE_AS_PNG}") from None


def _require_plain(svg: bytes) -> None:
    if b"<!ENTITY" in svg or b"\0" in svg:
        raise AuthorError(f"the SVG picture defines entities. {_SAVE_AS_PNG}")
    try:
        root = ElementTree.fromstring(svg)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise AuthorError(f"the SVG picture cannot be read ({error}). {_SAVE_AS_PNG}") from None
    tags = Counter(each.tag.rpartition("}")[2] for each in root.iter())
    pairs = [(k.rpartition("}")[2], v, e) for e in root.iter() for k, v in e.attrib.items()]
    if tags["script"] or any(key.startswith("on") for key, _, _ in pairs):
        raise AuthorError(f"the SVG picture holds a script. {_SAVE_AS_PNG}")
    links = [value for key, value, e in pairs if key == "href" and not e.tag.endswith("}a")]
    if not all(_HARMLESS_LINK.match(link.strip()) for link in links) or re.search(
        rb"@import|url\(\s*(?![\s'\"]|&quot;|#|data:)|url\(\s*(?:['\"]|&quot;)(?!#|data:)", svg
    ):
        raise AuthorError(f"the SVG picture links to something outside it. {_SAVE_AS_PNG}")
    if sum(_area(link) for link in links if not link.strip().startswith("#")) > _MOST_PIXELS:
        raise AuthorError(_TOO_MANY_PIXELS)
    by_id = {each.get("id"): each for each in root.iter()}

    @cache
    def shapes(element: ElementTree.Element) -> int:
        used = re.findall(
            r"(?:^|url\(['\"]?)#([^)'\"\n]+)", "\n".join(element.attrib.values()), re.M
        )
        return 1 + sum(map(shapes, (*element, *(by_id[id] for id in used if id in by_id))))

    try:
        is_huge = shapes(root) > _MOST_SHAPES or sum(tags[t] for t in tags if t[:2] == "fe") > 50
    except RecursionError:
        is_huge = True
    if is_huge:
        raise AuthorError(f"the SVG picture is too intricate. {_SAVE_AS_PNG}")
