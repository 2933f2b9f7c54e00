"""Which duties may share a day, or follow one another."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Self

from solver.plan.duties import Duty, Line
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.rules.base import Breach, LineRule
from solver.rules.gauges import Amount, Crowding, Succession
from solver.rules.primitives import Limit, at_most
from solver.spec import Id, Ids, with_aliases
from solver.text import Text

_SAME_DAY = Text("{duties} occupy the same day", "{duties} 占用同一天")
_FOLLOWS = Text("{then} is not allowed on the day after {first}", "{first} 的隔天不得排 {then}")


class OneShiftPerDay(LineRule):
    kind = "one_shift_per_day"
    title = Text("One shift a day", "每日一班")
    charged_for = Text("further duty on a day", "同一天多出的勤務")
    meaning = Text("No day is occupied twice.", "同一天不得被兩個勤務占用。")

    def check(self, line: Line) -> Iterator[Breach]:
        occupants: dict[int, list[Duty]] = defaultdict(list)
        for duty in line.duties:
            for day in duty.occupied:
                occupants[day].append(duty)
        for day, duties in sorted(occupants.items()):
            if len(duties) > 1 and not duties[-1].is_past:
                text = _SAME_DAY.format(duties=" + ".join(duty.activity for duty in duties))
                yield Breach(text, duties, len(duties), 1, (day, day))

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        # Duties that share a day also share the day on which the later one starts.
        return (at_most(1, tasks.occupying(day)) for day in range(tasks.calendar.days))

    def lower_soft(self, tasks: Tasks) -> Iterator[Limit]:
        for day in range(tasks.last_day + 1):
            occupying = tasks.occupying(day)
            new = [task for task in occupying if tasks.duties[task].day >= 0]
            yield at_most(1, occupying, when=tasks.any_of(new) if len(occupying) - len(new) > 1 else None)

    def gauge(self, plan: Plan) -> Crowding:
        return Crowding()


class ForbiddenSequence(LineRule):
    kind = "forbidden_sequence"
    title = Text("Forbidden sequence", "禁止接續")
    charged_for = Text("duty that follows", "接續的勤務")
    meaning = Text(
        "None of the shifts in `then` starts on the day after shift `first` starts.",
        "班別 `first` 開始日的隔天，不得開始 `then` 所列的班別。",
    )

    first: Id
    then: Ids

    @property
    def shift_ids(self) -> dict[str, tuple[str, ...]]:
        return {"first": (self.first,), "then": self.then}

    def with_aliases(self, aliases: Mapping[str, Sequence[str]]) -> list[Self]:
        widened = self.model_copy(update={"then": with_aliases(self.then, aliases)})
        copies = (
            widened.model_copy(update={"first": alias, "name": self.name and f"{self.name} ({alias})"})
            for alias in aliases.get(self.first, ())
        )
        return [widened, *copies]

    def check(self, line: Line) -> Iterator[Breach]:
        firsts = {duty.day: duty for duty in line.duties if duty.activity == self.first}
        for duty in line.in_period:
            if duty.activity in self.then and duty.day - 1 in firsts:
                text = _FOLLOWS.format(first=self.first, then=duty.activity)
                yield Breach(text, (firsts[duty.day - 1], duty), charged=1)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        for task in tasks.starting(-1, tasks.calendar.days - 2):
            if (duty := tasks.duties[task]).activity == self.first:
                barred = [t for t in tasks.starting(duty.day + 1) if tasks.duties[t].activity in self.then]
                yield at_most(0, barred, when=task)

    def gauge(self, plan: Plan) -> Succession:
        return Succession(Amount(shifts={self.first: 1}), Amount(shifts=dict.fromkeys(self.then, 1)))
