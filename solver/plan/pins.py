"""Pins that name no seat. A solve would keep such a pin and fill the seat that was meant as well."""

from collections import defaultdict
from collections.abc import Iterator

from solver.plan.findings import Finding, quote, quote_roles
from solver.plan.model import MEMBER_ROLE, Kind, Plan
from solver.plan.placement import Placement, seat_key
from solver.text import Text

_NO_DEMAND = Text("{shift} has no demand on {date}", "{shift}在 {date} 沒有人力需求")
_NO_ROLE = Text(
    "needs one of the roles that {shift} has on {date}: {roles}",
    "必須填入{shift}在 {date} 的職務之一：{roles}",
)


def seatless_pins(plan: Plan) -> Iterator[Finding]:
    """The plan must be valid."""
    training = {shift.id for shift in plan.shifts if shift.training}
    demand = defaultdict(list)
    for seats in Placement(plan, plan.pins).seats.values() if plan.pins else ():
        demand[seats.date, seats.shift, seats.origin].append(seats)
    for index, pin in enumerate(plan.pins):
        if pin.kind is Kind.DEADHEAD or (not pin.kind.is_leg and pin.activity in training):
            continue
        wanted, shift = demand[pin.date, pin.activity, seat_key(pin)[-1]], quote(pin.activity)
        roles = [seats.role for seats in wanted]
        if pin.squad and any(seats.squad > 1 for seats in wanted):
            roles.append(MEMBER_ROLE)
        if not roles:
            yield Finding(("pins", index, "activity"), _NO_DEMAND.format(shift=shift, date=pin.date))
        elif pin.role not in roles:
            cause = _NO_ROLE.format(shift=shift, date=pin.date, roles=quote_roles(roles))
            yield Finding(("pins", index, "role"), cause)
