"""How much one link may send, and how often."""

import math
import time
from collections.abc import Callable
from typing import Literal, TypeAlias

from starlette.exceptions import HTTPException

from marker.spreadsheets.formats.sheet import MAX_CELL_LENGTH

UPLOAD_BYTES = 2 * 2**20
JSON_BYTES = 256 * 2**10
ANSWER_LENGTH = MAX_CELL_LENGTH
QUERY_LENGTH = 1000

Use: TypeAlias = Literal["save", "reading", "page", "file"]
# How many at once, and then how many a second.
RATES: dict[Use, tuple[int, float]] = {
    "save": (300, 5),
    "reading": (200, 5),
    "page": (120, 2),
    "file": (20, 0.1),
}


class Rates:
    """A bucket for each link and use. Only links that work have one, so they are few."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._buckets: dict[tuple[str, Use], tuple[float, float]] = {}

    def spend(self, token: str, use: Use) -> None:
        (most, rate), now = RATES[use], self._clock()
        left, then = self._buckets.get((token, use), (most, now))
        left = min(most, left + (now - then) * rate)
        if left < 1:
            wait = math.ceil((1 - left) / rate)
            message = f"This link is being used too quickly. Try again in {wait} s."
            raise HTTPException(429, message, {"retry-after": str(wait)})
        self._buckets[token, use] = left - 1, now
