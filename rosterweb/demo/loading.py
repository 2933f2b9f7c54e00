"""Putting the demo into the database, whole or not at all."""

import datetime as dt
import secrets
from dataclasses import dataclass

from django.db import transaction

import solver
from rosterweb.accounts.models import Role, User
from rosterweb.accounts.services import add_user
from rosterweb.demo import control, fleet, maintenance
from rosterweb.demo.airline import cabin, pilots
from rosterweb.demo.models import DemoLogin
from rosterweb.refusals import Conflict, Missing, Refusal
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Change
from rosterweb.rosters.services import publish, store_draft
from rosterweb.workforce.models import Person, Unit
from solver.plan.model import Plan
from solver.solution import Solution
from solver.text import Text

_WORKFORCES = (control, fleet, maintenance, cabin, pilots)
# Each is the first person of a unit.
_CREW_LOGINS = {Role.CREW.value: fleet.NAME, "purser": cabin.NAME}
# The first is enough on an idle machine; the others are for a slow or busy one.
_TIME_LIMITS = (2, 10, 30, 90)
# Trips must be built before they can be shared out.
_FLIGHTS_TAKE = 1.5
# No two of these look alike.
_PASSWORD_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"

_TAKEN = Text(
    "The demo needs names that are in use: {names}. Set ROSTERWEB_DATA to a new folder to try it apart.",
    "示範資料所需的名稱已被使用：{names}。請將 ROSTERWEB_DATA 設為新的資料夾後再試。",
)
_OUT_OF_TIME = Text(
    "Time ran out before every seat of {unit} was filled. Try again.",
    "時間已到，{unit} 仍有缺額，請再試一次。",
)
_NOT_LOADED = Text(
    "The demo is not loaded here. Is ROSTERWEB_DATA the folder that you mean?",
    "這裡沒有載入示範資料，請確認 ROSTERWEB_DATA 是否為正確的資料夾。",
)


@dataclass(frozen=True)
class Login:
    role: str
    username: str
    password: str


def is_loaded() -> bool:
    return DemoLogin.objects.exists()


def usernames() -> list[str]:
    return list(DemoLogin.objects.order_by("pk").values_list("user__username", flat=True))


def load(today: dt.date) -> list[Login]:
    """Make each unit with the period around `today` published and the next empty, and users of each role."""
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
                period,
                solution.roster,
                by=scheduler,
                status=solution.status,
                bounds=solution.bounds,
                action=Change.Action.SOLVED,
            )
            publish(draft, by=scheduler)
            import_plan(following, by=admin)
        crew = [
            add_user(name, role=Role.CREW, person=Person.objects.filter(unit__name=unit).earliest("code"))
            for name, unit in _CREW_LOGINS.items()
        ]
        DemoLogin.objects.bulk_create(DemoLogin(user=user) for user in (admin, scheduler, *crew))
        return reset_passwords()


@transaction.atomic
def reset_passwords() -> list[Login]:
    if not is_loaded():
        raise Missing("no_demo", _NOT_LOADED)
    logins = []
    for mark in DemoLogin.objects.select_related("user").order_by("pk"):
        password = "-".join("".join(secrets.choice(_PASSWORD_LETTERS) for _ in range(4)) for _ in range(4))
        mark.user.set_password(password)
        mark.user.save(update_fields=["password"])
        logins.append(Login(mark.user.role, mark.user.username, password))
    return logins


def _refuse_taken_names() -> None:
    users = User.objects.filter(username__in=[*Role.values, *_CREW_LOGINS])
    units = Unit.objects.filter(name__in=[workforce.NAME for workforce in _WORKFORCES])
    if taken := [*users, *units]:
        raise Conflict("name_taken", _TAKEN.format(names=", ".join(map(str, taken))))


def _solve_in_full(plan: Plan) -> Solution:
    for time_limit in _TIME_LIMITS:
        solution = solver.solve(plan, time_limit * (_FLIGHTS_TAKE if plan.flights else 1))
        if not solution.report.violations and not solution.report.objectives["open_seats"]:
            return solution
    raise Refusal("out_of_time", _OUT_OF_TIME.format(unit=plan.name))
