"""Cheap lines as shortest paths through the days, for plans whose lines are too many to list."""
