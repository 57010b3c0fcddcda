"""Several PDFs as one."""

from collections.abc import Iterable
from io import BytesIO


def bound(documents: Iterable[bytes], double_sided: bool) -> bytes:
    """With `double_sided`, each starts on a fresh leaf."""
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    for document in documents:
        for page in PdfReader(BytesIO(document)).pages:
            writer.add_page(page)
        if double_sided and len(writer.pages) % 2:
            writer.add_blank_page()
    stream = BytesIO()
    writer.write(stream)
    return stream.getvalue()
