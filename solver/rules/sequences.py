"""Which duties may share a day, or follow one another."""

from collections import defaultdict
from collections.abc import Iterator

from solver.plan.duties import Duty, Line
from solver.plan.tasks import Tasks
from solver.rules.base import Breach, Rule
from solver.rules.primitives import Limit, at_most
from solver.spec import Id, Ids
from solver.text import Text

_SAME_DAY = Text("{duties} occupy the same day", "{duties} 占用同一天")
_FOLLOWS = Text("{then} is not allowed on the day after {first}", "{first} 的隔天不得排 {then}")


class OneShiftPerDay(Rule):
    kind = "one_shift_per_day"
    title = Text("One shift a day", "每日一班")
    meaning = Text("No day is occupied twice.", "同一天不得被兩個勤務占用。")

    def check(self, line: Line) -> Iterator[Breach]:
        occupants: dict[int, list[Duty]] = defaultdict(list)
        for duty in line.duties:
            for day in duty.occupied:
                occupants[day].append(duty)
        for day, duties in sorted(occupants.items()):
            if len(duties) > 1 and duties[-1].day >= 0:
                text = _SAME_DAY.format(duties=" + ".join(duty.activity for duty in duties))
                yield Breach(text, duties, len(duties), 1, (day, day))

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        # Duties that share a day also share the day on which the later one starts.
        return (at_most(1, tasks.occupying(day)) for day in range(tasks.calendar.days))


class ForbiddenSequence(Rule):
    kind = "forbidden_sequence"
    title = Text("Forbidden sequence", "禁止接續")
    meaning = Text(
        "None of the shifts in `then` starts on the day after shift `first` starts.",
        "班別 `first` 開始日的隔天，不得開始 `then` 所列的班別。",
    )

    first: Id
    then: Ids

    @property
    def shift_ids(self) -> dict[str, tuple[str, ...]]:
        return {"first": (self.first,), "then": self.then}

    def check(self, line: Line) -> Iterator[Breach]:
        firsts = {duty.day: duty for duty in line.duties if duty.activity == self.first}
        for duty in line.in_period:
            if duty.activity in self.then and duty.day - 1 in firsts:
                text = _FOLLOWS.format(first=self.first, then=duty.activity)
                yield Breach(text, (firsts[duty.day - 1], duty))

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        for task in tasks.starting(-1, tasks.calendar.days - 2):
            if (duty := tasks.duties[task]).activity == self.first:
                barred = [t for t in tasks.starting(duty.day + 1) if tasks.duties[t].activity in self.then]
                yield at_most(0, barred, when=task)
