"""From no unit at all to next month, with no file and no command line."""

from playwright.sync_api import expect

from tests.browser.accessibility import assert_accessible
from tests.browser.steps import button, drafted, duty, log_in, plan, publish, row


def go(page, section):
    page.get_by_role("navigation", name="Set up").get_by_role("link", name=section).click()
    return page.get_by_role("region", name=section, exact=True)


def submit(page, action):
    button(page.get_by_role("dialog"), action).click()
    expect(page.get_by_role("dialog")).to_be_hidden()


def fill(page, **fields):
    for label, text in fields.items():
        page.get_by_role("dialog").get_by_label(label.replace("_", " ")).first.fill(text)


def paste(page, part, *rows):
    button(part, "Paste rows").click()
    page.get_by_label("Rows from a spreadsheet").fill("\n".join(rows).replace(",", "\t"))
    submit(page, f"Add {len(rows) - 1} rows")


def cells(page, text):
    return row(page, text).get_by_role("gridcell")


def test_an_airline_goes_from_a_template_to_its_second_month(page):
    log_in(page, "scheduler", at="/")
    button(page, "New unit").click()
    fill(page, Name="Island Air", Time_zone="Asia/Taipei")
    page.get_by_role("radio", name="Cabin crew").check()
    month = page.get_by_label("First month").input_value()
    assert_accessible(page)
    submit(page, "Create unit")
    button(page, "Start by hand").wait_for()
    page.get_by_role("link", name="Roster", exact=True).click()
    expect(page.get_by_text("No roster yet")).to_be_visible()
    expect(button(page, "Start by hand")).to_be_disabled()

    page.get_by_role("link", name="Bases and airports").click()
    paste(page, page, "Code,Time zone", "TPE,Asia/Taipei", "NRT,Asia/Tokyo")
    paste(page, go(page, "People"), "id,rank,base", "ia1,purser,TPE", "ia2,cabin,TPE")

    button(go(page, "Flights"), "Add").click()
    fill(
        page,
        Flight="IA1",
        Date=f"{month}-01",
        From="TPE",
        To="NRT",
        Departs="08:00",
        Arrives="12:00",
        Crew="cabin=1",
    )
    page.get_by_role("checkbox", name="Mon").check()
    fill(page, Repeat_until=f"{month}-28")
    assert_accessible(page)
    submit(page, "Add")
    expect(page.get_by_role("gridcell", name="3:00", exact=True)).to_have_count(4)

    objectives = go(page, "Objectives").get_by_role("listitem")
    button(page, "Move up: Cost").click()
    expect(objectives.nth(1)).to_contain_text("Cost")
    button(page, "Add an objective").click()
    page.get_by_label("What is shared").select_option("Nights")
    page.get_by_label("Earlier periods count").check()
    submit(page, "Add")
    expect(objectives.last).to_contain_text("Earlier periods count")
    assert_accessible(page)

    go(page, "Checklist")
    button(page, "Start by hand").click()
    expect(page.get_by_text("Draft", exact=True)).to_be_visible()
    page.get_by_role("link", name="Units").click()
    button(page.get_by_role("region", name="Island Air"), "Open next month").click()
    expect(page.get_by_text("Carried over: people (2)")).to_be_visible()
    expect(page.get_by_text("The period before this one is not published")).to_be_visible()


def test_tables_are_edited_from_the_keyboard_and_in_bulk_and_flag_the_published_roster(page, site):
    page.expected_errors += ["400", "409"]
    address = drafted(site, plan("Desk"), [duty("Desk1", "D", 1)])
    log_in(page, "scheduler", at=address)
    publish(page)
    page.get_by_role("link", name="Set up").click()
    people, keys = go(page, "People"), page.keyboard

    # The second cell is typed while the first is still being saved.
    people.get_by_role("grid").focus()
    keys.press("x")
    expect(people.get_by_role("status")).to_contain_text("Id cannot be changed")
    for key in ("ArrowRight", "ArrowRight", "N", "Tab", "x", "Enter"):
        keys.press(key)
    expect(people.get_by_role("status")).to_contain_text("Saved")
    expect(cells(page, "Desk1").nth(3)).to_have_text("N")
    expect(cells(page, "Desk1").nth(4)).to_have_text("x")
    for key in ("ArrowRight", "ArrowRight", "2", "Enter"):
        keys.press(key)
    expect(page.get_by_role("alert")).to_contain_text('"Desk2", Contract share: must be from 0.01 to 1')
    expect(cells(page, "Desk2").nth(6)).to_have_text("1")

    keys.press("Space")
    keys.press("Shift+ArrowDown")
    button(people, "Change").click()
    page.get_by_label("Column").select_option("Rank")
    fill(page, Rank="trainee")
    submit(page, "Save")
    people.get_by_role("searchbox").fill("trainee")
    people.get_by_role("columnheader", name="Id").dblclick()
    expect(people.get_by_role("gridcell").nth(1)).to_have_text("Desk4")
    button(people, "Retire").click()
    submit(page, "Retire")
    expect(people.get_by_role("status")).to_contain_text("0 of 2")

    button(go(page, "Absences"), "Add").click()
    fill(page, Person="Desk 1", First_day="2027-03-02", Last_day="2027-03-02")
    submit(page, "Add")
    expect(page.get_by_role("link", name="The published version has 1 violation")).to_be_visible()

    go(page, "Demand")
    other = page.context.new_page()
    expect(cells(page, "N").nth(3)).to_have_text("1")
    other.goto(page.url)
    for tab, count in ((other, "2"), (page, "3")):
        cells(tab, "N").nth(3).click()
        tab.keyboard.type(f"{count}\n")
        expect(other.get_by_text("2 rows · Saved")).to_be_visible()
    expect(page.get_by_role("alert")).to_contain_text("Someone else has changed")
    expect(cells(page, "N").nth(3)).to_have_text("2")
