from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks import flight_table, table
from benchmarks.cli import main
from benchmarks.flight_figures import figures_of
from benchmarks.results import Flown, Run, Trial, append_run
from solver import Assignment, Kind, check
from solver.objectives import Cost, Fairness, HoursBand
from tests.benchmarks.flight_plans import plan_of, turn


def run_of(engine, open_seats=0, facts=None, **flown):
    trial = Trial(plan="own", digest="", engine=engine, seed=0, limit=60, cpu="Abacus", cores=2)
    return Run(
        trial=trial,
        objectives={"open_seats": open_seats, "cost": flown["cost"]} if flown else {},
        has_flights=True,
        flown=Flown(**{"spread": 5} | flown) if flown else None,
        **{"status": "time_limit", "wall": 60, "megabytes": 200} | (facts or {}),
    )


def rows_of(runs):
    lines = flight_table.render(runs).split("\n\n")[1].splitlines()
    return [[cell.strip(" *") for cell in line.split("|")[1:-1]] for line in lines[2:]]


def test_each_method_has_a_row_against_the_best_bound():
    runs = [
        run_of("day-by-day", cost=2000, spread=40, outside_band=12, first_legal=30),
        run_of("rosterweb", cost=1003, bound=1000, outside_band=0, first_legal=2, facts={"first_full": 3}),
        run_of("rosterweb", cost=1005, bound=990, outside_band=0, first_legal=4, facts={"first_full": 5}),
        run_of("rosterweb", cost=1100, bound=900, outside_band=0, first_legal=9, facts={"first_full": 9}),
    ]
    assert [" | ".join(row) for row in rows_of(runs)] == [
        "own | 60 s | Rosterweb | 3 | 0 | 1,005 | 1,000 | 0.50 % | 5.0 h | 0.0 h | 4.0 s | 5.0 s | 200 MB",
        " |  | day by day | 1 | 0 | 2,000 | 1,000 | 100.0 % | 40.0 h | 12.0 h | 30.0 s | — | 200 MB",
    ]


@pytest.mark.parametrize(
    ("baseline", "shown"),
    [
        (run_of("trips-first", open_seats=3, cost=900), ["3", "900", "—", "—"]),
        (run_of("trips-first", cost=900, facts={"violations": 1}), ["none legal", "", "", ""]),
        (run_of("trips-first", facts={"status": "overran"}), ["out of time", "", "", ""]),
    ],
)
def test_a_roster_that_falls_short_never_passes_for_a_cheap_one(baseline, shown):
    assert rows_of([run_of("rosterweb", cost=1003, bound=1000), baseline])[1][4:8] == shown


def test_flight_results_leave_the_manuals_other_table_alone(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "benchmarks.md").read_text()
    results, page, run = tmp_path / "runs.jsonl", tmp_path / "page.md", run_of("rosterweb", cost=1)
    page.write_text(manual)
    append_run(results, run)

    assert main(["table", str(results), "--write", str(page)]) == 0
    written = page.read_text()
    assert f"{flight_table.BEGIN}\n\n{flight_table.render([run])}\n\n{flight_table.END}" in written
    assert manual[manual.index(table.BEGIN) : manual.index(table.END)] in written


@pytest.mark.parametrize(
    ("objectives", "spread", "outside_band", "bound"),
    [
        ((), 4, None, None),
        ((HoursBand(hours=1), Cost(name="money")), 4, 2, 100),
        # At half time, 4 h count as 8.
        ((Fairness(form="band", within="base", by_contract=True),), 0, 0, None),
    ],
)
def test_the_spread_is_that_of_the_worst_base(objectives, spread, outside_band, bound):
    # A1 flies 8 h, and A2, on half time, 4 h. B3 flies none, but is alone at B.
    plan = plan_of([*turn(0, hours=4), *turn(1)], "AAB", objectives=objectives)
    plan = replace(plan, people=(plan.people[0], replace(plan.people[1], contract_share=0.5), plan.people[2]))
    roster = [
        Assignment(f"A{leg.date.day}", leg.flight.number, leg.date, "crew", Kind.FLIGHT, leg.flight.origin)
        for leg in plan.timetable.legs
    ]

    # Away for 9 h and 5 h, at 10 an hour.
    expected = Flown(cost=140, spread=spread, outside_band=outside_band, bound=bound, first_legal=1)
    assert figures_of(plan, check(plan, roster), {"money": 100}, 1) == expected
