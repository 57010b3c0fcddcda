"""In 2027 London's clocks go forward on 28 March at 01:00 UTC, and back on 31 October."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from marker.errors import InputError
from marker.questions.course.paper import read_paper
from marker.questions.course.schedule import Schedule, moment
from marker.questions.yaml_file import YamlFile

LONDON = ZoneInfo("Europe/London")


def utc(text):
    return datetime.fromisoformat(f"2027-{text}Z")


def schedule_of(lines):
    return read_paper(YamlFile("paper.yaml", f"questions: [span]\n{lines}")).schedule


@pytest.mark.parametrize(
    ("due", "zone", "expected"),
    [
        ("2027-03-01 17:00", "Europe/London", "03-01T17:00"),
        ("2027-06-01 17:00", "Europe/London", "06-01T16:00"),
        ("2027-06-01 17:00:30", "Asia/Kolkata", "06-01T11:30:30"),
        ("2027-06-01T17:00:00+02:00", "Europe/London", "06-01T15:00"),
        ("2027-06-01", "America/New_York", "06-02T03:59:59"),
    ],
)
def test_a_deadline_is_in_the_papers_zone(due, zone, expected):
    assert schedule_of(f"due: {due}\ntimezone: {zone}").due == utc(expected)


def test_a_date_alone_opens_as_the_day_begins():
    assert schedule_of("opens: 2027-06-01\ntimezone: Europe/London").opens == utc("05-31T23:00")


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ("due: 2027-03-01 17:00", "needs its zone"),
        ("timezone: Europe/Londn", "Europe/London"),
        ("due: 1/3/2027\ntimezone: UTC", "is not a time"),
        ("due: 2027-02-30\ntimezone: UTC", "2027-02-30"),
        ("due: 2027-03-28 01:30\ntimezone: Europe/London", "clocks change"),
        ("due: 2027-10-31 01:30\ntimezone: Europe/London", "clocks change"),
        ("opens: 2027-03-02\ndue: 2027-03-01\ntimezone: UTC", "due before it opens"),
        ("late: 5 marks a day", "5% a day"),
        ("late: 101%", "5% a day"),
    ],
)
def test_a_time_that_could_be_misread_is_refused(lines, said):
    with pytest.raises(InputError, match=said):
        schedule_of(lines)


@pytest.mark.parametrize(
    ("late", "due", "saved", "words", "share"),
    [
        ("5% a day", "03-01 17:00", "03-01T17:00:01", "1 day late", 0.05),
        ("5% a day", "03-01 17:00", "03-02T17:00", "1 day late", 0.05),
        ("5% a day", "03-01 17:00", "03-02T17:00:01", "2 days late", 0.1),
        ("40% per day", "03-01 17:00", "03-04T12:00", "3 days late", 1),
        ("2.5% an hour", "03-01 17:00", "03-01T18:01", "2 hours late", 0.05),
        ("10%", "03-01 17:00", "03-04T12:00", "3 days late", 0.1),
        ("accept", "03-01 17:00", "03-04T12:00", "3 days late", 0),
        ("5% a day", "03-27 17:00", "03-28T16:30", "2 days late", 0.1),  # 17:30, after 23.5 hours
        ("5% a day", "10-30 17:00", "10-31T16:30", "1 day late", 0.05),  # 16:30, after 24.5 hours
        ("1% an hour", "03-28 00:30", "03-28T01:20", "1 hour late", 0.01),  # 02:20 on the clock
    ],
)
def test_what_lateness_costs(late, due, saved, words, share):
    schedule = Schedule(None, moment(f"2027-{due}", LONDON), LONDON, late)
    assert schedule.lateness(utc(saved)) == (words, pytest.approx(share))
    assert schedule.refusal(utc(saved)) == ""


def test_the_deadline_itself_is_in_time_and_an_extension_replaces_it():
    schedule = schedule_of("due: 2027-06-01 17:00\ntimezone: Europe/London")
    due, after, extension = utc("06-01T16:00"), utc("06-01T16:00:01"), utc("06-03T16:00")
    assert (schedule.refusal(due), schedule.lateness(due)) == ("", None)
    assert "Tuesday 1 June 2027 at 17:00 (Europe/London)" in schedule.refusal(after)
    assert (schedule.refusal(after, extension), schedule.lateness(after, extension)) == ("", None)
    assert schedule.lateness(utc("06-04T09:00"), extension).words == "1 day late"
