"""Migrating on first use, and inserting in bulk."""

import json
from collections.abc import Mapping, Sequence
from functools import cache, partial
from operator import itemgetter

from django.conf import settings
from django.core.management import call_command
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor

from rosterweb.datafolder import exclusively

_BATCH = 5000


def ensure_migrated() -> None:
    """Apply any pending migration, silently. Commands that start together take turns."""
    with exclusively(settings.DATA_DIR / "migrate.lock"):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0)


def insert_rows(table: type[models.Model], rows: Sequence[Mapping[str, object]]) -> None:
    """Insert rows that give every column but the id, in order.

    A roster repeats a few dates and times tens of thousands of times. `bulk_create` converts each
    anew, which holds the write lock several times as long.
    """
    fields = [field for field in table._meta.concrete_fields if not field.primary_key]
    names = [field.attname for field in fields]
    target = connection.ops.quote_name(table._meta.db_table)
    columns = ", ".join(map(connection.ops.quote_name, names))
    insert = f"INSERT INTO {target} ({columns})"
    converters = [cache(partial(field.get_db_prep_save, connection=connection)) for field in fields]
    batches = (rows[first : first + _BATCH] for first in range(0, len(rows), _BATCH))
    with connection.cursor() as cursor:
        for batch in batches:
            if connection.vendor == "postgresql":
                # One document is read much faster than as many literals, and needs no driver's COPY.
                document = json.dumps(
                    [{name: row[name] for name in names} for row in batch], default=cache(str)
                )
                source = f"json_populate_recordset(NULL::{target}, %s::json)"
                cursor.execute(f"{insert} SELECT {columns} FROM {source}", [document])
            else:
                cells = (
                    map(convert, map(itemgetter(name), batch))
                    for name, convert in zip(names, converters, strict=True)
                )
                slots = ", ".join(["%s"] * len(names))
                cursor.executemany(f"{insert} VALUES ({slots})", list(zip(*cells, strict=True)))


def copy_rows(rows: models.QuerySet, **changed: int) -> None:
    """Insert a copy of each row, in order and inside the database, with the `changed` columns set anew."""
    table = rows.model._meta
    kept = [field.attname for field in table.concrete_fields if not field.primary_key]
    kept = [name for name in kept if name not in changed]
    values = (models.Value(value) for value in changed.values())
    select, parameters = rows.order_by("pk").values_list(*kept, *values).query.sql_with_params()
    columns = ", ".join(map(connection.ops.quote_name, [*kept, *changed]))
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {connection.ops.quote_name(table.db_table)} ({columns}) {select}", parameters
        )
