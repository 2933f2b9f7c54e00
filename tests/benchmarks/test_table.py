from pathlib import Path

import pytest

from benchmarks.cli import main
from benchmarks.results import Run, Trial, append_run
from benchmarks.table import BEGIN, END, render


def run_of(plan, values=None, engine="rosterweb", **facts):
    trial = Trial(plan=plan, digest="", engine=engine, seed=0, limit=60, cpu="Abacus", cores=2)
    objectives = {} if values is None else {"open_seats": 0} | values
    return Run(
        trial=trial, objectives=objectives, **{"status": "time_limit", "wall": 60, "megabytes": 200} | facts
    )


def rows_of(runs):
    table = render(runs).split("\n\n")[1].splitlines()
    headings, _, *rows = ([cell.strip(" *") for cell in line.split("|")[1:-1]] for line in table)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_a_row_sums_up_the_seeds():
    runs = [
        run_of("curtois-03", {"penalties": 1500}, first_full=None, best_at=50, megabytes=100),
        run_of("curtois-03", {"penalties": 1001}, first_full=1, best_at=9, megabytes=300),
        run_of("curtois-03", {"penalties": 1101}, first_full=2.5, best_at=7, megabytes=250),
        run_of("curtois-03", {"penalties": 2000}, "baseline", megabytes=900),
    ]
    assert rows_of(runs) == [
        {
            "plan": "curtois-03",
            "limit": "60 s",
            "seeds": "3 (1)",
            "objective": "penalties",
            "median": "1,101",
            "worst": "1,500",
            "bound or best known": "1,001",
            "gap": "10.0 %",
            "baseline": "2,000",
            "first full": "2.5 s",
            "best at": "9.0 s",
            "memory": "250 MB",
        }
    ]
    assert "2 cores: Abacus" in render(runs)


@pytest.mark.parametrize(
    ("values", "facts", "shown"),
    [
        ({"cost": 1}, {"violations": 1}, "none legal"),
        ({"open_seats": 4, "cost": 1}, {}, "4 open"),
        (None, {"status": "out_of_memory"}, "out of memory"),
        (None, {"status": "overran"}, "out of time"),
    ],
)
def test_a_failure_never_passes_for_a_good_value(values, facts, shown):
    runs = [run_of("own", values, engine, **facts) for engine in ("rosterweb", "baseline")]
    (row,) = rows_of([*runs, run_of("own", {"cost": 50}), run_of("own", {"cost": 60})])
    assert (row["median"], row["worst"], row["baseline"]) == ("60", shown, shown)


@pytest.mark.parametrize(
    ("headcount", "expected"),
    [(392, [("≥ 392", "optimal"), ("≥ 800", "25.0 %")]), (441, [("≥ 392", "12.5 %"), ("—", "—")])],
)
def test_a_later_bound_counts_only_when_earlier_objectives_are_at_their_best(headcount, expected):
    rows = rows_of([run_of("maintenance-700", {"headcount": headcount, "cost": 1000}, bounds={"cost": 800})])
    assert [(row["bound or best known"], row["gap"]) for row in rows] == expected


def test_open_seats_get_a_row_when_there_are_some():
    rows = rows_of([run_of("pilots-26", {"open_seats": 28, "hours_range": 3})])
    assert [(row["objective"], row["gap"]) for row in rows] == [
        ("open_seats", "33.3 %"),
        ("hours_range", "—"),
    ]


def test_a_scaled_plan_is_set_against_its_original():
    small = run_of("own", {}, first_full=2, best_at=4, megabytes=200)
    large = run_of("own-x10", {}, first_full=None, best_at=50, megabytes=900)
    assert render([small, large]).endswith(
        "| own | ×10 | 2.0 s → — | 4.0 s → 50.0 s (**×12.5**) | 200 MB → 900 MB (**×4.5**) |"
    )


def test_only_the_generated_part_of_a_page_is_replaced(tmp_path, capsys):
    results, page, run = tmp_path / "runs.jsonl", tmp_path / "page.md", run_of("own", {})
    append_run(results, run)
    command = ["table", str(results), "--write", str(page)]
    page.write_text(f"Before\n{BEGIN}\nOld\n{END}\nAfter\n")
    assert main(command) == 0
    assert page.read_text() == f"Before\n{BEGIN}\n\n{render([run])}\n\n{END}\nAfter\n"

    page.write_text("No markers")
    assert main(command) == 2
    assert page.read_text() == "No markers"

    results.write_text(results.read_text() + "{")
    assert main(command) == 2
    assert "runs.jsonl, line 2" in capsys.readouterr().err


def test_the_manual_has_a_place_for_the_table():
    page = (Path(__file__).parents[2] / "docs" / "benchmarks.md").read_text()
    assert 0 < page.find(BEGIN) < page.find(END)
