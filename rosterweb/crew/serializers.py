from rest_framework import serializers

from rosterweb.api.fields import LocalTimeField
from rosterweb.rosters.calendar_schema import COLOUR, BreakSerializer
from rosterweb.rosters.models import DutyKind
from rosterweb.rosters.trip_schema import FlightSerializer, TripSerializer


class MonthQuerySerializer(serializers.Serializer):
    month = serializers.RegexField(
        r"^(19|2[0-9])[0-9]{2}-(0[1-9]|1[0-2])$",
        required=False,
        help_text="As `2027-03`. By default, this month in the unit's zone.",
    )


class SquadMateSerializer(serializers.Serializer):
    id = serializers.CharField()
    name = serializers.CharField()
    leads = serializers.BooleanField()


class MyDutySerializer(serializers.Serializer):
    date = serializers.DateField()
    kind = serializers.ChoiceField(DutyKind.choices)
    activity = serializers.CharField()
    name = serializers.CharField()
    role = serializers.CharField()
    squad = serializers.CharField()
    start = LocalTimeField(help_text="With the unit's offset.")
    end = LocalTimeField(help_text="With the unit's offset.")
    breaks = BreakSerializer(many=True, help_text="Unpaid.")
    hours = serializers.FloatField()
    days = serializers.IntegerField()
    night = serializers.BooleanField()
    training = serializers.BooleanField()
    colour = serializers.IntegerField(help_text=COLOUR)
    squad_people = SquadMateSerializer(many=True, help_text="Everyone in your squad, its leader first.")


class CrewMateSerializer(serializers.Serializer):
    id = serializers.CharField()
    name = serializers.CharField()
    role = serializers.CharField()
    deadhead = serializers.BooleanField()


class MyFlightSerializer(FlightSerializer):
    crew = CrewMateSerializer(many=True, help_text="Everyone else on it.")


class MyAbsenceSerializer(serializers.Serializer):
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    kind = serializers.CharField()


class PublicationSerializer(serializers.Serializer):
    start = serializers.DateField(source="period.start")
    days = serializers.IntegerField(source="period.days")
    version = serializers.IntegerField()
    published_at = serializers.DateTimeField()


class MyMonthSerializer(serializers.Serializer):
    month = serializers.CharField()
    timezone = serializers.CharField()
    unit = serializers.CharField(help_text="The unit's name.")
    hours = serializers.FloatField(help_text="Credited for the duties that start in the month.")
    duties = MyDutySerializer(many=True, help_text="Shifts. Legs are in `trips`.")
    flights = MyFlightSerializer(many=True)
    trips = TripSerializer(many=True, help_text="Those that touch the month.")
    absences = MyAbsenceSerializer(many=True)
    published = PublicationSerializer(many=True, help_text="The published periods that touch the month.")
    next_published = serializers.CharField(allow_null=True, help_text="The next month with a published day.")
