from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from rosterweb.accounts.permissions import CanSchedule, user_of
from rosterweb.api.errors import error_body
from rosterweb.api.inputs import validated
from rosterweb.desk.overview import period_overviews, unit_overviews
from rosterweb.desk.serializers import PeriodSerializer, UnitSerializer
from rosterweb.desk.services import publish_unless_solving
from rosterweb.refusals import Conflict
from rosterweb.rosters import serializers
from rosterweb.rosters.models import Period
from rosterweb.rosters.services import IllegalRoster
from rosterweb.rosters.views import RosterView


class UnitsView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(responses=UnitSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Your units, each with its periods."""
        return Response(UnitSerializer(unit_overviews(user_of(request).visible_units()), many=True).data)


class PeriodView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(responses=PeriodSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """A period with its draft, its published version and its latest solve."""
        found = period_overviews(Period.objects.visible_to(user_of(request)).filter(pk=pk))
        if not found:
            raise Http404
        return Response(PeriodSerializer(found[0]).data)


class PublishView(RosterView):
    @extend_schema(
        request=serializers.PublishSerializer,
        responses={200: serializers.RosterSummarySerializer, 409: serializers.NotPublishedSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Check a draft against the current data and, if every violation is waived, show it to crew."""
        draft = self.roster(pk)
        revision = validated(serializers.PublishSerializer, request.data).get("revision")
        try:
            roster = publish_unless_solving(draft, by=user_of(request), revision=revision)
        except Conflict as refusal:
            findings = refusal.findings if isinstance(refusal, IllegalRoster) else []
            body = {**error_body(refusal.code, refusal.text), "violations": findings}
            return Response(serializers.NotPublishedSerializer(body).data, refusal.status)
        return Response(serializers.RosterSummarySerializer(roster).data)
