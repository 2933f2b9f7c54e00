import datetime as dt

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from rosterweb.api.fields import TextField
from rosterweb.api.language import say
from rosterweb.jobs.models import Job
from rosterweb.jobs.serializers import JobSerializer, SolveSerializer
from rosterweb.repairs.services import is_waiting
from rosterweb.rosters.models import DutyKind
from rosterweb.rosters.serializers import ObjectiveSerializer
from solver.plan.validate import FIRST_DATE, LAST_DUTY_DATE
from solver.text import Text

_LONGEST_REPAIR_SECONDS = 600
_LONGEST_DELAY_MINUTES = 72 * 60
_MOST_FLIGHTS = 200
_MOST_SEATS = 10_000
_NOT_A_MOMENT = Text("is not a time such as 2027-03-05T14:30", "不是如 2027-03-05T14:30 的時間")


@extend_schema_field(OpenApiTypes.STR)
class WallTimeField(serializers.Field):
    """A moment that may lack its offset, and is then left for the service to place."""

    def to_internal_value(self, data: object) -> dt.datetime:
        try:
            moment = dt.datetime.fromisoformat(data if isinstance(data, str) else "")
        except ValueError:
            moment = None
        if moment is None or not FIRST_DATE <= moment.date() <= LAST_DUTY_DATE:
            raise serializers.ValidationError(say(_NOT_A_MOMENT))
        return moment.replace(second=0, microsecond=0)


class SicknessSerializer(serializers.Serializer):
    person = serializers.CharField(trim_whitespace=False)
    first_day = serializers.DateField()
    last_day = serializers.DateField(required=False, help_text="The first, by default.")


class LegNameSerializer(serializers.Serializer):
    number = serializers.CharField(max_length=200)
    date = serializers.DateField(help_text="Of departure, at the origin.")
    origin = serializers.CharField(max_length=200)


class DelaySerializer(serializers.Serializer):
    flights = serializers.ListField(child=LegNameSerializer(), allow_empty=False, max_length=_MOST_FLIGHTS)
    minutes = serializers.IntegerField(min_value=1, max_value=_LONGEST_DELAY_MINUTES)


class RoleCountSerializer(serializers.Serializer):
    role = serializers.CharField(max_length=200)
    count = serializers.IntegerField(min_value=0, max_value=_MOST_SEATS)


class AddedFlightSerializer(serializers.Serializer):
    number = serializers.CharField(max_length=200)
    origin = serializers.CharField(max_length=200)
    destination = serializers.CharField(max_length=200)
    departure = WallTimeField(help_text="On the origin's clock, unless it has an offset.")
    arrival = WallTimeField(help_text="On the destination's clock, unless it has an offset.")
    crew = RoleCountSerializer(many=True)
    qualifications = serializers.ListField(child=serializers.CharField(max_length=200), default=list)
    rest_facility = serializers.CharField(max_length=200, allow_blank=True, default="")


class ChangedDemandSerializer(serializers.Serializer):
    date = serializers.DateField()
    shift = serializers.CharField(max_length=200, help_text="A shift's id or a flight's number.")
    role = serializers.CharField(max_length=200, allow_blank=True, default="")
    origin = serializers.CharField(max_length=200, allow_blank=True, default="", help_text="For a flight.")
    count = serializers.IntegerField(min_value=0, max_value=_MOST_SEATS, help_text="People, or squads.")


class DisruptionSerializer(SolveSerializer):
    seed = None  # type: ignore[assignment]
    time_limit = serializers.FloatField(
        default=30.0, min_value=0.1, max_value=_LONGEST_REPAIR_SECONDS, help_text="In seconds."
    )
    sick = SicknessSerializer(required=False)
    delayed = DelaySerializer(required=False)
    cancelled = serializers.ListField(
        child=LegNameSerializer(), required=False, allow_empty=False, max_length=_MOST_FLIGHTS
    )
    added = serializers.ListField(
        child=AddedFlightSerializer(), required=False, allow_empty=False, max_length=_MOST_FLIGHTS
    )
    demand = ChangedDemandSerializer(required=False)
    since = WallTimeField(
        required=False,
        help_text="Change nothing that began before this, on the unit's clock. Now, by default.",
    )
    fill_open = serializers.BooleanField(
        default=False, help_text="Also fill the seats that were open already."
    )
    again = serializers.BooleanField(
        default=False, help_text="Search again for the disruptions last reported."
    )


class ChangedDutySerializer(serializers.Serializer):
    kind = serializers.ChoiceField(DutyKind.choices)
    activity = serializers.CharField()
    date = serializers.DateField()
    role = serializers.CharField()
    squad = serializers.CharField()
    origin = serializers.CharField()
    destination = serializers.CharField()
    start = serializers.CharField(help_text="With the unit's offset, or a leg's airport's.")
    end = serializers.CharField(help_text="With the unit's offset, or a leg's airport's.")
    pinned = serializers.BooleanField(help_text="It is removed although it was pinned.")


class DisturbedSerializer(serializers.Serializer):
    id = serializers.CharField()
    name = serializers.CharField()
    called = serializers.BooleanField(help_text="They only go from standby to work.")
    removed = ChangedDutySerializer(many=True)
    added = ChangedDutySerializer(many=True)


class ObjectiveChangeSerializer(ObjectiveSerializer):
    before = serializers.FloatField(allow_null=True, help_text="Before the disruption.")
    after = serializers.FloatField()


class VacancySerializer(serializers.Serializer):
    date = serializers.DateField()
    shift = serializers.CharField()
    role = serializers.CharField()
    origin = serializers.CharField()
    count = serializers.IntegerField()
    reasons = serializers.ListField(child=TextField())


class UnmendedSerializer(serializers.Serializer):
    name = serializers.CharField(help_text="The person's; empty for a seat or a squad.")
    date = serializers.DateField()
    title = TextField()
    message = TextField()


class PostponedSerializer(serializers.Serializer):
    name = serializers.CharField()
    until = serializers.DateField(help_text="The last day on duty or away. The absence will begin after it.")


class ProposalSerializer(serializers.Serializer):
    people = DisturbedSerializer(many=True)
    cost_change = serializers.FloatField(help_text="Against the roster before the disruption.")
    objectives = ObjectiveChangeSerializer(many=True)
    open_seats = serializers.IntegerField(help_text="Of those that it should have filled.")
    vacancies = VacancySerializer(many=True)
    standby_used = serializers.IntegerField(
        help_text="Standby seats that it empties and does not fill again."
    )
    unmended = UnmendedSerializer(many=True)
    postponed = PostponedSerializer(many=True)


class RepairSerializer(serializers.Serializer):
    job = JobSerializer(source="*")
    notes = serializers.ListField(
        source="parameters.notes", child=TextField(), help_text="What was reported."
    )
    since = serializers.CharField(source="parameters.since", help_text="With the unit's offset.")
    proposals = ProposalSerializer(source="repair.proposals", many=True, default=list)
    finished = serializers.BooleanField(
        source="repair.finished", default=False, help_text="If false, more time may find better."
    )
    applied = serializers.IntegerField(
        source="repair.applied", allow_null=True, help_text="Its place, from 0."
    )
    waiting = serializers.SerializerMethodField(help_text="Whether the proposals still await a decision.")

    def get_waiting(self, job: Job) -> bool:
        return is_waiting(job)


class LatestRepairSerializer(serializers.Serializer):
    repair = RepairSerializer(allow_null=True)


class ApplySerializer(serializers.Serializer):
    proposal = serializers.IntegerField(default=0, min_value=0, help_text="Its place, from 0.")
