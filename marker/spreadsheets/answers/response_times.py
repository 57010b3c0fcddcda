"""When each response to a form was sent, from timestamps that may put the day or month first."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from dateutil import parser

from marker.spreadsheets.tables.contents import SERIAL_DATE

# A timestamp read both ways: with the day first, and with the month first.
Times = tuple[datetime, datetime]
_Readings = tuple[datetime | None, datetime | None]

_LONGEST = 70
_SERIAL_EPOCH = datetime(1899, 12, 30)
_NO_DATE = datetime(1, 1, 1)
_FOREIGN_MONTHS = (
    "januar januari janvier janv enero ene gennaio janeiro",
    "februar februari février févr febrero febbraio fevereiro",
    "märz mars maart marts marzo março",
    "avril avr abril abr aprile",
    "mai maj mei mayo maggio maio",
    "juni juin junio giugno junho",
    "juli juillet juil julio luglio julho",
    "augusti augustus août agosto ago",
    "septembre septiembre settembre setembro",
    "oktober okt octobre octubre ottobre outubro",
    "novembre noviembre novembro",
    "dezember dez desember décembre déc diciembre dic dicembre dezembro",
)
# Spellings that dateutil would refuse or misread.
_RESPELLINGS = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\s+", " "),
        (r"(GMT|UTC) ?(?=[-+])", ""),  # it takes GMT+1 to be an hour behind, as POSIX does
        (r"(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]", r"\1-\2-\3 "),
        (r"^(\D*)(\d{1,4})\. ?(\d\d?)\. ?(\d{1,4})\.?", r"\1\2/\3/\4"),
        (r"(?<= )(\d\d?)\.(\d\d)\.(\d\d)\b", r"\1:\2:\3"),
        (r"(?<= )(\d\d?)\.(\d\d)\b", r"\1:\2"),
        (r"\b([ap])\. ?m\b\.?", r"\1m"),
        (r"(?:上午|午前|오전) ?([\d:]+)", r" \1 am"),
        (r"(?:下午|午後|오후) ?([\d:]+)", r" \1 pm"),
    )
]
_YEAR_FIRST = re.compile(r"\D*\d{4}")
_DAY_AND_MONTH = re.compile(r"(?<!\d)(\d\d?)([-/.])(\d\d?)\2\d")


class _Words(parser.parserinfo):  # type: ignore[misc]
    MONTHS = [  # noqa: RUF012
        (*english, *foreign.split())
        for english, foreign in zip(parser.parserinfo.MONTHS, _FOREIGN_MONTHS, strict=True)
    ]
    JUMP = [*parser.parserinfo.JUMP, "de", "à", "um", "uhr", "kl", "klo"]  # noqa: RUF012


_PARSER = parser.parser(_Words())


def _parsed(text: str, day_first: bool) -> datetime | None:
    """In universal time if an offset is given. A zone's name is ignored: many are ambiguous."""
    try:
        moment: datetime = _PARSER.parse(
            text, default=_NO_DATE, dayfirst=day_first, tzinfos=lambda _, offset: offset or 0
        )
        if moment.year == _NO_DATE.year:
            return None
        return moment.replace(tzinfo=None) - (moment.utcoffset() or timedelta())
    except (ValueError, ArithmeticError):
        return None


def _readings(text: str) -> _Readings:
    """With the day first, and with the month first."""
    if SERIAL_DATE.fullmatch(text):
        serial = _SERIAL_EPOCH + timedelta(seconds=round(float(text.replace(",", ".")) * 86400))
        return serial, serial
    if len(text) > _LONGEST or len(re.findall(r"\d+", text)) < 2:
        return None, None
    for pattern, replacement in _RESPELLINGS:
        text = pattern.sub(replacement, text)
    if _YEAR_FIRST.match(text):
        moment = _parsed(text, day_first=False)
        return moment, moment
    # dateutil swaps the day and month unasked when the order that it was given is impossible.
    found = _DAY_AND_MONTH.search(text)
    first, second = (int(found[1]), int(found[3])) if found else (1, 1)
    return (
        _parsed(text, day_first=True) if second <= 12 else None,
        _parsed(text, day_first=False) if first <= 12 else None,
    )


def _half_converted(readings: Mapping[str, _Readings]) -> bool:
    """Whether a spreadsheet that expects the other order made dates of only those that it could."""
    converted = [day for stamp, (day, _) in readings.items() if day and _YEAR_FIRST.match(stamp)]
    return bool(converted) and all(moment.day <= 12 for moment in converted)


def _either_way(day: datetime | None, month: datetime | None) -> Times | None:
    if day and month:
        return day, day.replace(day=day.month, month=day.day) if day.day <= 12 else day
    moment = day or month
    return (moment, moment) if moment else None


def read_times(stamps: Sequence[str]) -> list[Times | None]:
    """One column's times. A single date such as 13/01 settles the order for them all."""
    if not any(stamps):
        return [None] * len(stamps)
    readings = {stamp: _readings(stamp) for stamp in set(stamps)}
    pairs = [readings[stamp] for stamp in stamps]
    by_day, by_month = zip(*pairs, strict=True)
    only_by_day = any(day and not month for day, month in pairs)
    only_by_month = any(month and not day for day, month in pairs)
    if only_by_day != only_by_month:
        if _half_converted(readings):
            return [_either_way(day, month) for day, month in pairs]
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
