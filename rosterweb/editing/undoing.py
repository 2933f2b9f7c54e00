"""Each scheduler's undo and redo, read off the log, so that they outlive the page."""

from rosterweb.accounts.models import User
from rosterweb.rosters.models import Change, Roster, RosterState

Action = Change.Action
_UNDOABLE = Action.EDITED, Action.SOLVED, Action.REPAIRED, Action.RESTORED


def stacks_of(roster: Roster | None, user: User) -> dict[Action, list[Change]]:
    """Under `UNDONE` and `REDONE`, the changes that each would reverse, the next one last."""
    done: list[Change] = []
    undone: list[Change] = []
    if roster and roster.state == RosterState.DRAFT:
        for change in roster.changes.filter(by=user, revision__isnull=False).only("action", "roster"):
            if change.action == Action.UNDONE:
                done.pop()
                undone.append(change)
            elif change.action == Action.REDONE:
                undone.pop()
                done.append(change)
            elif change.action in _UNDOABLE:
                done.append(change)
                undone.clear()
    return {Action.UNDONE: done, Action.REDONE: undone}
