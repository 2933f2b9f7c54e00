import datetime as dt
import re
from dataclasses import replace

from playwright.sync_api import expect

from solver import Demand, Person
from solver.objectives import parse_objective
from solver.rules import parse_rule
from tests.browser.accessibility import assert_accessible
from tests.browser.steps import DESK, MONDAY, PHONE, button, drafted, duty, log_in, plan, publish, row
from tests.support.small_airline import ROSTER, airline

CREW = tuple(Person(name.lower(), name) for name in ("Ann", "Bob", "Cy", "Di"))
_LINES = """() => Object.fromEntries([...document.querySelectorAll("[data-person]")].map((row) => [
    row.dataset.person,
    [...row.querySelectorAll("[data-bar]")]
        .map((bar) => `${bar.firstChild.ariaLabel.split(" · ")[0]}@${bar.ariaColIndex - 2}`).join(" "),
]))"""


def lines_are(page, **expected):
    """Wait until those people's rows show these duties, as in "D@0 N@3" with days from 0."""
    page.wait_for_function(
        f"(expected) => Object.entries(expected).every(([id, line]) => ({_LINES})()[id] === line)",
        arg=expected,
    )


def cell(page, name, day):
    """The middle of someone's day."""
    column = page.locator(f"[role=columnheader][aria-colindex='{day + 2}']").bounding_box()
    line = row(page, name).bounding_box()
    return column["x"] + column["width"] / 2, line["y"] + line["height"] / 2


def drag(page, start, end, *, drop=True):
    page.mouse.move(*cell(page, *start))
    page.mouse.down()
    page.mouse.move(*cell(page, *end), steps=3)
    if drop:
        page.mouse.up()


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)


def choose(page, name, day, command):
    page.mouse.click(*cell(page, name, day), button="right")
    page.get_by_role("menuitem", name=command).click()


def said(page):
    return page.get_by_role("log")


def test_dragging_shows_who_may_take_a_duty_and_a_chain_of_moves_is_undone_step_by_step(site, page):
    rest = parse_rule({"kind": "min_rest", "hours": 12, "citation": "Article 37"})
    roster = [duty("ann", "D", 1), duty("cy", "N", 0), duty("di", "N", 1)]
    log_in(page, "scheduler", at=drafted(site, plan("Drag", CREW, rules=(rest,)), roster))

    drag(page, ("Ann", 1), ("Cy", 1), drop=False)
    expect(row(page, "Bob")).to_contain_text("Legal")
    expect(row(page, "Cy")).to_contain_text("Minimum rest")
    expect(row(page, "Di")).to_contain_text("Legal swap")
    expect(said(page)).to_contain_text("Cy: Minimum rest: 2 h of rest")
    press(page, "Escape")
    page.mouse.up()
    expect(said(page)).to_have_text("Nothing was moved.")

    drag(page, ("Ann", 1), ("Bob", 1))
    lines_are(page, ann="", bob="D@1", cy="N@0")
    drag(page, ("Bob", 1), ("Cy", 1))
    lines_are(page, ann="", bob="", cy="N@0 D@1")
    expect(row(page, "Cy").get_by_role("gridcell", name="Violation")).to_have_count(2)
    expect(said(page)).to_contain_text("2 h of rest between N and D; at least 12 h is required")
    expect(said(page)).to_contain_text("Source: Article 37")
    assert_accessible(page)

    button(page, "Undo").click()
    lines_are(page, ann="", bob="D@1", cy="N@0")
    expect(page.get_by_role("button", name="No violations")).to_be_visible()
    drag(page, ("Bob", 1), ("Di", 1))
    lines_are(page, bob="N@1", di="D@1")
    expect(button(page, "Redo")).to_be_disabled()
    drag(page, ("Di", 1), ("Di", 4))
    lines_are(page, di="D@4")
    press(page, "Control+z Control+z Control+Shift+z")
    expect(said(page)).to_contain_text("Redid a change. Swapped")
    lines_are(page, ann="", bob="N@1", cy="N@0", di="D@1")
    saved = page.request.get(page.get_by_role("link", name="Download roster.csv").get_attribute("href"))
    assert re.findall(r"(\w+),shift,D", saved.text()) == ["di"]

    button(page, "History").click()
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_contain_text(
        [
            "Moved D (Tue 2 Mar) of Di to Fri 5 Mar.scheduler",
            "Swapped D (Tue 2 Mar) of Bob with N (Tue 2 Mar) of Di.",
            "Undid a change. Moved D (Tue 2 Mar) from Cy to Bob.",
            "Moved D (Tue 2 Mar) from Ann to Bob.",
        ]
    )


def test_a_published_roster_is_edited_from_the_keyboard_alone(site, page):
    log_in(page, "scheduler", at=drafted(site, plan("Keys", CREW), [duty("ann", "D", 0)]))
    publish(page)
    page.get_by_label("Search by name").fill("n")
    page.mouse.click(*cell(page, "Ann", 0))
    press(page, "Space ArrowRight Enter")
    expect(said(page)).to_contain_text("Crew see nothing of it until you publish it.")
    expect(page.get_by_label("Search by name")).to_have_value("n")
    expect(page.get_by_role("tooltip")).to_contain_text("Ann · Tue 2 Mar")
    page.get_by_label("Search by name").fill("")
    page.get_by_role("grid").focus()

    # None of these waits for the one before it.
    press(page, "Control+c ArrowDown Control+v ArrowRight Control+v")
    press(page, "Shift+ArrowDown Shift+ArrowRight Control+v")
    lines_are(page, ann="D@1", bob="D@1 D@2 D@3", cy="D@2 D@3")
    press(page, "Delete")
    lines_are(page, bob="D@1", cy="")
    press(page, "Home a")
    expect(page.get_by_role("dialog").get_by_role("button", name="Night watch")).to_contain_text("Legal")
    assert_accessible(page)
    press(page, "n Enter")
    lines_are(page, cy="N@0")
    press(page, "Enter")
    page.get_by_label("As standby").press("Space")
    page.get_by_role("searchbox", name="Shift, role").press("d")
    press(page, "ArrowDown Enter")
    expect(said(page)).to_contain_text("Replaced N (Mon 1 Mar) with D as standby (Mon 1 Mar) for Cy.")
    press(page, "Control+x ArrowDown End Control+v")
    lines_are(page, cy="", di="D@6")
    press(page, "Shift+F10")
    expect(page.get_by_role("menuitem", name="Move or swap")).to_be_focused()
    assert_accessible(page)
    press(page, "Enter ArrowUp Space")
    lines_are(page, cy="D@6", di="")
    press(page, "?")
    expect(page.get_by_role("dialog")).to_contain_text("Pick a duty up")
    press(page, "Escape")

    page.get_by_text("Published v1").click()
    lines_are(page, ann="D@0", bob="")
    page.mouse.click(*cell(page, "Ann", 0))
    press(page, "Delete")
    expect(said(page)).to_contain_text("already has a draft")
    button(page, "Open the draft").click()
    lines_are(page, ann="D@1", bob="D@1")


def test_pins_that_break_a_rule_outlast_a_solve_and_counts_never_go_stale(site, page):
    tower = plan("Pins", CREW, days=4, objectives=(parse_objective({"kind": "hours_range"}),))
    log_in(page, "scheduler", at=drafted(site, tower, [duty("ann", "N", 0), duty("ann", "D", 1)]))
    for day in (0, 1):
        choose(page, "Ann", day, "Pin this duty")
    expect(row(page, "Ann").get_by_role("gridcell", name="Pinned")).to_have_count(2)
    choose(page, "Di", 0, "Pin Di for the whole period")
    expect(row(page, "Di").get_by_role("rowheader", name="Pinned")).to_be_visible()

    drag(page, ("Bob", 2), ("Bob", 3))
    press(page, "r")
    button(page, "Start solving").click()
    expect(page.get_by_role("button", name="4 open seats")).to_be_visible()
    lines_are(page, ann="N@0 D@1", cy="", di="")

    button(page, "Solve again").click()
    button(page, "Start solving").click()
    expect(page.get_by_role("button", name="No open seats 1 violation")).to_be_visible()
    expect(row(page, "Ann").get_by_role("gridcell", name="Pinned · Violation")).to_have_count(2)
    lines_are(page, di="")

    site.import_plan(replace(tower, demand=(*tower.demand, Demand(MONDAY + dt.timedelta(3), "D", 2))))
    expect(page.get_by_role("button", name="1 open seat")).to_be_visible()
    choose(page, "Ann", 1, "Clear")
    expect(page.get_by_role("button", name="2 open seats No violations")).to_be_visible()
    expect(page.get_by_role("list", name="Objectives").locator("b").first).to_have_text("2")


def test_an_open_seat_is_filled_from_its_candidates_and_a_squad_is_built(site, page):
    people = (*CREW[:3], replace(CREW[3], rank="senior"))
    tuesday = MONDAY + dt.timedelta(1)
    hangar = plan(
        "Seats",
        people,
        demand=(
            Demand(MONDAY, "N", 1),
            Demand(tuesday, "D", 1),
            Demand(MONDAY + dt.timedelta(4), "D", 1, "senior", squad=2),
        ),
        objectives=(parse_objective({"kind": "hours_range"}),),
    )
    roster = [duty("ann", "N", 0), duty("bob", "D", 6), duty("di", "D", 6)]
    log_in(page, "scheduler", at=drafted(site, hangar, roster))

    page.get_by_role("gridcell", name="0 / 1").click()
    button(page, "Fill open seats…").click()
    seats = page.get_by_role("dialog")
    # Cy alone has no hours yet.
    expect(seats.get_by_role("list", name="best first").get_by_role("listitem").first).to_contain_text(
        re.compile(r"^1Cy.*-8:00 h")
    )
    assert_accessible(page)
    seats.get_by_label("Find a person").fill("ann")
    expect(seats.get_by_role("listitem")).to_have_text([re.compile("rest.*Ann", re.IGNORECASE)])
    seats.get_by_label("Find a person").fill("")
    button(seats, "Assign Cy").click()
    expect(seats).to_contain_text("No open seats")
    press(page, "Escape")

    panel = page.get_by_role("complementary")
    panel.get_by_role("tab", name="Open seats").click()
    panel.get_by_role("button", name="senior").click()
    button(panel, "Assign Di").click()
    panel.get_by_role("group", name="Add a member to squad 1").get_by_role("button", name="Ann").click()
    expect(row(page, "Di").get_by_role("gridcell", name="Leads squad 1")).to_be_visible()
    expect(row(page, "Ann").get_by_role("gridcell", name="Squad 1")).to_be_visible()
    expect(page.get_by_role("button", name="No open seats")).to_be_visible()


def test_trips_are_swapped_whole_and_their_legs_are_edited(site, page):
    log_in(page, "scheduler", at=drafted(site, airline("Leg Air"), ROSTER))
    lax, hkg, nrt = "Trip TPE–LAX–TPE@1", "Trip TPE–HKG–TPE@2", "Trip TPE–NRT–TPE@6"

    drag(page, ("Bob", 3), ("Di", 2))
    lines_are(page, bob=hkg, di=f"{lax} {nrt}")

    page.mouse.click(*cell(page, "Bob", 2))
    button(page, "Edit legs…").click()
    legs = page.get_by_role("dialog", name="Legs")
    legs.get_by_label("Role on RW3 TPE–HKG").select_option(label="Deadhead")
    expect(said(page)).to_contain_text("with RW3 as a deadhead")
    button(legs, "Remove RW3 HKG–TPE").click()
    lines_are(page, bob="Trip TPE–HKG@2")
    offered = legs.get_by_role("list", name="Add a leg")
    expect(offered.get_by_role("listitem")).to_contain_text(["HKG–TPE"])
    assert_accessible(page)
    button(offered, "first_officer 0/1").click()
    lines_are(page, bob=hkg)
    expect(legs.get_by_label("Role on RW3 HKG–TPE")).to_have_value("first_officer")


def test_the_second_of_two_schedulers_is_told_and_sees_the_firsts_change(site, page, browser):
    address = drafted(site, plan("Clash", CREW), [duty("ann", "D", 0), duty("di", "N", 1)])
    page.expected_errors.append("409")
    log_in(page, "scheduler", at=address)
    with browser.new_context(base_url=site.url, viewport=DESK, locale="en-US", has_touch=True) as context:
        first = context.new_page()
        first.set_viewport_size(PHONE)
        log_in(first, "admin", at=address)

        def tap(name, day, command, onto=None):
            first.touchscreen.tap(*cell(first, name, day))
            button(first, "Edit").tap()
            first.get_by_role("menuitem", name=command).tap()
            if onto:
                first.touchscreen.tap(*cell(first, onto, day))

        tap("Di", 1, "Clear")
        lines_are(page, di="")
        expect(said(page)).to_contain_text("admin: Cleared N (Tue 2 Mar) from Di.")

        # The second's polls are held up, so that they act on what is no longer so.
        polls = []
        page.route(f"**/api{address}/", lambda route: polls.append(route))
        drag(page, ("Ann", 0), ("Cy", 0), drop=False)
        tap("Ann", 0, "Move or swap", onto="Bob")
        lines_are(first, ann="", bob="D@0")

    page.mouse.up()
    expect(said(page)).to_contain_text("admin has changed the same people")
    page.unroute_all()
    lines_are(page, ann="", bob="D@0", cy="")
    expect(said(page)).to_contain_text("admin: Moved D (Mon 1 Mar) from Ann to Bob.")
