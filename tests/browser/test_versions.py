import re

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import button, drafted, duty, log_in, plan, publish, row


def test_versions_are_kept_compared_opened_restored_and_discarded(site, page):
    period = drafted(site, plan("Ramp"), [duty("Ramp1", "D", 0)])
    log_in(page, "scheduler", at=f"{period}?mine=1")
    publish(page)
    drafted(site, plan("Ramp"), [duty("Ramp1", "N", 0), duty("Ramp2", "D", 1)])
    page.reload()
    drawer = page.get_by_role("dialog", name="Versions", exact=True)
    duties = page.get_by_role("gridcell", name=re.compile("^[DN] · "))

    def choose(version, action):
        button(drawer.get_by_role("listitem", name=version), action).click()

    button(page, "Versions").click()
    expect(drawer.get_by_role("listitem", name="Published v1")).to_contain_text("scheduler")
    assert_accessible(page)
    choose("Draft", "Keep as alternative")
    page.get_by_role("dialog", name="Keep the draft").get_by_label("Name").fill("<b>Nights</b>")
    page.keyboard.press("Enter")

    choose("<b>Nights</b>", "Compare")
    compared = page.get_by_role("dialog", name="Compare versions")
    expect(compared).to_contain_text("No duty changes.")
    compared.get_by_label("From").select_option(label="Published v1")
    expect(compared).to_contain_text("2 duties change, for 2 people.")
    expect(row(page, "Open seats").get_by_role("cell")).to_have_text(["13", "12", "−1 better"])
    compared.get_by_label("Find a person").fill("ramp 1")
    changed = compared.get_by_role("table", name="Changed duties").get_by_role("cell")
    expect(changed).to_have_text(["D 08:00–16:00", "N 22:00–06:00+1"])
    assert_accessible(page)
    page.keyboard.press("Escape")

    choose("Draft", "Discard")
    button(page.get_by_role("dialog", name="Discard the draft?"), "Discard").click()
    expect(drawer.get_by_role("listitem")).to_have_count(2)
    choose("<b>Nights</b>", "Open")
    expect(page).to_have_url(re.compile(r"\?mine=1&version=\d+$"))
    page.reload()
    expect(page.get_by_text("Read-only, and checked")).to_be_visible()
    expect(duties).to_have_count(2)
    expect(button(page, "Solve again")).to_have_count(0)
    alternative = page.url

    button(page, "Restore").click()
    restoring = page.get_by_role("dialog", name="Restore")
    expect(restoring).to_contain_text("This changes the duties of 2 people.")
    button(restoring, "Restore").click()
    expect(button(page, "Publish")).to_be_visible()
    expect(duties).to_have_count(2)
    expect(page).to_have_url(re.compile(r"\?mine=1$"))

    button(page, "Versions").click()
    choose("<b>Nights</b>", "Delete")
    button(page.get_by_role("dialog", name="Delete"), "Delete").click()
    expect(drawer.get_by_role("listitem", name="<b>Nights</b>")).to_have_count(0)
    page.goto(alternative)
    button(page, "Back to the current roster").click()
    expect(duties).to_have_count(2)
