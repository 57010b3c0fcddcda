"""Whether a fit may be luck. Each further value that is tried is a further way to fit by chance."""

import math
from collections.abc import Iterable

# Beyond these a mark is only proposed. Both go by how many of the student's earlier answers to the
# question nothing explains, since each makes it likelier that this one is a guess too.
_MOST_CHANCE = (0.008, 0.006, 0.002)
_SHARE_OF_TOLERANCE = (1, 0.5, 0.15)
TOO_LUCKY = 6  # times the most chance allowed: such a fit is not even worth a person's time
_SPREAD = 3  # a guess is taken to be as likely anywhere within this factor


def gap(value: float, candidate: float) -> float:
    return abs(value / candidate - 1) if candidate and math.isfinite(candidate) else math.inf


def share_of_tolerance(guesses: int) -> float:
    """How closely a follow-through or a known mistake must fit to be believed without a person."""
    return _SHARE_OF_TOLERANCE[min(guesses, 2)]


def luck(value: float, fitted: float, candidates: Iterable[float], guesses: int) -> float:
    """The chance that a guess comes this near to some candidate, over the most that is allowed."""
    rivals = {
        round(math.log(each / value), 3)
        for each in candidates
        if value and 1 / _SPREAD <= each / value <= _SPREAD
    }
    return len(rivals) * gap(value, fitted) / math.log(_SPREAD) / _MOST_CHANCE[min(guesses, 2)]
