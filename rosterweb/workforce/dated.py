"""Rows that hold for a span of time, so that changing next month's data leaves last month's alone."""

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from typing import Self, TypeVar

from django.db import models
from django.db.models import F, Q

from rosterweb.constraints import check

Row = TypeVar("Row", bound="Dated")
BATCH = 500


@dataclass(frozen=True)
class Span:
    """From `since` up to, but not including, `until`; None has no end."""

    since: dt.date
    until: dt.date | None = None


class DatedQuerySet(models.QuerySet[Row]):
    def in_force(self, day: dt.date) -> Self:
        return self.filter(Q(until=None) | Q(until__gt=day), since__lte=day)

    def overlapping(self, span: Span) -> Self:
        rows = self.filter(Q(until=None) | Q(until__gt=span.since))
        return rows.filter(since__lt=span.until) if span.until else rows

    def revise(self, span: Span, wanted: Iterable[Row]) -> None:
        """Make `wanted` the rows in force throughout `span`, keeping those that already are."""
        missing: dict[str, list[Row]] = defaultdict(list)
        for row in wanted:
            row.since, row.until = span.since, span.until
            missing[row.content()].append(row)
        ended, removed, added = [], [], []
        for row in self.overlapping(span).order_by("pk"):
            if row.covers(span) and missing[row.content()]:
                missing[row.content()].pop()
                continue
            if span.until and (row.until is None or row.until > span.until):
                rest = copy(row)
                rest.pk, rest.since = None, span.until
                added.append(rest)
            if row.since < span.since:
                ended.append(row.pk)
            else:
                removed.append(row.pk)
        added += [row for rows in missing.values() for row in rows]
        table = self.model._default_manager
        for first in range(0, max(len(ended), len(removed)), BATCH):
            table.filter(pk__in=ended[first : first + BATCH]).update(until=span.since)
            table.filter(pk__in=removed[first : first + BATCH]).delete()
        table.bulk_create(added, batch_size=BATCH)


class Dated(models.Model):
    """A row that applies to the periods that start on or after `since` and before `until`."""

    since = models.DateField(default=dt.date.min)
    until = models.DateField(null=True, blank=True)

    objects = DatedQuerySet.as_manager()

    class Meta:
        abstract = True
        constraints = [check("span", until__gt=F("since"))]

    def holds_on(self, day: dt.date) -> bool:
        return self.since <= day < (self.until or dt.date.max)

    def covers(self, span: Span) -> bool:
        return self.since <= span.since and (self.until or dt.date.max) >= (span.until or dt.date.max)

    def content(self) -> str:
        """What the row says, apart from when; equal for a saved row and a new one like it."""
        values = [
            field.get_prep_value(getattr(self, field.attname))
            for field in self._meta.concrete_fields
            if field.name not in ("id", "since", "until")
        ]
        return json.dumps(values, sort_keys=True, default=str)
