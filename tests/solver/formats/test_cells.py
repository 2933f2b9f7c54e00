import datetime as dt

import pytest

from solver import Kind, Weekday
from solver.formats import cells
from solver.formats.faults import UnreadableError

MARCH_1 = dt.date(2027, 3, 1)


@pytest.mark.parametrize(
    ("kind", "spellings", "value"),
    [
        (cells.NUMBER, ["7.5", "7,5", "7.50", "７．５", "75E-1", "+7.5"], 7.5),
        (cells.WHOLE, ["3", "3.0", "03", "3,00"], 3),
        (cells.HOURS, ["7.5", "7:30", "07:30:00", "7,5"], 7.5),
        (cells.HOURS, ["30:15", "30:15:00"], 30.25),
        (
            cells.DATE,
            ["2027-03-01", "2027/3/1", "2027.03.01", "2027-03-01 00:00:00", "2027/3/1 0:00"],
            MARCH_1,
        ),
        (cells.DAY_PATTERN, ["Tue", "TUE", "tuesday", "Tues"], Weekday.TUE),
        (cells.DAY_PATTERN, ["*", "＊"], None),
        (cells.CLOCK, ["08:05", "8:05", "08:05:00", "0805", "8:05 AM", "8：05"], 485),
        (cells.CLOCK, ["12:00 AM", "0:00"], 0),
        (cells.CLOCK, ["12:30 pm"], 750),
        (cells.END_CLOCK, ["24:00", "24:00:00", "00:00+1"], 1440),
        (cells.END_CLOCK, ["1:00+2", "01:00 +2"], 2940),
        (cells.FLAG, ["yes", "TRUE", "Y", "1", "是"], True),
        (cells.FLAG, ["no", "FALSE", "0"], False),
        (cells.NAMES, ["a;b", "b; a;"], {"a", "b"}),
        (cells.CREW, ["purser=1;cabin=8", "purser = 1; cabin = 8;"], (("purser", 1), ("cabin", 8))),
        (cells.KIND, ["standby", "Standby"], Kind.STANDBY),
    ],
)
def test_spellings_of_one_value(kind, spellings, value):
    assert [kind.parse(text) for text in spellings] == [value] * len(spellings)


@pytest.mark.parametrize(
    ("kind", "spellings", "cause"),
    [
        (cells.NUMBER, ["1,750"], "thousands or decimals"),
        (cells.NUMBER, ["nan", "inf", "1_000", "$5", "1,750.5"], "not a number"),
        (cells.WHOLE, ["2.5", "1e999"], "not a whole number"),
        (cells.HOURS, ["7:60", "7:30:15", "7h"], "not a number of hours"),
        (cells.DATE, ["03/04/2027", "3/4/27", "27-03-01"], "order of day, month and year"),
        (cells.DATE, ["2027-02-29", "2027-13-01"], "not a day of the calendar"),
        (cells.DATE, ["46448", "116/03/01", "2027-03-01 08:00"], "not a date"),
        (cells.DAY_PATTERN, ["T", "Mon-Fri"], "weekday"),
        (cells.CLOCK, ["8", "24:01", "08:00:30", "13:00 AM", "0.25", "08:00+1"], "not a time"),
        (cells.MOMENT, ["2027-03-01", "2027-03-01 08:00+25:00"], "not a date and time"),
        (cells.FLAG, ["maybe"], "yes, no"),
        (cells.CREW, ["cabin", "cabin="], "not a crew"),
        (cells.KIND, ["standy"], 'did you mean "standby"'),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_cause(kind, spellings, cause):
    for text in spellings:
        with pytest.raises(UnreadableError, match=cause):
            kind.parse(text)
