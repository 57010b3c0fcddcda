from datetime import datetime

import pytest

from marker.spreadsheets.answers.response_times import latest, read_times
from marker.spreadsheets.tables.contents import is_time

SPELLINGS = [
    "14 March 2026 13:05",
    "Saturday, 14 March 2026, 1:05 PM",
    "14 March 2026  1:05 PM",
    "March 14th, 2026 at 1:05pm",
    "14-Mar-2026 13:05",
    "14. März 2026 13:05",
    "14 de marzo de 2026 13:05",
    "14 mars 2026 à 13:05",
    "14.3.2026 klo 13.05.00",
    "14.03.26 13:05",
    "14. 3. 2026 13:05:00",
    "14/03/2026 1:05:00 p. m.",
    "3/14/26 13:05",
    "2026-03-14T13:05:00Z",
    "2026-03-14 08:05:00 -0500",
    "2026-03-14 13:05:00 CET",
    "2026/03/14 2:05:00 PM GMT+1",
    "2026/03/14 6:35:00 PM GMT+5:30",
    "2026/03/14 下午 1:05:00",
    "2026. 3. 14 오후 1:05:00",
    "2026年3月14日 13:05",
]


@pytest.mark.parametrize("stamp", SPELLINGS)
def test_spellings_of_one_moment(stamp):
    moment = datetime(2026, 3, 14, 13, 5)
    assert read_times([stamp]) == [(moment, moment)]
    assert is_time(stamp)


@pytest.mark.parametrize("stamp", ["45292.75", "45292,75", "2024-01-01 18:00"])
def test_serial_numbers(stamp):
    moment = datetime(2024, 1, 1, 18)  # a spreadsheet's day 45292 is 1 January 2024
    assert read_times([stamp]) == [(moment, moment)]


@pytest.mark.parametrize("stamp", ["Monday", "10:30", "4 March 10:00", "7", "-", "31/02/2026 9:00"])
def test_a_part_of_a_date_is_not_filled_in(stamp):
    assert read_times([stamp]) == [None]


@pytest.mark.parametrize(
    ("stamps", "expected"),
    [
        (["2026-03-04 9:00", "2026-04-03 9:00"], [1]),
        (["4 March 2026 9:00", "3 April 2026 9:00"], [1]),
        (["04/03/2026 9:00", "03/04/2026 9:00"], [0, 1]),
        (["Wed 04.03.2026 9:00", "Fri 03.04.2026 9:00"], [0, 1]),
        (["04 03 2026 9:00", "03 04 2026 9:00"], [0, 1]),
        (["2026-12-03 09:00:00", "3/13/2026 9:00"], [0, 1]),  # 3/12, opened in a British Excel
        (["9:00 04/03/2026", "9:00 03/04/2026"], [0, 1]),
        (["04/03/2026 9:00", "03/04/2026 9:00", "13/01/2026 9:00"], [1]),
        (["04/03/2026 9:00", "03/04/2026 9:00", "01/13/2026 9:00"], [0]),
    ],
)
def test_an_unclear_day_and_month_never_decide(stamps, expected):
    assert latest(read_times(stamps)) == expected
