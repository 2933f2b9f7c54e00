"""Plans and rosters as files; docs/plan-format.md describes them."""

from solver.formats.plan import read_plan, write_plan
from solver.formats.roster import read_roster, roster_csv, write_roster

__all__ = ["read_plan", "read_roster", "roster_csv", "write_plan", "write_roster"]
