import datetime as dt
import re

import pytest
from playwright.sync_api import expect

from solver import Demand, Person, Shift
from tests.browser.accessibility import assert_accessible
from tests.browser.steps import NIGHT, PHONE, button, drafted, duty, log_in, plan, row
from tests.support.small_airline import ROSTER, airline

# Chicago's clocks go forward on Sunday 14 March, which is day 13.
SHORT_DAY = 13
EARLY = Shift("D", 8 * 60, 16 * 60, "Day watch", breaks=((12 * 60, 13 * 60),))


def watch_plan():
    """Odd numbers are at ORD, each third is senior, and the first ten hold RADAR."""
    people = tuple(
        Person(
            f"W{number}",
            f"Watch {number}",
            base="ORD" if number % 2 else "MDW",
            rank="junior" if number % 3 else "senior",
            qualifications=frozenset({"RADAR"} if number <= 10 else ()),
        )
        for number in range(1, 121)
    )
    demand = (Demand(None, "D", 0, over_cost=0), Demand(None, "N", 0, over_cost=0))
    return plan("Watch", people, days=31, timezone="America/Chicago", shifts=(EARLY, NIGHT), demand=demand)


@pytest.fixture(scope="module")
def month(site):
    """Watch 1 has no rest between a night and the short day's morning."""
    roster = [duty("W1", "N", SHORT_DAY - 1), duty("W1", "D", SHORT_DAY), duty("W119", "D", 30)]
    return drafted(site, watch_plan(), roster)


def choose(page, group, option):
    page.get_by_role("radiogroup", name=group).get_by_text(option, exact=True).click()


def test_filters_and_groups_are_kept_by_a_link_and_bad_values_are_passed_over(page, month):
    log_in(page, "scheduler", at=f"{month}?mine=1&scale=year&base=LAX&date=soon")
    expect(page.get_by_role("columnheader", name="120 people")).to_be_visible()

    button(page, "Filter and view").click()
    page.get_by_label("Qualification", exact=True).select_option("RADAR")
    page.get_by_label("Base", exact=True).select_option("ORD")
    page.get_by_label("Group by").select_option("Rank")
    page.get_by_label("Sort by").select_option("Fewest hours")
    expect(page).to_have_url(re.compile(r"mine=1.*sort=fewest-hours"))
    page.reload()

    names = page.get_by_role("rowheader")
    listed = ["junior 3 people", "Watch 5", "Watch 7", "Watch 1", "senior 2 people", "Watch 3", "Watch 9"]
    expect(names).to_contain_text(["Cover", *listed])
    expect(page.get_by_role("group", name="Filters in force")).to_contain_text("5 of 120 shown")
    row(page, "Watch 1").get_by_role("gridcell", name="D · 08:00").click()
    page.keyboard.press("ArrowDown")
    expect(page.get_by_role("tooltip")).to_contain_text("Watch 3")

    button(page, "Remove the filter “Base: ORD”").click()
    expect(page.get_by_role("columnheader", name="10 people")).to_be_visible()
    button(page, "Filter and view").click()
    page.get_by_label("Only people with violations").check()
    expect(names).to_contain_text(["Cover", "junior 1 person", "Watch 1"])
    assert_accessible(page)
    page.get_by_label("Search by name").fill("Watch 2")
    button(page, "Show everyone").click()
    expect(page.get_by_role("columnheader", name="120 people")).to_be_visible()


def test_a_week_and_a_short_day_follow_the_cursor_and_the_clock(page, month):
    page.clock.set_fixed_time(dt.datetime(2027, 3, 14, 20, tzinfo=dt.UTC))  # 15:00 in Chicago
    log_in(page, "scheduler", at=month)
    night, morning = (row(page, "Watch 1").get_by_role("gridcell", name=f"{shift} · ") for shift in "ND")
    night.click()

    choose(page, "Scale", "Week")
    expect(page.get_by_text("8 Mar – 14 Mar")).to_be_visible()
    expect(night).to_contain_text("22:00–06:00+1")
    morning.click()
    page.keyboard.press("ArrowRight")
    expect(page.get_by_text("15 Mar – 21 Mar")).to_be_visible()
    expect(page.get_by_role("tooltip")).to_contain_text("Mon 15 Mar")

    choose(page, "Scale", "Day")
    expect(page.get_by_role("columnheader", name="Mon 15 Mar")).to_be_visible()
    expect(page.locator("[data-now]")).to_have_count(0)
    button(page, "Today").click()
    day = page.get_by_role("columnheader", name="Sun 14 Mar").bounding_box()

    def hours_in(locator):
        box = locator.bounding_box()
        return [round((x - day["x"]) / day["width"] * 23) for x in (box["x"], box["x"] + box["width"])]

    # 02:00 is skipped, so each later time is an hour nearer to midnight.
    assert hours_in(night) == [0, 5]
    assert hours_in(morning) == [7, 15]
    assert hours_in(morning.locator("[data-part=break]")) == [11, 12]
    assert hours_in(page.locator("[data-now]")) == [14, 14]

    button(page, "Filter and view").click()
    choose(page, "Times", "UTC")
    expect(morning).to_contain_text("13:00–21:00")
    assert hours_in(page.get_by_role("grid").get_by_text("13", exact=True))[0] == 7
    morning.click()
    expect(page.get_by_role("tooltip")).to_contain_text("13:00 – 21:00 UTC")
    expect(page).to_have_url(re.compile(r"\?scale=day&date=2027-03-14&zone=utc$"))


def test_legs_and_flights_are_in_utc_on_a_phone(site, page):
    page.set_viewport_size(PHONE)
    week = drafted(site, airline("Zulu Air"), ROSTER)
    log_in(page, "scheduler", at=f"{week}?scale=day&date=2027-03-02&zone=utc")
    leg = row(page, "Bob").locator("[data-part=leg]")
    expect(leg).to_have_count(1)
    button(page, "Next day").click()
    expect(leg).to_have_text("RW7 15:00–03:00TPE–LAX · first_officer")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert_accessible(page)

    choose(page, "View by", "Flights")
    page.get_by_label("Airport", exact=True).select_option("LAX")
    expect(page).to_have_url(re.compile("airport=LAX"))
    page.reload()
    flights = page.get_by_role("region", name="Flights").get_by_role("listitem")
    expect(flights).to_contain_text(["15:00–03:00+1", "07:00+1–21:00+1"])


def test_the_printout_has_every_filtered_row_and_exists_only_while_printing(page, month):
    log_in(page, "scheduler", at=f"{month}?base=ORD&group=rank")
    expect(row(page, "Watch 1")).to_be_visible()
    printout = page.locator("[data-printout]")
    expect(printout).to_have_count(0)

    pdf = page.pdf(prefer_css_page_size=True)
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert len(sizes) > 1
    assert all(float(width) > float(height) for width, height in sizes)
    expect(printout).to_have_count(0)

    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    expect(page.get_by_role("grid")).to_have_count(0)
    for fact in ("Watch · 1", "Draft, not published", "Base: ORD · 60 of 120 shown"):
        expect(printout.locator("thead")).to_contain_text(fact)
    expect(printout.locator("tfoot")).to_contain_text("N Night watch · 22:00–06:00+1")
    # 60 people, 2 headings and the cover.
    expect(printout.locator("tbody tr")).to_have_count(63)
    days = printout.locator("tr", has_text=re.compile(r"^Watch 1 ")).locator("td")
    assert days.all_inner_texts()[SHORT_DAY - 2 : SHORT_DAY + 2] == ["", "N!", "D!", ""]
