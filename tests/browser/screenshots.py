"""Draws the manual's pictures from the demo; scripts/screenshots runs it."""

import re
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.steps import DESK, PHONE, log_in
from tests.support.server import Site
from tests.support.system import chromium

IMAGES = Path(__file__).parents[2] / "docs" / "images"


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

            page = page_of("crew", PHONE)
            page.get_by_role("list", name="Agenda").wait_for()
            page.wait_for_load_state("networkidle")
            page.screenshot(path=IMAGES / "my-month.png")


if __name__ == "__main__":
    main()
