import datetime as dt

import pytest
from playwright.sync_api import expect

from solver import Absence, Demand, Person, Shift
from solver.plan.model import Kind
from tests.browser.steps import DAY, MONDAY, NIGHT, drafted, duty, log_in, plan, row

TRIP = Shift("T", 9 * 60, 66 * 60, "Three-day trip", days=3)


@pytest.fixture(scope="module")
def large_month(site):
    roster = [duty(f"Cabin{number}", "D", number % 31) for number in range(1, 2001)]
    # Number 1500 works day 12, two hours after this night ends.
    roster.append(duty("Cabin1500", "N", 11))
    demand = (Demand(None, "D", 1, over_cost=0), Demand(None, "N", 1))
    return drafted(site, plan("Cabin", 2000, days=31, demand=demand), roster)


def test_only_visible_rows_are_drawn_and_the_headers_stay_put(page, large_month):
    log_in(page, "scheduler", at=large_month)
    grid = page.get_by_role("grid")
    expect(row(page, "Cabin 1")).to_be_visible()
    assert grid.evaluate("grid => grid.scrollWidth <= grid.clientWidth")

    page.set_viewport_size({"width": 1000, "height": 700})
    page.wait_for_function("() => document.querySelector('[role=grid]').scrollWidth < 1100")
    fixed = [page.get_by_role("columnheader", name=name) for name in ("2,000 people", "Hours")]
    before = [header.bounding_box() for header in fixed]
    grid.evaluate("grid => grid.scrollTo(grid.scrollWidth, grid.scrollHeight)")

    expect(row(page, "Cabin 2000").get_by_role("rowheader")).to_be_in_viewport()
    expect(page.get_by_role("columnheader", name="31 Mar")).to_be_in_viewport()
    assert grid.evaluate("grid => grid.scrollLeft") > 0
    assert [header.bounding_box() for header in fixed] == before
    last = row(page, "Cabin 2000")
    assert last.get_by_role("rowheader").bounding_box()["x"] == before[0]["x"]
    assert last.get_by_role("gridcell", name="8:00", exact=True).bounding_box()["x"] == before[1]["x"]
    assert page.get_by_role("row").count() < 50


def test_a_violation_leads_to_its_duty_even_if_the_view_hides_it(page, large_month):
    log_in(page, "scheduler", at=large_month)
    page.get_by_label("Search by name").fill("cabin 1999")
    expect(page.get_by_role("row")).to_have_count(3)
    page.get_by_role("radiogroup", name="Scale").get_by_text("Week").click()

    page.get_by_role("complementary").get_by_role("button", name="Cabin 1500").click()

    marked = row(page, "Cabin 1500").get_by_role("gridcell", name="08:00–16:00 · Violation")
    expect(marked).to_be_in_viewport()
    expect(page.get_by_role("tooltip")).to_contain_text("Day watch")


def test_every_kind_of_duty_is_drawn_on_its_days(site, page):
    week = plan(
        "Fleet",
        shifts=(DAY, NIGHT, TRIP),
        demand=tuple(Demand(None, shift, 1, over_cost=0) for shift in "DNT"),
        rules=(),
        history=(duty("Fleet1", "T", -1),),
        pins=(duty("Fleet3", "D", 0),),
        absences=(Absence("Fleet4", MONDAY + dt.timedelta(2), MONDAY + dt.timedelta(4), "annual"),),
    )
    roster = [
        duty("Fleet1", "T", 5),
        duty("Fleet2", "D", 0, kind=Kind.STANDBY),
        duty("Fleet2", "N", 0),
        duty("Fleet3", "D", 0),
    ]
    # Still Tuesday in the browser's zone.
    page.clock.set_fixed_time(dt.datetime(2027, 3, 2, 17, tzinfo=dt.UTC))
    log_in(page, "scheduler", at=drafted(site, week, roster))

    def box(person, label):
        return row(page, person).get_by_role("gridcell", name=label).last.bounding_box()

    def days_under(bar):
        headers = [page.get_by_role("columnheader", name=f" {day} Mar").bounding_box() for day in range(1, 8)]
        middles = enumerate((header["x"] + header["width"] / 2 for header in headers), 1)
        return [day for day, middle in middles if bar["x"] < middle < bar["x"] + bar["width"]]

    assert days_under(box("Fleet 1", "Begun before this period")) == [1, 2]
    assert days_under(box("Fleet 1", "09:00–18:00+2")) == [6, 7]
    assert days_under(box("Fleet 3", "Pinned")) == [1]
    assert days_under(box("Fleet 4", "Leave · annual")) == [3, 4, 5]
    standby, night = box("Fleet 2", "Standby"), box("Fleet 2", "22:00–06:00+1")
    assert days_under(standby) == days_under(night) == [1]
    assert standby["y"] + standby["height"] <= night["y"]
    expect(page.locator("[aria-current=date]")).to_contain_text("3 Mar")


def test_details_open_by_mouse_and_by_keyboard_and_an_open_seat_gives_its_reason(site, page):
    demand = (Demand(MONDAY, "D", 1), Demand(MONDAY, "N", 1, role="B787"))
    log_in(page, "scheduler", at=drafted(site, plan("Ramp", 3, demand=demand), [duty("Ramp1", "D", 0)]))
    details = page.get_by_role("tooltip")

    page.get_by_role("gridcell", name="D · 08:00").hover()
    expect(details).to_contain_text("08:00 – 16:00")

    page.get_by_role("button", name="1 open seat").focus()
    page.keyboard.press("Tab")
    expect(details.get_by_role("row", name="B787")).to_contain_text("1 short")
    page.keyboard.press("ArrowDown")
    expect(details).to_contain_text("Day watch")
    page.keyboard.press("ArrowRight")
    expect(details).to_contain_text("Day off")
    page.keyboard.press("Escape")
    expect(details).to_have_count(0)

    page.get_by_role("complementary").get_by_role("button", name="B787").click()
    expect(page.get_by_role("complementary")).to_contain_text("3 lack B787")


def test_markup_in_names_stays_text(site, page):
    markup = "<img src=x><b>&amp; {{count}} $t(app.logOut)"
    named = plan(markup, (Person("X1", markup),), shifts=(Shift("D", 480, 960, markup), NIGHT))
    log_in(page, "scheduler", at=drafted(site, named, [duty("X1", "D", 0)]))

    expect(page.get_by_role("heading", level=1)).to_have_text(markup)
    expect(page).to_have_title(f"{markup} · Rosterweb")
    row(page, markup).get_by_role("gridcell", name="D · 08:00").click()
    expect(page.get_by_role("tooltip").get_by_text(markup)).to_have_count(2)
    page.get_by_label("Search by name").fill(f"{markup}?")
    expect(page.get_by_text(f"Nobody matches “{markup}?”.")).to_be_visible()
    expect(page.locator("img[src=x]")).to_have_count(0)
