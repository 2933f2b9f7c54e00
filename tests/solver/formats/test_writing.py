import csv
import datetime as dt
import errno
import os
import stat
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from solver import Assignment, InputError, read_plan, read_roster, write_plan, write_roster
from solver.formats import roster_csv
from solver.objectives import parse_objective
from solver.plan.duties import seats_of
from solver.rules import parse_rule
from tests.solver.formats.files import plan_folder
from tests.support.sampling import examples

START = dt.date(2027, 3, 1)
ROW = Assignment("007", "D", START, "senior;A330")

texts = st.text("aZ07 ,;\"'=+-@\t\r\n|\\[]王é＝", max_size=6).map(str.strip)
ids = texts.filter(bool)
names = ids.map(lambda text: text.replace(";", "x").replace("=", "y"))
numbers = st.floats(0, 1e9)
counts = st.integers(0, 50)
crews = st.dictionaries(names, counts, max_size=2).map(lambda crew: tuple(crew.items()))
dates = st.dates(dt.date(1990, 1, 1), dt.date(2090, 1, 1))
days = st.none() | st.sampled_from(solver.Weekday) | dates


def rows(record, least=0, unique_by=None, **fields):
    return st.lists(st.builds(record, **fields), min_size=least, max_size=3, unique_by=unique_by).map(tuple)


def shift(start, length, **others):
    breaks = ((start, start + length // 3), (start + length // 2, start + length)) if length % 6 == 0 else ()
    return solver.Shift(start=start, end=start + length, breaks=breaks, **others)


def flight(minute, length, **others):
    # Los Angeles has 01:00-02:00 twice, from 08:00 UTC that day.
    departure = dt.datetime(2023, 11, 5, 7, tzinfo=dt.UTC) + dt.timedelta(minutes=minute)
    return solver.Flight(departure=departure, arrival=departure + dt.timedelta(minutes=length), **others)


@st.composite
def plans(draw):
    airport = st.sampled_from(["TPE", "LAX"])
    people = draw(
        rows(
            solver.Person, 1, lambda person: person.id, id=ids, name=texts, base=airport, rank=names,
            qualifications=st.frozensets(names, max_size=2), skill=numbers, hourly_cost=numbers,
            contract_share=st.floats(0.01, 1),
        )
    )  # fmt: skip
    shifts = draw(
        rows(
            shift, 1, lambda shift: shift.id, id=ids, name=texts, start=st.integers(0, 1439),
            length=st.integers(1, 5000), days=st.integers(1, 4), night=st.booleans(),
            hours=st.none() | st.floats(0, 99) | st.integers(0, 3000).map(lambda minutes: minutes / 60),
        )
    )  # fmt: skip
    person, activity = (st.sampled_from([each.id for each in table]) for table in (people, shifts))
    cost = st.none() | numbers
    duty = {"person": person, "activity": activity, "role": texts, "squad": texts}
    long_haul = {"leg_over_hours": 8, "block_hours": 16}
    rules = [
        {"kind": "one_shift_per_day", "name": draw(texts), "people": [draw(person)]},
        {"kind": "min_rest", "hours": "10:20", "after_fdp_over": [{"fdp": 12, "hours": 20}]},
        {"kind": "duty_limits", "legs": 3, "long_haul": long_haul, "citation": draw(texts)},
        {"kind": "max_fatigue", "model": "work_history", "limit": 80},
        {"kind": "max_fatigue", "model": "points", "points": {draw(activity): 2}, "days": 7, "limit": 9},
        {"kind": "fairness", "measure": "nights", "carry": True, "weight": 2.5, "ranks": [people[0].rank]},
    ]
    parts = st.fixed_dictionaries({
        "name": texts,
        "currency": texts,
        "demand": rows(solver.Demand, 1, day=days, shift=activity, count=counts, role=texts, squad=counts,
                       under_cost=cost, over_cost=cost),
        "certifications": rows(solver.Certification, person=person, qualification=names,
                               valid_until=st.none() | dates),
        "absences": rows(solver.Absence, person=person, first_day=dates, last_day=st.just(dt.date.max),
                         kind=texts, paid=st.booleans()),
        "balances": rows(solver.Balance, 0, lambda row: row.person, person=person, amount=st.floats(0, 1e6),
                         due=st.floats(-99, 99) | st.just(-1 / 3)),
        "requests": rows(solver.Request, person=person, date=dates, shift=activity | st.just(""),
                         wish=st.sampled_from(["on", "off"]), weight=numbers),
        "history": rows(Assignment, 0, lambda row: row.person, date=st.just(dt.date(2027, 2, 1)), **duty),
        "flights": rows(flight, 0, lambda leg: leg.number, number=ids, origin=airport, destination=airport,
                        minute=st.integers(0, 200), length=st.integers(1, 200),
                        crew=crews),
        "workload": rows(solver.Workload, day=days, hour=st.integers(0, 23), count=counts, role=texts),
        "flying": st.builds(solver.Flying, release_minutes=counts, deadhead_credit=st.floats(0, 1)),
        "costs": st.builds(solver.Costs, hotel_per_night=numbers, deadhead_flat_hours=numbers,
                           flight_pay=rows(solver.PayTier, 0, lambda tier: tier.over_hours,
                                           over_hours=numbers, per_hour=numbers)),
    })  # fmt: skip
    plan = solver.Plan(
        start=START,
        days=7,
        timezone="Asia/Taipei",
        people=people,
        shifts=shifts,
        airports=(solver.Airport("TPE", "Asia/Taipei"), solver.Airport("LAX", "America/Los_Angeles")),
        rules=tuple(map(parse_rule, rules)),
        objectives=(parse_objective({"kind": "hours_band", "hours": 6}),),
        **draw(parts),
    )
    pins = (Assignment(draw(person), s.shift, s.date, s.role, squad=draw(texts)) for s in seats_of(plan)[:1])
    return replace(plan, pins=tuple(pins))


@settings(max_examples=examples(60))
@given(plans())
def test_a_written_plan_reads_back_equal(plan):
    with tempfile.TemporaryDirectory() as folder:
        write_plan(plan, folder)

        assert read_plan(folder) == plan


def test_ordinary_rows_are_written_verbatim():
    assert roster_csv((ROW,)).splitlines() == [
        "person,kind,activity,date,from,role,squad",
        "007,shift,D,2027-03-01,,senior;A330,",
    ]


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "'=1+1", "＝1+1"])
def test_a_formula_is_written_as_text_and_comes_back(tmp_path, text):
    path, roster = tmp_path / "roster.csv", (replace(ROW, person=text),)

    write_roster(roster, path)

    assert next(csv.DictReader(path.read_text("utf-8-sig").splitlines()))["person"] == "'" + text
    assert read_roster(path) == roster


@pytest.mark.parametrize(("person", "opening"), [("Ann", b"person"), ("王", b"\xef\xbb\xbfperson")])
def test_a_file_is_marked_as_utf8_only_when_excel_needs_it(tmp_path, person, opening):
    write_roster((replace(ROW, person=person),), tmp_path / "roster.csv")

    assert (tmp_path / "roster.csv").read_bytes().startswith(opening)


def contents(folder):
    return {path.relative_to(folder): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_writing_again_drops_stale_tables_and_keeps_other_files(tmp_path):
    folder = plan_folder(
        tmp_path, {"notes.txt": "mine", "Absences.csv": "person,from,to\nANN,2027/3/1,2027/3/1"}
    )
    plan = replace(read_plan(folder), absences=())

    write_plan(plan, folder)

    assert read_plan(folder) == plan
    assert sorted(map(str, contents(folder))) == [
        "demand.csv",
        "notes.txt",
        "people.csv",
        "plan.toml",
        "shifts.csv",
    ]
    assert (folder / "notes.txt").read_text() == "mine"


def test_a_table_that_belongs_to_no_plan_is_not_replaced(tmp_path):
    plan = read_plan(plan_folder(tmp_path))
    (tmp_path / "history.csv").write_text("of something else")
    before = contents(tmp_path)

    with pytest.raises(InputError, match=r"history\.csv: would be replaced"):
        write_plan(plan, tmp_path)
    assert contents(tmp_path) == before


def fail_once(monkeypatch, owner, name, call):
    real, calls = getattr(owner, name), iter(range(1000))

    def failing(*arguments):
        if next(calls) == call:
            raise OSError(errno.ENOSPC, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(owner, name, failing)


# Four files are written; then four move out and four move in.
@pytest.mark.parametrize(
    ("target", "owner", "name", "call"),
    [("new", os, "fsync", 3), ("plan", os, "fsync", 3), *(("plan", Path, "replace", n) for n in range(8))],
)
def test_a_failed_write_of_a_plan_changes_nothing(tmp_path, monkeypatch, target, owner, name, call):
    plan = replace(read_plan(plan_folder(tmp_path)), name="Changed")
    before = contents(tmp_path)
    fail_once(monkeypatch, owner, name, call)

    with pytest.raises(InputError, match="No space left"):
        write_plan(plan, tmp_path / target)
    assert contents(tmp_path) == before


def test_a_failed_write_of_a_roster_keeps_the_old_one(tmp_path, monkeypatch):
    (tmp_path / "roster.csv").write_text("old")
    fail_once(monkeypatch, os, "fsync", 0)

    with pytest.raises(InputError, match="No space left"):
        write_roster((ROW,), tmp_path / "roster.csv")
    assert contents(tmp_path) == {Path("roster.csv"): b"old"}


def test_an_inconsistent_plan_is_not_written(tmp_path):
    with pytest.raises(InputError, match="days"):
        write_plan(replace(read_plan(plan_folder(tmp_path)), days=0), tmp_path / "new")
    assert not (tmp_path / "new").exists()


def test_a_roster_is_written_through_a_link_and_stays_private(tmp_path):
    real, link = tmp_path / "real.csv", tmp_path / "link.csv"
    real.touch(0o600)
    link.symlink_to(real)

    write_roster((ROW,), link)

    assert read_roster(real) == (ROW,)
    assert stat.S_IMODE(real.stat().st_mode) == 0o600


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_roster((ROW,), pipe)

        assert b"007,shift" in reader.read()
