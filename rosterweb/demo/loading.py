"""Putting the demo into the database, whole or not at all."""

import datetime as dt
import secrets
from dataclasses import dataclass

from django.db import transaction

import solver
from rosterweb.accounts.models import Role, User
from rosterweb.accounts.services import add_user
from rosterweb.demo import control, fleet
from rosterweb.demo.models import DemoLogin
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.services import publish, store_draft
from rosterweb.workforce.models import Person, Unit
from solver.plan.model import Plan
from solver.solution import Solution

_WORKFORCES = (control, fleet)
# The first is enough on an idle machine; the others are for a slow or busy one.
_TIME_LIMITS = (3, 10, 30, 90)
# No two of these look alike.
_PASSWORD_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"


class DemoError(Exception):
    pass


@dataclass(frozen=True)
class Login:
    role: str
    username: str
    password: str


def is_loaded() -> bool:
    return DemoLogin.objects.exists()


def load(today: dt.date) -> list[Login]:
    """Make each unit with the period around `today` published and the next empty, and a user of each role."""
    _refuse_taken_names()
    plans = [workforce.plans(today) for workforce in _WORKFORCES]
    # Solved first: a transaction would keep every other writer out of SQLite meanwhile.
    solutions = [_solve_in_full(current) for current, _ in plans]
    with transaction.atomic():
        _refuse_taken_names()
        admin, scheduler = (add_user(role.value, role=role) for role in (Role.ADMIN, Role.SCHEDULER))
        for (current, following), solution in zip(plans, solutions, strict=True):
            period = import_plan(current, by=admin)
            draft = store_draft(
                period, solution.roster, by=scheduler, status=solution.status, bounds=solution.bounds
            )
            publish(draft, by=scheduler)
            import_plan(following, by=admin)
        pilot = Person.objects.filter(unit__name=fleet.NAME).earliest("code")
        crew = add_user(Role.CREW.value, role=Role.CREW, person=pilot)
        DemoLogin.objects.bulk_create(DemoLogin(user=user) for user in (admin, scheduler, crew))
        return reset_passwords()


@transaction.atomic
def reset_passwords() -> list[Login]:
    logins = []
    for mark in DemoLogin.objects.select_related("user").order_by("pk"):
        password = "-".join("".join(secrets.choice(_PASSWORD_LETTERS) for _ in range(4)) for _ in range(4))
        mark.user.set_password(password)
        mark.user.save(update_fields=["password"])
        logins.append(Login(mark.user.role, mark.user.username, password))
    return logins


def _refuse_taken_names() -> None:
    users = User.objects.filter(username__iregex=f"^({'|'.join(Role.values)})$")
    units = Unit.objects.filter(name__in=[workforce.NAME for workforce in _WORKFORCES])
    taken = [f"the user {user.username}" for user in users] + [f"the unit {unit.name}" for unit in units]
    if taken:
        raise DemoError(
            f"The demo would replace {', '.join(taken)}. Set ROSTERWEB_DATA to a new folder to try it apart."
        )


def _solve_in_full(plan: Plan) -> Solution:
    for time_limit in _TIME_LIMITS:
        solution = solver.solve(plan, time_limit)
        if not solution.report.violations and not solution.report.objectives["open_seats"]:
            return solution
    raise DemoError(f"Time ran out before every seat of {plan.name} was filled. Try again.")
