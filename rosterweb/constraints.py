"""Short forms of the database constraints that the models state. Each name is prefixed with its table's."""

from django.db import models


def check(name: str, *conditions: models.Q, **lookups: object) -> models.CheckConstraint:
    condition = models.Q(*conditions, **lookups)
    return models.CheckConstraint(condition=condition, name=f"%(app_label)s_%(class)s_{name}")


def unique(name: str, *fields: str, **where: object) -> models.UniqueConstraint:
    """No two rows share `fields`; with `where`, among the rows that match it."""
    condition = models.Q(**where) if where else None
    return models.UniqueConstraint(fields=fields, condition=condition, name=f"%(app_label)s_%(class)s_{name}")


def not_blank(field: str) -> models.CheckConstraint:
    return check(f"{field}_given", ~models.Q(**{field: ""}))
