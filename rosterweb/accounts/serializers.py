from rest_framework import serializers

from rosterweb.accounts.models import LanguageChoice, Role


class PersonLinkSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    code = serializers.CharField()
    name = serializers.CharField()
    unit = serializers.CharField(source="unit.name", help_text="The unit's name.")


class MeSerializer(serializers.Serializer):
    username = serializers.CharField()
    name = serializers.CharField()
    role = serializers.ChoiceField(Role.choices)
    language = serializers.ChoiceField(LanguageChoice.choices, help_text="Empty until one is chosen.")
    can_waive = serializers.BooleanField()
    person = PersonLinkSerializer(allow_null=True)
    calendar_url = serializers.CharField(allow_null=True, help_text="Null: there is no calendar feed yet.")


class PreferencesSerializer(serializers.Serializer):
    language = serializers.ChoiceField(LanguageChoice.choices)


class SessionSerializer(serializers.Serializer):
    user = MeSerializer(allow_null=True)


class LoginSerializer(serializers.Serializer):
    username = serializers.CharField(max_length=150)
    password = serializers.CharField(trim_whitespace=False, max_length=1000)


class TokenNameSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=100, allow_blank=True, required=False)


class TokenSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()
    prefix = serializers.CharField(help_text="The first characters of the secret.")
    created_at = serializers.DateTimeField()


class NewTokenSerializer(TokenSerializer):
    token = serializers.CharField(help_text="The secret. It is shown only this once.")
