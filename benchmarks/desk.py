"""What a scheduler waits for in Chromium, against a real server on this machine.

python -m benchmarks.desk PLAN ROSTER [--database URL]
"""

import argparse
import datetime as dt
import random
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Locator, Page, sync_playwright

import solver
from benchmarks import machine
from tests.browser.steps import DESK, PASSWORD, button, describe_sickness, drafted, log_in
from tests.support.processes import PATIENCE_SECONDS
from tests.support.server import Site
from tests.support.system import chromium

_OPENINGS = 5
_EDITS = 20
_SEATS = 10
_SICK_CALLS = 20
_SCROLL = """async (grid) => {
    const frames = [];
    for (let last = await new Promise(requestAnimationFrame); frames.length < 240; ) {
        grid.scrollTop += 40;
        const now = await new Promise(requestAnimationFrame);
        frames.push((now - last) / 1000);
        last = now;
    }
    grid.scrollTop = 0;
    return frames;
}"""
# From the last key or release of the mouse until the row has been painted with other duties.
_WATCH = """(row) => {
    const duties = () => [...row.querySelectorAll("[data-bar] > *")].map((each) => each.ariaLabel).join();
    const before = duties();
    window.onkeydown = window.onpointerup = (event) => void (window.acted = event.timeStamp);
    window.waited = new Promise((done) => new MutationObserver((_, observer) => {
        if (duties() === before) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done((performance.now() - window.acted) / 1000)));
    }).observe(row, { subtree: true, childList: true, attributes: true }));
}"""


class Desk:
    """One scheduler at one draft. `seconds` has every wait, by what it was for."""

    def __init__(self, page: Page, address: str) -> None:
        self.page, self.address = page, address
        self.seconds: defaultdict[str, list[float]] = defaultdict(list)
        self.rows = page.locator("[data-person]:has([data-bar])")

    @contextmanager
    def _timed(self, name: str) -> Iterator[None]:
        began = time.perf_counter()
        yield
        self.seconds[name].append(time.perf_counter() - began)

    def _until_drawn(self, selector: str) -> None:
        # Playwright's own waits look ever less often, up to half a second apart.
        self.page.wait_for_function("(selector) => document.querySelector(selector)", arg=selector)

    @contextmanager
    def _redrawing(self, name: str, row: Locator) -> Iterator[None]:
        row.evaluate(_WATCH)
        yield
        self.seconds[name].append(self.page.evaluate("window.waited"))
        self.page.wait_for_timeout(500)  # As a person would look at the result.

    def open(self, name: str) -> None:
        with self._timed(name):
            self.page.goto(self.address, wait_until="commit")
            self._until_drawn("[data-bar]")

    def scroll(self) -> None:
        self.seconds["a frame of scrolling"] += self.page.get_by_role("grid").evaluate(_SCROLL)
        self._until_drawn("[data-row='0']")

    def _row(self, place: int) -> Locator:
        return self.page.locator(f"[data-person='{self.rows.nth(place).get_attribute('data-person')}']")

    def _undo(self, row: Locator) -> None:
        with self._redrawing("undo", row):
            self.page.keyboard.press("Control+z")

    def move(self, place: int) -> None:
        """Drags a duty to the next person, and waits for the verdict before dropping it."""
        row, mouse = self._row(place), self.page.mouse
        bar, other = row.locator("[data-bar]").nth(1).bounding_box(), self._row(place + 1).bounding_box()
        assert bar
        assert other
        across = bar["x"] + bar["width"] / 2
        mouse.move(across, bar["y"] + bar["height"] / 2)
        mouse.down()
        with self._timed("verdicts while dragging"):
            mouse.move(across, other["y"] + other["height"] / 2, steps=3)
            self.page.wait_for_function(
                "() => /: (?!Checking)/.test(document.querySelector('[role=log] small')?.textContent ?? '')"
            )
        self.page.wait_for_timeout(500)
        with self._redrawing("an edit", row):
            mouse.up()
        self._undo(row)

    def clear_and_fill(self, place: int, *, ask: bool) -> None:
        row = self._row(place)
        row.locator("[data-bar]").nth(1).click(button="right")
        with self._redrawing("an edit", row):
            self.page.get_by_role("menuitem", name="Clear").click()
        if ask:
            seat = self.page.get_by_role("complementary").locator("button[aria-expanded]:has(time)").first
            if not seat.is_visible():
                self.page.get_by_role("button", name="open seat").click()
            seat.hover()
            with self._timed("candidates"):
                seat.dispatch_event("click")
                self._until_drawn("aside [aria-busy=false]")
        self._undo(row)

    def call_in_sick(self, person: solver.Person, day: dt.date) -> None:
        self.page.goto(f"{self.address}?repair=1")
        dialog = describe_sickness(self.page, person.id, day, f"{day - dt.timedelta(1)}T12:00")
        with self._timed("repair of a sick call"):
            button(dialog, "Record and find ways out").click()
            self._until_drawn("[role=dialog] section button")
        button(dialog.get_by_role("region", name="Option 1"), "Apply").click()
        dialog.get_by_text("The repair is applied.").wait_for()


def measure(site: Site, plan: solver.Plan, roster: solver.Roster) -> dict[str, list[float]]:
    site.add_user("benchmark", "admin", PASSWORD)
    address = drafted(site, plan, roster)
    with site.serving(), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium())
        page = browser.new_page(base_url=site.url, viewport=DESK, locale="en")
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        log_in(page, "benchmark", at="/")
        desk = Desk(page, address)
        desk.open("calendar, first after a start")
        for _ in range(_OPENINGS):
            desk.open("calendar")
        desk.scroll()
        for place in range(_EDITS):
            desk.move(place)
            desk.clear_and_fill(place, ask=place < _SEATS)
        people = {person.id: person for person in plan.people}
        for row in random.Random(0).sample([row for row in roster if row.date > plan.start], _SICK_CALLS):
            desk.call_in_sick(people[row.person], row.date)
        return desk.seconds


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.desk", description="Time the scheduler's desk in Chromium."
    )
    parser.add_argument("plan", metavar="PLAN", type=Path, help=f"a plan of more than {_EDITS} people")
    parser.add_argument("roster", metavar="ROSTER", type=Path, help="a legal roster.csv for it")
    parser.add_argument(
        "--database", metavar="URL", default="", help="an empty database (default: a temporary SQLite one)"
    )
    options = parser.parse_args(arguments)
    try:
        plan, roster = solver.read_plan(options.plan), solver.read_roster(options.roster)
    except solver.InputError as error:
        print(error, file=sys.stderr)
        return 2
    with tempfile.TemporaryDirectory(prefix="rosterweb-benchmark-") as folder:
        seconds = measure(Site(folder, DATABASE_URL=options.database, REDIS_URL=""), plan, roster)
    print(f"{machine.cpu()}, {machine.cores()} cores\n{'ms':32}{'times':>7}{'median':>8}{'95 %':>8}")
    for name, waits in seconds.items():
        high = sorted(waits)[-(len(waits) // 20) - 1]
        print(f"{name:32}{len(waits):7}{1000 * statistics.median(waits):8.0f}{1000 * high:8.0f}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
