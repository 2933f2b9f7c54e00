"""Who may call a route at all. Which rows they reach is up to `visible_to` in each queryset."""

from typing import TYPE_CHECKING

from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from rosterweb.accounts.models import User

if TYPE_CHECKING:  # That module imports this one, for its default.
    from rest_framework.views import APIView


class Nobody(BasePermission):
    """The default, so that a route which states no permission is closed."""

    def has_permission(self, request: Request, view: "APIView") -> bool:
        return False


class CanSchedule(BasePermission):
    def has_permission(self, request: Request, view: "APIView") -> bool:
        return isinstance(request.user, User) and request.user.can_schedule


def user_of(request: Request) -> User:
    """The user of a request that has passed its route's permission."""
    assert isinstance(request.user, User)
    return request.user
