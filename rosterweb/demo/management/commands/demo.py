import datetime as dt
import shlex
import sys
from typing import Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.core.management.base import CommandParser

from rosterweb.accounts.models import User
from rosterweb.commands import DataCommand
from rosterweb.demo import loading
from rosterweb.demo.clock import TIMEZONE
from rosterweb.workforce.models import Unit


class Command(DataCommand):
    help = "Load controllers, pilots, maintenance squads and an airline, dated around today, with logins."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--reset-passwords", action="store_true", help="give its logins new passwords")
        parser.add_argument("--if-empty", action="store_true", help="load only if there is no unit or user")

    def run(self, **options: Any) -> None:
        if options["reset_passwords"]:
            self._show(loading.reset_passwords())
        elif loading.is_loaded():
            command = shlex.join([sys.executable, "-m", "rosterweb", "demo", "--reset-passwords"])
            logins = ", ".join(loading.usernames())
            self.stdout.write(
                f"The demo is loaded; its logins are {logins}. For new passwords, run:\n"
                f"  ROSTERWEB_DATA={shlex.quote(str(settings.DATA_DIR))} {command}"
            )
        elif not (options["if_empty"] and (Unit.objects.exists() or User.objects.exists())):
            self.stdout.write("Loading the demo, and solving its current periods")
            self.stdout.flush()
            self._show(loading.load(dt.datetime.now(ZoneInfo(TIMEZONE)).date()))

    def _show(self, logins: list[loading.Login]) -> None:
        self.stdout.write(
            "\nThe demo's logins (role, user name, password). The passwords are shown only now.\n\n"
        )
        for login in logins:
            self.stdout.write(f"  {login.role:<10} {login.username:<10} {login.password}")
        self.stdout.write("")
