from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from rosterweb.accounts.permissions import CanSchedule, user_of
from rosterweb.api.inputs import validated
from rosterweb.desk.overview import period_overviews
from rosterweb.desk.serializers import PeriodSerializer
from rosterweb.editing.views import PeriodView
from rosterweb.rosters.models import Period
from rosterweb.rosters.review import described
from rosterweb.rosters.snapshot import stated_plan
from rosterweb.setup import serializers
from rosterweb.setup.checklist import setup_of
from rosterweb.setup.founding import found_unit
from rosterweb.setup.objectives import set_objectives, stamp_of
from rosterweb.setup.opening import open_next
from rosterweb.setup.saving import save_sheet
from rosterweb.setup.sheets import SHEETS, Sheet
from rosterweb.setup.templates import TEMPLATES
from solver.plan.time import zone_names

_TABLE = OpenApiParameter("table", str, OpenApiParameter.PATH, enum=list(SHEETS))


def _created(period: Period) -> Response:
    return Response(PeriodSerializer(period_overviews(Period.objects.filter(pk=period.pk))[0]).data, 201)


class TemplatesView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(responses=serializers.UnitChoicesSerializer)
    def get(self, request: Request) -> Response:
        """The templates and time zones that a new unit can have."""
        templates = [vars(template) | {"name": name} for name, template in TEMPLATES.items()]
        choices = {"templates": templates, "timezones": sorted(zone_names())}
        return Response(serializers.UnitChoicesSerializer(choices).data)

    @extend_schema(request=serializers.NewUnitSerializer, responses={201: PeriodSerializer})
    def post(self, request: Request) -> Response:
        """Create a unit from a template. The answer is its first month, and it becomes one of your units."""
        asked = validated(serializers.NewUnitSerializer, request.data)
        return _created(found_unit(TEMPLATES[asked.pop("template")], **asked, by=user_of(request)))


class NextPeriodView(PeriodView):
    @extend_schema(request=None, responses={201: PeriodSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Open the period after the unit's last, with its data and its weekly timetable."""
        return _created(open_next(self.period(pk), by=user_of(request)))


class SetupView(PeriodView):
    @extend_schema(responses=serializers.SetupSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """What the period still needs for a roster, and what looks like a slip in its data."""
        return Response(serializers.SetupSerializer(setup_of(self.period(pk))).data)


def _sheet(table: str) -> type[Sheet]:
    if table not in SHEETS:
        raise Http404
    return SHEETS[table]


@extend_schema(parameters=[_TABLE], responses=serializers.SheetSerializer)
class SheetView(PeriodView):
    def get(self, request: Request, pk: int, table: str) -> Response:
        """One table of the period's data, as text, with a description of each column."""
        period = self.period(pk)
        return Response(serializers.sheet_data(_sheet(table)(period, stated_plan(period)), {}))

    @extend_schema(request=serializers.SheetEditSerializer)
    def post(self, request: Request, pk: int, table: str) -> Response:
        """Add, change and remove rows, all or nothing. Later periods follow, and rosters are judged anew."""
        period, asked = self.period(pk), validated(serializers.SheetEditSerializer, request.data)
        asked["change"] = [(row["id"], row["cells"]) for row in asked.get("change", ())]
        return Response(
            serializers.sheet_data(*save_sheet(period, _sheet(table), **asked, by=user_of(request)))
        )


@extend_schema(responses=serializers.ObjectiveListSerializer)
class ObjectivesView(PeriodView):
    def get(self, request: Request, pk: int) -> Response:
        """The period's objectives in order, with their parameters. Open seats come before them all."""
        objectives = stated_plan(self.period(pk)).objectives
        stated = [described(each) | {"parameters": each.to_dict()} for each in objectives]
        answer = {"stamp": stamp_of(objectives), "objectives": stated}
        return Response(serializers.ObjectiveListSerializer(answer).data)

    @extend_schema(request=serializers.ObjectiveOrderSerializer)
    def put(self, request: Request, pk: int) -> Response:
        """Replace the period's objectives. Later periods that had the same ones follow."""
        period, asked = self.period(pk), validated(serializers.ObjectiveOrderSerializer, request.data)
        set_objectives(period, asked["objectives"], stamp=asked["stamp"], by=user_of(request))
        return self.get(request, pk)
