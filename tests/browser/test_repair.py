"""From a disruption to a published roster."""

from playwright.sync_api import expect

from solver import Demand, Person
from tests.browser.accessibility import assert_accessible
from tests.browser.steps import MONDAY, button, drafted, duty, log_in, plan, publish
from tests.support.small_airline import ROSTER, airline, march

# Whatever today's date is, the plans' weeks are still to come.
BEFORE_THE_WEEK = "2027-02-28T00:00"


def report(dialog):
    dialog.get_by_label("Change duties from").fill(BEFORE_THE_WEEK)
    button(dialog, "Record and find ways out").click()


def test_a_sick_call_is_reported_repaired_and_published(site, page):
    people = tuple(
        Person(name.lower(), name, hourly_cost=cost) for name, cost in (("Ada", 1), ("Ben", 3), ("Cleo", 2))
    )
    unit = plan("Sick call", people, demand=(Demand(MONDAY, "D", 1),))
    log_in(page, "scheduler", drafted(site, unit, [duty("ada", "D", 0)]))
    publish(page)

    button(page, "Repair").click()
    dialog = page.get_by_role("dialog", name="Repair the roster")
    dialog.get_by_role("combobox", name="Who is sick").press_sequentially("ada")
    page.get_by_role("option", name="Ada").click()
    dialog.get_by_label("First day").fill(str(MONDAY))
    assert_accessible(page)
    report(dialog)
    expect(dialog.get_by_text("2 ways out")).to_be_visible()

    page.reload()
    best = dialog.get_by_role("region", name="Option 1")
    expect(best).to_contain_text("2 people disturbed · cost +8")
    expect(best).to_contain_text("Cleo")
    assert_accessible(page)
    button(best, "Apply").click()
    expect(dialog.get_by_text("The repair is applied.")).to_be_visible()
    button(dialog, "Publish").click()
    button(page.get_by_role("dialog", name="Publish"), "Publish").click()
    expect(dialog.get_by_text("It is published.")).to_be_visible()


def test_a_cancellation_leaves_open_the_seat_that_nobody_can_reach(site, page):
    address = drafted(site, airline("Cancellation"), ROSTER)
    log_in(page, "scheduler", address)
    page.goto(f"{address}?repair=1")
    dialog = page.get_by_role("dialog", name="Repair the roster")
    expect(dialog.get_by_role("radio", name="What is flagged")).to_be_checked()

    dialog.get_by_text("Cancellation", exact=True).click()
    dialog.get_by_label("Local date of departure").fill(str(march(3)))
    dialog.get_by_role("combobox", name="Flights").press_sequentially("rw3 08")
    page.get_by_role("option", name="RW3 TPE–HKG").click()
    page.keyboard.press("Tab")
    report(dialog)

    # Nobody can now reach Hong Kong for the flight back.
    best = dialog.get_by_role("region", name="Option 1")
    expect(best).to_contain_text("HKG–TPE")
    expect(best).to_contain_text("1 open seat")
    button(best, "Apply").click()
    expect(dialog.get_by_text("The repair is applied.")).to_be_visible()
