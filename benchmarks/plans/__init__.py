"""The studies' plans: their published facts, and seeded data for what they left out."""

from benchmarks.plans import airline, controllers, maintenance, pilots
from benchmarks.references import scaled_name
from solver import Plan


def build(scale: int = 1) -> dict[str, Plan]:
    """Every plan by name, with `scale` times the people and the demand."""
    plans = {
        "controllers-week": controllers.week(scale),
        "controllers-month": controllers.month(scale),
        **{f"pilots-{count}": pilots.month(count, scale) for count in (52, 29, 26)},
        "maintenance-700": maintenance.week(scale),
    }
    return {scaled_name(name, scale): plan for name, plan in plans.items()}


def build_airline() -> dict[str, Plan]:
    return {"airline-cabin": airline.cabin_month(), "airline-pilots": airline.pilots_month()}
