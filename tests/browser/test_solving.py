import datetime as dt
import re
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from solver import Demand, Shift
from solver.objectives import parse_objective
from tests.browser.steps import NIGHT, PASSWORD, button, drafted, duty, log_in, log_out, plan, publish


def test_from_login_through_solve_and_publish_to_the_crew_members_month(site, page):
    # Two days ahead, so that the duty is still to come even if midnight passes during the test.
    start = dt.datetime.now(ZoneInfo("Asia/Taipei")).date() + dt.timedelta(2)
    site.import_plan(plan("Tower", 1, start=start, days=1, shifts=(NIGHT,), demand=(Demand(None, "N", 1),)))
    site.add_user("tower", "crew", PASSWORD, person="Tower1")
    month = f"/me?month={start:%Y-%m}"

    log_in(page, "scheduler", at="/")
    page.get_by_role("region", name="Tower").get_by_role("link", name="Not solved").click()
    button(page, "Solve").click()
    button(page, "Start solving").click()
    expect(page.get_by_text("Proven optimal", exact=True)).to_be_visible()
    expect(page.get_by_role("gridcell", name="N · 22:00–06:00+1")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download roster.csv").click()
    assert f"Tower1,shift,N,{start}" in download.value.path().read_text()
    period = page.url
    log_out(page)

    log_in(page, "tower", at=month)
    expect(page.get_by_role("heading", name="Not published yet")).to_be_visible()
    log_out(page)

    log_in(page, "scheduler", at=period)
    publish(page)
    log_out(page)

    log_in(page, "tower")
    expect(page).to_have_url("/me")
    expect(page.get_by_role("region", name="Next duty")).to_contain_text("22:00–06:00+1")
    page.goto(month)
    expect(page.get_by_role("list", name="Agenda")).to_contain_text("Night watch")
    expect(page.get_by_role("definition").first).to_have_text("8")


def test_a_solve_survives_a_reload_and_stopping_it_keeps_the_roster(site, page):
    # Unrelated credits leave no even split to find, and far too many to rule out.
    credits = [7.13, 8.71, 9.37, 10.93, 11.59]
    shifts = tuple(Shift(f"S{n}", 60 * n, 60 * n + 720, hours=hours) for n, hours in enumerate(credits))
    period = site.import_plan(
        plan(
            "Radar",
            23,
            days=19,
            shifts=shifts,
            demand=tuple(Demand(None, shift.id, 2) for shift in shifts),
            objectives=(parse_objective({"kind": "hours_range"}),),
        )
    )
    log_in(page, "scheduler", at=f"/periods/{period}")
    button(page, "Solve").click()
    page.get_by_text("30 min").click()
    button(page, "Start solving").click()
    open_seats = page.get_by_role("list", name="Objectives").locator("b").first
    expect(open_seats).to_have_text("0")

    page.reload()
    expect(page.get_by_text("/ 30:00")).to_be_visible()
    expect(page.get_by_role("img", name="over time")).to_have_count(2)
    button(page, "Stop and keep the best").click()

    expect(page.get_by_text("Stopped", exact=True)).to_be_visible()
    expect(page.get_by_role("gridcell", name="10 / 10")).to_have_count(19)
    button(page, "Solve again").click()
    expect(page.get_by_text("This starts from the current draft.")).to_be_visible()


def test_a_new_draft_stands_beside_the_published_version(site, page):
    log_in(page, "scheduler", at=drafted(site, plan("Apron"), [duty("Apron1", "D", 0)]))
    publish(page)
    button(page, "Solve again").click()
    button(page, "Start solving").click()
    duties = page.get_by_role("gridcell", name=re.compile("^[DN] · "))
    expect(duties).to_have_count(14)
    button(page, "Publish").click()
    expect(page.get_by_role("dialog")).to_contain_text(re.compile(r"1[345] duties change, for \d people"))
    button(page, "Cancel").click()

    page.get_by_text("Published v1").click()
    expect(duties).to_have_count(1)
    page.reload()
    expect(duties).to_have_count(1)
    expect(button(page, "Publish")).to_have_count(0)
