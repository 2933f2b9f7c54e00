from functools import cached_property
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from rosterweb.api.fields import TextField
from rosterweb.api.language import say
from rosterweb.rosters.calendar_schema import SinceSerializer
from rosterweb.rosters.edits import Edit
from rosterweb.rosters.models import Change
from rosterweb.rosters.serializers import (
    HoldSerializer,
    ObjectiveSerializer,
    ReasonSerializer,
    RowSerializer,
    ViolationSerializer,
)
from solver.text import Text

MOST_TRIALS = 100


class TrialEditSerializer(serializers.Serializer):
    remove = RowSerializer(many=True, default=list)
    add = RowSerializer(many=True, default=list)


class EditPartsSerializer(TrialEditSerializer):
    pin = RowSerializer(many=True, default=list, help_text="Duties that no solve may move.")
    unpin = RowSerializer(many=True, default=list)
    hold = HoldSerializer(many=True, default=list, help_text="People and days that no solve may change.")
    release = HoldSerializer(many=True, default=list)


class EditSerializer(EditPartsSerializer, SinceSerializer):
    revision = serializers.IntegerField(min_value=1, max_value=2**31 - 1, help_text="The one that you saw.")


def edit_of(asked: dict[str, Any]) -> Edit:
    return Edit(**{part: tuple(asked.get(part, ())) for part in vars(Edit())})


class TrialsSerializer(serializers.Serializer):
    edits = serializers.ListField(child=TrialEditSerializer(), max_length=MOST_TRIALS)


class OutcomeSerializer(serializers.Serializer):
    legal = serializers.BooleanField()
    refusal = TextField(help_text="Why the edit could not be made at all; otherwise empty.")
    violations = ViolationSerializer(
        many=True, help_text="Those that it would add or worsen. They have no key."
    )


class CandidateSerializer(serializers.Serializer):
    person = serializers.CharField()
    remove = RowSerializer(many=True, help_text="A deadhead on the very leg, if they have one.")
    add = RowSerializer(many=True, help_text="The shift, or the whole trip that takes in the leg.")
    effects = serializers.DictField(
        child=serializers.FloatField(), help_text="How each objective would rise."
    )


class CandidatesSerializer(serializers.Serializer):
    objectives = ObjectiveSerializer(many=True, help_text="In the order by which candidates are ranked.")
    candidates = CandidateSerializer(many=True, help_text="The best first.")
    reasons = ReasonSerializer(many=True, help_text="Everyone else, grouped by what stops them.")


class CountsSerializer(serializers.Serializer):
    remove = serializers.IntegerField()
    add = serializers.IntegerField()
    pin = serializers.IntegerField()
    unpin = serializers.IntegerField()
    hold = serializers.IntegerField()
    release = serializers.IntegerField()


class ChangeSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    action = serializers.ChoiceField(Change.Action.choices)
    by = serializers.CharField(source="by.username", allow_null=True, help_text="Null for the command line.")
    at = serializers.DateTimeField()
    roster = serializers.IntegerField(source="roster_id", allow_null=True)
    version = serializers.IntegerField(source="roster.version", allow_null=True)
    revision = serializers.IntegerField(allow_null=True, help_text="The one that it made, if any.")
    note = serializers.SerializerMethodField(help_text="What it was about, where its duties do not say.")
    people = serializers.SerializerMethodField(help_text="How many people's duties it changed.")
    counts = serializers.SerializerMethodField()
    sample = serializers.SerializerMethodField(help_text="The first few of each part.")

    def get_people(self, change: Change) -> int:
        return int(change.details.get("people", 0))

    def get_note(self, change: Change) -> str:
        note = change.details.get("note")
        return say(Text(**note)) if note else str(change.details.get("reason", ""))

    @extend_schema_field(CountsSerializer)
    def get_counts(self, change: Change) -> dict[str, int]:
        return dict(change.details.get("counts") or Edit().summary()["counts"])

    @extend_schema_field(EditPartsSerializer)
    def get_sample(self, change: Change) -> dict[str, Any]:
        return dict(self._parts.to_representation(Edit.load(change.details.get("sample", {}))))

    @cached_property
    def _parts(self) -> EditPartsSerializer:
        """One for the whole list, since making its fields takes longer than using them."""
        return EditPartsSerializer()


class HistorySerializer(serializers.Serializer):
    changes = ChangeSerializer(many=True, help_text="The latest first.")
    more = serializers.BooleanField(help_text="Whether there are earlier ones.")
    can_undo = serializers.BooleanField(help_text="Whether you have a change to undo in the draft.")
    can_redo = serializers.BooleanField()


class BeforeSerializer(serializers.Serializer):
    before = serializers.IntegerField(
        required=False, min_value=1, max_value=2**63 - 1, help_text="A change's id."
    )
