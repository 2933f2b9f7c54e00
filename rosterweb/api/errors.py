"""Every error is `{"code", "detail"}`, with `detail` in the request's language."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import Http404
from rest_framework import exceptions, serializers
from rest_framework.response import Response
from rest_framework.views import exception_handler

from rosterweb.api.language import language, say
from rosterweb.refusals import Refusal
from solver.errors import InputError, UnsupportedError
from solver.text import Text

NOT_FOUND = Text("There is nothing here, or it is not yours to see.", "找不到資料，或您沒有檢視的權限。")
_TOO_LARGE = Text("The request is too large.", "請求的內容過大。")
# Django REST framework's own Chinese is partial, and not in Taiwan's usage.
_DETAILS = {
    "not_found": NOT_FOUND,
    "not_authenticated": Text("Log in, or send an API token.", "請先登入，或提供 API 權杖。"),
    "permission_denied": Text("Your role does not allow this.", "您的角色沒有這項權限。"),
}


class ErrorSerializer(serializers.Serializer):
    code = serializers.CharField(help_text="Stable, for programs.")
    detail = serializers.CharField(help_text="For people, in the language of Accept-Language.")


def error_body(code: str, text: Text) -> dict[str, str]:
    return {"code": code, "detail": say(text)}


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refusal):
        return Response(error_body(error.code, error.text), error.status)
    if isinstance(error, InputError):
        code, status = ("unsupported", 422) if isinstance(error, UnsupportedError) else ("bad_input", 400)
        detail = "\n".join(problem.message(language()) for problem in error.problems)
        return Response({"code": code, "detail": detail}, status)
    if isinstance(error, RequestDataTooBig):
        return Response(error_body("too_large", _TOO_LARGE), 413)
    if isinstance(error, Http404):
        error = exceptions.NotFound()
    response = exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.APIException):
        code = error.default_code
        detail = say(_DETAILS[code]) if code in _DETAILS else "\n".join(_messages(error.detail))
        # A message may quote the input, and JSON can carry half a character that UTF-8 cannot.
        response.data = {"code": code, "detail": detail.encode(errors="replace").decode()}
    return response


def _messages(detail: object, field: str = "") -> Iterator[str]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _messages(inner, field or ("" if name == "non_field_errors" else name))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _messages(inner, field)
    else:
        yield f"{field}: {detail}" if field else str(detail)
