import math

from rest_framework import serializers

from rosterweb.api.fields import TextField
from rosterweb.jobs.models import Job, JobState
from rosterweb.rosters.serializers import SOLVE_STATUSES, ObjectiveValueSerializer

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


class ResolveSerializer(SolveSerializer):
    people = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        allow_empty=False,
        help_text="Change only their duties.",
    )
    first_day = serializers.DateField(
        required=False, help_text="Change no earlier day. Once a version is published, today by default."
    )
    last_day = serializers.DateField(required=False, help_text="Change no later day.")


class ProgressSerializer(serializers.Serializer):
    seconds = serializers.FloatField()
    objectives = serializers.DictField(child=serializers.FloatField())


class TrialSerializer(serializers.Serializer):
    message = TextField(source="text", help_text="The change that was tried.")
    added = serializers.IntegerField(help_text="How many people it adds.")
    rule = serializers.CharField(help_text="The name or kind of the rule that it eases, if any.")
    open_seats = serializers.IntegerField(help_text="In the best roster that the trial found.")
    least_open = serializers.IntegerField(help_text="Seats proven to stay open with this change.")
    standing = TextField(help_text="How much of the result is proven, as a phrase.")
    helps = serializers.BooleanField(help_text="It beat the plan as it is, and smaller changes of its sort.")


class AdviceSerializer(serializers.Serializer):
    open_seats = serializers.IntegerField()
    least_open = serializers.IntegerField(help_text="Seats proven to stay open if nothing changes.")
    trials = TrialSerializer(many=True)


class JobSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    kind = serializers.ChoiceField(Job.Kind.choices)
    period = serializers.IntegerField(source="period_id")
    state = serializers.ChoiceField(JobState.choices)
    roster = serializers.IntegerField(
        source="roster_id",
        allow_null=True,
        help_text="The draft that a solve made, or the roster that advice or a repair is about.",
    )
    time_limit = serializers.FloatField(source="parameters.time_limit")
    created_at = serializers.DateTimeField()
    started_at = serializers.DateTimeField(allow_null=True)
    finished_at = serializers.DateTimeField(allow_null=True)
    elapsed = serializers.FloatField(source="elapsed_seconds", help_text="Seconds that it has run.")
    cancel_requested = serializers.BooleanField()
    status = serializers.ChoiceField(SOLVE_STATUSES, help_text="Why the solve ended; empty until it has.")
    error = TextField(help_text="Why the job failed; otherwise empty.")
    progress = ProgressSerializer(many=True, help_text="A sample of the solve's improvements, in order.")
    objectives = ObjectiveValueSerializer(
        many=True, help_text="What a solve reached, with bounds and gaps; empty until it has made a draft."
    )
    advice = AdviceSerializer(allow_null=True, help_text="What a job of advice has found so far.")


class LatestAdviceSerializer(serializers.Serializer):
    job = JobSerializer(allow_null=True)
