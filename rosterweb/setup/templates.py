"""What a new unit starts with: shifts, demand, rules, costs and objectives, but no people and no flights."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from solver.plan.model import Costs, Demand, Flying, PayTier, Shift
from solver.plan.time import HOUR
from solver.text import Text

_Spec = Mapping[str, object]


@dataclass(frozen=True)
class Template:
    """Each shift comes with its name. Limits that have no `days` are for a month."""

    title: Text
    summary: Text
    shifts: Mapping[Shift, Text]
    demand: tuple[Demand, ...]
    rules: tuple[_Spec, ...]
    objectives: tuple[_Spec, ...]
    flying: Flying = field(default_factory=Flying)
    costs: Costs = field(default_factory=Costs)


def _shift(code: str, start: int, length: int, **more: Any) -> Shift:
    return Shift(code, start * HOUR, (start + length) * HOUR, **more)


def _fair(measure: str, **more: object) -> _Spec:
    options = {"by_contract": True, "paid_leave": True, "carry": True}
    return {"kind": "fairness", "name": measure, "measure": measure, **options, **more}


_CONTROLLERS = Template(
    Text("Air traffic controllers", "飛航管制員"),
    Text(
        "Day and night watches of 12 hours, each with a supervisor. Limits on rest, nights and fatigue.",
        "12 小時的日班與夜班，各有一位督導，並限制休息、夜班與疲勞。",
    ),
    shifts={_shift("D", 7, 12): Text("Day", "日班"), _shift("N", 19, 12, night=True): Text("Night", "夜班")},
    demand=(
        Demand(None, "D", 1, "supervisor"),
        Demand(None, "D", 3, "controller"),
        Demand(None, "N", 1, "supervisor"),
        Demand(None, "N", 2, "controller"),
    ),
    rules=(
        {"kind": "one_shift_per_day"},
        {"kind": "min_rest", "hours": 12},
        {"kind": "max_consecutive_days", "count": 5},
        {"kind": "max_consecutive_nights", "count": 2},
        {"kind": "max_hours", "hours": 48, "days": 7},
        {"kind": "max_fatigue", "model": "work_history", "limit": 80},
    ),
    objectives=(
        {"kind": "penalties"},
        _fair("credit", within="rank", tolerance=12),
        _fair("nights", within="rank", tolerance=1),
        _fair("weekends", within="rank", tolerance=1),
    ),
)

_MAINTENANCE = Template(
    Text("Maintenance", "機務維修"),
    Text(
        "Early, late and night shifts of 8 hours, worked in squads of four under a senior.",
        "8 小時的早班、晚班與夜班，以四人小組編制，由資深人員帶領。",
    ),
    shifts={
        _shift("E", 6, 8): Text("Early", "早班"),
        _shift("L", 14, 8): Text("Late", "晚班"),
        _shift("N", 22, 8, night=True): Text("Night", "夜班"),
    },
    demand=tuple(Demand(None, shift, 1, "senior", squad=4) for shift in "ELN"),
    rules=(
        {"kind": "one_shift_per_day"},
        {"kind": "min_rest", "hours": 12},
        {"kind": "max_shifts", "count": 5, "days": 7},
        {"kind": "max_consecutive_nights", "count": 3},
    ),
    objectives=(
        {"kind": "penalties"},
        _fair("credit", within="rank", tolerance=8),
        _fair("nights", within="rank", tolerance=1),
        {"kind": "squad_imbalance"},
    ),
)

_AIRCREW_SHIFTS = {
    _shift("HSB", 6, 12, hours=2): Text("Home standby", "在家待命"),
    _shift("ASB", 6, 6, hours=3): Text("Airport standby", "機場待命"),
    # It earns no credit, or a solve would hand it out to even up hours.
    _shift("TRN", 9, 8, hours=0, training=True): Text("Recurrent training", "定期複訓"),
}
_AIRCREW_RULES: tuple[_Spec, ...] = (
    {"kind": "weekly_rest", "hours": 30, "days": 7},
    {"kind": "trip_limits", "duties": 4, "hours": 120},
    {"kind": "max_consecutive_days", "count": 6},
    {"kind": "max_consecutive_nights", "count": 3},
    {"kind": "max_hours", "measure": "block", "hours": 120, "days": 30},
    {"kind": "max_hours", "measure": "duty", "hours": 230, "days": 30},
    {"kind": "min_days_off", "count": 8},
)
_HOURS_BAND = _fair("credit", form="band", tolerance=10, within="base")
_FLYING = Flying(90, 60, 30, min_connection_minutes=50, deadhead_credit=0.5, later_flights_optional=True)
# Examples in no currency. They weigh hotels against deadheads until the unit enters its own.
_COSTS = Costs((), 5, 150, deadhead_per_leg=60, deadhead_flat_hours=3, deadhead_per_extra_hour=30)

_PILOTS = Template(
    Text("Pilots", "飛航組員"),
    Text(
        "Captains and first officers on your flights, with standby. Long duties get relief pilots.",
        "為航班排定機長與副機師並安排待命，長時間勤務會加派機師。",
    ),
    shifts=_AIRCREW_SHIFTS,
    demand=(Demand(None, "HSB", 1, "captain"), Demand(None, "HSB", 1, "first_officer")),
    rules=(
        {
            "kind": "duty_table",
            "relief": ["first_officer", "captain"],
            "rows": [
                {"crew": 2, "block_hours": 8, "fdp_hours": 14, "rest_hours": 10},
                {"crew": 2, "block_hours": 10, "fdp_hours": 14, "rest_hours": 18},
                {
                    "crew": 3,
                    "rest_facility": ["bunk"],
                    "sectors": 2,
                    "block_hours": 14,
                    "fdp_hours": 18,
                    "rest_hours": 24,
                },
                {
                    "crew": 4,
                    "rest_facility": ["bunk"],
                    "sectors": 1,
                    "block_hours": 18,
                    "fdp_hours": 20,
                    "rest_hours": 24,
                },
            ],
        },
        {"kind": "duty_limits", "legs": 4, "duty_hours": 21},
        {"kind": "min_rest", "hours": 10},
        *_AIRCREW_RULES,
    ),
    objectives=(_HOURS_BAND, {"kind": "cost"}, {"kind": "aircraft_changes"}, {"kind": "penalties"}),
    flying=_FLYING,
    costs=replace(_COSTS, flight_pay=(PayTier(60, 50), PayTier(75, 80))),
)

_CABIN = Template(
    Text("Cabin crew", "客艙組員"),
    Text(
        "Pursers and cabin crew on your flights, with standby. Limits for short and long haul.",
        "為航班排定座艙長與客艙組員並安排待命，區分短程與長程的限度。",
    ),
    shifts=_AIRCREW_SHIFTS,
    demand=(Demand(None, "HSB", 1, "purser"), Demand(None, "HSB", 1, "cabin")),
    rules=(
        {
            "kind": "duty_limits",
            "legs": 4,
            "block_hours": 10,
            "fdp_hours": 14,
            "duty_hours": 21,
            "long_haul": {"leg_over_hours": 8, "block_hours": 18, "fdp_hours": 20},
        },
        {
            "kind": "min_rest",
            "hours": 12,
            "after_fdp_over": [{"fdp": 12, "hours": 20}, {"fdp": 16, "hours": 24}],
        },
        *_AIRCREW_RULES,
    ),
    objectives=(
        _HOURS_BAND,
        {"kind": "cost"},
        {"kind": "overqualified", "qualifications": ["purser"]},
        {"kind": "penalties"},
    ),
    flying=_FLYING,
    costs=replace(_COSTS, flight_pay=(PayTier(60, 15), PayTier(75, 25))),
)

TEMPLATES = {"controllers": _CONTROLLERS, "maintenance": _MAINTENANCE, "pilots": _PILOTS, "cabin": _CABIN}
