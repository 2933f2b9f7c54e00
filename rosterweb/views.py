"""The routes outside the API proper."""

from django.conf import settings
from django.db import Error, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rosterweb.api.errors import NOT_FOUND, error_body
from solver.text import Text

_CRASH = Text(
    "Something went wrong on the server. Its log has the cause.", "伺服器發生錯誤，原因請見伺服器的記錄。"
)
_BAD_REQUEST = Text(
    "The request is malformed, or its host is not in ROSTERWEB_ALLOWED_HOSTS.",
    "請求的格式錯誤，或其主機名稱不在 ROSTERWEB_ALLOWED_HOSTS 之中。",
)
_NOT_BUILT = "The front end has not been built. Run ./scripts/start, or `npm run build` in frontend/."


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return JsonResponse({"status": "no database"}, status=503)
    return JsonResponse({"status": "ok"})


@require_safe
@never_cache
def front_end(request: HttpRequest) -> HttpResponse:
    """One page for every address; the front end does its own routing."""
    try:
        return HttpResponse(settings.FRONT_END_INDEX.read_bytes())
    except FileNotFoundError:
        return HttpResponse(_NOT_BUILT, content_type="text/plain", status=503)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return JsonResponse(error_body("bad_request", _BAD_REQUEST), status=400)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return JsonResponse(error_body("not_found", NOT_FOUND), status=404)


def server_error(request: HttpRequest) -> HttpResponse:
    return JsonResponse(error_body("server_error", _CRASH), status=500)
