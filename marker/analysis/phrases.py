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
    """As "2.3 (shear stress)"."""
    return f"{column.box} ({column.name})" if column.box else column.name
