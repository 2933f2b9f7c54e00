from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db import connection, transaction

from rosterweb.commands import DataCommand
from rosterweb.refusals import Missing
from rosterweb.rosters.models import Period
from rosterweb.rosters.services import lock
from rosterweb.rosters.snapshot import plan_of, rows_of
from solver.formats import write_plan, write_roster
from solver.text import Text

_NO_PERIOD = Text(
    "There is no period {id} in the database {database}, which ROSTERWEB_DATA or DATABASE_URL chooses. "
    "The periods are: {known}",
    "資料庫 {database}（由 ROSTERWEB_DATA 或 DATABASE_URL 指定）中沒有期間 {id}。現有的期間：{known}",
)


class Command(DataCommand):
    help = "Write a period's plan to a folder, with roster.csv: its published version, or else its draft."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("period", metavar="PERIOD", type=int, help="the period's id")
        parser.add_argument("folder", metavar="FOLDER", type=Path)

    def run(self, **options: Any) -> None:
        period, folder = _period(options["period"]), options["folder"]
        with transaction.atomic():
            lock(period)
            plan = plan_of(period)
            roster = period.rosters.in_use().first()
            rows = rows_of(roster) if roster else ()
        write_plan(plan, folder)
        self.stdout.write(f"Wrote {period.unit}, {period}, to {folder}.")
        if roster:
            write_roster(rows, folder / "roster.csv")
            self.stdout.write(f"roster.csv is {roster}.")
        elif (folder / "roster.csv").exists():
            self.stderr.write("This period has no roster; the folder's roster.csv was there before.")


def _period(pk: int) -> Period:
    periods = Period.objects.select_related("unit")
    if period := periods.filter(pk=pk).first():
        return period
    known = "".join(f"\n  {period.pk}  {period.unit}, {period}" for period in periods.order_by("pk"))
    database = "/".join(str(part) for key in ("HOST", "NAME") if (part := connection.settings_dict[key]))
    cause = _NO_PERIOD.format(id=pk, database=database, known=known or Text("none yet.", "尚無。"))
    raise Missing("not_found", cause)
