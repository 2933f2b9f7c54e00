from django.contrib import auth
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import AllowAny, IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from rosterweb.accounts import serializers, services
from rosterweb.accounts.authentication import SessionAuthentication
from rosterweb.accounts.models import User
from rosterweb.accounts.permissions import user_of
from rosterweb.api.inputs import validated
from rosterweb.refusals import Refusal
from solver.text import Text

_BAD_LOGIN = Text("The user name or password is wrong.", "使用者名稱或密碼錯誤。")


class SessionView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(responses=serializers.SessionSerializer)
    def get(self, request: Request) -> Response:
        """Who is logged in, if anyone. Sets the `csrftoken` cookie, to be sent back as `X-CSRFToken`."""
        get_token(request._request)
        user = request.user if request.user.is_authenticated else None
        return Response(serializers.SessionSerializer({"user": user}).data)

    @extend_schema(request=serializers.LoginSerializer, responses=serializers.SessionSerializer)
    def post(self, request: Request) -> Response:
        """Log in."""
        # DRF checks CSRF only once logged in, which would let another site log a browser in as anyone.
        SessionAuthentication().enforce_csrf(request)
        login = validated(serializers.LoginSerializer, request.data)
        name = User.normalize_username(login["username"])
        user = auth.authenticate(request._request, username=name, password=login["password"])
        if user is None:
            raise Refusal("invalid_credentials", _BAD_LOGIN)
        auth.login(request._request, user)
        return Response(serializers.SessionSerializer({"user": user}).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        """Log out."""
        auth.logout(request._request)
        return Response(status=204)


class MeView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(responses=serializers.MeSerializer)
    def get(self, request: Request) -> Response:
        """Your account."""
        return Response(serializers.MeSerializer(request.user).data)

    @extend_schema(request=serializers.PreferencesSerializer, responses=serializers.MeSerializer)
    def patch(self, request: Request) -> Response:
        """Choose your language."""
        user = user_of(request)
        changes = validated(serializers.PreferencesSerializer, request.data, partial=True)
        user.language = changes.get("language", user.language)
        user.save(update_fields=["language"])
        return Response(serializers.MeSerializer(user).data)


class TokensView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(responses=serializers.TokenSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Your API tokens."""
        return Response(serializers.TokenSerializer(user_of(request).tokens.all(), many=True).data)

    @extend_schema(request=serializers.TokenNameSerializer, responses={201: serializers.NewTokenSerializer})
    def post(self, request: Request) -> Response:
        """Make a token with all of your rights."""
        name = validated(serializers.TokenNameSerializer, request.data).get("name", "")
        token, secret = services.add_token(user_of(request), name)
        return Response(serializers.NewTokenSerializer(vars(token) | {"token": secret}).data, status=201)


class TokenView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Revoke one of your tokens."""
        get_object_or_404(user_of(request).tokens, pk=pk).delete()
        return Response(status=204)
