from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.jobs.models import Job
from rosterweb.refusals import Conflict
from rosterweb.rosters import services
from rosterweb.rosters.models import Roster, RosterState
from solver.text import Text

_SOLVING = Text(
    "A solve is about to replace this draft. Wait for it, or cancel it.",
    "排班進行中，完成後會取代此草稿。請等待或取消排班。",
)


@transaction.atomic
def publish_unless_solving(draft: Roster, *, by: User, revision: int | None = None) -> Roster:
    services.lock(draft.period)
    if (
        draft.state == RosterState.DRAFT
        and Job.objects.solves().active().filter(period=draft.period).exists()
    ):
        raise Conflict("solve_active", _SOLVING)
    return services.publish(draft, by=by, revision=revision)
