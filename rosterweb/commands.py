"""The base of the commands that use the database."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DataError, OperationalError

from rosterweb.database import ensure_migrated
from rosterweb.refusals import Refusal
from solver.errors import InputError

BAD_INPUT = 2


class DataCommand(BaseCommand):
    """Migrates first if need be, and reports bad input with exit status 2."""

    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            ensure_migrated()
            self.run(**options)
        except (InputError, Refusal) as error:
            raise CommandError(str(error), returncode=BAD_INPUT) from error
        except (OSError, DataError, OperationalError, UnicodeError) as error:
            raise CommandError(f"Nothing was saved: {error}", returncode=BAD_INPUT) from error

    def run(self, **options: Any) -> None:
        raise NotImplementedError
