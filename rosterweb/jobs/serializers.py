import math

from rest_framework import serializers

from rosterweb.api.language import language
from rosterweb.jobs.models import Job

LONGEST_SOLVE_SECONDS = 24 * 60 * 60


class SolveSerializer(serializers.Serializer):
    time_limit = serializers.FloatField(
        default=60.0, min_value=0.1, max_value=LONGEST_SOLVE_SECONDS, help_text="In seconds."
    )
    seed = serializers.IntegerField(default=0, min_value=0, max_value=2**31 - 1)

    def validate_time_limit(self, value: float) -> float:
        if math.isnan(value):  # It passes every comparison with a limit.
            self.fields["time_limit"].fail("invalid")
        return value


class ProgressSerializer(serializers.Serializer):
    seconds = serializers.FloatField()
    objectives = serializers.DictField(child=serializers.FloatField())


class JobSerializer(serializers.ModelSerializer):
    time_limit = serializers.FloatField(source="parameters.time_limit", read_only=True)
    elapsed = serializers.FloatField(
        source="elapsed.total_seconds", read_only=True, help_text="Seconds that it has run."
    )
    error = serializers.SerializerMethodField(help_text="Why it failed; otherwise empty.")
    progress = ProgressSerializer(many=True, read_only=True)

    class Meta:
        model = Job
        fields = read_only_fields = [
            "id",
            "kind",
            "period",
            "state",
            "roster",
            "time_limit",
            "created_at",
            "started_at",
            "finished_at",
            "elapsed",
            "cancel_requested",
            "status",
            "error",
            "progress",
        ]

    def get_error(self, job: Job) -> str:
        return job.error.say(language())
