"""The scheduler's view of a unit, where rosters and the jobs that solve them meet."""
