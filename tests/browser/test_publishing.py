from playwright.sync_api import expect

from tests.browser.steps import button, drafted, duty, log_in, log_out, plan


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
