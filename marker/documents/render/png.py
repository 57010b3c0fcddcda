"""A figure as a small PNG, for a program that cannot show SVG."""

from io import BytesIO

from marker.documents.render.pdf import fonts_for

_PAGE = b"""#set page(width: auto, height: auto, margin: 0pt, fill: white)
#image(bytes(sys.inputs.svg), format: "svg", width: float(sys.inputs.width) * 1pt)"""
_DOTS_PER_INCH = 120
_LEVELS = 8  # enough to smooth a line, and a class's workbooks must fit in one zip
_GREYS = [round(255 * level / (_LEVELS - 1)) for level in range(_LEVELS) for _ in "rgb"]


def png(svg: str, width: float) -> tuple[bytes, float]:
    """The figure at `width` points, and its height. A line drawing comes out in greys."""
    import typst
    from PIL import Image

    inputs = {"svg": svg, "width": str(width)}
    drawn = typst.compile(
        _PAGE, format="png", ppi=_DOTS_PER_INCH, sys_inputs=inputs, font_paths=fonts_for(svg)
    )
    assert isinstance(drawn, bytes)
    image, stream = Image.open(BytesIO(drawn)), BytesIO()
    if "<image" in svg:  # an author's own picture, in which colour may matter
        small = image.convert("RGB").quantize(64)
    else:
        small = image.convert("L").point([round(v * (_LEVELS - 1) / 255) for v in range(256)])
        small.putpalette(_GREYS)
    small.save(stream, "PNG")
    return stream.getvalue(), width * image.height / image.width
