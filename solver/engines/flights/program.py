"""Gauges as tables that a kernel can run through, for each person in turn."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Floats, Ints, ints
from solver.engines.flights.places import NONE, Places, Records, record_type
from solver.rules import gauges
from solver.rules.gauges import Amount, DutyRow, Feature, Gauged

# The tier of a gauge that may have no excess. Hard minimums are in tier 0 instead: an empty line breaks them.
HARD = -1
FEATURES = len(Feature)


class Op(IntEnum):
    """In the order in which they are run: cheap ones, and those that refuse most, come first."""

    TOTAL = 0
    REST = 1
    DUTY_CAP = 2
    DUTY_CHOICE = 3
    TRIP_CAP = 4
    RUN = 5
    CROWDING = 6
    SUCCESSION = 7
    WISH = 8
    WINDOW = 9
    LONG_REST = 10
    RESERVOIR = 11
    ROLLING = 12
    STRAIN = 13


# `size` is a gauge's second figure, and `other` its second amount, mark or crew table.
_GAUGE = record_type("op tier amount other days first_row after_row", "bound size", "minimum flag")
_ROW = record_type("opens minutes crew", "legs block fdp duty sectors rest")
# `allowance` is the excess that history and pins have forced.
_ENTRY = record_type("gauge", "rate allowance")


class Program(NamedTuple):
    """Person `p` answers to `entries[first_entry[p]:first_entry[p + 1]]`.

    An amount's `weights` are by feature, then by shift, then by skill; `is_plain` if only the first count.
    `crews[table, place]` holds the leg's listed crew and its crew with relief, or NONE for other roles.
    """

    gauges: Records
    rows: Records
    admits: Ints
    crews: Ints
    weights: Floats
    is_plain: Ints
    first_entry: Ints
    entries: Records


class Assembler:
    def __init__(self, places: Places) -> None:
        self._places = places
        self._rows: list[DutyRow] = []
        self._crews: list[Ints] = []
        self._amounts: dict[tuple[float, ...], int] = {}

    def amount(self, amount: Amount) -> int:
        places = self._places
        weights = (
            *(amount.features.get(feature, 0) for feature in Feature),
            *(amount.shifts.get(shift, 0) for shift in places.shifts),
            *(amount.roles.get(role, 0) for role, _ in places.skills),
        )
        return self._amounts.setdefault(weights, len(self._amounts))

    def program(self, terms: Sequence[tuple[int, Gauged]], people: int) -> Program:
        """The terms come with their tiers."""
        table = np.zeros(len(terms), dtype=_GAUGE)
        for record, (tier, term) in zip(table, terms, strict=True):
            for name, value in self._fields(term.gauge).items():
                record[name] = value
            record["tier"] = 0 if tier == HARD and record["minimum"] else tier
        owners = ints(person for _, term in terms for person in term.rates)
        entries = np.zeros(len(owners), dtype=_ENTRY)
        entries["gauge"] = np.repeat(np.arange(len(terms)), [len(term.rates) for _, term in terms])
        entries["rate"] = [rate for _, term in terms for rate in term.rates.values()]
        of_entry = table[entries["gauge"]]
        order = np.lexsort((of_entry["op"], of_entry["tier"] != HARD, owners))
        order = order[entries["rate"][order] != 0]
        self.amount(Amount())
        weights = np.array(list(self._amounts), dtype=float)
        return Program(
            table,
            *self._row_tables(),
            np.array(self._crews, dtype=np.int64).reshape(len(self._crews), len(self._places), 2),
            weights,
            ints(not row[FEATURES:].any() for row in weights),
            np.searchsorted(owners[order], np.arange(people + 1)),
            entries[order],
        )

    def _fields(self, gauge: gauges.Gauge) -> dict[str, float]:
        match gauge:
            case gauges.Total(amount, bound, minimum):
                return {"op": Op.TOTAL, "amount": self.amount(amount), "bound": bound, "minimum": minimum}
            case gauges.Window(amount, days, bound, minimum, on_working_days):
                as_total = self._fields(gauges.Total(amount, bound, minimum))
                return as_total | {"op": Op.WINDOW, "days": days, "flag": on_working_days}
            case gauges.Run(mark, bound, minimum):
                return {"op": Op.RUN, "other": mark, "days": bound, "minimum": minimum}
            case gauges.Crowding():
                return {"op": Op.CROWDING}
            case gauges.Succession(first, then):
                return {"op": Op.SUCCESSION, "other": self.amount(first), "amount": self.amount(then)}
            case gauges.Rest(hours, tiers):
                rows = [DutyRow(fdp=fdp, rest=rest) for fdp, rest in tiers]
                return {"op": Op.REST, "bound": hours, **self._add_rows(rows)}
            case gauges.LongRest(hours, days):
                return {"op": Op.LONG_REST, "bound": hours, "days": days}
            case gauges.Rolling(window, bound, less_breaks):
                return {"op": Op.ROLLING, "size": window, "bound": bound, "flag": less_breaks}
            case gauges.Reservoir(amount, drain, bound):
                return {"op": Op.RESERVOIR, "amount": self.amount(amount), "size": drain, "bound": bound}
            case gauges.Strain(bound):
                return {"op": Op.STRAIN, "bound": bound}
            case gauges.DutyCap(usual, long_haul, long_leg):
                return {"op": Op.DUTY_CAP, "size": long_leg, **self._add_rows([usual, long_haul])}
            case gauges.DutyChoice():
                return {"op": Op.DUTY_CHOICE, "other": self._add_crews(gauge), **self._add_rows(gauge.rows)}
            case gauges.TripCap(duties, hours):
                return {"op": Op.TRIP_CAP, "size": duties, "bound": hours}
            case gauges.Wish(day, wanted, amount):
                counted = NONE if amount is None else self.amount(amount)
                return {"op": Op.WISH, "days": day, "flag": wanted, "amount": counted}

    def _add_rows(self, rows: Sequence[DutyRow]) -> dict[str, float]:
        self._rows += rows
        return {"first_row": len(self._rows) - len(rows), "after_row": len(self._rows)}

    def _add_crews(self, choice: gauges.DutyChoice) -> int:
        places = self._places
        counted = places.table["operated"] & np.array([role in choice.roles for _, _, role, _ in places.keys])
        legs = places.table["leg"][counted]
        listed = ints(choice.listed[leg] for leg in places.legs)
        with_relief = np.bincount(legs, places.need[counted], len(listed))
        crews = np.full((len(places), 2), NONE)
        crews[counted] = np.column_stack([listed, np.maximum(listed, with_relief)])[legs]
        self._crews.append(crews)
        return len(self._crews) - 1

    def _row_tables(self) -> tuple[Records, Ints]:
        """The rows, and for each whether it admits each rest facility."""
        rows, facilities = np.zeros(len(self._rows), dtype=_ROW), self._places.facilities
        for record, row in zip(rows, self._rows, strict=True):
            for name in ("legs", "block", "fdp", "duty", "sectors", "rest", "crew"):
                record[name] = getattr(row, name)
            opens, closes = row.report
            record["opens"], record["minutes"] = opens, closes - opens + (opens > closes) * 1440
        admits = ints(
            not row.facilities or name in row.facilities for row in self._rows for name in facilities
        )
        return rows, admits.reshape(-1, len(facilities))
