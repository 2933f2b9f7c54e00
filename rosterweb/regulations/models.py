import datetime as dt
from typing import Any

from django.conf import settings
from django.db import models

from rosterweb.constraints import unique
from rosterweb.workforce.models import Unit


class RuleSetQuerySet(models.QuerySet["RuleSet"]):
    def in_force(self, day: dt.date) -> "RuleSet | None":
        """Of the versions with the latest effective date up to `day`, the newest."""
        return self.filter(effective_from__lte=day).order_by("effective_from", "version").last()


class RuleSet(models.Model):
    """One version of a unit's rules, each as its `[[rules]]` table. A change is a new version."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="rule_sets")
    version = models.PositiveIntegerField()
    effective_from = models.DateField()
    rules = models.JSONField(default=list, blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = RuleSetQuerySet.as_manager()

    class Meta:
        constraints = [unique("version", "unit", "version")]

    def __str__(self) -> str:
        return f"version {self.version} from {self.effective_from}"

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise TypeError("A rule set never changes; add a version.")
        super().save(**options)
