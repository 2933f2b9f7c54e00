"""What rules and objectives share: typed parameters, and reading them from a plan's tables."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from typing import Annotated, Any, ClassVar, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, ValidationError
from pydantic_core import ErrorDetails, PydanticCustomError

from solver.errors import InputError, Problem, UnsupportedError
from solver.plan.model import Plan
from solver.plan.staff import TRAITS, Trait
from solver.plan.time import parse_hours
from solver.text import Text


def _read_hours(value: object) -> object:
    if not isinstance(value, str):
        return value
    try:
        return parse_hours(value)
    except ValueError:
        raise PydanticCustomError("hours_parsing", "not hours") from None


def _read_whole(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _read_id(value: object) -> object:
    return str(value) if type(value) is int else value


def _read_ids(value: object) -> object:
    return [value] if isinstance(value, str) else value


# Strict, because pydantic would otherwise read `true` as 1.
Hours = Annotated[
    float,
    Field(strict=True, ge=0, le=100_000, json_schema_extra={"unit": "hours"}),
    BeforeValidator(_read_hours),
]
Days = Annotated[
    int, Field(strict=True, ge=1, le=3660, json_schema_extra={"unit": "days"}), BeforeValidator(_read_whole)
]
Count = Annotated[int, Field(strict=True, ge=0, le=100_000), BeforeValidator(_read_whole)]
Number = Annotated[float, Field(strict=True, ge=0, le=100_000)]
Flag = Annotated[bool, Field(strict=True)]
Id = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1), BeforeValidator(_read_id)]
Ids = Annotated[tuple[Id, ...], Field(min_length=1), BeforeValidator(_read_ids)]


class Parameters(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Spec(Parameters):
    """A rule or an objective. Its fields are its parameters."""

    kind: ClassVar[str]
    title: ClassVar[Text]
    meaning: ClassVar[Text]

    name: str = ""

    @property
    def label(self) -> str:
        return self.name or self.kind

    @property
    def heading(self) -> Text:
        """Its `title`, made more exact where the parameters decide what it is about."""
        return self.title

    @property
    def shift_ids(self) -> dict[str, tuple[str, ...]]:
        """The shifts that each parameter mentions."""
        return {}

    @property
    def staff_names(self) -> dict[Trait, tuple[str, ...]]:
        """The people, ranks, bases and qualifications that it mentions, in parameters of those names."""
        return {trait: names for trait in TRAITS if (names := getattr(self, trait, None))}

    def with_aliases(self, aliases: Mapping[str, Sequence[str]]) -> list[Self]:
        """What says the same when some shifts go by further ids as well."""
        widened = {parameter: with_aliases(ids, aliases) for parameter, ids in self.shift_ids.items() if ids}
        return [self.model_copy(update=widened)]

    @property
    def counts_standby(self) -> bool:
        """Whether it tells standby from a seat, so that the engines must too: see `Duty.standby`."""
        return False

    def to_dict(self) -> dict[str, Any]:
        """Its table in plan.toml."""
        chosen = {"model": model} if (model := _model_of(type(self))) else {}
        return {"kind": self.kind, **chosen, **self.model_dump(mode="json", exclude_defaults=True)}


class Scoped(Spec):
    """For everyone, or for those who answer to some name in each of the lists given."""

    people: Ids | None = None
    ranks: Ids | None = None
    bases: Ids | None = None
    qualifications: Ids | None = None

    def bound(self, plan: Plan) -> list[int]:
        """The people whom it concerns, numbered by their place in the plan."""
        chosen = [plan.staff.having(trait, names) for trait, names in self.staff_names.items()]
        return sorted(set.intersection(*chosen) if chosen else range(len(plan.people)))


def with_aliases(ids: Sequence[str], aliases: Mapping[str, Sequence[str]]) -> tuple[str, ...]:
    return (*ids, *(alias for shift in ids for alias in aliases.get(shift, ()) if alias not in ids))


SpecT = TypeVar("SpecT", bound=Spec)

_NOT_OFFERED = Text('"{value}" is not supported{hint}', "不支援「{value}」{hint}")
_NO_SUCH_PARAMETER = Text("{kind} has no such parameter{hint}", "{kind} 沒有這個參數{hint}")
_NEAREST = Text('; did you mean "{name}"?', "，是指「{name}」嗎？")
_CHOICES = Text("; choose from {names}", "，可用的有 {names}")
_MISSING = Text("is required", "必須填寫")
_UNSCOPED = Text(
    "is required, unless ranks, bases or qualifications are given",
    "必須填寫，除非已指定 ranks、bases 或 qualifications",
)
_WRONG = Text("{value} {cause}", "{value} {cause}")
_CAUSES = {
    "hours_parsing": Text('is not hours like 7.5 or "7:30"', '不是時數，請寫成 7.5 或 "7:30"'),
    "float_type": Text("is not a number", "不是數字"),
    "finite_number": Text("is not a number", "不是數字"),
    "int_type": Text("is not a whole number", "不是整數"),
    "bool_type": Text("is not true or false", "不是 true 或 false"),
    "string_type": Text("is not text", "不是文字"),
    "string_too_short": Text("is empty", "是空的"),
    "too_short": Text("is empty; list at least one, or leave it out", "是空的，請至少列出一項或整個省略"),
    "tuple_type": Text("is not a list", "不是清單"),
    "model_type": Text("is not a table", "不是表格"),
    "dict_type": Text("is not a table", "不是表格"),
    "repeated": Text("names {name} twice", "重複列出 {name}"),
    "greater_than": Text("must be above {gt}", "必須大於 {gt}"),
    "greater_than_equal": Text("is below the least allowed, {ge}", "小於下限 {ge}"),
    "less_than_equal": Text("is above the most allowed, {le}", "大於上限 {le}"),
    "literal_error": Text("is not one of {expected}", "不在 {expected} 之中"),
}
_NOT_VALID = Text("is not valid here", "不是有效的值")


def parse_spec(table: Mapping[str, Any], catalogue: Sequence[type[SpecT]]) -> SpecT:
    """The entry of the catalogue that the table describes."""
    chosen = _choose(table, "kind", {spec.kind: spec for spec in catalogue})
    if _model_of(chosen):
        chosen = _choose(table, "model", {_model_of(s): s for s in catalogue if s.kind == chosen.kind})
    try:
        return chosen.model_validate({key: value for key, value in table.items() if key != "kind"})
    except ValidationError as error:
        raise InputError(_problems(chosen, error.errors())) from None


def _model_of(spec: type[Spec]) -> str:
    """Entries of one kind are told apart by the default of their `model` field."""
    return spec.model_fields["model"].default if "model" in spec.model_fields else ""


def _choose(table: Mapping[str, Any], key: str, offered: Mapping[str, type[SpecT]]) -> type[SpecT]:
    if key not in table:
        raise InputError([Problem(_MISSING, column=key)])
    if isinstance(value := table[key], str) and value in offered:
        return offered[value]
    cause = _NOT_OFFERED.format(value=value, hint=_hint(str(value), list(offered)))
    raise UnsupportedError([Problem(cause, column=key)])


def _hint(written: str, names: list[str]) -> Text:
    if nearest := get_close_matches(written, names, n=1, cutoff=0.75):
        return _NEAREST.format(name=nearest[0])
    return _CHOICES.format(names=", ".join(names))


def _problems(spec: type[Spec], errors: list[ErrorDetails]) -> Iterator[Problem]:
    for error in errors:
        path = error["loc"]
        if error["type"] == "too_short" and error["input"]:
            continue  # Its items were refused, and each has its own error.
        if error["type"] == "missing":
            cause = _MISSING
        elif error["type"] == "unscoped":
            cause, path = _UNSCOPED, ("people",)
        elif error["type"] == "extra_forbidden":
            hint = _hint(str(path[0]), list(spec.model_fields)) if len(path) == 1 else ""
            cause = _NO_SUCH_PARAMETER.format(kind=spec.kind, hint=hint)
        else:
            limits = {
                key: f"{value:g}" if isinstance(value, float) else value
                for key, value in error.get("ctx", {}).items()
            }
            fault = _CAUSES.get(error["type"], _NOT_VALID).format(**limits)
            cause = _WRONG.format(value=repr(error["input"])[:60], cause=fault)
        place = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)
        yield Problem(cause, column=place.removeprefix("."))
