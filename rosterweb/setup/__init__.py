"""A unit's data as tables to edit, its templates, and its next period."""
