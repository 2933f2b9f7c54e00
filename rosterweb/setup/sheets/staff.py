"""People, and what is said of each."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from rosterweb.setup.leaving import today_in
from rosterweb.setup.sheets.base import (
    NOTHING,
    Entry,
    Field,
    Sheet,
    columns_of,
    derived,
    offered,
    qualifications_in,
    roles_in,
)
from rosterweb.workforce.models import Person as StoredPerson
from solver.plan.model import Certification, Person
from solver.text import Text

_PEOPLE, _HELD, _AWAY, _WISHED = map(columns_of, ("people", "certifications", "absences", "requests"))
_DAY = dt.timedelta(1)
_SOON = dt.timedelta(60)

_LEAVING = Text("Last day {date}", "最後工作日 {date}")
_EXPIRED = Text("Expired", "已過期")
_RENEWED = Text("Renewed", "已換發")
_EXPIRES_TODAY = Text("Expires today", "今天到期")
_EXPIRES_TOMORROW = Text("Expires tomorrow", "明天到期")
_EXPIRES = Text("Expires in {days} days", "{days} 天後到期")
_WHO = Text("An id, or a name that only one person has.", "代號，或不與他人重複的姓名。")


class People(Sheet):
    name = table = "people"
    hint = Text(
        "A person may take a seat whose role is their rank, one of their qualifications, or certified.",
        "職務符合其職級、資格或證照的人員，才能擔任該勤務。",
    )
    fields = (
        Field(
            _PEOPLE["id"],
            Text("Such as a staff number. It never changes.", "例如員工編號，日後無法變更。"),
            access="fixed",
        ),
        Field(_PEOPLE["name"]),
        Field(
            _PEOPLE["base"],
            Text("In a unit that flies, one of its airports.", "飛航單位須填入其中一個機場。"),
        ),
        Field(_PEOPLE["rank"], Text("It also counts as a qualification.", "職級也視為一項資格。")),
        Field(
            _PEOPLE["qualifications"],
            Text("Those that never expire, joined with ;", "永久有效的資格，以 ; 分隔。"),
        ),
        Field(_PEOPLE["contract_share"], Text("1 is full time and 0.5 half.", "全職為 1，半職為 0.5。")),
        Field(_PEOPLE["hourly_cost"]),
        Field(_PEOPLE["skill"], Text("A number by which squads are balanced.", "用來平衡各小組的數值。")),
        derived("status"),
    )

    @cached_property
    def _leaving(self) -> dict[str, dt.date | None]:
        people = StoredPerson.objects.filter(unit=self.period.unit_id, retired_on__gt=self.period.start)
        return dict(people.values_list("code", "retired_on"))

    def notes(self, record: Person) -> Mapping[str, str | Text]:
        gone = self._leaving.get(record.id)
        return {"status": _LEAVING.format(date=gone - _DAY)} if gone else {}

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        plan = self.plan
        return {
            "base": offered([*(p.base for p in plan.people), *(port.code for port in plan.airports)]),
            "rank": offered([*(person.rank for person in plan.people), *roles_in(plan)]),
            "qualifications": offered(qualifications_in(plan)),
        }


class _Personal(Sheet):
    @cached_property
    def _names(self) -> dict[str, str]:
        return {person.id: person.name for person in self.plan.people}

    @cached_property
    def _ids(self) -> dict[str, str]:
        counts = Counter(self._names.values())
        return {
            name: code for code, name in self._names.items() if counts[name] == 1 and name not in self._names
        }

    def notes(self, record: Any) -> Mapping[str, str | Text]:
        return {"person_name": self._names[record.person]}

    def build(self, values: dict[str, Any], old: Entry | None) -> Sequence[Any]:
        return super().build(values | {"person": self._ids.get(values["person"], values["person"])}, old)

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        return {"person": self._names}


class Certifications(_Personal):
    name = table = "certifications"
    hint = Text(
        "A certificate must be valid on every day that a duty touches. One that has not been renewed"
        " is marked if it expires within 60 days, or before this period ends.",
        "證照在勤務涵蓋的每一天都必須有效。尚未換發且將於 60 天內或本期間結束前到期者，會加上標示。",
    )
    fields = (
        Field(_HELD["person"], _WHO),
        derived("person_name"),
        Field(_HELD["qualification"]),
        Field(_HELD["valid_from"]),
        Field(
            _HELD["valid_until"],
            Text("The last valid day. Empty never expires.", "最後一個有效日；留白表示永久有效。"),
        ),
        derived("status"),
    )

    def entries(self) -> Iterable[Entry]:
        today, alike = today_in(self.period), defaultdict(list)
        for held in (records := self.records()):
            alike[held.person, held.qualification].append(held)
        for held in records:
            status = self._status(held, alike[held.person, held.qualification], today)
            notes = {**self.notes(held), "status": status}
            yield Entry((held,), self.spelt(held), notes, alert=status not in (NOTHING, _RENEWED))

    def _status(self, held: Certification, alike: list[Certification], today: dt.date) -> Text:
        last = held.valid_until
        if last is None or last > max(today + _SOON, self.period.end):
            return NOTHING
        needed = max(last + _DAY, today)
        if any((o.valid_from or needed) <= needed <= (o.valid_until or needed) for o in alike):
            return _RENEWED
        days = (last - today).days
        return (
            _EXPIRED
            if days < 0
            else {0: _EXPIRES_TODAY, 1: _EXPIRES_TOMORROW}.get(days, _EXPIRES.format(days=days))
        )

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        return {**super().options(), "qualification": offered(qualifications_in(self.plan))}


class Absences(_Personal):
    name = table = "absences"
    hint = Text(
        "Whole days on which someone cannot work. Leave that runs past this period holds in the next too.",
        "人員整天無法出勤的日子。跨過本期間的請假，在下一期間同樣有效。",
    )
    fields = (
        Field(_AWAY["person"], _WHO),
        derived("person_name"),
        Field(_AWAY["first_day"]),
        Field(_AWAY["last_day"]),
        Field(_AWAY["kind"], Text("In your own words, such as annual leave.", "可自行填寫，例如特休。")),
        Field(
            _AWAY["paid"], Text("Fairness does not have them make up for it.", "公平性不會要求補足這些日子。")
        ),
    )

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        return {**super().options(), "kind": offered(row.kind for row in self.plan.absences)}


class Requests(_Personal):
    name = table = "requests"
    hint = Text(
        "Wishes that a solve meets where it can. One that is not met adds its weight to the penalties.",
        "排班時會盡量滿足的意願；未滿足時，其權重會計入罰分。",
    )
    fields = (
        Field(_WISHED["person"], _WHO),
        derived("person_name"),
        Field(_WISHED["date"]),
        Field(_WISHED["wish"]),
        Field(_WISHED["shift"], Text("Empty for the whole day.", "留白表示整天。")),
        Field(_WISHED["weight"]),
    )

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        return {
            **super().options(),
            "wish": {"off": Text("Not to work", "不想出勤"), "on": Text("To work", "想出勤")},
            "shift": {shift.id: shift.name for shift in self.plan.shifts},
        }
