"""When each response to a form was sent, from timestamps that may put the day or month first."""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

_STAMP = re.compile(
    r"(\d{1,4})[-/.] ?(\d\d?)[-/.] ?(\d{1,4})\.?"
    r"(?:[, T]+(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:\.\d+)?)?\s*(?:([ap])\.? ?m\.?)?)?"
    r"\s*(?:[a-z]{1,5})?\s*(?:([-+])(\d\d?)(?::?(\d\d))?)?",
    re.IGNORECASE,
)

# A timestamp read both ways: with the day first, and with the month first.
Times = tuple[datetime, datetime]


def _moment(text: str, day_first: bool) -> datetime | None:
    found = _STAMP.fullmatch(text)
    if not found:
        return None
    first, second, third, hour, minute, seconds = (int(part or 0) for part in found.groups()[:6])
    if len(found[1]) == 4:
        year, month, day = first, second, third
    else:
        year = third if third > 99 else 2000 + third
        day, month = (first, second) if day_first else (second, first)
    if found[7]:
        hour = hour % 12 + (12 if found[7].lower() == "p" else 0)
    offset = timedelta(hours=int(found[9] or 0), minutes=int(found[10] or 0))
    try:
        local = datetime(year, month, day, hour, minute, seconds)
        return local + offset if found[8] == "-" else local - offset
    except (ValueError, OverflowError):
        return None


def read_times(stamps: Sequence[str]) -> list[Times | None]:
    """One column's times. A single date such as 13/01 settles the order for them all."""
    if not any(stamps):
        return [None] * len(stamps)
    by_day = [_moment(stamp, day_first=True) for stamp in stamps]
    by_month = [_moment(stamp, day_first=False) for stamp in stamps]
    pairs = list(zip(by_day, by_month, strict=True))
    only_by_day = any(day and not month for day, month in pairs)
    only_by_month = any(month and not day for day, month in pairs)
    if only_by_day != only_by_month:
        return [(time, time) if time else None for time in (by_day if only_by_day else by_month)]
    either = [(day or month, month or day) for day, month in pairs]
    return [(day, month) if day and month else None for day, month in either]


def latest(times: Sequence[Times]) -> list[int]:
    """The position of the latest time. Several if they tie, or if day and month are unclear."""
    last_by_day, last_by_month = max(time[0] for time in times), max(time[1] for time in times)
    return [
        index
        for index, (by_day, by_month) in enumerate(times)
        if by_day == last_by_day or by_month == last_by_month
    ]
