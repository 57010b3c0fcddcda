"""Shares, counts of candidates and names of items, as an examiner writes them."""

import math
import re

from marker.analysis.cohort_table import Column
from marker.wording import counted


def per_cent(share: float) -> str:
    """Never 0 % or 100 % unless it is exactly that."""
    whole = math.floor(100 * share + 0.5 + 1e-9)
    return f"{min(99, max(1, whole)) if 1e-9 < share < 1 - 1e-9 else whole}\u00a0%"


def they(count: int, phrase: str, noun: str = "") -> str:
    """A count with an examiner's phrase, which is written to follow a plural."""
    if count == 1:
        phrase = re.sub(r"^were\b", "was", phrase)
    return f"{counted(count, noun) if noun else count} {phrase}"


def item_name(column: Column) -> str:
    """An item within its question: its part, with its id if the part has other items."""
    scheme = column.question.scheme
    alike = sum(scheme.graph.items[id].part == column.item.part for id in scheme.rules)
    if not column.part:
        return column.item.id
    return column.part if alike == 1 else f"{column.item.id} in {column.part}"
