"""The tables of a plan, and the roster."""

from typing import Any

from solver.formats import cells
from solver.formats.table import Column, Table
from solver.plan import model
from solver.plan.time import DAY


def _text(name: str, renamed: str = "") -> Column:
    return Column(name, cells.TEXT, "", renamed=renamed)


def _shift(start: int, end: int, breaks: tuple[tuple[int, int], ...], **others: Any) -> model.Shift:
    """A time that the clock has passed when the shift starts is on the next day."""
    pauses = sorted(
        (begins + DAY * (begins < start), ends + DAY * (ends <= start)) for begins, ends in breaks
    )
    return model.Shift(start=start, end=end + DAY * (end <= start), breaks=tuple(pauses), **others)


_PERSON = Column("person", cells.TEXT)
_DAY = Column("day", cells.DAY_PATTERN)
_COUNT = Column("count", cells.WHOLE, 0, needed=True)
_ROSTER_COLUMNS = (
    _PERSON,
    Column("kind", cells.KIND, model.Kind.SHIFT, spelt_out=True),
    Column("activity", cells.TEXT),
    Column("date", cells.DATE),
    _text("from", "origin"),
    _text("role"),
    _text("squad"),
)

ROSTER = Table("roster", model.Assignment, _ROSTER_COLUMNS)
TABLES = (
    Table(
        "people",
        model.Person,
        (
            Column("id", cells.TEXT),
            _text("name"),
            _text("base"),
            _text("rank"),
            Column("qualifications", cells.NAMES, frozenset()),
            Column("skill", cells.NUMBER, 0),
            Column("hourly_cost", cells.NUMBER, 0),
            Column("contract_share", cells.NUMBER, 1),
        ),
        key="id",
    ),
    Table(
        "certifications",
        model.Certification,
        (
            _PERSON,
            Column("qualification", cells.TEXT),
            Column("valid_from", cells.DATE, None),
            Column("valid_until", cells.DATE, None),
        ),
    ),
    Table(
        "absences",
        model.Absence,
        (
            _PERSON,
            Column("from", cells.DATE, renamed="first_day"),
            Column("to", cells.DATE, renamed="last_day"),
            _text("kind"),
            Column("paid", cells.FLAG, False),
        ),
    ),
    Table(
        "balances",
        model.Balance,
        (
            _PERSON,
            Column("measure", cells.TEXT),
            Column("amount", cells.HOURS, 0, needed=True),
            Column("due", cells.HOURS, 0),
        ),
    ),
    Table(
        "shifts",
        _shift,
        (
            Column("id", cells.TEXT),
            _text("name"),
            Column("start", cells.CLOCK),
            Column("end", cells.END_CLOCK),
            Column("hours", cells.HOURS, None),
            Column("days", cells.WHOLE, 1),
            Column("night", cells.FLAG, False),
            Column("training", cells.FLAG, False),
            Column("breaks", cells.SPANS, ()),
        ),
        key="id",
    ),
    Table(
        "demand",
        model.Demand,
        (
            _DAY,
            Column("shift", cells.TEXT),
            _text("role"),
            _COUNT,
            Column("squad", cells.WHOLE, 0),
            Column("under_cost", cells.NUMBER, None),
            Column("over_cost", cells.NUMBER, None),
        ),
    ),
    Table(
        "flights",
        model.Flight,
        (
            Column("flight", cells.TEXT, renamed="number"),
            Column("from", cells.TEXT, renamed="origin"),
            Column("to", cells.TEXT, renamed="destination"),
            Column("departure", cells.MOMENT),
            Column("arrival", cells.MOMENT),
            Column("crew", cells.CREW, (), needed=True),
            Column("qualifications", cells.NAMES, frozenset()),
            _text("aircraft"),
            _text("rest_facility"),
            Column("deadhead_fare", cells.NUMBER, None),
        ),
    ),
    Table(
        "airports",
        model.Airport,
        (
            Column("code", cells.TEXT),
            Column("timezone", cells.TEXT),
            Column("hotel_per_night", cells.NUMBER, None),
        ),
        key="code",
    ),
    Table(
        "requests",
        model.Request,
        (
            _PERSON,
            Column("date", cells.DATE),
            _text("shift"),
            Column("wish", cells.WISH),
            Column("weight", cells.NUMBER, 1),
        ),
    ),
    Table("history", model.Assignment, _ROSTER_COLUMNS),
    Table("pins", model.Assignment, _ROSTER_COLUMNS),
    Table(
        "workload",
        model.Workload,
        (_DAY, Column("hour", cells.WHOLE, 0, needed=True), _text("role"), _COUNT),
    ),
)
