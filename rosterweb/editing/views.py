from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from rosterweb.accounts.permissions import CanSchedule, user_of
from rosterweb.api.errors import ErrorSerializer
from rosterweb.api.inputs import validated
from rosterweb.editing import serializers, services
from rosterweb.editing.trials import barred_later, caused_by
from rosterweb.editing.undoing import stacks_of
from rosterweb.refusals import Refusal
from rosterweb.rosters.calendar import calendar_data
from rosterweb.rosters.calendar_schema import CalendarSerializer, SinceSerializer
from rosterweb.rosters.judged import recall
from rosterweb.rosters.models import Change, Period, Roster
from rosterweb.rosters.patches import stamp_of
from rosterweb.rosters.review import Finding, described
from rosterweb.rosters.serializers import RosterSummarySerializer, SeatSerializer
from rosterweb.rosters.views import RosterView, seats_asked
from solver.explain.candidates import candidates_for
from solver.objectives import objectives_of
from solver.text import Text

_PAGE = 50
_EDITED = {200: CalendarSerializer, 409: ErrorSerializer}


class PeriodView(APIView):
    permission_classes = [CanSchedule]

    def period(self, pk: int) -> Period:
        return get_object_or_404(Period.objects.visible_to(user_of(self.request)), pk=pk)


class DraftView(PeriodView):
    @extend_schema(request=None, responses=RosterSummarySerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Start a roster by hand. A period that has one already keeps it."""
        return Response(
            RosterSummarySerializer(services.start_draft(self.period(pk), by=user_of(request))).data
        )


class HistoryView(PeriodView):
    @extend_schema(parameters=[serializers.BeforeSerializer], responses=serializers.HistorySerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Who changed what in the period, fifty changes at a time."""
        period = self.period(pk)
        changes = period.changes.select_related("by", "roster").defer("edit").order_by("-pk")
        if before := validated(serializers.BeforeSerializer, request.query_params).get("before"):
            changes = changes.filter(pk__lt=before)
        page, stacks = list(changes[: _PAGE + 1]), stacks_of(period.current_roster(), user_of(request))
        history = {
            "changes": page[:_PAGE],
            "more": len(page) > _PAGE,
            "can_undo": bool(stacks[Change.Action.UNDONE]),
            "can_redo": bool(stacks[Change.Action.REDONE]),
        }
        return Response(serializers.HistorySerializer(history).data)


def _answer(draft: Roster, asked: dict[str, Any]) -> Response:
    return Response(calendar_data(draft, asked.get("since") or stamp_of(draft, draft.revision - 1)))


class EditsView(RosterView):
    @extend_schema(request=serializers.EditSerializer, responses=_EDITED)
    def post(self, request: Request, pk: int) -> Response:
        """Change duties or pins, all or nothing. It is made in the draft, which it opens if there is none.

        The answer is the draft's calendar, cut down to what has changed.
        """
        roster, asked = self.roster(pk), validated(serializers.EditSerializer, request.data)
        edit = serializers.edit_of(asked)
        return _answer(
            services.apply_edit(roster, edit, revision=asked["revision"], by=user_of(request)), asked
        )


class UndoView(RosterView):
    @extend_schema(request=SinceSerializer, responses=_EDITED)
    def post(self, request: Request, pk: int) -> Response:
        """Reverse your own last edit, solve, repair or restoring of the draft."""
        roster, asked = self.roster(pk), validated(SinceSerializer, request.data)
        return _answer(services.retrace(roster, Change.Action.UNDONE, by=user_of(request)), asked)


class RedoView(RosterView):
    @extend_schema(request=SinceSerializer, responses=_EDITED)
    def post(self, request: Request, pk: int) -> Response:
        """Make again the last change that you undid."""
        roster, asked = self.roster(pk), validated(SinceSerializer, request.data)
        return _answer(services.retrace(roster, Change.Action.REDONE, by=user_of(request)), asked)


class TrialsView(RosterView):
    @extend_schema(request=serializers.TrialsSerializer, responses=serializers.OutcomeSerializer(many=True))
    def post(self, request: Request, pk: int) -> Response:
        """Whether each of some edits, by itself, would be legal. Nothing is changed."""
        roster = self.roster(pk)
        edits = map(serializers.edit_of, validated(serializers.TrialsSerializer, request.data)["edits"])
        judged, outcomes = recall(roster), []
        for edit in edits:
            try:
                caused = [
                    Finding("", violation, None) for violation in caused_by(roster.period, judged, edit)
                ]
                outcomes.append({"legal": not caused, "refusal": Text("", ""), "violations": caused})
            except Refusal as refusal:
                outcomes.append({"legal": False, "refusal": refusal.text, "violations": []})
        return Response(serializers.OutcomeSerializer(outcomes, many=True).data)


class CandidatesView(RosterView):
    @extend_schema(parameters=[SeatSerializer], responses=serializers.CandidatesSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Who could take an open seat, the best for the objectives first, and what stops the others."""
        roster = self.roster(pk)
        judged = recall(roster)
        placed = judged.verdict.placed
        choice = candidates_for(placed, seats_asked(placed, request))
        choice = choice.without(barred_later(roster.period, judged, choice.candidates))
        found = vars(choice) | {"objectives": list(map(described, objectives_of(judged.plan)))}
        return Response(serializers.CandidatesSerializer(found).data)
