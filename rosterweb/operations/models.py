from django.db import models
from django.db.models import F, Q

from rosterweb.constraints import check, not_blank, unique
from rosterweb.workforce.dated import Dated
from rosterweb.workforce.models import Airport, Coded, Unit


class Shift(Coded):
    """A shift's identity. Its name and times are a `ShiftDefinition`."""


class ShiftDefinition(Dated):
    """`start` and `end` are wall-clock minutes after the midnight that opens the shift's first day."""

    shift = models.ForeignKey(Shift, models.CASCADE, related_name="definitions")
    name = models.TextField(blank=True)
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    hours = models.FloatField(null=True, blank=True, help_text="The credit; without it, the time worked.")
    days = models.PositiveIntegerField(default=1)
    night = models.BooleanField(default=False)
    training = models.BooleanField(default=False)
    breaks = models.JSONField(default=list, blank=True, help_text="Unpaid spans, on the clock of `start`.")

    class Meta(Dated.Meta):
        constraints = [
            *Dated.Meta.constraints,
            unique("since", "shift", "since"),
            unique("current", "shift", until=None),
            check("times", end__gt=F("start")),
            check("sizes", hours__gte=0, days__gte=1),
        ]


class Recurring(Dated):
    """For one date, for every such weekday (Monday is 0), or with neither, for every day.

    Of two rows for the same day, the one with the later `position` replaces the other.
    """

    position = models.PositiveIntegerField()
    date = models.DateField(null=True, blank=True)
    weekday = models.PositiveSmallIntegerField(null=True, blank=True)
    role = models.TextField(blank=True)
    count = models.PositiveIntegerField()

    class Meta(Dated.Meta):
        abstract = True
        ordering = ["position"]
        constraints = [*Dated.Meta.constraints, check("day", Q(weekday=None) | Q(date=None, weekday__lte=6))]


class Demand(Recurring):
    """People wanted on a shift; with `squad` above 0, squads of that size."""

    shift = models.ForeignKey(Shift, models.CASCADE, related_name="demand")
    squad = models.PositiveIntegerField(default=0)
    under_cost = models.FloatField(null=True, blank=True)
    over_cost = models.FloatField(null=True, blank=True)

    class Meta(Recurring.Meta):
        constraints = [*Recurring.Meta.constraints, check("costs", under_cost__gte=0, over_cost__gte=0)]


class Workload(Recurring):
    """Squads needed in one clock hour."""

    unit = models.ForeignKey(Unit, models.CASCADE)
    hour = models.PositiveSmallIntegerField()

    class Meta(Recurring.Meta):
        constraints = [*Recurring.Meta.constraints, check("hour", hour__lte=23)]


class Flight(models.Model):
    """A leg's identity; `date` is its local day of departure. Each period that lists it says the rest."""

    number = models.TextField()
    date = models.DateField()
    origin = models.ForeignKey(Airport, models.PROTECT, related_name="departures")

    class Meta:
        constraints = [unique("leg", "origin", "date", "number"), not_blank("number")]

    def __str__(self) -> str:
        return f"{self.number} {self.date}"
