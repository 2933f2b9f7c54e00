"""Migrating on first use, and inserting in bulk."""

from collections.abc import Mapping, Sequence
from functools import cache, partial

from django.conf import settings
from django.core.management import call_command
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor

from rosterweb.datafolder import exclusively

_MOST_PARAMETERS = 999  # The least that any SQLite allows in one statement.


def ensure_migrated() -> None:
    """Apply any pending migration, silently. Commands that start together take turns."""
    with exclusively(settings.DATA_DIR / "migrate.lock"):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0)


def insert_rows(table: type[models.Model], rows: Sequence[Mapping[str, object]]) -> None:
    """Insert rows that give every column but the id.

    A roster repeats a few dates and times tens of thousands of times. `bulk_create` converts each
    anew, which holds the write lock several times as long.
    """
    fields = [field for field in table._meta.concrete_fields if not field.primary_key]
    converters = {
        field.attname: cache(partial(field.get_db_prep_save, connection=connection)) for field in fields
    }
    quote = connection.ops.quote_name
    columns = ", ".join(quote(field.attname) for field in fields)
    insert = f"INSERT INTO {quote(table._meta.db_table)} ({columns}) VALUES "
    slots = f"({', '.join(['%s'] * len(fields))})"
    size = _MOST_PARAMETERS // len(fields)
    with connection.cursor() as cursor:
        for first in range(0, len(rows), size):
            batch = rows[first : first + size]
            values = [convert(row[name]) for row in batch for name, convert in converters.items()]
            cursor.execute(insert + ", ".join([slots] * len(batch)), values)
