import datetime as dt
from dataclasses import replace

from playwright.sync_api import expect

from solver import Assignment, Demand
from tests.browser.steps import DAY, PASSWORD, PHONE, drafted, log_in, log_out, plan, publish


def test_crew_are_led_to_a_distant_roster_and_read_its_breaks_and_squad_on_a_phone(site, page):
    start = dt.date(dt.datetime.now(dt.UTC).year + 2, 3, 1)
    shift = replace(DAY, breaks=((12 * 60, 12 * 60 + 45),))
    dock = plan("Dry dock", 2, start=start, shifts=(shift,), demand=(Demand(start, "D", 1, squad=2),))
    roster = [Assignment(f"Dry dock{n}", "D", start, role, squad="1") for n, role in ((1, ""), (2, "member"))]
    log_in(page, "scheduler", at=drafted(site, dock, roster))
    publish(page)
    log_out(page)
    site.add_user("docker", "crew", PASSWORD, person="Dry dock2")
    page.set_viewport_size(PHONE)

    log_in(page, "docker", at="/")
    page.get_by_role("link", name=f"Go to March {start.year}").click()

    expect(page.get_by_role("list", name="Agenda")).to_contain_text("Unpaid break 12:00–12:45")
    mates = page.get_by_role("list", name="The squad").get_by_role("listitem")
    expect(mates).to_have_count(2)
    assert all(mate.bounding_box()["height"] < 24 for mate in mates.all())
