"""When a paper opens and is due, and what lateness costs."""

import math
import re
from datetime import UTC, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo, available_timezones

from marker.errors import did_you_mean

_PENALTY = re.compile(r"(\d+(?:\.\d+)?) ?%(?: (?:an?|per|each) (day|hour))?")
_PERIODS = {"day": timedelta(days=1), "hour": timedelta(hours=1)}
_EXAMPLE = "as 2027-03-01 17:00"


class Lateness(NamedTuple):
    """`share` of the paper's marks is taken off."""

    words: str
    share: float


class Schedule(NamedTuple):
    opens: datetime | None
    due: datetime | None
    zone: ZoneInfo
    late: str

    def deadline(self, extension: datetime | None = None) -> datetime | None:
        """The class's deadline may have been moved past an extension, or taken away."""
        return self.due and max(self.due, extension or self.due)

    def refusal(self, time: datetime, extension: datetime | None = None) -> str:
        """Why no answer can be saved at this time; or nothing."""
        if self.opens and time < self.opens:
            return f"This paper opens on {self.words(self.opens)}."
        due = self.deadline(extension)
        if due and time > due and self.late == "refuse":
            return f"The deadline was {self.words(due)}, so answers can no longer be changed."
        return ""

    def lateness(self, time: datetime, extension: datetime | None = None) -> Lateness | None:
        """Of work that was last changed at `time`. Part of a day counts as a day."""
        due = self.deadline(extension)
        if due is None or time <= due:
            return None
        rate, period = penalty(self.late)
        unit = period or "day"
        # On the wall clock, so that a day is still a day when the clocks change.
        on_the_clock = time.astimezone(self.zone) - due.astimezone(self.zone)
        count = max(1, math.ceil((on_the_clock if unit == "day" else time - due) / _PERIODS[unit]))
        share = min(1.0, rate * (count if period else 1))
        return Lateness(f"{count} {unit}{'s' * (count > 1)} late", share)

    def words(self, time: datetime) -> str:
        local = time.astimezone(self.zone)
        return f"{local:%A} {local.day} {local:%B %Y at %H:%M} ({self.zone.key})"


def penalty(late: str) -> tuple[float, str]:
    """The share of the marks that is lost, and for each "day" or "hour", or else once."""
    if late in ("refuse", "accept"):
        return 0.0, ""
    found = _PENALTY.fullmatch(late.strip())
    if found is None or float(found[1]) > 100:
        raise ValueError(f"write refuse, accept, or a penalty such as 5% a day, not '{late}'")
    return float(found[1]) / 100, found[2] or ""


def zone_named(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = did_you_mean(name, available_timezones()) or " Write it as Europe/London."
        raise ValueError(f"there is no time zone '{name}'.{hint}") from None


def moment(text: str, zone: ZoneInfo | None, is_deadline: bool = True) -> datetime:
    """In UTC. A deadline that is only a date is the end of that day."""
    try:
        time = datetime.fromisoformat(text.strip())
    except ValueError:
        raise ValueError(f"'{text}' is not a time. Write it {_EXAMPLE}") from None
    if is_deadline and len(text.strip()) <= len("2027-03-01"):
        time = time.replace(hour=23, minute=59, second=59)
    if time.tzinfo is not None:
        return time.astimezone(UTC)
    if zone is None:
        raise ValueError("a time needs its zone. Add a line such as 'timezone: Europe/London'")
    early, late = (time.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
    if early.utcoffset() != late.utcoffset():
        raise ValueError(f"the clocks change at {text} in {zone.key}. Choose another time")
    return early.astimezone(UTC)
