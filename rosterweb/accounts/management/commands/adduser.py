import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.db import transaction

from rosterweb.accounts.models import Role
from rosterweb.accounts.services import add_token, add_user
from rosterweb.commands import DataCommand
from rosterweb.refusals import Missing, Refusal
from rosterweb.workforce.models import Person, Unit
from solver.plan.findings import quote
from solver.text import Text

_NO_UNIT = Text("There is no unit {name}. The units are: {known}", "沒有單位{name}。現有的單位：{known}")
_NO_PERSON = Text("No person has the id {code}.", "沒有代號為{code}的人員。")
_AMBIGUOUS = Text(
    "The id {code} is used in several units; choose one with --unit: {units}",
    "多個單位都有代號{code}，請用 --unit 指定：{units}",
)
_UNIT_UNUSED = Text(
    "--unit limits a scheduler, or says where --person is; here it would do neither.",
    "--unit 用於限定排班員的單位，或指出 --person 所屬的單位；此處兩者皆非。",
)
_MISMATCH = Text("The two passwords differ.", "兩次輸入的密碼不同。")


class Command(DataCommand):
    help = "Add a user. The password is asked for, or read from standard input."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME")
        parser.add_argument("--role", required=True, choices=Role.values)
        parser.add_argument("--person", metavar="ID", help="the person, by their id in the plan")
        parser.add_argument(
            "--unit",
            metavar="NAME",
            action="append",
            help="a scheduler's unit (repeatable; default: all), or the unit in which to find --person",
        )
        parser.add_argument("--may-waive", action="store_true", help="let a scheduler waive violations")
        parser.add_argument("--token", action="store_true", help="print an API token, and set no password")

    def run(self, **options: Any) -> None:
        role, code = options["role"], options["person"]
        units = [_unit(name.strip()) for name in options["unit"]] if options["unit"] else None
        if units and role != Role.SCHEDULER and code is None:
            raise Refusal("invalid", _UNIT_UNUSED)
        person = None if code is None else _person(code.strip(), units)
        password = None if options["token"] else _password()
        with transaction.atomic():
            user = add_user(
                options["name"],
                role=role,
                password=password,
                person=person,
                units=units if role == Role.SCHEDULER else None,
                may_waive=options["may_waive"],
            )
            secret = add_token(user, "adduser")[1] if options["token"] else None
        self.stdout.write(f"Added {user.username} ({role}).")
        if role == Role.CREW and person is None:
            self.stderr.write("Without --person, this crew member has no roster to see.")
        if secret:
            self.stdout.write(secret)


def _unit(name: str) -> Unit:
    if unit := Unit.objects.filter(name=name).first():
        return unit
    known = "".join(f"\n  {unit}" for unit in Unit.objects.all()) or Text("none yet.", "尚無。")
    raise Missing("not_found", _NO_UNIT.format(name=quote(name), known=known))


def _person(code: str, units: list[Unit] | None) -> Person:
    people = Person.objects.filter(code=code, unit__in=units or Unit.objects.all()).select_related("unit")
    if not people:
        raise Missing("not_found", _NO_PERSON.format(code=quote(code)))
    if len(people) > 1:
        names = "".join(f"\n  {person.unit}" for person in people)
        raise Refusal("ambiguous", _AMBIGUOUS.format(code=quote(code), units=names))
    return people[0]


def _password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass("Password: ")
    if getpass("Again: ") != password:
        raise Refusal("invalid", _MISMATCH)
    return password
