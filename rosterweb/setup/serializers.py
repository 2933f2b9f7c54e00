import datetime as dt
from typing import Any, get_args

from rest_framework import serializers

from rosterweb.api.fields import TextField
from rosterweb.api.language import language
from rosterweb.rosters.serializers import ObjectiveSerializer
from rosterweb.setup.sheets import Sheet
from rosterweb.setup.sheets.base import Access, Input, Shape
from rosterweb.setup.templates import TEMPLATES
from rosterweb.setup.titles import TABLE_TITLES, column_title
from solver.formats.table import FILLED
from solver.plan.validate import FIRST_DATE, LAST_DUTY_DATE
from solver.text import Text

# An id of this length still fits a PostgreSQL index, in any script.
_LONGEST_CELL = 600
_MOST_OBJECTIVES = 30
_OUT_OF_RANGE = Text("must be from {first} to {last}", "必須介於 {first} 與 {last} 之間")


def _within_calendar(date: dt.date) -> None:
    if not FIRST_DATE <= date <= LAST_DUTY_DATE:
        raise serializers.ValidationError(
            _OUT_OF_RANGE.format(first=FIRST_DATE, last=LAST_DUTY_DATE).say(language())
        )


class SheetOptionSerializer(serializers.Serializer):
    value = serializers.CharField()
    text = serializers.CharField(help_text="What it stands for; may be empty.")


class SheetColumnSerializer(serializers.Serializer):
    name = serializers.CharField()
    file_name = serializers.CharField(help_text="Its heading in a plan's file.")
    title = serializers.CharField()
    hint = serializers.CharField()
    example = serializers.CharField()
    input = serializers.ChoiceField(get_args(Input))
    access = serializers.ChoiceField(
        get_args(Access), help_text="`fixed` and `form` are given only for a new row, and `form` is not kept."
    )
    needed = serializers.BooleanField()
    default = serializers.CharField(help_text="What an empty cell stands for.")
    options = SheetOptionSerializer(many=True, help_text="Only a `choice` is limited to these.")


class SheetRowSerializer(serializers.Serializer):
    id = serializers.CharField(help_text="Changes whenever the row does.")
    cells = serializers.ListField(child=serializers.CharField(), help_text="One for each column.")
    alert = serializers.BooleanField(help_text="It needs attention; its `status` says why.")


class SheetSerializer(serializers.Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    hint = serializers.CharField()
    shape = serializers.ChoiceField(get_args(Shape))
    columns = SheetColumnSerializer(many=True)
    rows = SheetRowSerializer(many=True)
    renamed = serializers.DictField(child=serializers.CharField(), help_text="Each changed row's new id.")


def sheet_data(sheet: Sheet, renamed: dict[str, str]) -> dict[str, Any]:
    """In the shape of `SheetSerializer`, which would be slow over thousands of rows."""
    tongue, options = language(), sheet.options()

    def said(text: str | Text) -> str:
        return text if isinstance(text, str) else text.say(tongue)

    names = [field.name for field in sheet.fields]
    return {
        "name": sheet.name,
        "title": said(TABLE_TITLES[sheet.name]),
        "hint": said(sheet.hint),
        "shape": sheet.shape,
        "columns": [
            {
                "name": field.name,
                "file_name": field.column.name,
                "title": said(column_title(sheet.name, field.name)),
                "hint": said(field.hint),
                "example": field.example,
                "input": field.input,
                "access": field.access,
                "needed": field.column.empty is FILLED,
                "default": field.default,
                "options": [
                    {"value": v, "text": said(text)} for v, text in options.get(field.name, {}).items()
                ],
            }
            for field in sheet.fields
        ],
        "rows": [
            {
                "id": row,
                "cells": [entry.cells.get(name) or said(entry.notes.get(name, "")) for name in names],
                "alert": entry.alert,
            }
            for row, entry in sheet.rows.items()
        ],
        "renamed": renamed,
    }


def _cells() -> serializers.DictField:
    text = serializers.CharField(allow_blank=True, max_length=_LONGEST_CELL)
    return serializers.DictField(child=text, help_text="By column, spelt as in a plan's files.")


class SheetChangeSerializer(serializers.Serializer):
    id = serializers.CharField()
    cells = _cells()


class SheetEditSerializer(serializers.Serializer):
    add = serializers.ListField(child=_cells(), required=False)
    change = SheetChangeSerializer(many=True, required=False)
    remove = serializers.ListField(child=serializers.CharField(), required=False, help_text="Ids of rows.")
    last_day = serializers.DateField(
        required=False, validators=[_within_calendar], help_text="Of the people removed; by default today."
    )


class StatedObjectiveSerializer(ObjectiveSerializer):
    parameters = serializers.DictField(help_text="Its table in plan.toml.")


class ObjectiveListSerializer(serializers.Serializer):
    stamp = serializers.CharField(help_text="Changes whenever the list does.")
    objectives = StatedObjectiveSerializer(many=True)


class ObjectiveOrderSerializer(serializers.Serializer):
    stamp = serializers.CharField(help_text="That of the list which this one replaces.")
    objectives = serializers.ListField(
        child=serializers.DictField(), max_length=_MOST_OBJECTIVES, help_text="Their tables, as in plan.toml."
    )


class SetupStepSerializer(serializers.Serializer):
    table = serializers.CharField()
    count = serializers.IntegerField(help_text="Its rows; a first roster needs some.")


class SetupSerializer(serializers.Serializer):
    steps = SetupStepSerializer(many=True)
    ready = serializers.BooleanField(help_text="It has people and work, so a roster can be made.")
    flies = serializers.BooleanField()
    doubts = serializers.ListField(child=TextField(), help_text="What is valid, but seldom meant.")
    opened = TextField(allow_null=True, help_text="What it was opened with, unless it was imported.")
    previous = serializers.IntegerField(allow_null=True, help_text="The period before it.")
    previous_published = serializers.BooleanField(
        help_text="If not, that period gives no history or balances."
    )


class UnitTemplateSerializer(serializers.Serializer):
    name = serializers.CharField()
    title = TextField()
    summary = TextField()


class UnitChoicesSerializer(serializers.Serializer):
    templates = UnitTemplateSerializer(many=True)
    timezones = serializers.ListField(child=serializers.CharField())


class NewUnitSerializer(serializers.Serializer):
    template = serializers.ChoiceField(list(TEMPLATES))
    name = serializers.CharField(allow_blank=True)
    timezone = serializers.CharField(allow_blank=True)
    currency = serializers.CharField(allow_blank=True, max_length=16, default="")
    month = serializers.DateField(
        input_formats=["%Y-%m"], validators=[_within_calendar], help_text="As 2027-03."
    )
