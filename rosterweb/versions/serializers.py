from rest_framework import serializers

from rosterweb.api.fields import LocalTimeField
from rosterweb.rosters.serializers import RosterSummarySerializer
from rosterweb.versions.comparing import PEOPLE_PER_PAGE

_MOST_ID = 10**18
_MOST_NUMBER = 2**31 - 1
_LOCAL = "With its airport's offset; a shift's with the unit's."


class VersionSerializer(RosterSummarySerializer):
    changed_at = serializers.DateTimeField(help_text="When it was published, kept or last changed.")
    changed_by = serializers.CharField(allow_null=True, help_text="Null for the command line.")


class CompareSerializer(serializers.Serializer):
    against = serializers.IntegerField(
        required=False,
        min_value=1,
        max_value=_MOST_ID,
        help_text="The old version, of the same period. By default, the one that this one replaces.",
    )
    search = serializers.CharField(
        default="", allow_blank=True, max_length=200, help_text="In names and ids."
    )
    page = serializers.IntegerField(default=1, min_value=1, max_value=_MOST_NUMBER)


class ToldLegSerializer(serializers.Serializer):
    number = serializers.CharField()
    origin = serializers.CharField()
    destination = serializers.CharField()
    departure = serializers.DateTimeField(help_text="With the airport's offset.")
    arrival = serializers.DateTimeField(help_text="With the airport's offset.")
    role = serializers.CharField()
    deadhead = serializers.BooleanField()


class ToldSerializer(serializers.Serializer):
    """A shift or, with `legs`, a trip."""

    start = serializers.DateTimeField(help_text="With the unit's offset.")
    end = serializers.DateTimeField(help_text="With the unit's offset.")
    shift = serializers.CharField()
    role = serializers.CharField()
    squad = serializers.CharField()
    standby = serializers.BooleanField()
    legs = ToldLegSerializer(many=True)


class ChangedDaySerializer(serializers.Serializer):
    date = serializers.DateField()
    old = ToldSerializer(many=True, help_text="What begins that day in the old version only.")
    new = ToldSerializer(many=True)


class ChangedLineSerializer(serializers.Serializer):
    person = serializers.CharField()
    name = serializers.CharField()
    days = ChangedDaySerializer(many=True)


class ComparedSerializer(serializers.Serializer):
    roster = RosterSummarySerializer(help_text="Checked against the current data.")
    cost = serializers.FloatField(help_text="Whether or not cost is an objective.")


class DifferenceSerializer(serializers.Serializer):
    old = ComparedSerializer(allow_null=True)
    new = ComparedSerializer()
    duties = serializers.IntegerField(help_text="Shifts and trips added to, taken from or altered in a day.")
    people = serializers.IntegerField(help_text="How many people those belong to.")
    past = serializers.IntegerField(help_text="How many of those duties begin before `today`.")
    today = serializers.DateField(help_text="In the unit's zone.")
    matches = serializers.IntegerField(help_text="How many of the people match the search.")
    pages = serializers.IntegerField()
    lines = ChangedLineSerializer(many=True, help_text=f"This page's {PEOPLE_PER_PAGE} people.")


class TimesSerializer(serializers.Serializer):
    start = LocalTimeField(help_text=_LOCAL)
    end = LocalTimeField(help_text=_LOCAL)
    destination = serializers.CharField(help_text="Empty for a shift.")


class RetimedSerializer(serializers.Serializer):
    activity = serializers.CharField(help_text="A shift's id or a flight's number.")
    date = serializers.DateField()
    origin = serializers.CharField(help_text="Empty for a shift.")
    people = serializers.IntegerField(help_text="How many have it.")
    told = TimesSerializer(help_text="As the version has it.")
    now = TimesSerializer(help_text="As the plan has it.")


class SeenSerializer(serializers.Serializer):
    revision = serializers.IntegerField(
        min_value=1, max_value=_MOST_NUMBER, help_text="The one that you saw."
    )


class KeepSerializer(SeenSerializer):
    name = serializers.CharField(max_length=80, allow_blank=True)


class RestoreSerializer(serializers.Serializer):
    onto = serializers.IntegerField(
        allow_null=True,
        default=None,
        help_text="The draft that you saw, or else the published version; null if there is neither.",
    )
    revision = serializers.IntegerField(allow_null=True, default=None, help_text="Its revision.")


class RestoringSerializer(serializers.Serializer):
    onto = RosterSummarySerializer(allow_null=True, help_text="The draft, or else the published version.")
    people = serializers.IntegerField(help_text="How many people's duties would change.")
    past_days = serializers.IntegerField(help_text="How many days before today would change.")
    pins = serializers.IntegerField(help_text="How many pinned shifts and legs would go.")
    left_out = serializers.IntegerField(help_text="Shifts and legs that the plan can no longer place.")


class RestoredSerializer(serializers.Serializer):
    roster = RosterSummarySerializer(help_text="The draft; the published version if nothing had to change.")
    left_out = serializers.IntegerField(help_text="Shifts and legs that the plan can no longer place.")
