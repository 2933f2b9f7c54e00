from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from rosterweb.accounts.permissions import user_of
from rosterweb.api.inputs import validated
from rosterweb.editing.views import PeriodView
from rosterweb.rosters.serializers import RosterSummarySerializer
from rosterweb.rosters.views import RosterView
from rosterweb.versions import serializers, services
from rosterweb.versions.comparing import comparison
from rosterweb.versions.restoring import restore, restoring
from rosterweb.versions.retimed import retimed_in


class VersionsView(PeriodView):
    @extend_schema(responses=serializers.VersionSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Every version and alternative of the period, oldest first."""
        return Response(serializers.VersionSerializer(services.versions_of(self.period(pk)), many=True).data)


class DifferenceView(RosterView):
    @extend_schema(parameters=[serializers.CompareSerializer], responses=serializers.DifferenceSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """How this version differs from another, person by person, and the figures of both."""
        new, asked = self.roster(pk), validated(serializers.CompareSerializer, request.query_params)
        against = asked.pop("against", new.based_on_id)
        old = get_object_or_404(new.period.rosters, pk=against) if against else None
        return Response(serializers.DifferenceSerializer(comparison(old, new, **asked)).data)


class RetimedView(RosterView):
    @extend_schema(responses=serializers.RetimedSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The shifts and legs that the plan now has at other times than this version does."""
        return Response(serializers.RetimedSerializer(retimed_in(self.roster(pk)), many=True).data)


class KeepView(RosterView):
    @extend_schema(request=serializers.KeepSerializer, responses={201: RosterSummarySerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Keep a copy of the draft as a named alternative."""
        draft, asked = self.roster(pk), validated(serializers.KeepSerializer, request.data)
        kept = services.keep_alternative(draft, **asked, by=user_of(request))
        return Response(RosterSummarySerializer(kept).data, status=201)


class DiscardView(RosterView):
    @extend_schema(request=serializers.SeenSerializer, responses={204: None})
    def post(self, request: Request, pk: int) -> Response:
        """Delete a draft or an alternative. This cannot be undone."""
        roster, asked = self.roster(pk), validated(serializers.SeenSerializer, request.data)
        services.discard(roster, **asked, by=user_of(request))
        return Response(status=204)


class RestoreView(RosterView):
    @extend_schema(responses=serializers.RestoringSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """What restoring this version would do. Nothing is changed."""
        return Response(serializers.RestoringSerializer(restoring(self.roster(pk))).data)

    @extend_schema(request=serializers.RestoreSerializer, responses=serializers.RestoredSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Give the draft this version's duties, as one edit that can be undone."""
        source, asked = self.roster(pk), validated(serializers.RestoreSerializer, request.data)
        draft, left_out = restore(source, **asked, by=user_of(request))
        return Response(serializers.RestoredSerializer({"roster": draft, "left_out": left_out}).data)
