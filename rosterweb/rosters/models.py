import datetime as dt
from typing import Any, Self
from uuid import uuid4

from django.db import models, transaction
from django.db.models import F, Q

from rosterweb.accounts.models import User
from rosterweb.constraints import check, not_blank, unique
from rosterweb.operations.models import Flight, Shift
from rosterweb.regulations.models import RuleSet
from rosterweb.workforce.models import Airport, Person, Unit


class PeriodQuerySet(models.QuerySet["Period"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(unit__in=user.visible_units())


class Period(models.Model):
    """The span rostered, both days included. Its plan is the unit's data in force on `start`."""

    unit = models.ForeignKey(Unit, models.PROTECT, related_name="periods")
    start = models.DateField()
    end = models.DateField()
    airports = models.ManyToManyField(Airport, through="ListedAirport", related_name="periods")
    flights = models.ManyToManyField(Flight, through="ListedFlight", related_name="periods")

    objects = PeriodQuerySet.as_manager()

    class Meta:
        ordering = ["start"]
        constraints = [check("days", end__gte=F("start"))]

    def __str__(self) -> str:
        return f"{self.start} to {self.end}"

    @transaction.atomic
    def save(self, **options: Any) -> None:
        super().save(**options)
        self.claimed_days.all().delete()
        PeriodDay.objects.bulk_create(
            PeriodDay(period=self, unit_id=self.unit_id, date=self.start + dt.timedelta(day))
            for day in range(self.days)
        )

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    def current_roster(self) -> "Roster | None":
        """The draft, else the published version."""
        return self.rosters.in_use().select_related("published_by").last()


class PeriodDay(models.Model):
    """A period's claim on a day: how both databases refuse an overlap, as SQLite cannot exclude ranges."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="claimed_days")
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="+")
    date = models.DateField()

    class Meta:
        constraints = [unique("no_overlap", "unit", "date")]


class ListedAirport(models.Model):
    """An airport in a period's plan."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="listed_airports")
    airport = models.ForeignKey(Airport, models.PROTECT, related_name="+")
    hotel_per_night = models.FloatField(null=True, blank=True)

    class Meta:
        constraints = [unique("once", "period", "airport"), check("rate", hotel_per_night__gte=0)]


class ListedFlight(models.Model):
    """What a period's plan says of a leg. Where periods meet, `timetable.py` settles whose word holds."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="listed_flights")
    flight = models.ForeignKey(Flight, models.PROTECT, related_name="+")
    destination = models.ForeignKey(Airport, models.PROTECT, related_name="+")
    departure = models.DateTimeField()
    arrival = models.DateTimeField()
    crew = models.JSONField(default=list, blank=True, help_text="Pairs of role and number of seats.")
    qualifications = models.JSONField(default=list, blank=True)
    aircraft = models.TextField(blank=True)
    rest_facility = models.TextField(blank=True)
    deadhead_fare = models.FloatField(null=True, blank=True)
    for_history = models.BooleanField(default=False, help_text="It left earlier, and history names it.")

    class Meta:
        constraints = [
            unique("once", "period", "flight"),
            check("times", arrival__gt=F("departure")),
            check("fare", deadhead_fare__gte=0),
        ]


class RosterState(models.TextChoices):
    DRAFT = "draft"
    PUBLISHED = "published"
    SUPERSEDED = "superseded"
    ALTERNATIVE = "alternative"


class RosterQuerySet(models.QuerySet["Roster"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(period__unit__in=user.visible_units())

    def in_use(self) -> Self:
        return self.filter(state__in=[RosterState.DRAFT, RosterState.PUBLISHED])


class Roster(models.Model):
    """One version of a period. Only a draft changes, and each change raises its `revision`.

    An alternative is a draft put by under a `name`, and has that draft's `version`. `edition` is drawn afresh
    with each change of duties; unlike a revision, one that was rolled back never comes again.
    `rule_set` and the figures after it are those of its last stored check. `objectives` lists
    each one's description, value and bound in priority order; `status` is why its solve ended, if any.
    `checked` is false while the period's data is such that the checker refuses it.
    """

    period = models.ForeignKey(Period, models.PROTECT, related_name="rosters")
    version = models.PositiveIntegerField()
    state = models.CharField(max_length=16, choices=RosterState, default=RosterState.DRAFT)
    revision = models.PositiveIntegerField(default=1)
    edition = models.UUIDField(default=uuid4)
    name = models.TextField(blank=True)
    based_on = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    rule_set = models.ForeignKey(RuleSet, models.PROTECT, null=True, blank=True)
    objectives = models.JSONField(default=list, blank=True)
    open_seats = models.PositiveBigIntegerField(default=0)
    violations = models.PositiveIntegerField(default=0)
    waived = models.PositiveIntegerField(default=0)
    checked = models.BooleanField(default=True)
    status = models.CharField(max_length=16, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True, blank=True)
    published_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")

    objects = RosterQuerySet.as_manager()

    class Meta:
        ordering = ["version", "id"]
        constraints = [
            unique("version", "period", "version", state__in=["draft", "published", "superseded"]),
            unique("one_draft", "period", state="draft"),
            unique("one_published", "period", state="published"),
            check(
                "state",
                Q(state__in=["draft", "alternative"], published_at=None, published_by=None)
                | Q(state__in=["published", "superseded"], published_at__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return f"version {self.version} ({self.state})"


class DutyKind(models.TextChoices):
    SHIFT = "shift"
    STANDBY = "standby"
    FLIGHT = "flight"
    DEADHEAD = "deadhead"


class Duty(models.Model):
    """A person on a shift or a leg. The fields from `name` on are copies, which later edits leave alone."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=16, choices=DutyKind)
    shift = models.ForeignKey(Shift, models.PROTECT, null=True, blank=True, related_name="+")
    flight = models.ForeignKey(Flight, models.PROTECT, null=True, blank=True, related_name="+")
    date = models.DateField()
    role = models.TextField(blank=True)
    squad = models.TextField(blank=True)
    name = models.TextField(blank=True)
    start = models.DateTimeField()
    end = models.DateTimeField()
    hours = models.FloatField(help_text="Credited hours.")
    days = models.PositiveIntegerField(default=1)
    night = models.BooleanField(default=False)
    training = models.BooleanField(default=False)
    breaks = models.JSONField(default=list, blank=True, help_text="Unpaid spans, in minutes after `start`.")
    destination = models.TextField(blank=True, help_text="A leg's airport of arrival.")

    class Meta:
        abstract = True
        constraints = [
            check(
                "activity",
                Q(kind__in=["shift", "standby"], shift__isnull=False, flight=None)
                | Q(kind__in=["flight", "deadhead"], flight__isnull=False, shift=None),
            ),
            check("sizes", end__gte=F("start"), hours__gte=0, days__gte=1),
        ]


class Assignment(Duty):
    roster = models.ForeignKey(Roster, models.CASCADE, related_name="assignments", db_index=False)

    class Meta(Duty.Meta):
        indexes = [models.Index(fields=["person", "date"]), models.Index(fields=["roster", "person"])]


class PastDuty(Duty):
    """Imported history: work and trips begun before the period, where no published roster covers them."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="history")


class Pin(Duty):
    """A duty that every solve of the period must keep."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="pins")


class Hold(models.Model):
    """A pinned person, day, or person's day: no solve changes it, days off included."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="holds")
    person = models.ForeignKey(Person, models.PROTECT, null=True, blank=True, related_name="+")
    date = models.DateField(null=True, blank=True)

    class Meta:
        constraints = [check("something", Q(person__isnull=False) | Q(date__isnull=False))]


class OpeningBalance(models.Model):
    """Imported. A period's rows of one measure replace what earlier periods would carry into it."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="opening_balances")
    person = models.ForeignKey(Person, models.PROTECT, related_name="+")
    measure = models.CharField(max_length=16)
    amount = models.FloatField()
    due = models.FloatField(default=0)

    class Meta:
        constraints = [unique("measure", "period", "person", "measure"), check("amount", amount__gte=0)]


class Tally(models.Model):
    """What a version gave each person, counted when it was published. Later balances add these up."""

    roster = models.OneToOneField(Roster, models.CASCADE, related_name="tally")
    members = models.JSONField(help_text="The fields of each `Member` of the solver's tally.")


class Waiver(models.Model):
    """Leave to publish despite the one violation that has this `key`; `message` records what it was."""

    roster = models.ForeignKey(Roster, models.CASCADE, related_name="waivers")
    key = models.CharField(max_length=64)
    message = models.TextField()
    reason = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [unique("key", "roster", "key"), not_blank("reason")]


class Change(models.Model):
    """The log of who did what. `by` is empty for the command line.

    One that made a `revision` of its roster has all that it did in `edit`, as `edits.Edit` stores it.
    """

    class Action(models.TextChoices):
        IMPORTED = "imported"
        OPENED = "opened"
        REVISED = "revised"
        DRAFTED = "drafted"
        SOLVED = "solved"
        EDITED = "edited"
        REPAIRED = "repaired"
        RESTORED = "restored"
        UNDONE = "undone"
        REDONE = "redone"
        KEPT = "kept"
        DISCARDED = "discarded"
        WAIVED = "waived"
        PUBLISHED = "published"

    period = models.ForeignKey(Period, models.PROTECT, related_name="changes")
    roster = models.ForeignKey(Roster, models.SET_NULL, null=True, blank=True, related_name="changes")
    action = models.CharField(max_length=32, choices=Action)
    details = models.JSONField(default=dict, blank=True)
    revision = models.PositiveIntegerField(null=True, blank=True)
    edit = models.JSONField(null=True, blank=True)
    by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]
