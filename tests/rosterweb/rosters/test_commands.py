from io import StringIO

import pytest
from django.core.management import CommandError, call_command

import solver
from rosterweb.rosters.models import Period
from rosterweb.workforce.models import Person, Unit
from tests.rosterweb.tower import drafted, march, published, rows, week

pytestmark = pytest.mark.django_db


def run(*arguments):
    out = StringIO()
    call_command(*map(str, arguments), stdout=out)
    return out.getvalue().splitlines()


def fail(*arguments):
    with pytest.raises(CommandError) as caught:
        run(*arguments)
    assert caught.value.returncode == 2
    return str(caught.value)


@pytest.fixture
def folder(tmp_path):
    solver.write_plan(week(), tmp_path / "plan")
    return tmp_path / "plan"


def test_what_is_imported_is_exported(folder, tmp_path):
    solver.write_roster(rows("ann D 1"), tmp_path / "in.csv")

    period = run("import", folder, "--unit", "塔台", "--roster", tmp_path / "in.csv")[-1]
    run("export", period, tmp_path / "out")

    assert solver.read_plan(tmp_path / "out") == week(name="塔台")
    assert solver.read_roster(tmp_path / "out" / "roster.csv") == rows("ann D 1")


def test_an_id_with_a_trailing_space_is_the_same_person(folder):
    period = run("import", folder)[-1]
    people = folder / "people.csv"
    people.write_text(people.read_text().replace("ann,", "ann ,"))

    assert run("import", folder)[-1] == period
    assert Person.objects.count() == 3


def test_export_prefers_the_published_version(tmp_path):
    published(week(), rows("cy D 1"))
    published(week(), rows("ann D 1"))
    run("export", drafted(week(), rows("bob D 1")).period_id, tmp_path)
    assert solver.read_roster(tmp_path / "roster.csv") == rows("ann D 1")


def test_a_bad_plan_is_refused_by_file_row_and_column(folder):
    (folder / "absences.csv").write_text("person,from,to\nzed,2027-03-01,2027-03-02\n")
    assert fail("import", folder).startswith("absences.csv, row 2, column person: ")
    assert not Unit.objects.exists()


def test_roster_rows_that_the_plan_cannot_hold_are_refused_by_row(folder, tmp_path):
    roster = tmp_path / "in.csv"
    lines = [
        "person,kind,activity,date",
        "ann,shift,D,2027-03-01",
        "",
        "zed,shift,D,2027-03-01",
        "ann,shift,X,2027-03-02",
        "cy,shift,D,2027-03-08",
    ]
    roster.write_text("\n".join(lines))

    places = [line.split(": ")[0] for line in fail("import", folder, "--roster", roster).splitlines()]

    assert places == [
        f"{roster}, row {n}, column {c}" for n, c in ((4, "person"), (5, "activity"), (6, "date"))
    ]
    assert not Unit.objects.exists()


@pytest.mark.parametrize("missing", [0, 10**30])
def test_exporting_no_such_period_lists_those_there_are(missing, folder, tmp_path):
    run("import", folder)
    assert f"{Period.objects.get().pk}  Tower, 2027-03-01" in fail("export", missing, tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_an_import_says_when_it_breaks_the_published_roster(folder, tmp_path):
    period = published(week(), rows("ann D 1", "bob D 2")).period
    absences = tuple(solver.Absence(person, march(1), march(2)) for person in ("ann", "bob"))
    solver.write_plan(week(absences=absences), tmp_path / "sick")

    assert run("import", tmp_path / "sick")[-2:] == [
        "The published roster of 2027-03-01 to 2027-03-07 now has 2 violations.",
        str(period.pk),
    ]
    assert not any("violation" in line for line in run("import", folder))
