"""Rosters and their violations as the API shows them."""

from typing import Any, get_args

from rest_framework import serializers

from rosterweb.api.errors import ErrorSerializer
from rosterweb.api.fields import TextField
from rosterweb.rosters.models import DutyKind, RosterState
from rosterweb.rosters.review import Finding
from solver.explain.gaps import gap
from solver.explain.reasons import Place
from solver.explain.tallies import Unit
from solver.plan.holds import Hold
from solver.plan.model import Assignment, Kind
from solver.rules import title_of
from solver.solution import Status

SOLVE_STATUSES = ["", *(status.value for status in Status)]
SHORTAGE_UNITS = get_args(Unit)
OBJECTIVE_UNITS = ["people", "hours", "money", "points", "count"]


class ObjectiveSerializer(serializers.Serializer):
    name = serializers.CharField()
    kind = serializers.CharField()
    title = TextField(help_text="What to call it on screen.")
    unit = serializers.ChoiceField(OBJECTIVE_UNITS)


class ObjectiveValueSerializer(ObjectiveSerializer):
    value = serializers.FloatField()
    bound = serializers.FloatField(allow_null=True, help_text="A value proven impossible to beat.")
    gap = serializers.SerializerMethodField(help_text="How far the value is above the bound, as its share.")

    def get_gap(self, objective: dict[str, Any]) -> float | None:
        return None if objective["bound"] is None else gap(objective["value"], objective["bound"])


class RosterSummarySerializer(serializers.Serializer):
    id = serializers.IntegerField()
    period = serializers.IntegerField(source="period_id")
    version = serializers.IntegerField()
    state = serializers.ChoiceField(RosterState.choices)
    revision = serializers.IntegerField()
    name = serializers.CharField(help_text="An alternative's; otherwise empty.")
    objectives = ObjectiveValueSerializer(many=True)
    open_seats = serializers.IntegerField()
    violations = serializers.IntegerField(help_text="How many, waived or not.")
    waived = serializers.IntegerField(help_text="How many of the violations are waived.")
    checked = serializers.BooleanField(help_text="If false, the data cannot be checked: the figures are old.")
    status = serializers.ChoiceField(SOLVE_STATUSES, help_text="Why its solve ended; empty without one.")
    published_at = serializers.DateTimeField(allow_null=True)
    published_by = serializers.CharField(source="published_by.username", allow_null=True)


class WaiverSerializer(serializers.Serializer):
    reason = serializers.CharField()
    by = serializers.CharField(source="by.username")
    at = serializers.DateTimeField()


class DutyReferenceSerializer(serializers.Serializer):
    person = serializers.CharField()
    activity = serializers.CharField()
    date = serializers.DateField()
    origin = serializers.CharField(help_text="A flight's; empty for a shift.")


class RowSerializer(serializers.Serializer):
    """A row of a roster: a person on a shift or a leg."""

    person = serializers.CharField(trim_whitespace=False)
    activity = serializers.CharField(trim_whitespace=False, help_text="A shift's id or a flight's number.")
    date = serializers.DateField(help_text="A flight's is its local date of departure.")
    role = serializers.CharField(allow_blank=True, default="")
    kind = serializers.ChoiceField(DutyKind.choices, default="shift")
    origin = serializers.CharField(allow_blank=True, default="", help_text="A flight's; empty for a shift.")
    squad = serializers.CharField(allow_blank=True, default="", max_length=100)

    def validate(self, attrs: dict[str, Any]) -> Assignment:
        attrs["kind"] = Kind(attrs["kind"])
        attrs["squad" if attrs["kind"].is_leg else "origin"] = ""
        return Assignment(**attrs)


class HoldSerializer(serializers.Serializer):
    """One person's whole period, everyone's day, or with both, that person's day."""

    person = serializers.CharField(allow_blank=True, default="", trim_whitespace=False)
    date = serializers.DateField(allow_null=True, default=None)

    def validate(self, attrs: dict[str, Any]) -> Hold:
        return Hold(**attrs)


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
    cost = serializers.FloatField(help_text="What a soft rule's breach adds to `penalties`; otherwise 0.")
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
    shift = serializers.CharField(help_text="A shift's id or a flight's number.")
    role = serializers.CharField(allow_blank=True, required=False)
    origin = serializers.CharField(allow_blank=True, required=False, help_text="For a flight.")


class ReasonSerializer(serializers.Serializer):
    kind = serializers.CharField()
    rule = serializers.CharField(help_text="The name or kind of the rule that stops them, if one does.")
    place = serializers.ChoiceField(get_args(Place), help_text="A squad has reasons for each of its places.")
    message = TextField(source="text")
    people = serializers.ListField(child=serializers.CharField())


class ShortageSerializer(serializers.Serializer):
    date = serializers.DateField()
    last_date = serializers.DateField()
    roles = serializers.ListField(child=serializers.CharField())
    rules = serializers.ListField(child=serializers.CharField())
    unit = serializers.ChoiceField(SHORTAGE_UNITS)
    needed = serializers.FloatField()
    available = serializers.FloatField()
    open = serializers.IntegerField(help_text="At least this many of its seats stay open.")
    message = TextField(source="text")


class CapacitySerializer(serializers.Serializer):
    least_open = serializers.IntegerField(help_text="Seats that the shortages prove open between them.")
    shortages = ShortageSerializer(many=True)
