"""Engines search for rosters. They know the primitives of rules and objectives, never a rule itself."""
