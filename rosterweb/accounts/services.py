import hashlib
import secrets
from collections.abc import Iterable

from django.db import transaction

from rosterweb.accounts.models import Role, Token, User
from rosterweb.refusals import Conflict, Refusal
from rosterweb.workforce.models import Person, Unit
from solver.plan.findings import quote
from solver.text import Text

MIN_PASSWORD_LENGTH = 8

_BAD_NAME = Text(
    "A user name is 1 to 150 printable characters.", "使用者名稱必須是 1 至 150 個可顯示的字元。"
)
_NAME_TAKEN = Text("There is already a user called {name}.", "已有名為{name}的使用者。")
_PERSON_TAKEN = Text("The person {code} already has a user.", "人員{code}已有使用者帳號。")
_SCHEDULERS_ONLY = Text(
    "Only a scheduler is given units or the right to waive.", "只有排班員可以指定單位或授予豁免權限。"
)
_WEAK = Text("The password must have at least {length} characters.", "密碼至少要有 {length} 個字元。")


@transaction.atomic
def add_user(
    name: str,
    *,
    role: str,
    password: str | None = None,
    person: Person | None = None,
    units: Iterable[Unit] | None = None,
    may_waive: bool = False,
) -> User:
    """A scheduler without `units` has them all, now and later. Without a password, only tokens work."""
    name = User.normalize_username(name).strip()
    if not (name.isprintable() and 0 < len(name) <= 150):
        raise Refusal("invalid", _BAD_NAME)
    if role != Role.SCHEDULER and (units is not None or may_waive):
        raise Refusal("invalid", _SCHEDULERS_ONLY)
    if User.objects.filter(username=name).exists():
        raise Conflict("name_taken", _NAME_TAKEN.format(name=quote(name)))
    if person and User.objects.filter(person=person).exists():
        raise Conflict("person_taken", _PERSON_TAKEN.format(code=quote(person.code)))
    if password is not None and len(password) < MIN_PASSWORD_LENGTH:
        raise Refusal("weak_password", _WEAK.format(length=MIN_PASSWORD_LENGTH))
    all_units = role == Role.SCHEDULER and units is None
    user = User(username=name, role=Role(role), person=person, all_units=all_units, may_waive=may_waive)
    user.set_password(password)
    user.save()
    user.units.set(units or ())
    return user


def add_token(user: User, name: str = "") -> tuple[Token, str]:
    """A new token and its secret, which cannot be had again."""
    secret = secrets.token_hex(32)
    return Token.objects.create(user=user, name=name, prefix=secret[:8], digest=digest_of(secret)), secret


def digest_of(secret: str) -> str:
    # The secret is random and long, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()
