"""Objectives about how well duties suit the people who have them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, field_validator
from pydantic_core import PydanticCustomError

from solver.objectives.base import Objective
from solver.objectives.primitives import FlightGoal, Goal
from solver.plan.duties import Line, needs_of, seats_of
from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules.gauges import Amount, Feature, Gauged, Total, amount_of
from solver.rules.primitives import Limit, OnLines, never
from solver.spec import Count, Ids, with_aliases
from solver.text import Text


class Overqualified(Objective):
    kind = "overqualified"
    title = Text("Over-qualified seats", "高階低用")
    meaning = Text(
        "Seats taken, standby included, by someone who has any of `qualifications`, such as a rank, where the"
        " role asks for none of those that they have. A squad's members hold no seat.",
        "具備 `qualifications` 中任一資格（例如職級）者，擔任不需要其中任何一項之席位的次數（含待命）。"
        "小組成員不占席位。",
    )
    unit = "count"

    qualifications: Ids

    def on_line(self, placed: Placement, line: Line) -> float:
        staff = placed.plan.staff
        held = {name for name in self.qualifications if staff.holds(line.person.id, name)}
        rows = filter(placed.holds_seat, line.rows) if held else ()
        return sum(held.isdisjoint(needs_of(row.role)) for row in rows)

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        demand = seats_of(plan)
        wasted = {role: self._wasted(plan, role) for role in {seats.role for seats in demand}}
        return Goal(seats={seats: wasted[seats.role] for seats in demand if wasted[seats.role]})

    def lower_flights(self, plan: Plan) -> FlightGoal:
        roles = sorted({seats.role for seats in Placement(plan, plan.pins).seats.values()})
        return FlightGoal(
            [Gauged(Total(Amount(roles={role: 1})), self._wasted(plan, role)) for role in roles]
        )

    def _wasted(self, plan: Plan, role: str) -> dict[int, float]:
        seniors = plan.staff.having("qualifications", self.qualifications)
        asked = plan.staff.having("qualifications", needs_of(role).intersection(self.qualifications))
        return dict.fromkeys(sorted(seniors - asked), 1.0)


class AircraftChanges(Objective):
    kind = "aircraft_changes"
    title = Text("Aircraft changes", "換機次數")
    meaning = Text(
        "Times that someone operates two legs in a row, in one duty, whose `aircraft` are named and differ.",
        "同一勤務中連續執行兩個航段，而兩者的 `aircraft` 皆已指定且不同的人次。",
    )
    unit = "count"

    def on_line(self, placed: Placement, line: Line) -> float:
        return sum(
            before.operated
            and after.operated
            and not after.past
            and len(set(aircraft) - {""}) == len(aircraft)
            for duty in line.judged
            for before, after in pairwise(duty.sectors)
            for aircraft in [(before.leg.flight.aircraft, after.leg.flight.aircraft)]
        )

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        return Goal()

    def lower_flights(self, plan: Plan) -> FlightGoal:
        everyone = dict.fromkeys(range(len(plan.people)), 1.0)
        return FlightGoal([Gauged(Total(amount_of(Feature.AIRCRAFT_CHANGES)), everyone)])


class ShiftChanges(Objective):
    kind = "shift_changes"
    title = Text("Shift changes", "換班別次數")
    meaning = Text(
        "Times that someone starts a type of shift that they did not have on their last working day, history"
        " included, if at most `days_off` days off lie between. Each list in `types` is one type, and each"
        " other shift is its own.",
        "開始的班別類型與前一出勤日（含歷史紀錄）不同，且其間休假不超過 `days_off` 天的次數。"
        "`types` 的每個清單為一種類型，其餘班別各自成一類。",
    )
    unit = "count"

    types: tuple[Ids, ...] = ()
    days_off: Annotated[Count, Field(le=7)] = 0

    @field_validator("types")
    @classmethod
    def _one_type_each(cls, types: tuple[tuple[str, ...], ...]) -> tuple[tuple[str, ...], ...]:
        listed = [shift for shifts in types for shift in shifts]
        for shift in listed:
            if listed.count(shift) > 1:
                raise PydanticCustomError("repeated", "names {name} twice", {"name": shift})
        return types

    @property
    def shift_ids(self) -> dict[str, tuple[str, ...]]:
        return {"types": tuple(shift for shifts in self.types for shift in shifts)}

    def with_aliases(self, aliases: Mapping[str, Sequence[str]]) -> list[Self]:
        listed = self.shift_ids["types"]
        new = {shift: [name for name in names if name not in listed] for shift, names in aliases.items()}
        types = [*self.types, *((shift,) for shift, names in new.items() if names and shift not in listed)]
        return [self.model_copy(update={"types": tuple(with_aliases(shifts, new) for shifts in types)})]

    def _type_of(self, shift: str) -> str:
        return next((shifts[0] for shifts in self.types if shift in shifts), shift)

    def on_line(self, placed: Placement, line: Line) -> float:
        worked = defaultdict(set)
        for duty in line.duties:
            for day in duty.occupied:
                worked[day].add(self._type_of(duty.activity))
        changes = 0
        for day, begun in {(duty.day, self._type_of(duty.activity)) for duty in line.in_period}:
            recent = [before for before in range(day - 1 - self.days_off, day) if before in worked]
            changes += bool(recent) and begun not in worked[recent[-1]]
        return changes

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        return Goal(terms=[OnLines(list(self._limits(tasks)), dict.fromkeys(range(len(plan.people)), 1))])

    def _limits(self, tasks: Tasks) -> Iterator[Limit]:
        types = [self._type_of(duty.activity) for duty in tasks.duties]
        for day in range(tasks.calendar.days):
            for name in dict.fromkeys(types[task] for task in tasks.starting(day)):
                begun = tasks.any_of(task for task in tasks.starting(day) if types[task] == name)
                for before in range(day - 1 - self.days_off, day):
                    same = [task for task in tasks.occupying(before) if types[task] == name]
                    if len(same) < len(tasks.occupying(before)):
                        between = map(tasks.working, range(before + 1, day))
                        yield never([begun, tasks.working(before)], [tasks.any_of(same), *between])
