from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from rosterweb.accounts.permissions import CanSchedule, user_of
from rosterweb.api.errors import ErrorSerializer
from rosterweb.api.inputs import validated
from rosterweb.jobs import services
from rosterweb.jobs.models import Job
from rosterweb.jobs.serializers import (
    JobSerializer,
    LatestAdviceSerializer,
    ResolveSerializer,
    SolveSerializer,
)
from rosterweb.rosters.models import Period
from rosterweb.rosters.views import RosterView


class SolveView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(request=ResolveSerializer, responses={202: JobSerializer, 409: ErrorSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Start a job that solves the period. It improves on the draft, else the published version."""
        user = user_of(request)
        period = get_object_or_404(Period.objects.visible_to(user), pk=pk)
        job = services.start_solve(period, by=user, **validated(ResolveSerializer, request.data))
        return Response(JobSerializer(job).data, status=202)


class AdviceView(RosterView):
    @extend_schema(responses=LatestAdviceSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The latest job of advice on this revision of the roster."""
        return Response(LatestAdviceSerializer({"job": services.latest_advice(self.roster(pk))}).data)

    @extend_schema(request=SolveSerializer, responses={202: JobSerializer, 409: ErrorSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Start a job that tries out what would fill the open seats: more people, or a rule eased."""
        roster = self.roster(pk)
        job = services.start_advice(roster, by=user_of(request), **validated(SolveSerializer, request.data))
        return Response(JobSerializer(job).data, status=202)


class JobView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(responses=JobSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """A job's state and progress, and its roster once it has ended."""
        return Response(JobSerializer(_job(request, pk)).data)


class CancelView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(request=None, responses=JobSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Ask a job to stop. A solve's best roster so far, if it has one, becomes the draft."""
        return Response(JobSerializer(services.cancel(_job(request, pk))).data)


def _job(request: Request, pk: int) -> Job:
    return get_object_or_404(Job.objects.visible_to(user_of(request)), pk=pk)
