import datetime as dt

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from rosterweb.accounts.permissions import user_of
from rosterweb.api.inputs import validated
from rosterweb.crew.month import month_of
from rosterweb.crew.serializers import MonthQuerySerializer, MyMonthSerializer
from rosterweb.refusals import Missing
from solver.plan.time import zone
from solver.text import Text

_NO_PERSON = Text("This account is not linked to a person on a roster.", "此帳號尚未連結到班表上的人員。")


class MyMonthView(APIView):
    permission_classes = [IsAuthenticated]

    @extend_schema(parameters=[MonthQuerySerializer], responses=MyMonthSerializer)
    def get(self, request: Request) -> Response:
        """Your published duties and your absences in one month."""
        month = validated(MonthQuerySerializer, request.query_params).get("month")
        person = user_of(request).person
        if person is None:
            raise Missing("no_person", _NO_PERSON)
        today = timezone.localdate(timezone=zone(person.unit.timezone))
        first = dt.date.fromisoformat(f"{month}-01") if month else today.replace(day=1)
        return Response(MyMonthSerializer(month_of(person, first)).data)
