import datetime as dt

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from rosterweb.api.language import say
from solver.text import Text


@extend_schema_field(str)
class TextField(serializers.Field):
    """A sentence, in the request's language. One that was stored as JSON is a dict of its fields."""

    def to_representation(self, value: Text | dict[str, str]) -> str:
        return say(value if isinstance(value, Text) else Text(**value))


class LocalTimeField(serializers.DateTimeField):
    """Keeps the moment's own offset, so that a client can show the unit's clock without zone data."""

    def to_representation(self, value: dt.datetime) -> str:
        return value.isoformat()
