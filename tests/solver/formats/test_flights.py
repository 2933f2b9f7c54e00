import datetime as dt

import pytest

from solver import Flight, Kind, check, read_plan, read_roster, write_plan, write_roster
from tests.solver.formats.files import SETTINGS, message_of, places_of, plan_folder

HEADER = "flight,from,to,departure,arrival,crew"
OUT = "X1,TPE,LAX,2027-03-01 23:00,2027-03-01 18:00,captain=1;cabin=2"
BACK = "X2,LAX,TPE,2027-03-02 23:00,2027-03-04 05:00,captain=1;cabin=2"
ROWS = "person,kind,activity,date,from,role\n"
TABLE = '[[rules]]\nkind = "duty_table"\nrows = [{ report_from = "22:30", report_until = 5, crew = 3 }]\n'


def airline_folder(root, *flights, header=HEADER, **tables):
    usual = {
        "people": "id,base,rank\nANN,TPE,captain\nBOB,TPE,cabin\n",
        "airports": "code,timezone\nTPE,Asia/Taipei\nLAX,America/Los_Angeles\n",
        "flights": "\n".join([header, *(flights or (OUT, BACK))]),
    }
    return plan_folder(root, shifts=None, demand=None, **usual | tables)


def notes_on(folder):
    notes = []
    read_plan(folder, on_ignored=notes.append)
    return [note.message() for note in notes]


def test_every_column_is_read_and_written_back(tmp_path):
    folder = airline_folder(
        tmp_path,
        f"{OUT},A350;ETOPS,B-1,bunk,0",
        f"{BACK},,,,",
        header=f"{HEADER},qualifications,aircraft,rest_facility,deadhead_fare",
        airports="code,timezone,hotel_per_night\nTPE,Asia/Taipei,\nLAX,America/Los_Angeles,0\n",
        toml=f"{SETTINGS}[flying]\nlater_flights_optional = true\n{TABLE}",
        history=f"{ROWS}BOB,deadhead,X1,2027-03-01,TPE,\n",
        pins=f"{ROWS}ANN,flight,X2,2027-03-02,LAX,captain\n",
    )

    plan = read_plan(folder)
    write_plan(plan, tmp_path / "copy")

    times = dt.datetime(2027, 3, 1, 15, tzinfo=dt.UTC), dt.datetime(2027, 3, 2, 2, tzinfo=dt.UTC)
    crew = ("captain", 1), ("cabin", 2)
    assert plan.flights[0] == Flight(
        "X1", "TPE", "LAX", *times, crew, frozenset({"A350", "ETOPS"}), "B-1", "bunk", 0
    )
    assert plan.flights[1].deadhead_fare is None
    assert [airport.hotel_per_night for airport in plan.airports] == [None, 0]
    assert (plan.flying.later_flights_optional, plan.rules[0].rows[0].report_from) == (True, 22.5)
    assert read_plan(tmp_path / "copy") == plan


def test_a_roster_names_a_leg_by_its_local_date(tmp_path):
    path = tmp_path / "roster.csv"
    path.write_text(f"{ROWS}ANN,flight,X1,2027-03-01,TPE,captain\nANN,deadhead,X2,2027-03-02,LAX,\n")

    roster = read_roster(path)
    write_roster(roster, path)
    report = check(read_plan(airline_folder(tmp_path)), roster)

    assert [row.kind for row in roster] == [Kind.FLIGHT, Kind.DEADHEAD]
    assert (report.legal, report.objectives["open_seats"], report.totals["ANN"].block_hours) == (True, 5, 11)
    assert read_roster(path) == roster


@pytest.mark.parametrize(
    ("old", "new", "column"),
    [
        ("captain=1;cabin=2", "captain", "crew"),
        ("captain=1;cabin=2", "captain=1.5", "crew"),
        ("captain=1;cabin=2", "captain=-1", "crew"),
        ("captain=1;cabin=2", "cabin=1;cabin=2", "crew"),
        ("captain=1;cabin=2", "=2", "crew"),
        ("TPE,LAX", "TPE,SFO", "to"),
        ("X1", "", "flight"),
        ("2027-03-01 23:00", "23:00", "departure"),
        ("2027-03-01 23:00", "2027-03-01", "departure"),
        # 07:00 in Los Angeles is the very minute of departure.
        ("2027-03-01 18:00", "2027-03-01 07:00", "arrival"),
        ("2027-03-01 18:00", "2027-03-14 02:30", "arrival"),
    ],
)
def test_a_bad_flight_is_placed(tmp_path, old, new, column):
    assert places_of(airline_folder(tmp_path, OUT.replace(old, new), BACK)) == [("flights.csv", 2, column)]


def test_a_flight_that_cannot_be_read_is_not_blamed_on_its_pins(tmp_path):
    pins = f"{ROWS}ANN,flight,X1,2027-03-01,TPE,captain\nANN,flight,X2,2027-03-09,LAX,captain\n"
    folder = airline_folder(tmp_path, OUT.replace("2027-03-01 23", "01/03/2027 23"), BACK, pins=pins)

    assert places_of(folder) == [("flights.csv", 2, "departure"), ("pins.csv", 3, "activity")]


def test_one_number_cannot_leave_an_airport_twice_on_a_local_day(tmp_path):
    # In UTC this is 28 February.
    early = "X1,TPE,LAX,2027-03-01 01:00,2027-02-28 20:00,cabin=2"

    assert places_of(airline_folder(tmp_path, OUT, early)) == [("flights.csv", 3, "departure")]


@pytest.mark.parametrize(
    ("tables", "place"),
    [
        ({"people": "id,base\nANN,\n"}, ("people.csv", 2, "base")),
        ({"airports": "code,timezone\nTPE,Asia/Taipei\nLAX,PST\n"}, ("airports.csv", 3, "timezone")),
        (
            {"toml": f"{SETTINGS}[flying]\ndeadhead_credit = 50\n"},
            ("plan.toml", None, "flying.deadhead_credit"),
        ),
        (
            {"toml": f"{SETTINGS}[flying]\nrelease_minutes = -5\n"},
            ("plan.toml", None, "flying.release_minutes"),
        ),
        (
            {"toml": f'{SETTINGS}[flying]\nlater_flights_optional = "maybe"\n'},
            ("plan.toml", None, "flying.later_flights_optional"),
        ),
        # X2 leaves on 3 March in UTC and in Taipei, but on the 2nd where it is.
        ({"pins": f"{ROWS}ANN,flight,X2,2027-03-03,LAX,captain\n"}, ("pins.csv", 2, "activity")),
        ({"pins": f"{ROWS}ANN,flight,X2,2027-03-02,LAX,purser\n"}, ("pins.csv", 2, "role")),
        ({"history": f"{ROWS}ANN,flight,X0,2027-02-27,TPE,captain\n"}, ("history.csv", 2, "activity")),
    ],
)
def test_what_does_not_fit_the_flights_is_placed(tmp_path, tables, place):
    assert places_of(airline_folder(tmp_path, **tables)) == [place]


def test_a_pin_may_take_a_relief_seat_or_a_leg_after_the_period(tmp_path):
    later = "X2,LAX,TPE,2027-03-05 23:00,2027-03-07 05:00,captain=1"
    rule = '[[rules]]\nkind = "duty_table"\nrows = [{ crew = 2 }]\nrelief = ["cabin"]\n'
    pins = f"{ROWS}BOB,flight,X2,2027-03-05,LAX,cabin\n"

    assert len(read_plan(airline_folder(tmp_path, OUT, later, toml=SETTINGS + rule, pins=pins)).pins) == 1
    assert "column role" in message_of(airline_folder(tmp_path, OUT, later, pins=pins))


def test_a_sound_airline_has_no_warnings(tmp_path):
    assert (
        notes_on(airline_folder(tmp_path, toml=f'{SETTINGS}{TABLE}roles = ["captain", "engineer"]\n')) == []
    )


@pytest.mark.parametrize(
    ("flights", "rule", "note"),
    [
        ([OUT.replace("01 18:00", "02 18:00")], "", "row 2, column arrival: the flight takes 35 h"),
        (
            [OUT.replace("2027", "2026")],
            "",
            "its dates, 2026-03-01 to 2026-03-01, are all outside the period",
        ),
        ([OUT], f'{TABLE}roles = ["captian"]\n', 'no flight has the role "captian"; did you mean "captain"?'),
        ([OUT], f'{TABLE}relief = ["cruise"]\n', 'nobody has "cruise" in this period'),
    ],
)
def test_likely_slips_are_noted(tmp_path, flights, rule, note):
    (message,) = notes_on(airline_folder(tmp_path, *flights, toml=SETTINGS + rule))

    assert note in message


@pytest.mark.parametrize(
    ("facility", "ending"), [("bunk", None), ("", None), ("Bunk", '; did you mean "bunk"?'), ("seat", "")]
)
def test_a_rest_facility_that_no_row_names_is_noted_once(tmp_path, facility, ending):
    toml = SETTINGS + TABLE.replace("crew = 3", 'rest_facility = ["bunk"]')
    legs = f"{OUT},{facility}", f"{BACK},{facility}"

    notes = notes_on(airline_folder(tmp_path, *legs, header=f"{HEADER},rest_facility", toml=toml))

    cause = f'no row of a duty table names the rest facility "{facility}"{ending}'
    assert notes == ([] if ending is None else [f"flights.csv, row 2, column rest_facility: {cause}"])


def test_history_that_strands_someone_is_noted(tmp_path):
    history = f"{ROWS}ANN,flight,X1,2027-03-01,TPE,captain\n"

    assert notes_on(airline_folder(tmp_path, history=history)) == []
    (note,) = notes_on(airline_folder(tmp_path, OUT, history=history))
    assert note.startswith('history.csv, row 2, column activity: history leaves "ANN" at LAX, and no flight')


@pytest.mark.parametrize(
    ("table", "row", "expected"),
    [
        (
            "pins",
            "flight,X1,2027-03-01,",
            'from: needs the airport that flight "X1" leaves from; did you mean',
        ),
        ("pins", "flight,X1,2027-03-01,LAX", 'from: no flight "X1" leaves "LAX" on 2027-03-01; did you mean'),
        ("pins", ",X1,2027-03-01,TPE", 'kind: "X1" is a flight, not a shift'),
        ("history", "flight,X1,2027-02-20,TPE", "keep the flights that history names in flights.csv"),
    ],
)
def test_a_row_that_misses_its_leg_is_told_what_to_mend(tmp_path, table, row, expected):
    assert expected in message_of(airline_folder(tmp_path, **{table: f"{ROWS}ANN,{row},captain\n"}))


def test_an_arrival_before_the_departure_hints_at_the_date_line(tmp_path):
    assert "date line" in message_of(airline_folder(tmp_path, OUT, BACK.replace("03-04", "03-03")))


@pytest.mark.parametrize(("typed", "held"), [("A32l", "A321"), ("A32O", "A320"), ("A321", "A32I")])
def test_a_letter_for_the_digit_that_it_looks_like_is_guessed(tmp_path, typed, held):
    people = f"id,base,rank,qualifications\nANN,TPE,captain,{held}\nBOB,TPE,cabin,\n"
    folder = airline_folder(tmp_path, f"{OUT},{typed}", header=f"{HEADER},qualifications", people=people)

    assert notes_on(folder)[0].endswith(f'did you mean "{held}"?')
