from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from rosterweb.accounts.permissions import CanSchedule, user_of
from rosterweb.api.errors import ErrorSerializer
from rosterweb.api.inputs import validated
from rosterweb.editing.views import PeriodView
from rosterweb.jobs.models import Job
from rosterweb.repairs import serializers, services
from rosterweb.rosters.serializers import RosterSummarySerializer


class RepairView(PeriodView):
    @extend_schema(responses=serializers.LatestRepairSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The period's latest repair, with its proposals once it has ended."""
        latest = services.latest_repair(self.period(pk))
        return Response(serializers.LatestRepairSerializer({"repair": latest}).data)

    @extend_schema(
        request=serializers.DisruptionSerializer,
        responses={202: serializers.RepairSerializer, 409: ErrorSerializer},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Report disruptions, which changes the data, and start a job that finds ways out.

        With none, it is about every violation that is not waived.
        """
        period, asked = self.period(pk), validated(serializers.DisruptionSerializer, request.data)
        reported = {name: asked.pop(name) for name in services.DISRUPTIONS if name in asked}
        job = services.report(period, reported, by=user_of(request), **asked)
        return Response(serializers.RepairSerializer(job).data, status=202)


class ApplyView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(
        request=serializers.ApplySerializer, responses={200: RosterSummarySerializer, 409: ErrorSerializer}
    )
    def post(self, request: Request, pk: int) -> Response:
        """Apply one of a repair's proposals. It is made in the draft, which it opens if there is none."""
        user = user_of(request)
        job = get_object_or_404(Job.objects.visible_to(user), pk=pk)
        draft = services.apply(job, validated(serializers.ApplySerializer, request.data)["proposal"], by=user)
        return Response(RosterSummarySerializer(draft).data)
