"""Draws the manual's pictures from the demo; scripts/screenshots runs it."""

import re
import tempfile
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import sync_playwright

from tests.browser.steps import DESK, PHONE, button, describe_sickness, log_in
from tests.support.server import Site
from tests.support.system import chromium

IMAGES = Path(__file__).parents[2] / "docs" / "images"


def at_the_desk(page):
    def draw(name):
        page.wait_for_timeout(600)  # For dialogs to finish opening.
        page.screenshot(path=IMAGES / f"{name}.png", scale="css")

    page.goto("/")
    page.get_by_role("region", name="fleet").get_by_role("link", name="Published").click()
    rows = page.locator("[data-person]")
    bar = rows.nth(4).locator("[data-bar]").nth(2)
    bar.hover()
    page.mouse.down()
    box = bar.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 4.5 * box["height"], steps=4)
    page.get_by_text("Legal").first.wait_for()
    draw("editing")
    page.keyboard.press("Escape")
    page.mouse.up()

    calendar = page.url
    page.get_by_role("link", name="Set up").click()
    page.get_by_role("navigation", name="Set up").get_by_role("link", name="People").click()
    page.get_by_role("gridcell", name="captain").first.wait_for()
    draw("setup")
    page.goto(calendar)

    # A duty that is still ahead, whatever the day on which the demo was loaded.
    period = page.request.get(f"/api{urlsplit(page.url).path}/").json()
    duties = page.request.get(f"/api/rosters/{period['published']['id']}/calendar/").json()["duties"]
    duty = max(duties, key=lambda duty: (duty["date"] < period["end"], duty["date"]))
    button(page, "Repair").click()
    dialog = describe_sickness(page, duty["person"], duty["date"], f"{duty['date']}T00:00")
    button(dialog, "Record and find ways out").click()
    apply = button(dialog.get_by_role("region", name="Option 1"), "Apply")
    apply.wait_for()
    draw("repair")
    apply.click()
    button(dialog, "Publish").click()
    page.get_by_role("table", name="Changed duties").wait_for()
    draw("publishing")


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site = Site(folder)
        passwords = dict(re.findall(r"^ +\w+ +(\w+) +(\S+)$", site.run("demo"), re.MULTILINE))
        with site.serving():
            browser = playwright.chromium.launch(executable_path=chromium())

            def page_of(username, viewport):
                page = browser.new_page(
                    base_url=site.url, viewport=viewport, device_scale_factor=2, locale="en"
                )
                log_in(page, username, at="/", password=passwords[username])
                return page

            page = page_of("scheduler", DESK)
            page.get_by_role("region", name="fleet").get_by_role("link", name="Published").click()
            page.get_by_role("rowheader").nth(1).wait_for()
            page.mouse.move(0, 0)
            page.screenshot(path=IMAGES / "calendar.png")

            page.goto("/")
            page.get_by_role("region", name="Airline cabin").get_by_role("link", name="Published").click()
            page.get_by_role("gridcell", name="Trip").first.wait_for()
            page.mouse.move(0, 0)
            page.screenshot(path=IMAGES / "airline.png")

            at_the_desk(page)

            page = page_of("crew", PHONE)
            page.get_by_role("list", name="Agenda").wait_for()
            page.wait_for_load_state("networkidle")
            page.screenshot(path=IMAGES / "my-month.png")


if __name__ == "__main__":
    main()
