from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from rosterweb.accounts.permissions import CanSchedule
from rosterweb.api.fields import TextField
from solver.objectives import OBJECTIVES
from solver.rules import RULES
from solver.spec import Spec


class CatalogueEntrySerializer(serializers.Serializer):
    kind = serializers.CharField()
    title = TextField()
    meaning = TextField()
    schema = serializers.DictField(help_text="The JSON Schema of its parameters.")


class CatalogueSerializer(serializers.Serializer):
    rules = CatalogueEntrySerializer(many=True)
    objectives = CatalogueEntrySerializer(many=True)


class CatalogueView(APIView):
    permission_classes = [CanSchedule]

    @extend_schema(responses=CatalogueSerializer)
    def get(self, request: Request) -> Response:
        """Every kind of rule and objective, with its parameters."""
        catalogue = {"rules": map(_entry, RULES), "objectives": map(_entry, OBJECTIVES)}
        return Response(CatalogueSerializer(catalogue).data)


def _entry(kind: type[Spec]) -> dict[str, Any]:
    return {
        "kind": kind.kind,
        "title": kind.title,
        "meaning": kind.meaning,
        "schema": kind.model_json_schema(),
    }
