"""Small plans, and what a user does in several of the tests."""

import datetime as dt
import tempfile
from pathlib import Path

from playwright.sync_api import ViewportSize

import solver
from solver import Assignment, Demand, Person, Plan, Shift
from solver.rules import parse_rule

DESK = ViewportSize(width=1440, height=900)
PHONE = ViewportSize(width=390, height=844)
PASSWORD = "a long test password"
MONDAY = dt.date(2027, 3, 1)

DAY = Shift("D", 8 * 60, 16 * 60, "Day watch")
NIGHT = Shift("N", 22 * 60, 30 * 60, "Night watch", night=True)

_IMPORT_WITH_DRAFT = """
import sys, solver
from rosterweb.rosters.importing import import_plan
folder = sys.stdin.read()
print(import_plan(solver.read_plan(f"{folder}/plan"), roster=solver.read_roster(f"{folder}/roster.csv")).pk)
"""


def plan(name, people=4, **changes):
    """A week in Taipei with one day and one night seat. People are "<name>1", "<name>2" and so on."""
    fields = {
        "start": MONDAY,
        "days": 7,
        "timezone": "Asia/Taipei",
        "shifts": (DAY, NIGHT),
        "demand": (Demand(None, "D", 1), Demand(None, "N", 1)),
        "rules": (parse_rule({"kind": "min_rest", "hours": 12}),),
    }
    if isinstance(people, int):
        people = tuple(Person(f"{name}{number}", f"{name} {number}") for number in range(1, people + 1))
    return Plan(name=name, people=people, **fields | changes)


def duty(person, shift, day, **details):
    return Assignment(person, shift, MONDAY + dt.timedelta(day), **details)


def drafted(site, plan, roster):
    """Import a plan with exactly this roster as its draft, and return the period's address."""
    folder = Path(tempfile.mkdtemp(dir=site.folder))
    solver.write_plan(plan, folder / "plan")
    solver.write_roster(tuple(roster), folder / "roster.csv")
    printed = site.run("shell", "--command", _IMPORT_WITH_DRAFT, stdin=str(folder))
    return f"/periods/{printed.split()[-1]}"


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def row(page, name):
    return page.get_by_role("row").filter(has=page.get_by_text(name, exact=True))


def log_in(page, username, at=None, password=PASSWORD):
    if at:
        page.goto(at)
    page.locator("[autocomplete=username]").fill(username)
    page.locator("[autocomplete=current-password]").fill(password)
    page.keyboard.press("Enter")
    page.get_by_role("banner").wait_for()


def log_out(page):
    page.get_by_role("button", name="Account · ").click()
    page.get_by_role("menuitem", name="Log out").click()
    button(page, "Log in").wait_for()


def publish(page):
    button(page, "Publish").click()
    button(page.get_by_role("dialog"), "Publish").click()
    page.get_by_text("Published", exact=True).wait_for()


def describe_sickness(page, person, day, since):
    """In the open dialog of a repair, which it returns."""
    dialog = page.get_by_role("dialog", name="Repair the roster")
    dialog.get_by_text("Sickness", exact=True).click()
    dialog.get_by_role("combobox", name="Who is sick").fill(person)
    page.get_by_role("listbox").get_by_role("option").first.click()
    dialog.get_by_label("First day").fill(str(day))
    dialog.get_by_label("Change duties from").fill(since)
    return dialog
