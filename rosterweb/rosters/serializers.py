"""Rosters and their violations as the API shows them."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from rosterweb.api.errors import ErrorSerializer
from rosterweb.api.fields import TextField
from rosterweb.rosters.models import Roster, RosterState
from rosterweb.rosters.review import Finding
from solver.objectives import OBJECTIVES
from solver.rules import title_of
from solver.solution import Status

SOLVE_STATUSES = ["", *(status.value for status in Status)]
OBJECTIVE_UNITS = ["people", "hours", "money", "points"]


def described(objective: dict[str, Any]) -> dict[str, Any]:
    """A stored objective with its name, and the catalogue's title and unit."""
    kind = next(kind for kind in OBJECTIVES if kind.kind == objective["kind"])
    return objective | {"name": objective.get("name") or kind.kind, "title": kind.title, "unit": kind.unit}


class ObjectiveSerializer(serializers.Serializer):
    name = serializers.CharField()
    kind = serializers.CharField()
    title = TextField()
    unit = serializers.ChoiceField(OBJECTIVE_UNITS)


class ObjectiveValueSerializer(ObjectiveSerializer):
    value = serializers.FloatField()
    bound = serializers.FloatField(allow_null=True, help_text="A value proven impossible to beat.")


class RosterSummarySerializer(serializers.Serializer):
    id = serializers.IntegerField()
    period = serializers.IntegerField(source="period_id")
    version = serializers.IntegerField()
    state = serializers.ChoiceField(RosterState.choices)
    revision = serializers.IntegerField()
    objectives = serializers.SerializerMethodField()
    open_seats = serializers.IntegerField()
    violations = serializers.IntegerField(help_text="How many, waived or not.")
    status = serializers.ChoiceField(SOLVE_STATUSES, help_text="Why its solve ended; empty without one.")
    published_at = serializers.DateTimeField(allow_null=True)
    published_by = serializers.CharField(source="published_by.username", allow_null=True)

    @extend_schema_field(ObjectiveValueSerializer(many=True))
    def get_objectives(self, roster: Roster) -> Any:
        return ObjectiveValueSerializer([described(row) for row in roster.objectives], many=True).data


class WaiverSerializer(serializers.Serializer):
    reason = serializers.CharField()
    by = serializers.CharField(source="by.username")
    at = serializers.DateTimeField()


class DutyReferenceSerializer(serializers.Serializer):
    person = serializers.CharField()
    activity = serializers.CharField()
    date = serializers.DateField()


class ViolationSerializer(serializers.Serializer):
    key = serializers.CharField(help_text="Names it in a waiver. It changes when the violation does.")
    rule = serializers.CharField()
    kind = serializers.CharField()
    title = TextField()
    person = serializers.CharField(help_text="Empty where the breach is a seat's or a squad's.")
    date = serializers.DateField()
    last_date = serializers.DateField()
    message = TextField(source="text")
    actual = serializers.FloatField(allow_null=True)
    limit = serializers.FloatField(allow_null=True)
    citation = serializers.CharField()
    duties = DutyReferenceSerializer(source="rows", many=True)
    waiver = WaiverSerializer(allow_null=True)

    def to_representation(self, instance: Finding) -> dict[str, Any]:
        extra = {"key": instance.key, "waiver": instance.waiver, "title": title_of(instance.violation.kind)}
        return super().to_representation(vars(instance.violation) | extra)


class NotPublishedSerializer(ErrorSerializer):
    violations = ViolationSerializer(many=True, help_text="With `illegal_roster`, those not waived.")


class PublishSerializer(serializers.Serializer):
    revision = serializers.IntegerField(required=False, help_text="Refuse unless the draft is at this one.")


class WaiveSerializer(serializers.Serializer):
    violations = serializers.ListField(child=serializers.CharField(max_length=64), allow_empty=False)
    reason = serializers.CharField(max_length=2000)


class SeatSerializer(serializers.Serializer):
    date = serializers.DateField()
    shift = serializers.CharField()
    role = serializers.CharField(allow_blank=True, required=False)


class ReasonSerializer(serializers.Serializer):
    kind = serializers.CharField()
    message = serializers.CharField()
    people = serializers.ListField(child=serializers.CharField())
