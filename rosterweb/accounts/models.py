from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models import Q

from rosterweb.constraints import check, not_blank
from rosterweb.workforce.models import Person, Unit


class Role(models.TextChoices):
    ADMIN = "admin"
    SCHEDULER = "scheduler"
    CREW = "crew"


class LanguageChoice(models.TextChoices):
    UNSET = ""
    ENGLISH = "en"
    CHINESE = "zh-Hant"


class User(AbstractBaseUser):
    """`units`, `all_units` and `may_waive` are a scheduler's; an admin needs none of them."""

    username = models.CharField(max_length=150, unique=True)
    role = models.CharField(max_length=16, choices=Role)
    language = models.CharField(max_length=16, choices=LanguageChoice, blank=True)
    person = models.OneToOneField(Person, models.PROTECT, null=True, blank=True, related_name="user")
    units = models.ManyToManyField(Unit, blank=True, related_name="schedulers")
    all_units = models.BooleanField(default=False)
    may_waive = models.BooleanField(default=False)
    is_active = models.BooleanField(default=True)

    USERNAME_FIELD = "username"
    objects = BaseUserManager()

    class Meta:
        constraints = [
            not_blank("username"),
            check("role", role__in=Role.values),
            check("language", language__in=LanguageChoice.values),
            check("rights", Q(role="scheduler") | Q(all_units=False, may_waive=False)),
        ]

    @property
    def name(self) -> str:
        return (self.person.name if self.person else "") or self.username

    @property
    def can_schedule(self) -> bool:
        return self.role in (Role.ADMIN, Role.SCHEDULER)

    @property
    def can_waive(self) -> bool:
        return self.role == Role.ADMIN or self.may_waive

    def visible_units(self) -> models.QuerySet[Unit]:
        """The units that this user schedules: the root of every permission on their data."""
        if not self.can_schedule:
            return Unit.objects.none()
        if self.role == Role.ADMIN or self.all_units:
            return Unit.objects.all()
        return self.units.all()


class Token(models.Model):
    """An API token. Only its SHA-256 is kept, and its first characters to tell it by."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100, blank=True)
    prefix = models.CharField(max_length=8)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.prefix
