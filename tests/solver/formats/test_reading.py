"""What the files mean."""

import datetime as dt

import pytest

import solver
from solver import read_plan, read_roster
from tests.solver.formats.files import SETTINGS, message_of, plan_folder, problems_of

AIRPORTS = "code,timezone\nTPE,Asia/Taipei\nLAX,America/Los_Angeles\n"


def march(day):
    return dt.date(2027, 3, day)


def test_every_table_of_a_shift_plan(tmp_path):
    folder = plan_folder(
        tmp_path,
        people="id,name,base,rank,qualifications,skill,hourly_cost\n007,NA,TPE,senior,A;B,2.5,10\nBOB,,,,,,\n",
        certifications="person,qualification,valid_from,valid_until\n007,C,,2027-03-09\n",
        absences="person,from,to,kind\nBOB,2027-03-01,2027-03-03,leave\n",
        shifts="id,name,start,end,hours,days,night,training\n"
        "N,Night,22:00,06:00,,,yes,\nW,,08:00,08:00,0,,,yes\nT,,07:00,23:45+1,14:30,2,,\n",
        demand="day,shift,role,count,squad,under_cost,over_cost\n"
        "*,N,A;B,2,4,,\nMon,T,,,,0,1.5\n2027-03-02,T,,1,,,\n",
        requests="person,date,shift,wish,weight\nBOB,2027-03-02,,off,\nBOB,2027-03-01,N,on,0\n",
        history="person,kind,activity,date,role\nBOB,standby,N,2027-02-28,A\n",
        pins="person,kind,activity,date,from,role,squad\n007,shift,N,2027-03-02,,A;B,red\n",
        workload="day,hour,role,count\nSun,23,A,2\n",
    )

    assert read_plan(folder) == solver.Plan(
        "Tower",
        march(1),
        2,
        "Asia/Taipei",
        people=(solver.Person("007", "NA", "TPE", "senior", frozenset("AB"), 2.5, 10), solver.Person("BOB")),
        certifications=(solver.Certification("007", "C", None, march(9)),),
        absences=(solver.Absence("BOB", march(1), march(3), "leave"),),
        shifts=(
            solver.Shift("N", 22 * 60, 30 * 60, "Night", night=True),
            solver.Shift("W", 8 * 60, 32 * 60, hours=0, training=True),
            solver.Shift("T", 7 * 60, 47 * 60 + 45, hours=14.5, days=2),
        ),
        demand=(
            solver.Demand(None, "N", 2, "A;B", squad=4),
            solver.Demand(solver.Weekday.MON, "T", 0, under_cost=0, over_cost=1.5),
            solver.Demand(march(2), "T", 1),
        ),
        requests=(solver.Request("BOB", march(2), "off"), solver.Request("BOB", march(1), "on", "N", 0)),
        history=(solver.Assignment("BOB", "N", dt.date(2027, 2, 28), "A", solver.Kind.STANDBY),),
        pins=(solver.Assignment("007", "N", march(2), "A;B", squad="red"),),
        workload=(solver.Workload(solver.Weekday.SUN, 23, 2, "A"),),
    )


def test_settings(tmp_path):
    toml = SETTINGS.replace("2027-03-01", '"2027-03-01"') + (
        'currency = "TWD"\n[flying]\nrelease_minutes = 30\ndeadhead_credit = 0.5\n'
        '[costs]\nhotel_per_night = 90\nflight_pay = [{ over_hours = "60:30", per_hour = 5 }]\n'
        '[[rules]]\nkind = "min_rest"\nhours = 11\npeople = ["ANN"]\n'
        '[[objectives]]\nkind = "open_seats"\n[[objectives]]\nkind = "cost"\n'
    )

    plan = read_plan(plan_folder(tmp_path, toml=toml))

    assert (plan.start, plan.currency) == (march(1), "TWD")
    assert plan.flying == solver.Flying(release_minutes=30, deadhead_credit=0.5)
    assert plan.costs == solver.Costs((solver.PayTier(60.5, 5),), hotel_per_night=90)
    assert [(rule.kind, rule.hours, rule.people) for rule in plan.rules] == [("min_rest", 11, ("ANN",))]
    assert [objective.kind for objective in plan.objectives] == ["cost"]


def flight_folder(root, arrival):
    flights = f"flight,from,to,departure,arrival,crew\nX1,TPE,LAX,2023-11-05 05:00,{arrival},cabin=8\n"
    return plan_folder(root, people="id,base\nANN,TPE\n", airports=AIRPORTS, flights=flights)


@pytest.mark.parametrize(
    ("arrival", "utc"),
    [
        ("2023-11-05 00:30", "2023-11-05 07:30Z"),
        ("2023-11-05 01:30-07:00", "2023-11-05 08:30Z"),
        ("2023-11-05T01:30:00-08:00", "2023-11-05 09:30Z"),
        ("2023/11/5 2:30", "2023-11-05 10:30Z"),
    ],
)
def test_flight_times_are_local_to_each_airport(tmp_path, arrival, utc):
    (flight,) = read_plan(flight_folder(tmp_path, arrival)).flights

    assert flight.departure == dt.datetime(2023, 11, 4, 21, tzinfo=dt.UTC)
    assert flight.arrival == dt.datetime.fromisoformat(utc)


@pytest.mark.parametrize(
    ("arrival", "cause"),
    [
        ("2023-11-05 01:30", "write 2023-11-05 01:30-07:00 or 2023-11-05 01:30-08:00"),
        ("2024-03-10 02:30", "does not occur"),
        ("2023-11-04 14:00", "arrive after it departs"),
        ("9999-12-31 23:00", "2999-12-31"),
    ],
)
def test_impossible_and_ambiguous_arrivals(tmp_path, arrival, cause):
    message = message_of(flight_folder(tmp_path, arrival))

    assert message.startswith("flights.csv, row 2, column arrival")
    assert cause in message


def test_a_roster_is_read_as_it_stands(tmp_path):
    path = tmp_path / "roster.csv"
    path.write_text("person,kind,activity,date,from\nNOBODY,deadhead,X9,2027-03-01,TPE\n")

    assert read_roster(path) == (
        solver.Assignment("NOBODY", "X9", march(1), "", solver.Kind.DEADHEAD, "TPE"),
    )


def test_faults_of_a_roster_name_its_file(tmp_path):
    path = tmp_path / "mine.csv"
    assert "no such file" in problems_of(path, read_roster)[0].message()

    path.write_text("person,kind,activity,date\nANN,shift,D,soon\n,shift,D,2027-03-01\n")
    places = [(problem.file, problem.row, problem.column) for problem in problems_of(path, read_roster)]
    assert places == [(str(path), 2, "date"), (str(path), 3, "person")]
