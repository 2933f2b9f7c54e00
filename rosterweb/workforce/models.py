"""Identities (a unit, a person, a base) are permanent; what is said of them is `Dated`."""

from uuid import uuid4

from django.db import models
from django.db.models import F

from rosterweb.constraints import check, not_blank, unique
from rosterweb.workforce.dated import Dated


class Unit(models.Model):
    """One workforce. `edition` is drawn afresh whenever anything changes that its plans are made from."""

    name = models.TextField(unique=True)
    timezone = models.TextField()
    currency = models.TextField(blank=True)
    edition = models.UUIDField(default=uuid4)

    class Meta:
        ordering = ["name"]
        constraints = [not_blank("name"), not_blank("timezone")]

    def __str__(self) -> str:
        return self.name

    def lock(self) -> None:
        """Wait for any other change to this unit's data or rosters, and hold them off until commit."""
        Unit.objects.select_for_update(no_key=True).get(pk=self.pk)

    def touch(self) -> None:
        """Tell every process and open calendar that the unit's data has changed."""
        self.edition = uuid4()
        self.save(update_fields=["edition"])


class Policy(Dated):
    """A unit's `[flying]` and `[costs]` tables and its objectives in order, as a plan file has them."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="policies")
    flying = models.JSONField(default=dict, blank=True)
    costs = models.JSONField(default=dict, blank=True)
    objectives = models.JSONField(default=list, blank=True)

    class Meta(Dated.Meta):
        constraints = [
            *Dated.Meta.constraints,
            unique("since", "unit", "since"),
            unique("current", "unit", until=None),
        ]


class Coded(models.Model):
    """Something that a unit's plans refer to by a code."""

    unit = models.ForeignKey(Unit, models.CASCADE)
    code = models.TextField()

    class Meta:
        abstract = True
        constraints = [unique("code", "unit", "code"), not_blank("code")]

    def __str__(self) -> str:
        return self.code


class Airport(Coded):
    timezone = models.TextField()

    class Meta(Coded.Meta):
        constraints = [*Coded.Meta.constraints, not_blank("timezone")]


class Base(Coded):
    """Where people are stationed. For flying crew, the code is an airport's."""


class Qualification(Coded):
    pass


class Person(Coded):
    """Never deleted, since rosters name them. From `retired_on` they have no employment."""

    name = models.TextField(blank=True)
    retired_on = models.DateField(null=True, blank=True)


class Employment(Dated):
    """A person's place in the unit. Without one in force they are in no plan."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="employments")
    base = models.ForeignKey(Base, models.PROTECT, null=True, blank=True)
    rank = models.TextField(blank=True)
    skill = models.FloatField(default=0)
    hourly_cost = models.FloatField(default=0)
    contract_share = models.FloatField(default=1)

    class Meta(Dated.Meta):
        constraints = [
            *Dated.Meta.constraints,
            unique("since", "person", "since"),
            unique("current", "person", until=None),
            check("cost", hourly_cost__gte=0),
            check("share", contract_share__gt=0, contract_share__lte=1),
        ]


class Certification(Dated):
    """A qualification held between two days, both included. With neither, it never expires."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="certifications")
    qualification = models.ForeignKey(Qualification, models.PROTECT)
    valid_from = models.DateField(null=True, blank=True)
    valid_until = models.DateField(null=True, blank=True)

    class Meta(Dated.Meta):
        constraints = [*Dated.Meta.constraints, check("validity", valid_until__gte=F("valid_from"))]


class Absence(Dated):
    person = models.ForeignKey(Person, models.PROTECT, related_name="absences")
    first_day = models.DateField()
    last_day = models.DateField()
    kind = models.TextField(blank=True)
    paid = models.BooleanField(default=False)

    class Meta(Dated.Meta):
        constraints = [*Dated.Meta.constraints, check("days", last_day__gte=F("first_day"))]


class Request(Dated):
    """A wish to work, or not to work, the shift with that code; with none, the day."""

    class Wish(models.TextChoices):
        ON = "on"
        OFF = "off"

    person = models.ForeignKey(Person, models.PROTECT, related_name="requests")
    date = models.DateField()
    shift = models.TextField(blank=True)
    wish = models.CharField(max_length=3, choices=Wish)
    weight = models.FloatField(default=1)

    class Meta(Dated.Meta):
        constraints = [
            *Dated.Meta.constraints,
            check("wish", wish__in=["on", "off"]),
            check("weight", weight__gte=0),
        ]
