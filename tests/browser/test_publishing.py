from dataclasses import replace

from playwright.sync_api import expect

from solver import Absence
from tests.browser.steps import DAY, MONDAY, NIGHT, button, drafted, duty, log_in, log_out, plan, publish


def test_a_violation_blocks_publishing_until_someone_allowed_waives_it(site, page):
    # Two hours of rest; the other 12 of the week's 14 seats are open.
    period = drafted(site, plan("Hangar"), [duty("Hangar1", "N", 0), duty("Hangar1", "D", 1)])
    dialog = page.get_by_role("dialog")

    log_in(page, "scheduler", at=period)
    button(page, "Publish").click()
    expect(dialog).to_contain_text("12 open seats")
    expect(dialog).to_contain_text("1 violation")
    expect(dialog).to_contain_text("You are not allowed to waive")
    expect(button(dialog, "Publish")).to_be_disabled()
    button(dialog, "Cancel").click()
    log_out(page)

    log_in(page, "admin", at=period)
    button(page, "Publish").click()
    dialog.get_by_label("Reason for the waiver").fill("   ")
    expect(button(dialog, "Waive and publish")).to_be_disabled()
    dialog.get_by_label("Reason for the waiver").fill("Storm recovery")
    button(dialog, "Waive and publish").click()

    expect(page.get_by_text("Published", exact=True)).to_be_visible()
    expect(page.get_by_role("complementary")).to_contain_text("Waived by admin: Storm recovery")
    expect(page.get_by_role("button", name="1 waived")).not_to_contain_text("violation")
    page.goto("/")
    expect(page.get_by_role("link").filter(has_text="1 waived")).not_to_contain_text("violation")


def test_a_change_under_the_published_roster_is_flagged_until_a_draft_that_was_seen_replaces_it(site, page):
    period = drafted(site, plan("Gate"), [duty("Gate1", "D", 0)])
    log_in(page, "scheduler", at=period)
    publish(page)
    flag = page.get_by_role("alert").filter(has_text="The published roster needs attention")
    dialog = page.get_by_role("dialog")
    page.get_by_role("grid").evaluate("grid => { grid.dataset.first = 'yes' }")
    expect(flag).to_have_count(0)

    changed = plan(
        "Gate", shifts=(replace(DAY, start=7 * 60), NIGHT), absences=(Absence("Gate1", MONDAY, MONDAY),)
    )
    site.import_plan(changed)
    expect(flag).to_contain_text("1 violation · 1 duty is no longer at the time that crew were told")
    # The page has gone on to the draft that follows, in the same calendar.
    expect(button(page, "Publish")).to_be_visible()
    expect(page.get_by_role("grid")).to_have_attribute("data-first", "yes")
    expect(page.get_by_role("link", name="Find a way out")).to_have_attribute("href", f"{period}?repair=1")
    button(page, "See them").click()
    expect(dialog).to_contain_text("Gate 1")
    expect(dialog).to_contain_text("Crew were told 08:00–16:00; it is now 07:00–16:00")
    page.keyboard.press("Escape")

    button(page, "Review the draft").click()
    expect(dialog.locator("mark")).to_have_text(["08:00–16:00", "07:00–16:00"])
    drafted(site, changed, [duty("Gate2", "D", 0)])
    expect(dialog).to_contain_text("2 duties change, for 2 people.")
    expect(button(dialog, "Publish")).to_be_disabled()
    button(dialog, "I have looked again").click()
    button(dialog, "Publish").click()
    expect(page.get_by_text("Published", exact=True)).to_be_visible()
    expect(flag).to_have_count(0)
