from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone

from rosterweb.accounts.models import User
from rosterweb.constraints import check, unique
from rosterweb.rosters.models import Period, Roster
from solver.text import Text


class JobState(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


ACTIVE_STATES = ["queued", "running"]


class JobQuerySet(models.QuerySet["Job"]):
    def visible_to(self, user: User) -> Self:
        return self.filter(period__unit__in=user.visible_units())

    def active(self) -> Self:
        return self.filter(state__in=ACTIVE_STATES)

    def solves(self) -> Self:
        return self.filter(kind=Job.Kind.SOLVE)

    def repairs(self) -> Self:
        return self.filter(kind=Job.Kind.REPAIR)

    def queued(self) -> Self:
        return self.filter(state=JobState.QUEUED)

    def running(self) -> Self:
        return self.filter(state=JobState.RUNNING)

    def end(self, state: JobState, **fields: object) -> None:
        self.active().update(state=state, finished_at=timezone.now(), **fields)

    def fail(self, reason: Text) -> None:
        self.end(JobState.FAILED, error_en=reason.en, error_zh=reason.zh)


class Job(models.Model):
    """Work done in the background. Each change of state is one conditional update, so racers cannot both win.

    A solve makes a `roster`; `progress` is a sample of its improvements, and `status` is why it ended.
    `objectives` are the roster's as the solve left it, since a later one replaces that draft.
    A job of advice is about a `roster`, and `advice` is what its trials have found so far.
    So is a `repair`, which holds its proposals as `repairing.py` stores them.
    """

    class Kind(models.TextChoices):
        SOLVE = "solve"
        ADVICE = "advice"
        REPAIR = "repair"

    kind = models.CharField(max_length=16, choices=Kind, default=Kind.SOLVE)
    period = models.ForeignKey(Period, models.PROTECT, related_name="jobs")
    parameters = models.JSONField(default=dict, blank=True)
    requested_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    state = models.CharField(max_length=16, choices=JobState, default=JobState.QUEUED, db_index=True)
    cancel_requested = models.BooleanField(default=False)
    progress = models.JSONField(default=list, blank=True)
    roster = models.ForeignKey(Roster, models.SET_NULL, null=True, blank=True, related_name="+")
    objectives = models.JSONField(default=list, blank=True)
    advice = models.JSONField(null=True, blank=True)
    repair = models.JSONField(null=True, blank=True)
    status = models.CharField(max_length=16, blank=True)
    error_en = models.TextField(blank=True)
    error_zh = models.TextField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    started_at = models.DateTimeField(null=True, blank=True)
    heartbeat_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    objects = JobQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [
            unique("one_active", "period", "kind", state__in=ACTIVE_STATES),
            check(
                "state",
                Q(state="queued", started_at=None, finished_at=None)
                | Q(state="running", heartbeat_at__isnull=False, finished_at=None)
                | Q(state__in=["done", "failed", "cancelled"], finished_at__isnull=False),
            ),
        ]

    def __str__(self) -> str:
        return f"job {self.pk} ({self.state})"

    @property
    def is_active(self) -> bool:
        return self.state in ACTIVE_STATES

    @property
    def error(self) -> Text:
        return Text(self.error_en, self.error_zh)

    @property
    def elapsed_seconds(self) -> float:
        if self.started_at is None:
            return 0.0
        return max(0.0, ((self.finished_at or timezone.now()) - self.started_at).total_seconds())
