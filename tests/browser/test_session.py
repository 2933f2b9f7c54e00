from playwright.sync_api import expect

from tests.browser.steps import PASSWORD, PHONE, button, drafted, duty, log_in, plan, publish


def test_an_expired_session_leads_to_login_and_back(site, page):
    page.expected_errors = ["status of 401"]
    period = site.import_plan(plan("Apron"))
    log_in(page, "scheduler", at="/")
    link = page.get_by_role("region", name="Apron").get_by_role("link", name="Mar 2027")
    link.wait_for()

    page.context.clear_cookies()
    link.click()
    expect(page.get_by_text("Your session has ended")).to_be_visible()
    log_in(page, "scheduler")

    expect(page).to_have_url(f"/periods/{period}")
    expect(page.get_by_text("No roster yet")).to_be_visible()


def test_a_wrong_password_a_missing_period_and_a_lost_server_are_each_explained(page):
    page.expected_errors = ["Failed to load resource"]
    page.goto("/periods/999999")
    page.get_by_label("Username").fill("scheduler")
    page.get_by_label("Password").fill("wrong")
    button(page, "Log in").click()
    expect(page.get_by_role("alert")).to_contain_text("password")

    log_in(page, "scheduler")
    expect(page.get_by_text("There is no such page")).to_be_visible()

    page.route("**/api/units/", lambda route: route.abort())
    page.get_by_role("link", name="Go to the start").click()
    expect(page.get_by_text("The server cannot be reached")).to_be_visible()
    page.unroute("**/api/units/")
    with page.expect_response("**/api/units/"):
        button(page, "Try again").click()
    expect(page.get_by_text("The server cannot be reached")).to_have_count(0)


def test_chinese_on_a_phone_is_remembered_by_the_browser_and_the_account(site, page):
    page.set_viewport_size(PHONE)
    log_in(page, "scheduler", at=drafted(site, plan("塔臺"), [duty("塔臺1", "N", 0)]))
    publish(page)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    site.add_user("mei", "crew", PASSWORD, person="塔臺1")
    page.context.clear_cookies()

    page.goto("/me?month=2027-03")
    button(page, "繁體中文").click()
    page.reload()
    expect(button(page, "登入")).to_be_visible()
    log_in(page, "mei")
    expect(page.get_by_role("heading", name="2027年3月")).to_be_visible()
    expect(page.get_by_role("list", name="行程")).to_contain_text("週一 22:00 – 週二 06:00")
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]

    page.evaluate("localStorage.clear()")
    page.reload()
    page.get_by_role("link", name="下個月").click()
    expect(page.get_by_role("heading", name="尚未發布")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("lang", "zh-Hant")


def test_an_answer_asked_for_in_the_old_language_is_not_shown_in_the_new(site, page):
    held = []
    page.route("**/calendar/", lambda route: held.append(route), times=1)
    site.add_user("slow", "scheduler", PASSWORD)
    period = drafted(site, plan("Apron"), [duty("Apron1", "N", 0)])
    with page.expect_request("**/calendar/"):
        log_in(page, "slow", at=period)

    with page.expect_response("**/api/me/"):
        button(page, "繁體中文").click()
    held[0].continue_()

    page.get_by_role("rowheader", name="Apron 1").wait_for()
    expect(page.get_by_role("listitem").get_by_text("缺額", exact=True)).to_be_visible()
