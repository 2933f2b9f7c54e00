from rest_framework import serializers

from rosterweb.desk.overview import PeriodState
from rosterweb.jobs.serializers import JobSerializer
from rosterweb.rosters.serializers import ObjectiveSerializer, RosterSummarySerializer


class PeriodSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    unit = serializers.IntegerField()
    unit_name = serializers.CharField()
    currency = serializers.CharField(help_text="The unit's; may be empty.")
    timezone = serializers.CharField()
    edition = serializers.UUIDField(help_text="Changes whenever the unit's data does.")
    start = serializers.DateField()
    end = serializers.DateField(help_text="The last day, included.")
    days = serializers.IntegerField()
    state = serializers.ChoiceField(PeriodState.choices, help_text="`draft` even if a version is published.")
    draft = RosterSummarySerializer(allow_null=True)
    published = RosterSummarySerializer(allow_null=True)
    job = JobSerializer(allow_null=True, help_text="The latest solve.")
    objectives = ObjectiveSerializer(many=True)


class UnitSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()
    timezone = serializers.CharField()
    currency = serializers.CharField()
    people = serializers.IntegerField(help_text="How many are not retired.")
    periods = PeriodSerializer(many=True)
