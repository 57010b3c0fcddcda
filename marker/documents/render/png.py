"""Figures as small PNGs, for a program that cannot show SVG."""

import json
from collections.abc import Sequence
from io import BytesIO

from marker.documents.render.pdf import fonts_for

Sized = tuple[str, float]  # an SVG, and the width in points at which it is shown

_PAGES = b"""#set page(width: auto, height: auto, margin: 0pt, fill: white)
#for (svg, width) in json(bytes(sys.inputs.figures)) {
  page(image(bytes(svg), format: "svg", width: width * 1pt))
}"""
_DOTS_PER_INCH = 120
_LEVELS = 8  # enough to smooth a line, and a class's workbooks must fit in one zip
_LEVEL_OF = [round(grey * (_LEVELS - 1) / 255) for grey in range(256)]
_GREYS = [round(255 * level / (_LEVELS - 1)) for level in range(_LEVELS) for _ in "rgb"]
_MOST_KEPT = 1000

_kept: dict[Sized, tuple[bytes, float]] = {}  # students share many of their figures


def pngs(figures: Sequence[Sized]) -> dict[Sized, tuple[bytes, float]]:
    """Each figure's picture, and its height. One compile for all is far quicker than one each."""
    import typst

    found = {figure: kept for figure in figures if (kept := _kept.get(figure))}
    if new := [figure for figure in dict.fromkeys(figures) if figure not in found]:
        data = json.dumps(new, ensure_ascii=False)
        drawn = typst.compile(
            _PAGES,
            format="png",
            ppi=_DOTS_PER_INCH,
            sys_inputs={"figures": data},
            font_paths=fonts_for(data),
        )
        pages = drawn if isinstance(drawn, list) else [drawn]
        found |= {figure: _small(page, *figure) for figure, page in zip(new, pages, strict=True)}
    if len(_kept) > _MOST_KEPT:
        _kept.clear()
    _kept.update(found)
    return found


def _small(png: bytes, svg: str, width: float) -> tuple[bytes, float]:
    """A line drawing comes out in greys."""
    from PIL import Image

    image, stream = Image.open(BytesIO(png)), BytesIO()
    if "<image" in svg:  # an author's own picture, in which colour may matter
        small = image.convert("RGB").quantize(64)
    else:
        small = image.convert("L").point(_LEVEL_OF)
        small.putpalette(_GREYS)
    small.save(stream, "PNG")
    return stream.getvalue(), width * image.height / image.width
