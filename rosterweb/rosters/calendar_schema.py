"""The shape of `calendar.calendar_data`, for the API's schema."""

from rest_framework import serializers

from rosterweb.api.fields import LocalTimeField
from rosterweb.rosters.models import DutyKind
from rosterweb.rosters.serializers import HoldSerializer, RosterSummarySerializer, ViolationSerializer
from rosterweb.rosters.trip_schema import FlightSerializer, TripSerializer

SHARE_UNITS = ["hours", "count"]
COLOUR = (
    "The shift's number among the day, night or training shifts of its period, from 0."
    " In a unit with airports, day shifts count from 2."
)


class CalendarShiftSerializer(serializers.Serializer):
    id = serializers.CharField()
    name = serializers.CharField()
    start = serializers.CharField(help_text="Wall clock, as `19:00`.")
    end = serializers.CharField(help_text="Wall clock, as `23:00`, or `08:00+1` for the next day.")
    days = serializers.IntegerField()
    night = serializers.BooleanField()
    training = serializers.BooleanField()
    colour = serializers.IntegerField(help_text=COLOUR)


class CalendarPersonSerializer(serializers.Serializer):
    id = serializers.CharField()
    name = serializers.CharField()
    base = serializers.CharField()
    rank = serializers.CharField()
    skill = serializers.FloatField()
    contract_share = serializers.FloatField()
    qualifications = serializers.ListField(
        child=serializers.CharField(), help_text="Held on any of its days."
    )
    hours = serializers.FloatField()
    duties = serializers.IntegerField()
    nights = serializers.IntegerField()
    days_off = serializers.IntegerField()
    peak_fatigue = serializers.FloatField()
    fatigue_limit = serializers.FloatField(allow_null=True)
    block_hours = serializers.FloatField()
    duty_hours = serializers.FloatField()
    hours_away = serializers.FloatField()
    trips = serializers.ListField(child=serializers.IntegerField(), help_text="Places in `trips`, from 0.")


class BreakSerializer(serializers.Serializer):
    start = LocalTimeField(help_text="With the unit's offset.")
    end = LocalTimeField(help_text="With the unit's offset.")


class CalendarDutySerializer(serializers.Serializer):
    person = serializers.CharField()
    kind = serializers.ChoiceField(DutyKind.choices)
    activity = serializers.CharField()
    date = serializers.DateField()
    role = serializers.CharField()
    squad = serializers.CharField()
    start = serializers.DateTimeField(help_text="With the unit's offset.")
    end = serializers.DateTimeField(help_text="With the unit's offset.")
    breaks = BreakSerializer(many=True, help_text="Unpaid.")
    hours = serializers.FloatField()
    days = serializers.IntegerField()
    pinned = serializers.BooleanField()
    history = serializers.BooleanField(help_text="Begun before the period, and running into it.")


class TripExpensesSerializer(serializers.Serializer):
    per_diem = serializers.FloatField()
    hotels = serializers.FloatField()
    deadheads = serializers.FloatField()


class ExpensesSerializer(TripExpensesSerializer):
    wages = serializers.FloatField(help_text="Hourly cost times hours.")
    flight_pay = serializers.FloatField()


class CalendarTripSerializer(TripSerializer):
    pinned = serializers.BooleanField(help_text="Whether any of its legs is.")
    history = serializers.BooleanField(help_text="Begun in an earlier period's roster.")
    expenses = TripExpensesSerializer(help_text="For one person, less what an earlier period has paid.")


class CalendarAbsenceSerializer(serializers.Serializer):
    person = serializers.CharField()
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    kind = serializers.CharField()
    paid = serializers.BooleanField()


class CoverSerializer(serializers.Serializer):
    date = serializers.DateField()
    shift = serializers.CharField(help_text="A shift's id or a flight's number.")
    role = serializers.CharField()
    origin = serializers.CharField(help_text="A flight's; empty for a shift.")
    count = serializers.IntegerField(help_text="People wanted, or squads where `squad` is above 0.")
    relief = serializers.IntegerField(help_text="How many of `count` a rule adds because the duty is long.")
    squad = serializers.IntegerField(help_text="The size of a squad.")
    filled = serializers.IntegerField(help_text="Counted as `count` is.")
    missing = serializers.IntegerField(help_text="People short.")
    extra = serializers.IntegerField(help_text="People beyond the demand.")
    open = serializers.IntegerField(help_text="Missing people who are open seats, not a penalty.")


class ShareSerializer(serializers.Serializer):
    amount = serializers.FloatField(help_text="In this period.")
    due = serializers.FloatField(help_text="Their fair part of this period.")
    earlier = serializers.FloatField(help_text="Carried in from earlier periods.")
    balance = serializers.FloatField(help_text="How far above their fair part they stand after this period.")
    figure = serializers.FloatField(allow_null=True, help_text="What is compared.")


class SharesSerializer(serializers.Serializer):
    name = serializers.CharField(help_text="Of the rule or objective.")
    title = serializers.CharField(help_text="Of the measure.")
    unit = serializers.ChoiceField(SHARE_UNITS)
    carries = serializers.BooleanField(help_text="Whether earlier periods count.")
    by_contract = serializers.BooleanField(help_text="Whether what is due follows the contract share.")
    paid_leave = serializers.BooleanField(help_text="Whether nothing is due for days of paid leave.")
    people = serializers.DictField(child=ShareSerializer())


class SinceSerializer(serializers.Serializer):
    since = serializers.CharField(
        required=False, max_length=100, help_text="The `stamp` of a calendar that you hold."
    )


class CalendarSerializer(serializers.Serializer):
    roster = RosterSummarySerializer()
    stamp = serializers.CharField(help_text="Send it as `since` to be told only what changes after this.")
    partial = serializers.BooleanField(  # type: ignore[assignment]  # Fields are taken off the class.
        help_text="If true, `people` are only those whose duties have changed, with all their duties, trips"
        " and absences; `flights` are those trips'; and `cover` is whole for each shift and leg in it."
    )
    unit_name = serializers.CharField()
    timezone = serializers.CharField()
    currency = serializers.CharField()
    start = serializers.DateField()
    days = serializers.IntegerField()
    shifts = CalendarShiftSerializer(many=True)
    people = CalendarPersonSerializer(many=True)
    duties = CalendarDutySerializer(many=True, help_text="Shifts. Legs are in `trips`.")
    flights = FlightSerializer(many=True, help_text="In order of departure.")
    trips = CalendarTripSerializer(many=True, help_text="Each once, however many people fly it.")
    expenses = ExpensesSerializer(help_text="The parts of the `cost` objective.")
    absences = CalendarAbsenceSerializer(many=True)
    cover = CoverSerializer(many=True)
    violations = ViolationSerializer(many=True)
    soft_breaches = ViolationSerializer(
        many=True, help_text="They have a cost and no key, and need no waiver."
    )
    holds = HoldSerializer(many=True, help_text="Pinned people and days.")
    has_fairness = serializers.BooleanField(help_text="Whether any rule or objective compares people.")
