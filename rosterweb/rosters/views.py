import re

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

import solver
from rosterweb.accounts.permissions import CanSchedule, user_of
from rosterweb.api.inputs import JSONAnyway, validated
from rosterweb.rosters import serializers, services
from rosterweb.rosters.calendar import calendar_data, fairness_data
from rosterweb.rosters.calendar_schema import CalendarSerializer, SharesSerializer, SinceSerializer
from rosterweb.rosters.judged import recall
from rosterweb.rosters.models import Period, Roster
from rosterweb.rosters.snapshot import plan_of, rows_of
from solver.explain.reasons import Inquiry
from solver.formats import roster_csv
from solver.plan.duties import Seats
from solver.plan.placement import Placement


class RosterView(APIView):
    """The base of every route under one roster."""

    permission_classes = [CanSchedule]

    def roster(self, pk: int) -> Roster:
        rosters = Roster.objects.visible_to(user_of(self.request))
        return get_object_or_404(rosters.select_related("period__unit", "published_by"), pk=pk)


class SummaryView(RosterView):
    @extend_schema(responses=serializers.RosterSummarySerializer)
    def get(self, request: Request, pk: int) -> Response:
        """One version, with the figures of its last stored check."""
        return Response(serializers.RosterSummarySerializer(self.roster(pk)).data)


class CalendarView(RosterView):
    @extend_schema(parameters=[SinceSerializer], responses=CalendarSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """People, duties, cover and violations, checked against the current data."""
        return Response(calendar_data(self.roster(pk), **validated(SinceSerializer, request.query_params)))


class FairnessView(RosterView):
    @extend_schema(responses=SharesSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Who has how much of each thing that a rule or objective shares out."""
        return Response(fairness_data(self.roster(pk)))


class CsvView(RosterView):
    content_negotiation_class = JSONAnyway

    @extend_schema(operation_id="rosters_csv_retrieve", responses={(200, "text/csv"): str})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The roster as a file that `rosterweb check` reads."""
        roster = self.roster(pk)
        unit = "-".join(re.findall(r"\w+", roster.period.unit.name))[:60] or "roster"
        name = f"{unit}-{roster.period.start}-v{roster.version}.csv"
        response = HttpResponse(roster_csv(rows_of(roster)), content_type="text/csv; charset=utf-8")
        response["Content-Disposition"] = content_disposition_header(True, name) or "attachment"
        return response


class ReasonsView(RosterView):
    @extend_schema(parameters=[serializers.SeatSerializer], responses=serializers.ReasonSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Why a seat is open: who could not take it, grouped by what stops them."""
        placed = recall(self.roster(pk)).verdict.placed
        reasons = Inquiry(placed, thorough=True).reasons(seats_asked(placed, request))
        return Response(serializers.ReasonSerializer(reasons, many=True).data)


def seats_asked(placed: Placement, request: Request) -> Seats:
    seat = validated(serializers.SeatSerializer, request.query_params)
    key = seat["date"], seat["shift"], seat.get("role", ""), seat.get("origin", "")
    if key not in placed.seats:
        raise Http404
    return placed.seats[key]


class WaiversView(RosterView):
    @extend_schema(
        request=serializers.WaiveSerializer, responses={201: serializers.ViolationSerializer(many=True)}
    )
    def post(self, request: Request, pk: int) -> Response:
        """Let violations of a draft stand, for a recorded reason. Needs the right to waive."""
        roster = self.roster(pk)
        asked = validated(serializers.WaiveSerializer, request.data)
        waived = services.waive(roster, asked["violations"], reason=asked["reason"], by=user_of(request))
        return Response(serializers.ViolationSerializer(waived, many=True).data, status=201)


class CapacityView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(responses=serializers.CapacitySerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Proofs, had by counting, that seats of the period must stay open. It needs no solve."""
        period = get_object_or_404(Period.objects.visible_to(user_of(request)), pk=pk)
        plan = plan_of(period)
        # A unit that is still being set up is short of nothing.
        shortages = solver.shortages(plan) if plan.people and (plan.demand or plan.flights) else ()
        capacity = {"least_open": solver.least_open(shortages), "shortages": shortages}
        return Response(serializers.CapacitySerializer(capacity).data)
