import re

from playwright.sync_api import expect

from solver import Demand, Person
from tests.browser.steps import button, drafted, duty, log_in, plan, row


def test_a_squad_shows_in_the_calendar_and_on_a_sheet_that_prints_a_shift_a_page(site, page):
    people = (
        Person("H1", "Ann", rank="senior", qualifications=frozenset({"B787"}), skill=4),
        Person("H2", "Bob", skill=1.5),
    )
    demand = (Demand(None, "D", 3, "senior;B787", squad=2), Demand(None, "N", 1, "senior", squad=2))
    roster = [duty("H1", "D", 1, role="senior;B787", squad="7"), duty("H2", "D", 1, role="member", squad="7")]
    log_in(page, "scheduler", at=drafted(site, plan("Hangar", people, demand=demand), roster))

    expect(row(page, "Ann").get_by_role("gridcell", name="Leads squad 7")).to_be_visible()
    row(page, "Bob").get_by_role("gridcell", name="Squad 7").hover(force=True)
    expect(page.get_by_role("list", name="The squad").get_by_role("listitem")).to_contain_text(["Ann", "Bob"])

    page.get_by_role("link", name="Squad sheet").click()
    page.get_by_label("Day", exact=True).select_option("2027-03-02")
    squad, missing = (page.get_by_role("region", name="Day watch").get_by_role("row").nth(n) for n in (1, 2))
    expect(squad.get_by_role("cell")).to_have_text(["Ann H1", "senior + B787", "Bob H2", "5.5"])
    expect(missing).to_contain_text("2 squads missing")

    page.emulate_media(media="print")
    expect(button(page, "Print")).to_be_hidden()
    expect(page.get_by_text("Draft, not published")).to_have_count(2)
    assert len(re.findall(rb"/Type /Page\b", page.pdf())) == 2
