"""An author's prose: words, $mathematics$, $$displayed mathematics$$ and [[placeholders]]."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from marker.notation.latex.plain_text import plain_math
from marker.questions.graph.model import AuthorError

PLACEHOLDER = re.compile(r"\[\[\s*(\w+)\s*([=:]?)\s*\]\]")  # L, L= or, with no unit, L:
_MATHEMATICS = re.compile(r"(?<!\\)(\$\$?)(.+?)(?<!\\)\1", re.DOTALL)


@dataclass(frozen=True)
class TextSpan:
    kind: Literal["words", "math", "display"]
    text: str


@lru_cache(maxsize=8192)
def paragraphs(text: str) -> tuple[tuple[TextSpan, ...], ...]:
    """The spans of each paragraph. Placeholders are left in them."""
    blocks = (" ".join(block.split()) for block in re.split(r"\n\s*\n", text))
    return tuple(_spans(block) for block in blocks if block)


def _spans(block: str) -> tuple[TextSpan, ...]:
    pieces = _MATHEMATICS.split(block)
    spans = []
    for index in range(0, len(pieces), 3):
        words, *mathematics = pieces[index : index + 3]
        if re.search(r"(?<!\\)\$", words):
            raise AuthorError(f"a $ is not closed in '{block[:60]}'. Write \\$ for a dollar sign.")
        if words:
            spans.append(TextSpan("words", words.replace(r"\$", "$")))
        if mathematics:
            mark, latex = mathematics
            braces = re.sub(r"\\.", "", latex)
            if braces.count("{") != braces.count("}"):
                raise AuthorError(f"the braces do not pair up in ${latex}$.")
            spans.append(TextSpan("display" if mark == "$$" else "math", latex.strip()))
    return tuple(spans)


@lru_cache(maxsize=8192)
def in_plain(text: str) -> str:
    """Text that has no placeholders, on one line and with its mathematics spelt out."""
    return " ".join(
        "".join(span.text if span.kind == "words" else plain_math(span.text) for span in paragraph)
        for paragraph in paragraphs(text)
    )


def mentioned(text: str) -> list[str]:
    return [match[1] for match in PLACEHOLDER.finditer(text)]
