"""A small unit for the web tests: Ann, Bob and Cy on a day and a night shift, with 11 hours of rest."""

import datetime as dt
from dataclasses import replace
from itertools import count

from rest_framework.test import APIClient

from rosterweb.accounts.services import add_token, add_user
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.services import publish, store_draft
from rosterweb.workforce.models import Person as StoredPerson
from solver import Assignment, Demand, Person, Plan, Shift
from solver.objectives import parse_objective
from solver.rules import parse_rule

DAY = Shift("D", 8 * 60, 16 * 60, "Day")
NIGHT = Shift("N", 22 * 60, 30 * 60, "Night", night=True)
ANN, BOB, CY = (Person(name.lower(), name, "TPE", "controller") for name in ("Ann", "Bob", "Cy"))
_numbers = count()


def march(day):
    return dt.date(2027, 3, 1) + dt.timedelta(day - 1)


def rest(hours):
    return parse_rule({"kind": "min_rest", "hours": hours})


def week(number=1, **changes):
    """The plan of that week of March 2027, which begins on a Monday."""
    plan = Plan(
        name="Tower",
        start=march(7 * number - 6),
        days=7,
        timezone="Asia/Taipei",
        people=(ANN, BOB, CY),
        shifts=(DAY, NIGHT),
        demand=(Demand(None, "D", 1), Demand(None, "N", 1)),
        rules=(rest(11),),
        objectives=(parse_objective({"kind": "hours_range"}),),
    )
    return replace(plan, **changes)


def crowd(size, number=1):
    """A plan and roster in which everything grows with `size`."""
    people = tuple(Person(f"p{index}", qualifications=frozenset({f"q{index}"})) for index in range(size))
    plan = week(number, name=f"Crowd {size}", people=people)
    first = plan.start.day
    return plan, tuple(row for p in people for row in rows(f"{p.id} N {first}", f"{p.id} D {first + 1}"))


def rows(*duties):
    """Roster rows from `"ann N 7"`: person, shift and day of March."""
    return tuple(Assignment(person, shift, march(int(day))) for person, shift, day in map(str.split, duties))


def drafted(plan, roster):
    return store_draft(import_plan(plan), roster, by=None)


def published(plan, roster):
    return publish(drafted(plan, roster), by=None)


def user(role="admin", person=None, **options):
    linked = person and StoredPerson.objects.get(code=person)
    return add_user(f"{role}{next(_numbers)}", role=role, person=linked, **options)


def client(role="admin", **options):
    """An API client with the token of a new user."""
    api = APIClient()
    api.user = user(role, **options)
    api.credentials(HTTP_AUTHORIZATION=f"Token {add_token(api.user)[1]}")
    return api


def refusal(response):
    return response.status_code, response.json()["code"]
