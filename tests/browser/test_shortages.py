from playwright.sync_api import expect

from solver import Demand
from tests.browser.steps import MONDAY, button, drafted, duty, log_in, plan


def test_a_shortage_is_told_beside_solve_and_trials_find_what_closes_it(site, page):
    short = plan("Ramp", 2, demand=(Demand(MONDAY, "D", 3),))
    log_in(page, "scheduler", at=drafted(site, short, [duty("Ramp1", "D", 0), duty("Ramp2", "D", 0)]))

    button(page, "1 shortage").click()
    expect(page.get_by_role("dialog")).to_contain_text("3 needed, but only 2 qualified and available")
    page.keyboard.press("Escape")

    gap = page.get_by_role("region", name="Closing the gap")
    expect(gap).to_contain_text("impossible: at least 1 seat stays open")
    button(gap, "Find what would fill them").click()
    expect(gap.get_by_role("listitem").filter(has_text="1 more person")).to_contain_text("0 open")
