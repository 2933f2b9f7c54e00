from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.request import Request

from rosterweb.accounts.models import Token, User
from rosterweb.accounts.services import digest_of
from rosterweb.api.language import say
from rosterweb.refusals import Forbidden
from solver.text import Text

_BAD_TOKEN = Text("The token is wrong or has been revoked.", "權杖錯誤或已被撤銷。")
_CSRF = Text("{reason} Reload the page and try again.", "頁面驗證失敗，請重新載入後再試一次。（{reason}）")


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        tokens = Token.objects.select_related("user")
        token = tokens.filter(digest=digest_of(key), user__is_active=True).first()
        if token is None:
            raise AuthenticationFailed(say(_BAD_TOKEN))
        return token.user, token


class SessionAuthentication(authentication.SessionAuthentication):
    def enforce_csrf(self, request: Request) -> None:
        """With a code of its own, so that a client can tell it from a missing right."""
        try:
            super().enforce_csrf(request)
        except PermissionDenied as error:
            raise Forbidden("csrf_failed", _CSRF.format(reason=error.detail)) from error
