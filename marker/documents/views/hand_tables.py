"""A table whose columns are added up by hand, so that every cell has the same decimals."""

import math
from collections.abc import Sequence

from marker.questions.graph.text import PLACEHOLDER
from marker.questions.graph.variant import Variant

_FIGURES = 4  # of the largest cell
_SHARE_DECIMALS = 3


def in_multiples(rows: Sequence[Sequence[str]], unit: str, variant: Variant) -> list[list[str]]:
    """Each [[value:]] as a multiple of the node `unit`. A [[value]] is a share, with no unit."""
    values = variant.with_asides.values
    found = (PLACEHOLDER.fullmatch(cell) for row in rows for cell in row)
    largest = max((abs(values[m[1]] / values[unit]) for m in found if m and m[2]), default=0)
    decimals = max(0, _FIGURES - 1 - math.floor(math.log10(largest or 1)))

    def written(cell: str) -> str:
        if not (match := PLACEHOLDER.fullmatch(cell)):
            return cell
        size, places = (values[unit], decimals) if match[2] else (1, _SHARE_DECIMALS)
        number = round(values[match[1]] / size * (1 + 1e-12), places)  # a half goes up
        return f"${number:.{places}f}$" if number else "$0$"

    return [[written(cell) for cell in row] for row in rows]
