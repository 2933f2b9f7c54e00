"""One server and one Chromium for all these tests. Each test brings a unit of its own."""

from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

import rosterweb
from tests.browser.accessibility import assert_accessible
from tests.browser.steps import DESK, PASSWORD
from tests.support.processes import PATIENCE_SECONDS
from tests.support.server import serve
from tests.support.system import chromium

expect.set_options(timeout=PATIENCE_SECONDS * 1000)


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    if not (Path(rosterweb.__file__).parent / "static/app/index.html").exists():
        pytest.skip("Needs the front end. Build it with: npm ci && npm run build, in frontend/")
    with serve(tmp_path_factory.mktemp("site")) as site:
        site.add_user("admin", "admin", PASSWORD)
        site.add_user("scheduler", "scheduler", PASSWORD)
        yield site


# Not for the whole session: Django refuses database calls while Playwright's event loop runs.
@pytest.fixture(scope="package")
def browser():
    path = chromium()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, site):
    """A page that fails its test if it asks another host for anything, logs an error or ends inaccessible.

    Its zone is far from every unit's. A test lists in `page.expected_errors` what it provokes.
    """
    context = browser.new_context(
        base_url=site.url, viewport=DESK, locale="en-US", timezone_id="America/Los_Angeles"
    )
    context.set_default_timeout(PATIENCE_SECONDS * 1000)
    page = context.new_page()
    page.expected_errors = []
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    yield page
    with context:
        if page.url.startswith(site.url):
            assert_accessible(page)
    assert [url for url in requests if not url.startswith(f"{site.url}/")] == []
    assert [error for error in errors if not any(part in error for part in page.expected_errors)] == []
