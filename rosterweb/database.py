"""Bringing the database up to date, so that any command can be the first one run."""

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from rosterweb.datafolder import exclusively


def ensure_migrated() -> None:
    """Apply any pending migration, silently. Commands that start together take turns."""
    with exclusively(settings.DATA_DIR / "migrate.lock"):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0)
