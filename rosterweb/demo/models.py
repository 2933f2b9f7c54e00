from django.db import models

from rosterweb.accounts.models import User


class DemoLogin(models.Model):
    """Marks a user that the demo made, so that resetting its passwords never touches anyone else's."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return self.user.username
