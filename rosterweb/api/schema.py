"""What drf-spectacular cannot see for itself."""

from typing import Any

from drf_spectacular import openapi
from drf_spectacular.authentication import SessionScheme
from drf_spectacular.utils import Direction, OpenApiResponse

from rosterweb.api.errors import ErrorSerializer


class AutoSchema(openapi.AutoSchema):
    def get_summary(self) -> str:
        """The first sentence of the handler's docstring, which the list of routes shows."""
        return self._sentences()[0].removesuffix(".")

    def get_description(self) -> str:  # type: ignore[override]  # As in drf-spectacular.
        return self._sentences()[2]

    def _sentences(self) -> tuple[str, str, str]:
        return " ".join(super().get_description().split()).partition(". ")

    def _map_basic_serializer(self, serializer: Any, direction: Direction) -> dict[str, Any]:
        """An answer has every field, even one that a request may leave out."""
        shape: dict[str, Any] = super()._map_basic_serializer(serializer, direction)
        if direction == "response" and "properties" in shape:
            shape["required"] = sorted(shape["properties"])
        return shape

    def _get_response_bodies(self, direction: Direction = "response") -> dict[str, Any]:
        """Any route can answer with an error, and all errors have one shape."""
        error = OpenApiResponse(ErrorSerializer, "Refused; `code` says why.")
        refused = self._get_response_for_code(error, "4XX", ["application/json"], direction)
        return {**super()._get_response_bodies(direction), "4XX": refused}


class CookieScheme(SessionScheme):
    target_class = "rosterweb.accounts.authentication.SessionAuthentication"
    priority = 1
