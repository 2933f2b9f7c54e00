"""The shape of what `trips` lists, for the API's schema."""

from rest_framework import serializers

_UNIT_TIME = "With the unit's offset."
_AIRPORT_TIME = "With the airport's offset."


class FlightSerializer(serializers.Serializer):
    number = serializers.CharField()
    date = serializers.DateField(help_text="Of departure, at the origin.")
    origin = serializers.CharField()
    destination = serializers.CharField()
    departure = serializers.DateTimeField(help_text=_AIRPORT_TIME)
    arrival = serializers.DateTimeField(help_text=_AIRPORT_TIME)
    aircraft = serializers.CharField()


class TripLegSerializer(serializers.Serializer):
    flight = serializers.IntegerField(help_text="Its place in `flights`, from 0.")
    role = serializers.CharField()
    deadhead = serializers.BooleanField()


class FlightDutySerializer(serializers.Serializer):
    report = serializers.DateTimeField(help_text=_AIRPORT_TIME)
    release = serializers.DateTimeField(help_text=_AIRPORT_TIME)
    hours = serializers.FloatField(help_text="Credited.")
    block_hours = serializers.FloatField()
    fdp_hours = serializers.FloatField()
    night = serializers.BooleanField()
    hotel_nights = serializers.IntegerField(help_text="In the rest after it; 0 for a trip's last duty.")
    legs = TripLegSerializer(many=True)


class TripSerializer(serializers.Serializer):
    date = serializers.DateField(help_text="The first day that it touches, in the unit's zone.")
    days = serializers.IntegerField(help_text="How many it touches.")
    start = serializers.DateTimeField(help_text=_UNIT_TIME)
    end = serializers.DateTimeField(help_text=_UNIT_TIME)
    duties = FlightDutySerializer(many=True)
