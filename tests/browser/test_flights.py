import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from solver.objectives import parse_objective
from tests.browser.steps import DESK, PASSWORD, PHONE, button, drafted, log_in, log_out, publish, row
from tests.support.small_airline import FLIGHTS, ROSTER, airline


@pytest.fixture(scope="module")
def week(site):
    """Di's deadhead home from Hong Kong is missing."""
    return drafted(site, airline("Stranded Air"), ROSTER[:-1])


def trip(page, person, route):
    return row(page, person).get_by_role("gridcell", name=f"Trip {route}")


def test_trips_lie_across_their_days_beside_shifts(page, week):
    log_in(page, "scheduler", at=week)

    bar = trip(page, "Bob", "TPE–LAX–TPE")
    expect(bar).to_have_text("LAX")
    box = bar.bounding_box()
    first, last = (page.get_by_role("columnheader", name=day).bounding_box() for day in ("2 Mar", "6 Mar"))
    assert 0 < box["x"] - first["x"] < 8
    assert 0 < last["x"] + last["width"] - box["x"] - box["width"] < 8
    ann = row(page, "Ann").get_by_role("gridcell")
    expect(ann).to_have_text(["NRT", "HKG", "SBY", "NRT", "13:00", "11:00", "24:30", "29:00"])
    expect(ann.nth(0)).to_have_attribute("data-cut-start", "true")
    expect(ann.nth(3)).to_have_attribute("data-cut-end", "true")
    expect(page.get_by_role("gridcell", name="Violation")).to_have_text("HKGNRT")


def test_a_click_opens_a_trip_with_no_further_request(page, week):
    log_in(page, "scheduler", at=week)
    button(page, "1 shortage").wait_for()
    page.wait_for_load_state("networkidle")
    asked = []
    page.on("request", lambda request: "/calendar/" in request.url and asked.append(request.url))

    trip(page, "Bob", "TPE–LAX–TPE").click()

    drawer = page.get_by_role("dialog", name="TPE–LAX–TPE")
    home = drawer.get_by_role("table", name="Thu 4 Mar")
    expect(home.get_by_role("row", name="RW8").get_by_role("cell")).to_have_text(
        ["23:00–05:00+2", "07:00+1–21:00+1"]
    )
    expect(home).to_contain_text("Block 14:00 · FDP 15:00")
    expect(drawer).to_contain_text("Rest 50:30 at LAX · 2 hotel nights")
    expect(drawer.get_by_role("row", name="Total")).to_contain_text("2,780")
    button(home, "with 1 other").click()
    expect(home.get_by_role("definition")).to_have_text(["Cy"])
    assert asked == []


def test_the_keyboard_opens_a_trip_steps_through_the_line_and_returns(page, week):
    log_in(page, "scheduler", at=week)
    page.get_by_role("grid").focus()
    for key in ("ArrowDown", "ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)

    expect(page.get_by_role("dialog", name="TPE–HKG–TPE")).to_be_visible()
    expect(button(page, "Close")).to_be_focused()
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("dialog", name="TPE–NRT–TPE")).to_contain_text("Ends after this period")

    page.keyboard.press("Escape")
    expect(page.get_by_role("grid")).to_be_focused()
    expect(page.get_by_role("tooltip")).to_contain_text("Wed 3 Mar")


def test_the_view_by_flight_filters_explains_and_leads_back_to_people(page, week):
    log_in(page, "scheduler", at=week)
    page.get_by_role("radiogroup", name="View by").get_by_text("Flights").click()
    flights = page.get_by_role("region", name="Flights")
    count = flights.get_by_role("status").first
    expect(count).to_have_text("7 flights")

    flights.get_by_label("Open only").check()
    expect(count).to_have_text("4 flights")
    flights.get_by_label("Airport").select_option("LAX")
    page.get_by_label("Flight, airport or name").fill("rw7")
    expect(count).to_have_text("1 flight")
    flights.get_by_role("button", name="first_officer 1/2 1 relief").click()
    expect(flights).to_contain_text("2 lack first_officer")
    button(flights, "Cy").click()
    expect(page.get_by_role("dialog")).to_contain_text("Cy · captain")
    page.keyboard.press("Escape")

    page.get_by_role("complementary").get_by_role("button", name="lands at HKG").click()
    expect(page.get_by_role("tooltip")).to_contain_text("Di · first_officer")
    expect(flights).to_have_count(0)


def test_the_panel_explains_a_legs_seat_and_the_cost_has_its_parts(page, week):
    log_in(page, "scheduler", at=week)
    panel = page.get_by_role("complementary")
    panel.get_by_role("tab", name="Open seats").click()

    panel.get_by_role("button", name="RW3 HKG–TPE").click()
    expect(panel).to_contain_text("2 lack first_officer")

    button(page, "Cost breakdown").click()
    expect(page.get_by_role("table", name="Cost of the roster").get_by_role("row")).to_have_text(
        ["Cost of the rosterTWD", "Flight pay7,000", "Per diem3,110", "Hotels10,000", "Total20,110"]
    )


def test_crew_read_their_trips_in_local_time_on_a_phone(site, page):
    def renamed(rows):
        return tuple(replace(each, person=f"{each.person}2") for each in rows)

    plan = airline("Phone Air")
    people = tuple(replace(person, id=f"{person.id}2") for person in plan.people)
    plan = replace(plan, people=people, history=renamed(plan.history))
    log_in(page, "scheduler", at=drafted(site, plan, renamed(ROSTER)))
    publish(page)
    log_out(page)
    site.add_user("cy", "crew", PASSWORD, person="cy2")
    page.set_viewport_size(PHONE)
    # The server chooses the current month by its own clock, and the page the next duty by the browser's.
    march = f"{site.url}/api/me/roster/?month=2027-03"
    page.route("**/api/me/roster/", lambda route: route.continue_(url=march))
    page.clock.set_fixed_time("2027-03-04T20:00:00Z")

    log_in(page, "cy", at="/me")

    expect(page.get_by_role("region", name="Next duty")).to_have_text(
        "Next duty · TodayThu 4 Mar · 22:00–05:30+2RW8 · LAX–TPE · Local time"
    )
    agenda = page.get_by_role("list", name="Agenda")
    expect(agenda.get_by_role("row", name="RW7")).to_contain_text("23:00–19:00")
    button(agenda, "with 1 other").first.click()
    expect(agenda.get_by_role("definition")).to_have_text(["Bob"])
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_a_solve_draws_trips_and_gives_the_costs_bound_and_gap(site, page):
    turn = tuple(leg for leg in FLIGHTS if leg.number == "RW3")
    period = site.import_plan(airline("Solved Air", flights=turn, history=()))
    log_in(page, "scheduler", at=f"/periods/{period}")

    button(page, "Solve").click()
    button(page, "Start solving").click()

    expect(page.get_by_role("gridcell", name="Trip TPE–HKG–TPE")).to_have_count(2)
    button(page, "Cost breakdown").click()
    # Two pilots fly 4 hours at 100 and are away 5 at 10, and someone is credited 2 hours of standby.
    expect(page.get_by_role("row", name="Total")).to_contain_text("1,100")
    expect(page.get_by_role("row", name="Lower bound")).to_contain_text(re.compile(r"[1-9]"))
    expect(page.get_by_role("row", name="Gap")).to_contain_text("%")


@pytest.mark.parametrize("viewport", [DESK, PHONE])
def test_every_objective_is_in_view_and_says_what_it_measures(site, page, viewport):
    fair = [{"kind": "fairness", "measure": "block", "within": "rank"}]
    kinds = [{"kind": kind} for kind in ("cost", "penalties", "aircraft_changes")]
    plan = airline(f"Wide Air {viewport['width']}", objectives=tuple(map(parse_objective, kinds + fair)))
    page.set_viewport_size(viewport)
    log_in(page, "scheduler", at=drafted(site, plan, ROSTER))

    tiles = page.get_by_role("list", name="Objectives").get_by_role("listitem")
    expect(tiles.nth(1)).to_contain_text(plan.currency)
    expect(tiles.nth(4)).to_contain_text("Flight hours: range, added up over ranks")
    for figure in (*tiles.locator("b").all(), button(page, "Cost breakdown")):
        expect(figure).to_be_in_viewport(ratio=0.99)
